//! Hints for a line whose first word is no command.

use super::line::{Line, Role, long_flag};
use super::values::{as_flag_and_value, canonical, folded};
use crate::base::diagnostic::Diagnostic;
use crate::base::text::join;
use crate::cli::grammar_source::{Origin, has_extension, has_usual_arrow};
use crate::cli::quoting::quoted;
use crate::words::code;
use clap::Command;
use std::ffi::OsStr;

/// A command, and the words that people try for it, as [`folded`] leaves them.
const OTHER_NAMES: &[(&str, &[&str])] = &[
    (
        "first-follow",
        &[
            "first",
            "follow",
            "firsts",
            "follows",
            "firstandfollow",
            "nullable",
            "sets",
            "ff",
        ],
    ),
    (
        "table",
        &["predict", "conflicts", "parsetable", "parsingtable", "lr"],
    ),
    (
        "automaton",
        &["items", "itemsets", "states", "closure", "goto", "dfa"],
    ),
    (
        "check",
        &["ambiguous", "ambiguity", "classify", "analyse", "analyze"],
    ),
    (
        "parse",
        &["run", "test", "accept", "accepts", "derive", "parsetree"],
    ),
    (
        "transform",
        &["convert", "rewrite", "simplify", "leftrecursion"],
    ),
    ("compare", &["diff", "equal", "equivalent"]),
    ("eval", &["calc", "calculate", "evaluate"]),
    ("show", &["print", "read"]),
    ("grammars", &["list", "examples"]),
    ("exercise grade", &["grade", "mark"]),
    ("exercise solve", &["solve"]),
    ("--version", &["version"]),
];

/// The commands whose flags and values people take for commands, the likeliest first.
const WITH_CHOICES: [&str; 5] = ["table", "parse", "transform", "expr", "export"];

pub(super) fn explain(line: &Line<'_>) -> Option<Diagnostic> {
    if line
        .words
        .iter()
        .any(|word| matches!(word.role, Role::Command))
    {
        return flag_before_command(line).or_else(|| kind_without_new(line));
    }
    let program = line.command;
    let words: Vec<&OsStr> = line.words.iter().map(|word| word.text).collect();
    let place = line
        .words
        .iter()
        .position(|word| matches!(word.role, Role::Operand))?;
    let first = words[place].to_string_lossy();
    let error = Diagnostic::error(
        "unknown-command",
        format!("{} is not a command", code(&first)),
    );
    let mut rest = words.clone();
    rest.remove(place);
    if let Some(meant) = Meant::by(&first, program) {
        // `gramtool first follow` and `gramtool slr table` name one command twice.
        rest.retain(|word| {
            Meant::by(&word.to_string_lossy(), program)
                .is_none_or(|other| other.command != meant.command || other.flag.is_some())
        });
        return Some(error.hint(format!("write `{}`", meant.with(&rest))));
    }
    if let Some(late) = words
        .iter()
        .position(|word| program.find_subcommand(word).is_some())
    {
        return Some(command_first(&words, late));
    }
    let is_grammar = match Origin::of(words[place]) {
        Some(Origin::Rules) => has_usual_arrow(&first),
        Some(_) => true,
        None => has_extension(&first),
    };
    if is_grammar {
        let command = if line.operands().len() > 1 {
            "parse"
        } else {
            "check"
        };
        return Some(error.hint(format!(
            "say first what to do with the grammar, as in `gramtool {command} {}`; `gramtool \
             --help` lists the commands",
            typed(&words)
        )));
    }
    let is_expression = first.starts_with(|c: char| c.is_ascii_digit())
        || first.contains(['+', '*', '/', '^', '(']);
    is_expression.then(|| {
        error.hint(format!(
            "to parse it, write `gramtool parse {}`; `eval` gives its value",
            typed(&words)
        ))
    })
}

/// What a word that is no command asks for.
struct Meant<'c> {
    command: &'c str,
    flag: Option<String>,
}

impl<'c> Meant<'c> {
    fn by(word: &str, program: &'c Command) -> Option<Meant<'c>> {
        let name = folded(word);
        let commands = || program.get_subcommands().map(Command::get_name);
        let other = || {
            OTHER_NAMES
                .iter()
                .find(|entry| entry.1.contains(&name.as_str()))
                .map(|entry| entry.0)
        };
        if let Some(command) = commands()
            .find(|command| folded(command) == name)
            .or_else(other)
        {
            return Some(Meant {
                command,
                flag: None,
            });
        }
        WITH_CHOICES.into_iter().find_map(|command| {
            let choices = program.find_subcommand(command)?;
            let is_switch =
                long_flag(choices, &name).is_some_and(|flag| !flag.get_action().takes_values());
            let flag = if is_switch {
                format!("--{name}")
            } else {
                as_flag_and_value(choices, word)?
            };
            // `json` is a bundled grammar before it is a format.
            (!flag.starts_with("--format")).then_some(Meant {
                command,
                flag: Some(flag),
            })
        })
    }

    /// The whole line, with the other words that were typed or else with what belongs there.
    fn with(&self, rest: &[&OsStr]) -> String {
        let operands = match self.command {
            _ if !rest.is_empty() => &typed(rest),
            "parse" => "GRAMMAR INPUT",
            "expr" | "eval" => "EXPR",
            "compare" => "GRAMMAR GRAMMAR",
            "exercise grade" | "exercise solve" => "SHEET",
            "table" | "transform" | "export" | "first-follow" | "automaton" | "check" | "show" => {
                "GRAMMAR"
            }
            _ => "",
        };
        let parts = [
            "gramtool",
            self.command,
            operands,
            self.flag.as_deref().unwrap_or_default(),
        ];
        join(parts.into_iter().filter(|part| !part.is_empty()), " ")
    }
}

/// `gramtool --tree parse 1+2`.
fn flag_before_command(line: &Line<'_>) -> Option<Diagnostic> {
    let command = line
        .words
        .iter()
        .position(|word| matches!(word.role, Role::Command))?;
    if !line.words[..command]
        .iter()
        .any(|word| matches!(word.role, Role::UnknownFlag))
    {
        return None;
    }
    let words: Vec<&OsStr> = line.words.iter().map(|word| word.text).collect();
    Some(command_first(&words, command))
}

/// `gramtool exercise first-follow`.
fn kind_without_new(line: &Line<'_>) -> Option<Diagnostic> {
    let kinds = line
        .command
        .find_subcommand("new")?
        .get_positionals()
        .next()?;
    let kind = canonical(kinds, line.operands().first()?.to_str()?)?;
    let error = Diagnostic::error(
        "unknown-command",
        format!("{} is a kind of exercise, not a command", code(&kind)),
    );
    Some(error.hint(format!("write `gramtool exercise new {kind}`")))
}

fn command_first(words: &[&OsStr], command: usize) -> Diagnostic {
    let mut words = words.to_vec();
    words[..=command].rotate_right(1);
    Diagnostic::error("misplaced-command", "the command must come first")
        .hint(format!("write `gramtool {}`", typed(&words)))
}

fn typed(words: &[&OsStr]) -> String {
    join(
        words.iter().map(|word| quoted(&word.to_string_lossy())),
        " ",
    )
}
