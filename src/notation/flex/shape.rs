//! Answers questions about the texts that a pattern matches.

use super::pattern::Pattern;
use crate::notation::problem::RulesProblem;
use regex_automata::nfa::thompson::{NFA, pikevm::PikeVM};
use regex_syntax::escape;
use regex_syntax::hir::literal::Extractor;
use regex_syntax::hir::{Hir, HirKind, Look};
use std::cell::OnceCell;

pub(super) struct Shape {
    hir: Hir,
    matcher: OnceCell<Option<PikeVM>>,
}

impl Shape {
    pub(super) fn of(pattern: Option<&Pattern>) -> Result<Shape, RulesProblem> {
        let hir = regex_syntax::parse(pattern.map_or("", |pattern| &pattern.regex));
        let hir = hir.map_err(|error| match error {
            regex_syntax::Error::Parse(error) => error.kind().to_string(),
            other => other.to_string(),
        });
        Ok(Shape {
            hir: hir.map_err(RulesProblem::InvalidRegex)?,
            matcher: OnceCell::new(),
        })
    }

    pub(super) fn literal(&self) -> Option<&str> {
        match self.hir.kind() {
            HirKind::Literal(literal) => str::from_utf8(&literal.0).ok(),
            _ => None,
        }
    }

    /// All its texts, if they are few.
    pub(super) fn words(&self) -> Vec<String> {
        let texts = Extractor::new().extract(&self.hir);
        let exact = texts
            .literals()
            .filter(|_| texts.is_exact())
            .unwrap_or_default();
        exact
            .iter()
            .map(|text| String::from_utf8_lossy(text.as_bytes()).into())
            .collect()
    }

    pub(super) fn is_one_character(&self) -> bool {
        let is_one = |hir: &Hir| {
            matches!(hir.kind(), HirKind::Class(_)) || hir.properties().maximum_len() == Some(1)
        };
        match self.hir.kind() {
            HirKind::Alternation(choices) => choices.iter().all(is_one),
            _ => is_one(&self.hir),
        }
    }

    /// A regex for `word`, if it matches.
    pub(super) fn exactly(&self, word: &str) -> Option<String> {
        self.matches(word).then(|| escape(word))
    }

    /// A regex for `word`, with each letter in those cases in which it matches.
    pub(super) fn in_any_case(&self, word: &str) -> Option<String> {
        let lower = word.to_ascii_lowercase();
        let upper = word.to_ascii_uppercase();
        let word = [word, &lower, &upper]
            .into_iter()
            .find(|w| self.matches(w))?;
        let mut regex = String::new();
        for (at, c) in word.char_indices() {
            let other = match c.is_ascii_lowercase() {
                true => c.to_ascii_uppercase(),
                false => c.to_ascii_lowercase(),
            };
            let changed = || format!("{}{other}{}", &word[..at], &word[at + 1..]);
            regex += &match other != c && self.matches(&changed()) {
                true => format!("[{c}{other}]"),
                false => escape(&c.to_string()),
            };
        }
        Some(regex)
    }

    pub(super) fn matches(&self, text: &str) -> bool {
        if let Some(literal) = self.literal() {
            return literal == text;
        }
        let matcher = self.matcher.get_or_init(|| {
            let whole = Hir::concat(vec![
                Hir::look(Look::Start),
                self.hir.clone(),
                Hir::look(Look::End),
            ]);
            let config = NFA::config().nfa_size_limit(Some(10 << 20));
            let nfa = NFA::compiler().configure(config).build_from_hir(&whole);
            PikeVM::new_from_nfa(nfa.ok()?).ok()
        });
        matcher
            .as_ref()
            .is_some_and(|matcher| matcher.is_match(&mut matcher.create_cache(), text))
    }
}
