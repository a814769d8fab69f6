//! `parse`: which grammar, which input, and what to show.

use super::grammar_source::{is_meant_as_grammar, is_surely_grammar};
use super::quoting::{self, quoted};
use super::session::{Answer, Failure, Session};
use crate::api::{ParseMethod, ParseRequest, ParseViews, Parsed};
use crate::base::diagnostic::Diagnostic;
use crate::notation::ARITHMETIC;
use crate::view::Format;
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
    method: Option<ParseMethod>,
    /// Take each line as an input, and print a verdict for each
    #[arg(long, conflicts_with_all = ["tokens", "trace", "derivation", "tree", "ast", "all"])]
    lines: bool,
    /// Only parse and build the tree; the exit status is the verdict
    #[arg(long)]
    quiet: bool,
    /// List the tokens into which the input is split
    #[arg(long)]
    tokens: bool,
    /// Show each step of the parser
    #[arg(long)]
    trace: bool,
    /// Show the derivation, one sentential form a line
    #[arg(long)]
    derivation: bool,
    /// Draw the parse tree
    #[arg(long)]
    tree: bool,
    /// Draw the operator tree
    #[arg(long)]
    ast: bool,
    /// Draw all parse trees of an ambiguous input, up to a limit
    #[arg(long)]
    all: bool,
    /// Print the expression with each operator before its operands
    #[arg(long)]
    prefix: bool,
    /// Print the expression with the fewest parentheses
    #[arg(long)]
    infix: bool,
    /// Print the expression with each operator after its operands
    #[arg(long)]
    postfix: bool,
}

/// What the words without a flag turn out to be.
struct Operands<'a> {
    grammar: Option<&'a OsStr>,
    input: Option<&'a OsStr>,
}

impl Parse {
    fn request(&self, format: Format) -> ParseRequest {
        ParseRequest {
            method: self.method,
            views: ParseViews {
                tokens: self.tokens,
                trace: self.trace,
                derivation: self.derivation,
                tree: self.tree,
                ast: self.ast,
                all: self.all,
                prefix: self.prefix,
                infix: self.infix,
                postfix: self.postfix,
            },
            is_only_drawn: format != Format::Json,
        }
    }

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
                let error = Diagnostic::error(
                    "input-given-twice",
                    "the input is given twice, as text and with --file",
                );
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
                    "grammar-given-twice",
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
    Diagnostic::error("swapped-operands", "the grammar comes before the input").hint(format!(
        "write `gramtool parse {} {flag}{}`",
        quoted(&grammar.to_string_lossy()),
        quoted(&input.to_string_lossy())
    ))
}

fn no_input(grammar: Option<&OsStr>) -> Diagnostic {
    let Some(grammar) = grammar.map(OsStr::to_string_lossy) else {
        return Diagnostic::error("no-input", "there is no input to parse").hint(
            "write `gramtool parse GRAMMAR \"INPUT\"`, or for arithmetic `gramtool parse \"1+2\"`",
        );
    };
    if quoting::is_cut_at_arrow(&grammar) {
        return quoting::cut_at_arrow(&grammar);
    }
    Diagnostic::error(
        "no-input",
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
            "standard-input-twice",
            "the grammar and the input cannot both come from standard input",
        );
        return Err(error.hint("put one of them in a file").into());
    }
    let input = operands.input.map(as_text).transpose()?;
    let grammar = session.read_grammar(operands.grammar.unwrap_or(ARITHMETIC.text.as_ref()))?;
    if operands.grammar.is_none() && !arguments.quiet {
        session.note(
            "default-grammar",
            format!(
                "no grammar was given, so the bundled grammar {} is used",
                code(ARITHMETIC.name)
            ),
        );
    }
    let source = session.read_input(input, file)?;
    let request = arguments.request(session.format);
    let answer = match (arguments.quiet, arguments.lines) {
        (true, true) => grammar.accepts_source_lines(source, &request)?.into(),
        (true, false) => grammar.accepts_source(source, &request)?.into(),
        (false, true) => session.present(grammar.parse_source_lines(source, &request)?)?,
        (false, false) => present(grammar.parse_source(source, &request)?, session)?,
    };
    if !arguments.quiet {
        session.warn_of_file_name(input, answer);
    }
    Ok(answer)
}

fn present(parsed: Parsed, session: &mut Session<'_>) -> Result<Answer, Failure> {
    let is_picture = matches!(session.format, Format::Dot | Format::Svg);
    session.tell_news(&parsed.diagnostics);
    // A bare line, a picture or a table has no room to say this.
    if let Some(caveat) = &parsed.caveat
        && (parsed.views.is_one_form() || is_picture || session.format == Format::Csv)
    {
        session.report(caveat.into());
    }
    if is_picture && !parsed.accepted {
        return Ok(Answer::No);
    }
    session.present(parsed)
}

fn as_text(input: &OsStr) -> Result<&str, Diagnostic> {
    input.to_str().ok_or_else(|| {
        Diagnostic::error("invalid-encoding", "the input is not valid UTF-8")
            .hint("put it in a file, and name that with --file")
    })
}
