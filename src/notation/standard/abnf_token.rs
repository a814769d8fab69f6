//! ABNF's own spellings: counts, values, strings of either case and prose.

use super::cursor::{Cursor, Gap};
use super::expression::{Count, Expression, Kind, code_range, set_of};
use super::layout;
use super::token::Token;
use crate::base::diagnostic::Span;
use crate::notation::options::Notation;
use crate::notation::problem::{Finding, Placed, StandardProblem};

impl Cursor<'_> {
    pub(super) fn abnf_token(
        &mut self,
        gap: &Gap,
        follows_operand: bool,
    ) -> Result<Option<Token>, Finding> {
        let start = self.at;
        let token = match self.rest().as_bytes() {
            [b'/', ..] => {
                self.at += 1;
                let is_between_quotes = self.text[..start].trim_end().ends_with('"')
                    && self.rest().trim_start().starts_with('"');
                if is_between_quotes && !self.has_bars {
                    self.written.slashes.push(self.since(start));
                    self.written.hints += 1;
                }
                Token::Bar
            }
            // Some RFCs leave out the name before a further alternative.
            [b'=', b'/', ..] if gap.has_line_end => {
                self.at += 2;
                Token::Bar
            }
            [b'0'..=b'9' | b'*' | b'#', ..] => {
                let token = self.abnf_count()?;
                if !gap.is_empty || !follows_operand {
                    self.weigh_count(&self.text[start..self.at]);
                }
                token
            }
            [b'%', kind, ..] => {
                self.at += 1 + usize::from(kind.is_ascii());
                let operand = match kind.to_ascii_lowercase() {
                    b's' => self.quoted()?.map(Kind::Text),
                    b'i' => self
                        .quoted()?
                        .map(|text| any_case(&text, self.since(start))),
                    b'x' => self.codes(16),
                    b'd' => self.codes(10),
                    b'b' => self.codes(2),
                    _ => None,
                };
                let invalid = || StandardProblem::InvalidValue.at(self.since(start));
                let operand = operand.ok_or_else(invalid)?;
                self.has_terminals = true;
                self.written.marks += 3;
                Token::Operand(operand)
            }
            [b'<', ..] => Token::Operand(match self.prose('>')? {
                quote if quote == "\"" => Kind::Text(quote),
                prose => {
                    self.has_terminals |= prose.contains(' ');
                    Kind::Prose(prose)
                }
            }),
            _ => match self.quoted()? {
                Some(text) => Token::Operand(any_case(&text, self.since(start))),
                None => return Ok(None),
            },
        };
        Ok(Some(token))
    }

    /// In compact rules, `0A`, `1(S)`, `2AB` and `*T` are sequences of symbols.
    fn weigh_count(&mut self, count: &str) {
        let name = layout::word(self.rest(), Notation::Abnf);
        let is_core = ["ALPHA", "DIGIT", "HEXDIG", "VCHAR", "OCTET"].contains(&name);
        self.has_terminals |= is_core;
        let has_star = count.contains(['*', '#']);
        let is_rule = self.names.contains(name) && (name.len() > 1 || name != name.to_uppercase());
        let is_word = name.len() > 2 && name.contains(char::is_lowercase);
        let is_starred_name = has_star && !name.is_empty() && name.len() + count.len() > 2;
        let has_operand =
            is_rule || is_word || is_starred_name || self.rest().starts_with(['(', '"', '%', '[']);
        let is_needless = ["0", "1"].contains(&count);
        self.written.marks += usize::from(is_core || has_operand && !is_needless);
    }

    fn abnf_count(&mut self) -> Result<Token, Finding> {
        let start = self.at;
        let least = self.number(10);
        let is_list = self.eat("#");
        let most = if is_list || self.eat("*") {
            self.number(10)
        } else {
            least
        };
        let count = Count::new(least.unwrap_or(0), most);
        if most.is_some_and(|most| most < count.least) {
            return Err(StandardProblem::InvalidCount.at(self.since(start)));
        }
        Ok(if is_list {
            Token::List(count)
        } else {
            Token::Prefix(count)
        })
    }

    /// The `30-39` or `0D.0A` after `%x`.
    fn codes(&mut self, radix: u32) -> Option<Kind> {
        let code = |cursor: &mut Self| u32::try_from(cursor.number(radix)?).ok();
        let first = code(self)?;
        if self.eat("-") {
            let last = code(self).filter(|&last| last >= first)?;
            return Some(Kind::Set(code_range(first, last)));
        }
        let mut text = String::from(char::from_u32(first)?);
        while self.eat(".") {
            text.push(char::from_u32(code(self)?)?);
        }
        Some(Kind::Text(text))
    }
}

/// ABNF's strings match in either case.
fn any_case(text: &str, span: Span) -> Kind {
    if !text.contains(|c: char| c.is_ascii_alphabetic()) {
        return Kind::Text(text.to_owned());
    }
    let either = |c: char| Kind::Set(set_of([c.to_ascii_lowercase(), c.to_ascii_uppercase()]));
    match text.parse() {
        Ok(only) => either(only),
        Err(_) => Kind::Sequence(text.chars().map(|c| either(c).at(span)).collect()),
    }
}

/// HTTP's `#element`, as a sender must write it: commas between the elements, and optional blanks.
pub(super) fn list(element: Expression, count: Count) -> Expression {
    let span = element.span;
    let blanks = Kind::Set(set_of([' ', '\t'])).at(span).repeated(Count::ANY);
    let comma = Kind::Text(",".to_owned()).at(span);
    let next = Expression::sequence(vec![blanks.clone(), comma, blanks, element.clone()], span);
    let further = Count::new(
        count.least.saturating_sub(1),
        count.most.map(|most| most.saturating_sub(1)),
    );
    let some = Expression::sequence(vec![element, next.repeated(further)], span);
    match count {
        Count { most: Some(0), .. } => Expression::empty(span),
        Count { least: 0, .. } => some.repeated(Count::OPTIONAL),
        _ => some,
    }
}
