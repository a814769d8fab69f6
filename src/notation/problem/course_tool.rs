//! What can be wrong, doubtful or guessed in a file of CUP, Menhir or lark.

use crate::base::diagnostic::Severity;

#[derive(Clone, Debug)]
pub(crate) enum CourseToolProblem {}

impl CourseToolProblem {
    pub(super) fn severity(&self) -> Severity {
        match *self {}
    }
}
