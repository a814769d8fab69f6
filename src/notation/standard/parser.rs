//! The one parser for the rules of ABNF and of the standards' EBNFs.

use super::abnf_token::list;
use super::cursor::{Cursor, Gap};
use super::evidence;
use super::expression::{Count, Definition, Expression, Kind};
use super::layout::{self, Head};
use super::token::{Bracket, Token};
use super::written::Written;
use crate::base::diagnostic::Span;
use crate::base::limits::{Budget, Limit, Limits, with_stack};
use crate::notation::options::Notation;
use crate::notation::plain;
use crate::notation::problem::{Finding, Placed, StandardProblem};

/// A skipped line that is longer is no heading, and its paragraph may go on.
const PARAGRAPH_WIDTH: usize = 50;

/// With one of these words, a comment says that a right side is empty, or is so for now.
const NOT_DESCRIBING: [&str; 8] = [
    "nothing", "null", "nil", "none", "no", "todo", "fixme", "tbd",
];

fn names_text(word: &str) -> bool {
    let word = word.to_lowercase();
    ["any", "all", "character", "letter", "digit"].contains(&word.trim_end_matches('s'))
}

pub(super) fn read(text: &str, notation: Notation, limits: &Limits) -> Written {
    let names = layout::defined_names(text, notation);
    let mut parser = Parser {
        cursor: Cursor::new(text, &names, notation),
        limits,
        copies: limits.budget(Limit::GrammarSize),
        token: Token::End,
        span: Span::default(),
        indent: 0,
        depth: 0,
        brackets: 0,
        is_in_tokens: false,
        has_commas: false,
    };
    while !parser.cursor.rest().is_empty() {
        if let Err(error) = parser.rule_or_remark() {
            parser.cursor.written.findings.push(error);
            parser.skip_to_rule();
        }
    }
    let mut written = parser.cursor.written;
    if notation == Notation::Iso && parser.has_commas {
        written.hints += names.iter().filter(|name| name.contains(' ')).count();
    }
    evidence::weigh(text, &mut written, limits);
    // Signs prove nothing among bare terminals, where they are terminals too.
    let has_spaced_name = names.iter().any(|name| name.contains(' '));
    if !parser.cursor.has_terminals || has_spaced_name && !parser.has_commas {
        written.hints = 0;
        written.marks = 0;
        written.slashes.clear();
    }
    written
}

struct Parser<'t> {
    cursor: Cursor<'t>,
    limits: &'t Limits,
    copies: Budget,
    token: Token,
    span: Span,
    /// That of the current rule's first line.
    indent: usize,
    depth: usize,
    brackets: usize,
    is_in_tokens: bool,
    has_commas: bool,
}

