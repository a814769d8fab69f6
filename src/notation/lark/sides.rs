//! The right sides of lark's rules and terminals.

use super::definitions::{Definitions, ONE_OR_MORE};
use super::imports::Namespace;
use super::literal::Literal;
use crate::base::diagnostic::Span;
use crate::base::limits::{Limit, with_stack};
use crate::notation::draft::Draft;
use crate::notation::problem::{CourseToolProblem, Expected, Finding, Placed, ToolProblem};
use crate::notation::scanner::Scanner;
use crate::notation::template::{Side, TermId, TermKind};

pub(super) struct Reader<'r, 't, 'l> {
    pub scanner: Scanner<'t>,
    pub namespace: &'r Namespace<'r>,
    pub all: &'r mut Definitions,
    pub draft: &'r mut Draft<'l>,
    pub parameters: Vec<&'t str>,
}

pub(super) fn is_terminal_name(name: &str) -> bool {
    name.trim_start_matches('_').starts_with(char::is_uppercase)
}

impl<'t> Reader<'_, 't, '_> {
    pub(super) fn name(&mut self) -> Result<(&'t str, Span), Finding> {
        let name = self.scanner.name(&[]);
        name.ok_or_else(|| self.scanner.unexpected(Expected::Name))
    }

    pub(super) fn number(&mut self) -> Result<usize, Finding> {
        let place = self.scanner.here();
        let number = self.scanner.number().and_then(|digits| digits.parse().ok());
        number.ok_or_else(|| CourseToolProblem::NoNumber.at(place))
    }

    pub(super) fn sides(&mut self, depth: usize) -> Result<Vec<Side>, Finding> {
        let mut sides = Vec::new();
        loop {
            let mut side = Side::new(Vec::new(), self.scanner.here());
            while !self.scanner.is_at_line_start() && !self.is_at_end_of_side() {
                side.terms.push(with_stack(|| self.repeated(depth))?);
                let last = self.all.templates.term(side.terms[side.terms.len() - 1]);
                side.span = side.span.to(last.span);
            }
            if self.scanner.eat("->") {
                self.name()?;
            }
            sides.push(side);
            if !self.scanner.eat("|") {
                return Ok(sides);
            }
        }
    }

    fn is_at_end_of_side(&mut self) -> bool {
        let rest = self.scanner.rest();
        rest.starts_with(['|', ')', ']']) || rest.starts_with("->")
    }

    pub(super) fn choice(&mut self, sides: Vec<Side>, span: Span) -> TermId {
        match &sides[..] {
            [only] if only.terms.len() == 1 => only.terms[0],
            _ => self.add(TermKind::Choice(sides), span),
        }
    }

    fn add(&mut self, kind: TermKind, span: Span) -> TermId {
        self.all.templates.add(kind, self.namespace.place(span))
    }

    fn optional(&mut self, term: TermId, span: Span) -> TermId {
        let sides = vec![Side::new(vec![term], span), Side::new(Vec::new(), span)];
        self.choice(sides, span)
    }

    fn repeated(&mut self, depth: usize) -> Result<TermId, Finding> {
        let start = self.scanner.here().start as usize;
        let atom = self.atom(depth)?;
        let span = self.namespace.place(self.scanner.since(start));
        if self.scanner.is_at_line_start() {
            return Ok(atom);
        }
        if self.scanner.eat("?") {
            return Ok(self.optional(atom, span));
        }
        if self.scanner.eat("~") {
            return self.counted(atom, span);
        }
        let may_be_none = self.scanner.eat("*");
        if !may_be_none && !self.scanner.eat("+") {
            return Ok(atom);
        }
        let some = self.all.templates.add_use(ONE_OR_MORE, vec![atom], span);
        Ok(match may_be_none {
            true => self.optional(some, span),
            false => some,
        })
    }

