//! An entry of ACTION.

use crate::grammar::Grammar as Model;
use crate::lr::{Action, State};
use schemars::JsonSchema;
use serde::{Serialize, Serializer};
use std::fmt;

/// An entry of an ACTION table. It is written `s4`, `r2` or `acc`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, JsonSchema)]
#[schemars(with = "String", extend("pattern" = "^(acc|[sr][0-9]+)$"))]
#[non_exhaustive]
pub enum LrTableAction {
    /// Accept the input.
    Accept,
    /// Shift, and go to this state.
    Shift(State),
    /// Reduce by the production with this number.
    Reduce(usize),
}

impl LrTableAction {
    pub(super) fn of(model: &Model, action: Action) -> LrTableAction {
        match action {
            Action::Accept => LrTableAction::Accept,
            Action::Shift(state) => LrTableAction::Shift(state),
            Action::Reduce(production) => LrTableAction::Reduce(model.number(production)),
        }
    }
}

impl fmt::Display for LrTableAction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            LrTableAction::Accept => f.write_str("acc"),
            LrTableAction::Shift(state) => write!(f, "s{state}"),
            LrTableAction::Reduce(number) => write!(f, "r{number}"),
        }
    }
}

impl Serialize for LrTableAction {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}
