//! What an action of ocamllex names: tokens, keywords with their tokens, and entry points.

use super::file::Outline;
use crate::notation::ocaml;
use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxHashMap, FxHashSet};

/// What may stand between a keyword and its token: `"if", IF`, `"if" -> IF`, `"if" then IF`.
const LINKS: [&str; 9] = [",", "-", ">", "then", "(", ".", "fun", "_", "Some"];

const FAILURES: [&str; 4] = ["raise", "failwith", "exit", "assert"];

#[derive(Default)]
pub(super) struct Action<'t> {
    /// The entry points that it calls, in their order.
    pub calls: Vec<&'t str>,
    /// Texts that have a token of their own.
    pub keywords: IndexMap<String, &'t str>,
    /// The tokens for all other texts.
    pub tokens: IndexSet<&'t str>,
    pub folds_case: bool,
    pub fails: bool,
    pub branches: bool,
    /// What it does to a count of open comments.
    pub counts_up: bool,
    pub counts_down: bool,
}

pub(super) struct Actions<'a, 't> {
    outline: &'a Outline<'t>,
    tokens: &'a FxHashSet<String>,
    /// The words of each definition in the header. Code that fills a table counts as the table's.
    helpers: FxHashMap<&'t str, Vec<&'t str>>,
}

impl<'a, 't> Actions<'a, 't> {
    pub(super) fn new(outline: &'a Outline<'t>, tokens: &'a FxHashSet<String>) -> Self {
        let words = ocaml::pieces(outline.header);
        let mut helpers: FxHashMap<&str, Vec<&str>> = FxHashMap::default();
        for definition in top_level(&words) {
            let name = definition.iter().skip(1).find(|&&word| word != "rec");
            let filled = || definition.iter().find(|&word| helpers.contains_key(word));
            let name = match name {
                Some(&"_" | &"(") => filled(),
                _ => name,
            };
            if let Some(&name) = name {
                helpers.entry(name).or_default().extend(definition);
            }
        }
        Actions {
            outline,
            tokens,
            helpers,
        }
    }

    pub(super) fn read(&self, code: &'t str) -> Action<'t> {
        let words = ocaml::pieces(code);
        let has = |wanted: &[&str]| words.iter().any(|word| wanted.contains(word));
        let is_entry = |word: &&str| self.outline.entries.contains_key(word);
        let is_call = |pair: &&[&str]| is_entry(&pair[1]) && !matches!(pair[0], "." | "let");
        let is_bound = |name: &&str| words.windows(2).any(|pair| pair == ["let", name]);
        let calls = words.windows(2).filter(is_call).map(|pair| pair[1]);
        let mut action = Action {
            calls: calls.filter(|name| !is_bound(name)).collect(),
            branches: has(&["if", "match"]),
            counts_up: has(&["incr", "succ"]) || words.windows(2).any(|pair| pair == ["+", "1"]),
            counts_down: has(&["decr", "pred"]) || words.windows(2).any(|pair| pair == ["-", "1"]),
            ..Action::default()
        };
        if !has(&["lexbuf"]) {
            action.calls.clear();
        }
        let mut pending = vec![&words];
        let mut seen = FxHashSet::default();
        while let Some(words) = pending.pop() {
            self.gather(words, &mut action);
            let used = words.iter().filter(|&&word| seen.insert(word));
            pending.extend(used.filter_map(|word| self.helpers.get(word)));
        }
        action
    }

    fn gather(&self, words: &[&'t str], action: &mut Action<'t>) {
        let mut texts: Vec<String> = Vec::new();
        for (index, &word) in words.iter().enumerate() {
            let is_module = words.get(index + 1) == Some(&".");
            if let Some(text) = ocaml::literal_text(word) {
                texts.push(text);
            } else if self.tokens.contains(word) && !is_module {
                if texts.is_empty() {
                    action.tokens.insert(word);
                }
                (action.keywords).extend(texts.drain(..).map(|text| (text, word)));
            } else {
                let next = words.get(index + 1).copied().unwrap_or_default();
                let is_or_pattern = word == "|" && next.starts_with(['"', '\'']);
                if !(LINKS.contains(&word) || is_module || is_or_pattern) {
                    texts.clear();
                }
                action.fails |= FAILURES.contains(&word) || word.to_lowercase().contains("error");
                action.folds_case |= word.starts_with("lowercase") || word.starts_with("uppercase");
            }
        }
    }
}

/// Cuts code at each `let` that no `in` closes.
fn top_level<'w, 't>(words: &'w [&'t str]) -> Vec<&'w [&'t str]> {
    let mut starts = Vec::new();
    for (index, &word) in words.iter().enumerate() {
        match word {
            "let" => starts.push(index),
            "in" => drop(starts.pop()),
            _ => {}
        }
    }
    starts.push(words.len());
    let pairs = starts.windows(2);
    pairs.map(|pair| &words[pair[0]..pair[1]]).collect()
}
