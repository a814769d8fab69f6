//! `check`.

use super::grammar_argument::GrammarArgument;
use super::session::{Answer, Failure, Session};
use crate::base::limits::Limit;
use crate::language;
use crate::lr::augmentation_note;
use crate::view::pages;

#[derive(clap::Args)]
#[command(after_help = "\
The status is 1 if the grammar has a useless symbol or is shown to be ambiguous.

Examples:
  gramtool check grammar.txt
  gramtool check dangling-else")]
pub(super) struct Check {
    #[command(flatten)]
    grammar: GrammarArgument,
}

pub(super) fn run(arguments: &Check, session: &mut Session<'_>) -> Result<Answer, Failure> {
    let grammar = session.load_grammar(&arguments.grammar)?;
    if let Some(note) = augmentation_note(&grammar) {
        session.report(note);
    }
    let limits = session.limits.clone();
    let check = language::Check::new(
        &grammar,
        &limits,
        &mut session.progress("searching for an ambiguity", limits.get(Limit::SearchSteps)),
    );
    let is_plain_name = |name: &&str| {
        name.len() < 40
            && *name != "-"
            && name
                .chars()
                .all(|c| c.is_alphanumeric() || "./-_".contains(c))
    };
    let argument = arguments
        .grammar
        .as_ref()
        .to_str()
        .filter(is_plain_name)
        .unwrap_or("GRAMMAR");
    session.emit(
        || pages::check::document(&grammar, &check, argument, &limits),
        || pages::check::json(&grammar, &check),
    )?;
    Ok((!check.has_fault()).into())
}
