//! `first-follow`.

use super::grammar_argument::GrammarArgument;
use super::session::{Answer, Failure, Session};
use crate::api::FirstFollowRequest;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  gramtool first-follow grammar.txt
  gramtool first-follow expr-ll1 --steps
  gramtool first-follow expr-ll1 --why \"FOLLOW(T)\"")]
pub(super) struct FirstFollow {
    #[command(flatten)]
    grammar: GrammarArgument,
    /// Show what each round adds, and by which production
    #[arg(long)]
    steps: bool,
    /// Explain FIRST(A), FOLLOW(A), nullable(A), or FIRST of a string: FIRST(A B)
    #[arg(long, value_name = "SET")]
    why: Option<String>,
}

pub(super) fn run(arguments: &FirstFollow, session: &mut Session<'_>) -> Result<Answer, Failure> {
    let grammar = session.read_grammar(&arguments.grammar)?;
    let request = FirstFollowRequest {
        steps: arguments.steps,
        why: arguments.why.clone(),
    };
    session.present(grammar.first_follow_with(&request)?)
}
