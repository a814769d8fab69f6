//! ACTION and GOTO. Precedence declarations settle conflicts as in yacc, and what is left is
//! counted as bison counts it.

use super::lalr::Lalr;
use super::precedence::{Precedences, Settled};
use super::{Automaton, Item, LrMethod, State};
use crate::analysis::Sets;
use crate::base::limits::{Exceeded, Limit, Limits};
use crate::grammar::{Associativity, Grammar, ProductionId, Terminal, TerminalSet};
use std::rc::Rc;

/// Which actions meet in a cell of an LR table.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, Hash, serde::Serialize, schemars::JsonSchema, strum::Display,
)]
#[non_exhaustive]
pub enum LrConflictKind {
    /// A shift and at least one reduction. Accepting counts as a shift.
    #[serde(rename = "shift/reduce")]
    #[strum(to_string = "shift/reduce")]
    ShiftReduce,
    /// Several reductions.
    #[serde(rename = "reduce/reduce")]
    #[strum(to_string = "reduce/reduce")]
    ReduceReduce,
}

/// Ordered as yacc prefers them in a conflict.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Action {
    Accept,
    Shift(State),
    Reduce(ProductionId),
}

#[derive(Clone, Debug)]
pub(crate) struct LrTable<'g> {
    pub method: LrMethod,
    pub sets: &'g Sets,
    /// The three weaker methods share one automaton.
    pub automaton: Rc<Automaton<'g>>,
    /// By reduction number, before precedence has its say.
    lookaheads: Vec<TerminalSet>,
    /// Ordered by state.
    pub settled: Vec<Settled>,
    /// The cells that are left with several actions.
    pub conflicts: Vec<(State, Terminal)>,
    pub shift_reduce: usize,
    pub reduce_reduce: usize,
}

