//! A grammar as a sheet holds it. Marking goes by this text alone, so it shows the conventions too.

use crate::diagnostic::Source;
use crate::grammar::Grammar;
use crate::limits::{Limit, Limits};
use crate::notation::{self, Layout, ReadOptions};

pub(super) fn read_grammar(text: &str, limits: &Limits) -> Option<Grammar> {
    let grammar =
        notation::read(&Source::new("sheet", text), &ReadOptions::default(), limits).grammar;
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
