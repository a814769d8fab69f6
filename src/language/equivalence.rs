//! Proofs that two grammars have the same language.
//!
//! Both grammars are put side by side in one. A *remainder* is a set of sequences of symbols: what
//! may still come after some input. Two remainders are equal if both or neither allow the end, and
//! each terminal leads to equal remainders again. Pairs that are met twice need no second proof,
//! and long pairs are split into shorter ones (Korenjak and Hopcroft, 1966; Olshansky and Pnueli,
//! 1977). A split is guessed by testing and then proved like any pair, so a bad guess costs only
//! the proof.

use crate::analysis::{Recursion, Sets, Shortest};
use crate::base::limits::{Budget, Exceeded};
use crate::grammar::{Builder, Grammar, Nonterminal, Production, Symbol, Terminal};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::{BTreeSet, VecDeque};

/// Two reduced grammars in one, with terminals shared by their text.
pub(super) struct Joined {
    pub grammar: Grammar,
    starts: [Symbol; 2],
}

impl Joined {
    pub(super) fn new(grammars: [&Grammar; 2]) -> Joined {
        let mut builder = Builder::default();
        let start = builder.nonterminal("both");
        for (grammar, side) in grammars.into_iter().zip(1..) {
            let own: Vec<Nonterminal> = grammar
                .nonterminals()
                .map(|n| builder.nonterminal(&format!("{side} {}", grammar.name(n))))
                .collect();
            builder.productions.insert(
                side - 1,
                Production::new(start, vec![own[grammar.start().index()].into()]),
            );
            for production in grammar.productions() {
                let rhs = production.rhs.iter().map(|&symbol| match symbol {
                    Symbol::Terminal(terminal) => builder.terminal(grammar.text(terminal)).into(),
                    Symbol::Nonterminal(nonterminal) => own[nonterminal.index()].into(),
                });
                let rhs = rhs.collect();
                builder
                    .productions
                    .push(Production::new(own[production.lhs.index()], rhs));
            }
        }
        let grammar = builder.build(start);
        Joined {
            starts: [0, 1].map(|side| grammar.productions()[side].rhs[0]),
            grammar,
        }
    }

    /// Whether the two have the same rules, but for names, order and duplicated nonterminals.
    pub(super) fn are_alike(&self, budget: &mut Budget) -> Result<bool, Exceeded> {
        let grammar = &self.grammar;
        let mut classes = vec![0; grammar.nonterminals().len()];
        let mut count = 1;
        loop {
            let class = |symbol: Symbol| {
                symbol
                    .nonterminal()
                    .map(|n| classes[n.index()])
                    .ok_or(symbol)
            };
            if class(self.starts[0]) != class(self.starts[1]) {
                return Ok(false);
            }
            budget.spend(grammar.productions().len())?;
            let mut numbers = FxHashMap::default();
            let refined = grammar.nonterminals().map(|n| {
                let sides: BTreeSet<Vec<_>> = grammar
                    .productions_of(n)
                    .iter()
                    .map(|&id| grammar.rhs(id).iter().copied().map(class).collect())
                    .collect();
                let next = numbers.len();
                *numbers.entry((classes[n.index()], sides)).or_insert(next)
            });
            classes = refined.collect();
            if std::mem::replace(&mut count, numbers.len()) == count {
                return Ok(true);
            }
        }
    }
}

type Remainder = BTreeSet<Vec<Symbol>>;
/// That a pair of remainders are equal.
type Claim = [Remainder; 2];

pub(super) struct Prover<'p> {
    joined: &'p Joined,
    sets: Sets,
    shortest: Shortest<'p>,
    budget: Budget,
}

fn single(symbols: &[Symbol]) -> Remainder {
    Remainder::from([symbols.to_vec()])
}

/// The sequence of a remainder that has just one.
fn only(remainder: &Remainder) -> Option<&[Symbol]> {
    let first = remainder.first()?;
    (remainder.len() == 1).then_some(first)
}

