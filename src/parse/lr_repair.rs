//! A cheapest repair of a syntax error for an LR parser: the fewest insertions, deletions and
//! replacements after which it can go on (after Corchuelo and others, 2002). Among equally cheap
//! repairs, the one that gets furthest wins.

use super::Edit;
use super::lr::{Frame, LoopGuard, LrParser};
use crate::base::limits::Budget;
use crate::grammar::{Terminal, TerminalSet};
use crate::lr::Action;
use rustc_hash::FxHashSet;

pub(super) struct Repairer<'r> {
    pub parser: &'r LrParser<'r>,
    /// The stack as it was after the last shift.
    pub base: &'r [Frame],
    pub input: &'r [Terminal],
}

/// A trial stack: so much of the real one, and more states on top.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Stack {
    kept: usize,
    added: Vec<u32>,
}

impl Repairer<'_> {
    fn top(&self, stack: &Stack) -> u32 {
        stack
            .added
            .last()
            .copied()
            .unwrap_or_else(|| self.base[stack.kept - 1].0)
    }

    /// The stack after shifting `terminal`, or after accepting on it. Adds its steps to `work`.
    fn feed(&self, mut stack: Stack, terminal: Terminal, work: &mut usize) -> Option<Stack> {
        let grammar = self.parser.grammar();
        let mut guard = LoopGuard::default();
        loop {
            *work += 1;
            match self.parser.action(self.top(&stack), terminal)? {
                Action::Accept => return Some(stack),
                Action::Shift(target) => {
                    stack.added.push(target.index() as u32);
                    return Some(stack);
                }
                Action::Reduce(production) => {
                    let length = grammar.rhs(production).len();
                    stack.kept -= length.saturating_sub(stack.added.len());
                    stack
                        .added
                        .truncate(stack.added.len().saturating_sub(length));
                    let (below, lhs) = (self.top(&stack), grammar.lhs(production));
                    // A grammar can need exponentially many empty reductions before one shift.
                    if guard.repeats(stack.kept + stack.added.len(), below, lhs)
                        || *work > self.base.len().max(1000) * 1000
                    {
                        return None;
                    }
                    stack.added.push(self.parser.goto(below, lhs));
                }
            }
        }
    }

    fn unchanged(&self) -> Stack {
        Stack {
            kept: self.base.len(),
            added: Vec::new(),
        }
    }

    pub(super) fn expected(&self) -> TerminalSet {
        let mut expected = self.parser.grammar().empty_set();
        self.parser.grammar().lookaheads().for_each(|terminal| {
            expected.set(
                terminal,
                self.feed(self.unchanged(), terminal, &mut 0).is_some(),
            )
        });
        expected
    }

    /// Where the parser stops if it goes on from `position`, looking only so far ahead.
    fn reach(&self, mut stack: Stack, position: usize, horizon: usize, work: &mut usize) -> usize {
        for at in position..horizon {
            match self.feed(stack, self.input[at], work) {
                Some(next) => stack = next,
                None => return at,
            }
        }
        horizon.max(position)
    }

    pub(super) fn cheapest(&self, error_position: usize, budget: &mut Budget) -> Option<Vec<Edit>> {
        const SHIFTS_NEEDED: usize = 2;
        const MOST_EDITS: usize = 30;
        let (end, horizon) = (
            self.input.len() - 1,
            self.input.len().min(error_position + 100),
        );
        let mut level = vec![(self.unchanged(), error_position, Vec::new())];
        let mut seen = FxHashSet::default();
        let mut work = 0;
        for _ in 0..MOST_EDITS {
            let mut next: Vec<(Stack, usize, Vec<Edit>)> = Vec::new();
            for (stack, position, edits) in level {
                let mut options = Vec::from_iter(
                    (position < end).then(|| (stack.clone(), position + 1, Edit::Delete(position))),
                );
                let fed: Vec<(Terminal, Stack)> = self
                    .parser
                    .grammar()
                    .terminals()
                    .filter_map(|t| Some((t, self.feed(stack.clone(), t, &mut work)?)))
                    .collect();
                options.extend(fed.iter().map(|(terminal, fed)| {
                    (fed.clone(), position, Edit::Insert(position, *terminal))
                }));
                options.extend(
                    fed.into_iter()
                        .filter(|_| position < end)
                        .map(|(terminal, fed)| {
                            (fed, position + 1, Edit::Replace(position, terminal))
                        }),
                );
                budget
                    .spend(std::mem::take(&mut work) + 10 * options.len())
                    .ok()?;
                let new = options
                    .into_iter()
                    .filter(|(stack, position, _)| seen.insert((stack.clone(), *position)));
                next.extend(new.map(|(stack, position, edit)| {
                    (stack, position, [&edits[..], &[edit]].concat())
                }));
            }
            let reaches = next.iter().map(|(stack, position, edits)| {
                (
                    self.reach(stack.clone(), *position, horizon, &mut work),
                    *position,
                    edits,
                )
            });
            let best = reaches
                .filter(|&(reach, position, _)| {
                    reach >= self.input.len().min(position + SHIFTS_NEEDED)
                })
                .rev()
                .max_by_key(|candidate| candidate.0);
            if let Some((_, _, edits)) = best {
                return Some(edits.clone());
            }
            level = next;
        }
        None
    }
}
