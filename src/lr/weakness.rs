//! Why a stronger method does not have a conflict: which reductions it leaves out, and which LR(1)
//! states it keeps apart.

use super::{LrMethod, LrTable, State};
use crate::base::limits::Limits;
use crate::grammar::{ProductionId, Symbol, Terminal, TerminalSet};
use rustc_hash::FxHashSet;
use std::cell::OnceCell;

#[derive(Clone, Debug)]
pub(crate) struct Weakness {
    /// The weakest method without the conflict.
    pub removed_by: LrMethod,
    /// For SLR and LALR(1): the reductions that it does not make on this terminal.
    pub dropped: Vec<Reduction>,
    /// For LR(1): its states with these items.
    pub merged: Vec<State>,
    /// For each reduction in conflict, one of those states that makes it on this terminal.
    pub sources: Vec<MergedState>,
}

/// A reduction, and its lookaheads under the stronger method.
#[derive(Clone, Debug)]
pub(crate) struct Reduction {
    pub production: ProductionId,
    pub lookaheads: TerminalSet,
}

/// An LR(1) state that brings a lookahead into a merged state.
#[derive(Clone, Debug)]
pub(crate) struct MergedState {
    pub state: State,
    pub viable_prefix: Vec<Symbol>,
    pub reductions: Vec<Reduction>,
}

/// The tables of the methods above one table's, each built when it is first needed.
pub(crate) struct StrongerTables<'t> {
    table: &'t LrTable<'t>,
    limits: &'t Limits,
    /// By method. `None` past a limit.
    built: [OnceCell<Option<Stronger<'t>>>; 4],
}

struct Stronger<'g> {
    table: LrTable<'g>,
    /// For each state, the weaker table's state with the same items.
    cores: Vec<Option<State>>,
    /// By the weaker table's states.
    conflicts: FxHashSet<(State, Terminal)>,
}

impl<'t> StrongerTables<'t> {
    pub(crate) fn new(table: &'t LrTable<'t>, limits: &'t Limits) -> StrongerTables<'t> {
        StrongerTables {
            table,
            limits,
            built: Default::default(),
        }
    }

    fn get(&self, method: LrMethod) -> Option<&Stronger<'t>> {
        let build = || {
            let table = self.table.with_method(method, self.limits).ok()?;
            let cores = table.automaton.cores_in(&self.table.automaton);
            let mut conflicts = FxHashSet::default();
            for &(state, terminal) in &table.conflicts {
                conflicts.insert((cores[state.index()]?, terminal));
            }
            Some(Stronger {
                table,
                cores,
                conflicts,
            })
        };
        self.built[method as usize].get_or_init(build).as_ref()
    }

    /// The weakest method that has no conflict in this cell.
    pub(crate) fn first_without(&self, state: State, terminal: Terminal) -> Option<LrMethod> {
        // Splitting states never removes a shift/reduce conflict, and may take long to find out.
        let could_help = |method| method != LrMethod::Lr1 || !self.is_shift_reduce(state, terminal);
        let mut methods = LrMethod::ALL.into_iter();
        methods.find(|&method| {
            method > self.table.method
                && could_help(method)
                && self
                    .get(method)
                    .is_some_and(|stronger| !stronger.conflicts.contains(&(state, terminal)))
        })
    }

    /// Where precedence settles something in a cell, it may have taken the shift away.
    fn is_shift_reduce(&self, state: State, terminal: Terminal) -> bool {
        let mut settled = self.table.settled_in(state).iter();
        self.table
            .automaton
            .target(state, terminal.into())
            .is_some()
            && settled.all(|settled| settled.terminal != terminal)
    }

    pub(crate) fn weakness(&self, state: State, terminal: Terminal) -> Option<Weakness> {
        let removed_by = self.first_without(state, terminal)?;
        let stronger = self.get(removed_by)?;
        let mut in_conflict = FxHashSet::default();
        for (number, production) in self.table.automaton.reductions(state) {
            if self.table.lookaheads(number).contains(terminal) {
                in_conflict.insert(production);
            }
        }
        let reductions = |state: State| -> Vec<Reduction> {
            let all = stronger.table.automaton.reductions(state);
            all.filter(|(_, production)| in_conflict.contains(production))
                .map(|(number, production)| Reduction {
                    production,
                    lookaheads: stronger.table.lookaheads(number).clone(),
                })
                .collect()
        };
        let mut weakness = Weakness {
            removed_by,
            dropped: Vec::new(),
            merged: Vec::new(),
            sources: Vec::new(),
        };
        if removed_by != LrMethod::Lr1 {
            weakness.dropped = reductions(state);
            weakness
                .dropped
                .retain(|reduction| !reduction.lookaheads.contains(terminal));
            return Some(weakness);
        }
        let automaton = &stronger.table.automaton;
        let mut accounted_for = FxHashSet::default();
        for split in automaton.states() {
            if stronger.cores[split.index()] != Some(state) {
                continue;
            }
            weakness.merged.push(split);
            let reductions = reductions(split);
            let made = reductions
                .iter()
                .find(|reduction| reduction.lookaheads.contains(terminal));
            if made.is_some_and(|made| accounted_for.insert(made.production)) {
                weakness.sources.push(MergedState {
                    state: split,
                    viable_prefix: automaton.viable_prefix(split),
                    reductions,
                });
            }
        }
        Some(weakness)
    }
}
