//! What a shell does to text that has no quotes around it, and the errors that say so.

use crate::base::diagnostic::Diagnostic;
use crate::base::text::join;
use crate::words::code;
use std::ffi::OsStr;
use std::path::Path;

/// `text` as it must be typed to arrive as one argument. Text too long to repeat is left out.
pub(super) fn quoted(text: &str) -> String {
    const LONGEST: usize = 60;
    let is_plain = |c: char| c.is_alphanumeric() || "./-_".contains(c);
    if text.chars().count() > LONGEST || text.contains('\n') {
        "\"...\"".to_owned()
    } else if !text.is_empty() && text.chars().all(is_plain) {
        text.to_owned()
    } else if text.contains(['"', '$', '`', '!']) && !text.contains('\'') {
        format!("'{text}'")
    } else {
        format!("\"{}\"", text.replace('"', "\\\""))
    }
}

/// Whether `text` is what a shell leaves of `S->a` or `S => a`, having taken the `>` for itself.
pub(super) fn is_cut_at_arrow(text: &str) -> bool {
    let name = text.trim_end_matches(['-', '=']);
    let is_in_name = |c: char| c.is_alphanumeric() || "_'".contains(c);
    name.len() < text.len() && !name.is_empty() && name.trim_end().chars().all(is_in_name)
}

pub(super) fn cut_at_arrow(text: &str) -> Diagnostic {
    let message = format!(
        "the grammar stops at {}, because the shell took the `>` of its arrow",
        code(text)
    );
    Diagnostic::error("unquoted-arrow", message).hint(
        "put the rules in quotes, as in \"S -> a S b | ε\". The shell has also made an empty \
         file, named by the word after the `>`",
    )
}

/// The error for an input that arrived as several arguments.
pub(super) fn split_input(words: &[&OsStr]) -> Diagnostic {
    split("input", words)
}

/// The error for a GRAMMAR that arrived as several arguments.
pub(super) fn split_grammar(words: &[&OsStr]) -> Diagnostic {
    let start = joined(&words[..words.len().min(2)]);
    if is_cut_at_arrow(&start) {
        return cut_at_arrow(&start);
    }
    split("grammar", words)
}

fn split(what: &str, words: &[&OsStr]) -> Diagnostic {
    let error = Diagnostic::error(
        "split-argument",
        format!(
            "the {what} must be one argument, but it came as {}",
            words.len()
        ),
    );
    let inner = words.get(1..words.len() - 1).unwrap_or_default();
    if inner
        .iter()
        .any(|word| word.len() > 1 && Path::new(word).exists())
    {
        return error.hint(
            "put it in quotes; without them, the shell replaces a `*` with the names of files",
        );
    }
    let whole = joined(words);
    // These arrive where they were pasted from a slide, or where the shell knows only `"`.
    let bare = whole
        .strip_prefix(['“', '‘', '\''])
        .and_then(|rest| rest.strip_suffix(['”', '’', '\'']));
    match bare {
        Some(bare) => error.hint(format!("put it in plain double quotes: {}", quoted(bare))),
        None => error.hint(format!("put it in quotes: {}", quoted(&whole))),
    }
}

pub(super) fn joined(words: &[&OsStr]) -> String {
    join(words.iter().map(|word| word.display()), " ")
}
