//! The precedence relations between terminals (Floyd, 1963).

use super::operators::{Operator, Taker};
use super::token::{Kind, Lexed};
use super::tree::Shape;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Terminal<'t> {
    Atom,
    Operator(&'t Operator),
    /// The `:` of this conditional.
    Colon(&'t Operator),
    Open,
    /// A name with its `(`.
    Call,
    Comma,
    Close,
    End,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Relation {
    Yields,
    Equal,
    Takes,
}

impl Relation {
    pub(crate) fn sign(self) -> &'static str {
        ["⋖", "≐", "⋗"][self as usize]
    }
}

impl<'t> Terminal<'t> {
    pub(crate) fn name(self) -> &'t str {
        match self {
            Terminal::Atom => "id",
            Terminal::Operator(operator) if operator.shape == Shape::Conditional => "?",
            Terminal::Operator(operator) => &operator.word,
            Terminal::Colon(_) => ":",
            Terminal::Open => "(",
            Terminal::Call => "f(",
            Terminal::Comma => ",",
            Terminal::Close => ")",
            Terminal::End => "$",
        }
    }

    fn shape(self) -> Option<Shape> {
        if let Terminal::Operator(operator) = self {
            Some(operator.shape)
        } else {
            None
        }
    }

    fn starts_operand(self) -> bool {
        matches!(self, Terminal::Atom | Terminal::Open | Terminal::Call)
            || self.shape() == Some(Shape::Prefix)
    }

    fn ends_operand(self) -> bool {
        matches!(self, Terminal::Atom | Terminal::Close) || self.shape() == Some(Shape::Postfix)
    }

    /// The table's entry. `None` is an error.
    pub(crate) fn relation(self, next: Terminal<'_>) -> Option<Relation> {
        use Terminal::*;
        let is_question = self.shape() == Some(Shape::Conditional);
        match (self, next) {
            _ if self.ends_operand() => (!next.starts_operand()).then_some(Relation::Takes),
            _ if next.starts_operand() => Some(Relation::Yields),
            (Open | Call | Comma, Close) | (Call | Comma, Comma) => Some(Relation::Equal),
            (Operator(_), Colon(_)) if is_question => Some(Relation::Equal),
            (Operator(top) | Colon(top), _) if !is_question => {
                match if let Operator(next) = next {
                    top.against(next)
                } else {
                    Taker::Left
                } {
                    Taker::Left => Some(Relation::Takes),
                    Taker::Right => Some(Relation::Yields),
                    Taker::Neither => None,
                }
            }
            (_, Operator(_)) => Some(Relation::Yields),
            _ => None,
        }
    }
}

/// A terminal of the input, or `None` for a token that cannot follow the one before it.
pub(super) struct Occurrence<'t> {
    pub terminal: Option<Terminal<'t>>,
    pub position: usize,
}

/// The input as terminals, up to the first token that cannot follow the one before it. The
/// relations alone cannot tell a sign from a subtraction, nor miss an operand.
pub(super) fn occurrences<'t>(lexed: &'t Lexed<'t>) -> impl Iterator<Item = Occurrence<'t>> {
    let first = occurrence(lexed, Terminal::End, 0);
    std::iter::successors(Some(first), move |previous| match previous.terminal? {
        Terminal::End => None,
        Terminal::Call => Some(occurrence(lexed, Terminal::Call, previous.position + 2)),
        terminal => Some(occurrence(lexed, terminal, previous.position + 1)),
    })
}

fn occurrence<'t>(lexed: &Lexed<'t>, previous: Terminal<'_>, position: usize) -> Occurrence<'t> {
    let terminal = match lexed.kind(position) {
        Kind::Name if lexed.is_call(position) => Some(Terminal::Call),
        Kind::Number | Kind::Name => Some(Terminal::Atom),
        Kind::Operator(_) if previous.ends_operand() => {
            lexed.trailing(position).map(Terminal::Operator)
        }
        Kind::Operator(_) => lexed.leading(position).map(Terminal::Operator),
        Kind::Open => Some(Terminal::Open),
        Kind::Close => Some(Terminal::Close),
        Kind::Comma => Some(Terminal::Comma),
        Kind::Colon => lexed.table.conditional().map(Terminal::Colon),
        Kind::End => Some(Terminal::End),
        Kind::Stray => None,
    };
    let fits = |terminal: &Terminal<'_>| {
        terminal.starts_operand() != previous.ends_operand()
            || matches!((previous, terminal), (Terminal::Call, Terminal::Close))
    };
    Occurrence {
        terminal: terminal.filter(fits),
        position,
    }
}

/// The different terminals that the input has, and the end.
pub(crate) fn terminals<'t>(lexed: &'t Lexed<'t>) -> Vec<Terminal<'t>> {
    let mut terminals: Vec<Terminal<'t>> = Vec::new();
    let used = occurrences(lexed).filter_map(|occurrence| occurrence.terminal);
    for terminal in used.chain([Terminal::End]) {
        if terminals
            .iter()
            .all(|known| known.name() != terminal.name())
        {
            terminals.push(terminal);
        }
    }
    terminals
}
