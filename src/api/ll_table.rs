//! An LL(1) table as a result.

use super::grammar::Grammar;
use super::ll_conflict::{LlConflict, ll_conflicts};
use super::show::{names, numbers};
use super::table_use::TableUse;
use crate::base::limits::{Exceeded, Limit};
use crate::grammar::{Grammar as Model, TerminalSet};
use crate::ll::{Explainer, Group, LlTable};
use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::Serialize;
use std::sync::Arc;

/// The summary of an LL(1) table.
#[derive(Clone, Copy, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct LlCounts {
    /// The number of cells that hold several productions.
    pub conflict_count: usize,
}

impl LlCounts {
    pub(super) fn of(table: &LlTable<'_>) -> LlCounts {
        LlCounts {
            conflict_count: table.conflicts.len(),
        }
    }
}

/// An LL(1) table.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct LlEntries {
    /// For each production in order, the lookaheads on which it is chosen.
    pub predict: Vec<Vec<String>>,
    /// The numbers of the productions, by nonterminal and lookahead. Empty cells are left out.
    pub table: IndexMap<String, IndexMap<String, Vec<usize>>>,
    /// The cells that hold several productions, row by row.
    pub conflicts: Vec<LlConflict>,
    #[serde(skip)]
    pub(crate) model: Arc<Model>,
    #[serde(skip)]
    pub(crate) counts: LlCounts,
    #[serde(skip)]
    pub(crate) predict_sets: Vec<TerminalSet>,
    #[serde(skip)]
    pub(crate) groups: Vec<Group>,
}

impl Grammar {
    pub(super) fn ll_entries(
        &self,
        table: &LlTable<'_>,
        usage: TableUse,
    ) -> Result<LlEntries, Exceeded> {
        let model = table.grammar;
        let limits = &self.limits;
        usage.check_size(table.cell_count(), limits)?;
        let mut rows = IndexMap::new();
        for nonterminal in model.nonterminals() {
            let mut row = IndexMap::new();
            for (terminal, productions) in table.row(nonterminal) {
                row.insert(model.name(terminal).to_owned(), numbers(model, productions));
            }
            rows.insert(model.name(nonterminal).to_owned(), row);
        }
        let mut entries = LlEntries {
            predict: table
                .predict
                .iter()
                .map(|set| names(model, set.iter()))
                .collect(),
            table: rows,
            conflicts: Vec::new(),
            model: self.model.clone(),
            counts: LlCounts::of(table),
            predict_sets: table.predict.clone(),
            groups: Vec::new(),
        };
        if usage.lists_conflicts() {
            entries.conflicts = ll_conflicts(table, limits);
        }
        if usage.groups_conflicts() {
            entries.groups = Explainer::new(table, limits).groups(limits.get(Limit::Explained));
        }
        Ok(entries)
    }
}
