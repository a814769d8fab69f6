//! A cheapest repair of a syntax error for an LR parser: the fewest insertions, deletions and
//! replacements after which it can go on (after Corchuelo and others, 2002). Among equally cheap
//! repairs, the one that gets furthest wins.

use super::machine::{Fed, Machine, Stack};
use crate::base::limits::Budget;
use crate::grammar::{ProductionId, Terminal, TerminalSet};
use crate::lr::{Action, State};
use crate::parse::error::Edit;
use rustc_hash::FxHashSet;

pub(super) struct Repairer<'r> {
    pub machine: &'r Machine<'r>,
    /// The stack as it was after the last shift.
    pub base: &'r [State],
    pub input: &'r [Terminal],
}

/// A trial stack: so much of the real one, and more states on top.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Overlay {
    kept: usize,
    added: Vec<State>,
}

/// A trial stack while the driver works on it.
struct Trial<'t> {
    base: &'t [State],
    overlay: Overlay,
    work: &'t mut usize,
}

/// A grammar can need exponentially many empty reductions before one shift.
struct TooManyReductions;

impl Stack for Trial<'_> {
    type Stop = TooManyReductions;

    fn top(&self) -> State {
        match self.overlay.added.last() {
            Some(&state) => state,
            None => self.base[self.overlay.kept - 1],
        }
    }

    fn height(&self) -> usize {
        self.overlay.kept + self.overlay.added.len()
    }

    fn announce(&mut self, _: Option<Action>) {
        *self.work += 1;
    }

    fn shift(&mut self, target: State) {
        self.overlay.added.push(target);
    }

    fn pop_handle(&mut self, _: ProductionId, length: usize) -> Result<(), TooManyReductions> {
        if *self.work > self.base.len().max(1000).saturating_mul(1000) {
            return Err(TooManyReductions);
        }
        let Overlay { kept, added } = &mut self.overlay;
        *kept -= length.saturating_sub(added.len());
        added.truncate(added.len().saturating_sub(length));
        Ok(())
    }

    fn push_goto(&mut self, target: State) {
        self.overlay.added.push(target);
    }
}

/// Some edits, and where they leave the parser.
struct Candidate {
    stack: Overlay,
    position: usize,
    edits: Vec<Edit>,
}

impl Repairer<'_> {
    /// The stack after shifting `terminal`, or after accepting on it. Adds its steps to `work`.
    fn feed(&self, overlay: Overlay, terminal: Terminal, work: &mut usize) -> Option<Overlay> {
        let mut trial = Trial {
            base: self.base,
            overlay,
            work,
        };
        match self.machine.feed(&mut trial, terminal).ok()? {
            Fed::Shifted | Fed::Accepted => Some(trial.overlay),
            Fed::Refused | Fed::Loops(_) => None,
        }
    }

    fn unchanged(&self) -> Overlay {
        Overlay {
            kept: self.base.len(),
            added: Vec::new(),
        }
    }

    pub(super) fn expected(&self) -> TerminalSet {
        let grammar = self.machine.grammar();
        let mut expected = grammar.empty_set();
        for terminal in grammar.lookaheads() {
            if self.feed(self.unchanged(), terminal, &mut 0).is_some() {
                expected.add(terminal);
            }
        }
        expected
    }

    /// Where the parser stops if it goes on after a repair, looking only so far ahead.
    fn reach(&self, candidate: &Candidate, horizon: usize, work: &mut usize) -> usize {
        let mut stack = candidate.stack.clone();
        for at in candidate.position..horizon {
            match self.feed(stack, self.input[at], work) {
                Some(next) => stack = next,
                None => return at,
            }
        }
        horizon.max(candidate.position)
    }

    /// The candidate with each edit that can come next: a deletion, insertions, replacements.
    fn extensions(&self, candidate: &Candidate, work: &mut usize) -> Vec<Candidate> {
        let at = candidate.position;
        let has_token = at + 1 < self.input.len();
        let with = |edit: Edit, stack: Overlay, position: usize| Candidate {
            stack,
            position,
            edits: [&candidate.edits[..], &[edit]].concat(),
        };
        let mut extensions = Vec::new();
        let mut replacements = Vec::new();
        if has_token {
            extensions.push(with(Edit::Delete(at), candidate.stack.clone(), at + 1));
        }
        let grammar = self.machine.grammar();
        let error_token = grammar.error_token();
        for terminal in grammar
            .terminals()
            .filter(|&terminal| Some(terminal) != error_token)
        {
            let Some(stack) = self.feed(candidate.stack.clone(), terminal, work) else {
                continue;
            };
            if has_token {
                replacements.push(with(Edit::Replace(at, terminal), stack.clone(), at + 1));
            }
            extensions.push(with(Edit::Insert(at, terminal), stack, at));
        }
        extensions.append(&mut replacements);
        extensions
    }

    pub(super) fn cheapest(&self, error_position: usize, budget: &mut Budget) -> Option<Vec<Edit>> {
        const SHIFTS_NEEDED: usize = 2;
        const MOST_EDITS: usize = 30;
        let horizon = self.input.len().min(error_position + 100);
        let mut level = vec![Candidate {
            stack: self.unchanged(),
            position: error_position,
            edits: Vec::new(),
        }];
        let mut seen = FxHashSet::default();
        let mut work = 0;
        for _ in 0..MOST_EDITS {
            let mut next = Vec::new();
            for candidate in &level {
                let mut extensions = self.extensions(candidate, &mut work);
                budget.spend(work + 10 * extensions.len()).ok()?;
                work = 0;
                extensions.retain(|new| seen.insert((new.stack.clone(), new.position)));
                next.append(&mut extensions);
            }
            // Of those that get equally far, the first wins.
            let mut best = None;
            let mut furthest = 0;
            for candidate in next.iter().rev() {
                let reach = self.reach(candidate, horizon, &mut work);
                let needed = self.input.len().min(candidate.position + SHIFTS_NEEDED);
                if reach >= needed.max(furthest) {
                    best = Some(candidate);
                    furthest = reach;
                }
            }
            if let Some(best) = best {
                return Some(best.edits.clone());
            }
            level = next;
        }
        None
    }
}
