//! lark's strings, ranges and regexes, each as a regex of ours.

use super::python_regex::translate;
use crate::base::diagnostic::Span;
use crate::notation::problem::RegexFeature;
use crate::notation::scanner::unescape;
use regex_syntax::escape;

#[derive(Default)]
pub(super) struct Literal {
    /// Whatever stands beside it, it keeps its meaning.
    pub regex: String,
    /// The text of a string.
    pub text: Option<String>,
    /// What was left out of a regex.
    pub lacking: Option<RegexFeature>,
    pub span: Span,
}

impl Literal {
    pub(super) fn of_string(written: &str, folds_case: bool) -> Literal {
        let text = text_of(written);
        Literal {
            regex: match folds_case {
                true => format!("(?i:{})", escape(&text)),
                false => escape(&text),
            },
            text: Some(text),
            ..Literal::default()
        }
    }

    pub(super) fn of_range(first: &str, last: &str) -> Option<Literal> {
        let first: char = text_of(first).parse().ok()?;
        let last: char = text_of(last).parse().ok().filter(|&last| first <= last)?;
        let [first, last] = [first, last].map(|end| escape(&end.to_string()));
        Some(Literal {
            regex: format!("[{first}-{last}]"),
            ..Literal::default()
        })
    }

    pub(super) fn of_regex(pattern: &str, flags: &str) -> Literal {
        let translation = translate(pattern, flags);
        Literal {
            regex: translation.regex,
            lacking: translation.lacking,
            ..Literal::default()
        }
    }
}

/// As in Python, a backslash that starts no escape stays.
fn text_of(written: &str) -> String {
    let mut doubled = String::new();
    let mut chars = written.chars();
    while let Some(c) = chars.next() {
        doubled.push(c);
        if let Some(escaped) = (c == '\\').then(|| chars.next()).flatten() {
            doubled.extend((!"\\\"fnrtuUx".contains(escaped)).then_some('\\'));
            doubled.push(escaped);
        }
    }
    unescape(&doubled)
}
