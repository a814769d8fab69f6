//! Removes useless symbols: first the unproductive ones, and then what is unreachable without them.

use super::log::{Motive, RewriteLog};
use super::rules::Rules;
use crate::analysis::Usefulness;
use crate::base::limits::Exceeded;
use crate::grammar::{Grammar, Nonterminal};
use rustc_hash::FxHashSet;

pub(super) fn reduce(grammar: &Grammar, log: &mut RewriteLog) -> Result<Grammar, Exceeded> {
    let usefulness = Usefulness::new(grammar);
    let names = |nonterminals: &[Nonterminal]| {
        nonterminals
            .iter()
            .map(|&n| grammar.show(n).into_owned())
            .collect()
    };
    let unproductive = usefulness.unproductive();
    let is_unproductive: FxHashSet<Nonterminal> = unproductive.iter().copied().collect();
    let mut rules = Rules::new(grammar, log);
    let productive = |n: Nonterminal| {
        rules
            .sides(n)
            .iter()
            .filter(|side| {
                side.iter()
                    .filter_map(|symbol| symbol.nonterminal())
                    .all(|n| !is_unproductive.contains(&n))
            })
            .cloned()
            .collect()
    };
    let changes = grammar.nonterminals().map(|n| (n, productive(n))).collect();
    rules.rewrite(|_| Motive::Unproductive(names(&unproductive)), changes)?;
    let is_used = |n: Nonterminal| {
        grammar
            .productions_of(n)
            .iter()
            .any(|&id| usefulness.is_useful(id))
    };
    let unreachable: Vec<Nonterminal> = grammar
        .nonterminals()
        .filter(|&n| !rules.sides(n).is_empty() && !is_used(n))
        .collect();
    rules.rewrite(
        |_| Motive::Unreachable(names(&unreachable)),
        unreachable.iter().map(|&n| (n, Vec::new())).collect(),
    )?;
    // The productions that stay are unchanged, so they keep their order and their precedence.
    Ok(usefulness.reduced(grammar))
}
