//! From templates to plain rules: one nonterminal for each use with different arguments.

use super::{Role, Side, Template, Templates, TermId, TermKind, Twins};
use crate::base::diagnostic::Span;
use crate::base::limits::{Budget, Limit, with_stack};
use crate::base::text::{closest, join};
use crate::notation::draft::Draft;
use crate::notation::problem::{CourseToolProblem, Finding, Placed};
use crate::notation::syntax::{Alternative, Item, ItemKind, Rule};
use indexmap::IndexMap;
use rustc_hash::{FxHashMap, FxHashSet};

/// A term whose parameters have been replaced. Values refer to each other by index.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Value {
    Terminal(String),
    Instance {
        template: usize,
        arguments: Vec<usize>,
    },
    Choice {
        /// Tells equal choices apart, where the tool does.
        origin: Option<TermId>,
        rows: Vec<Row>,
    },
}

/// A side whose terms are values.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct Row {
    values: Vec<usize>,
    precedence_of: Option<String>,
}

struct Entry {
    name: String,
    first_use: Span,
    is_queued: bool,
}

/// The instance whose sides are being evaluated.
struct Scope<'s> {
    template: &'s Template,
    arguments: &'s [usize],
    first_use: Span,
}

struct Expansion<'e> {
    templates: &'e Templates,
    twins: Twins,
    values: IndexMap<Value, Entry>,
    /// The instances that become nonterminals, in the order of their rules.
    queue: Vec<usize>,
    /// The inline instances that are being put in place.
    open: FxHashSet<usize>,
    names: FxHashMap<String, usize>,
    /// The rule that is being written.
    owner: &'e str,
    size: Budget,
    depth: Budget,
}

impl Templates {
    /// Gives the draft the rules without parameters, and then the instances that they need.
    pub(in crate::notation) fn expand(
        &self,
        twins: Twins,
        draft: &mut Draft<'_>,
    ) -> Result<(), Finding> {
        let mut expansion = Expansion {
            templates: self,
            twins,
            values: IndexMap::new(),
            queue: Vec::new(),
            open: FxHashSet::default(),
            names: self.rules.keys().map(|name| (name.clone(), 1)).collect(),
            owner: "",
            size: draft.limits.budget(Limit::GrammarSize),
            depth: draft.limits.budget(Limit::Nesting),
        };
        for (index, rule) in self.rules.values().enumerate() {
            if rule.parameters.is_empty() && rule.role != Role::Inline && !rule.is_borrowed {
                let instance = expansion.instance(index, Vec::new(), rule.span)?;
                expansion.enqueue(instance);
            }
        }
        let mut written = 0;
        while let Some(&instance) = expansion.queue.get(written) {
            draft.syntax.rules.extend(expansion.rule(instance)?);
            written += 1;
        }
        Ok(())
    }
}

impl Scope<'_> {
    fn argument(&self, name: &str) -> Option<usize> {
        let parameters = &self.template.parameters;
        let position = parameters.iter().position(|known| known == name)?;
        Some(self.arguments[position])
    }

    fn place(&self, written: Span) -> Span {
        match self.template.is_borrowed {
            true => self.first_use,
            false => written,
        }
    }
}

impl<'e> Expansion<'e> {
    fn rule(&mut self, instance: usize) -> Result<Option<Rule>, Finding> {
        let Value::Instance {
            template,
            arguments,
        } = self.value(instance).clone()
        else {
            return Ok(None);
        };
        self.owner = self.template_name(template);
        let scope = self.scope(instance, template, &arguments)?;
        let name = self.values[instance].name.clone();
        let mut rule = Rule::new(name, scope.place(scope.template.span));
        rule.is_helper = scope.template.role == Role::Repetition;
        let mut seen = FxHashSet::default();
        for side in &scope.template.sides {
            let span = scope.place(side.span);
            let row = self.row(side, &scope, 0)?;
            for flat in self.flatten(&row, span, 0)? {
                if self.twins == Twins::Merged && !seen.insert(flat.clone()) {
                    continue;
                }
                let symbols = flat.values.iter().map(|&value| self.item(value, span));
                let mut alternative = Alternative::new(symbols.collect(), span);
                let action = side.action.iter().filter(|_| !scope.template.is_borrowed);
                alternative.items.extend(action.cloned());
                alternative.precedence_of = flat.precedence_of;
                rule.alternatives.push(alternative);
            }
        }
        Ok(Some(rule))
    }

