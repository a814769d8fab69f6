//! The lexer of a lark grammar: a regex for each terminal that the rules use.

use super::definitions::{Definitions, ONE_OR_MORE};
use crate::base::diagnostic::Span;
use crate::base::limits::{Budget, Limit, with_stack};
use crate::base::text::closest;
use crate::notation::draft::Draft;
use crate::notation::problem::{CourseToolProblem, Finding, Placed};
use crate::notation::syntax::ItemKind;
use crate::notation::template::{Side, TermId, TermKind};
use indexmap::IndexMap;
use rustc_hash::{FxHashMap, FxHashSet};
use std::cmp::Reverse;

/// A terminal of the grammar, or with no name text to skip.
struct Token {
    name: Option<String>,
    regex: String,
    priority: i64,
    is_string: bool,
    span: Span,
}

struct Composer<'c, 'l> {
    all: &'c Definitions,
    draft: &'c mut Draft<'l>,
    /// `None` for a terminal whose regex is being made.
    known: FxHashMap<&'c str, Option<String>>,
    size: Budget,
}

impl Definitions {
    pub(super) fn declare_lexer(&self, draft: &mut Draft<'_>) -> Result<(), Finding> {
        let used = self.name_terminals(draft);
        let mut composer = Composer {
            all: self,
            size: draft.limits.budget(Limit::GrammarSize),
            draft,
            known: FxHashMap::default(),
        };
        let mut tokens = Vec::new();
        for (name, used) in &used {
            let literal = self.literals.get(self.sole_literal(&used.written));
            let named = self.terminals.get(&used.written);
            tokens.push(Token {
                name: Some(name.clone()),
                regex: composer.terminal(&used.written, used.span, 0)?,
                priority: named.map_or(0, |named| named.priority),
                is_string: literal.is_some_and(|literal| literal.text.is_some()),
                span: named.map_or(used.span, |named| named.span),
            });
        }
        tokens.sort_by_key(|token| (Reverse(token.priority), !token.is_string, token.span));
        for &term in &self.ignored {
            tokens.push(Token {
                name: None,
                regex: composer.term(term, 0)?,
                priority: 0,
                is_string: false,
                span: self.templates.term(term).span,
            });
        }
        for token in tokens {
            draft.declare_token(token.name, token.regex, token.span);
        }
        draft.declarations.is_lexer_complete = true;
        draft.declarations.generator.lexes_by_context = true;
        Ok(())
    }

    /// The literal that is all of a terminal's definition, or else the terminal.
    fn sole_literal<'d>(&'d self, written: &'d str) -> &'d str {
        if let Some(body) = self.terminals.get(written).and_then(|named| named.body)
            && let TermKind::Choice(sides) = &self.templates.term(body).kind
            && let [Side { terms, .. }] = &sides[..]
            && let [only] = terms[..]
            && let TermKind::Terminal(inner) = &self.templates.term(only).kind
            && self.literals.contains_key(inner)
        {
            return inner;
        }
        written
    }

    /// In the rules, a literal becomes the terminal that is defined as it, or else its own text.
    fn name_terminals(&self, draft: &mut Draft<'_>) -> IndexMap<String, Used> {
        let defined_as: FxHashMap<&str, &String> = (self.terminals.keys().rev())
            .filter(|name| !name.contains("__"))
            .map(|name| (self.sole_literal(name), name))
            .collect();
        let mut texts = FxHashSet::default();
        let mut names: FxHashMap<String, String> = FxHashMap::default();
        let mut used = IndexMap::new();
        let rules = draft.syntax.rules.iter_mut();
        let alternatives = rules.flat_map(|rule| &mut rule.alternatives);
        for item in alternatives.flat_map(|alternative| &mut alternative.items) {
            let ItemKind::Terminal(terminal) = &mut item.kind else {
                continue;
            };
            let written = defined_as.get(terminal.as_str()).copied();
            let written = written.unwrap_or(terminal).clone();
            let name = names.entry(written.clone()).or_insert_with(|| {
                let text = self.literals.get(&written).and_then(|l| l.text.clone());
                let is_free = |text: &String| {
                    !self.terminals.contains_key(text)
                        && !self.literals.contains_key(text)
                        && texts.insert(text.clone())
                };
                text.filter(is_free).unwrap_or_else(|| written.clone())
            });
            terminal.clone_from(name);
            let span = item.span;
            used.entry(name.clone()).or_insert(Used { written, span });
        }
        used
    }
}

struct Used {
    written: String,
    span: Span,
}

impl<'c> Composer<'c, '_> {
    fn terminal(&mut self, name: &'c str, span: Span, depth: usize) -> Result<String, Finding> {
        match self.known.insert(name, None) {
            Some(None) => Err(CourseToolProblem::RecursiveTerminal(name.to_owned()).at(span)),
            known => {
                let regex = match known.flatten() {
                    Some(regex) => regex,
                    None => self.definition(name, span, depth)?,
                };
                self.known.insert(name, Some(regex.clone()));
                Ok(regex)
            }
        }
    }

    fn definition(&mut self, name: &str, span: Span, depth: usize) -> Result<String, Finding> {
        if let Some(literal) = self.all.literals.get(name) {
            if let Some(feature) = literal.lacking {
                let problem = CourseToolProblem::LackingInRegex(feature);
                self.draft.report(problem.at(literal.span));
            }
            return Ok(literal.regex.clone());
        }
        let name = name.to_owned();
        let Some(terminal) = self.all.terminals.get(&name) else {
            let defined = self.all.terminals.keys().map(String::as_str);
            let meant = closest(&name, defined).map(str::to_owned);
            return Err(CourseToolProblem::Undefined { name, meant }.at(span));
        };
        if let Some(body) = terminal.body {
            return self.term(body, depth);
        }
        let regex = regex_syntax::escape(&name);
        (self.draft).report(CourseToolProblem::DeclaredOnly(name).at(terminal.span));
        Ok(regex)
    }

    fn term(&mut self, id: TermId, depth: usize) -> Result<String, Finding> {
        self.draft.limits.check(Limit::Nesting, depth)?;
        let term = self.all.templates.term(id);
        let regex = with_stack(|| match &term.kind {
            TermKind::Terminal(name) => self.terminal(name, term.span, depth + 1),
            TermKind::Choice(sides) => self.choice(sides, depth + 1),
            TermKind::Use { name, arguments } if name == ONE_OR_MORE => {
                Ok(format!("(?:{})+", self.term(arguments[0], depth + 1)?))
            }
            TermKind::Use { name, .. } => {
                Err(CourseToolProblem::RuleInTerminal(name.clone()).at(term.span))
            }
        })?;
        let room = self.size.spend(regex.len());
        room.map_err(|exceeded| exceeded.at(term.span))?;
        Ok(regex)
    }

    /// Python takes the first alternative that matches, so lark puts the longest first.
    fn choice(&mut self, sides: &[Side], depth: usize) -> Result<String, Finding> {
        let mut regexes = Vec::new();
        for side in sides {
            let parts = side.terms.iter().map(|&term| self.term(term, depth));
            regexes.push(parts.collect::<Result<String, _>>()?);
        }
        if regexes.len() == 1 {
            return Ok(regexes.concat());
        }
        regexes.sort_by_cached_key(|regex| {
            let hir = regex_syntax::parse(regex).ok()?;
            let longest = hir.properties().maximum_len().unwrap_or(usize::MAX);
            let shortest = hir.properties().minimum_len();
            Some(Reverse((longest, shortest, regex.len())))
        });
        Ok(format!("(?:{})", regexes.join("|")))
    }
}
