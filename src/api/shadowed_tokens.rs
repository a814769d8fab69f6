//! Tokens of an ANTLR grammar that are never made, as earlier rules take all their words.

use crate::analysis::Sets;
use crate::base::limits::Limits;
use crate::grammar::{Grammar, Terminal};
use crate::lex::{INITIAL, Lexer, Role, Rule};
use crate::notation::called_fragments;
use crate::notation::problem::{AntlrProblem, Finding, Shadowed};
use indexmap::IndexMap;
use regex_syntax::hir::literal::Extractor;

/// Only tokens whose few words can all be tried are judged, so what is reported is certain.
pub(super) fn warning(grammar: &Grammar, limits: &Limits) -> Option<Finding> {
    if !grammar.is_ordered() || !grammar.declarations().is_lexer_complete {
        return None;
    }
    let lexer = Lexer::with_limits(grammar, &Sets::new(grammar), limits).ok()?;
    let mut rules_of: IndexMap<Terminal, Vec<&Rule>> = IndexMap::new();
    for rule in &lexer.description.rules {
        if let Role::Terminal(terminal) = rule.role {
            rules_of.entry(terminal).or_default().push(rule);
        }
    }
    let shadowed: Vec<Shadowed> = rules_of
        .into_iter()
        .filter_map(|(terminal, rules)| shadowed(grammar, &lexer, terminal, &rules))
        .collect();
    (!shadowed.is_empty()).then(|| AntlrProblem::ShadowedTokens(shadowed).into())
}

fn shadowed(
    grammar: &Grammar,
    lexer: &Lexer<'_>,
    terminal: Terminal,
    rules: &[&Rule],
) -> Option<Shadowed> {
    let mut first = None;
    for rule in rules {
        for word in words(rule).filter(|_| rule.modes == [INITIAL])? {
            let winner = lexer.winner(&word).ok()??;
            // A rule that asks for the end of the input wins only there.
            if winner.role == rule.role || !winner.pattern.properties().look_set().is_empty() {
                return None;
            }
            first.get_or_insert_with(|| Shadowed {
                token: grammar.text(terminal).to_owned(),
                word,
                winner: match &winner.role {
                    Role::Terminal(other) => Some(grammar.text(*other).to_owned()),
                    Role::Unused(name) => Some(name.to_string()),
                    _ => None,
                },
            });
        }
    }
    first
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
