//! `check`.

use super::grammar_argument::GrammarArgument;
use super::session::{Answer, Failure, Session};
use crate::api::CheckRequest;
use crate::base::limits::Limit;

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
    let grammar = session.read_grammar(&arguments.grammar)?;
    let argument = arguments.grammar.as_ref().to_str();
    let request = CheckRequest {
        grammar_name: argument
            .filter(|name| is_plain_name(name))
            .map(str::to_owned),
    };
    let steps = session.limits.get(Limit::SearchSteps);
    let mut progress = session.progress("searching for an ambiguity", steps);
    let checked = grammar.check_observed(&request, &mut progress);
    drop(progress);
    session.present(checked)
}

/// Whether a GRAMMAR argument can be repeated in a suggested command as it is.
fn is_plain_name(name: &str) -> bool {
    let is_plain = |c: char| c.is_alphanumeric() || "./-_".contains(c);
    name.len() < 40 && name != "-" && name.chars().all(is_plain)
}
