//! A shared packed forest: all trees of an input, in space that is at most cubic.
//!
//! A node is a nonterminal or the first part of a right side, over a stretch of the input. Each of
//! its packs is one way to make it. A node's first pack uses only older nodes, so following first
//! packs always ends, even where the grammar has cycles.

use super::tree::ParseTree;
use crate::grammar::{Grammar, ProductionId};
use num_bigint::BigUint;
use std::collections::VecDeque;
use std::fmt;

pub(super) type NodeId = u32;
const NONE: u32 = u32::MAX;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum TreeCount {
    Finite(BigUint),
    Infinite,
}

impl TreeCount {
    pub(crate) fn of(count: u32) -> TreeCount {
        TreeCount::Finite(count.into())
    }

    pub(crate) fn is_several(&self) -> bool {
        !matches!(self, TreeCount::Finite(count) if count.bits() <= 1)
    }
}

impl fmt::Display for TreeCount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            TreeCount::Finite(count) => count.fmt(f),
            TreeCount::Infinite => f.write_str("infinite"),
        }
    }
}

#[derive(Clone, Copy)]
struct Node {
    /// Set on the node for a whole right side.
    production: Option<ProductionId>,
    /// How many tokens it covers.
    length: u32,
    latest_pack: u32,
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

#[derive(Default)]
pub(crate) struct Forest {
    nodes: Vec<Node>,
    packs: Vec<StoredPack>,
    pub(super) root: NodeId,
}

impl Forest {
    /// A node without packs stands for a token, or for the empty start of a right side.
    pub(super) fn add_node(&mut self, production: Option<ProductionId>, length: u32) -> NodeId {
        self.nodes.push(Node {
            production,
            length,
            latest_pack: NONE,
        });
        self.nodes.len() as u32 - 1
    }

    pub(super) fn add_pack(&mut self, node: NodeId, left: NodeId, right: Option<NodeId>) {
        let earlier = std::mem::replace(
            &mut self.nodes[node as usize].latest_pack,
            self.packs.len() as u32,
        );
        self.packs.push(StoredPack {
            parts: [left, right.unwrap_or(NONE)],
            earlier,
        });
    }

    pub(super) fn node_count(&self) -> usize {
        self.nodes.len()
    }

    pub(super) fn length(&self, node: NodeId) -> u32 {
        self.nodes[node as usize].length
    }

    pub(super) fn production(&self, node: NodeId) -> Option<ProductionId> {
        self.nodes[node as usize].production
    }

    /// The latest pack comes first.
    pub(super) fn packs(&self, node: NodeId) -> impl Iterator<Item = Pack> + '_ {
        let pack = |index: u32| self.packs.get(index as usize);
        let latest = pack(self.nodes[node as usize].latest_pack);
        std::iter::successors(latest, move |later| pack(later.earlier)).map(|stored| Pack {
            left: stored.parts[0],
            right: Some(stored.parts[1]).filter(|&part| part != NONE),
        })
    }

    pub(crate) fn count(&self) -> TreeCount {
        let mut counts: Vec<Option<BigUint>> = vec![None; self.nodes.len()];
        let mut is_entered = vec![false; self.nodes.len()];
        let mut pending = vec![(self.root, false)];
        while let Some((node, has_parts_counted)) = pending.pop() {
            let index = node as usize;
            if has_parts_counted {
                let products = self.packs(node).map(|pack| {
                    pack.parts()
                        .filter_map(|part| counts[part as usize].as_ref())
                        .product::<BigUint>()
                });
                counts[index] = Some(
                    products
                        .reduce(|sum, product| sum + product)
                        .unwrap_or(BigUint::from(1u8)),
                );
            } else if counts[index].is_none() {
                if std::mem::replace(&mut is_entered[index], true) {
                    return TreeCount::Infinite;
                }
                pending.push((node, true));
                pending.extend(
                    self.packs(node)
                        .flat_map(Pack::parts)
                        .filter(|&part| counts[part as usize].is_none())
                        .map(|part| (part, false)),
                );
            }
        }
        TreeCount::Finite(counts[self.root as usize].take().unwrap_or_default())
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
                derivation.extend(self.nodes[node as usize].production);
                max_nodes.checked_sub(derivation.len())?;
                let options = self.packs(node).count();
                if options > 1 && made == choices.len() {
                    let room = wanted.saturating_sub(trees.len() + 1 + queue.len());
                    queue.extend(
                        (1..options)
                            .take(room)
                            .map(|other| [&choices[..], &[other]].concat()),
                    );
                    choices.push(0);
                }
                let choice = if options > 1 { choices[made] } else { 0 };
                made += usize::from(options > 1);
                pending.extend(
                    self.packs(node)
                        .nth(options.saturating_sub(choice + 1))
                        .into_iter()
                        .flat_map(|pack| pack.parts().rev()),
                );
            }
            max_nodes -= derivation.len();
            trees.push(ParseTree::from_derivation(grammar, derivation));
        }
        Some(trees)
    }
}
