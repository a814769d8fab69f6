//! The words and signs of a right side, and the spellings that all notations share.

use super::cursor::Cursor;
use super::expression::{Count, Kind};
use super::layout;
use crate::base::diagnostic::Span;
use crate::notation::options::Notation;
use crate::notation::problem::{Finding, Placed, PlainProblem, StandardProblem};
use crate::notation::scanner::unescape;

#[derive(Debug)]
pub(super) enum Token {
    Operand(Kind),
    Open(Bracket),
    Close(Bracket),
    Bar,
    Comma,
    Minus,
    Suffix(Count),
    Prefix(Count),
    /// HTTP's `1#element`.
    List(Count),
    End,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Bracket {
    Round,
    Square,
    Curly,
}

const QUOTES: [(char, char); 6] = [
    ('"', '"'),
    ('“', '”'),
    ('\'', '\''),
    ('‘', '’'),
    ('’', '’'),
    ('`', '`'),
];

impl Cursor<'_> {
    /// A bracket, a bar or a name.
    pub(super) fn common_token(&mut self) -> Result<Token, Finding> {
        let token = match self.rest().as_bytes()[0] {
            b'(' => Token::Open(Bracket::Round),
            b')' => Token::Close(Bracket::Round),
            b'[' => Token::Open(Bracket::Square),
            b']' => Token::Close(Bracket::Square),
            b'|' => Token::Bar,
            _ => return self.name().map(Token::Operand),
        };
        self.at += 1;
        Ok(token)
    }

    pub(super) fn unexpected(&self, span: Span) -> Finding {
        let found = self.text[span.range()].to_owned();
        let notation = self.notation();
        StandardProblem::Unexpected { found, notation }.at(span)
    }

    fn name(&mut self) -> Result<Kind, Finding> {
        let first = layout::word(self.rest(), self.notation());
        if first.is_empty() {
            return Err(self.unexpected(self.here()));
        }
        let mut length = first.len();
        let mut name = first.to_owned();
        // A comma may have been left out between two names.
        if self.notation() == Notation::Iso {
            let all = layout::words(self.rest());
            let joined = all.split_whitespace().collect::<Vec<_>>().join(" ");
            if self.names.contains(&joined) || !self.names.contains(first) {
                // Plain rules have no reading of a name such as `digit 1-9`.
                self.written.hints += usize::from(all[first.len()..].contains('-'));
                length = all.len();
                name = joined;
            }
        }
        self.at += length;
        let is_epsilon =
            ["ε", "ϵ", "λ", "eps", "epsilon", "empty"].contains(&&*name.to_lowercase());
        if is_epsilon && !self.names.contains(&name) && self.notation() != Notation::Abnf {
            return Ok(Kind::Sequence(Vec::new()));
        }
        Ok(Kind::Name(name))
    }

    /// The text in the quotes at the cursor, if there are any.
    pub(super) fn quoted(&mut self) -> Result<Option<String>, Finding> {
        let rest = self.rest();
        let Some(&(opener, closer)) = QUOTES.iter().find(|pair| rest.starts_with(pair.0)) else {
            return Ok(None);
        };
        let has_escapes = self.has_escapes && opener != '`';
        let inner = &rest[opener.len_utf8()..];
        let mut chars = inner.char_indices();
        let length = loop {
            match chars.next() {
                Some((_, '\\')) if has_escapes => drop(chars.next()),
                Some((at, c)) if c == closer => break at,
                None | Some((_, '\n')) => return Err(PlainProblem::UnclosedQuote.at(self.here())),
                Some(_) => {}
            }
        };
        self.at += opener.len_utf8() + length + closer.len_utf8();
        self.has_terminals = true;
        let text = &inner[..length];
        // Wirth doubles a quote, and others just put it between two more.
        if text.is_empty() && self.rest().starts_with(closer) {
            self.at += self.rest().len() - self.rest().trim_start_matches(closer).len();
            return Ok(Some(closer.to_string()));
        }
        let is_escape =
            |part: &str| part.is_empty() || part.starts_with(['n', 'r', 't', '"', '\'']);
        if has_escapes && text.contains('\\') && text.split('\\').skip(1).all(is_escape) {
            self.written.has_read_escape = true;
            return Ok(Some(unescape(text)));
        }
        Ok(Some(text.to_owned()))
    }

    /// Prose up to `closer`. It may go on in the next lines, but not past a blank one.
    pub(super) fn prose(&mut self, closer: char) -> Result<String, Finding> {
        let inner = &self.rest()[1..];
        let is_end = |&(at, c): &(usize, char)| {
            let is_quoted =
                inner[..at].ends_with('"') && inner[at + c.len_utf8()..].starts_with('"');
            c == closer
                && (!is_quoted || at == 1 || inner[..at].ends_with("<\""))
                && !inner[..at].ends_with(" <\"")
                || inner[at..].starts_with("\n\n")
        };
        let Some((end, _)) = inner
            .char_indices()
            .find(is_end)
            .filter(|end| end.1 == closer)
        else {
            return Err(StandardProblem::Unclosed(self.rest()[..1].to_owned()).at(self.here()));
        };
        self.at += end + 2;
        Ok(inner[..end]
            .split_whitespace()
            .collect::<Vec<_>>()
            .join(" "))
    }

    pub(super) fn number(&mut self, radix: u32) -> Option<usize> {
        let length = self
            .rest()
            .chars()
            .take_while(|c| c.is_digit(radix))
            .count();
        let digits = self.take(length);
        (length > 0).then(|| usize::from_str_radix(digits, radix).unwrap_or(usize::MAX))
    }
}
