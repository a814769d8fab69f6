//! `quiz`: the exercises, asked at the terminal.

use super::exercise::Question;
use super::prompt::Prompt;
use super::session::{Answer, Failure, Session};
use crate::base::diagnostic::Diagnostic;
use crate::exercise::{Kind, Sheet, Solution};
use crate::view::pages::exercise as page;
use crate::view::{Block, Format};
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
    kind: Kind,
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

pub(super) fn run(quiz: &Quiz, session: &mut Session<'_>) -> Result<Answer, Failure> {
    if session.format != Format::Text {
        return Err(
            Diagnostic::error("TODO", "a quiz is a dialogue, so its only format is text")
                .hint("`gramtool exercise` has the others")
                .into(),
        );
    }
    let (grammar, limits) = (quiz.question.load_grammar(session)?, session.limits.clone());
    let seed = quiz.question.seed.unwrap_or_else(|| {
        SystemTime::now()
            .duration_since(UNIX_EPOCH)
            .map_or(1, |time| time.as_millis() as u64 % 100_000)
    });
    let mut examiner = Examiner {
        prompt: session.prompt(),
        session,
        has_quit: false,
    };
    examiner.say(format!(
        "Type ? for a hint, an empty line to pass, and quit to stop. (Seed {seed}.)"
    ))?;
    let (mut score, mut max_score) = (0, 0);
    for round in 0..u64::from(quiz.count) {
        if examiner.has_quit {
            break;
        }
        let sheet = quiz.kind.pose(
            &quiz.question.request(&grammar, &limits),
            seed.wrapping_add(round),
        )?;
        let marking = sheet.mark(&examiner.examine(&sheet)?, &limits)?;
        (score, max_score) = (score + marking.score(), max_score + marking.max_score());
    }
    examiner.say(format!("\nScore: {score} of {max_score}"))?;
    Ok((score == max_score).into())
}

impl Examiner<'_, '_> {
    fn say(&mut self, text: String) -> Result<(), Failure> {
        self.session
            .emit(|| Block::Paragraph(text).into(), Default::default)
    }

    /// Asks every item, and returns the answers as they would stand on the sheet.
    fn examine(&mut self, sheet: &Sheet) -> Result<String, Failure> {
        self.session.print("\n")?;
        self.session
            .emit(|| page::question(sheet), Default::default)?;
        let items: Vec<(Option<String>, String)> = match sheet.solve(&self.session.limits)? {
            Solution::Items(items) => items
                .into_iter()
                .map(|(label, answer)| (Some(label), answer))
                .collect(),
            Solution::Text(text) => vec![(None, text)],
        };
        let mut answers = String::new();
        for (label, right) in items {
            let mark_of = |answers: &str, session: &Session<'_>| {
                let marks = sheet
                    .mark(answers, &session.limits)
                    .map(|marking| marking.marks)
                    .unwrap_or_default();
                marks
                    .into_iter()
                    .find(|mark| label.as_ref().is_none_or(|label| *label == mark.item))
            };
            let lead = label
                .as_ref()
                .map_or(String::new(), |label| format!("{label} = "));
            self.session.print(if label.is_some() {
                "\n"
            } else {
                "\nEnd your answer with an empty line.\n"
            })?;
            while let Some(line) = self.read(if label.is_some() { &lead } else { "> " })? {
                if matches!(line.trim(), "?" | "hint") {
                    let hint = mark_of(&answers, self.session)
                        .map(|mark| mark.hint)
                        .unwrap_or_default();
                    self.say(format!(
                        "Hint: {}.",
                        hint.trim_start_matches("no answer yet; ")
                    ))?;
                    continue;
                }
                answers += &format!(
                    "{}{line}\n",
                    if line.starts_with(lead.trim_end()) {
                        ""
                    } else {
                        &lead
                    }
                );
                if label.is_some() {
                    break;
                }
            }
            let Some(mark) =
                mark_of(&answers, self.session).filter(|_| !self.has_quit || label.is_none())
            else {
                break;
            };
            self.say(if mark.is_correct() {
                format!("Yes, {}.", mark.message)
            } else {
                format!(
                    "No: {}.\nA right answer:\n{lead}{}",
                    mark.message,
                    right.trim_end()
                )
            })?;
        }
        Ok(answers)
    }

    /// `None` for an empty line, or when the student has stopped.
    fn read(&mut self, prompt: &str) -> Result<Option<String>, Failure> {
        let line = self
            .prompt
            .read(&crate::view::printable(prompt), self.session)?
            .filter(|line| line.trim() != "quit");
        if !self.prompt.is_interactive() {
            self.session.print(&crate::view::printable(&format!(
                "{prompt}{}\n",
                line.as_deref().unwrap_or_default()
            )))?;
        }
        self.has_quit |= line.is_none();
        Ok(line.filter(|line| !line.trim().is_empty()))
    }
}
