//! All that is kept of earlier sets: the items that wait for a nonterminal.

use super::entry::{self, Entry, Match, Waiter};
use super::predictions::{PredictionId, Predictions};

#[derive(Clone, Copy)]
struct ClosedSet {
    /// Where its waiters end, and those of the next set begin.
    end: u32,
    prediction: PredictionId,
}

pub(super) struct Waiting<'w> {
    pub predictions: Predictions<'w>,
    waiters: Vec<Waiter>,
    sets: Vec<ClosedSet>,
}

impl<'w> Waiting<'w> {
    pub(super) fn new(predictions: Predictions<'w>) -> Waiting<'w> {
        Waiting {
            predictions,
            waiters: Vec::new(),
            sets: Vec::new(),
        }
    }

    /// How many waiters all sets have, apart from their shared predictions.
    pub(super) fn count(&self) -> usize {
        self.waiters.len()
    }

    #[inline]
    fn start(&self, position: usize) -> usize {
        let before = position.checked_sub(1);
        before.map_or(0, |before| self.sets[before].end as usize)
    }

    /// Begins a set, or begins the last one again.
    #[inline]
    pub(super) fn open(&mut self, position: usize) {
        self.sets.truncate(position);
        self.waiters.truncate(self.start(position));
    }

    #[inline]
    pub(super) fn add(&mut self, waiter: Waiter) {
        self.waiters.push(waiter);
    }

    #[inline]
    pub(super) fn close(&mut self, prediction: PredictionId) {
        let start = self.start(self.sets.len());
        entry::arrange(&mut self.waiters[start..]);
        let end = self.waiters.len() as u32;
        self.sets.push(ClosedSet { end, prediction });
    }

    /// The items whose dot can move over a match.
    #[inline]
    pub(super) fn parents(&self, found: Match) -> impl Iterator<Item = Entry> + '_ {
        let Match {
            nonterminal,
            origin,
        } = found;
        let start = self.start(origin as usize);
        let (own, predicted) = match self.sets.get(origin as usize) {
            Some(set) => (
                entry::narrow(&self.waiters[start..set.end as usize], nonterminal),
                entry::narrow(&self.predictions.get(set.prediction).waiters, nonterminal),
            ),
            None => (&self.waiters[start..], &[][..]),
        };
        let wants_it = move |waiter: &&Waiter| waiter.wanted == nonterminal;
        let own = own.iter().filter(wants_it).map(|waiter| waiter.entry);
        let predicted = predicted.iter().filter(wants_it);
        own.chain(predicted.map(move |waiter| Entry {
            origin,
            ..waiter.entry
        }))
    }
}
