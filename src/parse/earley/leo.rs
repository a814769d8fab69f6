//! Leo's shortcut (1991), which makes right recursion linear.
//!
//! With `L -> x L | x`, an `L` that ends at the n-th `x` ends the `L` around it, and so on: a
//! chain of n completions in each set. Only its top matters to the items that go on. The top is
//! remembered, and the next set jumps to it.
//!
//! Two things are added to Leo's. Chains are followed for one lookahead, so they pass items that
//! it rules out and nullable tails. And they may fork, as they do in a list whose members are
//! ambiguous, so there can be several tops.
//!
//! A jump leaves a gap in the forest. If a gap is part of a tree, the input is parsed once more.
//! That pass knows which tops led nowhere: it drops their chains, and completes the others in full.

use super::entry::{Entry, Match};
use super::lookahead::{Lookahead, Prospect};
use super::position_map::PositionMap;
use super::waiting::Waiting;
use crate::base::limits::{Budget, Exceeded};
use crate::grammar::{Nonterminal, Terminal};
use crate::lr::Items;
use crate::parse::forest::{Forest, NodeId};
use std::rc::Rc;

/// The completions that a match sets off, up to those on which some item goes on.
#[derive(Clone)]
pub(super) struct Chain {
    pub tops: Rc<[Match]>,
    /// No part of a tree: it only keeps hold of the nodes of the items that are skipped.
    pub gap: NodeId,
}

/// A top that was jumped to in the set at `position`.
#[derive(Clone, Copy)]
pub(super) struct Landing {
    pub position: u32,
    pub top: Match,
}

pub(super) enum Pass {
    /// Jumps, and notes where to.
    First(Vec<(Landing, NodeId)>),
    /// Knows the landings that are part of no tree.
    Second(PositionMap<Match, ()>),
}

/// What following a chain needs of the chart.
pub(super) struct Climb<'c, 'g> {
    pub items: &'c Items<'g>,
    pub waiting: &'c Waiting<'g>,
    pub lookahead: &'c mut Lookahead<'g>,
    pub token: Terminal,
    pub forest: &'c mut Forest,
    pub budget: &'c mut Budget,
}

pub(super) struct Leo {
    pub pass: Pass,
    /// Mostly the lookahead stops a chain, and no waiter is ended twice. Jumps only begin once
    /// they have been ended so many times each, on average.
    patience: usize,
    endings: usize,
    /// By set: whether a chain has gone through it.
    is_trodden: Vec<bool>,
    /// `None` for a match that is a top itself.
    chains: PositionMap<(Nonterminal, Terminal), Option<Chain>>,
}

enum Visit {
    Enter(Match),
    Leave(Match),
}

impl Leo {
    pub(super) fn new(pass: Pass, patience: usize, sets: usize) -> Leo {
        Leo {
            pass,
            patience,
            endings: 0,
            is_trodden: vec![false; sets],
            chains: PositionMap::new(),
        }
    }

    /// A match has ended an item that waited in its origin and began before it.
    #[inline]
    pub(super) fn note_ending(&mut self, found: Match, waiters: usize) {
        self.is_trodden[found.origin as usize] = true;
        self.endings += 1;
        if self.endings > self.patience * waiters {
            self.patience = 0;
        }
    }

    #[inline]
    pub(super) fn is_worth_asking(&self, found: Match) -> bool {
        self.patience == 0 && self.is_trodden[found.origin as usize]
    }

