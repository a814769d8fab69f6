//! Terminals that are never made, as earlier rules take all their words.

use super::description::{INITIAL, Role, Rule};
use super::lexer::Lexer;
use crate::grammar::Terminal;
use crate::notation::called_fragments;
use crate::notation::problem::Shadowed;
use indexmap::IndexMap;
use regex_syntax::hir::literal::Extractor;

impl Lexer<'_> {
    /// Only tokens whose few words can all be tried are judged, so what is reported is certain.
    pub(crate) fn shadowed_terminals(&self) -> IndexMap<Terminal, Shadowed> {
        let mut rules_of: IndexMap<Terminal, Vec<&Rule>> = IndexMap::new();
        for rule in &self.description.rules {
            if let Role::Terminal(terminal) = rule.role {
                rules_of.entry(terminal).or_default().push(rule);
            }
        }
        rules_of.retain(|&terminal, _| {
            !self.description.is_by_context && !self.is_made_by_character(terminal)
        });
        rules_of
            .into_iter()
            .filter_map(|(terminal, rules)| Some((terminal, self.shadowed(terminal, &rules)?)))
            .collect()
    }

    fn shadowed(&self, terminal: Terminal, rules: &[&Rule]) -> Option<Shadowed> {
        let mut first = None;
        for rule in rules {
            let is_plain = rule.modes == [INITIAL] && rule.followed_by.is_none();
            for word in words(rule).filter(|_| is_plain)? {
                let winner = self.winner(&word).ok()??;
                // A rule that asks for the start of a line or the end of the input wins only there.
                if winner.role == rule.role || !winner.pattern.properties().look_set().is_empty() {
                    return None;
                }
                first.get_or_insert_with(|| Shadowed {
                    token: self.grammar.text(terminal).to_owned(),
                    word,
                    winner: match &winner.role {
                        Role::Terminal(other) => Some(self.grammar.text(*other).to_owned()),
                        Role::Unused(name) => Some(name.to_string()),
                        _ => None,
                    },
                });
            }
        }
        first
    }
}

/// All that a rule matches, if that can be listed.
fn words(rule: &Rule) -> Option<Vec<String>> {
    let words = Extractor::new().extract(&rule.pattern);
    if !words.is_exact() || !called_fragments(&rule.pattern).is_empty() {
        return None;
    }
    let bytes = words
        .literals()?
        .iter()
        .map(|word| word.as_bytes().to_vec());
    bytes.map(|bytes| String::from_utf8(bytes).ok()).collect()
}
