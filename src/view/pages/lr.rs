//! An LR table.

use super::{by_name, lr_conflicts, names, value_name};
use crate::base::limits::Limits;
use crate::base::text::join;
use crate::grammar::{Grammar, Nonterminal, Terminal};
use crate::language::LrConflict;
use crate::lr::{Action, LrTable, added_rule};
use crate::view::{Document, Table};
use crate::words::count;
use serde_json::{Value, json};

/// `s4`, `r2` or `acc`.
pub(crate) fn code(grammar: &Grammar, action: Action) -> String {
    match action {
        Action::Accept => "acc".to_owned(),
        Action::Shift(state) => format!("s{state}"),
        Action::Reduce(production) => format!("r{}", grammar.number(production)),
    }
}

pub(crate) fn verdict(table: &LrTable<'_>) -> String {
    let (title, states) = (
        table.method.title(),
        count(table.automaton.states().len(), "state"),
    );
    let settled = count(table.settled.len(), "conflict");
    match (table.conflicts.is_empty(), table.settled.is_empty()) {
        (true, true) => format!("The grammar is {title}: {states}, no conflict."),
        (true, false) => format!(
            "The {title} table has {states}, and no conflict once precedence has settled {settled}. The productions alone are not {title}."
        ),
        (false, is_unaided) => {
            let after = if is_unaided {
                String::new()
            } else {
                format!(", after precedence has settled {}", table.settled.len())
            };
            format!(
                "The grammar is not {title}: {states}, {} shift/reduce and {} reduce/reduce conflicts{after}.",
                table.shift_reduce, table.reduce_reduce
            )
        }
    }
}

pub(crate) fn summary_json(table: &LrTable<'_>) -> Value {
    json!({ "method": value_name(table.method), "states": table.automaton.states().len(), "shift_reduce": table.shift_reduce, "reduce_reduce": table.reduce_reduce })
}

/// The start symbol of a grammar that is augmented already is never reduced to, and has no column.
fn without_column(table: &LrTable<'_>) -> Option<Nonterminal> {
    let own_start = table.automaton.items.own_start;
    own_start.map(|_| table.grammar().start())
}

/// Where a nonterminal stands in `matrix`.
pub(crate) fn goto_column(table: &LrTable<'_>, nonterminal: Nonterminal) -> usize {
    let skipped = without_column(table).is_some_and(|start| start < nonterminal);
    1 + table.grammar().lookaheads().len() + nonterminal.index() - usize::from(skipped)
}

/// ACTION and then GOTO, side by side as in the textbook.
pub(crate) fn matrix(table: &LrTable<'_>) -> Table {
    let grammar = table.grammar();
    let mut header = vec!["State".to_owned()];
    header.extend(grammar.lookaheads().map(|t| grammar.show(t).into_owned()));
    for nonterminal in grammar.nonterminals() {
        if Some(nonterminal) != without_column(table) {
            header.push(grammar.show(nonterminal).into_owned());
        }
    }
    let mut rows = Vec::new();
    for state in table.automaton.states() {
        let mut row = vec![String::new(); header.len()];
        row[0] = state.to_string();
        for cell in table.actions(state).chunk_by(|a, b| a.0 == b.0) {
            let codes = join(cell.iter().map(|entry| code(grammar, entry.1)), "/");
            row[1 + cell[0].0.index()] = match cell.len() {
                1 => codes,
                _ => format!("{} {codes}", Table::CONFLICT),
            };
        }
        for (nonterminal, target) in table.automaton.gotos(state) {
            row[goto_column(table, nonterminal)] = target.to_string();
        }
        rows.push(row);
    }
    Table::matrix(header, rows)
}

/// The number of the added `S' -> S`. It has none if the grammar's own productions begin at 0.
pub(super) fn added_number(grammar: &Grammar) -> Option<usize> {
    grammar.conventions().first_number.checked_sub(1)
}

/// The productions of the augmented grammar.
fn productions(table: &LrTable<'_>) -> Table {
    let grammar = table.grammar();
    let mut rows = Vec::new();
    if table.automaton.items.own_start.is_none() {
        let number = added_number(grammar).map_or(String::new(), |number| number.to_string());
        rows.push([number, format!("{} (added)", added_rule(grammar))]);
    }
    for id in grammar.production_ids() {
        rows.push([grammar.number(id).to_string(), grammar.show_with_marker(id)]);
    }
    Table::new(["No.", "Production"], rows).aside()
}

pub(crate) fn document(table: &LrTable<'_>, conflicts: &[LrConflict], limits: &Limits) -> Document {
    let mut document = Document::default();
    document.heading("Productions");
    document.table(productions(table));
    document.heading(format!(
        "{} table: ACTION for terminals, GOTO for nonterminals",
        table.method.title()
    ));
    document.table(matrix(table));
    let mark = if table.conflicts.is_empty() {
        ""
    } else {
        "; !! marks a conflict"
    };
    document.paragraph(format!(
        "s4 is shift and go to state 4, r2 is reduce by production 2{mark}."
    ));
    lr_conflicts::add_settled(&mut document, table, limits);
    lr_conflicts::add_conflicts(&mut document, table, conflicts);
    document.conclude(verdict(table));
    document
}

pub(crate) fn json(table: &LrTable<'_>, conflicts: &[LrConflict]) -> Value {
    let (grammar, automaton) = (table.grammar(), &table.automaton);
    let codes = |cell: &[(Terminal, Action)]| {
        (
            cell[0].0,
            cell.iter()
                .map(|entry| code(grammar, entry.1))
                .collect::<Value>(),
        )
    };
    let conflict_json = |conflict: &LrConflict| {
        let mut json = json!({
            "state": conflict.state,
            "terminal": grammar.name(conflict.terminal),
            "kind": conflict.kind(),
            "actions": conflict.actions.iter().map(|&action| code(grammar, action)).collect::<Value>(),
            "example": conflict.example.as_ref().map(|example| names(grammar, example.iter().copied())),
        });
        super::merge(&mut json, lr_conflicts::cause_json(table, conflict));
        json
    };
    let settled = table.settled.iter();
    let settled = settled.map(|&settled| lr_conflicts::settled_json(grammar, settled));
    let mut json = summary_json(table);
    json["action"] = automaton
        .states()
        .map(|state| {
            by_name(
                grammar,
                table.actions(state).chunk_by(|a, b| a.0 == b.0).map(codes),
            )
        })
        .collect();
    json["goto"] = automaton
        .states()
        .map(|state| {
            by_name(
                grammar,
                automaton
                    .gotos(state)
                    .map(|(n, target)| (n, target.index().into())),
            )
        })
        .collect();
    json["conflicts"] = conflicts.iter().map(conflict_json).collect();
    json["settled"] = settled.collect();
    json
}
