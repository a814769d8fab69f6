//! What can be wrong, doubtful or guessed in an ANTLR file.

use crate::base::diagnostic::Severity;

#[derive(Clone, Debug)]
pub(crate) enum AntlrProblem {}

impl AntlrProblem {
    pub(super) fn severity(&self) -> Severity {
        match *self {}
    }
}
