//! A regex that a reader has put together, written as a person would write it.

use super::token_regex::parse_regex;
use crate::base::limits::with_stack;
use crate::base::text::negate;
use crate::grammar::TokenRule;
use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind, Repetition};

pub(super) fn tidy_rule(rule: &mut TokenRule) {
    for regex in std::iter::once(&mut rule.regex).chain(&mut rule.followed_by) {
        if let Some(tidy) = tidy(regex) {
            *regex = tidy;
        }
    }
}

/// Nothing, unless the new text is read exactly as the old.
fn tidy(regex: &str) -> Option<String> {
    let meaning = parse_regex(regex).ok()?;
    let text = write(&meaning, Binding::Choice);
    // As a whole rule, `\z` has a meaning of its own.
    let is_same = text != r"\z" && parse_regex(&text).ok()? == meaning;
    is_same.then_some(text)
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Choice,
    Sequence,
    Atom,
}

/// In a group, unless it binds as tightly as `needed`.
fn write(regex: &Hir, needed: Binding) -> String {
    let all = |parts: &[Hir]| -> Vec<String> {
        let part = |part| with_stack(|| write(part, Binding::Sequence));
        parts.iter().map(part).collect()
    };
    let (text, binding) = match regex.kind() {
        HirKind::Literal(literal) => {
            let text = String::from_utf8_lossy(&literal.0);
            let binding = match text.chars().count() {
                1 => Binding::Atom,
                _ => Binding::Sequence,
            };
            let escaped = text.chars().map(|c| character(c, r"\.+*?()|[]{}^$"));
            (escaped.collect(), binding)
        }
        HirKind::Class(Class::Unicode(members)) => (class(members), Binding::Atom),
        HirKind::Repetition(repetition) => {
            let body = with_stack(|| write(&repetition.sub, Binding::Atom));
            (body + &quantifier(repetition), Binding::Sequence)
        }
        HirKind::Concat(parts) => (all(parts).concat(), Binding::Sequence),
        HirKind::Alternation(choices) => (all(choices).join("|"), Binding::Choice),
        _ => (regex.to_string(), Binding::Atom),
    };
    match binding < needed {
        true => format!("(?:{text})"),
        false => text,
    }
}

fn quantifier(repetition: &Repetition) -> String {
    let count = regex_quantifier(repetition.min, repetition.max);
    count + if repetition.greedy { "" } else { "?" }
}

/// `?`, `*`, `+` or a count in braces.
pub(crate) fn regex_quantifier(min: u32, max: Option<u32>) -> String {
    match (min, max) {
        (0, Some(1)) => "?".to_owned(),
        (0, None) => "*".to_owned(),
        (1, None) => "+".to_owned(),
        (_, None) => format!("{{{min},}}"),
        (_, Some(max)) if max == min => format!("{{{min}}}"),
        (_, Some(max)) => format!("{{{min},{max}}}"),
    }
}

fn class(members: &ClassUnicode) -> String {
    let mut listed = members.clone();
    let is_negated = (members.ranges().last()).is_some_and(|last| last.end() == char::MAX);
    if is_negated {
        negate(&mut listed);
    }
    let member = |c: char| character(c, r"\[]^-");
    let mut inside = String::new();
    for range in listed.iter() {
        inside += &member(range.start());
        match range.len() {
            1 => {}
            2 => inside += &member(range.end()),
            _ => inside += &format!("-{}", member(range.end())),
        }
    }
    match (is_negated, inside.as_str()) {
        (true, "") => "(?s:.)".to_owned(),
        (true, r"\n") => ".".to_owned(),
        (true, _) => format!("[^{inside}]"),
        (false, _) => format!("[{inside}]"),
    }
}

fn character(c: char, special: &str) -> String {
    match c {
        '\n' | '\r' | '\t' => c.escape_default().to_string(),
        _ if special.contains(c) => format!("\\{c}"),
        _ if c == ' ' || c.is_ascii_graphic() || c.is_alphanumeric() => c.to_string(),
        _ => format!("\\x{{{:X}}}", c as u32),
    }
}

#[cfg(test)]
mod tests {
    use super::tidy;

    #[test]
    fn groups_and_escapes_stay_only_where_they_are_needed() {
        for (noisy, plain) in [
            ("(?:else)", "else"),
            (r"[\(](?:\&\&)", r"\(&&"),
            ("(?:[\0-\\)\\+-\\.0-\u{10ffff}]*)", "[^*/]*"),
            (r"(?:(?:ab)+)(?:(?:x)|(?:yz))", "(?:ab)+(?:x|yz)"),
            (r"(?:(?:a+)?)[\x00-\x{10FFFF}]*?", "(?:a+)?(?s:.)*?"),
            (r"(?m:^)[\x01\-\n]{2,}", r"(?m:^)[\x{1}\n\-]{2,}"),
        ] {
            assert_eq!(tidy(noisy).as_deref(), Some(plain));
        }
        assert_eq!(tidy(r"(?:\z)"), None);
    }
}
