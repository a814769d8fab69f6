//! The traces of the parsers.

use super::trees::show_token;
use crate::base::limits::Limit;
use crate::base::observer::{Recording, StackTop};
use crate::base::text::join;
use crate::grammar::{Grammar, Symbol};
use crate::lr::{Action, Items, State};
use crate::parse::{DescentAction, LlAction, LlStep, LrAction, LrStep, Tokens, Trace};
use crate::view::{Document, Fit, Table};
use serde_json::Value;

/// A trace as a table, and the number of steps beyond it.
pub(crate) fn table(grammar: &Grammar, tokens: &Tokens<'_>, trace: &Trace) -> (Table, usize) {
    match trace {
        Trace::Ll(recording) => (ll_table(grammar, tokens, recording), recording.left_out),
        Trace::Lr(recording) => (lr_table(grammar, tokens, recording), recording.left_out),
        Trace::Descent(recording) => {
            let rows = recording.steps.iter().map(|step| {
                let depth = match step.action {
                    DescentAction::Return(_) => step.depth - 1,
                    _ => step.depth,
                };
                let token = show_token(grammar, tokens, step.position);
                [
                    indented(depth, &descent_action(grammar, step.action, &token)),
                    unread(grammar, tokens, step.position),
                ]
            });
            let columns = [("Calls", Fit::Action), ("Input", Fit::Input)];
            (Table::trace(columns, rows), recording.left_out)
        }
        Trace::Earley(recording) => {
            let items = Items::new(grammar);
            let mut rows = Vec::new();
            for set in recording.steps.chunk_by(|a, b| a.set == b.set) {
                let mut title = match set[0].set {
                    0 => "0".to_owned(),
                    set => format!("{set} (after {})", show_token(grammar, tokens, set - 1)),
                };
                for step in set {
                    let operation = match items.split(step.item).0.last() {
                        None => "predict",
                        Some(Symbol::Terminal(_)) => "scan",
                        Some(Symbol::Nonterminal(_)) => "complete",
                    };
                    rows.push([
                        std::mem::take(&mut title),
                        items.show(step.item),
                        step.origin.to_string(),
                        operation.to_owned(),
                    ]);
                }
            }
            let columns = [
                ("Set", Fit::Whole),
                ("Item", Fit::Item),
                ("From", Fit::Whole),
                ("By", Fit::Optional),
            ];
            (Table::trace(columns, rows), recording.left_out)
        }
        Trace::Cyk(recording) => {
            let columns = tokens.end().min(recording.steps.len());
            let mut header = vec!["Length".to_owned()];
            for at in 0..columns {
                header.push(format!("{}: {}", at + 1, show_token(grammar, tokens, at)));
            }
            let mut rows = Vec::new();
            for cells in recording.steps.chunk_by(|a, b| a.length == b.length).rev() {
                let mut row = vec![String::new(); columns + 1];
                row[0] = cells[0].length.to_string();
                for cell in cells {
                    row[cell.start + 1] = if cell.nonterminals.is_empty() {
                        Table::NOTHING.to_owned()
                    } else {
                        grammar.show_all(&cell.nonterminals)
                    };
                }
                rows.push(row);
            }
            (Table::matrix(header, rows), recording.left_out)
        }
    }
}

fn unread(grammar: &Grammar, tokens: &Tokens<'_>, position: usize) -> String {
    input(tokens.end() + 1, position, |at| {
        show_token(grammar, tokens, at)
    })
}

fn ll_table(grammar: &Grammar, tokens: &Tokens<'_>, recording: &Recording<LlStep>) -> Table {
    let rows = recording.steps.iter().map(|step| {
        [
            stack(&step.stack, |&symbol| {
                Some(grammar.show(symbol).into_owned())
            }),
            unread(grammar, tokens, step.position),
            ll_action(grammar, tokens, step),
        ]
    });
    let columns = [
        ("Stack (top at the right)", Fit::Stack),
        ("Input", Fit::Input),
        ("Action", Fit::Action),
    ];
    Table::trace(columns, rows)
}

