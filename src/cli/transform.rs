//! `transform` and `compare`.

use super::grammar_argument::{GrammarArgument, GrammarPair};
use super::session::{Answer, Failure, Session};
use crate::api::{CompareRequest, TransformGoal, TransformRequest};
use crate::view::Format;

#[derive(clap::Args)]
#[command(after_help = "\
The output is a grammar file with the same language. If LL(1) is not reached,
the status is 1 and the output is the best grammar found.

Examples:
  gramtool transform expr-left-recursive --to ll1 --steps
  gramtool transform grammar.txt --to cnf > cnf.txt")]
pub(super) struct Transform {
    #[command(flatten)]
    grammar: GrammarArgument,
    /// The form to reach
    #[arg(long, value_name = "GOAL")]
    to: TransformGoal,
    /// Show each rewrite: before, after and why
    #[arg(long)]
    steps: bool,
}

pub(super) fn run(arguments: &Transform, session: &mut Session<'_>) -> Result<Answer, Failure> {
    let grammar = session.read_grammar(&arguments.grammar)?;
    let request = TransformRequest {
        goal: arguments.to,
        steps: arguments.steps,
        omits_conflicts: session.format != Format::Json,
    };
    session.present(grammar.transform_with(&request)?)
}

#[derive(clap::Args)]
#[command(after_help = "\
The status is 1 if a sentence tells the two apart.

Examples:
  gramtool compare mine.txt solution.txt
  gramtool compare expr-lr expr-ll1")]
pub(super) struct Compare {
    #[command(flatten)]
    grammars: GrammarPair,
    /// The seed for sampling long sentences
    #[arg(long, default_value_t = 0, value_name = "N")]
    seed: u64,
}

pub(super) fn compare(arguments: &Compare, session: &mut Session<'_>) -> Result<Answer, Failure> {
    let first = session.read_grammar(&arguments.grammars.first)?;
    let second = session.read_grammar(&arguments.grammars.second)?;
    let request = CompareRequest {
        seed: arguments.seed,
    };
    let compared = first.compare_observed(&second, &request, &mut session.progress("comparing", 4));
    session.present(compared)
}
