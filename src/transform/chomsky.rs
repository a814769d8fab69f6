//! Chomsky normal form, and the passes that lead to it. Long right sides are split before empty
//! rules go, which keeps the growth quadratic (Lange and Leiß, 2009).

use super::log::{Motive, RewriteLog};
use super::pass::run;
use super::rules::{Rules, Side};
use super::split::split_long_sides;
use super::{empty, useless};
use crate::base::limits::Exceeded;
use crate::grammar::{Grammar, Nonterminal, Symbol, Terminal};
use rustc_hash::{FxHashMap, FxHashSet};

pub(super) fn normal_form(grammar: &Grammar, log: &mut RewriteLog) -> Result<Grammar, Exceeded> {
    let lift = |grammar: &Grammar, log: &mut RewriteLog| {
        lift_terminals(grammar, log, |side, _| side.len() > 1)
    };
    let split = |grammar: &Grammar, log: &mut RewriteLog| split_long_sides(grammar, log, |_| true);
    run(
        &[
            useless::reduce,
            lift,
            split,
            empty::remove_empty_rules,
            remove_unit_rules,
            useless::reduce,
        ],
        grammar,
        log,
    )
}

/// Replaces each terminal at a position that `is_wanted` by a nonterminal that derives just it.
pub(super) fn lift_terminals(
    grammar: &Grammar,
    log: &mut RewriteLog,
    is_wanted: fn(&[Symbol], usize) -> bool,
) -> Result<Grammar, Exceeded> {
    let mut rules = Rules::new(grammar, log);
    let mut lifted: FxHashMap<Terminal, Nonterminal> = FxHashMap::default();
    let Some(last) = grammar.nonterminals().last() else {
        return rules.finish();
    };
    for nonterminal in grammar.nonterminals() {
        let mut sides = rules.sides(nonterminal).to_vec();
        let mut changes = Vec::new();
        for side in &mut sides {
            for position in 0..side.len() {
                let Some(terminal) = side[position]
                    .terminal()
                    .filter(|_| is_wanted(side, position))
                else {
                    continue;
                };
                side[position] = Symbol::from(*lifted.entry(terminal).or_insert_with(|| {
                    let stem = format!("T_{}", spelled_out(grammar.text(terminal)));
                    let new = rules.fresh(last, |taken| format!("{stem}{}", "'".repeat(taken)));
                    changes.push((new, vec![vec![terminal.into()]]));
                    new
                }));
            }
        }
        changes.insert(0, (nonterminal, sides));
        rules.rewrite(|_| Motive::LiftedTerminals, changes)?;
    }
    rules.finish()
}

pub(super) fn remove_unit_rules(
    grammar: &Grammar,
    log: &mut RewriteLog,
) -> Result<Grammar, Exceeded> {
    let mut rules = Rules::new(grammar, log);
    for nonterminal in grammar.nonterminals() {
        let mut sides: Vec<Side> = Vec::new();
        let mut seen = FxHashSet::from_iter([nonterminal]);
        let mut pending: Vec<_> = grammar.productions_of(nonterminal).iter().rev().collect();
        while let Some(&production) = pending.pop() {
            match *grammar.rhs(production) {
                [Symbol::Nonterminal(inner)] if seen.insert(inner) => {
                    rules.spend(1)?;
                    pending.extend(grammar.productions_of(inner).iter().rev());
                }
                [Symbol::Nonterminal(_)] => {}
                ref side => sides.push(side.to_vec()),
            }
        }
        rules.rewrite(|_| Motive::UnitRule, vec![(nonterminal, sides)])?;
    }
    rules.finish()
}

/// A terminal as part of a name, with its punctuation in words: `<=` becomes `less_equal`.
fn spelled_out(text: &str) -> String {
    const NAMES: &str = "+plus -minus *star /slash %percent ^caret (lparen )rparen [lbracket \
        ]rbracket {lbrace }rbrace <less >greater =equal ,comma ;semicolon :colon .dot !bang \
        ?question &amp |bar";
    let is_plain = |c: char| c.is_ascii_alphanumeric() || c == '_';
    let chars: Vec<char> = text.chars().collect();
    let named = |c: char| NAMES.split(' ').find_map(|entry| entry.strip_prefix(c));
    let parts = chars
        .chunk_by(|&a, &b| is_plain(a) && is_plain(b))
        .map(|run| match run[0] {
            c if is_plain(c) => run.iter().collect(),
            c => named(c).map_or_else(|| format!("u{:x}", c as u32), str::to_owned),
        });
    crate::base::text::join(parts, "_")
}
