//! The search for a sentence with two trees, outwards from LR conflicts (after Isradisaikul and
//! Myers, PLDI 2015).
//!
//! Two parsers start in a conflict state and take different actions. From then on they read the
//! same symbols, terminals or not, and each reduces as it likes. What lies below the conflict on
//! the stack is only chosen when a reduction needs it, so the search is not tied to the shortest
//! way there. If the two stacks become equal, what was read has two parses. The search works on
//! states where the paper works on items, which makes the paper's production steps unnecessary.

use crate::base::limits::Budget;
use crate::base::observer::Observer;
use crate::grammar::{ProductionId, SetPool, Symbol, TerminalSet};
use crate::lr::{Automaton, LrTable, Paths, State};
use rustc_hash::{FxHashMap, FxHashSet};
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

/// Two actions of one state, and lookaheads on which they clash.
pub(super) struct Seed {
    pub state: State,
    /// `None` is the shift.
    pub first: Option<ProductionId>,
    pub second: ProductionId,
    pub lookaheads: TerminalSet,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Pair {
    /// Both begin with the same state.
    stacks: [Vec<State>; 2],
    /// The terminals that may come next, given the reductions since the last shift.
    lookaheads: u32,
    /// The first parser has finished reducing. A fixed order spares the interleavings.
    is_first_done: bool,
    has_shifted: bool,
}

#[derive(Clone)]
struct Visit {
    pair: Rc<Pair>,
    cost: usize,
    parent: Option<usize>,
    /// The states that this step put below the stacks, and the symbol that it read.
    below: Vec<State>,
    read: Option<Symbol>,
}

pub(super) struct Search<'s> {
    table: &'s LrTable<'s>,
    automaton: &'s Automaton<'s>,
    paths: &'s Paths<'s>,
    pool: SetPool,
    anything: u32,
    narrowed: FxHashMap<(u32, usize), u32>,
    /// For each state, its kernel item that is nearest to its end: symbols read and tokens needed.
    nearest_end: Vec<(usize, usize)>,
    visits: Vec<Visit>,
    seen: FxHashSet<Rc<Pair>>,
    queue: BinaryHeap<Reverse<(usize, usize)>>,
}

const TOKEN: usize = 10;
const REDUCTION: usize = 1;
/// A token of the way to the bottom of the stacks. It is cheap, as an ambiguity may lie far in.
const CONTEXT: usize = 3;
/// Both parsers start the same phrase, which reading its nonterminal whole nearly always covers.
const SAME_PHRASE: usize = 60;

