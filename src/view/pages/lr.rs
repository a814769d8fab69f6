//! An LR table.

use super::lr_conflicts;
use crate::api::{LrCounts, LrEntries, LrTableAction};
use crate::base::text::join;
use crate::grammar::{Grammar, Nonterminal};
use crate::lr::{State, added_number, added_rule, own_start_rule};
use crate::view::{Document, Table};
use crate::words::count;
use indexmap::IndexMap;

pub(crate) fn verdict(counts: LrCounts) -> String {
    let title = counts.method.title();
    let states = count(counts.states, "state");
    match (counts.conflicted_cells, counts.settled) {
        (0, 0) => format!("The grammar is {title}: {states}, no conflict."),
        (0, settled) => format!(
            "The {title} table has {states}, and no conflict once precedence has settled {}. \
             The productions alone are not {title}.",
            count(settled, "conflict")
        ),
        (_, settled) => {
            let after = match settled {
                0 => String::new(),
                _ => format!(", after precedence has settled {settled}"),
            };
            format!(
                "The grammar is not {title}: {states}, {} shift/reduce and {} reduce/reduce \
                 conflicts{after}.",
                counts.shift_reduce, counts.reduce_reduce
            )
        }
    }
}

/// The start symbol of a grammar that is augmented already is never reduced to, and has no column.
fn without_column(grammar: &Grammar) -> Option<Nonterminal> {
    own_start_rule(grammar).map(|_| grammar.start())
}

/// Where a nonterminal stands in `grid`.
pub(crate) fn goto_column(grammar: &Grammar, nonterminal: Nonterminal) -> usize {
    let skipped = without_column(grammar).is_some_and(|start| start < nonterminal);
    1 + grammar.lookaheads().len() + nonterminal.index() - usize::from(skipped)
}

/// ACTION and then GOTO, side by side as in the textbook.
pub(crate) fn grid(
    grammar: &Grammar,
    action: &[IndexMap<String, Vec<LrTableAction>>],
    goto: &[IndexMap<String, State>],
) -> Table {
    let skipped = without_column(grammar);
    let nonterminals = grammar.nonterminals().filter(|&n| Some(n) != skipped);
    let mut header = vec!["State".to_owned()];
    header.extend(grammar.lookaheads().map(|t| grammar.show(t).into_owned()));
    header.extend(nonterminals.clone().map(|n| grammar.show(n).into_owned()));
    let mut rows = Vec::new();
    for (state, (actions, gotos)) in action.iter().zip(goto).enumerate() {
        let mut row = vec![state.to_string()];
        for terminal in grammar.lookaheads() {
            row.push(
                match actions.get(grammar.name(terminal)).map(Vec::as_slice) {
                    None => String::new(),
                    Some([only]) => only.to_string(),
                    Some(several) => format!("{} {}", Table::CONFLICT, join(several, "/")),
                },
            );
        }
        for nonterminal in nonterminals.clone() {
            let target = gotos.get(grammar.name(nonterminal));
            row.push(target.map(State::to_string).unwrap_or_default());
        }
        rows.push(row);
    }
    Table::matrix(header, rows)
}

/// The productions of the augmented grammar.
fn productions(grammar: &Grammar) -> Table {
    let mut rows = Vec::new();
    if own_start_rule(grammar).is_none() {
        let number = added_number(grammar).map_or(String::new(), |number| number.to_string());
        rows.push([number, format!("{} (added)", added_rule(grammar))]);
    }
    for id in grammar.production_ids() {
        rows.push([grammar.number(id).to_string(), grammar.show_with_marker(id)]);
    }
    Table::new(["No.", "Production"], rows).aside()
}

pub(crate) fn document(table: &LrEntries) -> Document {
    let mut document = Document::default();
    document.heading("Productions");
    document.table(productions(&table.model));
    document.heading(format!(
        "{} table: ACTION for terminals, GOTO for nonterminals",
        table.counts.method.title()
    ));
    document.table(grid(&table.model, &table.action, &table.goto));
    let mark = if table.counts.conflicted_cells == 0 {
        ""
    } else {
        "; !! marks a conflict"
    };
    document.paragraph(format!(
        "s4 is shift and go to state 4, r2 is reduce by production 2{mark}."
    ));
    lr_conflicts::add_settled(&mut document, table);
    lr_conflicts::add_conflicts(&mut document, table);
    document.conclude(verdict(table.counts));
    document
}
