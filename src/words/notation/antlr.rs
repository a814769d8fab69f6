//! The words for what is found in an ANTLR file.

use crate::base::diagnostic::Diagnostic;
use crate::notation::problem::AntlrProblem;

pub(super) fn diagnostic(problem: &AntlrProblem) -> Diagnostic {
    match *problem {}
}
