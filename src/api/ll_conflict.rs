//! A conflict of an LL(1) table, as `table` and `transform` report it.

use super::show::{names, numbers};
use crate::base::limits::{Limit, Limits};
use crate::ll::{Explainer, LlConflictKind, LlTable};
use schemars::JsonSchema;
use serde::Serialize;

/// A cell of an LL(1) table that holds several productions.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct LlConflict {
    /// The cell's row.
    pub nonterminal: String,
    /// The cell's column.
    pub terminal: String,
    /// Which sets overlap.
    pub kind: LlConflictKind,
    /// The numbers of the productions in the cell.
    pub productions: Vec<usize>,
    /// A shortest input that brings the parser to the cell, if one has a printable length. Its last
    /// terminal is the lookahead, unless that is the end marker.
    pub example: Option<Vec<String>>,
    /// What in the grammar causes it, in English.
    pub cause: String,
    /// The usual remedy, in English.
    pub cure: &'static str,
}

/// Every conflict of a table, row by row.
pub(crate) fn ll_conflicts(table: &LlTable<'_>, limits: &Limits) -> Vec<LlConflict> {
    let model = table.grammar;
    let mut explainer = Explainer::new(table, limits);
    let mut conflicts = Vec::new();
    for &cell in table.conflicts.iter().take(limits.get(Limit::TableCells)) {
        let conflict = explainer.explain(cell);
        conflicts.push(LlConflict {
            nonterminal: model.name(conflict.nonterminal).to_owned(),
            terminal: model.name(conflict.terminal).to_owned(),
            kind: conflict.kind,
            cause: conflict.explain_cause(model),
            cure: conflict.cure(),
            productions: numbers(model, conflict.productions),
            example: conflict.example.map(|example| names(model, example)),
        });
    }
    conflicts
}
