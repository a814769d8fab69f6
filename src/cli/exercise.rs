//! `exercise`, for one sheet. `class` does the same for many.

use super::class;
use super::grammar_argument::OptionalGrammar;
use super::output::write_file;
use super::session::{Answer, Failure, Session};
use crate::api::{
    ExerciseKind, ExerciseRequest, ExerciseSheet, GradeRequest, Outcome, exercise_kinds,
    new_exercise_with,
};
use crate::view::Render;
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  gramtool exercise new first-follow --seed 7 > sheet.txt
  gramtool exercise grade sheet.txt --hints
  gramtool exercise new ll1-table --level 2 --roster class.csv --out week3
  gramtool exercise grade returned --issued week3")]
pub(super) struct Exercise {
    #[command(subcommand)]
    command: Command,
}

#[derive(clap::Subcommand)]
enum Command {
    /// List the kinds of exercise
    Kinds,
    /// Print a sheet, or write one for each student
    New {
        /// The kind of exercise
        kind: ExerciseKind,
        #[command(flatten)]
        question: Question,
        /// A class list in CSV, as a spreadsheet saves it
        #[arg(long, value_name = "FILE", requires = "out")]
        roster: Option<PathBuf>,
        /// The folder for a class's sheets, or the file for one sheet
        #[arg(long, value_name = "PATH")]
        out: Option<PathBuf>,
    },
    /// Print a sheet with its answers filled in
    Solve { sheet: PathBuf },
    /// Mark a sheet, or a folder of sheets
    Grade(Grade),
}

// What to ask.
#[derive(clap::Args)]
#[command(mut_arg("grammar", |grammar| grammar.help("Your own grammar to ask about")))]
pub(super) struct Question {
    /// The same seed gives the same question [default: 1, and in a quiz any]
    #[arg(long, value_name = "N")]
    pub seed: Option<u64>,
    /// How hard it is
    #[arg(long, default_value_t = 1, value_name = "1|2|3")]
    #[arg(value_parser = clap::value_parser!(u8).range(1..=3))]
    level: u8,
    #[command(flatten)]
    grammar: OptionalGrammar,
    /// For write-grammar with --grammar: its language in words
    #[arg(long, value_name = "TEXT", requires = OptionalGrammar::GROUP)]
    description: Option<String>,
}

impl Question {
    pub(super) fn request(&self, session: &mut Session<'_>) -> Result<ExerciseRequest, Failure> {
        let grammar = self.grammar.get().map(|given| session.read_grammar(given));
        let mut request = ExerciseRequest {
            level: self.level,
            grammar: grammar.transpose()?,
            description: self.description.clone(),
            limits: session.limits.clone(),
            ..ExerciseRequest::default()
        };
        if let Some(seed) = self.seed {
            request.seed = seed;
        }
        Ok(request)
    }
}

#[derive(clap::Args)]
struct Grade {
    /// A sheet, or the folder of sheets that came back
    sheet: PathBuf,
    /// The sheet or folder that was handed out, to mark against
    #[arg(long, value_name = "PATH")]
    issued: Option<PathBuf>,
    /// The folder for a class's results [default: a new one beside the sheets]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Say where to look, without giving the answer
    #[arg(long)]
    hints: bool,
    /// Print Gradescope's results.json for one sheet
    #[arg(long)]
    gradescope: bool,
}

pub(super) fn run(arguments: &Exercise, session: &mut Session<'_>) -> Result<Answer, Failure> {
    match &arguments.command {
        Command::Kinds => session.present(exercise_kinds()),
        Command::New {
            kind,
            question,
            roster,
            out,
        } => {
            let request = question.request(session)?;
            if let (Some(roster), Some(out)) = (roster, out) {
                return class::issue(*kind, &request, roster, out, session);
            }
            let sheet = new_exercise_with(*kind, &request)?;
            let Some(out) = out else {
                return session.present(sheet);
            };
            write_file(out, &sheet.render(session.format, session.style)?, false)?;
            Ok(Answer::Yes)
        }
        Command::Solve { sheet } => {
            let solved = read_sheet(sheet, session)?.solve()?;
            session.present(solved)
        }
        Command::Grade(grade) if grade.sheet.is_dir() && !grade.gradescope => {
            let folders = class::Folders {
                returned: &grade.sheet,
                issued: grade.issued.as_deref(),
                out: grade.out.as_deref(),
            };
            class::grade(&folders, grade.hints, session)
        }
        Command::Grade(grade) => grade_one(grade, session),
    }
}

fn read_sheet(path: &Path, session: &mut Session<'_>) -> Result<ExerciseSheet, Failure> {
    let source = session.read_file(path)?;
    Ok(ExerciseSheet::read(
        &source.name,
        &source.text,
        &session.limits,
    )?)
}

fn grade_one(grade: &Grade, session: &mut Session<'_>) -> Result<Answer, Failure> {
    let returned = read_sheet(&grade.sheet, session)?;
    let issued = match &grade.issued {
        Some(folder) if folder.is_dir() => {
            let name = grade.sheet.file_name().unwrap_or_default();
            Some(read_sheet(&folder.join(name), session)?)
        }
        Some(file) => Some(read_sheet(file, session)?),
        None => None,
    };
    let marks = returned.grade_with(&GradeRequest {
        issued,
        hints: grade.hints,
    })?;
    if !grade.gradescope {
        return session.present(marks);
    }
    session.tell_news(&marks.diagnostics);
    session.print_json(&marks.gradescope())?;
    Ok(marks.is_yes().into())
}
