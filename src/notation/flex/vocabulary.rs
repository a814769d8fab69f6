//! The tokens of a grammar, by the names and numbers that a lexer's code has for them.

use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

#[derive(Default)]
pub(in crate::notation) struct Vocabulary {
    names: BTreeMap<String, String>,
    /// A character's number is its code.
    numbers: FxHashMap<i64, String>,
}

impl Vocabulary {
    pub(in crate::notation) fn add_name(&mut self, name: &str, terminal: &str) {
        self.names.insert(name.to_owned(), terminal.to_owned());
    }

    pub(in crate::notation) fn add_number(&mut self, number: i64, terminal: &str) {
        self.numbers.insert(number, terminal.to_owned());
    }

    pub(super) fn named(&self, name: &str) -> Option<&str> {
        self.names.get(name).map(String::as_str)
    }

    pub(super) fn numbered(&self, number: i64) -> Option<&str> {
        self.numbers.get(&number).map(String::as_str)
    }

    pub(super) fn names(&self) -> impl Iterator<Item = &str> {
        self.names.keys().map(String::as_str)
    }

    /// The token with the longest name that is part of `function`, as in `scanIdentifier`.
    pub(super) fn mentioned_in(&self, function: &str) -> Option<&str> {
        let plain = |name: &str| name.to_lowercase().replace('_', "");
        let function = plain(function);
        let parts = self
            .names()
            .filter(|name| name.len() > 2 && function.contains(&plain(name)));
        self.named(parts.max_by_key(|name| name.len())?)
    }

    /// The one token that is called like `word`, as `IF`, `T_IF` and `IF_KW` are like `if`.
    pub(super) fn called_like(&self, word: &str) -> Option<&str> {
        let is_word = |part: &str| part.eq_ignore_ascii_case(word);
        if let Some(name) = self.names().find(|name| is_word(name)) {
            return self.named(name);
        }
        let mut alike = self.names().filter(|name| name.split('_').any(is_word));
        let name = alike.next().filter(|_| alike.next().is_none())?;
        self.named(name)
    }
}
