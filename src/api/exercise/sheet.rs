//! One sheet: `exercise new` and `exercise solve`.

use super::request::ExerciseRequest;
use crate::api::error::Error;
use crate::api::outcome::Outcome;
use crate::base::diagnostic::{Diagnostic, Source};
use crate::base::limits::{Limit, Limits};
use crate::exercise::{ExerciseKind, Field, Sheet};
use crate::notation;
use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::Serialize;
use std::str::FromStr;
use std::sync::Arc;

/// A question and the answers below it: the result of `exercise new` and `exercise solve`.
///
/// An autograder marks what a student hands in against the sheet that was handed out, so that
/// changing the question gains nothing:
///
/// ```
/// use gramtool::{ExerciseKind, ExerciseRequest, ExerciseSheet, GradeRequest, Limits, Mistake};
///
/// // The teacher makes a sheet, and hands out the text in `issued.sheet`.
/// let mut request = ExerciseRequest::default();
/// request.grammar = Some("S -> a S b | ε".parse()?);
/// let issued = gramtool::new_exercise_with(ExerciseKind::FirstFollow, &request)?;
///
/// // A student fills it in, and forgets the end marker.
/// let upload = (issued.sheet)
///     .replace("FIRST(S) =", "FIRST(S) = { a, eps }")
///     .replace("FOLLOW(S) =", "FOLLOW(S) = { b }");
///
/// // The autograder reads the file in whatever encoding it was saved, and marks it.
/// let returned = ExerciseSheet::read_bytes("ada.txt", upload.as_bytes(), &Limits::default())?;
/// let mut request = GradeRequest::default();
/// request.issued = Some(issued);
/// let marks = returned.grade_with(&request)?;
///
/// assert_eq!((marks.score, marks.max_score), (1, 2));
/// assert_eq!(marks.feedback[1].item, "FOLLOW(S)");
/// assert_eq!(marks.feedback[1].mistake, Some(Mistake::NoEndMarker));
/// for feedback in &marks.feedback {
///     println!("{}: {}", feedback.item, feedback.message);
/// }
/// let results_json = serde_json::to_string(&marks.gradescope())?;
/// assert!(results_json.starts_with(r#"{"score":1,"tests":["#));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct ExerciseSheet {
    /// What sort of question it is.
    pub kind: ExerciseKind,
    /// The parts of the question, such as `task` and `grammar`, in their order.
    pub fields: IndexMap<String, String>,
    /// What stands below the line `--- answers ---`.
    pub answers: String,
    /// The whole file.
    pub sheet: String,
    /// Notes and warnings.
    pub diagnostics: Vec<Diagnostic>,
    #[serde(skip)]
    pub(crate) model: Sheet,
    /// The text that it was read from, into which the errors of a damaged question point.
    #[serde(skip)]
    source: Option<Arc<Source>>,
    #[serde(skip)]
    pub(super) limits: Limits,
}

/// Makes a sheet of level 1 about an invented grammar or expression.
///
/// ```
/// let sheet = gramtool::new_exercise(gramtool::ExerciseKind::Ll1Table)?;
/// assert!(sheet.sheet.starts_with("gramtool-exercise 1\nkind: ll1-table\n"));
/// # Ok::<(), gramtool::Error>(())
/// ```
pub fn new_exercise(kind: ExerciseKind) -> Result<ExerciseSheet, Error> {
    new_exercise_with(kind, &ExerciseRequest::default())
}

/// The same, with a seed, a level or a grammar of your own.
pub fn new_exercise_with(
    kind: ExerciseKind,
    request: &ExerciseRequest,
) -> Result<ExerciseSheet, Error> {
    let model = request.pose(kind, request.seed)?;
    Ok(ExerciseSheet {
        diagnostics: request.notes(),
        ..ExerciseSheet::of_model(model, &request.limits)
    })
}

impl ExerciseSheet {
    pub(super) fn of_model(model: Sheet, limits: &Limits) -> ExerciseSheet {
        let entry = |field: &Field| (field.name.clone(), field.text().to_owned());
        ExerciseSheet {
            kind: model.kind,
            fields: model.fields.iter().map(entry).collect(),
            answers: model.answers.clone(),
            sheet: model.write(),
            diagnostics: Vec::new(),
            model,
            source: None,
            limits: limits.clone(),
        }
    }

    /// Reads a text that diagnostics will call `name`. The limits hold for all later work on it.
    pub fn read(name: &str, text: &str, limits: &Limits) -> Result<ExerciseSheet, Error> {
        limits.check(Limit::FileBytes, text.len())?;
        let source = Source::new(name, text);
        let model = Sheet::read(&source).map_err(|error| Error::new(source.locate([error])))?;
        Ok(ExerciseSheet {
            source: Some(Arc::new(source)),
            ..ExerciseSheet::of_model(model, limits)
        })
    }

    /// The same for a file as it was saved, in any usual encoding.
    pub fn read_bytes(name: &str, bytes: &[u8], limits: &Limits) -> Result<ExerciseSheet, Error> {
        limits.check(Limit::FileBytes, bytes.len())?;
        let (source, guess) = notation::decode(name, bytes, None)?;
        let mut sheet = ExerciseSheet::read(name, &source.text, limits)?;
        sheet
            .diagnostics
            .extend(guess.map(Into::<Diagnostic>::into));
        Ok(sheet)
    }

    /// The same question with other answers, as when they come from a form.
    pub fn with_answers(&self, answers: &str) -> ExerciseSheet {
        let model = Sheet {
            answers: Source::new("", answers).text,
            ..self.model.clone()
        };
        ExerciseSheet {
            diagnostics: self.diagnostics.clone(),
            source: self.source.clone(),
            ..ExerciseSheet::of_model(model, &self.limits)
        }
    }

    /// The same question with right answers. It fails if the question is damaged.
    ///
    /// ```
    /// let solved = gramtool::new_exercise(gramtool::ExerciseKind::Classify)?.solve()?;
    /// assert!(solved.answers.contains("LALR(1) = yes"));
    /// # Ok::<(), gramtool::Error>(())
    /// ```
    pub fn solve(&self) -> Result<ExerciseSheet, Error> {
        let solution = self
            .model
            .solve(&self.limits)
            .map_err(|error| self.failure(error))?;
        Ok(self.with_answers(&solution.write()))
    }

    pub(super) fn failure(&self, error: Diagnostic) -> Error {
        match &self.source {
            Some(source) => Error::new(source.locate([error])),
            None => error.into(),
        }
    }
}

impl FromStr for ExerciseSheet {
    type Err = Error;

    fn from_str(text: &str) -> Result<ExerciseSheet, Error> {
        ExerciseSheet::read("sheet", text, &Limits::default())
    }
}

impl Outcome for ExerciseSheet {
    fn diagnostics_mut(&mut self) -> &mut Vec<Diagnostic> {
        &mut self.diagnostics
    }
}
