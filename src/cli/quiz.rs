//! `quiz`: the exercises, asked at the terminal.

use super::exercise::Question;
use super::prompt::Prompt;
use super::session::{Answer, Failure, Session};
use crate::api::{self, ExerciseKind, QuizItem, QuizRound};
use crate::base::diagnostic::Diagnostic;
use crate::view::{self, Block, Format, Render, printable};
use std::time::{SystemTime, UNIX_EPOCH};

#[derive(clap::Args)]
#[command(after_help = "\
Type ? for a hint, an empty line to pass, and quit to stop.

Examples:
  gramtool quiz
  gramtool quiz shift-reduce --level 2 --count 3")]
pub(super) struct Quiz {
    /// One of `gramtool exercise kinds`
    #[arg(default_value = "first-follow", hide_possible_values = true)]
    kind: ExerciseKind,
    #[command(flatten)]
    question: Question,
    /// The number of exercises
    #[arg(long, default_value_t = 1, value_name = "N")]
    count: u16,
}

struct Examiner<'e, 's> {
    session: &'e mut Session<'s>,
    prompt: Prompt,
    has_quit: bool,
}

pub(super) fn run(arguments: &Quiz, session: &mut Session<'_>) -> Result<Answer, Failure> {
    if session.format != Format::Text {
        let message = "a quiz is a dialogue, so its only format is text";
        let error = Diagnostic::error("unfit-format", message);
        return Err(error.hint("`gramtool exercise` has the others").into());
    }
    let mut request = arguments.question.request(session)?;
    request.seed = arguments.question.seed.unwrap_or_else(any_seed);
    let mut examiner = Examiner {
        prompt: session.prompt(),
        session,
        has_quit: false,
    };
    examiner.say(format!(
        "Type ? for a hint, an empty line to pass, and quit to stop. (Seed {}.)",
        request.seed
    ))?;
    let mut quiz = api::Quiz::new(arguments.kind, &request);
    for _ in 0..arguments.count {
        let mut round = quiz.next_round()?;
        examiner.examine(&mut round)?;
        quiz.record(round)?;
        if examiner.has_quit {
            break;
        }
    }
    session.present(quiz.score())
}

/// Short enough to type again.
fn any_seed() -> u64 {
    let now = SystemTime::now().duration_since(UNIX_EPOCH);
    now.map_or(1, |time| time.as_millis() as u64 % 100_000)
}

impl Examiner<'_, '_> {
    fn say(&mut self, text: String) -> Result<(), Failure> {
        let document = Block::Paragraph(text).into();
        let text = view::write::write(&document, Format::Text, self.session.style);
        self.session.print(&text.unwrap_or_default())
    }

    fn show(&mut self, result: &impl Render) -> Result<(), Failure> {
        self.session
            .print(&result.render(Format::Text, self.session.style)?)
    }

    fn examine(&mut self, round: &mut QuizRound) -> Result<(), Failure> {
        self.session.print("\n")?;
        self.show(round)?;
        while let Some(item) = round.item().cloned() {
            self.ask(&item, round)?;
            // Lines that were typed before the end of the input still get their verdict.
            if self.has_quit && item.label.is_some() {
                break;
            }
            let Some(verdict) = round.judge() else { break };
            self.show(&verdict)?;
        }
        Ok(())
    }

    /// Reads one line for an item with a label, and else lines up to an empty one.
    fn ask(&mut self, item: &QuizItem, round: &mut QuizRound) -> Result<(), Failure> {
        self.session.print("\n")?;
        let prompt = if item.label.is_some() {
            item.lead()
        } else {
            self.session
                .print("End your answer with an empty line.\n")?;
            "> ".to_owned()
        };
        while let Some(line) = self.read(&prompt)? {
            if matches!(line.trim(), "?" | "hint") {
                self.say(format!("Hint: {}.", round.hint().unwrap_or_default()))?;
                continue;
            }
            round.answer(&line);
            if item.label.is_some() {
                break;
            }
        }
        Ok(())
    }

    /// `None` for an empty line, or when the student has stopped.
    fn read(&mut self, prompt: &str) -> Result<Option<String>, Failure> {
        let line = self.prompt.read(&printable(prompt), self.session)?;
        let line = line.filter(|line| line.trim() != "quit");
        if !self.prompt.is_interactive() {
            let echo = format!("{prompt}{}\n", line.as_deref().unwrap_or_default());
            self.session.print(&printable(&echo))?;
        }
        self.has_quit |= line.is_none();
        Ok(line.filter(|line| !line.trim().is_empty()))
    }
}
