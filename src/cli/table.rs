//! `table` and `automaton`.

use super::grammar_argument::GrammarArgument;
use super::session::{Answer, Failure, Session};
use crate::analysis::Sets;
use crate::base::limits::Limit;
use crate::language::{explain_conflicts, list_conflicts};
use crate::ll::LlTable;
use crate::lr::{LrMethod, LrTable, augmentation_note};
use crate::parse::Method;
use crate::view::{Block, Format, pages};
use clap::ValueEnum;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use serde_json::json;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  gramtool table expr-ll1
  gramtool table dangling-else --method lalr
  gramtool table parser.y --method lr1 --summary
  gramtool table grammar.txt --format latex")]
pub(super) struct Table {
    #[command(flatten)]
    grammar: GrammarArgument,
    /// The kind of table
    #[arg(long, default_value = "ll1", value_parser = PossibleValuesParser::new(["ll1", "lr0", "slr", "lalr", "lr1"]).try_map(|name| Method::from_str(&name, false)))]
    method: Method,
    /// Only count the states and conflicts
    #[arg(long)]
    summary: bool,
}

pub(super) fn run(arguments: &Table, session: &mut Session<'_>) -> Result<Answer, Failure> {
    let grammar = &session.load_grammar(&arguments.grammar)?;
    let (sets, limits) = (&Sets::new(grammar), &session.limits.clone());
    // JSON leaves out the empty cells, which are most of a large table.
    let shown_share = if session.format == Format::Json { 8 } else { 1 };
    let check_size = |cells: usize| {
        let refusal = |exceeded: crate::base::limits::Exceeded| {
            crate::base::diagnostic::Diagnostic::from(exceeded).hint(format!(
                "--summary prints only the counts; or {}",
                exceeded.hint()
            ))
        };
        limits
            .check(Limit::TableCells, cells / shown_share)
            .map_err(refusal)
    };
    let Some(method) = arguments.method.lr() else {
        let table = LlTable::new(grammar, sets);
        if grammar.declarations().has_precedence() {
            session.note("TODO", "an LL(1) table ignores the precedence declarations");
        }
        if arguments.summary {
            session.emit(
                || Block::Paragraph(pages::ll::verdict(&table)).into(),
                || json!({ "method": "ll1", "conflict_count": table.conflicts.len() }),
            )?;
        } else {
            check_size(grammar.nonterminals().len() * grammar.lookaheads().len())?;
            session.emit(
                || pages::ll::document(&table, limits),
                || pages::ll::json(&table, limits),
            )?;
        }
        return Ok(table.is_ll1().into());
    };
    if let Some(note) = augmentation_note(grammar) {
        session.report(note);
    }
    let table = LrTable::new(grammar, sets, method, limits)?;
    if arguments.summary {
        session.emit(
            || Block::Paragraph(pages::lr::verdict(&table)).into(),
            || pages::lr::summary_json(&table),
        )?;
    } else {
        check_size(
            table.automaton.states().len()
                * (grammar.lookaheads().len() + grammar.nonterminals().len()),
        )?;
        let is_json = session.format == Format::Json;
        let mut progress =
            session.progress("searching for ambiguities", limits.get(Limit::SearchSteps));
        let conflicts = if is_json {
            list_conflicts(&table, limits.get(Limit::TableCells), limits, &mut progress)
        } else {
            explain_conflicts(&table, limits.get(Limit::Explained), limits, &mut progress)
        };
        drop(progress);
        session.emit(
            || pages::lr::document(&table, &conflicts, limits),
            || pages::lr::json(&table, &conflicts),
        )?;
    }
    Ok(table.conflicts.is_empty().into())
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
    let grammar = session.load_grammar(&arguments.grammar)?;
    let sets = Sets::new(&grammar);
    if let Some(note) = augmentation_note(&grammar) {
        session.report(note);
    }
    let table = LrTable::new(&grammar, &sets, arguments.method, &session.limits)?;
    let drawable = pages::automaton::check_drawable(&table, &session.limits);
    let has_picture = match (session.format, drawable) {
        (Format::Svg, Err(exceeded)) => {
            return Err(crate::base::diagnostic::Diagnostic::from(exceeded)
                .hint(format!(
                    "--format dot has no such limit; or {}",
                    exceeded.hint()
                ))
                .into());
        }
        (Format::Latex, drawable) => drawable.is_ok(),
        (format, _) => matches!(format, Format::Svg | Format::Dot),
    };
    let page = pages::automaton::Page::new(&table, &session.limits)?;
    session.emit(|| page.document(has_picture), || page.json())?;
    Ok(table.conflicts.is_empty().into())
}
