//! A token's regex as a table over bytes.

use super::lexicon::Pattern;
use super::problem::ExportRefusal;
use super::regex::is_lazy;
use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::nfa::thompson;
use regex_automata::util::start;
use regex_automata::{Anchored, MatchKind};
use rustc_hash::{FxHashMap, FxHashSet};

const SIZE_LIMIT: usize = 4 << 20;

pub(super) struct DfaState {
    pub accepts: bool,
    pub edges: Vec<ByteEdge>,
}

/// The bytes from `low` to `high` lead to the state `next`.
#[derive(Clone, Copy)]
pub(super) struct ByteEdge {
    pub low: u8,
    pub high: u8,
    pub next: usize,
}

/// State 0 is the start. A match ends at the last accepting state that the input reaches.
pub(super) struct Dfa {
    pub states: Vec<DfaState>,
}

impl Dfa {
    /// Matches as gramtool's lexer does.
    pub(super) fn new(pattern: &Pattern) -> Result<Dfa, ExportRefusal> {
        let kind = if is_lazy(&pattern.hir) {
            MatchKind::LeftmostFirst
        } else {
            MatchKind::All
        };
        Dfa::build(pattern, kind)
            .ok_or_else(|| ExportRefusal::RegexTooLarge(pattern.source.clone()))
    }

    fn build(pattern: &Pattern, kind: MatchKind) -> Option<Dfa> {
        let captures = thompson::Config::new().which_captures(thompson::WhichCaptures::None);
        let nfa = thompson::Compiler::new()
            .configure(captures)
            .build_from_hir(&pattern.hir)
            .ok()?;
        let config = dense::Config::new()
            .match_kind(kind)
            .start_kind(StartKind::Anchored)
            .dfa_size_limit(Some(SIZE_LIMIT))
            .determinize_size_limit(Some(SIZE_LIMIT));
        let dfa = dense::Builder::new()
            .configure(config)
            .build_from_nfa(&nfa)
            .ok()?;
        // The library reports a match one byte late, in states that may lead nowhere.
        let accepts = |id| dfa.is_match_state(dfa.next_eoi_state(id));
        let is_live = |id| {
            accepts(id) || (0..=u8::MAX).any(|byte| !dfa.is_dead_state(dfa.next_state(id, byte)))
        };
        let mut ids = vec![
            dfa.start_state(&start::Config::new().anchored(Anchored::Yes))
                .ok()?,
        ];
        let mut numbers = FxHashMap::from_iter([(ids[0], Some(0))]);
        let mut states = Vec::new();
        while let Some(&id) = ids.get(states.len()) {
            let mut edges: Vec<ByteEdge> = Vec::new();
            for byte in 0..=u8::MAX {
                let next = dfa.next_state(id, byte);
                let number = *numbers.entry(next).or_insert_with(|| {
                    is_live(next).then(|| {
                        ids.push(next);
                        ids.len() - 1
                    })
                });
                match (number, edges.last_mut()) {
                    (Some(number), Some(last)) if last.next == number && last.high + 1 == byte => {
                        last.high = byte
                    }
                    (Some(number), _) => edges.push(ByteEdge {
                        low: byte,
                        high: byte,
                        next: number,
                    }),
                    (None, _) => {}
                }
            }
            states.push(DfaState {
                accepts: accepts(id),
                edges,
            });
        }
        Some(Dfa { states })
    }

    fn step(&self, state: usize, byte: u8) -> Option<usize> {
        self.states[state]
            .edges
            .iter()
            .find(|edge| (edge.low..=edge.high).contains(&byte))
            .map(|edge| edge.next)
    }

    /// The length of the match at the start of `text`, or 0.
    pub(super) fn match_length(&self, text: &str) -> usize {
        let mut state = 0;
        let mut length = 0;
        for (at, byte) in text.bytes().enumerate() {
            let Some(next) = self.step(state, byte) else {
                break;
            };
            state = next;
            if self.states[state].accepts {
                length = at + 1;
            }
        }
        length
    }

    /// Whether an engine that takes the first alternative to succeed finds the same matches.
    /// For `a|ab` it does not.
    pub(super) fn agrees_with_backtracking(&self, pattern: &Pattern) -> bool {
        let Some(other) = Dfa::build(pattern, MatchKind::LeftmostFirst) else {
            return false;
        };
        let mut pending = vec![(0, Some(0))];
        let mut seen = FxHashSet::default();
        while let Some((ours, theirs)) = pending.pop() {
            if self.states[ours].accepts
                != theirs.is_some_and(|state: usize| other.states[state].accepts)
            {
                return false;
            }
            for &ByteEdge { low, high, next } in &self.states[ours].edges {
                let pairs = (low..=high)
                    .map(|byte| (next, theirs.and_then(|state| other.step(state, byte))));
                pending.extend(pairs.filter(|&pair| seen.insert(pair)));
            }
        }
        true
    }
}
