//! What a sheet, a class's sheets or a quiz should ask.

use crate::api::grammar::Grammar;
use crate::base::diagnostic::Diagnostic;
use crate::base::limits::Limits;
use crate::exercise::{Brief, ExerciseKind, Sheet};

/// What `exercise new` and `quiz` are asked for.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ExerciseRequest {
    /// The same seed gives the same question. The default is 1.
    pub seed: u64,
    /// How hard it is: 1, which is the default, 2 or 3.
    pub level: u8,
    /// A grammar to ask about, in place of an invented one.
    pub grammar: Option<Grammar>,
    /// For `write-grammar` with a grammar: its language in words.
    pub description: Option<String>,
    /// They hold for all later work on the sheets too.
    pub limits: Limits,
}

impl Default for ExerciseRequest {
    fn default() -> ExerciseRequest {
        ExerciseRequest {
            seed: 1,
            level: 1,
            grammar: None,
            description: None,
            limits: Limits::default(),
        }
    }
}

impl ExerciseRequest {
    pub(super) fn pose(&self, kind: ExerciseKind, seed: u64) -> Result<Sheet, Diagnostic> {
        if !(1..=3).contains(&self.level) {
            let message = format!("there is no level {}", self.level);
            return Err(
                Diagnostic::error("unknown-level", message).hint("the levels are 1, 2 and 3")
            );
        }
        let brief = Brief {
            level: self.level.into(),
            grammar: self.grammar.as_ref().map(|grammar| &*grammar.model),
            description: self.description.as_deref(),
            limits: &self.limits,
        };
        kind.pose(&brief, seed)
    }

    /// The diagnostics that a result starts with.
    pub(super) fn notes(&self) -> Vec<Diagnostic> {
        self.grammar
            .as_ref()
            .map(Grammar::notes)
            .unwrap_or_default()
    }
}
