//! Left recursion (`A ⇒+ A α`) and cycles (`A ⇒+ A`).

use super::{Sets, graph};
use crate::grammar::{Grammar, Nonterminal, ProductionId};
use rustc_hash::FxHashMap;
use std::collections::VecDeque;

/// A place in a right side that its left side can begin with.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Corner {
    pub production: ProductionId,
    pub position: usize,
}

pub(crate) struct Recursion<'g> {
    grammar: &'g Grammar,
    corners: Vec<Vec<Corner>>,
    component: Vec<u32>,
}

/// Productions that lead from a nonterminal back to itself with nothing before it.
#[derive(Clone, Debug)]
pub(crate) struct LeftRecursion {
    pub corners: Vec<Corner>,
}

impl<'g> Recursion<'g> {
    pub(crate) fn left(grammar: &'g Grammar, sets: &Sets) -> Recursion<'g> {
        Recursion::new(grammar, sets, |_, _| true)
    }

    /// Recursion in which all other symbols can vanish, so that a nonterminal derives just itself.
    pub(crate) fn cycles(grammar: &'g Grammar, sets: &Sets) -> Recursion<'g> {
        Recursion::new(grammar, sets, |production, position| {
            sets.are_nullable(&grammar.rhs(production)[position + 1..])
        })
    }

    /// The members, grouped by which lead to each other. Both are in the grammar's order.
    pub(crate) fn groups(&self) -> Vec<Vec<Nonterminal>> {
        let mut members = self.members();
        members.sort_by_key(|member| self.component[member.index()]);
        let mut groups: Vec<Vec<Nonterminal>> = members
            .chunk_by(|a, b| self.component[a.index()] == self.component[b.index()])
            .map(<[_]>::to_vec)
            .collect();
        groups.sort();
        groups
    }

    pub(crate) fn members(&self) -> Vec<Nonterminal> {
        self.grammar
            .nonterminals()
            .filter(|&nonterminal| self.returning(nonterminal).next().is_some())
            .collect()
    }

    fn new(
        grammar: &'g Grammar,
        sets: &Sets,
        counts: impl Fn(ProductionId, usize) -> bool,
    ) -> Recursion<'g> {
        let mut corners: Vec<Vec<Corner>> = vec![Vec::new(); grammar.nonterminals().len()];
        let mut edges: Vec<Vec<u32>> = vec![Vec::new(); corners.len()];
        for production in grammar.production_ids() {
            let lhs = grammar.lhs(production).index();
            for (position, symbol) in sets.leading(grammar.rhs(production)).iter().enumerate() {
                if let Some(target) = symbol
                    .nonterminal()
                    .filter(|_| counts(production, position))
                {
                    corners[lhs].push(Corner {
                        production,
                        position,
                    });
                    edges[lhs].push(target.index() as u32);
                }
            }
        }
        let component = graph::components(edges.len(), |node| &edges[node]);
        Recursion {
            grammar,
            corners,
            component,
        }
    }

    /// The corners of `nonterminal` from which it can be reached again, with where they lead.
    fn returning(
        &self,
        nonterminal: Nonterminal,
    ) -> impl Iterator<Item = (Corner, Nonterminal)> + '_ {
        self.corners[nonterminal.index()]
            .iter()
            .filter_map(move |&corner| {
                let target = self.grammar.rhs(corner.production)[corner.position].nonterminal()?;
                let returns = self.component[target.index()] == self.component[nonterminal.index()];
                returns.then_some((corner, target))
            })
    }

    /// A shortest way from `nonterminal` back to itself that begins with what `may_begin`.
    pub(crate) fn shortest(
        &self,
        nonterminal: Nonterminal,
        may_begin: impl Fn(ProductionId) -> bool,
    ) -> Option<LeftRecursion> {
        let mut arrived_by: FxHashMap<Nonterminal, Corner> = FxHashMap::default();
        let mut queue = VecDeque::from([nonterminal]);
        while let Some(from) = queue.pop_front() {
            for (corner, target) in self
                .returning(from)
                .filter(|(corner, _)| from != nonterminal || may_begin(corner.production))
            {
                if target == nonterminal {
                    let earlier = |corner: &Corner| {
                        arrived_by
                            .get(&self.grammar.lhs(corner.production))
                            .copied()
                    };
                    let mut path: Vec<Corner> =
                        std::iter::successors(Some(corner), earlier).collect();
                    path.reverse();
                    return Some(LeftRecursion { corners: path });
                }
                arrived_by.entry(target).or_insert_with(|| {
                    queue.push_back(target);
                    corner
                });
            }
        }
        None
    }
}
