//! Left factoring (Aho, Lam, Sethi and Ullman, algorithm 4.21): the longest common prefix first.

use super::log::{Motive, RewriteLog};
use super::rules::{Rules, Side};
use crate::analysis::longest_common_prefix;
use crate::base::limits::Exceeded;
use crate::grammar::Grammar;

pub(super) fn factor(grammar: &Grammar, log: &mut RewriteLog) -> Result<Grammar, Exceeded> {
    let mut rules = Rules::new(grammar, log);
    for nonterminal in grammar.nonterminals() {
        while let Some(prefix) =
            longest_common_prefix(rules.sides(nonterminal).iter().map(Vec::as_slice))
                .map(<[_]>::to_vec)
        {
            let tail = rules.primed(nonterminal);
            let sides = rules.sides(nonterminal);
            let endings: Vec<Side> = sides
                .iter()
                .filter_map(|side| Some(side.strip_prefix(&prefix[..])?.to_vec()))
                .collect();
            let factored = sides
                .iter()
                .map(|side| {
                    if side.starts_with(&prefix) {
                        [&prefix[..], &[tail.into()]].concat()
                    } else {
                        side.clone()
                    }
                })
                .collect();
            let why = |rules: &Rules<'_>| Motive::CommonPrefix(rules.show(&prefix));
            rules.rewrite(why, vec![(nonterminal, factored), (tail, endings)])?;
        }
    }
    rules.finish()
}
