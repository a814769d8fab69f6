//! The errors that are reported of a rejected input, with their repairs.

use super::brackets::Brackets;
use super::error::{Edit, SyntaxError};
use super::parser::Parser;
use super::problem::ParseProblem;
use super::repair;
use crate::base::limits::{Budget, Limit};
use crate::grammar::Terminal;
use crate::lex::Tokens;

impl Parser<'_> {
    /// The errors of a rejected input. If one edit mends it, there is one.
    pub(super) fn errors(&self, tokens: &Tokens<'_>) -> Result<Vec<SyntaxError>, ParseProblem> {
        let input = &tokens.terminals;
        let brackets = Brackets::new(tokens);
        let max_errors = self.limits.get(Limit::Explained);
        let found = self.diagnose(input, max_errors, &brackets, &mut self.chart_budget())?;
        let mut errors = found.errors;
        let error_token = self.items.grammar.error_token();
        if let Some(unwritable) = error_token {
            for error in &mut errors {
                error.expected.set(unwritable, false);
                if error.repair.iter().any(|edit| edit.adds(unwritable)) {
                    error.repair.clear();
                }
            }
        }
        let accepts = |edited: &[Terminal], budget: &mut Budget| {
            error_token.is_none_or(|unwritable| !edited.contains(&unwritable))
                && self
                    .diagnose(edited, 1, &Brackets::default(), budget)
                    .is_ok_and(|outcome| outcome.tree.is_some())
        };
        let is_mended = matches!(&errors[..], [only] if only.repair.len() == 1);
        let budget = &mut self.limits.budget(Limit::RepairSteps);
        if !is_mended
            && let Some(first) = errors.first()
            && let Some(edit) = repair::single_edit(input, first, budget, accepts)
        {
            errors.truncate(1);
            errors[0].repair = vec![edit];
        }
        Ok(without_unmatched_by_repair(errors, input, &brackets))
    }
}

/// Leaves out each error at a matched closing bracket whose partner an earlier repair has taken
/// away, by deleting it or by closing it early.
fn without_unmatched_by_repair(
    errors: Vec<SyntaxError>,
    input: &[Terminal],
    brackets: &Brackets,
) -> Vec<SyntaxError> {
    let mut kept = Vec::new();
    let mut edits: Vec<Edit> = Vec::new();
    for error in errors {
        let closer = input[error.position];
        let is_echo = brackets.opener_of(error.position).is_some_and(|opener| {
            edits.iter().any(|&edit| match edit {
                Edit::Delete(at) => at == opener,
                Edit::Replace(at, _) if at == opener => true,
                Edit::Replace(at, new) | Edit::Insert(at, new) => at > opener && new == closer,
            })
        });
        edits.extend(&error.repair);
        if !is_echo {
            kept.push(error);
        }
    }
    kept
}
