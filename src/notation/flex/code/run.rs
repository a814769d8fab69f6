//! One run of an action on one matched text.

use super::program::Program;
use super::state::{State, Value};
use super::word::Word;
use crate::base::limits::{Budget, Exceeded, Limit, with_stack};
use crate::notation::flex::outline::Outline;
use indexmap::IndexSet;
use std::rc::Rc;

#[derive(Clone, Copy)]
pub(in crate::notation::flex) struct Context<'c> {
    pub program: &'c Program<'c>,
    pub outline: &'c Outline<'c>,
    /// The start condition in which the action runs, if it is followed for just one.
    pub mode: Option<&'c str>,
}

/// What is known of the text that a rule has matched.
#[derive(Clone, Copy)]
pub(in crate::notation::flex) enum Matched<'m> {
    Text(&'m str),
    /// It is none of the strings in the code, and with `is_one_character` none of the characters.
    Other {
        is_one_character: bool,
    },
}

pub(super) struct Run<'r> {
    pub context: Context<'r>,
    pub matched: Matched<'r>,
    steps: &'r mut Budget,
    depth: usize,
    /// The functions that have been entered.
    pub calls: Vec<Rc<str>>,
}

/// A way through an expression.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Outcome {
    pub state: State,
    pub value: Value,
}

pub(super) type Ways<T> = Result<Vec<T>, Exceeded>;

/// The states in which the action can end.
pub(in crate::notation::flex) fn run(
    action: &[Word],
    matched: Matched<'_>,
    context: Context<'_>,
    steps: &mut Budget,
) -> Result<Vec<State>, Exceeded> {
    let mut run = Run {
        context,
        matched,
        steps,
        depth: 0,
        calls: Vec::new(),
    };
    run.block(action, vec![State::default()])
}

impl Run<'_> {
    /// Goes one level into the code, and keeps one of each way that comes out.
    pub(super) fn deeper<T: std::hash::Hash + Eq>(
        &mut self,
        size: usize,
        level: impl FnOnce(&mut Self) -> Ways<T>,
    ) -> Ways<T> {
        self.spend(size + 1)?;
        self.depth += 1;
        self.context
            .program
            .limits
            .check(Limit::Nesting, self.depth)?;
        let ways = with_stack(|| level(self))?;
        self.depth -= 1;
        self.spend(ways.len())?;
        if ways.len() < 2 {
            return Ok(ways);
        }
        Ok(IndexSet::<T>::from_iter(ways).into_iter().collect())
    }

    pub(super) fn spend(&mut self, steps: usize) -> Result<(), Exceeded> {
        self.steps.spend(steps)
    }

    pub(super) fn current_mode(&self) -> Value {
        let known = self.context.mode.map(|mode| Value::Mode(mode.into()));
        known.unwrap_or(Value::CurrentMode)
    }

    pub(super) fn lexeme(&self) -> Value {
        match self.matched {
            Matched::Text(text) => Value::Text(text.into()),
            Matched::Other { .. } => Value::Lexeme,
        }
    }
}

impl Outcome {
    pub(super) fn only(state: State, value: Value) -> Ways<Outcome> {
        Ok(vec![Outcome { state, value }])
    }
}
