//! The words for what is found in a flex file.

use crate::base::diagnostic::Diagnostic;
use crate::notation::problem::FlexProblem;

pub(super) fn diagnostic(problem: &FlexProblem) -> Diagnostic {
    match *problem {}
}
