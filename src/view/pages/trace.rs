//! The traces of the parsers.

use super::trees::show_token;
use crate::grammar::Grammar;
use crate::limits::Limit;
use crate::observer::StackTop;
use crate::parse::{LlAction, LlStep, Tokens, Trace};
use crate::view::{Document, Table};
use crate::words::{count, join};
use serde_json::Value;

/// A trace as a table, and the number of steps beyond it.
pub(crate) fn table(grammar: &Grammar, tokens: &Tokens<'_>, trace: &Trace) -> (Table, usize) {
    match trace {
        Trace::Ll(recording) => {
            let rows = recording.steps.iter().map(|step| {
                [
                    stack(&step.stack, |&s| grammar.show(s).into_owned()),
                    input(grammar, tokens, step.position),
                    ll_action(grammar, tokens, step),
                ]
            });
            (Table::new(["Stack (top at the right)", "Input", "Action"], rows), recording.left_out)
        }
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
        .map(|heading| heading.split(' ').next().unwrap_or_default().to_lowercase())
        .collect();
    table.rows.iter().map(|row| keys.iter().cloned().zip(row.iter().cloned()).collect::<Value>()).collect()
}

pub(crate) fn stack<T>(stack: &StackTop<T>, show: impl Fn(&T) -> String) -> String {
    join(stack.is_cut.then(|| "…".to_owned()).into_iter().chain(stack.items.iter().map(show)), " ")
}

fn input(grammar: &Grammar, tokens: &Tokens<'_>, position: usize) -> String {
    const SHOWN: usize = 12;
    let shown = (position..=tokens.end()).take(SHOWN).map(|at| show_token(grammar, tokens, at));
    join(shown.chain((tokens.end() - position >= SHOWN).then(|| "…".to_owned())), " ")
}

pub(crate) fn ll_action(grammar: &Grammar, tokens: &Tokens<'_>, step: &LlStep) -> String {
    let token = show_token(grammar, tokens, step.position);
    let top = step.stack.items.last().map(|&top| grammar.show(top)).unwrap_or_default();
    match step.action {
        LlAction::Predict(production) => grammar.show_numbered(production),
        LlAction::Match => format!("match {token}"),
        LlAction::Accept => "accept".to_owned(),
        LlAction::Reject => "reject".to_owned(),
        LlAction::Error { undone: 0 } => format!("error: {top} cannot take {token}"),
        LlAction::Error { undone } => {
            format!("error: {top} cannot take {token}; take back {}", count(undone, "step"))
        }
        LlAction::Skip => format!("recover: skip {token}"),
        LlAction::Pop => format!("recover: pop {top}"),
    }
}
