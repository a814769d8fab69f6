//! One page for each kind of result, which lays it out as a document.

pub(crate) mod automaton;
mod check;
mod compare;
mod conflict_table;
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
mod transform;
pub(crate) mod trees;
pub(crate) mod written;

use crate::grammar::{Grammar, Terminal};

/// The same as `marked_example`, and what the mark means.
fn example(grammar: &Grammar, example: Option<&[Terminal]>, lookahead: Terminal) -> String {
    let marked = marked_example(grammar, example, lookahead);
    match example {
        Some(_) => format!("{marked}   (the parser is at •)"),
        None => marked,
    }
}

/// An input that reaches a conflict, with a mark before its lookahead.
fn marked_example(grammar: &Grammar, example: Option<&[Terminal]>, lookahead: Terminal) -> String {
    let Some(example) = example else {
        return "none of printable length reaches this cell".to_owned();
    };
    let read = example.strip_suffix(&[lookahead]).unwrap_or(example);
    let read = if read.is_empty() {
        String::new()
    } else {
        grammar.show_all(read) + " "
    };
    format!("{read}• {}", grammar.show(lookahead))
}
