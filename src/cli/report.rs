//! `report`.

use super::grammar_argument::OptionalGrammar;
use super::output::{exists_already, write_file};
use super::session::{Answer, Failure, Session};
use crate::api::{self, ExprAlgorithm, Outcome, ParseMethod, ReportRequest};
use crate::base::limits::Limit;
use crate::view::Format;
use clap::ValueEnum;
use clap::builder::{PossibleValuesParser, TypedValueParser};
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
#[command(group = clap::ArgGroup::new("subject")
    .args(["grammar", "grammar_flag", "expr"])
    .required(true))]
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
    /// The parser, and the kind of LR table [default: the first of ll1, lalr, lr1 and earley that
    /// fits]
    #[arg(long, conflicts_with = "expr", value_parser = methods())]
    method: Option<ParseMethod>,
    /// Step through an expression algorithm, in place of a grammar
    #[arg(long, allow_hyphen_values = true)]
    expr: Option<String>,
    /// The algorithm for --expr [default: pratt]
    #[arg(long, conflicts_with = OptionalGrammar::GROUP)]
    algorithm: Option<ExprAlgorithm>,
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

/// The parsers that a page can show.
fn methods() -> impl TypedValueParser<Value = ParseMethod> {
    let names = PossibleValuesParser::new(["ll1", "lr0", "slr", "lalr", "lr1", "earley"]);
    names.try_map(|name| ParseMethod::from_str(&name, false))
}

pub(super) fn run(arguments: &Report, session: &mut Session<'_>) -> Result<Answer, Failure> {
    let out = &arguments.out;
    if !arguments.force && out.is_file() {
        return Err(exists_already(out)
            .hint("choose another name, or replace it with --force")
            .into());
    }
    let mut report = match arguments.grammar.get() {
        Some(grammar) => of_grammar(grammar, arguments, session)?,
        None => of_expression(arguments, session)?,
    };
    session.share_diagnostics(&mut report);
    write_file(out, &report.html(), arguments.force)?;
    report.out = Some(out.to_string_lossy().into_owned());
    if session.format == Format::Json {
        session.print_json(&report)?;
    } else {
        session.note("wrote", format!("wrote {}", out.display()));
    }
    Ok(report.is_yes().into())
}

fn of_grammar(
    argument: &OsStr,
    arguments: &Report,
    session: &mut Session<'_>,
) -> Result<api::Report, Failure> {
    let grammar = session.read_grammar(argument)?;
    let request = ReportRequest {
        name: name(argument),
        input: arguments.input.clone(),
        method: arguments.method,
    };
    let steps = session.limits.get(Limit::SearchSteps);
    let mut progress = session.progress("searching for ambiguities", steps);
    Ok(grammar.report_observed(&request, &mut progress)?)
}

fn of_expression(arguments: &Report, session: &mut Session<'_>) -> Result<api::Report, Failure> {
    let operators = session.read_operators(arguments.operators.as_deref())?;
    let text = arguments.expr.as_deref().unwrap_or_default();
    Ok(operators.report(text, arguments.algorithm.unwrap_or_default())?)
}

/// A file's name without its folders, as the page is meant to be handed out.
fn name(grammar: &OsStr) -> Option<String> {
    let path = Path::new(grammar);
    let is_named = path.is_file() || api::bundled_grammar(&grammar.to_string_lossy()).is_ok();
    let name = path.file_name().filter(|_| is_named)?;
    Some(name.to_string_lossy().into_owned())
}
