//! What a table is built for.

use crate::base::limits::{Exceeded, Limit, Limits};

/// Data lists every conflict, while a document explains a few groups of them. Each takes a search,
/// so a front end that knows its format asks for only one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TableUse {
    Any,
    Data,
    Document,
}

impl TableUse {
    pub(super) fn lists_conflicts(self) -> bool {
        self != TableUse::Document
    }

    pub(super) fn groups_conflicts(self) -> bool {
        self != TableUse::Data
    }

    pub(super) fn check_size(self, cells: usize, limits: &Limits) -> Result<(), Exceeded> {
        // Data leaves out the empty cells, which are most of a large table.
        let share = if self == TableUse::Document { 1 } else { 8 };
        limits.check(Limit::TableCells, cells / share)
    }
}
