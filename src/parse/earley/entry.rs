//! What the chart holds.

use crate::grammar::Nonterminal;
use crate::lr::Item;
use crate::parse::forest::NodeId;

/// An Earley item: a dotted production, and the set in which it was predicted.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub item: Item,
    pub origin: u32,
    /// The trees of the symbols before the dot.
    pub node: NodeId,
}

/// A nonterminal that derives the tokens from set `origin` to the current set.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Match {
    pub nonterminal: Nonterminal,
    pub origin: u32,
}

/// An entry with its dot before a nonterminal.
#[derive(Clone, Copy)]
pub(super) struct Waiter {
    pub wanted: Nonterminal,
    pub entry: Entry,
}

/// Up to so many waiters, looking at each is quicker than a binary search.
const FEW: usize = 8;

/// Prepares the waiters of one set for [`narrow`].
#[inline]
pub(super) fn arrange(waiters: &mut [Waiter]) {
    if waiters.len() > FEW {
        waiters.sort_by_key(|waiter| waiter.wanted);
    }
}

/// A stretch of arranged waiters that has all who want `wanted`, and few others.
#[inline]
pub(super) fn narrow(waiters: &[Waiter], wanted: Nonterminal) -> &[Waiter] {
    if waiters.len() <= FEW {
        return waiters;
    }
    let rest = &waiters[waiters.partition_point(|waiter| waiter.wanted < wanted)..];
    let same = rest.iter().take_while(|waiter| waiter.wanted == wanted);
    &rest[..same.count()]
}
