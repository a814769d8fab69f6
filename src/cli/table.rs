//! `table` and `automaton`.

use super::grammar_argument::GrammarArgument;
use super::session::{Answer, Failure, Session};
use crate::api::{AutomatonRequest, TableMethod, TableRequest, TableUse};
use crate::base::limits::Limit;
use crate::lr::LrMethod;
use crate::view::Format;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  gramtool table expr-ll1
  gramtool table dangling-else --method lalr
  gramtool table parser.y --method lr1 --summary
  gramtool table parser.y --method lalr --conflicts
  gramtool table grammar.txt --format latex")]
pub(super) struct Table {
    #[command(flatten)]
    grammar: GrammarArgument,
    /// The kind of table
    #[arg(long, default_value = "ll1")]
    method: TableMethod,
    /// Only count the states and conflicts
    #[arg(long)]
    summary: bool,
    /// Only explain the conflicts, grouped by cause
    #[arg(long, conflicts_with = "summary")]
    conflicts: bool,
}

pub(super) fn run(arguments: &Table, session: &mut Session<'_>) -> Result<Answer, Failure> {
    let grammar = session.read_grammar(&arguments.grammar)?;
    let request = TableRequest {
        method: arguments.method,
        summary: arguments.summary,
        conflicts: arguments.conflicts,
    };
    let usage = match session.format {
        Format::Json => TableUse::Data,
        _ => TableUse::Document,
    };
    let steps = session.limits.get(Limit::SearchSteps);
    let mut progress = session.progress("searching for ambiguities", steps);
    let table = grammar.table_observed(&request, usage, &mut progress)?;
    drop(progress);
    session.present(table)
}

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  gramtool automaton expr-lr --method lr0
  gramtool automaton lr1-not-lalr --method lalr
  gramtool automaton grammar.txt --method slr --format svg > automaton.svg")]
pub(super) struct Automaton {
    #[command(flatten)]
    grammar: GrammarArgument,
    /// The kind of automaton
    #[arg(long, default_value = "lalr")]
    method: LrMethod,
}

pub(super) fn automaton(
    arguments: &Automaton,
    session: &mut Session<'_>,
) -> Result<Answer, Failure> {
    let grammar = session.read_grammar(&arguments.grammar)?;
    let request = AutomatonRequest {
        method: arguments.method,
        picture: session.format == Format::Svg,
    };
    session.present(grammar.automaton_with(&request)?)
}
