//! A shared packed forest: all trees of an input, in space that is at most cubic.
//!
//! A node is a nonterminal or the first part of a right side, over a stretch of the input. Each of
//! its packs is one way to make it. A node's first pack uses only older nodes, so following first
//! packs always ends, even where the grammar has cycles. Nodes that cover no token are shared by
//! all positions.

use super::tree::ParseTree;
use crate::grammar::{Grammar, ProductionId};
use fixedbitset::FixedBitSet;
use std::collections::VecDeque;

pub(super) type NodeId = u32;
const NONE: u32 = u32::MAX;
/// In place of a node's left part: its packs are a list, and the right part says where it starts.
const SEVERAL: u32 = u32::MAX - 1;

/// A long input has tens of millions of these, so they are small, and hold a sole pack themselves.
#[derive(Clone, Copy)]
struct Node {
    /// Set on the node for a whole right side.
    production: u32,
    /// How many tokens it covers.
    length: u32,
    parts: [NodeId; 2],
}

#[derive(Clone, Copy)]
struct StoredPack {
    parts: [NodeId; 2],
    earlier: u32,
}

/// A nonterminal is made of a whole right side. A part of a right side is made of a shorter part
/// and the symbol after it, which may be left out if it is a token.
#[derive(Clone, Copy)]
pub(super) struct Pack {
    pub left: NodeId,
    pub right: Option<NodeId>,
}

impl Pack {
    pub(super) fn parts(self) -> impl DoubleEndedIterator<Item = NodeId> {
        std::iter::once(self.left).chain(self.right)
    }
}

/// How the trees of the whole input use the nodes.
pub(super) struct Usage {
    pub is_used: FixedBitSet,
    /// Used in more than one place.
    pub is_shared: FixedBitSet,
    /// Whether there are several trees.
    pub is_ambiguous: bool,
}

#[derive(Clone, Default)]
pub(crate) struct Forest {
    nodes: Vec<Node>,
    packs: Vec<StoredPack>,
    pub(super) root: NodeId,
}

impl Forest {
    /// A node without packs stands for a token, or for the empty start of a right side.
    #[inline]
    pub(super) fn add_node(&mut self, production: Option<ProductionId>, length: u32) -> NodeId {
        self.nodes.push(Node {
            production: production.map_or(NONE, |id| id.index() as u32),
            length,
            parts: [NONE; 2],
        });
        self.nodes.len() as u32 - 1
    }

    #[inline]
    pub(super) fn add_pack(&mut self, node: NodeId, left: NodeId, right: Option<NodeId>) {
        let parts = [left, right.unwrap_or(NONE)];
        let own = &mut self.nodes[node as usize].parts;
        let mut store = |parts, earlier| {
            self.packs.push(StoredPack { parts, earlier });
            self.packs.len() as u32 - 1
        };
        *own = match *own {
            [NONE, _] => parts,
            [SEVERAL, latest] => [SEVERAL, store(parts, latest)],
            sole => {
                let first = store(sole, NONE);
                [SEVERAL, store(parts, first)]
            }
        };
    }

    pub(super) fn node_count(&self) -> usize {
        self.nodes.len()
    }

    #[inline]
    pub(super) fn length(&self, node: NodeId) -> u32 {
        self.nodes[node as usize].length
    }

    #[inline]
    pub(super) fn production(&self, node: NodeId) -> Option<ProductionId> {
        let index = self.nodes[node as usize].production;
        (index != NONE).then(|| ProductionId::new(index as usize))
    }

    /// Whether it has several packs.
    #[inline]
    pub(super) fn is_ambiguous(&self, node: NodeId) -> bool {
        self.nodes[node as usize].parts[0] == SEVERAL
    }

    /// Counting trees and choosing one go over the packs of ambiguous nodes again, in an order
    /// that waits for memory. This is what that costs, in steps of a parser.
    pub(super) fn reading_steps(&self) -> usize {
        const STEPS_FOR_A_PACK: usize = 5;
        self.packs.len().saturating_mul(STEPS_FOR_A_PACK)
    }

    /// Such a node need not be part of a tree.
    pub(super) fn has_ambiguous_node(&self) -> bool {
        !self.packs.is_empty()
    }

    /// The latest pack comes first.
    #[inline]
    pub(super) fn packs(&self, node: NodeId) -> impl Iterator<Item = Pack> + '_ {
        let stored = |index: u32| self.packs.get(index as usize).copied();
        let latest = match self.nodes[node as usize].parts {
            [NONE, _] => None,
            [SEVERAL, latest] => stored(latest),
            parts => Some(StoredPack {
                parts,
                earlier: NONE,
            }),
        };
        std::iter::successors(latest, move |later| stored(later.earlier)).map(|stored| Pack {
            left: stored.parts[0],
            right: Some(stored.parts[1]).filter(|&part| part != NONE),
        })
    }

    pub(super) fn usage(&self) -> Usage {
        let mut usage = Usage {
            is_used: FixedBitSet::with_capacity(self.nodes.len()),
            is_shared: FixedBitSet::with_capacity(self.nodes.len()),
            is_ambiguous: false,
        };
        usage.is_used.insert(self.root as usize);
        let mut pending = vec![self.root];
        while let Some(node) = pending.pop() {
            usage.is_ambiguous |= self.is_ambiguous(node);
            self.packs(node).flat_map(Pack::parts).for_each(|part| {
                if usage.is_used.put(part as usize) {
                    usage.is_shared.insert(part as usize);
                } else {
                    pending.push(part);
                }
            });
        }
        usage
    }

    /// Up to `wanted` different trees, or `None` if they have more than `max_nodes` nodes together.
    pub(crate) fn trees(
        &self,
        grammar: &Grammar,
        wanted: usize,
        mut max_nodes: usize,
    ) -> Option<Vec<ParseTree>> {
        let mut trees = Vec::new();
        // A tree is named by its first choices among packs. After those it takes first packs.
        let mut queue: VecDeque<Vec<usize>> = VecDeque::from([Vec::new()]);
        while let Some(mut choices) = queue.pop_front() {
            let (mut pending, mut derivation, mut made) = (vec![self.root], Vec::new(), 0);
            while let Some(node) = pending.pop() {
                derivation.extend(self.production(node));
                max_nodes.checked_sub(derivation.len())?;
                let mut later_packs = 0;
                if self.is_ambiguous(node) {
                    let options = self.packs(node).count();
                    if made == choices.len() {
                        let room = wanted.saturating_sub(trees.len() + 1 + queue.len());
                        let others = (1..options).take(room);
                        queue.extend(others.map(|other| [&choices[..], &[other]].concat()));
                        choices.push(0);
                    }
                    later_packs = options - 1 - choices[made];
                    made += 1;
                }
                if let Some(Pack { left, right }) = self.packs(node).nth(later_packs) {
                    pending.extend(right);
                    pending.push(left);
                }
            }
            max_nodes -= derivation.len();
            trees.push(ParseTree::from_derivation(grammar, derivation));
        }
        Some(trees)
    }
}
