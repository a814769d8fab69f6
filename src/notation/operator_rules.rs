//! Precedence levels for the operators of an ANTLR grammar that are rules, as in `e : e op e`.

use crate::analysis::Sets;
use crate::grammar::{Grammar, Symbol};
use rustc_hash::FxHashSet;

/// An LR parser sees only the first token of such an operator, so that token gets its level, unless
/// it has one. Which tokens these are is known only when all rules have been read.
pub(super) fn rank_operator_rules(grammar: Grammar) -> Grammar {
    if !grammar.is_ordered() || !grammar.declarations().has_precedence() {
        return grammar;
    }
    let sets = Sets::new(&grammar);
    let declarations = grammar.declarations();
    let mut levels = declarations.levels.clone();
    let mut ranked: FxHashSet<&str> = declarations.precedences().map(|(name, _)| name).collect();
    for production in grammar.productions() {
        if production.is_left_recursive()
            && let Some(&Symbol::Nonterminal(operator)) = production.rhs.get(1)
            && operator != production.lhs
            && let Some(marker) = &production.precedence_of
            && let Some(precedence) = declarations.precedence(marker)
        {
            let tokens = sets.first(operator).iter().map(|token| grammar.text(token));
            let unranked = tokens.filter(|token| ranked.insert(token));
            levels[precedence.level]
                .members
                .extend(unranked.map(str::to_owned));
        }
    }
    grammar.with_levels(levels)
}
