//! The arguments of `parse`: which grammar, and which input.

use super::grammar_source::{is_meant_as_grammar, is_surely_grammar};
use super::parsing::{self, Job};
use super::quoting::{self, quoted};
use super::session::{Answer, Failure, Session};
use crate::base::diagnostic::Diagnostic;
use crate::notation::ARITHMETIC;
use crate::parse::Method;
use crate::view::pages::parse::Views;
use crate::words::code;
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

pub(super) const ABOUT: &str = "Parse an input, and show its trace, derivation and trees";

#[derive(clap::Args)]
#[command(about = ABOUT, after_help = "\
Examples:
  gramtool parse \"(1+2)*3\"
  gramtool parse \"8-3-2\" --trace --derivation --tree
  gramtool parse grammar.txt \"id + id\" --method slr --trace
  gramtool parse \"S -> a S b | ε\" aabb --tree --format svg
  gramtool parse grammar.txt --file tests.txt --lines")]
#[command(override_usage = "\
gramtool parse [OPTIONS] [GRAMMAR] <INPUT>
       gramtool parse [OPTIONS] [GRAMMAR] --file <PATH>")]
// Under a heading of their own, the views would come after the flags that all commands share.
#[command(mut_args = |flag| if flag.is_global_set() { flag } else { flag.help_heading(None) })]
pub(super) struct Parse {
    /// A file, - for standard input, a bundled name, or the rules themselves [default: arithmetic]
    #[arg(value_name = "GRAMMAR")]
    first: Option<OsString>,
    /// The text to parse, in quotes
    #[arg(value_name = "INPUT")]
    second: Option<OsString>,
    /// Read the input from a file, or from standard input for -
    #[arg(long, value_name = "PATH")]
    file: Option<PathBuf>,
    /// Another way to give GRAMMAR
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

/// What the words without a flag turn out to be.
struct Operands<'a> {
    grammar: Option<&'a OsStr>,
    input: Option<&'a OsStr>,
}

impl Parse {
    fn operands(&self) -> Result<Operands<'_>, Diagnostic> {
        let words: Vec<&OsStr> = [&self.first, &self.second]
            .into_iter()
            .flatten()
            .map(OsString::as_os_str)
            .collect();
        let flagged = self.grammar.as_deref();
        let (grammar, input) = match (flagged, &words[..], self.file.is_some()) {
            (_, [], true) => (flagged, None),
            (None, &[grammar], true) if is_meant_as_grammar(grammar) => (Some(grammar), None),
            (_, _, true) => {
                let error =
                    Diagnostic::error("TODO", "the input is given twice, as text and with --file");
                return Err(error.hint("leave one of them out"));
            }
            (_, [], false) => return Err(no_input(flagged)),
            (None, &[only], false) if is_surely_grammar(only) => return Err(no_input(Some(only))),
            (_, &[input], false) => (flagged, Some(input)),
            (None, &[input, grammar], false) if is_swapped(input, grammar) => {
                return Err(swapped(input, grammar));
            }
            (Some(_), &[again, _], false) if is_surely_grammar(again) => {
                let error = Diagnostic::error(
                    "TODO",
                    "the grammar is given twice, by position and with -g",
                );
                return Err(error.hint("leave one of them out"));
            }
            (None, &[grammar, input], false) if is_meant_as_grammar(grammar) => {
                (Some(grammar), Some(input))
            }
            (None, &[_, dash], false) if dash == "-" => return Err(quoting::split_grammar(&words)),
            _ => return Err(quoting::split_input(&words)),
        };
        Ok(Operands { grammar, input })
    }
}

fn is_swapped(first: &OsStr, second: &OsStr) -> bool {
    // After a file, only the name of another file is too strange to be the input.
    let may_be_grammar = first == "-" || Path::new(first).exists() && !Path::new(second).is_file();
    is_surely_grammar(second) && !is_surely_grammar(first) && !may_be_grammar
}

fn swapped(input: &OsStr, grammar: &OsStr) -> Diagnostic {
    let flag = if Path::new(input).is_file() {
        "--file "
    } else {
        ""
    };
    Diagnostic::error("TODO", "the grammar comes before the input").hint(format!(
        "write `gramtool parse {} {flag}{}`",
        quoted(&grammar.to_string_lossy()),
        quoted(&input.to_string_lossy())
    ))
}

fn no_input(grammar: Option<&OsStr>) -> Diagnostic {
    let Some(grammar) = grammar.map(OsStr::to_string_lossy) else {
        return Diagnostic::error("TODO", "there is no input to parse").hint(
            "write `gramtool parse GRAMMAR \"INPUT\"`, or for arithmetic `gramtool parse \"1+2\"`",
        );
    };
    if quoting::is_cut_at_arrow(&grammar) {
        return quoting::cut_at_arrow(&grammar);
    }
    Diagnostic::error(
        "TODO",
        format!(
            "{} is a grammar, but there is no input to parse",
            code(&grammar)
        ),
    )
    .hint(format!(
        "write `gramtool parse {} \"INPUT\"`, or name a file with --file",
        quoted(&grammar)
    ))
}

pub(super) fn run(arguments: &Parse, session: &mut Session<'_>) -> Result<Answer, Failure> {
    let operands = arguments.operands()?;
    let file = arguments.file.as_deref();
    if operands.grammar.is_some_and(|grammar| grammar == "-")
        && file.is_some_and(|file| file == "-")
    {
        let error = Diagnostic::error(
            "TODO",
            "the grammar and the input cannot both come from standard input",
        );
        return Err(error.hint("put one of them in a file").into());
    }
    let input = operands.input.map(as_text).transpose()?;
    let grammar = session.load_grammar(operands.grammar.unwrap_or(ARITHMETIC.text.as_ref()))?;
    if operands.grammar.is_none() && !arguments.quiet {
        session.note(
            "TODO",
            format!(
                "no grammar was given, so the bundled grammar {} is used",
                code(ARITHMETIC.name)
            ),
        );
    }
    let source = session.read_input(input, file)?;
    let job = Job {
        method: arguments.method,
        views: arguments.views,
        is_by_line: arguments.lines,
        is_quiet: arguments.quiet,
    };
    let answer = parsing::run(&grammar, source, job, session)?;
    if !arguments.quiet {
        session.warn_of_file_name(input, answer);
    }
    Ok(answer)
}

fn as_text(input: &OsStr) -> Result<&str, Diagnostic> {
    input.to_str().ok_or_else(|| {
        Diagnostic::error("TODO", "the input is not valid UTF-8")
            .hint("put it in a file, and name that with --file")
    })
}
