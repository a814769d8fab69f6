//! `export`.

use super::grammar_argument::GrammarArgument;
use super::session::{Answer, Failure, Session};
use crate::base::diagnostic::{Diagnostic, Source};
use crate::export::{self, Target};
use crate::view::Format;

#[derive(clap::Args)]
#[command(after_help = "\
The file goes to standard output. Renamed symbols, and whatever the target reads differently, are
reported on standard error. The status is 2 if the target cannot take the grammar.

Examples:
  gramtool export expr-precedence --to yacc > expr.y
  gramtool export json --to antlr --name Json > Json.g4
  gramtool export statements --to python > statements.py")]
pub(super) struct Export {
    #[command(flatten)]
    grammar: GrammarArgument,
    /// What to write
    #[arg(long, value_name = "TARGET")]
    to: Target,
    /// The name of an ANTLR grammar, which must be saved as NAME.g4
    #[arg(long, default_value = "Exported", value_parser = parse_name)]
    name: String,
}

fn parse_name(name: &str) -> Result<String, &'static str> {
    let is_valid = name.starts_with(|c: char| c.is_ascii_uppercase())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    is_valid
        .then(|| name.to_owned())
        .ok_or("use a capital letter, then letters, digits or _")
}

pub(super) fn run(arguments: &Export, session: &mut Session<'_>) -> Result<Answer, Failure> {
    if session.format != Format::Text {
        let error = Diagnostic::error("TODO", "export prints a file, so --format does not apply");
        return Err(error.hint("choose the kind of file with --to").into());
    }
    let grammar = session.load_grammar(&arguments.grammar)?;
    let mut remarks = Vec::new();
    let file = export::write(&grammar, arguments.to, &arguments.name, &mut remarks)?;
    session.diagnose(&Source::default(), &remarks);
    session.print(&file)?;
    Ok(Answer::Yes)
}
