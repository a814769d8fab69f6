//! The lexer of the expression algorithms: longest match, and an operator wins a tie.

use super::operators::{Operator, OperatorTable, Roles};
use super::tree::OperatorTree;
use crate::base::diagnostic::Span;
use crate::lex::{identifier_length, number_length};
use crate::notation::{ascii_form, ascii_operator};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Number,
    Name,
    Operator(Roles),
    Open,
    Close,
    Comma,
    /// The second half of `? :`.
    Colon,
    Stray,
    End,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    pub kind: Kind,
    pub span: Span,
}

/// Gives the value of a tree as text, if it has one.
pub(crate) type Valuer<'v> = &'v dyn Fn(&OperatorTree) -> Option<String>;

/// An expression's tokens. The last is `Kind::End`.
#[derive(Clone)]
pub(crate) struct Lexed<'t> {
    pub table: &'t OperatorTable,
    pub text: &'t str,
    pub tokens: Vec<Token>,
    /// For traces that show values. Without it they are exact, and variables have none.
    pub valuer: Option<Valuer<'t>>,
}

impl<'t> Lexed<'t> {
    pub(crate) fn new(table: &'t OperatorTable, text: &'t str) -> Lexed<'t> {
        Lexed::within(table, text, Span::new(0, text.len()))
    }

    pub(crate) fn within(table: &'t OperatorTable, text: &'t str, part: Span) -> Lexed<'t> {
        let mut tokens = Vec::new();
        let mut rest = text[part.range()].trim_start();
        let mut end = part.start as usize;
        while !rest.is_empty() {
            let (kind, length) = longest_match(table, rest);
            end = part.end as usize - rest.len() + length;
            tokens.push(Token {
                kind,
                span: Span::new(end - length, end),
            });
            rest = rest[length..].trim_start();
        }
        tokens.push(Token {
            kind: Kind::End,
            span: Span::new(end, end),
        });
        Lexed {
            table,
            text,
            tokens,
            valuer: None,
        }
    }

    pub(crate) fn kind(&self, position: usize) -> Kind {
        self.tokens
            .get(position)
            .map_or(Kind::End, |token| token.kind)
    }

    /// A token's text, or `$` for the end.
    pub(crate) fn text(&self, position: usize) -> &'t str {
        if self.kind(position) == Kind::End {
            "$"
        } else {
            &self.text[self.tokens[position].span.range()]
        }
    }

    /// The prefix operator at a position.
    pub(crate) fn leading(&self, position: usize) -> Option<&'t Operator> {
        if let Kind::Operator(roles) = self.kind(position) {
            roles.leading.map(|index| self.table.get(index))
        } else {
            None
        }
    }

    /// The infix or postfix operator at a position.
    pub(crate) fn trailing(&self, position: usize) -> Option<&'t Operator> {
        if let Kind::Operator(roles) = self.kind(position) {
            roles.trailing.map(|index| self.table.get(index))
        } else {
            None
        }
    }

    pub(crate) fn is_call(&self, position: usize) -> bool {
        (self.kind(position), self.kind(position + 1)) == (Kind::Name, Kind::Open)
    }

    /// A token's text, and with it the `(` if it opens a call.
    pub(super) fn opening(&self, position: usize) -> String {
        let bracket = if self.is_call(position) { "(" } else { "" };
        format!("{}{bracket}", self.text(position))
    }

    /// The shorter matches that a token won against.
    pub(crate) fn beaten(&self, position: usize) -> Vec<&'t str> {
        const LONGEST: usize = 40;
        let text = self.text(position);
        let ends = text.char_indices().skip(1).take(LONGEST);
        let matches = |prefix: &&str| {
            self.table.roles.contains_key(*prefix)
                || prefix.len() == 1 && prefix.starts_with(char::is_alphanumeric)
        };
        ends.map(|(end, _)| &text[..end]).filter(matches).collect()
    }
}

/// The kind and the length of the token that a text starts with.
fn longest_match(table: &OperatorTable, text: &str) -> (Kind, usize) {
    let (word, word_length) = match number_length(text) {
        0 => (Kind::Name, identifier_length(text)),
        length => (Kind::Number, length),
    };
    for length in (word_length.max(1)..=table.longest_symbol).rev() {
        if let Some(&roles) = text
            .get(..length)
            .and_then(|symbol| table.roles.get(symbol))
        {
            return (Kind::Operator(roles), length);
        }
    }
    if word_length > 0 {
        return (word, word_length);
    }
    let first = text.chars().next().unwrap_or_default();
    if let Some(lookalike) = ascii_operator(first).or_else(|| ascii_form(first))
        && let Some(&roles) = table.roles.get(&lookalike)
    {
        return (Kind::Operator(roles), first.len_utf8());
    }
    let mark = match first {
        '(' => Kind::Open,
        ')' => Kind::Close,
        ',' => Kind::Comma,
        ':' if table.conditional().is_some() => Kind::Colon,
        _ => Kind::Stray,
    };
    (mark, first.len_utf8())
}
