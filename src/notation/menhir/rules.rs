//! Menhir's rules. The old `name: …` and the new `let name := …` differ only in punctuation.

use super::{File, IN_NAMES, Word, skip_attributes, skip_type, word};
use crate::base::diagnostic::Span;
use crate::base::limits::{Limit, Limits, with_stack};
use crate::notation::draft::Draft;
use crate::notation::ocaml;
use crate::notation::problem::{CourseToolProblem, Expected, Finding, Placed, ToolProblem};
use crate::notation::scanner::Scanner;
use crate::notation::syntax::{Item, ItemKind};
use crate::notation::template::{Role, Side, Template, TermId, TermKind};

/// All of a rule that stands before its sides.
struct Head<'t> {
    name: &'t str,
    span: Span,
    parameters: Vec<String>,
    role: Role,
}

impl File {
    /// Of two rules with one name, the library's gives way.
    pub(super) fn rules(
        &mut self,
        scanner: &mut Scanner<'_>,
        is_borrowed: bool,
        limits: &Limits,
    ) -> Result<(), Finding> {
        while !scanner.rest().is_empty() && !scanner.eat("%%") {
            let head = head(scanner)?;
            if !is_borrowed && self.tokens.contains(head.name) {
                return Err(ToolProblem::TokenWithRule(head.name.to_owned()).at(head.span));
            }
            self.parameters.clone_from(&head.parameters);
            let sides = self.sides(scanner, limits, 0)?;
            let entry = self.templates.rules.entry(head.name.to_owned());
            let template = entry.or_insert(Template {
                parameters: head.parameters,
                sides: Vec::new(),
                role: head.role,
                is_borrowed,
                span: head.span,
            });
            if template.is_borrowed == is_borrowed {
                template.sides.extend(sides);
            }
        }
        Ok(())
    }

    /// A project may declare its tokens in another file.
    pub(super) fn assume_tokens(&mut self, draft: &mut Draft<'_>) {
        for Word { text, span, .. } in std::mem::take(&mut self.undeclared) {
            if self.templates.rules.contains_key(&text) {
                continue;
            }
            let token = self.templates.add(TermKind::Terminal(text.clone()), span);
            let stand_in = Template {
                parameters: Vec::new(),
                sides: vec![Side::new(vec![token], span)],
                role: Role::Inline,
                is_borrowed: false,
                span,
            };
            self.templates.rules.insert(text.clone(), stand_in);
            self.tokens.insert(text.clone());
            let problem = ToolProblem::Undeclared {
                name: text,
                meant: None,
            };
            draft.report(problem.at(span));
        }
    }

    fn sides(
        &mut self,
        scanner: &mut Scanner<'_>,
        limits: &Limits,
        depth: usize,
    ) -> Result<Vec<Side>, Finding> {
        limits.check(Limit::Nesting, depth)?;
        let mut sides: Vec<Side> = Vec::new();
        // Sides without an action share the next one, and a `%prec` after it.
        let mut sharing = 0;
        scanner.eat("|");
        loop {
            sides.push(self.side(scanner, limits, depth)?);
            if let Some(action) = action(scanner)? {
                let precedence_of = self.precedence(scanner)?;
                for side in &mut sides[sharing..] {
                    side.action = Some(action.clone());
                    side.precedence_of = side.precedence_of.take().or(precedence_of.clone());
                }
                sharing = sides.len();
                skip_attributes(scanner)?;
                while scanner.eat(";") {}
            }
            if !scanner.eat("|") {
                return Ok(sides);
            }
        }
    }

    fn side(
        &mut self,
        scanner: &mut Scanner<'_>,
        limits: &Limits,
        depth: usize,
    ) -> Result<Side, Finding> {
        let mut side = Side::new(Vec::new(), scanner.here());
        loop {
            while scanner.eat(";") {}
            if let Some(name) = self.precedence(scanner)? {
                side.precedence_of = Some(name);
                continue;
            }
            let rest = scanner.rest();
            let is_over = rest.is_empty() || rest.starts_with(['|', '{', '<', ')', ',', '%']);
            if is_over || depth == 0 && head(&mut scanner.clone()).is_ok() {
                return Ok(side);
            }
            skip_binding(scanner);
            let term = with_stack(|| self.term(scanner, limits, depth))?;
            side.span = side.span.to(self.templates.term(term).span);
            side.terms.push(term);
        }
    }

