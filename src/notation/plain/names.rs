//! The names that a file defines or declares.

use super::scan::{Name, is_capital_name, is_word_character};
use rustc_hash::{FxHashMap, FxHashSet};
use std::borrow::Cow;

#[derive(Default)]
pub(super) struct Names<'t> {
    /// Each nonterminal, and whether its left side is always in angle brackets.
    nonterminals: FxHashMap<Cow<'t, str>, bool>,
    pub in_order: Vec<&'t str>,
    /// Those of `%token` lines.
    pub declared_terminals: FxHashSet<String>,
    /// The words of symbol lists, which may be of either kind.
    pub listed: FxHashSet<&'t str>,
    /// The nonterminals that head more than one rule.
    repeated: FxHashSet<&'t str>,
    pub has_angles: bool,
    pub has_primes: bool,
    pub has_punctuated: bool,
    longest: usize,
}

impl<'t> Names<'t> {
    pub(super) fn new(left_sides: impl Iterator<Item = &'t Name<'t>>) -> Names<'t> {
        let mut names = Names::default();
        for name in left_sides {
            if names.contains(&name.text) {
                names.repeated.insert(&name.text);
            } else {
                names.in_order.push(&name.text);
            }
            *names
                .nonterminals
                .entry(Cow::Borrowed(&name.text))
                .or_insert(true) &= name.has_angles;
            names.has_angles |= name.has_angles;
            names.has_primes |= name.text.ends_with('\'');
            names.longest = names.longest.max(name.text.len());
            names.has_punctuated |= !name.has_angles && !name.text.chars().all(is_word_character);
        }
        names
    }

    pub(super) fn declare_nonterminal(&mut self, name: String) {
        self.nonterminals.entry(name.into()).or_insert(false);
    }

    pub(super) fn contains(&self, name: &str) -> bool {
        self.nonterminals.contains_key(name)
    }

    pub(super) fn has_several_rules(&self, name: &str) -> bool {
        self.repeated.contains(name)
    }

    pub(super) fn is_only_in_angles(&self, name: &str) -> bool {
        self.nonterminals.get(name) == Some(&true)
    }

    pub(super) fn is_known_terminal(&self, word: &str) -> bool {
        self.declared_terminals.contains(word)
            || self.listed.contains(word) && !word.contains(char::is_uppercase)
    }

    pub(super) fn are_capitals(&self) -> bool {
        !self.has_angles && self.in_order.iter().all(|name| is_capital_name(name))
    }

    /// The length of the longest bare name that `text` starts with, and after which a name
    /// `may_end`.
    pub(super) fn longest_prefix(
        &self,
        text: &str,
        may_end: impl Fn(&str) -> bool,
    ) -> Option<usize> {
        // No left side that is typed without angle brackets is longer.
        const LONGEST: usize = 200;
        (1..=self.longest.min(text.len()).min(LONGEST))
            .rev()
            .find(|&length| {
                text.is_char_boundary(length)
                    && may_end(&text[length..])
                    && self.nonterminals.get(&text[..length]) == Some(&false)
            })
    }
}
