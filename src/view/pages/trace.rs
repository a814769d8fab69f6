//! The traces of the parsers.

use super::trees::show_token;
use crate::grammar::Grammar;
use crate::grammar::Symbol;
use crate::limits::Limit;
use crate::lr::{Action, Items};
use crate::observer::StackTop;
use crate::parse::{DescentAction, LlAction, LlStep, LrAction, LrStep, Tokens, Trace};
use crate::view::{Document, Table};
use crate::words::{count, join};
use serde_json::Value;

/// A trace as a table, and the number of steps beyond it.
pub(crate) fn table(grammar: &Grammar, tokens: &Tokens<'_>, trace: &Trace) -> (Table, usize) {
    let input = |position: usize| {
        input(tokens.end() + 1, position, |at| {
            show_token(grammar, tokens, at)
        })
    };
    match trace {
        Trace::Ll(recording) => {
            let rows = recording.steps.iter().map(|step| {
                [
                    stack(&step.stack, |&s| grammar.show(s).into_owned()),
                    input(step.position),
                    ll_action(grammar, tokens, step),
                ]
            });
            (
                Table::new(["Stack (top at the right)", "Input", "Action"], rows),
                recording.left_out,
            )
        }
        Trace::Lr(recording) => {
            let frame = |&(symbol, state): &(Option<Symbol>, usize)| {
                symbol.map_or(state.to_string(), |symbol| {
                    format!("{} {state}", grammar.show(symbol))
                })
            };
            let rows = recording.steps.iter().map(|step| {
                let inserted = step.inserted.map_or(String::new(), |terminal| {
                    format!("{} ", grammar.show(terminal))
                });
                let handle = if let LrAction::Table(Action::Reduce(production)) = step.action {
                    grammar.show_all(grammar.rhs(production))
                } else {
                    String::new()
                };
                [
                    stack(&step.stack, frame),
                    inserted + &input(step.position),
                    handle,
                    lr_action(grammar, tokens, step),
                ]
            });
            (
                Table::new(["Stack", "Input", "Handle", "Action"], rows),
                recording.left_out,
            )
        }
        Trace::Descent(recording) => {
            let rows = recording.steps.iter().map(|step| {
                let token = show_token(grammar, tokens, step.position);
                let (outdent, call) = match step.action {
                    DescentAction::Call(production) => (
                        0,
                        format!(
                            "{}(): {}",
                            grammar.show(grammar.lhs(production)),
                            grammar.show_production(production)
                        ),
                    ),
                    DescentAction::Match => (0, format!("match {token}")),
                    DescentAction::Return(nonterminal) => {
                        (1, format!("{} returns", grammar.show(nonterminal)))
                    }
                    DescentAction::Fail(symbol) => (
                        0,
                        format!("error: {} cannot take {token}", grammar.show(symbol)),
                    ),
                };
                [indented(step.depth - outdent, &call), input(step.position)]
            });
            (Table::new(["Calls", "Input"], rows), recording.left_out)
        }
        Trace::Earley(recording) => {
            let items = Items::new(grammar);
            let rows = recording
                .steps
                .chunk_by(|a, b| a.set == b.set)
                .flat_map(|set| set.iter().enumerate())
                .map(|(index, step)| {
                    let title = match step.set.checked_sub(1) {
                        _ if index > 0 => String::new(),
                        Some(read) => {
                            format!("{} (after {})", step.set, show_token(grammar, tokens, read))
                        }
                        None => "0".to_owned(),
                    };
                    let operation = items.split(step.item).0.last().map_or("predict", |last| {
                        if last.terminal().is_some() {
                            "scan"
                        } else {
                            "complete"
                        }
                    });
                    [
                        title,
                        items.show(step.item),
                        step.origin.to_string(),
                        operation.to_owned(),
                    ]
                });
            (
                Table::new(["Set", "Item", "From", "By"], rows),
                recording.left_out,
            )
        }
        Trace::Cyk(recording) => {
            let columns = tokens.end().min(recording.steps.len());
            let header = std::iter::once("Length".to_owned()).chain(
                (0..columns).map(|at| format!("{}: {}", at + 1, show_token(grammar, tokens, at))),
            );
            let rows = recording
                .steps
                .chunk_by(|a, b| a.length == b.length)
                .rev()
                .map(|cells| {
                    let mut row = vec![String::new(); columns + 1];
                    row[0] = cells[0].length.to_string();
                    for cell in cells {
                        row[cell.start + 1] = if cell.nonterminals.is_empty() {
                            "-".to_owned()
                        } else {
                            grammar.show_all(&cell.nonterminals)
                        };
                    }
                    row
                });
            (
                Table::matrix(header.collect(), rows.collect()),
                recording.left_out,
            )
        }
    }
}

