//! Small random grammars of the sort that a teacher would set.

use crate::analysis::{Recursion, Sets, Usefulness, longest_sentence};
use crate::grammar::{Builder, Grammar, Production, Symbol};
use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};
use rand_pcg::Pcg64;

/// The measures that all questions of one kind and level share, which keeps them alike in
/// difficulty.
#[derive(Clone, Copy)]
pub(super) struct Shape {
    pub nonterminals: usize,
    pub productions: usize,
    pub empty_rules: usize,
    /// How many alternatives begin like the one before them.
    pub shared_prefixes: usize,
}

impl Shape {
    pub(super) const fn new(nonterminals: usize, productions: usize, empty_rules: usize) -> Shape {
        Shape {
            nonterminals,
            productions,
            empty_rules,
            shared_prefixes: 0,
        }
    }
}

/// Letters to use as terminals, in alphabetical order. `e` could pass for ε, and `l` and `o` for
/// digits.
pub(super) fn letters(count: usize, rng: &mut Pcg64) -> Vec<String> {
    let mut letters: Vec<char> = ["abcdfgh", "pqrstuv", "uvwxyzab"]
        .choose(rng)
        .unwrap_or(&"abcdfgh")
        .chars()
        .collect();
    letters.shuffle(rng);
    letters.truncate(count);
    letters.sort_unstable();
    letters.into_iter().map(String::from).collect()
}

/// A reduced grammar with an infinite language and no cycle, if this try gives one.
fn attempt(shape: Shape, rng: &mut Pcg64) -> Option<Grammar> {
    let mut builder = Builder::default();
    let nonterminals: Vec<_> = ["S", "A", "B", "C", "D"][..shape.nonterminals]
        .iter()
        .map(|name| builder.nonterminal(name))
        .collect();
    let terminals: Vec<_> = letters(shape.nonterminals + 1, rng)
        .iter()
        .map(|text| builder.terminal(text))
        .collect();
    let mut owners: Vec<usize> = (0..shape.productions)
        .map(|index| {
            if index < 2 * shape.nonterminals - 1 {
                index.div_ceil(2)
            } else {
                rng.random_range(0..shape.nonterminals)
            }
        })
        .collect();
    owners.sort_unstable();
    let mut empty: Vec<usize> = (1..shape.nonterminals).collect();
    empty.shuffle(rng);
    let mut may_share: Vec<usize> = (1..owners.len())
        .filter(|&index| owners[index - 1] == owners[index])
        .collect();
    may_share.shuffle(rng);
    // Two nullable symbols side by side are the trap of the higher levels, and rare by chance.
    let chain_at = (shape.empty_rules >= 2)
        .then(|| rng.random_range(0..owners.len()) / rng.random_range(1..=3));
    for (index, &owner) in owners.iter().enumerate() {
        let mut rhs: Vec<Symbol> = Vec::new();
        if may_share
            .iter()
            .take(shape.shared_prefixes)
            .any(|&sharing| sharing == index)
        {
            let before = &builder.productions[index - 1].rhs;
            rhs.extend(&before[..rng.random_range(1..=2).min(before.len())]);
        }
        let is_empty =
            owners.get(index + 1) != Some(&owner) && empty[..shape.empty_rules].contains(&owner);
        let length = if is_empty {
            0
        } else {
            rng.random_range(if index == 0 { 2..=3 } else { 1..=3 })
                .max(rhs.len() + rng.random_range(0..=1))
        };
        while rhs.len() < length {
            // Rules mostly refer to later ones, as in a grammar written from the top down.
            let from = if rng.random_bool(0.75) {
                (owner + usize::from(index == 0)).min(shape.nonterminals - 1)
            } else {
                0
            };
            let symbol = if rng.random_bool(if index == 0 { 0.7 } else { 0.42 }) {
                (*nonterminals[from..].choose(rng)?).into()
            } else {
                (*terminals.choose(rng)?).into()
            };
            rhs.extend((rhs.last() != Some(&symbol)).then_some(symbol));
        }
        if chain_at == Some(index) && !is_empty {
            let at = rng.random_range(0..=1);
            rhs.truncate(1);
            rhs.splice(
                at..at,
                empty[..2]
                    .iter()
                    .map(|&nullable| Symbol::from(nonterminals[nullable])),
            );
            rhs.dedup();
        }
        builder
            .productions
            .push(Production::new(nonterminals[owner], rhs));
    }
    let grammar = builder.build(nonterminals[0]);
    let usefulness = Usefulness::new(&grammar);
    let is_whole = grammar.productions().len() == shape.productions
        && grammar.terminals().len() >= shape.nonterminals
        && grammar.production_ids().all(|id| usefulness.is_useful(id));
    (is_whole && longest_sentence(&grammar).is_none()).then_some(grammar)
}

/// Tries grammars until `pose` makes something of one. Every caller's demands are met by a fair
/// share of them, as the tests show for each kind and level.
pub(super) fn until<T>(
    shape: Shape,
    rng: &mut Pcg64,
    mut pose: impl FnMut(Grammar, &Sets, &mut Pcg64) -> Option<T>,
) -> T {
    loop {
        let Some(grammar) = attempt(shape, rng) else {
            continue;
        };
        let sets = Sets::new(&grammar);
        if Recursion::cycles(&grammar, &sets).members().is_empty()
            && let Some(posed) = pose(grammar, &sets, rng)
        {
            return posed;
        }
    }
}

pub(super) fn grammar(
    shape: Shape,
    rng: &mut Pcg64,
    is_good: impl Fn(&Grammar, &Sets) -> bool,
) -> Grammar {
    until(shape, rng, |grammar, sets, _| {
        is_good(&grammar, sets).then_some(grammar)
    })
}

/// The patterns with `$1` to `$5` replaced by random letters.
pub(super) fn with_letters<const N: usize>(patterns: [&str; N], rng: &mut Pcg64) -> [String; N] {
    let mut letters = letters(5, rng);
    letters.shuffle(rng);
    patterns.map(|pattern| {
        letters
            .iter()
            .zip(1..)
            .fold(pattern.to_owned(), |text, (letter, digit)| {
                text.replace(&format!("${digit}"), letter)
            })
    })
}
