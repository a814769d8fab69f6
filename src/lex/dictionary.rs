//! A lexer whose rules are fixed words, for text that is about a grammar rather than in its
//! language: a student's answer holds nonterminals, items and `ε`.

use super::description::{Description, Role};
use super::dfa::{Dfa, State};
use super::matcher::Matcher;
use super::nfa::Nfa;
use crate::base::limits::{Limit, Limits};
use rustc_hash::FxHashMap;
use std::cell::RefCell;

const ONLY_WORDS: &str = "fixed words have no repetitions, and a state for each prefix at most";

pub(crate) struct Dictionary<T> {
    meanings: FxHashMap<String, T>,
    dfa: RefCell<Dfa>,
    start: State,
}

/// A word at the start of a text.
pub(crate) struct Prefix<'d, T> {
    pub length: usize,
    pub meaning: &'d T,
}

impl<T> Dictionary<T> {
    pub(crate) fn new(meanings: FxHashMap<String, T>) -> Dictionary<T> {
        let mut description = Description::default();
        for word in meanings.keys() {
            description.add_spelling(word, Role::Stray);
        }
        let mut limits = Limits::default();
        limits.set(Limit::LexerSteps, usize::MAX);
        let nfa = Nfa::new(&description, 0).expect(ONLY_WORDS);
        let mut dfa = Dfa::new(nfa, limits.budget(Limit::LexerSteps));
        let rules = Vec::from_iter(0..description.rules.len());
        Dictionary {
            meanings,
            start: dfa.start(&rules).expect(ONLY_WORDS),
            dfa: RefCell::new(dfa),
        }
    }

    /// The words that `text` starts with, the longest first.
    pub(crate) fn prefixes(&self, text: &str) -> Vec<Prefix<'_, T>> {
        let dfa = &mut self.dfa.borrow_mut();
        let ends = Matcher::new(dfa, text).ends(self.start, 0, text.len());
        let prefix = |length: usize| Prefix {
            length,
            meaning: &self.meanings[&text[..length]],
        };
        let longest_first = ends.expect(ONLY_WORDS).into_iter().rev();
        longest_first.map(prefix).collect()
    }
}
