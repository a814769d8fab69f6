//! W3C's character classes, and how they differ from an option in the same brackets.

use super::expression::{Set, code_range};
use super::layout::{Names, first_line};
use crate::base::text::negate;

/// What stands between the bracket that `text` starts with and its closer on the same line.
pub(super) fn inside(text: &str, has_escapes: bool) -> Option<&str> {
    let mut chars = text.char_indices().skip(1);
    while let Some((at, c)) = chars.next() {
        match c {
            '\\' if has_escapes => drop(chars.next()),
            ']' => return Some(&text[1..at]),
            '\n' => break,
            _ => {}
        }
    }
    None
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Brackets {
    Option,
    Class,
    /// One word without a rule, as in `[eE]` or `[label]`.
    Word,
}

/// `text` starts with the bracket, and `inside` is what a class there would hold.
pub(super) fn judge(text: &str, inside: &str, names: &Names) -> Brackets {
    if inside.starts_with('^')
        || inside.contains("#x") && !inside.trim().contains(" #x")
        || inside.starts_with("#x")
    {
        return Brackets::Class;
    }
    let content = inside.trim();
    if content.is_empty() || names.contains(content) || opens_with_string(&text[1..], inside) {
        return Brackets::Option;
    }
    // Nobody lists a bar in a class as `[+|-]` does.
    if content.contains('|') && content.split('|').all(|side| side.chars().count() == 1) {
        return Brackets::Option;
    }
    let unquoted: Vec<&str> = content.split(['"', '\'']).step_by(2).collect();
    let words = unquoted
        .iter()
        .flat_map(|part| part.split(|c: char| !c.is_alphanumeric() && !"-_".contains(c)));
    if words
        .clone()
        .any(|word| word.len() > 1 && names.contains(word))
    {
        return Brackets::Option;
    }
    if unquoted
        .iter()
        .any(|part| has_range(part) || part.contains('\\'))
    {
        return Brackets::Class;
    }
    let is_word = content
        .chars()
        .all(|c| c.is_alphabetic() || "-_".contains(c));
    let has_letters = content.contains(char::is_alphabetic);
    match (has_letters, inside.contains([' ', '(', '[', '|'])) {
        (true, true) => Brackets::Option,
        (true, false) if is_word => Brackets::Word,
        (false, true) if content.contains(['"', '\'']) && inside.contains(' ') => Brackets::Option,
        _ => Brackets::Class,
    }
}

/// `["+" x]` and `["]"]` do, but `["']` does not.
fn opens_with_string(text: &str, inside: &str) -> bool {
    let rest = text.trim_start_matches([' ', '(']);
    let Some(quote) = rest.chars().next().filter(|c| "\"'".contains(*c)) else {
        return false;
    };
    inside.matches(quote).count() > 1 || first_line(&rest[1..]).starts_with(&format!("]{quote}"))
}

/// Whether it has a range such as `a-z`, and no word such as `arg-list`.
fn has_range(text: &str) -> bool {
    let chars: Vec<char> = text.chars().collect();
    let sorts = [char::is_numeric, char::is_lowercase, char::is_uppercase];
    let is_range = |three: &[char]| {
        three[1] == '-'
            && three[0] < three[2]
            && sorts.iter().any(|is| is(three[0]) && is(three[2]))
    };
    let has_word = chars
        .windows(4)
        .any(|four| four.iter().all(|c| c.is_lowercase()));
    chars.windows(3).any(is_range) && !has_word
}

/// The characters of `'a'-'z'` or `"a"-"z", "_"`, as npm and JavaCC fill a class.
pub(super) fn quoted_ranges(inside: &str) -> Option<Set> {
    fn take_quoted(text: &mut &str) -> Option<u32> {
        let mut chars = text.trim_start().chars();
        let quote = chars.next().filter(|c| "\"'".contains(*c))?;
        let member = chars.next()?;
        *text = chars.as_str().strip_prefix(quote)?.trim_start();
        Some(member.into())
    }
    let mut rest = inside;
    let mut set = Set::empty();
    let mut has_range = false;
    while !rest.is_empty() {
        let first = take_quoted(&mut rest)?;
        let mut last = first;
        if let Some(after) = rest.strip_prefix('-') {
            rest = after;
            last = take_quoted(&mut rest).filter(|&last| last > first)?;
            has_range = true;
        }
        set.union(&code_range(first, last));
        rest = rest.strip_prefix(',').unwrap_or(rest);
    }
    has_range.then_some(set)
}

/// Takes a code such as `#x20` off the start of `text`.
pub(super) fn take_code(text: &mut &str) -> Option<u32> {
    let digits = text.strip_prefix("#x")?;
    let length = digits.bytes().take_while(u8::is_ascii_hexdigit).count();
    let code = u32::from_str_radix(&digits[..length], 16).ok()?;
    *text = &digits[length..];
    Some(code)
}

fn take_member(text: &mut &str, has_escapes: bool) -> Option<u32> {
    if let Some(code) = take_code(text) {
        return Some(code);
    }
    let length = match text.as_bytes() {
        [b'\\', b'u', ..] if has_escapes => 6,
        [b'\\', b'x', ..] if has_escapes => 4,
        [b'\\', b'n' | b'r' | b't' | b'f' | b'v' | b'0', ..] if has_escapes => 2,
        // `\d` and `\p{L}` belong to regexes.
        [b'\\', next, ..] if has_escapes => Some(2).filter(|_| !next.is_ascii_alphanumeric())?,
        _ => text.chars().next()?.len_utf8(),
    };
    let (member, rest) = text.split_at_checked(length)?;
    *text = rest;
    crate::notation::scanner::unescape(member)
        .chars()
        .next()
        .map(u32::from)
}

/// The characters of a class, given without its brackets.
pub(super) fn characters(inside: &str, has_escapes: bool) -> Option<Set> {
    // The spaces of `[ a-z ]` are padding, not members.
    let unpadded = inside
        .strip_prefix(' ')
        .and_then(|rest| rest.strip_suffix(' '));
    let inside = unpadded.unwrap_or(inside);
    let mut rest = inside.strip_prefix('^').unwrap_or(inside);
    let mut set = Set::empty();
    while !rest.is_empty() {
        let first = take_member(&mut rest, has_escapes)?;
        let mut last = first;
        if rest.len() > 1 && rest.starts_with('-') {
            rest = &rest[1..];
            last = take_member(&mut rest, has_escapes).filter(|&last| last >= first)?;
        }
        set.union(&code_range(first, last));
    }
    if inside.starts_with('^') {
        negate(&mut set);
    }
    Some(set)
}
