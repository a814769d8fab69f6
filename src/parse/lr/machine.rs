//! The LR driver (Aho, Lam, Sethi and Ullman, algorithm 4.44), one token at a time.

use crate::grammar::{Grammar, Nonterminal, ProductionId, Terminal};
use crate::lr::{Action, LrTable, State};
use crate::parse::lookup::Lookup;

/// A stack of states that the driver works on.
pub(super) trait Stack {
    /// Why its owner gives up.
    type Stop;

    fn top(&self) -> State;

    fn height(&self) -> usize;

    /// Hears of each cell that is looked up, before its action is taken.
    fn announce(&mut self, action: Option<Action>);

    fn shift(&mut self, target: State);

    /// The first half of a reduction.
    fn pop_handle(&mut self, production: ProductionId, length: usize) -> Result<(), Self::Stop>;

    /// The second half.
    fn push_goto(&mut self, target: State);
}

/// What has become of a token.
#[derive(Clone, Copy)]
pub(super) enum Fed {
    Shifted,
    Accepted,
    /// The table has no action on it.
    Refused,
    /// The driver would reduce by this production for ever.
    Loops(ProductionId),
}

#[derive(Clone, Copy)]
struct Reduction {
    length: u32,
    lhs: Nonterminal,
}

/// A table with its conflicts settled, laid out for fast lookup.
pub(super) struct Machine<'g> {
    pub table: LrTable<'g>,
    actions: Lookup,
    gotos: Lookup,
    /// One for each production.
    reductions: Vec<Reduction>,
    may_loop: bool,
}

impl<'g> Machine<'g> {
    pub(super) fn new(table: LrTable<'g>) -> Machine<'g> {
        let grammar = table.grammar();
        let automaton = &table.automaton;
        let rows = automaton.states().len();
        let mut actions = Lookup::new(rows, grammar.lookaheads().len() + 1);
        let mut gotos = Lookup::new(rows, grammar.nonterminals().len());
        for state in automaton.states() {
            for (terminal, action) in table.chosen_actions(state) {
                let code = match action {
                    Action::Accept => 1,
                    Action::Shift(target) => target.index() << 2 | 2,
                    Action::Reduce(production) => production.index() << 2 | 3,
                };
                actions.set(state.index(), terminal.index(), code as u32);
            }
            for (nonterminal, target) in automaton.gotos(state) {
                gotos.set(state.index(), nonterminal.index(), target.index() as u32);
            }
        }
        let reductions = grammar.productions().iter().map(|production| Reduction {
            length: production.rhs.len() as u32,
            lhs: production.lhs,
        });
        Machine {
            may_loop: !table.is_deterministic(),
            table,
            actions,
            gotos,
            reductions: reductions.collect(),
        }
    }

    pub(super) fn grammar(&self) -> &'g Grammar {
        self.table.grammar()
    }

    #[inline]
    fn action(&self, state: State, lookahead: Terminal) -> Option<Action> {
        let code = self.actions.get(state.index(), lookahead.index()) as usize;
        match code & 3 {
            0 => None,
            1 => Some(Action::Accept),
            2 => Some(Action::Shift(State::new(code >> 2))),
            _ => Some(Action::Reduce(ProductionId::new(code >> 2))),
        }
    }

    #[inline]
    fn goto(&self, state: State, nonterminal: Nonterminal) -> State {
        State::new(self.gotos.get(state.index(), nonterminal.index()) as usize)
    }

    /// Makes the reductions that `lookahead` calls for, and then shifts it.
    #[inline]
    pub(super) fn feed<S: Stack>(
        &self,
        stack: &mut S,
        lookahead: Terminal,
    ) -> Result<Fed, S::Stop> {
        let mut guard = LoopGuard::default();
        loop {
            let action = self.action(stack.top(), lookahead);
            stack.announce(action);
            match action {
                None => return Ok(Fed::Refused),
                Some(Action::Accept) => return Ok(Fed::Accepted),
                Some(Action::Shift(target)) => {
                    stack.shift(target);
                    return Ok(Fed::Shifted);
                }
                Some(Action::Reduce(production)) => {
                    let Reduction { length, lhs } = self.reductions[production.index()];
                    stack.pop_handle(production, length as usize)?;
                    let from = stack.top();
                    let height = stack.height();
                    if self.may_loop && guard.repeats(Goto { height, from, lhs }) {
                        return Ok(Fed::Loops(production));
                    }
                    stack.push_goto(self.goto(from, lhs));
                }
            }
        }
    }
}

struct Goto {
    height: usize,
    from: State,
    lhs: Nonterminal,
}

/// Settling a conflict can make a parser reduce for ever. It does so exactly if it takes the same
/// goto twice without a shift, and without having popped the state that it first took it from.
#[derive(Default)]
struct LoopGuard {
    taken: Vec<Goto>,
}

impl LoopGuard {
    fn repeats(&mut self, goto: Goto) -> bool {
        while self.taken.pop_if(|old| old.height > goto.height).is_some() {}
        let is_same = |old: &Goto| old.from == goto.from && old.lhs == goto.lhs;
        let repeats = self.taken.iter().any(is_same);
        self.taken.push(goto);
        repeats
    }
}
