//! What all results have in common.

use crate::base::diagnostic::Diagnostic;
use serde::Serialize;

pub(crate) trait Outcome: Serialize {
    /// A front end adds what it has to say itself, such as the encoding that it guessed.
    #[cfg_attr(not(feature = "cli"), expect(dead_code))]
    fn diagnostics_mut(&mut self) -> &mut Vec<Diagnostic>;

    /// The answer to the question that the command asks: exit status 0, or else 1.
    fn is_yes(&self) -> bool {
        true
    }
}
