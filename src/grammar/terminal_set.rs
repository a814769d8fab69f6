//! Sets of terminals, as bits.

use super::symbol::Terminal;
use fixedbitset::FixedBitSet;

/// A set of one grammar's terminals, the end marker included. It iterates in the grammar's order.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct TerminalSet(FixedBitSet);

impl TerminalSet {
    pub(super) fn new(capacity: usize) -> TerminalSet {
        TerminalSet(FixedBitSet::with_capacity(capacity))
    }

    #[inline]
    pub(crate) fn add(&mut self, terminal: Terminal) {
        self.0.insert(terminal.index());
    }

    pub(crate) fn set(&mut self, terminal: Terminal, is_member: bool) {
        self.0.set(terminal.index(), is_member);
    }

    pub(crate) fn clear(&mut self) {
        self.0.clear();
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_clear()
    }

    pub(crate) fn intersects(&self, other: &TerminalSet) -> bool {
        !self.0.is_disjoint(&other.0)
    }

    pub(crate) fn intersection(&self, other: &TerminalSet) -> TerminalSet {
        TerminalSet(&self.0 & &other.0)
    }

    /// Returns whether the terminal is new.
    pub(crate) fn insert(&mut self, terminal: Terminal) -> bool {
        !self.0.put(terminal.index())
    }

    #[inline]
    pub(crate) fn contains(&self, terminal: Terminal) -> bool {
        self.0.contains(terminal.index())
    }

    #[inline]
    pub(crate) fn add_all(&mut self, other: &TerminalSet) {
        self.0.union_with(&other.0);
    }

    #[inline]
    pub(crate) fn is_subset(&self, other: &TerminalSet) -> bool {
        self.0.is_subset(&other.0)
    }

    pub(crate) fn len(&self) -> usize {
        self.0.count_ones(..)
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = Terminal> + '_ {
        self.0.ones().map(Terminal::new)
    }
}
