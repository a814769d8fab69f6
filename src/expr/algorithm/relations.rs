//! Operator-precedence parsing (Floyd, 1963). The relation between the topmost terminal of the
//! stack and the next token decides: shift on ⋖ and ≐, reduce on ⋗. A handle lies between ⋖ and ⋗.

use super::cursor::{Cursor, Parsed, Stop};
use crate::base::observer::{Observer, StackTop};
use crate::base::text::join;
use crate::expr::relation::{Relation, Terminal, occurrences};
use crate::expr::step::{Action, Lookup, Stacks, Step};
use crate::expr::token::Lexed;
use crate::expr::tree::NodeId;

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
    for occurrence in occurrences(lexed) {
        cursor.position = occurrence.position;
        let next = occurrence.terminal.ok_or(Stop::Stuck)?;
        loop {
            let top = stack[stack.len() - 1].terminal;
            if matches!((top, next), (Terminal::End, Terminal::End)) {
                let root = operand.ok_or(Stop::Stuck)?;
                cursor.report(|_| Action::Accept, |_| stacks(lexed, &stack, operand, None));
                return Ok(root);
            }
            let relation = top.relation(next).ok_or(Stop::Stuck)?;
            let handle = match relation {
                Relation::Takes => stack
                    .iter()
                    .rposition(|entry| entry.relation == Relation::Yields),
                Relation::Yields | Relation::Equal => None,
            };
            let lookup = || Lookup {
                top: top.name().to_owned(),
                relation,
                next: next.name().to_owned(),
            };
            cursor.report(
                |_| {
                    handle.map_or(Action::Shift, |start| {
                        reduction(lexed, &stack[start..], operand)
                    })
                },
                |_| stacks(lexed, &stack, operand, Some(lookup())),
            );
            let Some(start) = handle else {
                stack.push(Entry {
                    terminal: next,
                    position: occurrence.position,
                    relation,
                    operand: operand.take(),
                });
                break;
            };
            operand = Some(reduce(cursor, &stack[start..], operand));
            stack.truncate(start);
        }
    }
    Err(Stop::Stuck)
}

/// Builds the node of a handle. `last` is the operand on top of the stack.
fn reduce(
    cursor: &mut Cursor<'_, impl Observer<Step>>,
    handle: &[Entry<'_>],
    last: Option<NodeId>,
) -> NodeId {
    let inner = handle.iter().filter_map(|entry| entry.operand);
    let operands: Vec<NodeId> = inner.chain(last).collect();
    let position = handle[0].position;
    match handle[0].terminal {
        Terminal::Operator(operator) => cursor.apply(operator, position, &operands),
        Terminal::Call => cursor.call(position, &operands),
        Terminal::Open => {
            cursor.written.enclosed[operands[0]] = true;
            operands[0]
        }
        _ => cursor.atom(position),
    }
}

fn reduction(lexed: &Lexed<'_>, handle: &[Entry<'_>], last: Option<NodeId>) -> Action {
    const SHOWN: usize = 40;
    let entries = handle.iter().take(SHOWN).map(|entry| spell(lexed, entry));
    Action::Reduce(with_operand(join(entries, " "), last))
}

fn stacks(
    lexed: &Lexed<'_>,
    stack: &[Entry<'_>],
    last: Option<NodeId>,
    lookup: Option<Lookup>,
) -> Stacks {
    let shown = StackTop::of(stack, |entry| match entry.relation {
        Relation::Yields => format!("⋖ {}", spell(lexed, entry)),
        Relation::Equal | Relation::Takes => spell(lexed, entry),
    });
    Stacks::Relations {
        stack: with_operand(shown.to_string(), last),
        lookup,
    }
}

fn spell(lexed: &Lexed<'_>, entry: &Entry<'_>) -> String {
    let name = match entry.terminal {
        Terminal::Atom => lexed.text(entry.position),
        terminal => terminal.name(),
    };
    match entry.operand {
        Some(_) => format!("E {name}"),
        None => name.to_owned(),
    }
}

fn with_operand(text: String, operand: Option<NodeId>) -> String {
    if operand.is_some() { text + " E" } else { text }
}
