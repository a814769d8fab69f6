//! What can be wrong, doubtful or guessed in a standard's notation.

use crate::base::diagnostic::Severity;

#[derive(Clone, Debug)]
pub(crate) enum StandardProblem {}

impl StandardProblem {
    pub(super) fn severity(&self) -> Severity {
        match *self {}
    }
}
