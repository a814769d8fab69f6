//! `exercise kinds`.

use crate::api::outcome::Outcome;
use crate::base::diagnostic::Diagnostic;
use crate::exercise::ExerciseKind;
use schemars::JsonSchema;
use serde::Serialize;
use strum::{EnumMessage, VariantArray};

/// The kinds of exercise: the result of `exercise kinds`.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct ExerciseKindList {
    /// Each of them.
    pub kinds: Vec<ExerciseKindEntry>,
    /// Notes and warnings.
    pub diagnostics: Vec<Diagnostic>,
}

/// A kind of exercise in a list.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct ExerciseKindEntry {
    /// The kind.
    pub name: ExerciseKind,
    /// What it asks for.
    pub description: &'static str,
}

/// Lists the kinds of exercise.
///
/// ```
/// for kind in gramtool::exercise_kinds().kinds {
///     let marks = gramtool::new_exercise(kind.name)?.solve()?.grade()?;
///     assert_eq!(marks.score, marks.max_score);
/// }
/// # Ok::<(), gramtool::Error>(())
/// ```
pub fn exercise_kinds() -> ExerciseKindList {
    let entry = |&kind: &ExerciseKind| ExerciseKindEntry {
        name: kind,
        description: kind.get_documentation().unwrap_or_default().trim(),
    };
    ExerciseKindList {
        kinds: ExerciseKind::VARIANTS.iter().map(entry).collect(),
        diagnostics: Vec::new(),
    }
}

impl Outcome for ExerciseKindList {
    fn diagnostics_mut(&mut self) -> &mut Vec<Diagnostic> {
        &mut self.diagnostics
    }
}
