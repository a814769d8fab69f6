//! What can be wrong, doubtful or guessed in a flex file.

use crate::base::diagnostic::Severity;

#[derive(Clone, Debug)]
pub(crate) enum FlexProblem {}

impl FlexProblem {
    pub(super) fn severity(&self) -> Severity {
        match *self {}
    }
}
