//! The insides of literals and of sets. ANTLR's escapes are few, and may name surrogates.

use crate::notation::problem::AntlrProblem;

/// A part of a set of characters.
#[derive(Clone, Debug)]
pub(super) enum Member {
    Range {
        first: u32,
        last: u32,
    },
    /// `\p{name}`, or negated `\P{name}`.
    Property {
        name: String,
        is_negated: bool,
    },
}

impl Member {
    pub(super) fn single(code: u32) -> Member {
        Member::Range {
            first: code,
            last: code,
        }
    }
}

/// Takes one character or escape off the front of `text`, which is not empty.
fn take_code(text: &mut &str) -> Result<u32, AntlrProblem> {
    let whole = *text;
    let mut chars = whole.chars();
    let first = chars.next().unwrap_or_default();
    let escaped = if first == '\\' { chars.next() } else { None };
    *text = chars.as_str();
    let invalid = || AntlrProblem::InvalidEscape(whole.chars().take(2).collect());
    let plain = match escaped {
        None => first,
        Some('n') => '\n',
        Some('r') => '\r',
        Some('t') => '\t',
        Some('b') => '\x08',
        Some('f') => '\x0c',
        Some('u') => return take_hexadecimal(text).ok_or_else(invalid),
        Some(letter) if letter.is_ascii_alphanumeric() => return Err(invalid()),
        Some(mark) => mark,
    };
    Ok(plain.into())
}

fn take_hexadecimal(text: &mut &str) -> Option<u32> {
    let (digits, rest) = match text.strip_prefix('{') {
        Some(braced) => braced.split_once('}')?,
        None => text.split_at_checked(4)?,
    };
    *text = rest;
    let code = u32::from_str_radix(digits, 16).ok()?;
    (code <= char::MAX.into() && !digits.starts_with('+')).then_some(code)
}

/// The code points of a literal. Two surrogates that make a pair are one.
pub(super) fn literal(mut text: &str) -> Result<Vec<u32>, AntlrProblem> {
    let mut codes = Vec::new();
    while !text.is_empty() {
        let code = take_code(&mut text)?;
        match (codes.last_mut(), code) {
            (Some(high @ 0xd800..=0xdbff), 0xdc00..=0xdfff) => {
                *high = 0x10000 + ((*high - 0xd800) << 10) + (code - 0xdc00)
            }
            _ => codes.push(code),
        }
    }
    Ok(codes)
}

/// The members of `[text]`.
pub(super) fn set(mut text: &str) -> Result<Vec<Member>, AntlrProblem> {
    if text.is_empty() {
        return Err(AntlrProblem::InvalidRange);
    }
    let mut members = Vec::new();
    while !text.is_empty() {
        let is_negated = text.starts_with("\\P{");
        if (is_negated || text.starts_with("\\p{"))
            && let Some((name, rest)) = text[3..].split_once('}')
        {
            let name = name.to_owned();
            members.push(Member::Property { name, is_negated });
            text = rest;
            continue;
        }
        let first = take_code(&mut text)?;
        let mut last = first;
        if let Some(rest) = text.strip_prefix('-').filter(|rest| !rest.is_empty()) {
            text = rest;
            last = take_code(&mut text)?;
        }
        if last < first {
            return Err(AntlrProblem::InvalidRange);
        }
        members.push(Member::Range { first, last });
    }
    Ok(members)
}
