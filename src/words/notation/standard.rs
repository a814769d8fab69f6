//! The words for what is found in a standard's notation.

use crate::base::diagnostic::Diagnostic;
use crate::notation::problem::StandardProblem;

pub(super) fn diagnostic(problem: &StandardProblem) -> Diagnostic {
    match *problem {}
}
