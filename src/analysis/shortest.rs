//! Shortest strings that symbols derive, by Knuth's generalisation of Dijkstra's algorithm (1977),
//! and shortest inputs that lead up to a nonterminal.
//!
//! Lengths saturate: a shortest sentence can be exponentially long.

use super::Sets;
use crate::grammar::{Grammar, Nonterminal, ProductionId, Symbol, Terminal};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

pub(crate) struct Shortest<'g> {
    grammar: &'g Grammar,
    /// By nonterminal: the length, and the production to start with. `None` if unproductive.
    best: Vec<Option<(usize, ProductionId)>>,
}

impl<'g> Shortest<'g> {
    pub(crate) fn new(grammar: &'g Grammar) -> Shortest<'g> {
        let mut shortest = Shortest {
            grammar,
            best: vec![None; grammar.nonterminals().len()],
        };
        let mut unknowns = vec![0; grammar.productions().len()];
        for production in grammar.nonterminals().flat_map(|n| grammar.uses_of(n)) {
            unknowns[production.index()] += 1;
        }
        // Among equally short strings the lowest tree wins, which keeps examples small.
        let mut queue: BinaryHeap<Reverse<(usize, usize, ProductionId)>> = grammar
            .production_ids()
            .filter(|id| unknowns[id.index()] == 0)
            .map(|id| Reverse((grammar.rhs(id).len(), 0, id)))
            .collect();
        while let Some(Reverse((length, height, production))) = queue.pop() {
            let lhs = grammar.lhs(production);
            if shortest.best[lhs.index()].is_some() {
                continue;
            }
            shortest.best[lhs.index()] = Some((length, production));
            for &user in grammar.uses_of(lhs) {
                unknowns[user.index()] -= 1;
                if unknowns[user.index()] == 0 {
                    queue.extend(
                        shortest
                            .length_of_all(grammar.rhs(user))
                            .map(|total| Reverse((total, height + 1, user))),
                    );
                }
            }
        }
        shortest
    }

    pub(crate) fn length(&self, symbol: Symbol) -> Option<usize> {
        symbol
            .nonterminal()
            .map_or(Some(1), |n| self.best[n.index()].map(|(length, _)| length))
    }

    pub(crate) fn length_of_all(&self, symbols: &[Symbol]) -> Option<usize> {
        symbols.iter().try_fold(0usize, |total, &symbol| {
            Some(total.saturating_add(self.length(symbol)?))
        })
    }

    /// The production that begins a shortest derivation.
    pub(crate) fn production(&self, nonterminal: Nonterminal) -> Option<ProductionId> {
        self.best[nonterminal.index()].map(|(_, production)| production)
    }

    /// A shortest string that `symbols` derive, if there is one of at most `max_length` terminals.
    pub(crate) fn string(&self, symbols: &[Symbol], max_length: usize) -> Option<Vec<Terminal>> {
        self.length_of_all(symbols)
            .filter(|&length| length <= max_length)?;
        let mut string = Vec::new();
        let mut pending: Vec<Symbol> = symbols.iter().rev().copied().collect();
        while let Some(symbol) = pending.pop() {
            match symbol {
                Symbol::Terminal(terminal) => string.push(terminal),
                // The derivation of ε alone can be exponentially long.
                _ if self.length(symbol) == Some(0) => {}
                Symbol::Nonterminal(n) => {
                    pending.extend(self.grammar.rhs(self.production(n)?).iter().rev())
                }
            }
        }
        Some(string)
    }
}

/// A nonterminal, and whether the wanted terminal can come right after it.
type Place = (Nonterminal, bool);

/// For each nonterminal, a way down from the start symbol with the shortest input before it.
pub(crate) struct Contexts<'g> {
    grammar: &'g Grammar,
    /// The production and position that a place is reached by, and the flag of its parent.
    parents: Vec<[Option<(ProductionId, usize, bool)>; 2]>,
    distances: Vec<[Option<usize>; 2]>,
}

impl<'g> Contexts<'g> {
    /// Also tracks the ways on which `follower` can be the next terminal after the nonterminal.
    pub(crate) fn new(shortest: &Shortest<'g>, sets: &Sets, follower: Terminal) -> Contexts<'g> {
        let grammar = shortest.grammar;
        let count = grammar.nonterminals().len();
        let mut contexts = Contexts {
            grammar,
            parents: vec![[None; 2]; count],
            distances: vec![[None; 2]; count],
        };
        let root: Place = (grammar.start(), follower == grammar.end_marker());
        let mut queue = BinaryHeap::from([Reverse((0usize, root, None))]);
        while let Some(Reverse((distance, (nonterminal, is_followed), parent))) = queue.pop() {
            let known = &mut contexts.distances[nonterminal.index()][usize::from(is_followed)];
            if known.is_some() {
                continue;
            }
            *known = Some(distance);
            contexts.parents[nonterminal.index()][usize::from(is_followed)] = parent;
            for &production in grammar.productions_of(nonterminal) {
                let rhs = grammar.rhs(production);
                let mut followed = vec![is_followed; rhs.len()];
                for next in (1..rhs.len()).rev() {
                    followed[next - 1] = sets.can_begin(rhs[next], follower)
                        || sets.is_nullable(rhs[next]) && followed[next];
                }
                let mut distance = distance;
                for (position, &symbol) in rhs.iter().enumerate() {
                    if let Some(child) = symbol.nonterminal() {
                        queue.push(Reverse((
                            distance,
                            (child, followed[position]),
                            Some((production, position, is_followed)),
                        )));
                    }
                    let Some(length) = shortest.length(symbol) else {
                        break;
                    };
                    distance = distance.saturating_add(length);
                }
            }
        }
        contexts
    }

    /// The symbols to the left of `nonterminal` on a shortest way to it, if it has one.
    pub(crate) fn before(
        &self,
        nonterminal: Nonterminal,
        must_be_followed: bool,
    ) -> Option<Vec<Symbol>> {
        let distances = self.distances[nonterminal.index()];
        let flags = [true, false]
            .into_iter()
            .filter(|&flag| flag || !must_be_followed);
        let (_, mut is_followed) = flags
            .filter_map(|flag| Some((distances[usize::from(flag)]?, flag)))
            .min_by_key(|&(distance, _)| distance)?;
        let mut current = nonterminal;
        let mut reversed = Vec::new();
        while let Some((production, position, flag)) =
            self.parents[current.index()][usize::from(is_followed)]
        {
            reversed.extend(self.grammar.rhs(production)[..position].iter().rev());
            current = self.grammar.lhs(production);
            is_followed = flag;
        }
        reversed.reverse();
        Some(reversed)
    }
}