impl<'g> LrTable<'g> {
    pub(crate) fn new(
        grammar: &'g Grammar,
        sets: &'g Sets,
        method: LrMethod,
        limits: &Limits,
    ) -> Result<LrTable<'g>, Exceeded> {
        let automaton = Automaton::new(grammar, (method == LrMethod::Lr1).then_some(sets), limits)?;
        LrTable::on(Rc::new(automaton), sets, method, limits)
    }

    /// The table of another method for the same grammar.
    pub(crate) fn with_method(
        &self,
        method: LrMethod,
        limits: &Limits,
    ) -> Result<LrTable<'g>, Exceeded> {
        match (self.method == LrMethod::Lr1) == (method == LrMethod::Lr1) {
            true => LrTable::on(self.automaton.clone(), self.sets, method, limits),
            false => LrTable::new(self.grammar(), self.sets, method, limits),
        }
    }

    fn on(
        automaton: Rc<Automaton<'g>>,
        sets: &'g Sets,
        method: LrMethod,
        limits: &Limits,
    ) -> Result<LrTable<'g>, Exceeded> {
        let grammar = automaton.grammar();
        let lookaheads = match method {
            LrMethod::Lr0 => automaton
                .all_reductions()
                // `S -> E • $` waits for its marker, so even LR(0) reduces on nothing else.
                .map(|(production, _)| match grammar.ends_in_marker(production) {
                    true => sets.follow(grammar.start()).clone(),
                    false => grammar.full_set(),
                })
                .collect(),
            LrMethod::Slr => automaton
                .all_reductions()
                .map(|(production, _)| sets.follow(grammar.lhs(production)).clone())
                .collect(),
            LrMethod::Lalr => Lalr::new(&automaton, sets).reductions(),
            LrMethod::Lr1 => automaton
                .all_reductions()
                .map(|(_, lookaheads)| lookaheads.clone())
                .collect(),
        };
        let mut table = LrTable {
            method,
            sets,
            automaton,
            lookaheads,
            settled: Vec::new(),
            conflicts: Vec::new(),
            shift_reduce: 0,
            reduce_reduce: 0,
        };
        let precedences = Precedences::new(grammar);
        for state in table.automaton.states() {
            table.settle_and_count(state, &precedences);
            limits.check(
                Limit::AutomatonItems,
                table.conflicts.len() + 2 * table.settled.len(),
            )?;
        }
        Ok(table)
    }

    fn settle_and_count(&mut self, state: State, precedences: &Precedences) {
        let automaton = &*self.automaton;
        let grammar = self.grammar();
        let choices = automaton.reductions(state).len()
            + usize::from(automaton.shifts(state).len() > 0 || automaton.accepts(state));
        if choices < 2 {
            return;
        }
        let mut shifts = self.shifted(state);
        let mut reduced = grammar.empty_set();
        let mut crowded = grammar.empty_set();
        let mut reductions = 0;
        for (number, production) in automaton.reductions(state) {
            let mut lookaheads = self.lookaheads[number].clone();
            if let Some(own) = precedences.productions[production.index()] {
                for terminal in lookaheads.intersection(&shifts).iter() {
                    let Some(other) = precedences.terminals[terminal.index()] else {
                        continue;
                    };
                    let settled = Settled {
                        state,
                        terminal,
                        production,
                        order: own.level.cmp(&other.level),
                        associativity: other.associativity,
                    };
                    if settled.order.is_ne() || other.associativity != Associativity::Unstated {
                        shifts.set(terminal, settled.keeps_shift());
                        lookaheads.set(terminal, settled.keeps_reduction());
                        self.settled.push(settled);
                    }
                }
            }
            reductions += lookaheads.len();
            crowded.add_all(&reduced.intersection(&lookaheads));
            reduced.add_all(&lookaheads);
        }
        let both = shifts.intersection(&reduced);
        self.shift_reduce += both.len();
        self.reduce_reduce += reductions - reduced.len();
        crowded.add_all(&both);
        self.conflicts
            .extend(crowded.iter().map(|terminal| (state, terminal)));
    }

    pub(crate) fn grammar(&self) -> &'g Grammar {
        self.automaton.grammar()
    }

    /// Rows times columns, of ACTION and GOTO together.
    pub(crate) fn cell_count(&self) -> usize {
        let columns = self.grammar().lookaheads().len() + self.grammar().nonterminals().len();
        self.automaton.states().len() * columns
    }

    /// The terminals that a state shifts or accepts on, before precedence.
    pub(crate) fn shifted(&self, state: State) -> TerminalSet {
        let mut shifted = self.grammar().empty_set();
        for (terminal, _) in self.automaton.shifts(state) {
            shifted.add(terminal);
        }
        shifted.set(self.grammar().end_marker(), self.automaton.accepts(state));
        shifted
    }

    /// The lookaheads of a reduction, before precedence.
    pub(crate) fn lookaheads(&self, reduction: usize) -> &TerminalSet {
        &self.lookaheads[reduction]
    }

    /// Whether the productions alone give no conflict, so that the grammar is in this class.
    pub(crate) fn is_deterministic(&self) -> bool {
        self.conflicts.is_empty() && self.settled.is_empty()
    }

    /// A state's actions before precedence, ordered by terminal and then as yacc prefers them.
    pub(crate) fn unsettled_actions(&self, state: State) -> Vec<(Terminal, Action)> {
        let automaton = &self.automaton;
        let mut actions: Vec<(Terminal, Action)> = automaton
            .shifts(state)
            .map(|(terminal, target)| (terminal, Action::Shift(target)))
            .collect();
        actions.extend(
            automaton
                .accepts(state)
                .then_some((self.grammar().end_marker(), Action::Accept)),
        );
        for (number, production) in automaton.reductions(state) {
            actions.extend(
                self.lookaheads[number]
                    .iter()
                    .map(|terminal| (terminal, Action::Reduce(production))),
            );
        }
        actions.sort();
        actions
    }

    pub(super) fn settled_in(&self, state: State) -> &[Settled] {
        let start = self
            .settled
            .partition_point(|settled| settled.state < state);
        let end = self
            .settled
            .partition_point(|settled| settled.state <= state);
        &self.settled[start..end]
    }

    /// A state's row of ACTION.
    pub(crate) fn actions(&self, state: State) -> Vec<(Terminal, Action)> {
        let mut actions = self.unsettled_actions(state);
        let settled = self.settled_in(state);
        actions.retain(|&(terminal, action)| {
            settled
                .iter()
                .filter(|settled| settled.terminal == terminal)
                .all(|settled| match action {
                    Action::Reduce(production) => {
                        production != settled.production || settled.keeps_reduction()
                    }
                    _ => settled.keeps_shift(),
                })
        });
        actions
    }

    /// The action that a parser takes in each cell: yacc's default where there are several, and
    /// none where `%nonassoc` has made the cell an error.
    pub(crate) fn chosen_actions(&self, state: State) -> Vec<(Terminal, Action)> {
        let mut actions = self.actions(state);
        actions.dedup_by_key(|&mut (terminal, _)| terminal);
        let is_error = |terminal: Terminal| {
            self.settled_in(state)
                .iter()
                .any(|s| s.terminal == terminal && !s.keeps_shift() && !s.keeps_reduction())
        };
        actions.retain(|&(terminal, _)| !is_error(terminal));
        actions
    }

    /// A function from a state to its items, kernel first. LR(0) and SLR items have no lookaheads.
    pub(crate) fn item_sets(&self) -> impl FnMut(State) -> Vec<(Item, Option<TerminalSet>)> + '_ {
        let mut closures = self
            .automaton
            .closures((self.method == LrMethod::Lr1).then_some(self.sets));
        let lalr =
            (self.method == LrMethod::Lalr).then(|| Lalr::new(&self.automaton, self.sets).items());
        let mut end = self.grammar().empty_set();
        end.add(self.grammar().end_marker());
        move |state| {
            let with_lookaheads = |(item, own): (Item, TerminalSet)| match &lalr {
                Some(lalr) => (item, Some(lalr.get(&(state, item)).unwrap_or(&end).clone())),
                None => (item, (self.method == LrMethod::Lr1).then_some(own)),
            };
            closures(state).into_iter().map(with_lookaheads).collect()
        }
    }
}
