//! The characters that `"a" ... "z"` and `[a-z]` stand for.

use regex_syntax::hir::{Class, HirKind};

/// Each character becomes an alternative, so a larger set keeps only its ASCII part.
const LARGEST: u32 = 256;

pub(super) struct Characters {
    pub members: Vec<char>,
    pub is_cut_to_ascii: bool,
}

pub(super) fn of_ranges(ranges: &[(char, char)]) -> Characters {
    let size: u32 = ranges
        .iter()
        .map(|&(first, last)| (last as u32).saturating_sub(first as u32) + 1)
        .sum();
    let is_cut_to_ascii = size > LARGEST;
    let kept = |&(first, last): &(char, char)| {
        if is_cut_to_ascii {
            first.max(' ')..=last.min('~')
        } else {
            first..=last
        }
    };
    Characters {
        members: ranges.iter().flat_map(kept).collect(),
        is_cut_to_ascii,
    }
}

/// The characters of a W3C class such as `[^a-z#x20]`.
pub(super) fn of_class(class: &str) -> Option<Characters> {
    let inner = &class[1..class.len() - 1];
    // The spaces of `[ a-z ]` are padding, not members.
    let unpadded = inner
        .strip_prefix(' ')
        .and_then(|rest| rest.strip_suffix(' '));
    let mut pieces = unpadded.unwrap_or(inner).split("#x");
    let mut pattern = pieces.next()?.replace('[', "\\[");
    for piece in pieces {
        let digits = piece.bytes().take_while(u8::is_ascii_hexdigit).count();
        pattern += &format!(
            "\\x{{{}}}{}",
            &piece[..digits],
            piece[digits..].replace('[', "\\[")
        );
    }
    match regex_syntax::parse(&format!("[{pattern}]"))
        .ok()?
        .into_kind()
    {
        HirKind::Class(Class::Unicode(class)) => Some(of_ranges(
            &class
                .iter()
                .map(|range| (range.start(), range.end()))
                .collect::<Vec<_>>(),
        )),
        HirKind::Literal(literal) => Some(Characters {
            members: str::from_utf8(&literal.0).ok()?.chars().collect(),
            is_cut_to_ascii: false,
        }),
        _ => None,
    }
}
