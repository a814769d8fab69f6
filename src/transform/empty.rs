//! Removes empty rules (Hopcroft, Motwani and Ullman, section 7.1.3).

use super::log::{Motive, RewriteLog};
use super::rules::{Rules, Side};
use super::split::split_long_sides;
use crate::analysis::Sets;
use crate::base::limits::Exceeded;
use crate::grammar::{Grammar, Symbol};

/// A right side with k nullable symbols has 2^k variants, so one with more than this is split
/// first.
const MOST_NULLABLE: usize = 4;

pub(super) fn remove_empty_rules(
    grammar: &Grammar,
    log: &mut RewriteLog,
) -> Result<Grammar, Exceeded> {
    let sets = Sets::new(grammar);
    let grammar = &split_long_sides(grammar, log, |side| {
        side.iter()
            .filter(|&&symbol| sets.is_nullable(symbol))
            .count()
            > MOST_NULLABLE
    })?;
    let sets = Sets::new(grammar);
    let start = grammar.start();
    let mut rules = Rules::new(grammar, log);
    if sets.is_nullable(start) && !grammar.uses_of(start).is_empty() {
        rules.start = rules.primed(start);
        rules.rewrite(
            |_| Motive::NewStart,
            vec![(rules.start, vec![vec![start.into()], Vec::new()])],
        )?;
    }
    for nonterminal in grammar.nonterminals() {
        let variants = |side: &Side| {
            side.iter()
                .rev()
                .fold(vec![Vec::new()], |endings: Vec<Side>, &symbol| {
                    let with = endings
                        .iter()
                        .map(|ending| [&[symbol], &ending[..]].concat());
                    with.chain(endings.iter().filter(|_| sets.is_nullable(symbol)).cloned())
                        .collect()
                })
        };
        let is_kept = |variant: &Side, side: &Side| {
            (!variant.is_empty() || nonterminal == rules.start)
                && (variant == side || *variant != [Symbol::from(nonterminal)])
        };
        let sides = rules
            .sides(nonterminal)
            .iter()
            .flat_map(|side| {
                variants(side)
                    .into_iter()
                    .filter(|variant| is_kept(variant, side))
            })
            .collect();
        rules.rewrite(|_| Motive::NullableVariants, vec![(nonterminal, sides)])?;
    }
    rules.finish()
}