impl Parser<'_> {
    fn head(&self) -> Option<Head<'_>> {
        layout::head(self.cursor.rest(), self.cursor.notation())
    }

    fn skip_to_rule(&mut self) {
        while !self.cursor.rest().is_empty() {
            let starts_line = self.cursor.text[..self.cursor.at]
                .trim_end_matches([' ', '\t'])
                .ends_with('\n');
            if starts_line && self.head().is_some() {
                return;
            }
            let line = layout::first_line(self.cursor.rest());
            let next = self.cursor.rest()[line.len()..].trim_start();
            self.cursor.at = self.cursor.text.len() - next.len();
        }
    }

    fn rule_or_remark(&mut self) -> Result<(), Finding> {
        self.cursor.skip_gap()?;
        if let Some(head) = layout::head(self.cursor.rest(), self.cursor.notation()) {
            return self.rule(&head);
        }
        let line = self.cursor.take(self.cursor.line().len());
        let span = Span::of_part(self.cursor.text, line);
        let above = self
            .cursor
            .written
            .skipped_lines
            .last()
            .map(|above| above.range());
        let goes_on_with_prose = above.is_some_and(|above| {
            let between = &self.cursor.text[above.end..span.range().start];
            above.len() > PARAGRAPH_WIDTH && between.matches('\n').nth(1).is_none()
        });
        if layout::opens_tokens(line) {
            self.is_in_tokens = true;
            self.cursor.written.marks += 1;
            self.cursor.written.comments.push(span);
        } else if !goes_on_with_prose && layout::may_be_rule(line, self.cursor.names) {
            return Err(StandardProblem::NoRule(self.cursor.notation()).at(span));
        } else if !line.is_empty() {
            self.cursor.written.skipped_lines.push(span);
        }
        Ok(())
    }

    fn rule(&mut self, head: &Head<'_>) -> Result<(), Finding> {
        let span = Span::of_part(self.cursor.text, head.written_name);
        self.indent = layout::indent(self.cursor.text, self.cursor.at);
        self.cursor.at += head.length;
        self.cursor.written.marks += usize::from(head.is_addition);
        self.depth = 0;
        self.brackets = 0;
        self.token = Token::Bar;
        let comments = self.cursor.written.comments.len();
        self.advance()?;
        let described = self.description(comments);
        if described.is_none()
            && matches!(self.token, Token::End)
            && self.cursor.notation() == Notation::Abnf
        {
            return Err(StandardProblem::NoRightSide.at(span));
        }
        let body = described.map_or_else(|| self.choice(), Ok)?;
        if !matches!(self.token, Token::End) {
            return Err(self.cursor.unexpected(self.span));
        }
        let definition = Definition {
            span,
            body,
            is_declared_token: self.is_in_tokens,
        };
        let written = &mut self.cursor.written;
        let mut name = head.name();
        if head.is_addition && !written.rules.contains_key(&name) {
            let known = written
                .rules
                .keys()
                .find(|known| known.eq_ignore_ascii_case(&name));
            name = known.cloned().unwrap_or(name);
        }
        written.define(&name, definition, head.is_addition);
        Ok(())
    }

    /// A right side that is only a comment describes its strings in words, as in Go.
    fn description(&mut self, earlier_comments: usize) -> Option<Expression> {
        let span = *self.cursor.written.comments.get(earlier_comments)?;
        let comment = &self.cursor.text[span.range()];
        let words: Vec<&str> = comment
            .trim_matches(['/', '*', '(', ')', ';'])
            .split_whitespace()
            .collect();
        let says_empty = |word: &&str| {
            let word = word.to_lowercase();
            let word = word.trim_end_matches([':', '.', '!']);
            plain::means_empty(word) || NOT_DESCRIBING.contains(&word)
        };
        let is_bracketed = comment.starts_with(['(', ';']) || comment.starts_with("/*");
        if !matches!(self.token, Token::End)
            || !is_bracketed
            || words.is_empty()
            || words.iter().any(says_empty)
        {
            return None;
        }
        // ISO has `? ?` for prose, so most of its comments are no sign of a standard.
        let is_sign = !comment.starts_with('(') || words.iter().any(|word| names_text(word));
        self.cursor.written.marks += usize::from(is_sign);
        Some(Kind::Prose(words.join(" ")).at(span))
    }

    /// Reads the next token, and returns the one before it.
    fn advance(&mut self) -> Result<Token, Finding> {
        let follows_operand = matches!(
            self.token,
            Token::Operand(_) | Token::Close(_) | Token::Suffix(_)
        );
        let before = self.cursor.at;
        let gap = self.cursor.skip_gap()?;
        let start = self.cursor.at;
        let next = if self.cursor.rest().is_empty() || self.ends_rule(&gap, follows_operand) {
            self.span = Span::new(before, before);
            Token::End
        } else {
            let own = match self.cursor.notation() {
                Notation::Abnf => self.cursor.abnf_token(&gap, follows_operand)?,
                _ => self.cursor.ebnf_token(follows_operand)?,
            };
            let token = own.map_or_else(|| self.cursor.common_token(), Ok)?;
            self.span = self.cursor.since(start);
            token
        };
        match next {
            Token::Open(_) => self.brackets += 1,
            Token::Close(_) => {
                self.brackets = self.brackets.saturating_sub(1);
                let is_at_margin = self.cursor.text[..start].ends_with('\n');
                let is_pgens = is_at_margin && self.cursor.notation() == Notation::Python;
                self.cursor.written.marks += usize::from(is_pgens);
            }
            _ => {}
        }
        Ok(std::mem::replace(&mut self.token, next))
    }

    fn ends_rule(&self, gap: &Gap, follows_operand: bool) -> bool {
        if !gap.has_line_end {
            return false;
        }
        let line = self.cursor.line();
        if self.head().is_some() || layout::opens_tokens(line) || line.starts_with("```") {
            return true;
        }
        if self.brackets > 0
            || !follows_operand
            || line.starts_with(['|', '/', ';', ','])
            || line == "."
        {
            return false;
        }
        let is_indented = layout::indent(self.cursor.text, self.cursor.at) > self.indent;
        match (gap.has_blank_line, is_indented) {
            (false, true) => false,
            (true, false) => true,
            _ => layout::is_foreign(line, self.cursor.names),
        }
    }

    fn deepen(&mut self) -> Result<(), Finding> {
        self.depth += 1;
        let room = self.limits.check(Limit::Nesting, self.depth);
        room.map_err(|exceeded| exceeded.at(self.span))
    }

    fn choice(&mut self) -> Result<Expression, Finding> {
        let span = self.span;
        // Python's manual sets a bar before every alternative.
        if matches!(self.token, Token::Bar) && self.cursor.notation() == Notation::Python {
            self.advance()?;
        }
        let mut alternatives = vec![self.sequence()?];
        while matches!(self.token, Token::Bar) {
            self.advance()?;
            alternatives.push(self.sequence()?);
        }
        Ok(Expression::choice(alternatives, span))
    }

    fn starts_factor(&self) -> bool {
        matches!(
            self.token,
            Token::Operand(_) | Token::Open(_) | Token::Prefix(_) | Token::List(_)
        )
    }

    fn sequence(&mut self) -> Result<Expression, Finding> {
        let span = self.span;
        let mut items = Vec::new();
        while self.starts_factor() {
            items.push(self.term()?);
            if matches!(self.token, Token::Comma) {
                self.has_commas = true;
                self.advance()?;
            }
        }
        if items.is_empty() && self.cursor.notation() == Notation::Abnf {
            return Err(StandardProblem::NoOperand.at(span));
        }
        Ok(Expression::sequence(items, span))
    }

    fn term(&mut self) -> Result<Expression, Finding> {
        let depth = self.depth;
        let mut term = self.factor()?;
        while matches!(self.token, Token::Minus) {
            let minus = self.span;
            self.deepen()?;
            self.advance()?;
            if self.starts_factor() {
                let excluded = self.factor()?;
                self.cursor.written.hints += 1;
                term = term.minus(excluded);
            } else if let Kind::Repeat(_, count) = &mut term.kind
                && *count == Count::ANY
            {
                // ISO's `{ x }-` excludes the empty sequence.
                *count = Count::SOME;
                self.cursor.written.marks += 1;
            } else {
                return Err(StandardProblem::NoOperand.at(minus));
            }
        }
        self.depth = depth;
        Ok(term)
    }

    fn factor(&mut self) -> Result<Expression, Finding> {
        let depth = self.depth;
        let span = self.span;
        if !self.starts_factor() {
            return Err(StandardProblem::NoOperand.at(span));
        }
        self.deepen()?;
        let mut factor = match self.advance()? {
            Token::Operand(Kind::Text(text)) if text.is_empty() => Expression::empty(span),
            Token::Operand(kind) => kind.at(span),
            Token::Open(bracket) => with_stack(|| self.group(bracket, span))?,
            Token::Prefix(count) => with_stack(|| self.factor())?.repeated(count),
            Token::List(count) => {
                let element = with_stack(|| self.factor())?;
                self.copies.spend(element.walk().count())?;
                list(element, count)
            }
            _ => return Err(self.cursor.unexpected(span)),
        };
        while let Token::Suffix(count) = self.token {
            self.deepen()?;
            self.advance()?;
            factor = factor.repeated(count);
        }
        self.depth = depth;
        Ok(factor)
    }

    fn group(&mut self, bracket: Bracket, opener: Span) -> Result<Expression, Finding> {
        let mut inner = self.choice()?;
        match self.token {
            Token::Close(closer) if closer == bracket => {}
            Token::Close(_) | Token::End => {
                let sign = self.cursor.text[opener.range()].to_owned();
                return Err(StandardProblem::Unclosed(sign).at(opener));
            }
            _ => return Err(self.cursor.unexpected(self.span)),
        }
        inner.span = opener.to(self.span);
        self.advance()?;
        Ok(match bracket {
            Bracket::Round => inner,
            // In `{ x }+` the braces only group, and the suffix says how often.
            Bracket::Curly if matches!(self.token, Token::Suffix(_)) => inner,
            Bracket::Curly => inner.repeated(Count::ANY),
            Bracket::Square => inner.repeated(Count::OPTIONAL),
        })
    }
}
