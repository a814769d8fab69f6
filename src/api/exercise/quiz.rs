//! `quiz`: the exercises, an item at a time. The caller holds the dialogue.

use super::request::ExerciseRequest;
use super::sheet::ExerciseSheet;
use crate::api::error::Error;
use crate::api::outcome::Outcome;
use crate::base::diagnostic::Diagnostic;
use crate::exercise::{ExerciseKind, Mark, Solution};
use schemars::JsonSchema;
use serde::Serialize;
use std::collections::VecDeque;

/// A series of exercises with a running score.
///
/// ```
/// use gramtool::{ExerciseKind, ExerciseRequest, Quiz};
///
/// let mut request = ExerciseRequest::default();
/// request.grammar = Some("S -> a S b | ε".parse()?);
/// let mut quiz = Quiz::new(ExerciseKind::FirstFollow, &request);
/// let mut round = quiz.next_round()?;
/// assert_eq!(round.item().unwrap().label.as_deref(), Some("FIRST(S)"));
/// round.answer("a, ε");
/// assert!(round.judge().unwrap().correct);
/// round.answer("b");
/// assert_eq!(round.judge().unwrap().right_answer, "FOLLOW(S) = { b, $ }");
/// quiz.record(round)?;
/// assert_eq!((quiz.score().score, quiz.score().max_score), (1, 2));
/// # Ok::<(), gramtool::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Quiz {
    kind: ExerciseKind,
    request: ExerciseRequest,
    next_seed: u64,
    score: QuizScore,
}

/// One exercise of a quiz. Rendered, it is the question.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct QuizRound {
    /// The question, with no answer on it.
    pub question: ExerciseSheet,
    /// Those that have not been judged yet.
    #[serde(skip)]
    items: VecDeque<QuizItem>,
    /// The answers so far, as they would stand on the sheet.
    #[serde(skip)]
    answers: String,
}

/// One thing that a quiz asks for.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct QuizItem {
    /// Such as `FIRST(E)`. An item without one takes an answer of several lines.
    pub label: Option<String>,
    right_answer: String,
}

/// What is said of an answer in a quiz.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct QuizVerdict {
    /// Whether it is right.
    pub correct: bool,
    /// The mistake and the rule that shows it.
    pub message: String,
    /// One right answer, as it would stand on a sheet.
    pub right_answer: String,
}

/// The points of all recorded rounds: the result of `quiz`.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct QuizScore {
    /// The points earned.
    pub score: i32,
    /// The points that could be earned.
    pub max_score: i32,
    /// Notes and warnings.
    pub diagnostics: Vec<Diagnostic>,
}

impl Quiz {
    /// The first round has the request's seed, and each later round the next number.
    pub fn new(kind: ExerciseKind, request: &ExerciseRequest) -> Quiz {
        Quiz {
            kind,
            request: request.clone(),
            next_seed: request.seed,
            score: QuizScore {
                score: 0,
                max_score: 0,
                diagnostics: request.notes(),
            },
        }
    }

    /// Poses another exercise.
    pub fn next_round(&mut self) -> Result<QuizRound, Error> {
        let limits = &self.request.limits;
        let sheet = self.request.pose(self.kind, self.next_seed)?;
        self.next_seed = self.next_seed.wrapping_add(1);
        let items = match sheet.solve(limits)? {
            Solution::Items(items) => items
                .into_iter()
                .map(|item| QuizItem {
                    label: Some(item.label),
                    right_answer: item.answer,
                })
                .collect(),
            Solution::Text(text) => VecDeque::from([QuizItem {
                label: None,
                right_answer: text,
            }]),
        };
        Ok(QuizRound {
            question: ExerciseSheet::of_model(sheet, limits),
            items,
            answers: String::new(),
        })
    }

    /// Adds a round to the score. Items that were not answered earn nothing.
    pub fn record(&mut self, round: QuizRound) -> Result<(), Error> {
        let marking = round
            .question
            .model
            .mark(&round.answers, &self.request.limits)?;
        self.score.score += marking.score();
        self.score.max_score += marking.max_score();
        Ok(())
    }

    /// The score so far.
    pub fn score(&self) -> QuizScore {
        self.score.clone()
    }
}

impl QuizItem {
    /// What stands before its answer on a sheet, such as `FIRST(E) = `.
    pub fn lead(&self) -> String {
        match &self.label {
            Some(label) => format!("{label} = "),
            None => String::new(),
        }
    }
}

impl QuizRound {
    /// The item that is asked now, or none when all have been judged.
    pub fn item(&self) -> Option<&QuizItem> {
        self.items.front()
    }

    /// Where to look for the answer to this item.
    pub fn hint(&self) -> Option<String> {
        self.mark().map(|mark| mark.hint)
    }

    /// Adds a line to the answer to this item. It need not repeat the label.
    pub fn answer(&mut self, line: &str) {
        let Some(item) = self.item() else { return };
        let lead = item.lead();
        if !line.starts_with(lead.trim_end()) {
            self.answers += &lead;
        }
        self.answers += line;
        self.answers.push('\n');
    }

    /// Judges the answer to this item, and goes on to the next.
    pub fn judge(&mut self) -> Option<QuizVerdict> {
        let mark = self.mark();
        let item = self.items.pop_front()?;
        mark.map(|mark| QuizVerdict {
            correct: mark.is_correct(),
            message: mark.message,
            right_answer: item.lead() + item.right_answer.trim_end(),
        })
    }

    fn mark(&self) -> Option<Mark> {
        let label = self.item()?.label.as_ref();
        let ExerciseSheet { model, limits, .. } = &self.question;
        let marks = model.mark(&self.answers, limits).ok()?.marks;
        marks
            .into_iter()
            .find(|mark| label.is_none_or(|label| *label == mark.item))
    }
}

impl Outcome for QuizScore {
    fn diagnostics_mut(&mut self) -> &mut Vec<Diagnostic> {
        &mut self.diagnostics
    }

    fn is_yes(&self) -> bool {
        self.score == self.max_score
    }
}
