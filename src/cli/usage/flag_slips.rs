//! Hints for a flag that the command does not have.

use super::line::{Line, Role, long_flag};
use super::values::{as_flag_and_value, folded};
use crate::base::diagnostic::Diagnostic;
use crate::base::text::closest;
use crate::cli::arguments::Cli;
use crate::cli::grammar_source::is_meant_as_grammar;
use crate::words::{code, list};
use clap::{Arg, Command, CommandFactory};

/// The hyphen, and what slides and word processors make of it.
pub(super) const DASHES: [char; 4] = ['-', '–', '—', '−'];

/// Names that people use for one another. The first that a command has is the one meant.
const ALIKE: &[&[&str]] = &[
    &[
        "trace",
        "steps",
        "step",
        "stepbystep",
        "verbose",
        "v",
        "explain",
        "stack",
    ],
    &["method", "algorithm", "parser", "type", "kind", "m"],
    &["to", "goal", "target", "form"],
    &["derivation", "derive", "leftmost"],
    &["tree", "parsetree", "t"],
    &["all", "all-trees"],
    &["out", "output", "o"],
    &["file", "inputfile", "f"],
    &["count", "n"],
    &["max-length", "length"],
    &["postfix", "rpn"],
    &["color", "colour"],
];

pub(super) fn explain(line: &Line<'_>) -> Option<Diagnostic> {
    let command = line.command;
    if command.has_subcommands() {
        return None;
    }
    let unknown = line
        .words
        .iter()
        .find(|word| matches!(word.role, Role::UnknownFlag))?;
    let unknown = unknown.text.to_string_lossy();
    let written = unknown.split('=').next()?;
    let name = folded(written);
    let hint = if let Some(meant) = flag_meant(command, &name) {
        format!("write `{meant}`")
    } else if let Some(hint) = without_flag(line, &name) {
        hint.to_owned()
    } else if let owners @ [_, ..] = &commands_with(&name)[..] {
        format!("it is a flag of {}", list(owners, "and"))
    } else if let Some(similar) = closest(&name, command.get_arguments().filter_map(Arg::get_long))
    {
        format!("did you mean `--{similar}`?")
    } else {
        return None;
    };
    Some(no_such_flag(command, written).hint(hint))
}

/// `-tree`, `-m`, or a `—tree` pasted from a slide, which would otherwise pass for an operand.
pub(super) fn single_dash(line: &Line<'_>) -> Option<Diagnostic> {
    let operands = line.operands();
    // Alone, after a grammar or beside an operator, `-tree` is an expression.
    let may_be_input = match operands[..] {
        [_] => true,
        [grammar, _] => line.value_of("grammar").is_none() && is_meant_as_grammar(grammar),
        _ => operands
            .iter()
            .any(|word| word.len() == 1 && word.as_encoded_bytes()[0].is_ascii_punctuation()),
    };
    if line.takes_input() && may_be_input {
        return None;
    }
    for operand in operands {
        let written = operand.to_string_lossy();
        let Some(name) = written.strip_prefix(DASHES) else {
            continue;
        };
        if !name.chars().all(|c| c.is_ascii_alphanumeric() || c == '-') {
            continue;
        }
        let name = folded(name);
        let hint = match flag_meant(line.command, &name) {
            Some(meant) => Some(format!("write `{meant}`, with two hyphens")),
            None => without_flag(line, &name).map(str::to_owned),
        };
        if let Some(hint) = hint {
            return Some(no_such_flag(line.command, &written).hint(hint));
        }
    }
    None
}

/// `--format png`.
pub(super) fn foreign_format(line: &Line<'_>) -> Option<Diagnostic> {
    let format = line.value_of("format")?.to_string_lossy();
    let hint = match folded(&format).as_str() {
        "png" | "jpg" | "jpeg" | "image" => "`--format svg` draws a picture, which a browser shows",
        "pdf" => "`--format latex` writes a document for pdflatex",
        "html" => "`gramtool report` writes a web page",
        _ => return None,
    };
    Some(
        Diagnostic::error(
            "unknown-format",
            format!("there is no format {}", code(&format)),
        )
        .hint(hint),
    )
}

fn no_such_flag(command: &Command, written: &str) -> Diagnostic {
    Diagnostic::error(
        "unknown-flag",
        format!("{} has no flag {}", code(command.get_name()), code(written)),
    )
}

/// The flag of `command`, with its value if need be, that the folded `name` asks for.
pub(super) fn flag_meant(command: &Command, name: &str) -> Option<String> {
    let mut longs = command.get_arguments().filter_map(Arg::get_long);
    if let Some(long) = longs.find(|long| folded(long) == name) {
        return Some(format!("--{long}"));
    }
    let alike = ALIKE
        .iter()
        .filter(|names| names.iter().any(|other| folded(other) == name));
    if let Some(long) = alike
        .copied()
        .flatten()
        .find(|long| long_flag(command, long).is_some())
    {
        return Some(format!("--{long}"));
    }
    as_flag_and_value(command, name)
}

/// How to do it, for what needs no flag.
fn without_flag(line: &Line<'_>, name: &str) -> Option<&'static str> {
    match name {
        "input" | "string" | "sentence" | "expr" | "i" if line.takes_input() => {
            Some("the input needs no flag; just write it, in quotes")
        }
        "input" | "string" | "sentence" => {
            Some("an input is parsed by `gramtool parse GRAMMAR INPUT`")
        }
        "g" | "grammar" if line.takes_input() => {
            Some("for a grammar of your own, use `gramtool parse GRAMMAR INPUT`")
        }
        "file" | "f" if long_flag(line.command, "grammar").is_some() => {
            Some("a grammar's file needs no flag; just write its name")
        }
        "out" | "output" | "o" => Some("the result goes to standard output; save it with `> FILE`"),
        "first" | "follow" | "nullable" => {
            Some("`gramtool first-follow GRAMMAR` prints nullable, FIRST and FOLLOW together")
        }
        _ => None,
    }
}

fn commands_with(name: &str) -> Vec<String> {
    let mut program = Cli::command();
    program.build();
    let has_it = |command: &&Command| {
        command
            .get_arguments()
            .filter_map(Arg::get_long)
            .any(|long| folded(long) == name)
    };
    program
        .get_subcommands()
        .filter(has_it)
        .map(|command| code(command.get_name()))
        .collect()
}
