//! The part of a report that needs no input.

use super::automaton::{LrAutomaton, check_drawable};
use super::grammar::Grammar;
use super::ll_table::{LlCounts, LlEntries};
use super::lr_table::{LrCounts, LrEntries};
use super::sets::FirstFollow;
use super::table_use::TableUse;
use crate::analysis::{Sets, Usefulness};
use crate::base::diagnostic::Diagnostic;
use crate::base::limits::{Exceeded, Limit};
use crate::base::observer::{Observer, Recording};
use crate::grammar::Grammar as Model;
use crate::ll::LlTable;
use crate::lr::{LrMethod, LrTable};
use crate::words::lr::augmentation_note;
use std::sync::Arc;

/// A grammar, its sets, its tables and its automaton. A part that passes a limit is left out alone.
#[derive(Clone, Debug)]
pub(crate) struct SetsAndTables {
    pub model: Arc<Model>,
    pub listing: Result<Listing, Exceeded>,
    pub sets: Result<FirstFollow, Exceeded>,
    pub ll: Counted<LlCounts, LlEntries>,
    pub lr_method: LrMethod,
    pub lr: Result<Counted<LrCounts, LrEntries>, Exceeded>,
    pub automaton: Result<LrAutomaton, Exceeded>,
    pub diagnostics: Vec<Diagnostic>,
}

/// What is said below the productions.
#[derive(Clone, Debug)]
pub(crate) struct Listing {
    pub warnings: Vec<Diagnostic>,
    pub warnings_left_out: usize,
}

/// A table's counts are known even if it is too large to show.
#[derive(Clone, Debug)]
pub(crate) struct Counted<Counts, Entries> {
    pub counts: Counts,
    pub entries: Result<Entries, Exceeded>,
}

impl Grammar {
    /// `progress` hears of the search for ambiguities.
    pub(crate) fn sets_and_tables(
        &self,
        lr_method: LrMethod,
        progress: &mut impl Observer<usize>,
    ) -> SetsAndTables {
        let model = &*self.model;
        let limits = &self.limits;
        let mut diagnostics = self.notes();
        diagnostics.extend(augmentation_note(model));

        let mut recording = Recording::new(limits.get(Limit::TraceSteps));
        let sets = Sets::observed(model, &mut recording);
        let ll_table = LlTable::new(model, &sets);
        let ll = Counted {
            counts: LlCounts::of(&ll_table),
            entries: self.ll_entries(&ll_table, TableUse::Document),
        };
        let lr_table = LrTable::new(model, &sets, lr_method, limits);
        let lr_table = lr_table.as_ref().map_err(|&exceeded| exceeded);
        let lr = lr_table.map(|table| Counted {
            counts: LrCounts::of(table),
            entries: self.lr_entries(table, TableUse::Document, progress),
        });
        let automaton = lr_table.and_then(|table| {
            check_drawable(table, limits)?;
            self.automaton_of(table)
        });
        SetsAndTables {
            model: self.model.clone(),
            listing: self.listing(),
            sets: self.list_sets(sets.clone(), recording, true),
            ll,
            lr_method,
            lr,
            automaton,
            diagnostics,
        }
    }

    fn listing(&self) -> Result<Listing, Exceeded> {
        self.limits.check(Limit::TableCells, self.model.size())?;
        let mut warnings = Usefulness::new(&self.model).warnings(&self.model);
        let found = warnings.len();
        warnings.truncate(self.limits.get(Limit::Explained));
        Ok(Listing {
            warnings_left_out: found - warnings.len(),
            warnings,
        })
    }
}
