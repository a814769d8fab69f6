//! How an expression is to be parsed.

use super::operators::Operators;
use crate::base::diagnostic::{Diagnostic, Source};
use crate::expr::ExprForm;
use crate::expr::algorithm::Algorithm;

/// What `expr` is asked for. `eval` takes it too.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ExprRequest {
    /// The operators, and with them the limits.
    pub operators: Operators,
    /// What diagnostics call the text, in place of `input`.
    pub name: Option<String>,
    /// How the text is written.
    pub from: ExprForm,
    /// The parser for infix.
    pub algorithm: Algorithm,
    /// Also run the other algorithms, an LL(1) parser and pest, and compare their results.
    pub all_algorithms: bool,
    /// Give the tokens.
    pub tokens: bool,
    /// Give each step of the algorithm.
    pub trace: bool,
    /// Give every possible tree, judged by the binding powers.
    pub all_trees: bool,
    /// Give how far each operator reaches.
    pub ranges: bool,
    /// The forms that a rendering shows in place of the tree.
    pub forms: Vec<ExprForm>,
}

impl ExprRequest {
    pub(super) fn check(&self) -> Result<(), Diagnostic> {
        if self.from == ExprForm::Infix || !(self.all_algorithms || self.all_trees || self.ranges) {
            return Ok(());
        }
        let message = "--algorithm all, --all-trees and --ranges need infix input";
        Err(Diagnostic::error("needs-infix", message).hint("prefix and postfix have only one tree"))
    }

    pub(super) fn source(&self, text: &str) -> Source {
        Source::new(self.name.as_deref().unwrap_or("input"), text)
    }
}
