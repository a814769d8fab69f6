//! A grammar as a sheet holds it. Marking goes by this text alone, so it shows the conventions too.

use crate::diagnostic::Source;
use crate::grammar::{Conventions, Grammar};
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
    let printed = if layout == Layout::Numbered || grammar.conventions().has_written_marker {
        numbered(grammar)
    } else {
        notation::print(grammar, layout)
    };
    let plain = printed.replace(" ε\n", " eps\n").replace(" ε |", " eps |");
    let reads_back =
        read_grammar(&plain, &Limits::default()).is_some_and(|read| read.is_written_like(grammar));
    if reads_back { plain } else { printed }
}

/// One production a line, with its number and its end marker.
fn numbered(grammar: &Grammar) -> String {
    let bare = grammar.clone().with_conventions(Conventions::default());
    let printed = notation::print(&bare, Layout::Numbered);
    let mut lines: Vec<String> = printed.lines().map(String::from).collect();
    let declarations = lines.len() - grammar.productions().len();
    for (line, id) in lines[declarations..]
        .iter_mut()
        .zip(grammar.production_ids())
    {
        let digits = line.find('.').unwrap_or(0);
        line.replace_range(..digits, &format!("{:>digits$}", grammar.number(id)));
        if grammar.ends_in_marker(id) {
            *line = format!("{} $", line.strip_suffix(" ε").unwrap_or(line));
        }
    }
    lines.join("\n") + "\n"
}
