//! LALR(1) lookaheads by the relations of DeRemer and Pennello (TOPLAS, 1982).
//!
//! Each goto (p, A) gets the terminals that can follow A when it is read from p:
//! Read is what the next state shifts, also past nullable gotos (`reads`), and Follow adds the
//! Follow of each (p', B) with `B -> β A γ`, γ nullable, and p reached from p' by β (`includes`).
//! A reduction then collects the Follow of each goto that it can return to (`lookback`).

use super::{Automaton, Item, State};
use crate::analysis::{Sets, components};
use crate::grammar::{ProductionId, Symbol, TerminalSet};
use rustc_hash::FxHashMap;

pub(super) struct Lalr<'a> {
    automaton: &'a Automaton<'a>,
    /// By goto number.
    follow: Vec<TerminalSet>,
}

impl<'a> Lalr<'a> {
    pub(super) fn new(automaton: &'a Automaton<'a>, sets: &Sets) -> Lalr<'a> {
        let grammar = automaton.grammar();
        // Read depends only on the state that a goto leads to, so it is computed for states.
        let mut read = vec![TerminalSet::default(); automaton.states().len()];
        let mut reads: Vec<Vec<u32>> = vec![Vec::new(); read.len()];
        for state in automaton
            .states()
            .filter(|&state| matches!(automaton.entry_symbol(state), Some(Symbol::Nonterminal(_))))
        {
            read[state.index()] = grammar.empty_set();
            for (terminal, _) in automaton.shifts(state) {
                read[state.index()].add(terminal);
            }
            if automaton.accepts(state) {
                read[state.index()].add(grammar.end_marker());
            }
            reads[state.index()].extend(
                automaton
                    .gotos(state)
                    .filter(|&(nonterminal, _)| sets.is_nullable(nonterminal))
                    .map(|(_, target)| target.index() as u32),
            );
        }
        digraph(&mut read, &reads);

        let mut follow: Vec<TerminalSet> = automaton
            .states()
            .flat_map(|state| automaton.gotos(state))
            .map(|(_, target)| read[target.index()].clone())
            .collect();
        let mut includes: Vec<Vec<u32>> = vec![Vec::new(); follow.len()];
        let ends_in_nonterminal =
            |id: ProductionId| matches!(grammar.rhs(id).last(), Some(Symbol::Nonterminal(_)));
        for_each_path(automaton, ends_in_nonterminal, |goto, production, path| {
            for (&symbol, &state) in grammar.rhs(production).iter().zip(path).rev() {
                let Some(inner) = symbol
                    .nonterminal()
                    .and_then(|nonterminal| automaton.goto_number(state, nonterminal))
                else {
                    break;
                };
                includes[inner].push(goto as u32);
                if !sets.is_nullable(symbol) {
                    break;
                }
            }
        });
        digraph(&mut follow, &includes);
        Lalr { automaton, follow }
    }

    /// The lookaheads of each reduction, by its number.
    pub(super) fn reductions(&self) -> Vec<TerminalSet> {
        let mut lookaheads =
            vec![self.automaton.grammar().empty_set(); self.automaton.all_reductions().len()];
        for_each_path(
            self.automaton,
            |_| true,
            |goto, production, path| {
                if let Some((number, _)) = self
                    .automaton
                    .reductions(path[path.len() - 1])
                    .find(|&(_, reduced)| reduced == production)
                {
                    lookaheads[number].add_all(&self.follow[goto]);
                }
            },
        );
        lookaheads
    }

    /// The lookaheads of every item but those of `S' -> S`.
    pub(super) fn items(&self) -> FxHashMap<(State, Item), TerminalSet> {
        let mut lookaheads: FxHashMap<(State, Item), TerminalSet> = FxHashMap::default();
        for_each_path(
            self.automaton,
            |_| true,
            |goto, production, path| {
                let items =
                    std::iter::successors(Some(self.automaton.items.first(production)), |item| {
                        Some(item.advanced())
                    });
                for place in path.iter().copied().zip(items) {
                    lookaheads
                        .entry(place)
                        .or_default()
                        .add_all(&self.follow[goto]);
                }
            },
        );
        lookaheads
    }
}

/// For each goto (p, A) and each wanted production of A, the states from p along its right side.
fn for_each_path(
    automaton: &Automaton<'_>,
    is_wanted: impl Fn(ProductionId) -> bool,
    mut each: impl FnMut(usize, ProductionId, &[State]),
) {
    let grammar = automaton.grammar();
    let wanted: Vec<Vec<ProductionId>> = grammar
        .nonterminals()
        .map(|n| {
            grammar
                .productions_of(n)
                .iter()
                .copied()
                .filter(|&id| is_wanted(id))
                .collect()
        })
        .collect();
    // Most paths are one keyword long, so the first step is a plain lookup.
    let mut shift_targets = vec![State::START; grammar.lookaheads().len()];
    let mut path = Vec::new();
    for state in automaton
        .states()
        .filter(|&state| !automaton.goto_numbers(state).is_empty())
    {
        for (terminal, target) in automaton.shifts(state) {
            shift_targets[terminal.index()] = target;
        }
        for (goto, (nonterminal, _)) in automaton.goto_numbers(state).zip(automaton.gotos(state)) {
            for &production in &wanted[nonterminal.index()] {
                path.clear();
                path.push(state);
                for (position, &symbol) in grammar.rhs(production).iter().enumerate() {
                    path.push(match symbol {
                        Symbol::Terminal(terminal) if position == 0 => {
                            shift_targets[terminal.index()]
                        }
                        _ => automaton
                            .target(path[position], symbol)
                            .expect("a predicted production can be read"),
                    });
                }
                each(goto, production, &path);
            }
        }
    }
}

/// Adds to each set the sets of all nodes that it reaches. The members of a cycle end up equal.
fn digraph(sets: &mut [TerminalSet], edges: &[Vec<u32>]) {
    let component = components(edges.len(), |node| &edges[node]);
    let mut order: Vec<usize> = (0..edges.len())
        .filter(|&node| !edges[node].is_empty())
        .collect();
    order.sort_unstable_by_key(|&node| component[node]);
    for members in order.chunk_by(|&a, &b| component[a] == component[b]) {
        let mut union = std::mem::take(&mut sets[members[0]]);
        for &reached in members.iter().flat_map(|&member| &edges[member]) {
            union.add_all(&sets[reached as usize]);
        }
        for &member in &members[1..] {
            sets[member].clone_from(&union);
        }
        sets[members[0]] = union;
    }
}