fn lr_table(grammar: &Grammar, tokens: &Tokens<'_>, recording: &Recording<LrStep>) -> Table {
    let both = |&(symbol, state): &(Option<Symbol>, State)| match symbol {
        Some(symbol) => Some(format!("{} {state}", grammar.show(symbol))),
        None => Some(state.to_string()),
    };
    let rows = recording.steps.iter().map(|step| {
        let mut input = unread(grammar, tokens, step.position);
        if let Some(inserted) = step.inserted {
            input = format!("{} {input}", grammar.show(inserted));
        }
        let handle = match step.action {
            LrAction::Table(Action::Reduce(id)) => grammar.show_all(grammar.rhs(id)),
            _ => String::new(),
        };
        [
            stack(&step.stack, both),
            stack(&step.stack, |(_, state)| Some(state.to_string())),
            stack(&step.stack, |&(symbol, _)| {
                Some(grammar.show(symbol?).into_owned())
            }),
            input,
            handle,
            lr_action(grammar, tokens, step),
        ]
    });
    let columns = [
        ("Stack", Fit::JsonOnly),
        ("States", Fit::Stack),
        ("Symbols", Fit::Stack),
        ("Input", Fit::Input),
        ("Handle", Fit::Optional),
        ("Action", Fit::Action),
    ];
    Table::trace(columns, rows)
}

fn descent_action(grammar: &Grammar, action: DescentAction, token: &str) -> String {
    match action {
        DescentAction::Call(production) => format!(
            "{}(): {}",
            grammar.show(grammar.lhs(production)),
            grammar.show_production(production)
        ),
        DescentAction::Match => format!("match {token}"),
        DescentAction::Return(nonterminal) => format!("{} returns", grammar.show(nonterminal)),
        DescentAction::Fail(symbol) => mismatch(grammar, symbol, token),
    }
}

/// The error of a top-down parser that expects `symbol` and finds `token`.
fn mismatch(grammar: &Grammar, symbol: Symbol, token: &str) -> String {
    let name = grammar.show(symbol);
    match symbol {
        Symbol::Terminal(_) => format!("error: expected {name}, found {token}"),
        Symbol::Nonterminal(_) => format!("error: no production of {name} for {token}"),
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

/// The entries that `show` has something to say about.
fn stack<T>(stack: &StackTop<T>, show: impl Fn(&T) -> Option<String>) -> String {
    StackTop {
        items: stack.items.iter().filter_map(show).collect(),
        is_cut: stack.is_cut,
    }
    .to_string()
}

/// The rest of `total` tokens. Without a bound, the trace of a long input would be quadratic.
pub(crate) fn input(total: usize, position: usize, show: impl Fn(usize) -> String) -> String {
    const SHOWN: usize = 200;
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
            let mut parts = vec!["error".to_owned()];
            parts.extend(repair.iter().map(|edit| edit.describe(grammar, tokens)));
            if *undone > 0 && !repair.is_empty() {
                parts.push("resume from the last shift".to_owned());
            }
            parts.join("; ")
        }
    }
}

pub(crate) fn ll_action(grammar: &Grammar, tokens: &Tokens<'_>, step: &LlStep) -> String {
    let token = show_token(grammar, tokens, step.position);
    let bottom = Symbol::from(grammar.end_marker());
    let top = step.stack.items.last().copied().unwrap_or(bottom);
    match step.action {
        LlAction::Predict(production) => grammar.show_numbered(production),
        LlAction::Match => format!("match {token}"),
        LlAction::Accept => "accept".to_owned(),
        LlAction::Reject => "reject".to_owned(),
        LlAction::Error { undone: 0 } => mismatch(grammar, top, &token),
        LlAction::Error { .. } => mismatch(grammar, top, &token) + "; resume from the last match",
        LlAction::Skip => format!("recover: skip {token}"),
        LlAction::Pop => format!("recover: pop {}", grammar.show(top)),
    }
}
