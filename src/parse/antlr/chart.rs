//! What the search for ANTLR's tree remembers.

use crate::base::limits::{Exceeded, Limit, Limits};
use crate::grammar::{Grammar, Nonterminal, ProductionId};
use crate::lr::Item;
use crate::parse::tree::ParseTree;
use std::num::NonZeroU32;

/// The newest cell of a list, if it has any.
pub(super) type Link = Option<NonZeroU32>;

/// Linked lists that share one allocation.
pub(super) struct Lists<T> {
    cells: Vec<Cell<T>>,
    /// The cells that can be used again.
    free: Link,
}

#[derive(Clone, Copy)]
pub(super) struct Cell<T> {
    pub value: T,
    pub next: Link,
}

impl<T: Copy> Lists<T> {
    pub(super) fn new() -> Lists<T> {
        Lists {
            cells: Vec::new(),
            free: None,
        }
    }

    pub(super) fn add(&mut self, value: T, next: Link) -> Link {
        let new = Cell { value, next };
        let Some(link) = self.free else {
            self.cells.push(new);
            return NonZeroU32::new(self.cells.len() as u32);
        };
        self.free = std::mem::replace(self.cell(link), new).next;
        Some(link)
    }

    /// Takes the newest cell off a list that shares it with no other.
    pub(super) fn pop(&mut self, list: &mut Link) {
        if let Some(link) = *list {
            let free = self.free.replace(link);
            *list = std::mem::replace(&mut self.cell(link).next, free);
        }
    }

    pub(super) fn cell(&mut self, link: NonZeroU32) -> &mut Cell<T> {
        &mut self.cells[link.get() as usize - 1]
    }
}

pub(super) type CallId = u32;
pub(super) const ROOT: CallId = 0;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Prediction {
    pub nonterminal: Nonterminal,
    /// The least binding power of the operators that it may take.
    pub power: u32,
    pub start: u32,
}

pub(super) struct Call {
    pub prediction: Prediction,
    /// What is left to try, the next thing first.
    pub agenda: Link,
    /// Its ends, the first found first.
    pub first_end: Link,
    pub last_end: Link,
    pub is_running: bool,
}

/// How far a call has come, and by which steps, the latest first.
#[derive(Clone, Copy)]
pub(super) struct Progress {
    pub position: u32,
    pub trail: Link,
}

#[derive(Clone, Copy)]
pub(super) enum Step {
    Chose(ProductionId),
    /// Over a nonterminal, which has this trail.
    Passed(Link),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Decision {
    Operand,
    Operator,
}

#[derive(Clone, Copy)]
pub(super) enum Task {
    /// Take a choice, but none of the first `tried`.
    Choose {
        decision: Decision,
        tried: u32,
        at: Progress,
    },
    /// Go on at `item` from the end of `callee` that comes after `seen`.
    Complete {
        item: Item,
        callee: CallId,
        seen: Link,
        trail: Link,
    },
    Return(Progress),
}

/// A place in a rule at which ways can meet. Only the first to come there goes on.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Junction {
    NextRound,
    Within(Item),
    AfterProduction,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Visit {
    pub call: CallId,
    pub junction: Junction,
    pub position: u32,
}

impl Lists<Step> {
    /// The tree of the call that has this trail.
    pub(super) fn tree(
        &mut self,
        grammar: &Grammar,
        root: Link,
        limits: &Limits,
    ) -> Result<ParseTree, Exceeded> {
        let mut derivation = Vec::new();
        let mut pending = vec![Step::Passed(root)];
        while let Some(step) = pending.pop() {
            let mut trail = match step {
                Step::Chose(production) => {
                    derivation.push(production);
                    continue;
                }
                Step::Passed(trail) => trail,
            };
            while let Some(link) = trail {
                let Cell { value, next } = *self.cell(link);
                match value {
                    // The operator that was taken last is the highest in the tree.
                    Step::Chose(id) if grammar.production(id).is_left_recursive() => {
                        derivation.push(id);
                    }
                    _ => pending.push(value),
                }
                trail = next;
            }
            limits.check(Limit::TreeSize, derivation.len())?;
        }
        Ok(ParseTree::from_derivation(grammar, derivation))
    }
}
