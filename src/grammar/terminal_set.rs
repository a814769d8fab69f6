use super::Terminal;
use fixedbitset::FixedBitSet;

/// A set of one grammar's terminals, the end marker included. It iterates in the grammar's order.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct TerminalSet(FixedBitSet);

impl TerminalSet {
    pub(super) fn new(capacity: usize) -> TerminalSet {
        TerminalSet(FixedBitSet::with_capacity(capacity))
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
