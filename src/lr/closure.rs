//! CLOSURE of a kernel, with or without lookaheads.
//!
//! All items that one nonterminal adds have the same lookaheads, so it works on nonterminals.

use super::{Item, Items};
use crate::analysis::Sets;
use crate::grammar::{Nonterminal, SetPool, Symbol, TerminalSet};

/// An item, and its lookaheads as a number in the pool. LR(0) items have the empty set.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Entry {
    pub item: Item,
    pub lookaheads: u32,
}

pub(super) struct Closure<'c> {
    items: &'c Items<'c>,
    /// `None` for LR(0).
    sets: Option<&'c Sets>,
    /// For each nonterminal, its first items that have a nonterminal after the dot.
    corners: Vec<Vec<Item>>,
    predicted: Vec<Nonterminal>,
    is_predicted: Vec<bool>,
    lookaheads: Vec<TerminalSet>,
    pending: Vec<Nonterminal>,
    inflow: TerminalSet,
}

impl<'c> Closure<'c> {
    pub(super) fn new(items: &'c Items<'c>, sets: Option<&'c Sets>) -> Closure<'c> {
        let grammar = items.grammar;
        let is_corner = |&item: &Item| matches!(items.next(item), Some(Symbol::Nonterminal(_)));
        let corners: Vec<Vec<Item>> = grammar
            .nonterminals()
            .map(|n| items.predictions(n).filter(is_corner).collect())
            .collect();
        let lookaheads = vec![grammar.empty_set(); sets.map_or(0, |_| corners.len())];
        Closure {
            items,
            sets,
            predicted: Vec::new(),
            is_predicted: vec![false; corners.len()],
            corners,
            lookaheads,
            pending: Vec::new(),
            inflow: grammar.empty_set(),
        }
    }

    /// Takes a kernel, and appends the items that closure adds.
    pub(super) fn close(&mut self, entries: &mut Vec<Entry>, pool: &mut SetPool) {
        for &Entry { item, lookaheads } in entries.iter() {
            self.predict(item, |_, inflow| inflow.add_all(pool.get(lookaheads)));
        }
        let mut done = 0;
        while let Some(&nonterminal) = self.pending.get(done) {
            done += 1;
            for index in 0..self.corners[nonterminal.index()].len() {
                self.predict(self.corners[nonterminal.index()][index], |own, inflow| {
                    inflow.add_all(&own[nonterminal.index()])
                });
            }
        }
        self.pending.clear();
        for nonterminal in self.predicted.drain(..) {
            self.is_predicted[nonterminal.index()] = false;
            let lookaheads =
                self.lookaheads
                    .get_mut(nonterminal.index())
                    .map_or(SetPool::EMPTY, |set| {
                        let number = pool.intern(set);
                        set.clear();
                        number
                    });
            entries.extend(
                self.items
                    .predictions(nonterminal)
                    .map(|item| Entry { item, lookaheads }),
            );
        }
    }

    /// For `A -> α • B β, a`, predicts B with the lookaheads FIRST(β a).
    #[inline]
    fn predict(
        &mut self,
        item: Item,
        add_own_lookaheads: impl FnOnce(&[TerminalSet], &mut TerminalSet),
    ) {
        let Some(Symbol::Nonterminal(nonterminal)) = self.items.next(item) else {
            return;
        };
        let is_new = !self.is_predicted[nonterminal.index()];
        if let Some(sets) = self.sets {
            self.inflow.clear();
            if sets.add_first(
                self.items.beyond_next(item).iter().copied(),
                &mut self.inflow,
            ) {
                add_own_lookaheads(&self.lookaheads, &mut self.inflow);
            }
            if self.inflow.is_subset(&self.lookaheads[nonterminal.index()]) {
                return;
            }
            self.lookaheads[nonterminal.index()].add_all(&self.inflow);
        } else if !is_new {
            return;
        }
        self.pending.push(nonterminal);
        if is_new {
            self.is_predicted[nonterminal.index()] = true;
            self.predicted.push(nonterminal);
        }
    }
}
