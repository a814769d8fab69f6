//! Splits long right sides, for Chomsky normal form and before empty rules are removed.

use super::log::{Motive, RewriteLog};
use super::rules::Rules;
use crate::base::limits::Exceeded;
use crate::grammar::{Grammar, Symbol};

/// Splits each right side that `is_wanted` into a chain of sides with two symbols.
pub(super) fn split_long_sides(
    grammar: &Grammar,
    log: &mut RewriteLog,
    is_wanted: impl Fn(&[Symbol]) -> bool,
) -> Result<Grammar, Exceeded> {
    let mut rules = Rules::new(grammar, log);
    for nonterminal in grammar.nonterminals() {
        let mut own_sides = Vec::new();
        let mut changes = Vec::new();
        for mut side in rules.sides(nonterminal).to_vec() {
            if side.len() > 2 && is_wanted(&side) {
                let rest = side.split_off(1);
                let mut link = rules.numbered(nonterminal);
                side.push(link.into());
                let (middle, last_pair) = rest.split_at(rest.len() - 2);
                for &symbol in middle {
                    let next = rules.numbered(nonterminal);
                    changes.push((link, vec![vec![symbol, next.into()]]));
                    link = next;
                }
                changes.push((link, vec![last_pair.to_vec()]));
            }
            own_sides.push(side);
        }
        changes.insert(0, (nonterminal, own_sides));
        rules.rewrite(|_| Motive::LongSide, changes)?;
    }
    rules.finish()
}
