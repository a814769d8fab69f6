//! Operator-precedence parsing (Floyd, 1963). The relation between the topmost terminal of the
//! stack and the next token decides: shift on ⋖ and ≐, reduce on ⋗. A handle lies between ⋖ and ⋗.

use super::{Cursor, Parsed, Step, Stop};
use crate::base::observer::{Observer, StackTop};
use crate::base::text::join;
use crate::expr::operators::{Operator, Taker};
use crate::expr::token::{Kind, Lexed};
use crate::expr::tree::{NodeId, Shape};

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

/// The input as terminals with their positions, up to the first token that cannot follow the one
/// before it. The relations alone cannot tell a sign from a subtraction, nor miss an operand.
pub(crate) fn terminals<'t>(
    lexed: &'t Lexed<'t>,
) -> impl Iterator<Item = (Option<Terminal<'t>>, usize)> {
    let conditional = lexed
        .table
        .operators
        .iter()
        .find(|operator| operator.shape == Shape::Conditional);
    std::iter::successors(
        Some((Some(Terminal::End), usize::MAX)),
        move |&(previous, at)| {
            let previous = previous
                .filter(|previous| !matches!(previous, Terminal::End) || at == usize::MAX)?;
            let at = at.wrapping_add(if matches!(previous, Terminal::Call) {
                2
            } else {
                1
            });
            let terminal = match lexed.kind(at) {
                Kind::Name if lexed.is_call(at) => Some(Terminal::Call),
                Kind::Number | Kind::Name => Some(Terminal::Atom),
                Kind::Operator(_) => if previous.ends_operand() {
                    lexed.trailing(at)
                } else {
                    lexed.leading(at)
                }
                .map(Terminal::Operator),
                Kind::Open => Some(Terminal::Open),
                Kind::Close => Some(Terminal::Close),
                Kind::Comma => Some(Terminal::Comma),
                Kind::Colon => conditional.map(Terminal::Colon),
                Kind::End => Some(Terminal::End),
                Kind::Stray => None,
            };
            let fits = |terminal: &Terminal<'_>| {
                terminal.starts_operand() != previous.ends_operand()
                    || matches!((previous, terminal), (Terminal::Call, Terminal::Close))
            };
            Some((terminal.filter(fits), at))
        },
    )
    .skip(1)
}

struct Entry<'t> {
    terminal: Terminal<'t>,
    position: usize,
    relation: Relation,
    /// The operand that stands right before this terminal.
    operand: Option<NodeId>,
}

pub(super) fn parse(cursor: &mut Cursor<'_, impl Observer<Step>>) -> Parsed {
    let lexed = cursor.lexed;
    let mut stack = vec![Entry {
        terminal: Terminal::End,
        position: 0,
        relation: Relation::Equal,
        operand: None,
    }];
    let mut operand: Option<NodeId> = None;
    let spell = |entry: &Entry<'_>| {
        let name = if matches!(entry.terminal, Terminal::Atom) {
            lexed.text(entry.position)
        } else {
            entry.terminal.name()
        };
        format!("{}{name}", if entry.operand.is_some() { "E " } else { "" })
    };
    let with_top =
        |text: String, operand: Option<NodeId>| text + if operand.is_some() { " E" } else { "" };
    for (next, position) in terminals(lexed) {
        cursor.position = position;
        let next = next.ok_or(Stop::Stuck)?;
        loop {
            let top = stack[stack.len() - 1].terminal;
            if matches!((top, next), (Terminal::End, Terminal::End)) {
                let root = operand.ok_or(Stop::Stuck)?;
                cursor.report(|_| (["$ E".to_owned(), String::new()], "accept".to_owned()));
                return Ok(root);
            }
            let relation = top.relation(next).ok_or(Stop::Stuck)?;
            let handle = if relation == Relation::Takes {
                stack
                    .iter()
                    .rposition(|entry| entry.relation == Relation::Yields)
            } else {
                None
            };
            cursor.report(|_| {
                let shown = StackTop::of(&stack, |entry| {
                    format!(
                        "{}{}",
                        if entry.relation == Relation::Yields {
                            "⋖ "
                        } else {
                            ""
                        },
                        spell(entry)
                    )
                });
                let action = handle.map_or("shift".to_owned(), |start| {
                    with_top(
                        format!(
                            "reduce {}",
                            join(stack[start..].iter().take(40).map(spell), " ")
                        ),
                        operand,
                    )
                });
                (
                    [
                        with_top(shown.to_string(), operand),
                        format!("{} {} {}", top.name(), relation.sign(), next.name()),
                    ],
                    action,
                )
            });
            let Some(start) = handle else {
                stack.push(Entry {
                    terminal: next,
                    position,
                    relation,
                    operand: operand.take(),
                });
                break;
            };
            let operands: Vec<NodeId> = stack[start..]
                .iter()
                .filter_map(|entry| entry.operand)
                .chain(operand)
                .collect();
            operand = Some(match stack[start] {
                Entry {
                    terminal: Terminal::Operator(operator),
                    position,
                    ..
                } => cursor.apply(operator, position, &operands),
                Entry {
                    terminal: Terminal::Call,
                    position,
                    ..
                } => cursor.call(position, &operands),
                Entry {
                    terminal: Terminal::Open,
                    ..
                } => {
                    cursor.written.enclosed[operands[0]] = true;
                    operands[0]
                }
                Entry { position, .. } => cursor.atom(position),
            });
            stack.truncate(start);
        }
    }
    Err(Stop::Stuck)
}
