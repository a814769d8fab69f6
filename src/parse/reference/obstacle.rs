//! Why pest has no opinion on an input.

use crate::base::limits::Exceeded;
use pest::error::{Error, ErrorVariant};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Obstacle {
    /// Left recursion is left after the rewriting: a cycle, or behind symbols that can be empty.
    HiddenLeftRecursion,
    TooLarge(Exceeded),
    /// pest ran out of stack or of steps.
    TooMuchWork,
    /// pest rejects, but from this token on two alternatives match, to different ends.
    OrderedChoice {
        position: usize,
    },
    /// What pest found is no derivation of the input. That would be a fault of the rewriting.
    WrongDerivation,
    /// Our parser rejects because of how it settles conflicts, and pest knows only the productions.
    SettledConflict,
    IsTheParser,
}

impl From<Exceeded> for Obstacle {
    fn from(exceeded: Exceeded) -> Obstacle {
        Obstacle::TooLarge(exceeded)
    }
}

/// pest reports its own limits as custom errors, and a syntax error otherwise.
pub(super) fn verdict<T, R>(result: Result<T, Error<R>>) -> Result<Option<T>, Obstacle> {
    match result {
        Ok(parsed) => Ok(Some(parsed)),
        Err(Error {
            variant: ErrorVariant::CustomError { .. },
            ..
        }) => Err(Obstacle::TooMuchWork),
        Err(_) => Ok(None),
    }
}
