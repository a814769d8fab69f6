//! Shortest inputs that lead into an automaton's states, and out of them to acceptance.

use super::{Automaton, Item, State};
use crate::analysis::{Sets, Shortest};
use crate::grammar::{ProductionId, Symbol, Terminal};
use rustc_hash::FxHashSet;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

pub(crate) struct Paths<'a> {
    automaton: &'a Automaton<'a>,
    pub shortest: Shortest<'a>,
    predecessors: Vec<Vec<State>>,
    /// The length of a shortest input to each state, and the state before it on that way.
    nearest: Vec<Option<(usize, State)>>,
}

/// The steps of a search, numbered from 1. Step 0 is the start.
#[derive(Default)]
struct Trail<'s> {
    steps: Vec<Step<'s>>,
}

struct Step<'s> {
    added: &'s [Symbol],
    previous: usize,
}

impl<'s> Trail<'s> {
    fn extend(&mut self, previous: usize, added: &'s [Symbol]) -> usize {
        self.steps.push(Step { added, previous });
        self.steps.len()
    }

    /// What the steps up to `number` added, the last one first.
    fn back_from(&self, mut number: usize) -> Vec<&'s [Symbol]> {
        let mut added = Vec::new();
        while number > 0 {
            let step = &self.steps[number - 1];
            added.push(step.added);
            number = step.previous;
        }
        added
    }
}

impl<'a> Paths<'a> {
    pub(crate) fn new(automaton: &'a Automaton<'a>) -> Paths<'a> {
        let shortest = Shortest::new(automaton.grammar());
        let mut predecessors = vec![Vec::new(); automaton.states().len()];
        let mut nearest = vec![None; predecessors.len()];
        let mut is_queued = vec![false; predecessors.len()];
        let mut queue = BinaryHeap::from([Reverse((0usize, State::START, State::START))]);
        // All transitions into a state read the same symbol, so the first to find it is the best.
        while let Some(Reverse((distance, state, previous))) = queue.pop() {
            nearest[state.index()] = Some((distance, previous));
            for (symbol, target) in automaton.transitions(state) {
                let Some(length) = shortest.length(symbol) else {
                    continue;
                };
                predecessors[target.index()].push(state);
                if !std::mem::replace(&mut is_queued[target.index()], true) {
                    queue.push(Reverse((distance.saturating_add(length), target, state)));
                }
            }
        }
        Paths {
            automaton,
            shortest,
            predecessors,
            nearest,
        }
    }

    /// The states with a transition to `state`, the nearest to the start first.
    pub(crate) fn predecessors(&self, state: State) -> impl Iterator<Item = State> + '_ {
        self.predecessors[state.index()].iter().copied()
    }

    pub(crate) fn distance(&self, state: State) -> Option<usize> {
        self.nearest[state.index()].map(|(distance, _)| distance)
    }

    /// The stack of states after a shortest input that leads to `state`.
    pub(crate) fn stack_to(&self, state: State) -> Option<Vec<State>> {
        self.nearest[state.index()]?;
        let mut stack: Vec<State> = std::iter::successors(Some(state), |&state| {
            self.nearest[state.index()]
                .filter(|_| state != State::START)
                .map(|(_, previous)| previous)
        })
        .collect();
        stack.reverse();
        Some(stack)
    }

    pub(crate) fn symbols_to(&self, state: State) -> Option<Vec<Symbol>> {
        Some(
            self.stack_to(state)?
                .into_iter()
                .filter_map(|state| self.automaton.entry_symbol(state))
                .collect(),
        )
    }

    /// The symbols of a shortest way to `state` on which `lookahead` can really follow one of the
    /// reductions.
    pub(crate) fn symbols_to_reduction(
        &self,
        state: State,
        reductions: &[ProductionId],
        lookahead: Terminal,
        sets: &Sets,
    ) -> Option<Vec<Symbol>> {
        let automaton = self.automaton;
        let items = &automaton.items;
        let grammar = automaton.grammar();
        let mut closures = automaton.closures(None);
        let mut trail = Trail::default();
        let mut seen = FxHashSet::default();
        // Going backwards, each entry has the whole length at best, the length so far, and an
        // item that the lookahead must follow. Without an item, the lookahead is accounted for.
        let entry = |length: usize, state: State, item: Option<Item>, step: usize| {
            Some(Reverse((
                self.distance(state)?.saturating_add(length),
                length,
                state,
                item,
                step,
            )))
        };
        let mut queue: BinaryHeap<_> = reductions
            .iter()
            .filter_map(|&production| entry(0, state, Some(items.last(production)), 0))
            .collect();
        while let Some(Reverse((_, length, state, item, step))) = queue.pop() {
            let Some(item) =
                item.filter(|&item| item != items.start() || lookahead != grammar.end_marker())
            else {
                return Some([self.symbols_to(state)?, trail.back_from(step).concat()].concat());
            };
            if !seen.insert((state, item)) {
                continue;
            }
            if let Some(last) = items.previous(item) {
                let length = length.saturating_add(self.shortest.length(*last)?);
                let step = trail.extend(step, std::slice::from_ref(last));
                queue.extend(
                    self.predecessors(state).filter_map(|previous| {
                        entry(length, previous, Some(item.retreated()), step)
                    }),
                );
            } else if let Some(production) = items.production(item) {
                for (parent, _) in closures(state).into_iter().filter(|&(parent, _)| {
                    items.next(parent) == Some(grammar.lhs(production).into())
                }) {
                    let rest = items.beyond_next(parent);
                    queue.extend(
                        entry(length, state, None, step)
                            .filter(|_| sets.sequence_can_begin(rest, lookahead)),
                    );
                    queue.extend(
                        entry(length, state, Some(parent), step)
                            .filter(|_| sets.are_nullable(rest)),
                    );
                }
            }
        }
        None
    }

    /// The symbols with the shortest yield that take a parser with this stack to acceptance.
    pub(crate) fn completion(&self, stack: &[State]) -> Option<Vec<Symbol>> {
        let automaton = self.automaton;
        let items = &automaton.items;
        let mut trail = Trail::default();
        let mut seen = FxHashSet::default();
        let mut queue = BinaryHeap::from([Reverse((0usize, stack.len() - 1, *stack.last()?, 0))]);
        while let Some(Reverse((length, height, state, step))) = queue.pop() {
            if automaton.accepts(state) {
                return Some(
                    trail
                        .back_from(step)
                        .into_iter()
                        .rev()
                        .flatten()
                        .copied()
                        .collect(),
                );
            }
            if !seen.insert((height, state)) {
                continue;
            }
            for item in automaton.kernel(state) {
                let (read, rest) = items.split(item);
                let below = height - read.len();
                let target = match items.reduction(item) {
                    Some(id) => automaton.target(stack[below], items.grammar.lhs(id).into()),
                    None => Some(automaton.accepting),
                };
                if let Some((more, target)) = self.shortest.length_of_all(rest).zip(target) {
                    queue.push(Reverse((
                        length.saturating_add(more),
                        below + 1,
                        target,
                        trail.extend(step, rest),
                    )));
                }
            }
        }
        None
    }
}
