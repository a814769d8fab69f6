//! How long sentences can be, and how short around a given nonterminal.

use super::{Shortest, Usefulness, components};
use crate::grammar::{Grammar, Nonterminal, ProductionId, Symbol};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// For each nonterminal, a sentential form that holds it and has the fewest tokens around it.
pub(crate) struct Surroundings {
    /// The number of those tokens, and the place in a right side that leads there.
    nearest: Vec<Option<(usize, Option<Place>)>>,
}

type Place = (ProductionId, usize);

impl Surroundings {
    pub(crate) fn new(grammar: &Grammar, shortest: &Shortest<'_>) -> Surroundings {
        let mut nearest = vec![None; grammar.nonterminals().len()];
        let mut queue: BinaryHeap<Reverse<(usize, Nonterminal, Option<Place>)>> =
            BinaryHeap::from([Reverse((0, grammar.start(), None))]);
        while let Some(Reverse((around, nonterminal, place))) = queue.pop() {
            if nearest[nonterminal.index()].is_some() {
                continue;
            }
            nearest[nonterminal.index()] = Some((around, place));
            for &production in grammar.productions_of(nonterminal) {
                let Some(whole) = shortest.length_of_all(grammar.rhs(production)) else {
                    continue;
                };
                for (position, &symbol) in grammar.rhs(production).iter().enumerate() {
                    let others = whole - shortest.length(symbol).unwrap_or(0);
                    queue.extend(symbol.nonterminal().map(|inner| {
                        Reverse((
                            around.saturating_add(others),
                            inner,
                            Some((production, position)),
                        ))
                    }));
                }
            }
        }
        Surroundings { nearest }
    }

    pub(crate) fn place(&self, nonterminal: Nonterminal) -> Option<Place> {
        self.nearest[nonterminal.index()]?.1
    }

    /// `None` if no sentence uses the nonterminal.
    pub(crate) fn length(&self, nonterminal: Nonterminal) -> Option<usize> {
        self.nearest[nonterminal.index()].map(|(length, ..)| length)
    }
}

/// The length of the longest sentence, saturating. `None` if the language is infinite.
pub(crate) fn longest_sentence(grammar: &Grammar) -> Option<usize> {
    let usefulness = Usefulness::new(grammar);
    let mut productions: Vec<_> = grammar
        .production_ids()
        .filter(|&id| usefulness.is_useful(id))
        .map(|id| grammar.production(id))
        .collect();
    let mut edges: Vec<Vec<u32>> = vec![Vec::new(); grammar.nonterminals().len()];
    for production in &productions {
        edges[production.lhs.index()].extend(production.nonterminals().map(|n| n.index() as u32));
    }
    let component = components(edges.len(), |node| &edges[node]);
    let of = |nonterminal: Nonterminal| component[nonterminal.index()] as usize;
    productions.sort_by_key(|production| of(production.lhs));
    // Nonterminals that derive each other share their longest string, unless recursion adds to it.
    let mut longest = vec![0usize; edges.len()];
    for group in productions.chunk_by(|a, b| of(a.lhs) == of(b.lhs)) {
        let own = of(group[0].lhs);
        let total = |rhs: &[Symbol], longest: &[usize]| {
            rhs.iter().fold(0usize, |total, symbol| {
                total.saturating_add(symbol.nonterminal().map_or(1, |n| longest[of(n)]))
            })
        };
        let (recursive, exits): (Vec<_>, Vec<_>) = group
            .iter()
            .partition(|production| production.nonterminals().any(|n| of(n) == own));
        let base = exits
            .iter()
            .map(|production: &&&crate::grammar::Production| total(&production.rhs, &longest))
            .max()
            .unwrap_or(0);
        longest[own] = base.min(1);
        if recursive
            .iter()
            .any(|production| total(&production.rhs, &longest) > base.min(1))
        {
            return None;
        }
        longest[own] = base;
    }
    Some(longest[of(grammar.start())])
}
