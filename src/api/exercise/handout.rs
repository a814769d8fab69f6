//! `exercise new --roster`: a sheet for each student.

use super::request::ExerciseRequest;
use super::sheet::ExerciseSheet;
use crate::api::error::Error;
use crate::api::outcome::Outcome;
use crate::base::diagnostic::{Diagnostic, Source};
use crate::base::observer::Observer;
use crate::exercise::{ExerciseKind, Student, read_roster};
use crate::words::count;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;
use rustc_hash::FxHashSet;
use schemars::JsonSchema;
use serde::Serialize;
use std::path::Path;
use std::str::FromStr;

/// A class list, read from CSV as a spreadsheet or a learning platform exports it.
#[derive(Clone, Debug)]
pub struct Roster {
    pub(crate) students: Vec<Student>,
}

/// A sheet for each student: the result of `exercise new --roster`.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Handout {
    /// The path of each student's sheet, in the order of the roster.
    pub files: Vec<String>,
    /// Notes and warnings.
    pub diagnostics: Vec<Diagnostic>,
    #[serde(skip)]
    pub(crate) sheets: Vec<IssuedSheet>,
    #[serde(skip)]
    pub(crate) folder: Option<String>,
}

#[derive(Clone, Debug)]
pub(crate) struct IssuedSheet {
    pub file_stem: String,
    pub sheet: ExerciseSheet,
}

impl IssuedSheet {
    pub(crate) fn file_name(&self) -> String {
        format!("{}.txt", self.file_stem)
    }
}

impl Roster {
    /// Reads a text that diagnostics will call `name`.
    pub fn read(name: &str, text: &str) -> Result<Roster, Error> {
        let source = Source::new(name, text);
        let students = read_roster(&source).map_err(|error| Error::new(source.locate([error])))?;
        Ok(Roster { students })
    }

    /// Makes a sheet for each student, with different questions as long as new ones are found.
    ///
    /// ```
    /// use gramtool::{ExerciseKind, Format, Roster, Style};
    ///
    /// let roster: Roster = "Name\nAda Lovelace\nAlan Turing".parse()?;
    /// let handout = roster.issue(ExerciseKind::FirstFollow)?;
    /// let files = handout.output_files(Format::Text, Style::default())?;
    /// assert_eq!(files[1].name, "alan-turing.txt");
    /// assert!(files[1].text.contains("student: Alan Turing"));
    /// # Ok::<(), gramtool::Error>(())
    /// ```
    pub fn issue(&self, kind: ExerciseKind) -> Result<Handout, Error> {
        self.issue_with(kind, &ExerciseRequest::default())
    }

    /// The same, with a seed, a level or a grammar of your own.
    pub fn issue_with(
        &self,
        kind: ExerciseKind,
        request: &ExerciseRequest,
    ) -> Result<Handout, Error> {
        self.issue_observed(kind, request, &mut ())
    }

    /// `progress` counts sheets.
    pub(crate) fn issue_observed(
        &self,
        kind: ExerciseKind,
        request: &ExerciseRequest,
        progress: &mut impl Observer<usize>,
    ) -> Result<Handout, Error> {
        const TRIES: usize = 20;
        let mut rng = Pcg64::seed_from_u64(request.seed);
        let mut asked = FxHashSet::default();
        let mut repeats = 0;
        let mut sheets = Vec::new();
        for student in &self.students {
            let mut sheet = request.pose(kind, rng.random())?;
            // Once questions run out, looking for a new one again and again is wasted.
            let mut tries_left = if repeats < TRIES { TRIES } else { 0 };
            while tries_left > 0 && asked.contains(&sheet.question()) {
                sheet = request.pose(kind, rng.random())?;
                tries_left -= 1;
            }
            if !asked.insert(sheet.question()) {
                repeats += 1;
            }
            sheet.address(&student.name, &student.file_stem);
            sheets.push(IssuedSheet {
                file_stem: student.file_stem.clone(),
                sheet: ExerciseSheet::of_model(sheet, &request.limits),
            });
            progress.observe(|| 1);
        }
        let mut diagnostics = request.notes();
        if repeats > 0 {
            diagnostics.push(repeated_questions(repeats));
        }
        Ok(Handout {
            files: sheets.iter().map(IssuedSheet::file_name).collect(),
            diagnostics,
            sheets,
            folder: None,
        })
    }
}

fn repeated_questions(repeats: usize) -> Diagnostic {
    let sheets = count(repeats, "sheet");
    let have = if repeats == 1 { "has" } else { "have" };
    let message = format!("{sheets} {have} the question of another, as no new one was found");
    Diagnostic::note("repeated-question", message)
}

impl FromStr for Roster {
    type Err = Error;

    fn from_str(text: &str) -> Result<Roster, Error> {
        Roster::read("roster", text)
    }
}

impl Handout {
    /// Each student's sheet, in the order of the roster.
    pub fn sheets(&self) -> impl Iterator<Item = &ExerciseSheet> {
        self.sheets.iter().map(|issued| &issued.sheet)
    }

    /// Records the folder that the caller has written the files to.
    pub fn in_folder(mut self, folder: &Path) -> Handout {
        let path = |issued: &IssuedSheet| folder.join(issued.file_name()).display().to_string();
        self.files = self.sheets.iter().map(path).collect();
        self.folder = Some(folder.display().to_string());
        self
    }
}

impl Outcome for Handout {
    fn diagnostics_mut(&mut self) -> &mut Vec<Diagnostic> {
        &mut self.diagnostics
    }
}