/// A line of a call trace. Past some depth the number stands in for the indentation.
pub(crate) fn indented(depth: usize, text: &str) -> String {
    const DEEPEST: usize = 16;
    if depth > DEEPEST {
        format!(
            "{:>width$} {text}",
            format!("[{depth}]"),
            width = 2 * DEEPEST
        )
    } else {
        format!("{}{text}", "  ".repeat(depth))
    }
}

pub(crate) fn add(document: &mut Document, (table, left_out): (Table, usize)) {
    document.table(table);
    document.left_out(left_out, "step", Limit::TraceSteps);
}

/// The rows as objects, keyed by the first word of each heading.
pub(crate) fn json(table: &Table) -> Value {
    let keys: Vec<String> = table
        .header
        .iter()
        .map(|heading| {
            heading
                .split([' ', ':'])
                .next()
                .unwrap_or_default()
                .to_lowercase()
        })
        .collect();
    table
        .rows
        .iter()
        .map(|row| {
            keys.iter()
                .cloned()
                .zip(row.iter().cloned())
                .collect::<Value>()
        })
        .collect()
}

pub(crate) fn stack<T>(stack: &StackTop<T>, show: impl Fn(&T) -> String) -> String {
    StackTop {
        items: stack.items.iter().map(show).collect(),
        is_cut: stack.is_cut,
    }
    .to_string()
}

/// The next few of `total` tokens.
pub(crate) fn input(total: usize, position: usize, show: impl Fn(usize) -> String) -> String {
    const SHOWN: usize = 12;
    join(
        (position..total)
            .take(SHOWN)
            .map(show)
            .chain((total > position + SHOWN).then(|| "…".to_owned())),
        " ",
    )
}

pub(crate) fn lr_action(grammar: &Grammar, tokens: &Tokens<'_>, step: &LrStep) -> String {
    match &step.action {
        LrAction::Table(Action::Accept) => "accept".to_owned(),
        LrAction::Table(Action::Shift(state)) => format!("shift {state}"),
        LrAction::Table(Action::Reduce(production)) => {
            format!("reduce {}", grammar.show_numbered(*production))
        }
        LrAction::Reject => "reject".to_owned(),
        LrAction::Error { undone, repair } => {
            let undoing =
                (*undone > 0).then(|| format!("take back {}", count(*undone, "reduction")));
            join(
                std::iter::once("error".to_owned())
                    .chain(undoing)
                    .chain(repair.iter().map(|edit| edit.describe(grammar, tokens))),
                "; ",
            )
        }
    }
}

pub(crate) fn ll_action(grammar: &Grammar, tokens: &Tokens<'_>, step: &LlStep) -> String {
    let token = show_token(grammar, tokens, step.position);
    let top = step
        .stack
        .items
        .last()
        .map(|&top| grammar.show(top))
        .unwrap_or_default();
    match step.action {
        LlAction::Predict(production) => grammar.show_numbered(production),
        LlAction::Match => format!("match {token}"),
        LlAction::Accept => "accept".to_owned(),
        LlAction::Reject => "reject".to_owned(),
        LlAction::Error { undone: 0 } => format!("error: {top} cannot take {token}"),
        LlAction::Error { undone } => {
            format!(
                "error: {top} cannot take {token}; take back {}",
                count(undone, "step")
            )
        }
        LlAction::Skip => format!("recover: skip {token}"),
        LlAction::Pop => format!("recover: pop {top}"),
    }
}
