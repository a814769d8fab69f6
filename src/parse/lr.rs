//! The shift-reduce parser (Aho, Lam, Sethi and Ullman, algorithm 4.44), for all four kinds of table.

use super::lookup::Lookup;
use super::lr_repair::Repairer;
use super::tree::Node;
use super::{Edit, Outcome, ParseTree, SyntaxError};
use crate::base::diagnostic::Diagnostic;
use crate::base::limits::{Limit, Limits};
use crate::base::observer::{Observer, StackTop};
use crate::grammar::{Grammar, Nonterminal, ProductionId, Symbol, Terminal};
use crate::lr::{Action, LrTable, State};

/// The state before an action, and the action.
#[derive(Clone, Debug)]
pub(crate) struct LrStep {
    /// Each state with the symbol that led to it.
    pub stack: StackTop<(Option<Symbol>, State)>,
    pub position: usize,
    /// A terminal that a repair has put before the input.
    pub inserted: Option<Terminal>,
    pub action: LrAction,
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

pub(super) struct LrParser<'g> {
    pub table: LrTable<'g>,
    actions: Lookup,
    gotos: Lookup,
    /// For each production, its length and its left side.
    reductions: Vec<(u32, Nonterminal)>,
}

/// A state, and the first tree node that belongs to its symbol.
pub(super) type Frame = (u32, u32);

impl<'g> LrParser<'g> {
    pub(super) fn new(table: LrTable<'g>) -> LrParser<'g> {
        let (grammar, automaton) = (table.grammar(), &table.automaton);
        let mut actions = Lookup::new(automaton.states().len(), grammar.lookaheads().len() + 1);
        let mut gotos = Lookup::new(automaton.states().len(), grammar.nonterminals().len());
        for state in automaton.states() {
            for (terminal, action) in table.chosen_actions(state) {
                let code = match action {
                    Action::Accept => 1,
                    Action::Shift(target) => target.index() << 2 | 2,
                    Action::Reduce(production) => production.index() << 2 | 3,
                };
                actions.set(state.index(), terminal.index(), code as u32);
            }
            automaton.gotos(state).for_each(|(nonterminal, target)| {
                gotos.set(state.index(), nonterminal.index(), target.index() as u32)
            });
        }
        let reductions = grammar
            .productions()
            .iter()
            .map(|production| (production.rhs.len() as u32, production.lhs))
            .collect();
        LrParser {
            table,
            actions,
            gotos,
            reductions,
        }
    }

    pub(super) fn grammar(&self) -> &'g Grammar {
        self.table.grammar()
    }

    #[inline]
    pub(super) fn action(&self, state: u32, lookahead: Terminal) -> Option<Action> {
        let code = self.actions.get(state as usize, lookahead.index()) as usize;
        match code & 3 {
            0 => None,
            1 => Some(Action::Accept),
            2 => Some(Action::Shift(State::new(code >> 2))),
            _ => Some(Action::Reduce(ProductionId::new(code >> 2))),
        }
    }

    #[inline]
    pub(super) fn goto(&self, state: u32, nonterminal: Nonterminal) -> u32 {
        self.gotos.get(state as usize, nonterminal.index())
    }

