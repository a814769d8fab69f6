//! The arguments of `parse`: which grammar, and which input.

use super::parsing::{self, Job};
use super::session::{Answer, Failure, Session};
use crate::diagnostic::Diagnostic;
use crate::notation::ARITHMETIC;
use crate::parse::Method;
use crate::view::pages::parse::Views;
use std::ffi::OsString;
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  gramtool parse \"(1+2)*3\"
  gramtool parse \"8-3-2\" --trace --derivation --tree
  gramtool parse aabb -g \"S -> a S b | ε\" --tree --format svg
  gramtool parse -g grammar.txt --file tests.txt --lines")]
pub(super) struct Parse {
    /// The text to parse
    #[arg(required_unless_present = "file", conflicts_with = "file")]
    input: Option<String>,
    /// Read the input from a file, or from standard input for -
    #[arg(long, value_name = "PATH")]
    file: Option<PathBuf>,
    /// A file, a bundled name, or the rules themselves [default: arithmetic]
    #[arg(short, long)]
    grammar: Option<OsString>,
    /// The parser [default: the first of ll1, lalr, lr1 and earley that fits]
    #[arg(long)]
    method: Option<Method>,
    /// Take each line as an input, and print a verdict for each
    #[arg(long, conflicts_with_all = ["trace", "derivation", "tree", "ast", "all"])]
    lines: bool,
    /// Only parse and build the tree; the exit status is the verdict
    #[arg(long)]
    quiet: bool,
    #[command(flatten)]
    views: Views,
}

pub(super) fn run(arguments: &Parse, session: &mut Session<'_>) -> Result<Answer, Failure> {
    if arguments
        .grammar
        .as_deref()
        .is_some_and(|grammar| grammar == "-")
        && arguments.file.as_deref().is_some_and(|file| file == "-")
    {
        return Err(Diagnostic::error(
            "the grammar and the input cannot both come from standard input",
        )
        .hint("put one of them in a file")
        .into());
    }
    let grammar = session.load_grammar(
        arguments
            .grammar
            .as_deref()
            .unwrap_or(ARITHMETIC.text.as_ref()),
    )?;
    let source = session.read_input(arguments.input.as_deref(), arguments.file.as_deref())?;
    let job = Job {
        method: arguments.method,
        views: arguments.views,
        is_by_line: arguments.lines,
        is_quiet: arguments.quiet,
    };
    parsing::run(&grammar, source, job, session)
}
