//! The words that a file's rules are made of. Against them, other text shows as prose or as
//! grammar.

use super::scan::{self, is_capital_name};
use super::vocabulary;
use crate::base::diagnostic::Span;
use rustc_hash::FxHashSet;

#[derive(Clone, Debug, Default)]
pub(super) struct Material<'t> {
    defined: FxHashSet<&'t str>,
    pub first: &'t str,
    used: FxHashSet<&'t str>,
    /// The characters of right sides, each of which is a symbol if the file is compact.
    characters: FxHashSet<char>,
    long_names: usize,
}

impl<'t> Material<'t> {
    /// Adds a left side, as it is written.
    pub(super) fn define(&mut self, name: &'t str) {
        let name = name.trim_matches(['<', '>']).trim();
        if self.defined.is_empty() {
            self.first = name;
        }
        if self.defined.insert(name) && !is_capital_name(name) {
            self.long_names += 1;
        }
    }

    pub(super) fn add_right_side(&mut self, text: &'t str) {
        for word in scan::words(text) {
            // A closing quote passes for a prime.
            self.used.extend([word, word.trim_end_matches('\'')]);
        }
        self.characters.extend(text.chars());
    }

    pub(super) fn nonterminals(&self) -> usize {
        self.defined.len()
    }

    pub(super) fn has_capital_names(&self) -> bool {
        self.long_names == 0
    }

    pub(super) fn defines(&self, word: &str) -> bool {
        self.defined.contains(word)
    }

    pub(super) fn uses(&self, word: &str) -> bool {
        let is_glued =
            || self.has_capital_names() && word.parse().is_ok_and(|c| self.characters.contains(&c));
        self.used.contains(word) || is_glued()
    }

    /// Whether a word is a nonterminal, or like `aSb` has some glued into it.
    pub(super) fn holds_nonterminal(&self, word: &str) -> bool {
        if self.defines(word) {
            return true;
        }
        let is_title_case = word.len() > 3 && word.chars().skip(1).all(char::is_lowercase);
        let mut capitals = word.matches(char::is_uppercase).peekable();
        self.has_capital_names()
            && word.len() <= 8
            && !is_title_case
            && capitals.peek().is_some()
            && capitals.all(|capital| self.defines(capital))
    }

    pub(super) fn mentions_nonterminal(&self, text: &str) -> bool {
        scan::words(text).any(|word| self.holds_nonterminal(word))
    }

    /// Whether a word could be the left side of a rule in this file.
    pub(super) fn may_head_rule(&self, word: &str) -> bool {
        self.defines(word)
            || if self.has_capital_names() {
                is_capital_name(word)
            } else {
                self.uses(word)
            }
    }

    /// Whether a word is foreign to the rules.
    pub(super) fn is_prose_word(&self, word: &str) -> bool {
        word.chars().nth(1).is_some()
            && word.chars().all(|c| c.is_alphabetic() || "-'.".contains(c))
            && !self.used.contains(word)
            && !self.holds_nonterminal(word)
            && !vocabulary::is_class(word)
            && !vocabulary::names_epsilon(word)
    }

    /// How many words of prose a text has, or 0 if as many of its words are the grammar's.
    pub(super) fn prose_words(&self, text: &str) -> usize {
        let mut prose = 0;
        let mut others = 0;
        for word in scan::words(text) {
            if !self.is_prose_word(word) || is_in_angles(text, word) {
                others += 1;
            } else if word.starts_with(|c: char| c >= '\u{2e80}') {
                // Chinese and Japanese set no spaces between words.
                prose += word.chars().count().div_ceil(2);
            } else {
                prose += 1;
            }
        }
        if prose > others { prose } else { 0 }
    }

    /// Whether a text has a word that sentences and titles have, and the rules lack.
    pub(super) fn has_sentence_word(&self, text: &str) -> bool {
        scan::words(text).any(|word| {
            self.is_prose_word(word)
                && (vocabulary::is_function_word(word) || vocabulary::is_title(word))
        })
    }
}

/// Whether `word`, a slice of `text`, stands right after a `<`.
fn is_in_angles(text: &str, word: &str) -> bool {
    text[..Span::of_part(text, word).start as usize].ends_with('<')
}
