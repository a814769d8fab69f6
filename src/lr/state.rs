//! The number of a state.

use schemars::JsonSchema;
use serde::Serialize;
use std::fmt;

/// A state of an LR automaton. States are numbered from 0, as in the Dragon book.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, JsonSchema)]
#[serde(transparent)]
pub struct State(u32);

impl State {
    /// The state in which a parser begins.
    pub const START: State = State(0);

    #[inline]
    pub(crate) const fn new(index: usize) -> State {
        State(index as u32)
    }

    /// Its number, which is also its place in any list that has an entry for each state.
    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

impl fmt::Display for State {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
