//! Small pieces of English that messages share.

use crate::grammar::Grammar;
use std::fmt::Display;

/// `1 state`, `2 states`.
pub(crate) fn count(amount: usize, noun: &str) -> String {
    format!("{amount} {noun}{}", if amount == 1 { "" } else { "s" })
}

/// `a, b and c`. A long list names its first items and counts the rest.
pub(crate) fn list(items: impl IntoIterator<Item = impl Display>, conjunction: &str) -> String {
    const NAMED: usize = 12;
    let mut items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    if items.len() > NAMED + 1 {
        let rest = items.len() - NAMED;
        items.truncate(NAMED);
        items.push(format!("{rest} more"));
    }
    match items.split_last() {
        Some((last, others)) if !others.is_empty() => {
            format!("{} {conjunction} {last}", others.join(", "))
        }
        _ => items.concat(),
    }
}

/// What ranks the operators of a grammar, as its author knows it.
pub(crate) fn ranking(grammar: &Grammar) -> &'static str {
    match grammar.is_ordered() {
        true => "the order of the alternatives",
        false => "the precedence declarations",
    }
}

/// A user's text inside a message, cut short if it is long.
pub(crate) fn code(text: &str) -> String {
    const SHOWN: usize = 40;
    match text.char_indices().nth(SHOWN) {
        Some((cut, _)) => format!("`{}…`", &text[..cut]),
        None => format!("`{text}`"),
    }
}
