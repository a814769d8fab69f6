//! A grammar as a sheet holds it. Marking goes by this text alone, so it shows the conventions too.

use crate::base::diagnostic::Source;
use crate::base::limits::{Limit, Limits};
use crate::grammar::{EPSILON, Grammar};
use crate::notation::{self, Layout, Notation, ReadOptions};

/// A sheet's grammar was printed, perhaps by an earlier release, so nothing about it is guessed.
pub(super) fn read_grammar(text: &str, limits: &Limits) -> Option<Grammar> {
    let mut sides = text
        .split(['\n', '|'])
        .map(|side| side.rsplit("-> ").next().unwrap_or(side));
    let epsilon = if sides.any(|side| side.trim() == "eps") {
        "eps"
    } else {
        EPSILON
    };
    let options = ReadOptions {
        notation: Some(Notation::Bnf),
        epsilon: Some(epsilon.to_owned()),
        terminator: Some("none".to_owned()),
        arrow: Some("->".to_owned()),
        separator: Some("|".to_owned()),
        has_no_remarks: true,
        ..ReadOptions::default()
    };
    let grammar = notation::read(&Source::new("sheet", text), &options, limits).grammar;
    grammar.filter(|grammar| grammar.size() <= limits.get(Limit::ExerciseSize))
}

pub(super) fn is_numbered_from_zero(text: &str) -> bool {
    text.lines().any(|line| {
        let line = line.trim_start().trim_start_matches('(');
        line.starts_with("0.") || line.starts_with("0)")
    })
}

/// Writes ε as `eps` where it can, so that saving the sheet in any encoding keeps the question.
pub(super) fn print_grammar(grammar: &Grammar, layout: Layout) -> String {
    let printed = notation::print(grammar, layout);
    let plain = printed.replace(" ε\n", " eps\n").replace(" ε |", " eps |");
    let reads_back =
        read_grammar(&plain, &Limits::default()).is_some_and(|read| read.is_written_like(grammar));
    if reads_back { plain } else { printed }
}
