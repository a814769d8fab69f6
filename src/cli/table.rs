//! `table`.

use super::session::{Answer, Failure, Session};
use crate::analysis::Sets;
use crate::limits::Limit;
use crate::ll::LlTable;
use crate::parse::Method;
use crate::view::pages;
use std::ffi::OsString;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  gramtool table expr-ll1
  gramtool table grammar.txt --format latex")]
pub(super) struct Table {
    /// A file, - for standard input, a bundled name, or the rules themselves
    grammar: OsString,
    /// The kind of table
    #[arg(long, default_value = "ll1")]
    method: Method,
}

pub(super) fn run(arguments: &Table, session: &mut Session<'_>) -> Result<Answer, Failure> {
    let grammar = session.load_grammar(&arguments.grammar)?;
    let (sets, limits) = (Sets::new(&grammar), session.limits.clone());
    let table = LlTable::new(&grammar, &sets);
    limits.check(Limit::TableCells, grammar.nonterminals().len() * grammar.lookaheads().len())?;
    session.emit(|| pages::ll::document(&table, &limits), || pages::ll::json(&table, &limits))?;
    Ok(table.is_ll1().into())
}
