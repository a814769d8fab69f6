//! How many trees a forest has.
//!
//! A node has the sum over its packs of the product of their parts. Done node by node, a long list
//! with many small ambiguities would keep a huge number for each of its members. So numbers are
//! kept only for junctions, the nodes that have several packs or several parents, and all the
//! factors between one junction and the next are multiplied at once.

use super::forest::{Forest, NodeId, Pack};
use crate::base::limits::{Budget, Exceeded, Limit, Limits};
use fixedbitset::FixedBitSet;
use num_bigint::BigUint;
use num_traits::One;
use std::borrow::Cow;
use std::fmt;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum TreeCount {
    Finite(BigUint),
    Infinite,
    /// Finite and more than one, but counting them passed a limit.
    TooMany(Exceeded),
}

impl TreeCount {
    pub(crate) fn of(count: u32) -> TreeCount {
        TreeCount::Finite(count.into())
    }

    pub(crate) fn is_several(&self) -> bool {
        !matches!(self, TreeCount::Finite(count) if count.bits() <= 1)
    }

    pub(crate) fn is_exact(&self) -> bool {
        !matches!(self, TreeCount::TooMany(_))
    }
}

impl fmt::Display for TreeCount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            TreeCount::Finite(count) => count.fmt(f),
            TreeCount::Infinite => f.write_str("infinite"),
            TreeCount::TooMany(_) => f.write_str("unknown"),
        }
    }
}

impl Forest {
    pub(crate) fn count(&self, limits: &Limits) -> TreeCount {
        if !self.has_ambiguous_node() {
            return TreeCount::of(1);
        }
        let usage = self.usage();
        if !usage.is_ambiguous {
            return TreeCount::of(1);
        }
        let mut junctions = Junctions {
            forest: self,
            is_shared: usage.is_shared,
            pending: Vec::new(),
        };
        let Some(order) = junctions.bottom_up() else {
            return TreeCount::Infinite;
        };
        let count = junctions.count(&order, &mut limits.budget(Limit::CountSteps));
        count.map_or_else(TreeCount::TooMany, TreeCount::Finite)
    }
}

struct Junctions<'j> {
    forest: &'j Forest,
    is_shared: FixedBitSet,
    pending: Vec<NodeId>,
}

enum Visit {
    Enter(NodeId),
    Leave(NodeId),
}

impl Junctions<'_> {
    /// Visits the nearest junctions at or below the parts of a pack.
    fn below(&mut self, pack: Pack, mut visit: impl FnMut(NodeId)) {
        self.pending.extend(pack.parts());
        while let Some(node) = self.pending.pop() {
            let Some(pack) = self.forest.packs(node).next() else {
                continue;
            };
            if self.is_shared[node as usize] || self.forest.is_ambiguous(node) {
                visit(node);
            } else {
                self.pending.extend(pack.parts());
            }
        }
    }

    /// Each junction after those below it, and the root last. `None` if one is below itself.
    fn bottom_up(&mut self) -> Option<Vec<NodeId>> {
        let forest = self.forest;
        let mut is_entered = FixedBitSet::with_capacity(forest.node_count());
        let mut is_left = is_entered.clone();
        let mut order = Vec::new();
        let mut visits = vec![Visit::Enter(forest.root)];
        while let Some(visit) = visits.pop() {
            match visit {
                Visit::Enter(node) if is_left[node as usize] => {}
                Visit::Enter(node) if is_entered.put(node as usize) => return None,
                Visit::Enter(node) => {
                    visits.push(Visit::Leave(node));
                    for pack in forest.packs(node) {
                        self.below(pack, |junction| {
                            if !is_left[junction as usize] {
                                visits.push(Visit::Enter(junction));
                            }
                        });
                    }
                }
                Visit::Leave(node) => {
                    is_left.insert(node as usize);
                    order.push(node);
                }
            }
        }
        Some(order)
    }

    fn count(&mut self, order: &[NodeId], budget: &mut Budget) -> Result<BigUint, Exceeded> {
        let forest = self.forest;
        // Each node's place in `counts`. All that have one tree share the first.
        let mut places = vec![0u32; forest.node_count()];
        let mut counts = vec![BigUint::one()];
        let mut factors = Vec::new();
        for &node in order {
            let mut sum = BigUint::ZERO;
            for pack in forest.packs(node) {
                factors.clear();
                self.below(pack, |junction| factors.push(places[junction as usize]));
                factors.retain(|&place| place != 0);
                sum += product(&factors, &counts, budget)?.as_ref();
                budget.spend(1 + words(&sum) / WORDS_IN_A_STEP)?;
            }
            if !sum.is_one() {
                // Memory, not time, is what a kept number costs.
                budget.spend(2 + words(&sum))?;
                places[node as usize] = counts.len() as u32;
                counts.push(sum);
            }
        }
        Ok(counts.swap_remove(places[forest.root as usize] as usize))
    }
}

/// So many additions or multiplications of machine words take as long as the rest of a step.
const WORDS_IN_A_STEP: usize = 32;

fn words(number: &BigUint) -> usize {
    number.iter_u64_digits().len()
}

/// Multiplies by halves, so that few factors are large. It recurses at most 32 levels deep.
fn product<'c>(
    places: &[u32],
    counts: &'c [BigUint],
    budget: &mut Budget,
) -> Result<Cow<'c, BigUint>, Exceeded> {
    let (left, right) = match places {
        [] => return Ok(Cow::Borrowed(&counts[0])),
        [only] => return Ok(Cow::Borrowed(&counts[*only as usize])),
        _ => places.split_at(places.len() / 2),
    };
    let left = product(left, counts, budget)?;
    let right = product(right, counts, budget)?;
    budget.spend(words(&left).saturating_mul(words(&right)) / WORDS_IN_A_STEP)?;
    Ok(Cow::Owned(left.as_ref() * right.as_ref()))
}
