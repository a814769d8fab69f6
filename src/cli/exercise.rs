//! `exercise`, for one sheet. `class` does the same for many.

use super::class;
use super::grammar_argument::OptionalGrammar;
use super::output::write_file;
use super::session::{Answer, Failure, Session};
use crate::base::diagnostic::{Diagnostic, Source};
use crate::base::limits::Limits;
use crate::exercise::{Kind, Request, Sheet};
use crate::grammar::Grammar;
use crate::view::pages::exercise as page;
use crate::view::{Block, Format};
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
        kind: Kind,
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
    #[arg(long, default_value_t = 1, value_name = "1|2|3", value_parser = clap::value_parser!(u8).range(1..=3))]
    level: u8,
    #[command(flatten)]
    grammar: OptionalGrammar,
    /// For write-grammar with --grammar: its language in words
    #[arg(long, value_name = "TEXT", requires = OptionalGrammar::GROUP)]
    description: Option<String>,
}

impl Question {
    pub(super) fn load_grammar(
        &self,
        session: &mut Session<'_>,
    ) -> Result<Option<Grammar>, Failure> {
        self.grammar
            .get()
            .map(|grammar| session.load_grammar(grammar))
            .transpose()
    }

    pub(super) fn request<'r>(
        &'r self,
        grammar: &'r Option<Grammar>,
        limits: &'r Limits,
    ) -> Request<'r> {
        Request {
            level: self.level.into(),
            grammar: grammar.as_ref(),
            description: self.description.as_deref(),
            limits,
        }
    }
}

#[derive(clap::Args)]
pub(super) struct Grade {
    /// A sheet, or the folder of sheets that came back
    pub sheet: PathBuf,
    /// The sheet or folder that was handed out, to mark against
    #[arg(long, value_name = "PATH")]
    pub issued: Option<PathBuf>,
    /// The folder for a class's results [default: a new one beside the sheets]
    #[arg(long, value_name = "DIR")]
    pub out: Option<PathBuf>,
    /// Say where to look, without giving the answer
    #[arg(long)]
    pub hints: bool,
    /// Print Gradescope's results.json for one sheet
    #[arg(long)]
    gradescope: bool,
}

pub(super) fn run(arguments: &Exercise, session: &mut Session<'_>) -> Result<Answer, Failure> {
    let limits = session.limits.clone();
    match &arguments.command {
        Command::Kinds => session.emit(page::kinds, page::kinds_json)?,
        Command::New {
            kind,
            question,
            roster,
            out,
        } => {
            let grammar = question.load_grammar(session)?;
            let (request, seed) = (
                question.request(&grammar, &limits),
                question.seed.unwrap_or(1),
            );
            match (roster, out) {
                (Some(roster), Some(out)) => {
                    class::issue(*kind, &request, seed, roster, out, session)?
                }
                (_, Some(out)) => {
                    write_file(out, &render(&kind.pose(&request, seed)?, session)?, false)?
                }
                (_, None) => session.print(&render(&kind.pose(&request, seed)?, session)?)?,
            }
        }
        Command::Solve { sheet } => {
            let (source, mut sheet) = read_sheet(sheet, session)?;
            sheet.answers = located(sheet.solve(&limits), &source, session)?.write();
            session.print(&render(&sheet, session)?)?;
        }
        Command::Grade(grade) if grade.sheet.is_dir() && !grade.gradescope => {
            return class::grade(grade, session);
        }
        Command::Grade(grade) => return grade_one(grade, session),
    }
    Ok(Answer::Yes)
}

/// As text a sheet is the file to fill in. The other formats are for printing.
pub(super) fn render(sheet: &Sheet, session: &Session<'_>) -> Result<String, Diagnostic> {
    session.render(
        || {
            if session.format == Format::Text {
                Block::Verbatim(sheet.write()).into()
            } else {
                page::sheet(sheet)
            }
        },
        || page::sheet_json(sheet),
    )
}

fn located<T>(
    result: Result<T, Diagnostic>,
    source: &Source,
    session: &mut Session<'_>,
) -> Result<T, Failure> {
    result.map_err(|error| {
        session.diagnose(source, &[error]);
        Failure::Reported
    })
}

fn read_sheet(path: &Path, session: &mut Session<'_>) -> Result<(Source, Sheet), Failure> {
    let source = session.read_file(path)?;
    let sheet = located(Sheet::read(&source), &source, session)?;
    Ok((source, sheet))
}

fn grade_one(grade: &Grade, session: &mut Session<'_>) -> Result<Answer, Failure> {
    let returned = read_sheet(&grade.sheet, session)?;
    let issued_path = grade.issued.as_ref().map(|issued| {
        if issued.is_dir() {
            issued.join(grade.sheet.file_name().unwrap_or_default())
        } else {
            issued.clone()
        }
    });
    let issued = issued_path
        .map(|path| read_sheet(&path, session))
        .transpose()?;
    let (source, question) = issued.as_ref().unwrap_or(&returned);
    if !question.has_question_of(&returned.1) {
        session.report(Diagnostic::warning(
            "TODO",
            "this sheet's question was altered; it is marked against the issued one",
        ));
    }
    let marking = located(
        question.mark(&returned.1.answers, &session.limits),
        source,
        session,
    )?;
    if grade.gradescope {
        session.print(&crate::view::write_json(&page::gradescope(
            &marking,
            grade.hints,
        )))?;
    } else {
        session.emit(
            || page::marking(&marking, grade.hints),
            || page::marking_json(&marking, grade.hints),
        )?;
    }
    Ok((marking.score() == marking.max_score()).into())
}
