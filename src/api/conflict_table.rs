//! The conflicts of a table without the table, by cause.

use super::grammar::Grammar;
use super::ll_conflict::{LlConflict, ll_conflicts};
use super::ll_table::LlCounts;
use super::lr_conflict::{LrConflict, lr_conflicts};
use super::lr_table::LrCounts;
use super::table_use::TableUse;
use crate::base::limits::Limit;
use crate::base::observer::Observer;
use crate::grammar::{Grammar as Model, Terminal};
use crate::language::{ConflictCauses, ConflictedCell};
use crate::ll::{Explainer, Group, LlTable};
use crate::lr::{LrTable, State};
use schemars::JsonSchema;
use serde::Serialize;
use std::sync::Arc;

/// The conflicts of an LL(1) table.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct LlConflicts {
    /// The table's summary.
    #[serde(flatten)]
    pub counts: LlCounts,
    /// The cells that hold several productions, row by row.
    pub conflicts: Vec<LlConflict>,
    #[serde(skip)]
    pub(crate) model: Arc<Model>,
    #[serde(skip)]
    pub(crate) groups: Vec<Group>,
}

/// The conflicts of an LR table that precedence leaves.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct LrConflicts {
    /// The table's summary.
    #[serde(flatten)]
    pub counts: LrCounts,
    /// The conflicts by cause.
    pub groups: Vec<LrConflictGroup>,
    /// The cells that hold several actions, row by row.
    pub conflicts: Vec<LrConflict>,
    #[serde(skip)]
    pub(crate) model: Arc<Model>,
    #[serde(skip)]
    pub(crate) causes: ConflictCauses,
}

/// Conflicts that have the same reductions, or that lack the same precedence declarations.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct LrConflictGroup {
    /// The operators that have no precedence, if that is the cause.
    pub without_precedence: Vec<String>,
    /// One of the conflicts, explained.
    pub first: LrConflict,
    /// The cells of all of them.
    pub cells: Vec<LrCell>,
}

/// A place in the ACTION table.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct LrCell {
    /// Its row.
    pub state: State,
    /// Its column.
    pub terminal: String,
}

impl Grammar {
    pub(super) fn ll_conflicts_alone(&self, table: &LlTable<'_>, usage: TableUse) -> LlConflicts {
        let limits = &self.limits;
        let mut result = LlConflicts {
            counts: LlCounts::of(table),
            conflicts: Vec::new(),
            model: self.model.clone(),
            groups: Vec::new(),
        };
        if usage.lists_conflicts() {
            result.conflicts = ll_conflicts(table, limits);
        }
        if usage.groups_conflicts() {
            result.groups = Explainer::new(table, limits).groups(limits.get(Limit::TraceSteps));
        }
        result
    }

    pub(super) fn lr_conflicts_alone(
        &self,
        table: &LrTable<'_>,
        usage: TableUse,
        progress: &mut impl Observer<usize>,
    ) -> LrConflicts {
        let limits = &self.limits;
        let causes = ConflictCauses::find(table, limits, progress);
        let mut groups = Vec::new();
        if let Some(operators) = &causes.operators {
            let contests = operators.unranked.contests.iter();
            let cells = contests.map(|contest| (contest.state, contest.terminal));
            groups.push(LrConflictGroup {
                without_precedence: operators.unranked.names.clone(),
                ..LrConflictGroup::of(table, &operators.first, cells)
            });
        }
        for first in &causes.others {
            groups.push(LrConflictGroup::of(table, first, first.cells()));
        }
        let mut conflicts = Vec::new();
        if usage.lists_conflicts() {
            conflicts = lr_conflicts(table, limits, progress);
        }
        LrConflicts {
            counts: LrCounts::of(table),
            groups,
            conflicts,
            model: self.model.clone(),
            causes,
        }
    }
}

impl LrConflictGroup {
    fn of(
        table: &LrTable<'_>,
        first: &ConflictedCell,
        cells: impl Iterator<Item = (State, Terminal)>,
    ) -> LrConflictGroup {
        let model = table.grammar();
        let cells = cells.map(|(state, terminal)| LrCell {
            state,
            terminal: model.name(terminal).to_owned(),
        });
        LrConflictGroup {
            without_precedence: Vec::new(),
            first: LrConflict::of(model, table.method, first.clone()),
            cells: cells.collect(),
        }
    }
}
