//! The words for what is found in a file of CUP, Menhir or lark.

use crate::base::diagnostic::Diagnostic;
use crate::notation::problem::CourseToolProblem;

pub(super) fn diagnostic(problem: &CourseToolProblem) -> Diagnostic {
    match *problem {}
}
