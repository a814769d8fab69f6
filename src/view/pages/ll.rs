//! The LL(1) table and its conflicts.

use super::{by_name, names, numbers};
use crate::grammar::ProductionId;
use crate::limits::{Limit, Limits};
use crate::ll::{Explainer, LlTable};
use crate::view::{Document, Table};
use crate::words::{count, join};
use serde_json::{Value, json};

pub(crate) fn matrix(table: &LlTable<'_>) -> Table {
    // Longer right sides would leave room for only two or three columns in a block.
    const LONGEST_SIDE: usize = 24;
    let grammar = table.grammar;
    let entry = |id: ProductionId| match grammar.show_all(grammar.rhs(id)) {
        side if side.chars().count() <= LONGEST_SIDE => format!("{}: {side}", grammar.number(id)),
        _ => grammar.number(id).to_string(),
    };
    let header = std::iter::once(String::new())
        .chain(grammar.lookaheads().map(|t| grammar.show(t).into_owned()));
    let rows = grammar.nonterminals().map(|nonterminal| {
        let mut row = vec![String::new(); grammar.lookaheads().len() + 1];
        row[0] = grammar.show(nonterminal).into_owned();
        for (terminal, productions) in table.row(nonterminal) {
            let mark = if productions.len() > 1 {
                format!("{} ", Table::CONFLICT)
            } else {
                String::new()
            };
            row[terminal.index() + 1] = join(
                productions.into_iter().map(|id| mark.clone() + &entry(id)),
                "\n",
            );
        }
        row
    });
    Table::matrix(header.collect(), rows.collect())
}

pub(crate) fn verdict(table: &LlTable<'_>) -> String {
    match table.conflicts.len() {
        0 => "The grammar is LL(1): no cell holds two productions.".to_owned(),
        conflicts => format!(
            "The grammar is not LL(1): its table has {}.",
            count(conflicts, "conflict")
        ),
    }
}

pub(crate) fn document(table: &LlTable<'_>, limits: &Limits) -> Document {
    let grammar = table.grammar;
    let mut document = Document::default();
    document.heading("Predict sets");
    let rows = grammar.production_ids().map(|id| {
        [
            grammar.number(id).to_string(),
            grammar.show_production(id),
            grammar.show_set(table.predict(id)),
        ]
    });
    document.table(Table::new(["No.", "Production", "Chosen on"], rows).aside());
    document.heading(format!(
        "LL(1) table: the production to use{}",
        if table.is_ll1() {
            ""
        } else {
            " (!! marks a conflict)"
        }
    ));
    document.table(matrix(table));
    document.paragraph(verdict(table));
    add_conflicts(&mut document, table, limits);
    document
}

pub(crate) fn add_conflicts(document: &mut Document, table: &LlTable<'_>, limits: &Limits) {
    let grammar = table.grammar;
    let mut explainer = Explainer::new(table, limits);
    let explained = limits.get(Limit::Explained).min(table.conflicts.len());
    let mut last_cure = None;
    for &cell in &table.conflicts[..explained] {
        let conflict = explainer.explain(cell);
        document.heading(format!(
            "{} conflict in {}",
            conflict.kind,
            table.show_cell(cell.0, cell.1)
        ));
        let cure = if last_cure.replace(conflict.cure()) == Some(conflict.cure()) {
            "as above"
        } else {
            conflict.cure()
        };
        document.fields([
            (
                "between",
                join(
                    conflict
                        .productions
                        .iter()
                        .map(|&id| grammar.show_numbered(id)),
                    "\n",
                ),
            ),
            ("cause", conflict.explain_cause(grammar)),
            (
                "input",
                super::example(grammar, conflict.example.as_deref(), conflict.terminal),
            ),
            ("cure", cure.to_owned()),
        ]);
    }
    document.left_out(
        table.conflicts.len() - explained,
        "conflict",
        Limit::Explained,
    );
}

pub(crate) fn conflicts_json(table: &LlTable<'_>, limits: &Limits) -> Value {
    let grammar = table.grammar;
    let mut explainer = Explainer::new(table, limits);
    let conflicts = table.conflicts.iter().map(|&cell| {
        let conflict = explainer.explain(cell);
        json!({
            "nonterminal": grammar.name(conflict.nonterminal),
            "terminal": grammar.name(conflict.terminal),
            "kind": conflict.kind,
            "productions": numbers(grammar, conflict.productions.iter().copied()),
            "example": conflict.example.as_ref().map(|example| names(grammar, example.iter().copied())),
            "cause": conflict.explain_cause(grammar),
            "cure": conflict.cure(),
        })
    });
    conflicts.collect()
}

pub(crate) fn json(table: &LlTable<'_>, limits: &Limits) -> Value {
    let grammar = table.grammar;
    let row = |n| {
        by_name(
            grammar,
            table
                .row(n)
                .into_iter()
                .map(|(terminal, productions)| (terminal, numbers(grammar, productions))),
        )
    };
    json!({
        "method": "ll1",
        "predict": grammar.production_ids().map(|id| names(grammar, table.predict(id).iter())).collect::<Value>(),
        "table": by_name(grammar, grammar.nonterminals().map(|n| (n, row(n)))),
        "conflicts": conflicts_json(table, limits),
    })
}