impl<'p> Prover<'p> {
    /// `None` if there is left recursion, on which reading a terminal would never end.
    pub(super) fn new(joined: &'p Joined, budget: Budget) -> Option<Prover<'p>> {
        let sets = Sets::new(&joined.grammar);
        let is_usable = Recursion::left(&joined.grammar, &sets).members().is_empty();
        is_usable.then(|| Prover {
            joined,
            sets,
            shortest: Shortest::new(&joined.grammar),
            budget,
        })
    }

    fn start(&self) -> Claim {
        self.joined.starts.map(|start| single(&[start]))
    }

    fn after(&mut self, remainder: &Remainder, terminal: Terminal) -> Result<Remainder, Exceeded> {
        let grammar = &self.joined.grammar;
        let mut pending = Vec::from_iter(remainder.iter().cloned());
        let mut after = Remainder::new();
        while let Some(symbols) = pending.pop() {
            self.budget.spend(1 + symbols.len() / 4)?;
            match symbols
                .split_first()
                .filter(|_| self.sets.sequence_can_begin(&symbols, terminal))
            {
                Some((Symbol::Terminal(_), rest)) => after.extend([rest.to_vec()]),
                Some((&Symbol::Nonterminal(first), rest)) => pending.extend(
                    grammar
                        .productions_of(first)
                        .iter()
                        .map(|&id| [grammar.rhs(id), rest].concat()),
                ),
                None => {}
            }
        }
        Ok(after)
    }

    /// The pair after each terminal that either can read. `None` if only one of them allows the
    /// end.
    fn successors(&mut self, pair: &Claim) -> Result<Option<Vec<(Terminal, Claim)>>, Exceeded> {
        let mut first = self.joined.grammar.empty_set();
        let may_end = pair.each_ref().map(|remainder| {
            remainder
                .iter()
                .filter(|symbols| self.sets.add_first(symbols.iter().copied(), &mut first))
                .count()
                > 0
        });
        if may_end[0] != may_end[1] {
            return Ok(None);
        }
        first
            .iter()
            .map(|terminal| {
                Ok((
                    terminal,
                    [
                        self.after(&pair[0], terminal)?,
                        self.after(&pair[1], terminal)?,
                    ],
                ))
            })
            .collect::<Result<_, _>>()
            .map(Some)
    }

    /// A shortest input that only one of the pair allows, within so many pairs of the search.
    fn difference(
        &mut self,
        pair: Claim,
        most_pairs: usize,
    ) -> Result<Option<Vec<Terminal>>, Exceeded> {
        let mut queue = VecDeque::from([(Vec::new(), pair)]);
        let mut seen = FxHashSet::default();
        while let Some((input, pair)) = queue.pop_front().filter(|_| seen.len() < most_pairs) {
            if pair[0] == pair[1] || !seen.insert(pair.clone()) {
                continue;
            }
            let Some(successors) = self.successors(&pair)? else {
                return Ok(Some(input));
            };
            self.budget.spend(successors.len() * input.len() / 8)?;
            queue.extend(
                successors
                    .into_iter()
                    .map(|(terminal, next)| ([&input[..], &[terminal]].concat(), next)),
            );
        }
        Ok(None)
    }

    pub(super) fn shortest_difference(&mut self) -> Option<Vec<Terminal>> {
        self.difference(self.start(), usize::MAX).ok()?
    }

    fn seem_equal(&mut self, pair: &Claim) -> Result<bool, Exceeded> {
        const TESTED_PAIRS: usize = 40;
        self.budget.spend(1)?;
        let least = pair.each_ref().map(|remainder| {
            remainder
                .iter()
                .filter_map(|symbols| self.shortest.length_of_all(symbols))
                .min()
        });
        Ok(least[0] == least[1] && self.difference(pair.clone(), TESTED_PAIRS)?.is_none())
    }

    /// Pairs whose equality implies that of `pair`.
    fn split(&mut self, mut pair: Claim) -> Result<Vec<Claim>, Exceeded> {
        let mut cut_off = Vec::new();
        while let Some([fronts, ends]) = self.split_off_ends(&pair)? {
            cut_off.push(ends);
            pair = fronts;
        }
        let mut parts = self.split_off_heads(pair)?;
        parts.extend(cut_off.into_iter().rev());
        Ok(parts)
    }

    /// The fronts and the ends of `pair`, if it has a cut after which both seem equal.
    fn split_off_ends(&mut self, pair: &Claim) -> Result<Option<[Claim; 2]>, Exceeded> {
        let shared_suffix = |remainder: &Remainder| {
            let Some(first) = remainder.first() else {
                return 0;
            };
            remainder
                .iter()
                .map(|other| {
                    first
                        .iter()
                        .rev()
                        .zip(other.iter().rev())
                        .take_while(|(a, b)| a == b)
                        .count()
                })
                .min()
                .unwrap_or(0)
        };
        let most = pair
            .each_ref()
            .map(|remainder| shared_suffix(remainder).min(6));
        for lengths in (1..=most[0]).flat_map(|left| (1..=most[1]).map(move |right| [left, right]))
        {
            let part = |is_end: bool| {
                [0, 1].map(|side| {
                    pair[side]
                        .iter()
                        .map(|symbols| symbols.split_at(symbols.len() - lengths[side]))
                        .map(|(front, end)| if is_end { end } else { front }.to_vec())
                        .collect()
                })
            };
            let fronts: Claim = part(false);
            let ends: Claim = part(true);
            if ends != *pair && self.seem_equal(&ends)? && self.seem_equal(&fronts)? {
                return Ok(Some([fronts, ends]));
            }
        }
        Ok(None)
    }

    fn split_off_heads(&mut self, pair: Claim) -> Result<Vec<Claim>, Exceeded> {
        // `A α = B β` follows from `A γ = B` and `α = γ β`, where γ is what is left of B after a
        // string of A.
        for (near, far) in [(&pair[0], &pair[1]), (&pair[1], &pair[0])] {
            let (Some(near), Some(far)) = (only(near), only(far)) else {
                continue;
            };
            let ([a, alpha @ ..], [b, beta @ ..]) = (near, far) else {
                continue;
            };
            if alpha.is_empty() || beta.is_empty() {
                continue;
            }
            let Some(string) = self.shortest.string(&[*a], 200) else {
                continue;
            };
            let gammas = string
                .into_iter()
                .try_fold(single(&[*b]), |left, terminal| self.after(&left, terminal))?;
            let around = |before: &[Symbol], after: &[Symbol]| {
                gammas
                    .iter()
                    .map(|gamma| [before, gamma, after].concat())
                    .collect()
            };
            let parts: [Claim; 2] = [
                [around(&[*a], &[]), single(&[*b])],
                [single(alpha), around(&[], beta)],
            ];
            if self.seem_equal(&parts[0])? && self.seem_equal(&parts[1])? {
                return Ok(parts.into());
            }
        }
        Ok(vec![pair])
    }

    /// The number of pairs in the proof, if one is found.
    pub(super) fn prove(&mut self) -> Option<usize> {
        let mut pending = VecDeque::from([self.start()]);
        let mut assumed = FxHashSet::default();
        let mut reduced = FxHashSet::default();
        while let Some(pair) = pending.pop_front() {
            if pair[0] == pair[1] || !assumed.insert(pair.clone()) {
                continue;
            }
            for (_, next) in self.successors(&pair).ok()?? {
                if next[0].is_empty() != next[1].is_empty() {
                    return None;
                }
                if !assumed.contains(&next) && reduced.insert(next.clone()) {
                    pending.extend(self.split(next).ok()?);
                }
            }
        }
        Some(assumed.len())
    }
}