    /// `None` if some item goes on from `bottom` itself.
    pub(super) fn chain(
        &mut self,
        bottom: Match,
        mut climb: Climb<'_, '_>,
    ) -> Result<Option<Chain>, Exceeded> {
        let token = climb.token;
        if let Some(known) = self.known(bottom, token) {
            return Ok(known.clone());
        }
        let mut pending = vec![Visit::Enter(bottom)];
        let mut ended = Vec::new();
        while let Some(visit) = pending.pop() {
            match visit {
                Visit::Enter(found) if self.known(found, token).is_some() => {}
                Visit::Enter(found) => {
                    // It counts as a top for now, which cuts a cycle. An entry is a few steps big.
                    self.remember(found, token, None);
                    climb.budget.spend(5)?;
                    if climb.only_ends(found, &mut ended)? {
                        pending.push(Visit::Leave(found));
                        pending.extend(ended.iter().map(|link| Visit::Enter(link.above)));
                    }
                }
                Visit::Leave(found) => {
                    climb.only_ends(found, &mut ended)?;
                    let chain = self.joined(&ended, &mut climb)?;
                    if chain.tops.binary_search(&found).is_err() {
                        self.remember(found, token, Some(chain));
                    }
                }
            }
        }
        Ok(self.known(bottom, token).cloned().flatten())
    }

    fn known(&self, found: Match, token: Terminal) -> Option<&Option<Chain>> {
        self.chains.get(found.origin, (found.nonterminal, token))
    }

    fn remember(&mut self, found: Match, token: Terminal, chain: Option<Chain>) {
        self.chains
            .insert(found.origin, (found.nonterminal, token), chain);
    }

    /// The chain that begins with these links, given the chains above them.
    fn joined(&self, links: &[Link], climb: &mut Climb<'_, '_>) -> Result<Chain, Exceeded> {
        let gap = climb.forest.add_node(None, 0);
        let mut shared: Option<Rc<[Match]>> = None;
        let mut tops = Vec::new();
        for link in links {
            let above = self.known(link.above, climb.token).and_then(Option::as_ref);
            let higher_gap = above.map(|chain| chain.gap);
            climb.forest.add_pack(gap, link.parent.node, higher_gap);
            match (above, &shared) {
                (None, _) => tops.push(link.above),
                (Some(chain), None) => shared = Some(chain.tops.clone()),
                (Some(chain), Some(same)) if Rc::ptr_eq(&chain.tops, same) => {}
                (Some(chain), Some(_)) => tops.extend(chain.tops.iter()),
            }
        }
        if let Some(tops) = shared.take_if(|_| tops.is_empty()) {
            return Ok(Chain { tops, gap });
        }
        tops.extend(shared.iter().flat_map(|shared| shared.iter()));
        climb.budget.spend(tops.len())?;
        tops.sort_unstable();
        tops.dedup();
        let tops = tops.into();
        Ok(Chain { tops, gap })
    }

    /// After a first pass: the second, if one is needed to fill gaps in the trees.
    pub(super) fn next_pass(self, forest: &Forest) -> Option<Pass> {
        let landings = match self.pass {
            Pass::First(landings) if !landings.is_empty() => landings,
            _ => return None,
        };
        let is_used = forest.usage().is_used;
        let mut in_vain = PositionMap::new();
        let mut has_gaps = false;
        for (landing, node) in landings {
            if is_used[node as usize] {
                has_gaps = true;
            } else {
                in_vain.insert(landing.position, landing.top, ());
            }
        }
        has_gaps.then_some(Pass::Second(in_vain))
    }
}

/// An item that a match ends, and the match that this makes in turn.
struct Link {
    parent: Entry,
    above: Match,
}

impl Climb<'_, '_> {
    /// Whether no item goes on from a match. If so, `links` are those that it ends.
    fn only_ends(&mut self, found: Match, links: &mut Vec<Link>) -> Result<bool, Exceeded> {
        links.clear();
        for parent in self.waiting.parents(found) {
            self.budget.spend(1)?;
            let prospect = self.lookahead.prospect(parent.item.advanced(), self.token);
            match (prospect, self.items.production(parent.item)) {
                (Prospect::Dead, _) => {}
                (Prospect::Ends, Some(production)) => {
                    let above = Match {
                        nonterminal: self.items.grammar.lhs(production),
                        origin: parent.origin,
                    };
                    links.push(Link { parent, above });
                }
                _ => return Ok(false),
            }
        }
        Ok(true)
    }
}
