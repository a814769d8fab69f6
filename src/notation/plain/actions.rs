//! Semantic actions: `{ E.val = T.val }`, `{ $$ = $1; }` and `{print('+')}`, anywhere in a rule,
//! and action symbols such as `#push`.

use super::scan::{self, is_word_character, quoted_length};
use super::text::Text;
use rustc_hash::FxHashSet;
use std::ops::Range;

pub(super) fn find(text: &Text) -> Vec<Range<usize>> {
    let clean = &text.clean;
    let mut actions: Vec<Range<usize>> = Vec::new();
    let mut read_to = 0;
    for (start, _) in clean.match_indices('{') {
        if start < read_to
            || clean[..start].ends_with(['"', '\'']) && clean[start + 1..].starts_with(['"', '\''])
        {
            continue;
        }
        if holds_code(&clean[start + 1..]) {
            let Some(length) = braces_length(&clean[start..]) else {
                break;
            };
            read_to = start + length;
            actions.push(start..read_to);
        }
    }
    actions
}

/// Whether code stands at the start of some braces, or after a few words such as `if … then`.
fn holds_code(inside: &str) -> bool {
    const WORDS: usize = 6;
    let mut rest = inside.trim_start();
    for _ in 0..WORDS {
        if is_code(rest) {
            return true;
        }
        let word = rest
            .find(|c: char| !is_word_character(c) && !".(".contains(c))
            .unwrap_or(0);
        if word == 0 || !rest[word..].starts_with(' ') {
            return false;
        }
        rest = rest[word..].trim_start_matches(' ');
    }
    false
}

/// Words such as `#push` or `@jump`, in a file that has many. A few are terminals, as `#include`
/// is.
pub(super) fn symbols(text: &Text) -> Vec<Range<usize>> {
    const MANY: usize = 4;
    const DIRECTIVES: [&str; 7] = [
        "include", "define", "if", "ifdef", "ifndef", "else", "endif",
    ];
    let clean = &text.clean;
    let symbol = |start: usize| {
        let rest = &clean[start + 1..];
        let word = &rest[..rest
            .find(|c: char| !is_word_character(c))
            .unwrap_or(rest.len())];
        let is_apart = clean[..start].ends_with([' ', '\t']);
        let is_name = word.len() > 1 && word.contains(char::is_lowercase) && !word.starts_with('x');
        (is_apart && is_name).then_some(start..start + 1 + word.len())
    };
    if !clean.contains(['#', '@']) {
        return Vec::new();
    }
    let mut found: Vec<Range<usize>> = Vec::new();
    let mut at = 0;
    while at < clean.len() {
        if clean[at..].starts_with(['#', '@']) {
            found.extend(symbol(at));
        }
        at += scan::step(clean, at);
    }
    let words = found.iter().map(|range| &clean[range.start + 1..range.end]);
    let distinct: FxHashSet<&str> = words.filter(|word| !DIRECTIVES.contains(word)).collect();
    if distinct.len() < MANY {
        Vec::new()
    } else {
        found
    }
}

/// Whether a text starts as semantic rules do: it sets an attribute, prints, or calls a function
/// on an attribute.
pub(super) fn is_code(text: &str) -> bool {
    if let Some(rest) = text.strip_prefix("$$") {
        return assigns(rest);
    }
    if let Some(rest) = after_attribute(text) {
        return assigns(rest);
    }
    let Some((function, rest)) = split_name(text) else {
        return false;
    };
    let Some(arguments) = rest.strip_prefix('(') else {
        return false;
    };
    let prints_string = matches!(function, "print" | "printf" | "emit" | "gen")
        && quoted_length(arguments).is_some();
    prints_string || after_attribute(arguments.trim_start()).is_some()
}

fn assigns(text: &str) -> bool {
    let text = text.trim_start();
    ["=", ":=", "←", "<-"]
        .iter()
        .any(|sign| text.starts_with(sign))
}

fn split_name(text: &str) -> Option<(&str, &str)> {
    let length = text.find(|c: char| !is_word_character(c) && !"'-".contains(c))?;
    text.starts_with(char::is_alphabetic)
        .then(|| text.split_at(length))
}

/// What follows the `E.val` that `text` starts with.
fn after_attribute(text: &str) -> Option<&str> {
    let (symbol, rest) = split_name(text)?;
    let (attribute, rest) = split_name(rest.strip_prefix('.')?)?;
    // `id.id` is a field of the language itself.
    (symbol != attribute).then_some(rest)
}

/// The length of the braces that `text` opens, with all between them.
fn braces_length(text: &str) -> Option<usize> {
    let mut depth = 0usize;
    let mut at = 0;
    loop {
        let c = text[at..].chars().next()?;
        at += scan::step(text, at);
        match c {
            '{' => depth += 1,
            '}' if depth == 1 => return Some(at),
            '}' => depth -= 1,
            _ => {}
        }
    }
}
