//! `export`.

use super::grammar_argument::GrammarArgument;
use super::session::{Answer, Failure, Session};
use crate::api::{ExportRequest, ExportTarget};
use crate::base::diagnostic::Diagnostic;
use crate::export::is_antlr_name;
use crate::view::Format;
use crate::words::export::ANTLR_NAME_RULE;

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
    to: ExportTarget,
    /// The name of an ANTLR grammar, which must be saved as NAME.g4
    #[arg(long, default_value_t = ExportRequest::default().name, value_parser = parse_name)]
    name: String,
}

fn parse_name(name: &str) -> Result<String, &'static str> {
    if !is_antlr_name(name) {
        return Err(ANTLR_NAME_RULE);
    }
    Ok(name.to_owned())
}

pub(super) fn run(arguments: &Export, session: &mut Session<'_>) -> Result<Answer, Failure> {
    if !matches!(session.format, Format::Text | Format::Json) {
        let error = Diagnostic::error(
            "unfit-format",
            "export prints a file, so its only formats are text and json",
        );
        return Err(error.hint("choose the kind of file with --to").into());
    }
    let grammar = session.read_grammar(&arguments.grammar)?;
    let mut exported = grammar.export_with(&ExportRequest {
        target: arguments.to,
        name: arguments.name.clone(),
    })?;
    session.share_diagnostics(&mut exported);
    if session.format == Format::Json {
        session.print_json(&exported)?;
        return Ok(Answer::Yes);
    }
    // Not as a document: --ascii would change the terminals in the file.
    session.print(&exported.text)?;
    Ok(Answer::Yes)
}