    fn term(
        &mut self,
        scanner: &mut Scanner<'_>,
        limits: &Limits,
        depth: usize,
    ) -> Result<TermId, Finding> {
        let word = word(scanner)?.ok_or_else(|| scanner.unexpected(Expected::YaccItem))?;
        let (name, span) = (self.unaliased(&word)?, word.span);
        let is_parameter = !word.is_alias && self.parameters.contains(&name);
        let mut term = if !is_parameter && (self.tokens.contains(&name) || name == "error") {
            self.templates.add(TermKind::Terminal(name), span)
        } else {
            let arguments = self.arguments(scanner, limits, depth)?;
            if !is_parameter && arguments.is_empty() && name.starts_with(char::is_uppercase) {
                self.undeclared.push(word);
            }
            self.templates.add_use(&name, arguments, span)
        };
        let suffixes = [("?", "option"), ("*", "list"), ("+", "nonempty_list")];
        skip_attributes(scanner)?;
        while let Some((_, rule)) = suffixes.iter().find(|(sign, _)| scanner.eat(sign)) {
            term = self.templates.add_use(rule, vec![term], span);
            skip_attributes(scanner)?;
        }
        Ok(term)
    }

    fn arguments(
        &mut self,
        scanner: &mut Scanner<'_>,
        limits: &Limits,
        depth: usize,
    ) -> Result<Vec<TermId>, Finding> {
        let mut arguments = Vec::new();
        // In `x; (a, b) = y` the bracket comes after a semicolon, so it is never taken here.
        if scanner.rest().starts_with("(*") || !scanner.eat("(") {
            return Ok(arguments);
        }
        loop {
            let span = scanner.here();
            let sides = self.sides(scanner, limits, depth + 1)?;
            arguments.push(match &sides[..] {
                [only] if only.action.is_none() && only.terms.len() == 1 => only.terms[0],
                _ => self.templates.add(TermKind::Choice(sides), span),
            });
            if !scanner.eat(",") {
                return scanner.expect(")").map(|()| arguments);
            }
        }
    }

    fn precedence(&self, scanner: &mut Scanner<'_>) -> Result<Option<String>, Finding> {
        if !scanner.eat("%prec") {
            return Ok(None);
        }
        let word = word(scanner)?.ok_or_else(|| scanner.unexpected(Expected::PrecedenceToken))?;
        self.unaliased(&word).map(Some)
    }
}

fn head<'t>(scanner: &mut Scanner<'t>) -> Result<Head<'t>, Finding> {
    scanner.eat("%public");
    let mut is_inline = scanner.eat("%inline");
    scanner.eat("%public");
    let next_name = |scanner: &mut Scanner<'t>| {
        let name = scanner.name(&IN_NAMES);
        name.ok_or_else(|| CourseToolProblem::NoMenhirRule.at(scanner.here()))
    };
    let (mut name, mut span) = next_name(scanner)?;
    let is_new = name == "let" && !scanner.rest().starts_with(':');
    if is_new {
        (name, span) = next_name(scanner)?;
    }
    skip_attributes(scanner)?;
    let mut parameters = Vec::new();
    if scanner.eat("(") {
        while let Some((parameter, _)) = scanner.name(&IN_NAMES) {
            parameters.push(parameter.to_owned());
            scanner.eat(",");
        }
        scanner.eat(")");
    }
    is_inline |= is_new && scanner.rest().starts_with("==");
    let signs: &[&str] = if is_new { &[":=", "=="] } else { &[":"] };
    if !signs.iter().any(|sign| scanner.eat(sign)) {
        return Err(CourseToolProblem::NoMenhirRule.at(span));
    }
    Ok(Head {
        name,
        span,
        parameters,
        role: if is_inline {
            Role::Inline
        } else {
            Role::Nonterminal
        },
    })
}

/// Skips `x =`, `~ =` or `(x, _) =`.
fn skip_binding(scanner: &mut Scanner<'_>) {
    let mut ahead = *scanner;
    let mut depth = 0usize;
    loop {
        if ahead.eat("(") {
            depth += 1;
        } else if depth > 0 && ahead.eat(")") {
            depth -= 1;
        } else if !(ahead.eat("~") || ahead.eat(",") || ahead.name(&IN_NAMES).is_some()) {
            return;
        }
        if depth == 0 {
            break;
        }
    }
    if ahead.eat("=") {
        *scanner = ahead;
    }
}

/// Code in braces, or the name of a function in angle brackets.
fn action(scanner: &mut Scanner<'_>) -> Result<Option<Item>, Finding> {
    let start = scanner.here().start as usize;
    if scanner.rest().starts_with('{') {
        let length = ocaml::code_length(scanner.rest(), "{", "}");
        scanner.advance_over(length, '{', '}')?;
    } else if !skip_type(scanner)? {
        return Ok(None);
    }
    let span = scanner.since(start);
    let code = scanner.text[span.range()].to_owned();
    Ok(Some(Item::new(ItemKind::Action(code), span)))
}
