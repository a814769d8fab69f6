//! An LR table as a result.

use super::grammar::Grammar;
use super::lr_action::LrTableAction;
use super::lr_conflict::{LrConflict, SettledConflict, lr_conflicts};
use super::table_use::TableUse;
use crate::base::limits::{Exceeded, Limit};
use crate::base::observer::Observer;
use crate::grammar::Grammar as Model;
use crate::language::{ConflictedCell, explain_conflicts};
use crate::lr::{LrMethod, LrTable, Settled, State};
use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::Serialize;
use std::sync::Arc;

/// The summary of an LR table. Conflicts are counted as bison counts them, after precedence.
#[derive(Clone, Copy, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct LrCounts {
    /// The number of states.
    pub states: usize,
    /// One for each cell that has both a shift and a reduction.
    pub shift_reduce: usize,
    /// One for each reduction in a cell beyond the first.
    pub reduce_reduce: usize,
    #[serde(skip)]
    pub(crate) method: LrMethod,
    #[serde(skip)]
    pub(crate) conflicted_cells: usize,
    #[serde(skip)]
    pub(crate) settled: usize,
}

impl LrCounts {
    pub(super) fn of(table: &LrTable<'_>) -> LrCounts {
        LrCounts {
            states: table.automaton.states().len(),
            shift_reduce: table.shift_reduce,
            reduce_reduce: table.reduce_reduce,
            method: table.method,
            conflicted_cells: table.conflicts.len(),
            settled: table.settled.len(),
        }
    }
}

/// An LR table.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct LrEntries {
    /// Its summary.
    #[serde(flatten)]
    pub counts: LrCounts,
    /// For each state, its actions by lookahead. Empty cells are left out.
    pub action: Vec<IndexMap<String, Vec<LrTableAction>>>,
    /// For each state, the next state by nonterminal. Empty cells are left out.
    pub goto: Vec<IndexMap<String, State>>,
    /// The cells that hold several actions, row by row.
    pub conflicts: Vec<LrConflict>,
    /// The conflicts that precedence declarations have settled.
    pub settled: Vec<SettledConflict>,
    #[serde(skip)]
    pub(crate) model: Arc<Model>,
    #[serde(skip)]
    pub(crate) groups: Vec<ConflictedCell>,
    #[serde(skip)]
    pub(crate) first_settled: Vec<Settled>,
}

impl Grammar {
    pub(super) fn lr_entries(
        &self,
        table: &LrTable<'_>,
        usage: TableUse,
        progress: &mut impl Observer<usize>,
    ) -> Result<LrEntries, Exceeded> {
        let model = table.grammar();
        let limits = &self.limits;
        usage.check_size(table.cell_count(), limits)?;
        let mut entries = LrEntries {
            counts: LrCounts::of(table),
            action: action_rows(table),
            goto: goto_rows(table),
            conflicts: Vec::new(),
            settled: Vec::new(),
            model: self.model.clone(),
            groups: Vec::new(),
            first_settled: Vec::new(),
        };
        if usage.lists_conflicts() {
            entries.conflicts = lr_conflicts(table, limits, progress);
            for &settled in &table.settled {
                entries.settled.push(SettledConflict::of(model, settled));
            }
        }
        if usage.groups_conflicts() {
            entries.groups =
                explain_conflicts(table, limits.get(Limit::Explained), limits, progress);
            let shown = table.settled.iter().take(limits.get(Limit::TraceSteps));
            entries.first_settled = shown.copied().collect();
        }
        Ok(entries)
    }
}

pub(crate) fn action_rows(table: &LrTable<'_>) -> Vec<IndexMap<String, Vec<LrTableAction>>> {
    let model = table.grammar();
    let mut rows = Vec::new();
    for state in table.automaton.states() {
        let mut row: IndexMap<String, Vec<LrTableAction>> = IndexMap::new();
        for (terminal, action) in table.actions(state) {
            let cell = row.entry(model.name(terminal).to_owned()).or_default();
            cell.push(LrTableAction::of(model, action));
        }
        rows.push(row);
    }
    rows
}

pub(crate) fn goto_rows(table: &LrTable<'_>) -> Vec<IndexMap<String, State>> {
    let model = table.grammar();
    let row = |state| {
        let gotos = table.automaton.gotos(state);
        gotos
            .map(|(nonterminal, target)| (model.name(nonterminal).to_owned(), target))
            .collect()
    };
    table.automaton.states().map(row).collect()
}
