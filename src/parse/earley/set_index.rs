//! Finds what the current set already has.

use crate::parse::forest::NodeId;
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Default)]
struct Slot {
    /// The slot is free unless this is the index's own.
    generation: u32,
    origin: u32,
    node: NodeId,
}

/// A map from the number of an item or nonterminal, with an origin, to its node. Most have only
/// one origin in a set, and need no hashing.
pub(super) struct SetIndex {
    generation: u32,
    first: Vec<Slot>,
    others: FxHashMap<(u32, u32), NodeId>,
}

impl SetIndex {
    pub(super) fn new(numbers: usize) -> SetIndex {
        SetIndex {
            generation: 1,
            first: vec![Slot::default(); numbers],
            others: FxHashMap::default(),
        }
    }

    #[inline]
    pub(super) fn clear(&mut self) {
        self.generation += 1;
        if !self.others.is_empty() {
            // Clearing takes as long as the map is large, so one huge set must not leave it so.
            let used = self.others.len();
            self.others.clear();
            self.others.shrink_to(4 * used + 256);
        }
    }

    #[inline]
    pub(super) fn get(&self, number: usize, origin: u32) -> Option<NodeId> {
        let slot = self.first[number];
        if slot.generation != self.generation {
            None
        } else if slot.origin == origin {
            Some(slot.node)
        } else {
            self.others.get(&(number as u32, origin)).copied()
        }
    }

    /// The key must be new.
    #[inline]
    pub(super) fn insert(&mut self, number: usize, origin: u32, node: NodeId) {
        let generation = self.generation;
        let slot = &mut self.first[number];
        if slot.generation == generation {
            self.others.insert((number as u32, origin), node);
        } else {
            *slot = Slot {
                generation,
                origin,
                node,
            };
        }
    }
}