    /// Stops after `max_errors` errors. Looks for repairs only if it may go on.
    pub(super) fn parse(
        &self,
        input: &[Terminal],
        max_errors: usize,
        limits: &Limits,
        observer: &mut impl Observer<LrStep>,
    ) -> Result<Outcome, Diagnostic> {
        let automaton = &self.table.automaton;
        let mut stack: Vec<Frame> = vec![(0, 0)];
        let mut nodes: Vec<Node> = Vec::new();
        let (mut position, mut nodes_at_last_shift) = (0, 0);
        let (mut errors, mut inserted): (Vec<SyntaxError>, Vec<Terminal>) =
            (Vec::new(), Vec::new());
        let mut guard = (!self.table.is_deterministic()).then(LoopGuard::default);

        loop {
            let lookahead = inserted.last().copied().unwrap_or(input[position]);
            let step = |stack: &[Frame], action: LrAction| {
                let stack = StackTop::of(stack, |frame| {
                    let state = State::new(frame.0 as usize);
                    (automaton.entry_symbol(state), state)
                });
                LrStep {
                    stack,
                    position,
                    inserted: inserted.last().copied(),
                    action,
                }
            };
            match self.action(stack[stack.len() - 1].0, lookahead) {
                Some(action @ Action::Shift(target)) => {
                    observer.observe(|| step(&stack, LrAction::Table(action)));
                    stack.push((target.index() as u32, nodes.len() as u32));
                    position += usize::from(inserted.pop().is_none());
                    nodes_at_last_shift = nodes.len();
                    guard.iter_mut().for_each(|guard| guard.gotos.clear());
                }
                Some(action @ Action::Reduce(production)) => {
                    observer.observe(|| step(&stack, LrAction::Table(action)));
                    let (length, lhs) = self.reductions[production.index()];
                    let height = stack.len() - length as usize;
                    let first_node = stack
                        .get(height)
                        .map_or(nodes.len() as u32, |frame| frame.1);
                    nodes.push(Node {
                        production,
                        size: nodes.len() as u32 + 1 - first_node,
                    });
                    stack.truncate(height);
                    let below = stack[height - 1].0;
                    stack.push((self.goto(below, lhs), first_node));
                    limits.check(Limit::TreeSize, nodes.len())?;
                    if guard
                        .as_mut()
                        .is_some_and(|guard| guard.repeats(height, below, lhs))
                    {
                        let message = format!(
                            "with its conflicts settled, this parser would reduce by {} for ever",
                            self.grammar().show_production(production)
                        );
                        return Err(Diagnostic::error("TODO", message)
                            .hint("--method earley parses with any grammar"));
                    }
                }
                Some(Action::Accept) if errors.is_empty() => {
                    observer.observe(|| step(&stack, LrAction::Table(Action::Accept)));
                    // Accepting stands for the reduction by the grammar's own start rule.
                    if let Some(production) = automaton.items.own_start {
                        let size = nodes.len() as u32 + 1;
                        nodes.push(Node { production, size });
                    }
                    return Ok(Outcome::accepted(ParseTree::from_postorder(&nodes)));
                }
                Some(Action::Accept) => {
                    observer.observe(|| step(&stack, LrAction::Reject));
                    return Ok(Outcome::rejected(errors));
                }
                None => {
                    let (mut found, undone) = (
                        step(&stack, LrAction::Reject),
                        nodes.len() - nodes_at_last_shift,
                    );
                    nodes
                        .drain(nodes_at_last_shift..)
                        .rev()
                        .for_each(|node| self.undo(node.production, &mut stack));
                    guard.iter_mut().for_each(|guard| guard.gotos.clear());
                    let repairer = Repairer {
                        parser: self,
                        base: &stack,
                        input,
                    };
                    let mut error = SyntaxError::new(position, repairer.expected());
                    if max_errors > 1 {
                        error.repair = repairer
                            .cheapest(position, &mut limits.budget(Limit::RepairSteps).share(4))
                            .unwrap_or_default();
                    }
                    found.action = LrAction::Error {
                        undone,
                        repair: error.repair.clone(),
                    };
                    observer.observe(|| found);
                    for edit in error.repair.iter().rev() {
                        position += usize::from(!matches!(edit, Edit::Insert(..)));
                        inserted.extend(
                            if let Edit::Insert(_, terminal) | Edit::Replace(_, terminal) = edit {
                                Some(terminal)
                            } else {
                                None
                            },
                        );
                    }
                    let is_stuck = error.repair.is_empty();
                    errors.push(error);
                    if is_stuck || errors.len() >= max_errors {
                        return Ok(Outcome::rejected(errors));
                    }
                }
            }
        }
    }

    /// Puts a handle back on the stack. Its tree nodes no longer matter.
    fn undo(&self, production: ProductionId, stack: &mut Vec<Frame>) {
        stack.pop();
        for &symbol in self.grammar().rhs(production) {
            let target = self
                .table
                .automaton
                .target(State::new(stack[stack.len() - 1].0 as usize), symbol);
            stack.extend(target.map(|target| (target.index() as u32, 0)));
        }
    }
}

/// Settling a conflict can make a parser reduce for ever. It does so exactly if it takes the same
/// goto twice without a shift, and without having popped the state that it first took it from.
#[derive(Default)]
pub(super) struct LoopGuard {
    gotos: Vec<(usize, u32, Nonterminal)>,
}

impl LoopGuard {
    pub(super) fn repeats(&mut self, height: usize, state: u32, nonterminal: Nonterminal) -> bool {
        while self.gotos.pop_if(|goto| goto.0 > height).is_some() {}
        let repeats = self
            .gotos
            .iter()
            .any(|goto| (goto.1, goto.2) == (state, nonterminal));
        self.gotos.push((height, state, nonterminal));
        repeats
    }
}
