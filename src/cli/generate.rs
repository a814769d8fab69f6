//! `generate`.

use super::grammar_argument::GrammarArgument;
use super::session::{Answer, Failure, Session};
use crate::api::{GenerateRequest, SentenceKind};
use crate::view::Format;

#[derive(clap::Args)]
#[command(after_help = "\
It prints one sentence a line, shortest first; the empty sentence is an empty
line. With neither --max-length nor --count it prints 20.

Examples:
  gramtool generate brackets --max-length 4
  gramtool generate statements --cover > valid.txt
  gramtool generate statements --invalid --seed 7 > invalid.txt
  gramtool parse -g statements --file invalid.txt --lines")]
pub(super) struct Generate {
    #[command(flatten)]
    grammar: GrammarArgument,
    /// The most tokens in a sentence
    #[arg(long, value_name = "N")]
    max_length: Option<usize>,
    /// The most sentences to print
    #[arg(long, value_name = "N")]
    count: Option<usize>,
    /// Print random sentences
    #[arg(long)]
    random: bool,
    /// The seed for --random and --invalid
    #[arg(long, default_value_t = 0, value_name = "N")]
    seed: u64,
    /// Print a small set of sentences that uses every production
    #[arg(long, conflicts_with_all = ["random", "invalid", "count", "max_length"])]
    cover: bool,
    /// Print near misses: one edit from a sentence, and not in the language
    #[arg(long)]
    invalid: bool,
}

pub(super) fn run(arguments: &Generate, session: &mut Session<'_>) -> Result<Answer, Failure> {
    let grammar = session.read_grammar(&arguments.grammar)?;
    let kind = if arguments.cover {
        SentenceKind::Cover
    } else if arguments.invalid {
        SentenceKind::NearMisses
    } else if arguments.random {
        SentenceKind::Random
    } else {
        SentenceKind::Shortest
    };
    let request = GenerateRequest {
        kind,
        max_length: arguments.max_length,
        count: arguments.count,
        seed: arguments.seed,
        names_only: session.format == Format::Json,
    };
    session.present(grammar.generate_with(&request)?)
}
