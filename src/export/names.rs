//! Names that a target allows for a grammar's symbols.

use super::problem::{ExportRemark, Renaming};
use crate::base::text::join;
use crate::grammar::Grammar;
use rustc_hash::FxHashSet;

/// Hands out each name once.
pub(super) struct NamePool {
    taken: FxHashSet<String>,
}

impl NamePool {
    pub(super) fn reserving(words: &str) -> NamePool {
        NamePool {
            taken: words.split_whitespace().map(str::to_owned).collect(),
        }
    }

    /// Takes `name`, and says whether it was free.
    pub(super) fn claim(&mut self, name: &str) -> bool {
        self.taken.insert(name.to_owned())
    }

    pub(super) fn fresh(&mut self, wanted: &str) -> String {
        let mut name = wanted.to_owned();
        let mut number = 1;
        while !self.claim(&name) {
            number += 1;
            name = format!("{wanted}_{number}");
        }
        name
    }

    /// A name in lower case for each nonterminal.
    pub(super) fn for_rules(&mut self, grammar: &Grammar) -> Vec<String> {
        grammar
            .nonterminals()
            .map(|n| self.fresh(&identifier(grammar.name(n), "rule").to_lowercase()))
            .collect()
    }
}

/// `text` in ASCII letters, digits and `_`, with a letter first: `E'` is `E_prime`.
pub(super) fn identifier(text: &str, fallback: &str) -> String {
    let spelled = text.replace('\'', " prime ");
    let words = spelled
        .split(|c: char| !c.is_ascii_alphanumeric())
        .filter(|word| !word.is_empty());
    match join(words, "_") {
        name if name.is_empty() => fallback.to_owned(),
        name if name.starts_with(|c: char| c.is_ascii_digit()) => format!("{fallback}_{name}"),
        name => name,
    }
}

pub(super) fn is_identifier(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
        && text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
}

/// The nonterminals' old and new names, where they differ in more than case.
pub(super) fn renamed_rules(grammar: &Grammar, rules: &[String]) -> Option<ExportRemark> {
    let changed = grammar
        .nonterminals()
        .zip(rules)
        .filter(|(n, new)| !grammar.name(*n).eq_ignore_ascii_case(new));
    renaming_remark(changed.map(|(n, new)| Renaming {
        symbol: n.into(),
        new_name: new.clone(),
    }))
}

pub(super) fn renaming_remark(changes: impl Iterator<Item = Renaming>) -> Option<ExportRemark> {
    let changes: Vec<Renaming> = changes.collect();
    (!changes.is_empty()).then_some(ExportRemark::Renamed(changes))
}

/// Whether `c` can stand in a source file without ending a line or hiding what is around it.
pub(super) fn is_visible(c: char) -> bool {
    matches!(c, '\\' | '\'' | '"') || c.escape_debug().len() == 1
}

/// `text` for a comment that runs to the end of the line.
pub(super) fn comment(text: &str) -> String {
    text.chars()
        .map(|c| {
            if is_visible(c) {
                c.to_string()
            } else {
                c.escape_debug().to_string()
            }
        })
        .collect()
}
