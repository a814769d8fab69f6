//! Seeded random grammars, and definitions by brute force to hold the algorithms against.

use crate::grammar::{Builder, Grammar, Production, Symbol, Terminal};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;
use std::collections::{BTreeMap, BTreeSet};

pub(crate) fn rng(seed: u64) -> Pcg64 {
    Pcg64::seed_from_u64(seed)
}

/// Small grammars, rich in empty rules, cycles and useless symbols.
pub(crate) fn random_grammars(count: u64) -> impl Iterator<Item = Grammar> {
    (0..count).map(|seed| {
        let mut rng = rng(seed);
        let mut builder = Builder::default();
        let nonterminals: Vec<_> = ["S", "A", "B", "C"][..rng.random_range(1..=4)]
            .iter()
            .map(|name| builder.nonterminal(name))
            .collect();
        let terminals: Vec<_> = ["a", "b", "c"][..rng.random_range(2..=3)]
            .iter()
            .map(|text| builder.terminal(text))
            .collect();
        let share_of_terminals = rng.random_range(0.35..0.75);
        for &lhs in &nonterminals {
            for _ in 0..rng.random_range(1..=3) {
                let rhs = (0..rng.random_range(0..=3)).map(|_| {
                    match rng.random_bool(share_of_terminals) {
                        true => terminals[rng.random_range(0..terminals.len())].into(),
                        false => nonterminals[rng.random_range(0..nonterminals.len())].into(),
                    }
                });
                builder
                    .productions
                    .push(Production::new(lhs, rhs.collect()));
            }
        }
        builder.build(nonterminals[0])
    })
}

pub(crate) fn show(grammar: &Grammar) -> String {
    crate::base::text::join(
        grammar
            .production_ids()
            .map(|id| grammar.show_production(id)),
        "; ",
    )
}

/// Every string of terminals up to a length.
pub(crate) fn all_strings(grammar: &Grammar, max_length: usize) -> Vec<Vec<Terminal>> {
    let longer = |strings: &Vec<Vec<Terminal>>| {
        Some(
            strings
                .iter()
                .flat_map(|string| {
                    grammar
                        .terminals()
                        .map(move |t| [&string[..], &[t]].concat())
                })
                .collect(),
        )
    };
    std::iter::successors(Some(vec![Vec::new()]), longer)
        .take(max_length + 1)
        .flatten()
        .collect()
}

/// For each sentence up to a length, the number of its trees of at most that height, saturating.
pub(crate) fn tree_counts(
    grammar: &Grammar,
    max_length: usize,
    height: usize,
) -> BTreeMap<Vec<Terminal>, u64> {
    type Counts = BTreeMap<Vec<Terminal>, u64>;
    let mut counts = vec![Counts::new(); grammar.nonterminals().len()];
    for _ in 0..height {
        let mut next = vec![Counts::new(); counts.len()];
        for production in grammar.productions() {
            let mut strings = Counts::from([(Vec::new(), 1)]);
            for &symbol in &production.rhs {
                let own = symbol
                    .terminal()
                    .map(|terminal| Counts::from([(vec![terminal], 1)]));
                let endings = own
                    .as_ref()
                    .unwrap_or_else(|| &counts[symbol.nonterminal().unwrap().index()]);
                for (string, count) in std::mem::take(&mut strings) {
                    for (ending, ways) in endings
                        .iter()
                        .filter(|(ending, _)| string.len() + ending.len() <= max_length)
                    {
                        let total = strings.entry([&string[..], ending].concat()).or_default();
                        *total = total.saturating_add(count.saturating_mul(*ways));
                    }
                }
            }
            for (string, count) in strings {
                let total = next[production.lhs.index()].entry(string).or_default();
                *total = total.saturating_add(count);
            }
        }
        if std::mem::replace(&mut counts, next) == counts {
            break;
        }
    }
    counts.swap_remove(grammar.start().index())
}

/// The sentences up to a length, by name, so that two grammars can be compared.
pub(crate) fn language(grammar: &Grammar, max_length: usize) -> BTreeSet<Vec<String>> {
    let mut strings = vec![BTreeSet::<Vec<Terminal>>::new(); grammar.nonterminals().len()];
    loop {
        let known: usize = strings.iter().map(BTreeSet::len).sum();
        for production in grammar.productions() {
            let derived =
                production
                    .rhs
                    .iter()
                    .fold(BTreeSet::from([Vec::new()]), |starts, symbol| {
                        let endings: Vec<Vec<Terminal>> = match *symbol {
                            Symbol::Terminal(terminal) => vec![vec![terminal]],
                            Symbol::Nonterminal(nonterminal) => {
                                strings[nonterminal.index()].iter().cloned().collect()
                            }
                        };
                        starts
                            .iter()
                            .flat_map(|start| {
                                endings
                                    .iter()
                                    .filter(|end| start.len() + end.len() <= max_length)
                                    .map(|end| [&start[..], end].concat())
                            })
                            .collect()
                    });
            strings[production.lhs.index()].extend(derived);
        }
        if known == strings.iter().map(BTreeSet::len).sum::<usize>() {
            return strings[grammar.start().index()]
                .iter()
                .map(|string| string.iter().map(|&t| grammar.text(t).to_owned()).collect())
                .collect();
        }
    }
}

/// The sentence of a leftmost derivation, checking each step.
pub(crate) fn replay(
    grammar: &Grammar,
    derivation: impl IntoIterator<Item = crate::grammar::ProductionId>,
) -> Vec<Terminal> {
    let mut form: Vec<Symbol> = vec![grammar.start().into()];
    for production in derivation {
        let leftmost = form
            .iter()
            .position(|symbol| symbol.nonterminal().is_some())
            .expect("a nonterminal is left");
        assert_eq!(form[leftmost], grammar.lhs(production).into());
        form.splice(leftmost..=leftmost, grammar.rhs(production).iter().copied());
    }
    form.into_iter()
        .map(|symbol| symbol.terminal().expect("the derivation is complete"))
        .collect()
}