    fn counted(&mut self, atom: TermId, span: Span) -> Result<TermId, Finding> {
        let least = self.number()?;
        let most = match self.scanner.eat("..") {
            true => self.number()?,
            false => least,
        };
        let backwards = || CourseToolProblem::BackwardCount.at(span);
        let sides = most.checked_sub(least).ok_or_else(backwards)?;
        if !(self.draft).has_room_for(most.saturating_mul(sides.saturating_add(1))) {
            return Err(self.draft.limits.exceeded(Limit::GrammarSize).at(span));
        }
        let sides = (least..=most).map(|count| Side::new(vec![atom; count], span));
        Ok(self.choice(sides.collect(), span))
    }

    fn atom(&mut self, depth: usize) -> Result<TermId, Finding> {
        self.draft.limits.check(Limit::Nesting, depth)?;
        let place = self.scanner.here();
        let is_optional = self.scanner.eat("[");
        if is_optional || self.scanner.eat("(") {
            let sides = self.sides(depth + 1)?;
            let closed = self.scanner.expect(if is_optional { "]" } else { ")" });
            closed.map_err(|error| Finding {
                opener: Some(place),
                ..error
            })?;
            let group = self.choice(sides, place);
            return Ok(match is_optional {
                true => self.optional(group, place),
                false => group,
            });
        }
        if self.scanner.rest().starts_with(['"', '/']) {
            return self.literal();
        }
        let missing = || CourseToolProblem::NoLarkItem.at(place);
        let (written, span) = self.scanner.name(&[]).ok_or_else(missing)?;
        let name = self.namespace.qualify(written);
        if is_terminal_name(written) && !self.parameters.contains(&written) {
            return Ok(self.add(TermKind::Terminal(name), span));
        }
        let mut arguments = Vec::new();
        if self.scanner.eat("{") {
            while arguments.is_empty() || self.scanner.eat(",") {
                arguments.push(with_stack(|| self.atom(depth + 1))?);
            }
            self.scanner.expect("}")?;
        }
        Ok(self.add(TermKind::Use { name, arguments }, span))
    }

    /// A string, a range or a regex. Its terminal has the name that it is written as.
    fn literal(&mut self) -> Result<TermId, Finding> {
        let place = self.scanner.here();
        let mut literal = if self.scanner.rest().starts_with('/') {
            let pattern = self.regex()?;
            Literal::of_regex(pattern, self.flags("imslux"))
        } else {
            let (text, span) = self.scanner.delimited('"')?;
            let mut ahead = self.scanner;
            if text.is_empty() {
                return Err(ToolProblem::EmptyAntlrLiteral.at(span));
            } else if ahead.eat("..") && ahead.rest().starts_with('"') {
                let (last, last_span) = ahead.delimited('"')?;
                self.scanner = ahead;
                Literal::of_range(text, last)
                    .ok_or_else(|| ToolProblem::InvalidRange.at(span.to(last_span)))?
            } else {
                Literal::of_string(text, !self.flags("i").is_empty())
            }
        };
        let span = self.scanner.since(place.start as usize);
        literal.span = self.namespace.place(span);
        let written = self.scanner.text[span.range()].to_owned();
        self.all.literals.entry(written.clone()).or_insert(literal);
        Ok(self.add(TermKind::Terminal(written), span))
    }

    /// Unlike a string, a regex may go over several lines.
    fn regex(&mut self) -> Result<&'t str, Finding> {
        let rest = self.scanner.rest();
        let mut bytes = rest.bytes().enumerate().skip(1);
        while let Some((at, byte)) = bytes.next() {
            if byte == b'\\' {
                bytes.next();
            } else if byte == b'/' {
                self.scanner.at += at + 1;
                return Ok(&rest[1..at]);
            }
        }
        Err(ToolProblem::UnclosedOnLine('/').at(self.scanner.here()))
    }

    fn flags(&mut self, known: &str) -> &'t str {
        let rest = &self.scanner.text[self.scanner.at..];
        let length = rest.chars().take_while(|&c| known.contains(c)).count();
        self.scanner.at += length;
        &rest[..length]
    }
}
