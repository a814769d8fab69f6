//! Runs the LR driver over an input: builds the tree, reports each step, and goes on after errors.

use super::machine::{Fed, Machine, Stack};
use super::repair::Repairer;
use crate::base::limits::{Exceeded, Limit, Limits};
use crate::base::observer::{Observer, StackTop};
use crate::grammar::{ProductionId, Symbol, Terminal};
use crate::lr::{Action, LrTable, State};
use crate::parse::error::{Edit, SyntaxError};
use crate::parse::outcome::Outcome;
use crate::parse::problem::ParseProblem;
use crate::parse::tree::{Node, ParseTree};

/// The state before an action, and the action.
#[derive(Clone, Debug)]
pub(crate) struct LrStep {
    pub stack: StackTop<LrEntry>,
    pub position: usize,
    /// A terminal that a repair has put before the input.
    pub inserted: Option<Terminal>,
    pub action: LrAction,
}

/// A state on the stack, with the symbol that led to it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct LrEntry {
    pub symbol: Option<Symbol>,
    pub state: State,
}

#[derive(Clone, Debug)]
pub(crate) enum LrAction {
    Table(Action),
    /// So many reductions were made on the offending token, and are taken back.
    Error {
        undone: usize,
        repair: Vec<Edit>,
    },
    /// The end is reached, but there were errors.
    Reject,
}

pub(in crate::parse) struct LrParser<'g> {
    machine: Machine<'g>,
}

impl<'g> LrParser<'g> {
    pub(in crate::parse) fn new(table: LrTable<'g>) -> LrParser<'g> {
        LrParser {
            machine: Machine::new(table),
        }
    }

    pub(in crate::parse) fn table(&self) -> &LrTable<'g> {
        &self.machine.table
    }

    /// Stops after `max_errors` errors. Looks for repairs only if it may go on.
    pub(in crate::parse) fn parse(
        &self,
        input: &[Terminal],
        max_errors: usize,
        limits: &Limits,
        observer: &mut impl Observer<LrStep>,
    ) -> Result<Outcome, ParseProblem> {
        let mut run = Run {
            machine: &self.machine,
            limits,
            observer,
            states: vec![State::START],
            first_nodes: vec![0],
            nodes: Vec::new(),
            nodes_at_last_shift: 0,
            position: 0,
            inserted: Vec::new(),
            errors: Vec::new(),
        };
        loop {
            let lookahead = run.inserted.last().copied().unwrap_or(input[run.position]);
            match self.machine.feed(&mut run, lookahead)? {
                Fed::Shifted => {}
                Fed::Accepted => return Ok(run.finish()),
                Fed::Loops(production) => return Err(ParseProblem::ReducesForEver(production)),
                Fed::Refused => {
                    let is_repaired = run.recover(input, max_errors > 1);
                    if !is_repaired || run.errors.len() >= max_errors {
                        return Ok(Outcome::rejected(run.errors));
                    }
                }
            }
        }
    }
}

struct Run<'r, O> {
    machine: &'r Machine<'r>,
    limits: &'r Limits,
    observer: &'r mut O,
    states: Vec<State>,
    /// For each state, the first tree node that belongs to its symbol.
    first_nodes: Vec<u32>,
    /// In postorder.
    nodes: Vec<Node>,
    nodes_at_last_shift: usize,
    position: usize,
    /// What a repair has put before the input, the next one last.
    inserted: Vec<Terminal>,
    errors: Vec<SyntaxError>,
}

fn stack_top(machine: &Machine<'_>, states: &[State]) -> StackTop<LrEntry> {
    StackTop::of(states, |&state| LrEntry {
        symbol: machine.table.automaton.entry_symbol(state),
        state,
    })
}

impl<O: Observer<LrStep>> Stack for Run<'_, O> {
    type Stop = Exceeded;

    #[inline]
    fn top(&self) -> State {
        self.states[self.states.len() - 1]
    }

    #[inline]
    fn height(&self) -> usize {
        self.states.len()
    }

    #[inline]
    fn announce(&mut self, action: Option<Action>) {
        // An error is reported with its repair.
        let Some(action) = action else { return };
        self.observer.observe(|| LrStep {
            stack: stack_top(self.machine, &self.states),
            position: self.position,
            inserted: self.inserted.last().copied(),
            action: match action {
                Action::Accept if !self.errors.is_empty() => LrAction::Reject,
                action => LrAction::Table(action),
            },
        });
    }

    #[inline]
    fn shift(&mut self, target: State) {
        self.states.push(target);
        self.first_nodes.push(self.nodes.len() as u32);
        self.nodes_at_last_shift = self.nodes.len();
        if self.inserted.pop().is_none() {
            self.position += 1;
        }
    }

    #[inline]
    fn pop_handle(&mut self, production: ProductionId, length: usize) -> Result<(), Exceeded> {
        let height = self.states.len() - length;
        let index = self.nodes.len() as u32;
        self.states.truncate(height);
        // The left side begins where its handle does, so that entry stays for it.
        self.first_nodes.resize(height + 1, index);
        let size = index + 1 - self.first_nodes[height];
        self.nodes.push(Node { production, size });
        self.limits.check(Limit::TreeSize, self.nodes.len())
    }

    #[inline]
    fn push_goto(&mut self, target: State) {
        self.states.push(target);
    }
}

impl<O: Observer<LrStep>> Run<'_, O> {
    fn finish(mut self) -> Outcome {
        if !self.errors.is_empty() {
            return Outcome::rejected(self.errors);
        }
        // Accepting stands for the reduction by the grammar's own start rule.
        if let Some(production) = self.machine.table.automaton.items.own_start {
            let size = self.nodes.len() as u32 + 1;
            self.nodes.push(Node { production, size });
        }
        Outcome::accepted(ParseTree::from_postorder(&self.nodes))
    }

    /// Records an error, and says whether a repair was found and applied.
    fn recover(&mut self, input: &[Terminal], seeks_repair: bool) -> bool {
        let stack = stack_top(self.machine, &self.states);
        let undone = self.nodes.len() - self.nodes_at_last_shift;
        self.undo_reductions();
        let repairer = Repairer {
            machine: self.machine,
            base: &self.states,
            input,
        };
        let mut error = SyntaxError::new(self.position, repairer.expected());
        if seeks_repair {
            let mut budget = self.limits.budget(Limit::RepairSteps).share(4);
            error.repair = repairer
                .cheapest(self.position, &mut budget)
                .unwrap_or_default();
        }
        self.observer.observe(|| LrStep {
            stack,
            position: self.position,
            inserted: self.inserted.last().copied(),
            action: LrAction::Error {
                undone,
                repair: error.repair.clone(),
            },
        });
        for &edit in error.repair.iter().rev() {
            if let Edit::Delete(_) | Edit::Replace(..) = edit {
                self.position += 1;
            }
            if let Edit::Insert(_, terminal) | Edit::Replace(_, terminal) = edit {
                self.inserted.push(terminal);
            }
        }
        let is_repaired = !error.repair.is_empty();
        self.errors.push(error);
        is_repaired
    }

    /// Puts back the handles that were reduced since the last shift. The tree no longer matters.
    fn undo_reductions(&mut self) {
        let automaton = &self.machine.table.automaton;
        for node in self.nodes.split_off(self.nodes_at_last_shift).iter().rev() {
            self.states.pop();
            for &symbol in self.machine.grammar().rhs(node.production) {
                self.states.extend(automaton.target(self.top(), symbol));
            }
        }
        self.first_nodes.clear();
        self.first_nodes.resize(self.states.len(), 0);
    }
}
