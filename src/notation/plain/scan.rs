//! The smallest pieces of text, which look the same in every dialect: names and quoted literals.

use std::borrow::Cow;

pub(super) fn is_word_character(c: char) -> bool {
    // Vowel signs and accents that combine with a letter are part of its word.
    c.is_alphanumeric() || c == '_' || matches!(c, '\u{300}'..='\u{36f}' | '\u{900}'..='\u{e4e}')
}

/// The length of the quoted literal that `text` starts with.
pub(super) fn quoted_length(text: &str) -> Option<usize> {
    let mark = text
        .chars()
        .next()
        .filter(|c| matches!(c, '\'' | '"' | '`'))?;
    let bytes = text.as_bytes();
    let is_mark = |at: usize| bytes.get(at) == Some(&(mark as u8));
    let ends_here = |at: usize| {
        bytes
            .get(at)
            .is_none_or(|byte| byte.is_ascii_whitespace() || b"|)]};,".contains(byte))
    };
    // Wirth doubles a quote inside quotes; others write it plainly, or write a lone backslash.
    if is_mark(1) && is_mark(2) {
        return Some(if is_mark(3) { 4 } else { 3 });
    }
    if bytes.get(1) == Some(&b'\\') && is_mark(2) && !is_mark(3) && ends_here(3) {
        return Some(3);
    }
    let mut at = 1;
    while !is_mark(at) {
        at += match bytes.get(at) {
            None | Some(b'\n') => return None,
            Some(b'\\') if bytes.get(at + 1) != Some(&b'\n') => 2,
            _ => 1,
        };
    }
    // In `" S "` the quotes are terminals around a symbol.
    let inner = &text[1..at];
    let encloses_symbols = inner.starts_with(' ')
        && inner.ends_with(' ')
        && inner.contains(|c: char| c.is_alphanumeric() || c == '|');
    (!encloses_symbols).then_some(at + 1)
}

pub(super) fn unquote(literal: &str) -> Cow<'_, str> {
    match &literal[1..literal.len() - 1] {
        "\"\"" if literal.starts_with('"') => "\"".into(),
        "''" if literal.starts_with('\'') => "'".into(),
        inner => unescape(inner),
    }
}

pub(super) fn unescape(text: &str) -> Cow<'_, str> {
    if !text.contains('\\') {
        return text.into();
    }
    let mut plain = String::new();
    let mut rest = text;
    while let Some((before, after)) = rest.split_once('\\') {
        let coded = after
            .strip_prefix("u{")
            .and_then(|code| code.split_once('}'));
        let coded = coded.and_then(|(digits, rest)| {
            Some((char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, rest))
        });
        let (c, remaining) = coded.unwrap_or_else(|| match after.chars().next() {
            Some('n') => ('\n', &after[1..]),
            Some('t') => ('\t', &after[1..]),
            Some('r') => ('\r', &after[1..]),
            Some(c @ ('\\' | '\'' | '"')) => (c, &after[1..]),
            _ => ('\\', after),
        });
        plain.push_str(before);
        plain.push(c);
        rest = remaining;
    }
    (plain + rest).into()
}

/// The length of the `<name>` that `text` starts with.
pub(super) fn angle_length(text: &str) -> Option<usize> {
    let inner = text.strip_prefix('<')?;
    let end = inner
        .find(['<', '>', '|', '\n', '"'])
        .filter(|&end| inner[end..].starts_with('>'))?;
    inner[..end]
        .trim_start()
        .starts_with(|c: char| is_word_character(c) || c == '\\')
        .then_some(end + 2)
}

/// A name as a left side has it.
#[derive(Clone, Debug)]
pub(super) struct Name<'t> {
    pub text: Cow<'t, str>,
    pub has_angles: bool,
    /// How many bytes it takes up.
    pub length: usize,
}

