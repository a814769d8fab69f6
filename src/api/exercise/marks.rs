//! `exercise grade`, for one sheet.

use super::sheet::ExerciseSheet;
use crate::api::error::Error;
use crate::api::outcome::Outcome;
use crate::base::diagnostic::Diagnostic;
use crate::exercise::{Mark, Marking, Mistake};
use schemars::JsonSchema;
use serde::Serialize;

/// What `exercise grade` is asked for.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct GradeRequest {
    /// The sheet that was handed out. Without it, the question on the marked sheet is trusted.
    pub issued: Option<ExerciseSheet>,
    /// Say where to look, without giving the answer.
    pub hints: bool,
}

/// The marks of one sheet: the result of `exercise grade`.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct SheetMarks {
    /// The points earned, never below 0.
    pub score: i32,
    /// The points that could be earned.
    pub max_score: i32,
    /// What is said of each item.
    pub feedback: Vec<ItemFeedback>,
    /// The lines that answer no item.
    pub unread: Vec<String>,
    /// Notes and warnings. `altered-question` means that the question is not the issued one.
    pub diagnostics: Vec<Diagnostic>,
    #[serde(skip)]
    pub(crate) has_hints: bool,
}

/// The mark of one set, one cell or one longer answer.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct ItemFeedback {
    /// Its label, such as `FIRST(E)`. With hints, a cell that lacks a production is not named.
    pub item: String,
    /// Whether the answer is right.
    pub correct: bool,
    /// The mistake and the rule that shows it, or with hints only where to look.
    pub message: String,
    /// The points earned, which are negative for a cell that should have stayed empty.
    pub points: i32,
    /// The points that could be earned.
    pub max_points: i32,
    /// The kind of mistake, if there is one.
    pub mistake: Option<Mistake>,
}

impl ExerciseSheet {
    /// Marks the answers. It fails only if the question is damaged.
    ///
    /// ```
    /// let sheet = gramtool::new_exercise(gramtool::ExerciseKind::Classify)?;
    /// let marks = sheet.with_answers("LALR(1) = yes").grade()?;
    /// assert_eq!((marks.score, marks.max_score), (1, 5));
    /// # Ok::<(), gramtool::Error>(())
    /// ```
    pub fn grade(&self) -> Result<SheetMarks, Error> {
        self.grade_with(&GradeRequest::default())
    }

    /// The same, against the sheet that was handed out, or with hints. See [`ExerciseSheet`].
    pub fn grade_with(&self, request: &GradeRequest) -> Result<SheetMarks, Error> {
        let question = request.issued.as_ref().unwrap_or(self);
        let mut diagnostics = self.diagnostics.clone();
        if !question.model.has_question_of(&self.model) {
            let message = "this sheet's question was altered; it is marked against the issued one";
            diagnostics.push(Diagnostic::warning("altered-question", message));
        }
        match question.model.mark(&self.answers, &self.limits) {
            Ok(marking) => Ok(SheetMarks {
                diagnostics,
                ..SheetMarks::of(&marking, request.hints)
            }),
            Err(error) => {
                diagnostics.extend(question.failure(error).diagnostics);
                Err(Error::new(diagnostics))
            }
        }
    }
}

impl ItemFeedback {
    fn of(mark: &Mark, has_hints: bool) -> ItemFeedback {
        let item = if has_hints && mark.is_item_secret {
            "a cell"
        } else {
            &mark.item
        };
        let message = if !has_hints {
            mark.message.clone()
        } else if mark.mistake == Some(Mistake::Blank) {
            format!("no answer yet; {}", mark.hint)
        } else {
            mark.hint.clone()
        };
        ItemFeedback {
            item: item.to_owned(),
            correct: mark.is_correct(),
            message,
            points: mark.points,
            max_points: mark.max_points,
            mistake: mark.mistake,
        }
    }
}

impl SheetMarks {
    pub(super) fn of(marking: &Marking, has_hints: bool) -> SheetMarks {
        let feedback = |mark| ItemFeedback::of(mark, has_hints);
        SheetMarks {
            score: marking.score(),
            max_score: marking.max_score(),
            feedback: marking.marks.iter().map(feedback).collect(),
            unread: marking.unread.clone(),
            diagnostics: Vec::new(),
            has_hints,
        }
    }

    /// The same marks in the shape that Gradescope reads.
    pub fn gradescope(&self) -> GradescopeResults {
        let test = |feedback: &ItemFeedback| GradescopeTest {
            name: feedback.item.clone(),
            score: feedback.points,
            max_score: feedback.max_points,
            status: if feedback.correct {
                GradescopeStatus::Passed
            } else {
                GradescopeStatus::Failed
            },
            output: feedback.message.clone(),
            output_format: "text",
        };
        GradescopeResults {
            score: self.score,
            tests: self.feedback.iter().map(test).collect(),
        }
    }
}

impl Outcome for SheetMarks {
    fn diagnostics_mut(&mut self) -> &mut Vec<Diagnostic> {
        &mut self.diagnostics
    }

    fn is_yes(&self) -> bool {
        self.score == self.max_score
    }
}

/// Serialised, this is Gradescope's `results.json`.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct GradescopeResults {
    /// The points earned.
    pub score: i32,
    /// One for each item.
    pub tests: Vec<GradescopeTest>,
}

/// An item as Gradescope shows it.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct GradescopeTest {
    /// The item's label.
    pub name: String,
    /// The points earned.
    pub score: i32,
    /// The points that could be earned.
    pub max_score: i32,
    /// Whether the answer is right.
    pub status: GradescopeStatus,
    /// The feedback.
    pub output: String,
    /// Always `text`, so that a student's answer is never taken for HTML.
    pub output_format: &'static str,
}

/// Whether an item is right, in Gradescope's words.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum GradescopeStatus {
    /// It is right.
    Passed,
    /// It is wrong or blank.
    Failed,
}
