//! `show` and `grammars`.

use super::grammar_argument::GrammarArgument;
use super::session::{Answer, Failure, Session};
use crate::api::{ShowRequest, bundled_grammar, bundled_grammars};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  gramtool show grammar.txt
  gramtool show \"E->TE'; E'->+TE'|#; T->id\"
  gramtool show parser.y --format json")]
pub(super) struct Show {
    #[command(flatten)]
    grammar: GrammarArgument,
    /// Keep the groups, repetitions and actions of the rules as they were written
    #[arg(long)]
    written: bool,
}

pub(super) fn show(arguments: &Show, session: &mut Session<'_>) -> Result<Answer, Failure> {
    let grammar = session.read_grammar(&arguments.grammar)?;
    session.present(grammar.show_with(&ShowRequest {
        written: arguments.written,
    })?)
}

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  gramtool grammars
  gramtool grammars statements > mine.txt")]
pub(super) struct List {
    /// The grammar to print, with its comments
    name: Option<String>,
}

pub(super) fn list(arguments: &List, session: &mut Session<'_>) -> Result<Answer, Failure> {
    match &arguments.name {
        Some(name) => session.present(bundled_grammar(name)?),
        None => session.present(bundled_grammars()),
    }
}