/// The name that `text` starts with: `E'`, `stmt-list` or `<two words>`. A number is no name.
pub(super) fn name(text: &str) -> Option<Name<'_>> {
    if let Some(length) = angle_length(text) {
        let primes = text[length..]
            .bytes()
            .take_while(|&byte| byte == b'\'')
            .count();
        let mut inner = unescape(text[1..length - 1].trim());
        if primes > 0 {
            inner.to_mut().push_str(&text[length..length + primes]);
        }
        return Some(Name {
            text: inner,
            has_angles: true,
            length: length + primes,
        });
    }
    let mut length = 0;
    for (at, c) in text.char_indices() {
        // In `1.S` and `R1-S` the sign ends a label.
        let ends_label = at < 4 && text[..at].ends_with(|c: char| c.is_ascii_digit());
        let joins = matches!(c, '-' | '.')
            && !ends_label
            && text[at + 1..].starts_with(char::is_alphanumeric);
        let continues = at > 0 && (matches!(c, '\'' | '`') || joins);
        if !is_word_character(c) && !continues {
            break;
        }
        length = at + c.len_utf8();
    }
    let is_number = text[..length]
        .bytes()
        .all(|byte| byte.is_ascii_digit() || byte == b'.');
    (!is_number).then(|| Name {
        text: text[..length].into(),
        has_angles: false,
        length,
    })
}

/// The names and numbers in a text, without any angle brackets.
pub(super) fn words(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        loop {
            text = text.trim_start_matches(|c: char| !is_word_character(c) && c != '<');
            let first = text.chars().next()?;
            let length = match name(text) {
                Some(name) => name.length,
                None if first == '<' => 1,
                None => text
                    .find(|c: char| !is_word_character(c))
                    .unwrap_or(text.len()),
            };
            let (word, rest) = text.split_at(length);
            text = rest;
            if word != "<" {
                return Some(word.trim_matches(['<', '>']).trim());
            }
        }
    })
}

/// `E`, `E'`, `T1`.
pub(super) fn is_capital_name(name: &str) -> bool {
    let mut chars = name.chars();
    chars.next().is_some_and(char::is_uppercase)
        && chars.all(|c| c.is_numeric() || matches!(c, '\'' | '`' | '_'))
}

pub(super) fn is_subscript(c: char) -> bool {
    matches!(c, '₀'..='₉')
}

pub(super) fn skip_spaces(text: &str) -> &str {
    text.trim_start_matches([' ', '\t'])
}

/// Whether a line goes on with another alternative. `||` is a terminal.
pub(super) fn starts_with_bar(line: &str) -> bool {
    line.starts_with('|') && !line.starts_with("||") && line != "|="
}

pub(super) fn ends_with_bar(line: &str) -> bool {
    line.ends_with('|') && !line.ends_with("||")
}

pub(super) fn has_quoted(line: &str) -> bool {
    line.contains(['"', '\''])
        && line
            .split_whitespace()
            .any(|word| quoted_length(word.trim_start_matches(['(', '[', '{'])).is_some())
}

/// How many brackets a line of EBNF leaves open. Without quotes they are terminals, and do not
/// count.
pub(super) fn bracket_balance(line: &str) -> isize {
    if !has_quoted(line) {
        return 0;
    }
    let mut balance = 0;
    let mut rest = line;
    while let Some(c) = rest.chars().next() {
        balance += isize::from("([{".contains(c)) - isize::from(")]}".contains(c));
        let word = name(rest).map(|name| name.length);
        rest = &rest[quoted_length(rest).or(word).unwrap_or(c.len_utf8())..];
    }
    balance
}

/// The length of the quoted literal at `at`, or else of one character. A quote after a word is a
/// prime.
pub(super) fn step(text: &str, at: usize) -> usize {
    let rest = &text[at..];
    let is_prime =
        rest.starts_with('\'') && text[..at].ends_with(|c: char| is_word_character(c) || c == '\'');
    let character = rest.chars().next().map_or(1, char::len_utf8);
    quoted_length(rest)
        .filter(|_| !is_prime)
        .unwrap_or(character)
}
