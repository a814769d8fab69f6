//! `report`.

#![allow(unused_imports)]

mod expression;
mod parse;
mod tables;

use super::grammar_argument::OptionalGrammar;
use super::output::{exists_already, write_file};
use super::session::{Answer, Failure, Session};
use crate::analysis::Sets;
use crate::base::limits::Limit;
use crate::base::observer::Recording;
use crate::expr::Lexed;
use crate::expr::algorithm::{self, Algorithm};
use crate::language::explain_conflicts;
use crate::ll::LlTable;
use crate::lr::{LrMethod, LrTable};
use crate::parse::{Lexer, Method, Parser};
use crate::view::Format;
use crate::view::pages::parse::{Expression, Page};
use crate::view::report::{self, Section};
use clap::ValueEnum;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use expression::Contents;
use serde_json::json;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
#[command(after_help = "\
The page needs no network. It is written for a rejected input too; the exit
status is then 1.

Examples:
  gramtool report expr-ll1 --input \"id+id*id\" --out page.html
  gramtool report expr-lr --input \"id*id\" --method slr --out slr.html
  gramtool report --expr \"-2^2\" --algorithm shunting-yard --out yard.html")]
#[command(group = clap::ArgGroup::new("subject").args(["grammar", "grammar_flag", "expr"]).required(true))]
pub(super) struct Report {
    #[command(flatten)]
    grammar: OptionalGrammar,
    /// A text whose parse to step through
    #[arg(
        long,
        value_name = "TEXT",
        allow_hyphen_values = true,
        conflicts_with = "expr"
    )]
    input: Option<String>,
    /// The parser, and the kind of LR table [default: the first of ll1, lalr, lr1 and earley that fits]
    #[arg(long, conflicts_with = "expr", value_parser = PossibleValuesParser::new(["ll1", "lr0", "slr", "lalr", "lr1", "earley"]).try_map(|name| Method::from_str(&name, false)))]
    method: Option<Method>,
    /// Step through an expression algorithm, in place of a grammar
    #[arg(long, allow_hyphen_values = true)]
    expr: Option<String>,
    /// The algorithm for --expr [default: pratt]
    #[arg(long, conflicts_with = OptionalGrammar::GROUP)]
    algorithm: Option<Algorithm>,
    /// An operator file for --expr, in place of the default operators
    #[arg(long, value_name = "FILE", conflicts_with = OptionalGrammar::GROUP)]
    operators: Option<PathBuf>,
    /// The page to write
    #[arg(long, value_name = "FILE")]
    out: PathBuf,
    /// Replace the page if it exists
    #[arg(long)]
    force: bool,
}

pub(super) fn run(arguments: &Report, session: &mut Session<'_>) -> Result<Answer, Failure> {
    let out = &arguments.out;
    if !arguments.force && out.is_file() {
        return Err(exists_already(out)
            .hint("choose another name, or replace it with --force")
            .into());
    }
    let contents = match arguments.grammar.get() {
        Some(grammar) => of_grammar(grammar, arguments, session)?,
        None => expression::contents(
            arguments.expr.as_deref(),
            arguments.operators.as_deref(),
            arguments.algorithm,
            session,
        )?,
    };
    write_file(
        out,
        &report::page(&contents.title, &contents.sections),
        arguments.force,
    )?;
    if session.format == Format::Json {
        session.print(&format!(
            "{:#}\n",
            json!({ "out": out.to_string_lossy(), "accepted": contents.accepted })
        ))?;
    } else {
        session.note("TODO", format!("wrote {}", out.display()));
    }
    Ok(contents.accepted.unwrap_or(true).into())
}

/// A file's name without its folders, as the page is meant to be handed out.
fn title(grammar: &OsStr) -> String {
    let path = Path::new(grammar);
    let is_named = path.is_file() || crate::notation::bundled(&grammar.to_string_lossy()).is_some();
    match path.file_name().filter(|_| is_named) {
        Some(name) => format!("The grammar {}", name.display()),
        None => "A grammar, step by step".to_owned(),
    }
}

fn of_grammar(
    name: &OsStr,
    arguments: &Report,
    session: &mut Session<'_>,
) -> Result<Contents, Failure> {
    let grammar = session.read_grammar(name)?;
    let parsed = match &arguments.input {
        Some(input) => Some(parse::section(&grammar, input, arguments.method, session)?),
        None => None,
    };
    let method = parsed
        .as_ref()
        .map(|parsed| parsed.method)
        .or(arguments.method);
    let mut sections = tables::sections(
        &grammar,
        method.and_then(Method::lr).unwrap_or(LrMethod::Lalr),
        session,
    )?;
    let accepted = parsed.as_ref().map(|parsed| parsed.accepted);
    sections.extend(parsed.map(|parsed| parsed.section));
    Ok(Contents {
        title: title(name),
        sections,
        accepted,
    })
}
