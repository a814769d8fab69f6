//! Finds what the current set already has.

use super::position_map::PositionMap;
use crate::parse::forest::NodeId;

#[derive(Clone, Copy, Default)]
struct Slot {
    /// The slot is free unless this is the index's own.
    generation: u32,
    origin: u32,
    node: NodeId,
}

/// A map from the number of an item or nonterminal, with an origin, to its node. Most have only
/// one origin in a set, and need no search.
pub(super) struct SetIndex {
    generation: u32,
    first: Vec<Slot>,
    others: PositionMap<u32, NodeId>,
}

impl SetIndex {
    pub(super) fn new(numbers: usize) -> SetIndex {
        SetIndex {
            generation: 1,
            first: vec![Slot::default(); numbers],
            others: PositionMap::new(),
        }
    }

    #[inline]
    pub(super) fn clear(&mut self) {
        self.generation += 1;
        self.others.clear();
    }

    #[inline]
    pub(super) fn get(&self, number: usize, origin: u32) -> Option<NodeId> {
        let slot = self.first[number];
        if slot.generation != self.generation {
            None
        } else if slot.origin == origin {
            Some(slot.node)
        } else {
            self.others.get(origin, number as u32).copied()
        }
    }

    /// The key must be new.
    #[inline]
    pub(super) fn insert(&mut self, number: usize, origin: u32, node: NodeId) {
        let generation = self.generation;
        let slot = &mut self.first[number];
        if slot.generation == generation {
            self.others.insert(origin, number as u32, node);
        } else {
            *slot = Slot {
                generation,
                origin,
                node,
            };
        }
    }
}
