//! Where the ordered choice of a PEG could lose a sentence of the rewritten grammar.
//!
//! With the nullable alternative last, a choice that is LL(1) loses nothing (Mascarenhas, Medeiros
//! and Ierusalimschy, 2014). So only the rules with a conflict need watching.

use super::rewrite::{Alternative, Part, Rule};
use crate::analysis::{Recursion, Sets};
use crate::grammar::{Builder, Grammar, Nonterminal, Production, Symbol, TerminalSet};

/// A rule in which one token can predict several alternatives.
pub(super) struct Conflict {
    /// For each alternative, the tokens that predict it.
    pub predict: Vec<TerminalSet>,
    pub follow: TerminalSet,
}

/// Puts the alternatives in the order in which to try them, and gives each rule's conflict.
/// `None` if the rules are still left-recursive, through symbols that can be empty.
pub(super) fn order(user: &Grammar, rules: &mut [Rule]) -> Option<Vec<Option<Conflict>>> {
    let grammar = as_grammar(user, rules);
    let sets = Sets::new(&grammar);
    if !Recursion::left(&grammar, &sets).members().is_empty() {
        return None;
    }
    let mut uses = vec![0; grammar.lookaheads().len()];
    for part in rules.iter().flatten().flatten() {
        if let Part::Token(terminal) = part {
            uses[terminal.index()] += 1;
        }
    }
    let mut conflicts = Vec::new();
    for (index, rule) in rules.iter_mut().enumerate() {
        rule.sort_by_cached_key(|alternative| {
            let is_nullable = symbols(alternative).all(|symbol| sets.is_nullable(symbol));
            (is_nullable, is_empty(alternative))
        });
        let follow = sets.follow(nonterminal(index));
        let predict = predict_sets(rule, &sets, follow, &uses);
        conflicts.push(overlap(&predict).then(|| Conflict {
            predict,
            follow: follow.clone(),
        }));
    }
    Some(conflicts)
}

/// `uses` counts how often each terminal occurs in all rules.
fn predict_sets(
    rule: &Rule,
    sets: &Sets,
    follow: &TerminalSet,
    uses: &[usize],
) -> Vec<TerminalSet> {
    let mut predict = Vec::new();
    for alternative in rule {
        let mut set = follow.clone();
        set.clear();
        if sets.add_first(symbols(alternative), &mut set) {
            set.add_all(follow);
        }
        if is_empty(alternative) {
            // The dangling else, `T -> else S | ε`. If `else` occurs nowhere else, then an empty T
            // before an `else` is followed by another T, and the two can trade places. So the
            // empty alternative is never needed there.
            for other in rule {
                if let Some(&Part::Token(first)) = other.first()
                    && uses[first.index()] == 1
                {
                    set.set(first, false);
                }
            }
        }
        predict.push(set);
    }
    predict
}

fn overlap(sets: &[TerminalSet]) -> bool {
    let Some((first, others)) = sets.split_first() else {
        return false;
    };
    let mut seen = first.clone();
    for set in others {
        if seen.intersects(set) {
            return true;
        }
        seen.add_all(set);
    }
    false
}

fn nonterminal(rule: usize) -> Nonterminal {
    Nonterminal::new(rule + 1)
}

fn symbols(alternative: &Alternative) -> impl Iterator<Item = Symbol> + '_ {
    alternative.iter().filter_map(|&part| match part {
        Part::Token(terminal) => Some(terminal.into()),
        Part::Rule(rule) => Some(nonterminal(rule).into()),
        Part::Mark(_) => None,
    })
}

fn is_empty(alternative: &Alternative) -> bool {
    symbols(alternative).next().is_none()
}

/// The rules without their marks. Symbols are numbered as they first appear, so a production that
/// nothing uses lists the terminals beforehand, and they keep the numbers that they have in `user`.
fn as_grammar(user: &Grammar, rules: &[Rule]) -> Grammar {
    let mut builder = Builder::default();
    let mut alphabet = Vec::new();
    for terminal in user.terminals() {
        alphabet.push(builder.terminal(&format!("t{}", terminal.index())).into());
    }
    let unused = builder.nonterminal("alphabet");
    builder.productions.push(Production::new(unused, alphabet));
    for (index, rule) in rules.iter().enumerate() {
        let lhs = builder.nonterminal(&index.to_string());
        for alternative in rule {
            let rhs = symbols(alternative).collect();
            builder.productions.push(Production::new(lhs, rhs));
        }
    }
    builder.build(nonterminal(0))
}
