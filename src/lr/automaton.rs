//! The canonical collection of LR(0) or LR(1) item sets (Aho, Lam, Sethi and Ullman, figures 4.33
//! and 4.40). A state keeps only its kernel.

use super::closure::{Closure, Entry};
use super::{Item, Items, State};
use crate::analysis::Sets;
use crate::base::limits::{Exceeded, Limit, Limits};
use crate::grammar::{Grammar, Nonterminal, ProductionId, SetPool, Symbol, Terminal, TerminalSet};
use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;
use std::ops::Range;
use std::rc::Rc;

/// Lists of varying length, one after another.
#[derive(Clone, Debug)]
struct Lists<T> {
    values: Vec<T>,
    ends: Vec<u32>,
}

impl<T> Lists<T> {
    fn new() -> Lists<T> {
        Lists {
            values: Vec::new(),
            ends: vec![0],
        }
    }

    fn end_list(&mut self) {
        self.ends.push(self.values.len() as u32);
    }

    fn range(&self, list: usize) -> Range<usize> {
        self.ends[list] as usize..self.ends[list + 1] as usize
    }

    fn get(&self, list: usize) -> &[T] {
        &self.values[self.range(list)]
    }
}

/// An item with its dot at the end, and its lookaheads as a number in the pool.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Complete {
    production: ProductionId,
    lookaheads: u32,
}

#[derive(Clone, Debug)]
pub(crate) struct Automaton<'g> {
    pub items: Items<'g>,
    pool: SetPool,
    kernels: Vec<Rc<[Entry]>>,
    /// The one state that has the whole start rule behind it.
    pub accepting: State,
    /// The terminal that leads into each state that a shift leads to.
    shifted: Vec<Terminal>,
    /// Each state's shifts and gotos, ordered by symbol. Shifts are many, so they keep only
    /// their target.
    shifts: Lists<State>,
    gotos: Lists<(Nonterminal, State)>,
    /// Each state's complete items, ordered by production.
    reductions: Lists<Complete>,
}

impl<'g> Automaton<'g> {
    /// With `sets`, items have lookaheads and the automaton is the canonical LR(1) one.
    pub(super) fn new(
        grammar: &'g Grammar,
        sets: Option<&Sets>,
        limits: &Limits,
    ) -> Result<Automaton<'g>, Exceeded> {
        let items = Items::new(grammar);
        let mut pool = SetPool::new(grammar);
        let mut end = grammar.empty_set();
        if sets.is_some() {
            end.add(grammar.end_marker());
        }
        let mut states = States {
            kernels: Vec::new(),
            numbers: FxHashMap::default(),
            recent: vec![None; items.all().len()],
        };
        states.number(&[Entry {
            item: items.start(),
            lookaheads: pool.intern(&end),
        }]);
        let mut shifts = Lists::new();
        let mut gotos = Lists::new();
        let mut reductions = Lists::new();

