//! The few phrases by which standards describe one character. All other prose stays a gap.

use super::alphabet::class;
use super::expression::{Set, code_range, set_of};
use crate::base::text::negate;
use crate::notation::lookalike::without_lookalikes;

/// The words of "any member of the source character set" and its like.
const ANY_CHARACTER: [&str; 16] = [
    "any",
    "all",
    "an",
    "arbitrary",
    "member",
    "of",
    "the",
    "source",
    "translation",
    "character",
    "characters",
    "set",
    "unicode",
    "code",
    "point",
    "single",
];

/// The characters that `prose` describes, if each of its words is understood.
pub(super) fn characters(prose: &str) -> Option<Set> {
    let prose = without_lookalikes(prose).to_lowercase();
    if let Some(digits) = prose.strip_prefix("the unicode code point u+") {
        let code = u32::from_str_radix(digits, 16).ok()?;
        return Some(code_range(code, code));
    }
    if let Some(category) = prose.strip_prefix("a unicode code point ") {
        return match category.split_once(" as ")?.1 {
            "\"letter\"" => class(r"\p{L}"),
            "\"number, decimal digit\"" => class(r"\p{Nd}"),
            _ => None,
        };
    }
    match &*prose.replace(['_', '-'], " ") {
        "all visible characters" => return class("[ -~]"),
        "white space characters" => return class(r"[ \t\r\n]"),
        _ => {}
    }
    let (whole, excluded) = prose.split_once(" except ").unwrap_or((&prose, ""));
    let is_any = whole.starts_with('a')
        && (whole.contains("character") || whole.contains("code point"))
        && whole.split(' ').all(|word| ANY_CHARACTER.contains(&word));
    if !is_any {
        return None;
    }
    let mut set = Set::empty();
    for word in excluded.split_whitespace() {
        set.union(&set_of(named(word)?));
    }
    negate(&mut set);
    Some(set)
}

/// The character that a word after "except" names, which for a filler is none.
fn named(word: &str) -> Option<Option<char>> {
    let word = word
        .strip_suffix(',')
        .filter(|rest| !rest.is_empty())
        .unwrap_or(word);
    let unquoted = word
        .strip_prefix(['"', '\''])
        .and_then(|rest| rest.strip_suffix(['"', '\'']));
    match word {
        "the" | "a" | "and" | "or" | "character" => Some(None),
        "newline" | "new-line" => Some(Some('\n')),
        "backslash" => Some(Some('\\')),
        "double-quote" => Some(Some('"')),
        "single-quote" => Some(Some('\'')),
        _ => {
            let sign: char = unquoted.unwrap_or(word).parse().ok()?;
            sign.is_ascii_punctuation().then_some(Some(sign))
        }
    }
}