impl<'s> Search<'s> {
    pub(super) fn new(
        table: &'s LrTable<'s>,
        paths: &'s Paths<'s>,
        seeds: impl IntoIterator<Item = Seed>,
    ) -> Search<'s> {
        let automaton = &*table.automaton;
        let needed = |symbols: &[Symbol]| {
            symbols
                .iter()
                .map(|&symbol| paths.shortest.length(symbol).unwrap_or(9).min(3))
                .sum::<usize>()
        };
        let nearest = |state: State| {
            let ends = automaton
                .kernel(state)
                .map(|item| automaton.items.split(item))
                .map(|(read, rest)| (read.len(), needed(rest)));
            ends.min_by_key(|&(read, needed)| (needed, Reverse(read)))
                .unwrap_or_default()
        };
        let mut pool = SetPool::new(table.grammar());
        let anything = pool.intern(&table.grammar().full_set());
        let nearest_end = automaton.states().map(nearest).collect();
        let mut search = Search {
            table,
            automaton,
            paths,
            pool,
            anything,
            narrowed: FxHashMap::default(),
            nearest_end,
            visits: Vec::new(),
            seen: FxHashSet::default(),
            queue: BinaryHeap::new(),
        };
        for seed in seeds
            .into_iter()
            .filter(|seed| paths.distance(seed.state).is_some())
        {
            let stacks = [vec![seed.state], vec![seed.state]];
            let pair = Pair {
                stacks,
                lookaheads: search.pool.intern(&seed.lookaheads),
                is_first_done: seed.first.is_none(),
                has_shifted: false,
            };
            let start = Visit {
                pair: Rc::new(pair),
                cost: 0,
                parent: None,
                below: vec![seed.state],
                read: None,
            };
            for halfway in seed.first.map_or_else(
                || vec![start.clone()],
                |first| search.reduce(&start, 0, first),
            ) {
                for visit in search.reduce(&halfway, 1, seed.second) {
                    search.push(visit);
                }
            }
        }
        search
    }

    /// The next sentential form with two parses. `None` when the budget or the search is at its
    /// end.
    pub(super) fn next_form(
        &mut self,
        budget: &mut Budget,
        progress: &mut impl Observer<usize>,
    ) -> Option<Vec<Symbol>> {
        while let Some(Reverse((_, index))) = self.queue.pop() {
            let pair = self.visits[index].pair.clone();
            let cost = self.visits[index].cost;
            if pair.stacks[0] == pair.stacks[1] {
                return self.form(index);
            }
            let known = self.visits.len();
            let from = Visit {
                pair: pair.clone(),
                cost,
                parent: Some(index),
                below: Vec::new(),
                read: None,
            };
            self.shift(&from);
            self.reduce_either(&from);
            let steps = (1 + self.visits.len() - known)
                * (1 + (pair.stacks[0].len() + pair.stacks[1].len()) / 32);
            progress.observe(|| steps);
            budget.spend(steps).ok()?;
        }
        None
    }

    fn shift(&mut self, from: &Visit) {
        let pair = &from.pair;
        let tops = [0, 1].map(|side| pair.stacks[side][pair.stacks[side].len() - 1]);
        for (symbol, first) in self.automaton.transitions(tops[0]) {
            let fits = match symbol {
                Symbol::Terminal(terminal) => self.pool.get(pair.lookaheads).contains(terminal),
                Symbol::Nonterminal(n) => {
                    pair.has_shifted
                        && (self.table.sets.is_nullable(n)
                            || self
                                .table
                                .sets
                                .first(n)
                                .intersects(self.pool.get(pair.lookaheads)))
                }
            };
            let Some(second) = fits
                .then(|| self.automaton.target(tops[1], symbol))
                .flatten()
            else {
                continue;
            };
            let Some(length) = self.paths.shortest.length(symbol) else {
                continue;
            };
            let is_same_phrase = first == second
                && pair.has_shifted
                && self
                    .automaton
                    .kernel(first)
                    .all(|item| self.automaton.items.split(item).0.len() == 1);
            let stacks = [(0, first), (1, second)]
                .map(|(side, target)| [&pair.stacks[side][..], &[target]].concat());
            let pair = Rc::new(Pair {
                stacks,
                lookaheads: self.anything,
                is_first_done: false,
                has_shifted: true,
            });
            let cost = from.cost
                + TOKEN * length.clamp(1, 3)
                + if is_same_phrase { SAME_PHRASE } else { 0 };
            self.push(Visit {
                pair,
                cost,
                read: Some(symbol),
                ..from.clone()
            });
        }
    }

    fn reduce_either(&mut self, from: &Visit) {
        for side in usize::from(from.pair.is_first_done)..2 {
            let stack = &from.pair.stacks[side];
            for (number, production) in self.automaton.reductions(stack[stack.len() - 1]) {
                let lookaheads = *self
                    .narrowed
                    .entry((from.pair.lookaheads, number))
                    .or_insert_with(|| {
                        let both = self
                            .pool
                            .get(from.pair.lookaheads)
                            .intersection(self.table.lookaheads(number));
                        self.pool.intern(&both)
                    });
                if lookaheads != SetPool::EMPTY {
                    let pair = Rc::new(Pair {
                        lookaheads,
                        is_first_done: side == 1,
                        ..(*from.pair).clone()
                    });
                    let before = Visit {
                        pair,
                        ..from.clone()
                    };
                    for visit in self.reduce(&before, side, production) {
                        self.push(visit);
                    }
                }
            }
        }
    }

    /// One parser reduces, once for each way to supply the part of the stack that is not yet known.
    fn reduce(&self, from: &Visit, side: usize, production: ProductionId) -> Vec<Visit> {
        const MOST_CONTEXTS: usize = 2000;
        let length = self.table.grammar().rhs(production).len();
        let lhs = self.table.grammar().lhs(production);
        let stack = &from.pair.stacks[side];
        let mut contexts: Vec<Vec<State>> = vec![Vec::new()];
        for _ in stack.len()..=length {
            let lower = |context: &Vec<State>| {
                let predecessors = self
                    .paths
                    .predecessors(*context.first().unwrap_or(&stack[0]));
                predecessors
                    .map(|state| [&[state], &context[..]].concat())
                    .collect::<Vec<Vec<State>>>()
            };
            contexts = contexts
                .iter()
                .flat_map(lower)
                .take(MOST_CONTEXTS)
                .collect();
        }
        let reduced = contexts.into_iter().filter_map(|context| {
            let mut stacks = [0, 1].map(|side| [&context[..], &from.pair.stacks[side]].concat());
            let stack = &mut stacks[side];
            stack.truncate(stack.len() - length);
            stack.push(self.automaton.target(*stack.last()?, lhs.into())?);
            // Empty reductions can pile up without end, so they must not be nearly free.
            let cost =
                from.cost + if length == 0 { TOKEN / 3 } else { REDUCTION } + TOKEN * context.len();
            Some(Visit {
                pair: Rc::new(Pair {
                    stacks,
                    ..*from.pair
                }),
                cost,
                parent: from.parent,
                below: [&context[..], &from.below].concat(),
                read: None,
            })
        });
        reduced.collect()
    }

    fn push(&mut self, visit: Visit) {
        if !self.seen.insert(visit.pair.clone()) {
            return;
        }
        let [first, second] = &visit.pair.stacks;
        let shared = first.iter().zip(second).take_while(|(a, b)| a == b).count();
        let ahead = self
            .tokens_needed(first, shared)
            .max(self.tokens_needed(second, shared));
        let context = self.paths.distance(first[0]).unwrap_or(0).min(1000);
        self.queue.push(Reverse((
            visit.cost + TOKEN * ahead + context * CONTEXT,
            self.visits.len(),
        )));
        self.visits.push(visit);
    }

    /// An estimate of the tokens that finish the phrases above the part that both stacks share.
    fn tokens_needed(&self, stack: &[State], shared: usize) -> usize {
        let mut height = stack.len();
        let mut total = 0;
        while height > shared {
            let (read, needed) = self.nearest_end[stack[height - 1].index()];
            // Below the top, the next symbol is already under way.
            total += needed.saturating_sub(usize::from(height < stack.len()));
            height = height.saturating_sub(read.max(1));
        }
        total
    }

    /// A shortest way to the bottom of the stacks, what the parsers read, and a shortest way to the
    /// end.
    fn form(&self, index: usize) -> Option<Vec<Symbol>> {
        let steps: Vec<&Visit> = std::iter::successors(self.visits.get(index), |visit| {
            self.visits.get(visit.parent?)
        })
        .collect();
        let stack = &steps[0].pair.stacks[0];
        let mut whole = self.paths.stack_to(stack[0])?;
        let at_conflict = whole
            .iter()
            .copied()
            .chain(steps.iter().flat_map(|step| &step.below).skip(1).copied());
        let mut form: Vec<Symbol> = at_conflict
            .filter_map(|state| self.automaton.entry_symbol(state))
            .collect();
        form.extend(steps.iter().rev().filter_map(|step| step.read));
        whole.extend(stack[1..].iter().copied());
        form.extend(self.paths.completion(&whole)?);
        Some(form)
    }
}
