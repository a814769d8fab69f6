//! Hints for a line with more operands than its command takes.

use super::flag_slips::flag_meant;
use super::line::{Line, Role, long_flag};
use super::values::folded;
use crate::base::diagnostic::Diagnostic;
use crate::cli::grammar_source::{Origin, is_surely_grammar};
use crate::cli::quoting::{is_cut_at_arrow, joined, quoted, split_grammar, split_input};
use crate::words::code;
use std::ffi::OsStr;
use std::path::Path;

pub(super) fn explain(line: &Line<'_>) -> Option<Diagnostic> {
    let has_unknown_flag = line
        .words
        .iter()
        .any(|word| matches!(word.role, Role::UnknownFlag));
    if line.command.has_subcommands() || has_unknown_flag {
        return None;
    }
    let flagged = line.value_of("grammar");
    let operands = line.operands();
    let room = line
        .command
        .get_positionals()
        .count()
        .saturating_sub(usize::from(flagged.is_some()));
    let surplus = operands.get(room..).filter(|surplus| !surplus.is_empty())?;
    let first = surplus[0].to_string_lossy();
    let too_many = Diagnostic::error(
        "unexpected-argument",
        format!(
            "{} does not know what to do with {}",
            code(line.command.get_name()),
            code(&first)
        ),
    );
    // One letter, or one word of several, is more likely a part of an input.
    if surplus.len() <= 2
        && first.len() > 2
        && let Some(meant) = flag_meant(line.command, &folded(&first))
    {
        return Some(too_many.hint(format!("if that is meant as a flag, write `{meant}`")));
    }
    if long_flag(line.command, "var").is_some() && surplus.iter().all(|word| is_assignment(word)) {
        return Some(too_many.hint(format!("to set a variable, write `--var {first}`")));
    }
    if let Some(split) = split_flag_value(line) {
        return Some(split);
    }
    let words: Vec<&OsStr> = flagged
        .into_iter()
        .chain(operands.iter().copied())
        .collect();
    let is_parse = line.command.get_name() == "parse";
    if is_parse && is_cut_rule(&words) {
        return Some(split_grammar(&words));
    }
    if line.takes_input() {
        let starts_with_grammar = is_parse && flagged.is_none() && is_named(operands[0]);
        return Some(split_input(&operands[usize::from(starts_with_grammar)..]));
    }
    long_flag(line.command, "grammar").filter(|flag| flag.get_action().takes_values())?;
    let grammar = words[0];
    if !is_named(grammar) || Path::new(&joined(&words)).is_file() {
        let takes_kind = matches!(line.command.get_name(), "new" | "quiz");
        return (!takes_kind).then(|| split_grammar(&words));
    }
    let hint = if is_named(surplus[0]) {
        "that is one grammar too many; `gramtool compare` takes two".to_owned()
    } else if long_flag(line.command, "input").is_some() {
        format!("write `--input {}`", quoted(&joined(surplus)))
    } else if long_flag(line.command, "why").is_some() {
        format!(
            "to ask about one set, write `--why \"FIRST({})\"`",
            joined(surplus)
        )
    } else {
        format!(
            "to parse an input, write `gramtool parse {} {}`",
            quoted(&grammar.to_string_lossy()),
            quoted(&joined(surplus))
        )
    };
    Some(too_many.hint(hint))
}

/// `S - S b` is what is left of `S -> a S b`. Only the capital tells it from `x - 1`.
fn is_cut_rule(words: &[&OsStr]) -> bool {
    let start = joined(&words[..words.len().min(2)]);
    start.starts_with(char::is_uppercase) && start.ends_with('-') && is_cut_at_arrow(&start)
}

fn is_assignment(word: &OsStr) -> bool {
    let sides = word.to_str().and_then(|word| word.split_once('='));
    sides.is_some_and(|(name, value)| name.starts_with(char::is_alphabetic) && !value.is_empty())
}

/// Whether `word` is a whole GRAMMAR, and not just the start of one.
fn is_named(word: &OsStr) -> bool {
    is_surely_grammar(word) || word.len() > 1 && matches!(Origin::of(word), Some(Origin::File))
}

/// `--input id + id`: the operands that follow a flag whose value is an input.
fn split_flag_value(line: &Line<'_>) -> Option<Diagnostic> {
    let start = line.words.iter().position(|word| {
        matches!(word.role, Role::Value(flag) if matches!(flag.get_long(), Some("input" | "expr")))
    })?;
    let following = line.words[start + 1..]
        .iter()
        .take_while(|word| matches!(word.role, Role::Operand));
    let words: Vec<&OsStr> = std::iter::once(&line.words[start])
        .chain(following)
        .map(|word| word.text)
        .collect();
    (words.len() > 1).then(|| split_input(&words))
}
