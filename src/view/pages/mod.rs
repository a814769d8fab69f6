//! One page for each kind of result: a document, and the JSON that says the same.

pub(crate) mod automaton;
mod check;
mod compare;
mod exercise;
mod export;
pub(crate) mod expr;
mod generate;
pub(crate) mod grammar;
mod limits;
pub(crate) mod ll;
pub(crate) mod lr;
mod lr_conflicts;
pub(crate) mod parse;
pub(crate) mod sets;
mod table;
pub(crate) mod trace;
mod transform;
pub(crate) mod trees;
pub(crate) mod written;

use crate::base::diagnostic::{Diagnostic, line_and_column};
use crate::base::text::value_name;
use crate::grammar::{Grammar, ProductionId, Symbol, Terminal};
use serde_json::{Value, json};

pub(crate) fn names<S: Into<Symbol>>(
    grammar: &Grammar,
    symbols: impl IntoIterator<Item = S>,
) -> Value {
    symbols
        .into_iter()
        .map(|symbol| grammar.name(symbol))
        .collect()
}

fn numbers(grammar: &Grammar, productions: impl IntoIterator<Item = ProductionId>) -> Value {
    productions
        .into_iter()
        .map(|id| grammar.number(id))
        .collect()
}

/// A JSON object whose keys are names of symbols.
fn by_name<S: Into<Symbol>>(
    grammar: &Grammar,
    entries: impl IntoIterator<Item = (S, Value)>,
) -> Value {
    entries
        .into_iter()
        .map(|(symbol, value)| (grammar.name(symbol), value))
        .collect()
}

pub(crate) fn error_json(error: &Diagnostic, text: &str, expected: Value) -> Value {
    let place = |offset: u32| line_and_column(text, offset as usize);
    let (line, column) = place(error.span().unwrap_or_default().start);
    let labels = error.labels.iter().map(|(span, label)| json!({ "line": place(span.start).0, "column": place(span.start).1, "message": label }));
    json!({ "line": line, "column": column, "message": error.message, "expected": expected, "labels": labels.collect::<Value>(), "hint": error.hint })
}

/// Adds the keys of `more` to `json`.
pub(crate) fn merge(json: &mut Value, more: Value) {
    if let (Value::Object(json), Value::Object(more)) = (json, more) {
        json.extend(more);
    }
}

/// An input that reaches a conflict, with a mark before its lookahead.
fn example(grammar: &Grammar, example: Option<&[Terminal]>, lookahead: Terminal) -> String {
    let Some(example) = example else {
        return "none of printable length reaches this cell".to_owned();
    };
    let read = example.strip_suffix(&[lookahead]).unwrap_or(example);
    let read = if read.is_empty() {
        String::new()
    } else {
        grammar.show_all(read) + " "
    };
    format!("{read}• {}   (the parser is at •)", grammar.show(lookahead))
}
