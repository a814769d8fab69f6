//! The definitions and directives of one lark file. Each ends with its line, unless a `|` follows.

use super::definitions::{Definitions, Terminal};
use super::imports::{Imports, Module, Namespace};
use super::sides::{Reader, is_terminal_name};
use crate::base::diagnostic::Span;
use crate::base::limits::{Limit, with_stack};
use crate::notation::draft::Draft;
use crate::notation::problem::{CourseToolProblem, Finding, Placed, Problem};
use crate::notation::scanner::{CommentStyle, Comments, Scanner};
use crate::notation::template::{Role, Side, Template, TermKind};

struct Definition {
    name: String,
    is_terminal: bool,
    parameters: Vec<String>,
    priority: i64,
    sides: Vec<Side>,
    span: Span,
}

/// How a definition meets an earlier one of its name.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Stance {
    New,
    Override,
    Extend,
}

impl Definitions {
    pub(super) fn load(
        &mut self,
        scanner: Scanner<'_>,
        namespace: &Namespace<'_>,
        draft: &mut Draft<'_>,
    ) -> Result<(), Finding> {
        let mut imports = Imports::default();
        let mut changes = Vec::new();
        let mut reader = Reader {
            scanner,
            namespace,
            all: self,
            draft,
            parameters: Vec::new(),
        };
        while !reader.scanner.rest().is_empty() {
            reader.parameters.clear();
            if reader.scanner.eat("%import") {
                imports.read(&mut reader.scanner)?;
            } else if reader.scanner.eat("%override") {
                changes.push((Stance::Override, reader.definition()?));
            } else if reader.scanner.eat("%extend") {
                changes.push((Stance::Extend, reader.definition()?));
            } else {
                reader.statement()?;
            }
            if !reader.scanner.is_at_line_start() {
                return Err(CourseToolProblem::NoLarkItem.at(reader.scanner.here()));
            }
        }
        for module in imports.into_modules() {
            with_stack(|| self.import(&module, namespace, draft))?;
        }
        for (stance, definition) in changes {
            self.define(definition, stance, namespace)?;
        }
        Ok(())
    }

    fn import(
        &mut self,
        module: &Module,
        importer: &Namespace<'_>,
        draft: &mut Draft<'_>,
    ) -> Result<(), Finding> {
        if self.importers.contains(&module.name) {
            return Err(CourseToolProblem::ImportCycle(module.name.clone()).at(module.span));
        }
        draft.limits.check(Limit::Nesting, self.importers.len())?;
        let source = module.source(draft)?;
        if !draft.has_room_for(source.text.len()) {
            return Err(draft.limits.exceeded(Limit::GrammarSize).at(module.span));
        }
        let namespace = importer.inner(module);
        let comments = Comments::in_style(CommentStyle::Lark);
        self.importers.push(module.name.clone());
        let loaded = self.load(Scanner::new(&source.text, &comments), &namespace, draft);
        self.importers.pop();
        if let Err(mut error) = loaded {
            if let Problem::CourseTool(CourseToolProblem::DefinedTwice(name)) = &error.problem
                && module
                    .names
                    .keys()
                    .any(|own| namespace.qualify(own) == *name)
            {
                return Err(error.at(module.span));
            }
            error.source.get_or_insert(source);
            return Err(error);
        }
        let mut names = module.names.keys();
        match names.find(|name| !self.has(&namespace.qualify(name))) {
            Some(name) => Err(CourseToolProblem::NotInModule {
                name: name.clone(),
                module: module.name.clone(),
            }
            .at(module.span)),
            None => Ok(()),
        }
    }

    fn has(&self, name: &str) -> bool {
        self.terminals.contains_key(name) || self.templates.rules.contains_key(name)
    }

    fn define(
        &mut self,
        mut new: Definition,
        stance: Stance,
        namespace: &Namespace<'_>,
    ) -> Result<(), Finding> {
        let name = new.name;
        match (stance, self.has(&name)) {
            (Stance::New, true) => return Err(CourseToolProblem::DefinedTwice(name).at(new.span)),
            (Stance::New, false) | (_, true) => {}
            _ => return Err(CourseToolProblem::Undefined { name, meant: None }.at(new.span)),
        }
        let is_extension = stance == Stance::Extend;
        let span = namespace.place(new.span);
        if new.is_terminal {
            let old = self.terminals.get(&name).filter(|_| is_extension);
            let old_body = old.and_then(|old| old.body);
            (new.sides).extend(old_body.map(|body| Side::new(vec![body], span)));
            let terminal = Terminal {
                priority: old.map_or(new.priority, |old| old.priority),
                body: Some(self.templates.add(TermKind::Choice(new.sides), span)),
                span,
            };
            self.terminals.insert(name, terminal);
            return Ok(());
        }
        if let Some(old) = self.templates.rules.get_mut(&name).filter(|_| is_extension) {
            old.sides.splice(..0, new.sides);
            return Ok(());
        }
        let template = Template {
            parameters: new.parameters,
            sides: new.sides,
            role: Role::Nonterminal,
            is_borrowed: namespace.is_imported(),
            span,
        };
        self.templates.rules.insert(name, template);
        Ok(())
    }
}

impl Reader<'_, '_, '_> {
    fn statement(&mut self) -> Result<(), Finding> {
        if self.scanner.eat("%ignore") {
            let span = self.scanner.here();
            let sides = self.sides(0)?;
            // lark takes `%ignore` only from the main file.
            if !self.namespace.is_imported() {
                let term = self.choice(sides, span);
                self.all.ignored.push(term);
            }
            return Ok(());
        }
        if self.scanner.eat("%declare") {
            while !self.scanner.is_at_line_start() {
                let (name, span) = self.name()?;
                let terminal = Terminal {
                    body: None,
                    priority: 0,
                    span: self.namespace.place(span),
                };
                (self.all.terminals).insert(self.namespace.qualify(name), terminal);
            }
            return Ok(());
        }
        let definition = self.definition()?;
        self.all.define(definition, Stance::New, self.namespace)
    }

    fn definition(&mut self) -> Result<Definition, Finding> {
        // These shape only lark's tree.
        while self.scanner.eat("?") || self.scanner.eat("!") {}
        let missing = CourseToolProblem::NoLarkRule.at(self.scanner.here());
        let (name, span) = self.scanner.name(&[]).ok_or(missing.clone())?;
        if self.scanner.eat("{") {
            while let Some((parameter, _)) = self.scanner.name(&[]) {
                self.parameters.push(parameter);
                self.scanner.eat(",");
            }
            self.scanner.expect("}")?;
        }
        let mut priority = 0;
        if self.scanner.eat(".") {
            self.scanner.eat("+");
            let sign = if self.scanner.eat("-") { -1 } else { 1 };
            priority = sign * i64::try_from(self.number()?).unwrap_or(i64::MAX);
        }
        if !self.scanner.eat(":") {
            return Err(missing);
        }
        let is_terminal = is_terminal_name(name);
        if priority != 0 && !is_terminal && !self.namespace.is_imported() {
            self.draft.report(CourseToolProblem::RulePriority.at(span));
        }
        let parameters = self.parameters.iter();
        Ok(Definition {
            name: self.namespace.qualify(name),
            is_terminal,
            parameters: parameters
                .map(|name| self.namespace.qualify(name))
                .collect(),
            priority,
            sides: self.sides(0)?,
            span,
        })
    }
}
