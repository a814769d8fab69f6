//! Looks for one edit that makes a whole input right. If there is one, the input has one mistake,
//! however many errors a recovery ran into.

use super::error::{Edit, SyntaxError};
use crate::base::limits::Budget;
use crate::grammar::Terminal;

/// `accepts` spends from the budget what it costs.
pub(super) fn single_edit(
    input: &[Terminal],
    error: &SyntaxError,
    budget: &mut Budget,
    accepts: impl Fn(&[Terminal], &mut Budget) -> bool,
) -> Option<Edit> {
    // A mistake can lie before the place where it shows.
    const LOOK_BACK: usize = 6;
    let end = input.len() - 1;
    let expected: Vec<Terminal> = error
        .expected
        .iter()
        .filter(|&terminal| terminal != input[end])
        .collect();
    let any: Vec<Terminal> = (0..input[end].index()).map(Terminal::new).collect();
    for position in (error.position.saturating_sub(LOOK_BACK)..=error.position).rev() {
        let terminals = if position == error.position {
            &expected
        } else {
            &any
        };
        let deletion = (position < end).then_some(Edit::Delete(position));
        let insertions = terminals
            .iter()
            .map(|&terminal| Edit::Insert(position, terminal));
        let replacements = terminals
            .iter()
            .filter(|_| position < end)
            .map(|&terminal| Edit::Replace(position, terminal));
        for edit in deletion.into_iter().chain(insertions).chain(replacements) {
            budget.spend(input.len()).ok()?;
            let mut edited = input.to_vec();
            match edit {
                Edit::Insert(_, terminal) => edited.insert(position, terminal),
                Edit::Delete(_) => drop(edited.remove(position)),
                Edit::Replace(_, terminal) => edited[position] = terminal,
            }
            if accepts(&edited, budget) {
                return Some(edit);
            }
        }
    }
    None
}