        let terminals = grammar.lookaheads().len();
        let column = |symbol: Symbol| match symbol {
            Symbol::Terminal(terminal) => terminal.index(),
            Symbol::Nonterminal(nonterminal) => terminals + nonterminal.index(),
        };
        let mut successors: Vec<Vec<Entry>> =
            vec![Vec::new(); terminals + grammar.nonterminals().len()];
        let mut targets = vec![State::START; successors.len()];
        let mut columns = Vec::new();
        let mut is_used = FixedBitSet::with_capacity(successors.len());
        let mut closure = Closure::new(&items, sets);
        let mut entries = Vec::new();
        let mut budget = limits.budget(Limit::AutomatonItems);
        for state in 0.. {
            let Some(kernel) = states.kernels.get(state) else {
                break;
            };
            entries.clear();
            entries.extend_from_slice(kernel);
            closure.close(&mut entries, &mut pool);
            budget.spend(entries.len())?;
            let first_reduction = reductions.values.len();
            for &Entry { item, lookaheads } in &entries {
                let Some(column) = items.next(item).map(column) else {
                    reductions
                        .values
                        .extend(items.reduction(item).map(|production| Complete {
                            production,
                            lookaheads,
                        }));
                    continue;
                };
                if !is_used.put(column) {
                    columns.push(column);
                }
                successors[column].push(Entry {
                    item: item.advanced(),
                    lookaheads,
                });
            }
            reductions.values[first_reduction..].sort_unstable();
            for column in columns.drain(..) {
                successors[column].sort_unstable();
                targets[column] = states.number(&successors[column]);
                successors[column].clear();
            }
            for column in is_used.ones() {
                match column.checked_sub(terminals) {
                    None => shifts.values.push(targets[column]),
                    Some(index) => gotos
                        .values
                        .push((Nonterminal::new(index), targets[column])),
                }
            }
            is_used.clear();
            shifts.end_list();
            gotos.end_list();
            reductions.end_list();
            limits.check(Limit::States, states.kernels.len())?;
            limits.check(
                Limit::SetBits,
                (gotos.values.len() + reductions.values.len() + 2 * pool.len()) * terminals,
            )?;
        }
        let entry = |kernel: &Rc<[Entry]>| items.previous(kernel[0].item)?.terminal();
        let shifted = states
            .kernels
            .iter()
            .map(|kernel| entry(kernel).unwrap_or(grammar.end_marker()))
            .collect();
        let accepting = states
            .kernels
            .iter()
            .position(|kernel| kernel.iter().any(|entry| entry.item == items.accept()))
            .map(State::new)
            .expect("the start rule can be read");
        Ok(Automaton {
            accepting,
            items,
            pool,
            shifted,
            kernels: states.kernels,
            shifts,
            gotos,
            reductions,
        })
    }

    pub(crate) fn grammar(&self) -> &'g Grammar {
        self.items.grammar
    }

    pub(crate) fn states(&self) -> impl ExactSizeIterator<Item = State> + Clone + use<> {
        (0..self.kernels.len()).map(State::new)
    }

    pub(crate) fn kernel(&self, state: State) -> impl ExactSizeIterator<Item = Item> + '_ {
        self.kernels[state.index()].iter().map(|entry| entry.item)
    }

    /// The symbol on every transition into `state`. State 0 has none.
    pub(crate) fn entry_symbol(&self, state: State) -> Option<Symbol> {
        self.items
            .previous(self.kernels[state.index()][0].item)
            .copied()
    }

    /// The fewest symbols that lead from state 0 to `state`.
    pub(crate) fn viable_prefix(&self, mut state: State) -> Vec<Symbol> {
        let mut symbols = Vec::new();
        while let Some(symbol) = self.entry_symbol(state) {
            symbols.push(symbol);
            // States are numbered breadth first, so the first that leads here is the nearest.
            state = self
                .states()
                .take(state.index())
                .find(|&earlier| self.target(earlier, symbol) == Some(state))
                .unwrap_or(State::START);
        }
        symbols.reverse();
        symbols
    }

    pub(crate) fn accepts(&self, state: State) -> bool {
        state == self.accepting
    }

    pub(crate) fn shifts(
        &self,
        state: State,
    ) -> impl ExactSizeIterator<Item = (Terminal, State)> + '_ {
        self.shifts
            .get(state.index())
            .iter()
            .map(|&target| (self.shifted[target.index()], target))
    }

    pub(crate) fn gotos(&self, state: State) -> impl Iterator<Item = (Nonterminal, State)> + '_ {
        self.gotos.get(state.index()).iter().copied()
    }

    pub(crate) fn transitions(&self, state: State) -> impl Iterator<Item = (Symbol, State)> + '_ {
        self.gotos(state)
            .map(|(n, target)| (n.into(), target))
            .chain(self.shifts(state).map(|(t, target)| (t.into(), target)))
    }

    pub(crate) fn target(&self, state: State, symbol: Symbol) -> Option<State> {
        match symbol {
            Symbol::Nonterminal(nonterminal) => {
                let (_, target) = self.gotos.values[self.goto_number(state, nonterminal)?];
                Some(target)
            }
            Symbol::Terminal(terminal) => {
                let shifts = self.shifts.get(state.index());
                let index = shifts
                    .binary_search_by_key(&terminal, |&target| self.shifted[target.index()])
                    .ok()?;
                Some(shifts[index])
            }
        }
    }

    /// Gotos are numbered through all states, and so are reductions.
    pub(super) fn goto_numbers(&self, state: State) -> Range<usize> {
        self.gotos.range(state.index())
    }

    pub(super) fn goto_number(&self, state: State, nonterminal: Nonterminal) -> Option<usize> {
        let gotos = self.gotos.get(state.index());
        let index = gotos
            .binary_search_by_key(&nonterminal, |&(read, _)| read)
            .ok()?;
        Some(self.goto_numbers(state).start + index)
    }

    pub(crate) fn reductions(
        &self,
        state: State,
    ) -> impl ExactSizeIterator<Item = (usize, ProductionId)> + '_ {
        self.reductions
            .range(state.index())
            .map(|number| (number, self.reductions.values[number].production))
    }

    /// For each reduction, its production and its LR(1) lookaheads.
    pub(super) fn all_reductions(
        &self,
    ) -> impl ExactSizeIterator<Item = (ProductionId, &TerminalSet)> + '_ {
        self.reductions
            .values
            .iter()
            .map(|complete| (complete.production, self.pool.get(complete.lookaheads)))
    }

    /// A function from a state to all its items, kernel first. `sets` as for `new`.
    pub(super) fn closures<'a>(
        &'a self,
        sets: Option<&'a Sets>,
    ) -> impl FnMut(State) -> Vec<(Item, TerminalSet)> + 'a {
        let mut closure = Closure::new(&self.items, sets);
        let mut pool = self.pool.clone();
        move |state| {
            let mut entries = self.kernels[state.index()].to_vec();
            closure.close(&mut entries, &mut pool);
            entries
                .into_iter()
                .map(|Entry { item, lookaheads }| (item, pool.get(lookaheads).clone()))
                .collect()
        }
    }

    /// For each state, the state of `other` that has the same items but for lookaheads.
    pub(crate) fn cores_in(&self, other: &Automaton<'_>) -> Vec<Option<State>> {
        let numbers: FxHashMap<Vec<Item>, State> = other
            .states()
            .map(|state| (other.kernel(state).collect(), state))
            .collect();
        self.states()
            .map(|state| {
                numbers
                    .get(&self.kernel(state).collect::<Vec<Item>>())
                    .copied()
            })
            .collect()
    }
}

struct States {
    kernels: Vec<Rc<[Entry]>>,
    numbers: FxHashMap<Rc<[Entry]>, State>,
    /// By first item, the state that was last asked for. Long keyword lists ask for the same ones
    /// again and again, and this spares their hashing.
    recent: Vec<Option<State>>,
}

impl States {
    #[inline]
    fn number(&mut self, kernel: &[Entry]) -> State {
        let recent = &mut self.recent[kernel[0].item.index()];
        if let Some(state) = recent.filter(|&state| *self.kernels[state.index()] == *kernel) {
            return state;
        }
        *recent.insert(self.numbers.get(kernel).copied().unwrap_or_else(|| {
            let kernel: Rc<[Entry]> = kernel.into();
            let state = State::new(self.kernels.len());
            self.numbers.insert(kernel.clone(), state);
            self.kernels.push(kernel);
            state
        }))
    }
}
