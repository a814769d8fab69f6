//! `exercise grade`, for a class.

use super::marks::{ItemFeedback, SheetMarks};
use crate::api::error::Error;
use crate::api::outcome::Outcome;
use crate::base::diagnostic::Diagnostic;
use crate::base::limits::Limits;
use crate::base::observer::Observer;
use crate::exercise::{CommonMistake, Marking, SheetFile, commonest_mistakes, match_sheets};
use rustc_hash::FxHashSet;
use schemars::JsonSchema;
use serde::Serialize;

/// What `exercise grade` is asked for when it marks a class.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ClassRequest {
    /// Say where to look, without giving the answer.
    pub hints: bool,
    /// They hold for each sheet.
    pub limits: Limits,
}

/// The marks of a class: the result of `exercise grade` for a folder.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct ClassMarks {
    /// One for each issued sheet, and then one for each file that matches none.
    pub students: Vec<StudentMarks>,
    /// The mistakes that were made, the commonest first.
    pub mistakes: Vec<CommonMistake>,
    /// Notes and warnings.
    pub diagnostics: Vec<Diagnostic>,
    #[serde(skip)]
    pub(crate) has_hints: bool,
}

/// One student's row in the marks of a class.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct StudentMarks {
    /// The name on the issued sheet, or else its file's. It is empty for an unmatched file.
    pub student: String,
    /// The name of the file that was handed out, or else of the one that came back.
    pub file: String,
    /// What became of the sheet.
    pub status: SheetStatus,
    /// What the teacher should know of it. It is empty if the sheet is simply marked.
    pub remark: String,
    /// The points earned, never below 0.
    pub score: i32,
    /// The points that could be earned.
    pub max_score: i32,
    /// What is said of each item.
    pub feedback: Vec<ItemFeedback>,
    /// The lines that answer no item.
    pub unread: Vec<String>,
}

/// What became of a sheet.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::IntoStaticStr, Serialize, JsonSchema)]
#[strum(serialize_all = "kebab-case")]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum SheetStatus {
    /// It came back with the question that was handed out.
    Marked,
    /// The question was changed. The answers are marked against the one that was handed out.
    Altered,
    /// Nothing came back.
    Missing,
    /// The file that came back, or the one that was handed out, cannot be used.
    Unreadable,
    /// It matches no sheet that was handed out, or one that another file has matched.
    Unmatched,
}

impl SheetStatus {
    /// Whether the marks are for answers that the student gave.
    pub fn has_answers(self) -> bool {
        matches!(self, SheetStatus::Marked | SheetStatus::Altered)
    }
}

/// Marks the files that came back against those that were handed out.
///
/// A file is matched by its name, or if it was renamed, by the `sheet` line in it.
///
/// ```
/// use gramtool::{ExerciseKind, Roster, SheetFile, SheetStatus, Style};
///
/// let roster: Roster = "Name\nAda Lovelace\nAlan Turing".parse()?;
/// let handout = roster.issue(ExerciseKind::Classify)?;
/// let mut issued = Vec::new();
/// for (name, sheet) in handout.files.iter().zip(handout.sheets()) {
///     issued.push(SheetFile::new(name, &sheet.sheet));
/// }
/// let solved = handout.sheets().next().unwrap().solve()?;
/// let returned = [SheetFile::new("upload-17.txt", &solved.sheet)];
///
/// let marks = gramtool::grade_class(&issued, &returned)?;
/// assert_eq!(marks.students[0].score, 5);
/// assert_eq!(marks.students[1].status, SheetStatus::Missing);
/// assert_eq!(marks.output_files(Style::default())[0].name, "marks.csv");
/// # Ok::<(), gramtool::Error>(())
/// ```
pub fn grade_class(issued: &[SheetFile], returned: &[SheetFile]) -> Result<ClassMarks, Error> {
    grade_class_with(issued, returned, &ClassRequest::default())
}

/// The same, with hints or other limits.
pub fn grade_class_with(
    issued: &[SheetFile],
    returned: &[SheetFile],
    request: &ClassRequest,
) -> Result<ClassMarks, Error> {
    grade_class_observed(issued, returned, request, &mut ())
}

