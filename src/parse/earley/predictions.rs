//! The predicted part of a set. It depends only on the nonterminals that the other items want and
//! on the next token, so it is worked out once, and all sets that have it share it.

use super::empty::Empty;
use super::entry::{self, Entry, Waiter};
use crate::analysis::Sets;
use crate::base::limits::{Budget, Exceeded};
use crate::grammar::{Nonterminal, Symbol, Terminal};
use crate::lr::Items;
use rustc_hash::{FxHashMap, FxHashSet};

/// The predicted items that can begin with the token. Their origin is left to whoever uses them.
#[derive(Default)]
pub(super) struct Prediction {
    /// Those with the dot before the token.
    pub scanners: Vec<Entry>,
    pub waiters: Vec<Waiter>,
}

#[derive(Clone, Copy)]
pub(super) struct PredictionId(u32);

impl PredictionId {
    pub(super) const NOTHING: PredictionId = PredictionId(0);
}

pub(super) struct Predictions<'p> {
    items: &'p Items<'p>,
    sets: &'p Sets,
    empty: &'p Empty,
    all: Vec<Prediction>,
    /// By token, and then by the wanted nonterminals.
    known: Vec<FxHashMap<Vec<Nonterminal>, PredictionId>>,
}

impl<'p> Predictions<'p> {
    pub(super) fn new(items: &'p Items<'p>, sets: &'p Sets, empty: &'p Empty) -> Predictions<'p> {
        Predictions {
            items,
            sets,
            empty,
            all: vec![Prediction::default()],
            known: vec![FxHashMap::default(); items.grammar.lookaheads().len()],
        }
    }

    #[inline]
    pub(super) fn get(&self, id: PredictionId) -> &Prediction {
        &self.all[id.0 as usize]
    }

    /// `wanted` is sorted, and each of them can begin with `token`.
    #[inline]
    pub(super) fn find(
        &mut self,
        wanted: &[Nonterminal],
        token: Terminal,
        budget: &mut Budget,
    ) -> Result<PredictionId, Exceeded> {
        if wanted.is_empty() {
            return Ok(PredictionId::NOTHING);
        }
        if let Some(&id) = self.known[token.index()].get(wanted) {
            return Ok(id);
        }
        let id = PredictionId(self.all.len() as u32);
        self.all.push(self.closure(wanted, token, budget)?);
        self.known[token.index()].insert(wanted.to_vec(), id);
        Ok(id)
    }

    fn closure(
        &self,
        wanted: &[Nonterminal],
        token: Terminal,
        budget: &mut Budget,
    ) -> Result<Prediction, Exceeded> {
        let items = self.items;
        let mut prediction = Prediction::default();
        let mut predicted: FxHashSet<Nonterminal> = wanted.iter().copied().collect();
        let mut pending = wanted.to_vec();
        while let Some(nonterminal) = pending.pop() {
            budget.spend(1 + items.grammar.productions_of(nonterminal).len() / 4)?;
            for mut item in items.predictions(nonterminal) {
                // The dot moves on for as long as all before it can be empty.
                while let Some(node) = self.empty.prefix(item)
                    && let Some(next) = items.next(item)
                {
                    let origin = 0;
                    let entry = Entry { item, origin, node };
                    item = item.advanced();
                    if !self.sets.can_begin(next, token) {
                        continue;
                    }
                    budget.spend(1)?;
                    match next {
                        Symbol::Terminal(_) => prediction.scanners.push(entry),
                        Symbol::Nonterminal(wanted) => {
                            prediction.waiters.push(Waiter { wanted, entry });
                            pending.extend(predicted.insert(wanted).then_some(wanted));
                        }
                    }
                }
            }
        }
        entry::arrange(&mut prediction.waiters);
        Ok(prediction)
    }
}