    fn item(&mut self, value: usize, span: Span) -> Item {
        if let Value::Terminal(text) = self.value(value) {
            return Item::new(ItemKind::Terminal(text.clone()), span);
        }
        self.enqueue(value);
        Item::new(ItemKind::Nonterminal(self.values[value].name.clone()), span)
    }

    fn enqueue(&mut self, instance: usize) {
        if !std::mem::replace(&mut self.values[instance].is_queued, true) {
            self.queue.push(instance);
        }
    }

    fn value(&self, index: usize) -> &Value {
        self.values.get_index(index).expect("an index of a value").0
    }

    fn template_name(&self, template: usize) -> &'e str {
        let (name, _) = (self.templates.rules.get_index(template)).expect("an index of a rule");
        name
    }

    fn scope<'s>(
        &self,
        instance: usize,
        index: usize,
        arguments: &'s [usize],
    ) -> Result<Scope<'s>, Finding>
    where
        'e: 's,
    {
        let template = &self.templates.rules[index];
        let first_use = self.values[instance].first_use;
        if template.parameters.len() != arguments.len() {
            let problem = CourseToolProblem::Arguments {
                name: self.template_name(index).to_owned(),
                expected: template.parameters.len(),
                found: arguments.len(),
            };
            return Err(problem.at(first_use));
        }
        Ok(Scope {
            template,
            arguments,
            first_use,
        })
    }

    fn row(&mut self, side: &Side, scope: &Scope<'_>, depth: usize) -> Result<Row, Finding> {
        let precedence_of = side.precedence_of.as_ref().map(|name| {
            let argument = scope.argument(name);
            argument
                .map_or(name, |value| &self.values[value].name)
                .clone()
        });
        Ok(Row {
            values: self.evaluate_all(&side.terms, scope, depth)?,
            precedence_of,
        })
    }

    fn evaluate_all(
        &mut self,
        terms: &[TermId],
        scope: &Scope<'_>,
        depth: usize,
    ) -> Result<Vec<usize>, Finding> {
        self.depth.clone().spend(depth)?;
        self.size.spend(terms.len())?;
        let evaluate = |&term| with_stack(|| self.evaluate(term, scope, depth + 1));
        terms.iter().map(evaluate).collect()
    }

    fn evaluate(&mut self, id: TermId, scope: &Scope<'_>, depth: usize) -> Result<usize, Finding> {
        let term = self.templates.term(id);
        let span = scope.place(term.span);
        match &term.kind {
            TermKind::Terminal(text) => self.intern(Value::Terminal(text.clone()), span),
            TermKind::Choice(sides) => {
                let rows = sides.iter().map(|side| self.row(side, scope, depth));
                let rows = rows.collect::<Result<_, _>>()?;
                let origin = (self.twins == Twins::Kept).then_some(id);
                self.intern(Value::Choice { origin, rows }, span)
            }
            TermKind::Use { name, arguments } => {
                let rules = &self.templates.rules;
                let template = match scope.argument(name) {
                    Some(value) if arguments.is_empty() => return Ok(value),
                    Some(value) => rules.get_index_of(&self.values[value].name),
                    None => rules.get_index_of(name),
                };
                let template = template.ok_or_else(|| {
                    let meant = closest(name, rules.keys().map(String::as_str));
                    let meant = meant.map(str::to_owned);
                    let name = name.clone();
                    CourseToolProblem::Undefined { name, meant }.at(span)
                })?;
                let arguments = self.evaluate_all(arguments, scope, depth)?;
                self.instance(template, arguments, span)
            }
        }
    }

    fn instance(
        &mut self,
        template: usize,
        arguments: Vec<usize>,
        span: Span,
    ) -> Result<usize, Finding> {
        let instance = Value::Instance {
            template,
            arguments,
        };
        self.intern(instance, span)
    }

    fn intern(&mut self, value: Value, first_use: Span) -> Result<usize, Finding> {
        if let Some(known) = self.values.get_index_of(&value) {
            return Ok(known);
        }
        let name = self.name(&value);
        // A rule that uses itself with ever larger arguments ends here.
        let room = self.size.spend(name.len());
        room.map_err(|exceeded| exceeded.at(first_use))?;
        let entry = Entry {
            name,
            first_use,
            is_queued: false,
        };
        Ok(self.values.insert_full(value, entry).0)
    }

    fn name(&mut self, value: &Value) -> String {
        let stem = match value {
            Value::Terminal(text) => return text.clone(),
            Value::Choice { .. } => "group".to_owned(),
            Value::Instance {
                template,
                arguments,
            } => {
                let name = self.template_name(*template);
                if arguments.is_empty() {
                    return name.to_owned();
                }
                if self.templates.rules[*template].role == Role::Repetition {
                    format!("{}_rep", self.owner)
                } else {
                    let arguments = arguments.iter().map(|&value| &self.values[value].name);
                    // lark's literals are known by how they are written.
                    let is_plain = |c: char| c.is_alphanumeric() || c == '_';
                    let words = arguments.map(|name| name.replace(|c| !is_plain(c), ""));
                    let words = words.filter(|word| !word.is_empty());
                    join(std::iter::once(name.to_owned()).chain(words), "_")
                }
            }
        };
        loop {
            let uses = self.names.entry(stem.clone()).or_default();
            *uses += 1;
            let name = match *uses {
                1 => return stem,
                number => format!("{stem}{number}"),
            };
            if !self.names.contains_key(&name) {
                self.names.insert(name.clone(), 1);
                return name;
            }
        }
    }

    /// The rows that `row` becomes when all that is inline has been put in place.
    fn flatten(&mut self, row: &Row, span: Span, depth: usize) -> Result<Vec<Row>, Finding> {
        self.depth.clone().spend(depth)?;
        let mut flat = vec![Row {
            values: Vec::new(),
            precedence_of: row.precedence_of.clone(),
        }];
        for (position, &value) in row.values.iter().enumerate() {
            let Some(inner) = with_stack(|| self.inlined(value, span, depth + 1))? else {
                self.size.spend(flat.len())?;
                flat.iter_mut().for_each(|row| row.values.push(value));
                continue;
            };
            let is_last = position + 1 == row.values.len();
            let has_precedence = inner.iter().any(|row| row.precedence_of.is_some());
            if has_precedence && (!is_last || row.precedence_of.is_some()) {
                let name = self.values[value].name.clone();
                return Err(CourseToolProblem::InlinedPrecedence(name).at(span));
            }
            let mut longer = Vec::new();
            for left in &flat {
                for right in &inner {
                    let values = [&left.values[..], &right.values].concat();
                    let room = self.size.spend(values.len() + 1);
                    room.map_err(|exceeded| exceeded.at(span))?;
                    let precedence_of = left.precedence_of.as_ref();
                    let precedence_of = precedence_of.or(right.precedence_of.as_ref()).cloned();
                    longer.push(Row {
                        values,
                        precedence_of,
                    });
                }
            }
            flat = longer;
        }
        Ok(flat)
    }

    /// The flat rows of a value, if it is inline.
    fn inlined(
        &mut self,
        value: usize,
        span: Span,
        depth: usize,
    ) -> Result<Option<Vec<Row>>, Finding> {
        let rows = match self.value(value).clone() {
            Value::Choice { rows, .. } => rows,
            Value::Instance {
                template,
                arguments,
            } if self.templates.rules[template].role == Role::Inline => {
                let scope = self.scope(value, template, &arguments)?;
                let sides = scope.template.sides.iter();
                let rows = sides.map(|side| self.row(side, &scope, 0));
                rows.collect::<Result<_, _>>()?
            }
            _ => return Ok(None),
        };
        if !self.open.insert(value) {
            let entry = &self.values[value];
            return Err(CourseToolProblem::InlineCycle(entry.name.clone()).at(entry.first_use));
        }
        let mut flat = Vec::new();
        for row in &rows {
            flat.extend(self.flatten(row, span, depth)?);
        }
        self.open.remove(&value);
        Ok(Some(flat))
    }
}