/// `progress` counts the issued files.
pub(crate) fn grade_class_observed(
    issued: &[SheetFile],
    returned: &[SheetFile],
    request: &ClassRequest,
    progress: &mut impl Observer<usize>,
) -> Result<ClassMarks, Error> {
    // Copies for printing lie beside the sheets.
    let is_sheet = |file: &&SheetFile| file.sheet.is_ok() || file.name.ends_with(".txt");
    let questions: Vec<&SheetFile> = issued.iter().filter(is_sheet).collect();
    if questions.is_empty() {
        let error = Diagnostic::error("no-issued-sheets", "the --issued folder holds no sheet");
        return Err(error
            .hint("give the folder that `exercise new --roster` wrote")
            .into());
    }
    progress.observe(|| issued.len() - questions.len());
    let matches = match_sheets(&questions, returned);
    let mut students = Vec::new();
    let mut markings = Vec::new();
    for (question, found) in questions.iter().zip(&matches) {
        let answer = found.map(|index| &returned[index]);
        let finding = examine(question, answer, &request.limits);
        let student = question.get("student").unwrap_or(&question.name);
        students.push(finding.row(student, &question.name, request.hints));
        if finding.status.has_answers() {
            markings.push(finding.marking);
        }
        progress.observe(|| 1);
    }
    let matched: FxHashSet<usize> = matches.into_iter().flatten().collect();
    let stray = Finding::unmarked(
        SheetStatus::Unmatched,
        "matches no issued sheet, or is a second copy",
    );
    for (index, file) in returned.iter().enumerate() {
        let is_for_printing = file.sheet.is_err() && file.name.ends_with(".tex");
        if !matched.contains(&index) && !is_for_printing {
            students.push(stray.row("", &file.name, request.hints));
        }
    }
    Ok(ClassMarks {
        students,
        mistakes: commonest_mistakes(&markings),
        diagnostics: Vec::new(),
        has_hints: request.hints,
    })
}

/// What is found of one sheet.
struct Finding {
    status: SheetStatus,
    remark: String,
    marking: Marking,
}

impl Finding {
    fn unmarked(status: SheetStatus, remark: &str) -> Finding {
        Finding {
            status,
            remark: remark.to_owned(),
            marking: Marking::default(),
        }
    }

    fn row(&self, student: &str, file: &str, has_hints: bool) -> StudentMarks {
        let marks = SheetMarks::of(&self.marking, has_hints);
        StudentMarks {
            student: student.to_owned(),
            file: file.to_owned(),
            status: self.status,
            remark: self.remark.clone(),
            score: marks.score,
            max_score: marks.max_score,
            feedback: marks.feedback,
            unread: marks.unread,
        }
    }
}

fn examine(issued: &SheetFile, returned: Option<&SheetFile>, limits: &Limits) -> Finding {
    let damaged = |problem: &str| {
        let remark = format!("in the issued sheet: {problem}");
        Finding::unmarked(SheetStatus::Unreadable, &remark)
    };
    let question = match &issued.sheet {
        Ok(question) => question,
        Err(problem) => return damaged(problem),
    };
    let returned = returned.map(|file| &file.sheet);
    let finding = match returned {
        None => Finding::unmarked(SheetStatus::Missing, "no sheet came back"),
        Some(Err(problem)) => Finding::unmarked(SheetStatus::Unreadable, problem),
        Some(Ok(sheet)) if question.has_question_of(sheet) => {
            Finding::unmarked(SheetStatus::Marked, "")
        }
        Some(Ok(_)) => Finding::unmarked(
            SheetStatus::Altered,
            "the question was changed; marked against the issued one",
        ),
    };
    // Marking no answers still gives the points that could be earned.
    let answers = match returned {
        Some(Ok(sheet)) => sheet.answers.as_str(),
        _ => "",
    };
    match question.mark(answers, limits) {
        Ok(marking) => Finding { marking, ..finding },
        Err(error) => damaged(&error.message),
    }
}

impl Outcome for ClassMarks {
    fn diagnostics_mut(&mut self) -> &mut Vec<Diagnostic> {
        &mut self.diagnostics
    }

    fn is_yes(&self) -> bool {
        let is_flawless =
            |row: &StudentMarks| row.status == SheetStatus::Marked && row.score == row.max_score;
        self.students.iter().all(is_flawless)
    }
}
