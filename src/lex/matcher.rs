//! The longest match at a place in one text.

use super::dfa::{COMPARISONS_IN_A_STEP, DEAD, Dfa, State};
use super::nfa::Parts;
use crate::base::limits::Exceeded;
use rustc_hash::FxHashSet;

/// How many bytes lie between two places at which a search is remembered.
const STRIDE: usize = 64;

#[derive(Clone, Copy)]
pub(super) struct Match {
    pub rule: usize,
    pub end: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Visit {
    state: State,
    at: usize,
}

pub(super) struct Matcher<'a> {
    dfa: &'a mut Dfa,
    text: &'a str,
    /// No match lies beyond these. Without them, each of many unclosed `/*` would read to the end
    /// (Reps, "Maximal-munch" tokenization in linear time).
    hopeless: FxHashSet<Visit>,
    trail: Vec<Visit>,
}

impl<'a> Matcher<'a> {
    pub(super) fn new(dfa: &'a mut Dfa, text: &'a str) -> Matcher<'a> {
        Matcher {
            dfa,
            text,
            hopeless: FxHashSet::default(),
            trail: Vec::new(),
        }
    }

    /// The longest match from the byte `from`, with the text that must follow it.
    #[inline]
    pub(super) fn longest(&mut self, start: State, from: usize) -> Result<Option<Match>, Exceeded> {
        let mut best = None;
        let mut state = start;
        let mut at = from;
        // All searches stop at the same places, whatever their start. Short ones never do.
        let mut stop = (from / STRIDE + 2) * STRIDE;
        let mut characters = self.text[from..].chars();
        loop {
            if self.dfa.facts(state).has_anchors {
                state = self.dfa.at(state, self.text, at)?;
            }
            let facts = self.dfa.facts(state);
            if let Some(rule) = facts.accepted {
                let rule = rule as usize;
                best = Some(Match { rule, end: at });
                if facts.is_last {
                    break;
                }
            }
            let Some(c) = characters.next() else { break };
            state = self.dfa.next(state, c)?;
            if state == DEAD {
                break;
            }
            at += c.len_utf8();
            if at >= stop {
                stop = (at / STRIDE + 1) * STRIDE;
                let visit = Visit { state, at };
                if self.hopeless.contains(&visit) {
                    break;
                }
                self.trail.push(visit);
            }
        }
        if !self.trail.is_empty() {
            self.remember(best.map_or(from, |best| best.end))?;
        }
        Ok(best)
    }

    #[cold]
    fn remember(&mut self, end: usize) -> Result<(), Exceeded> {
        for visit in self.trail.drain(..).filter(|visit| visit.at > end) {
            self.dfa.budget.spend(STRIDE / COMPARISONS_IN_A_STEP)?;
            self.hopeless.insert(visit);
        }
        Ok(())
    }

    /// Where the token ends in a match that holds its context too: as late as it can.
    pub(super) fn token_end(
        &mut self,
        parts: Parts<State>,
        from: usize,
        end: usize,
    ) -> Result<usize, Exceeded> {
        for middle in self.ends(parts.token, from, end)?.into_iter().rev() {
            if self.ends(parts.context, middle, end)?.last() == Some(&end) {
                self.dfa
                    .budget
                    .spend((end - middle) / COMPARISONS_IN_A_STEP)?;
                return Ok(middle);
            }
        }
        Ok(end)
    }

    /// All places up to `limit` at which a match from `from` ends.
    pub(super) fn ends(
        &mut self,
        start: State,
        from: usize,
        limit: usize,
    ) -> Result<Vec<usize>, Exceeded> {
        let mut ends = Vec::new();
        let mut state = start;
        let mut at = from;
        let mut characters = self.text[from..limit].chars();
        while state != DEAD {
            if self.dfa.facts(state).has_anchors {
                state = self.dfa.at(state, self.text, at)?;
            }
            ends.extend(self.dfa.facts(state).accepted.map(|_| at));
            let Some(c) = characters.next() else { break };
            state = self.dfa.next(state, c)?;
            at += c.len_utf8();
        }
        self.dfa.budget.spend((at - from) / COMPARISONS_IN_A_STEP)?;
        Ok(ends)
    }
}
