//! `show` and `grammars`.

use super::grammar_argument::GrammarArgument;
use super::session::{Answer, Failure, Session};
use crate::diagnostic::Diagnostic;
use crate::grammar::Grammar;
use crate::notation;
use crate::view::{Block, pages};
use crate::words::code;
use serde_json::json;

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
    let (grammar, syntax) = session.load_as_written(arguments.grammar.as_ref())?;
    if !arguments.written {
        return emit(&grammar, session);
    }
    let json = || {
        let mut json = pages::grammar::json(&grammar);
        json["written"] = pages::written::json(&syntax);
        json
    };
    session.emit(|| pages::written::document(&syntax), json)?;
    Ok(Answer::Yes)
}

pub(super) fn emit(grammar: &Grammar, session: &mut Session<'_>) -> Result<Answer, Failure> {
    let (format, width) = (session.format, session.style.width);
    session.emit(
        || pages::grammar::document(grammar, format, width),
        || pages::grammar::json(grammar),
    )?;
    Ok(Answer::Yes)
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
        None => session.emit(
            pages::grammar::bundled_document,
            pages::grammar::bundled_json,
        )?,
        Some(name) => {
            let unknown = || {
                Diagnostic::error(format!("no bundled grammar is called {}", code(name)))
                    .hint("`gramtool grammars` lists them")
            };
            let bundled = notation::bundled(name).ok_or_else(unknown)?;
            session.emit(
                || Block::Verbatim(bundled.text.to_owned()).into(),
                || json!({ "name": name, "text": bundled.text }),
            )?;
        }
    }
    Ok(Answer::Yes)
}
