//! Facts about a token's regex, and the pieces of writing one that the targets share.

use super::names::is_visible;
use crate::base::text::{contains, negate};
use crate::lex::characters;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Literal};
use std::sync::LazyLock;

pub(super) fn text(literal: &Literal) -> String {
    String::from_utf8_lossy(&literal.0).into_owned()
}

/// A Unicode property, as ANTLR and the regex crate write it and as pest does.
#[derive(Clone, Copy)]
pub(super) struct Property {
    pub name: &'static str,
    pub pest_name: &'static str,
}

/// The large property that a class holds whole, and the characters that it has besides.
pub(super) fn named_part(class: &Class) -> Option<(Property, Class)> {
    static PROPERTIES: LazyLock<[(Property, ClassUnicode); 2]> = LazyLock::new(|| {
        [("Alphabetic", "ALPHABETIC"), ("White_Space", "WHITE_SPACE")].map(|(name, pest_name)| {
            let members = regex_syntax::parse(&format!(r"\p{{{name}}}"));
            let members = members.map_or_else(|_| ClassUnicode::empty(), |hir| first(&hir));
            (Property { name, pest_name }, members)
        })
    });
    let mut rest = characters(class);
    let is_held = |members: &ClassUnicode| {
        let mut missing = members.clone();
        missing.difference(&rest);
        missing.ranges().is_empty() && !contains(&rest, char::MAX)
    };
    let (property, members) = PROPERTIES.iter().find(|(_, members)| is_held(members))?;
    rest.difference(members);
    Some((*property, Class::Unicode(rest)))
}

/// Whether the class is shorter written as "all but", and the ranges to write.
pub(super) fn ranges(class: &Class) -> (bool, Vec<(char, char)>) {
    let mut class = characters(class);
    let is_negated = contains(&class, char::MAX);
    if is_negated {
        negate(&mut class);
    }
    (
        is_negated,
        class
            .iter()
            .map(|range| (range.start(), range.end()))
            .collect(),
    )
}

/// The inside of a `[...]`. `escape` writes the characters that are not visible.
pub(super) fn bracketed(
    ranges: &[(char, char)],
    special: &str,
    escape: fn(char) -> String,
) -> String {
    let member = |c: char| match c {
        _ if special.contains(c) => format!("\\{c}"),
        _ if c.is_ascii() && is_visible(c) => c.to_string(),
        _ => escape(c),
    };
    let range = |&(low, high): &(char, char)| {
        if low == high {
            member(low)
        } else {
            format!("{}-{}", member(low), member(high))
        }
    };
    ranges.iter().map(range).collect()
}

pub(super) fn overlap(a: &ClassUnicode, b: &ClassUnicode) -> bool {
    let mut shared = a.clone();
    shared.intersect(b);
    !shared.ranges().is_empty()
}

pub(super) fn is_nullable(hir: &Hir) -> bool {
    hir.properties().minimum_len() == Some(0)
}

/// Whether each match is one character.
pub(super) fn is_one_character(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Class(_))
}

/// The characters that a match can begin with.
pub(super) fn first(hir: &Hir) -> ClassUnicode {
    match hir.kind() {
        HirKind::Literal(literal) => ClassUnicode::new(
            text(literal)
                .chars()
                .next()
                .map(|c| ClassUnicodeRange::new(c, c)),
        ),
        HirKind::Class(class) => characters(class),
        kind => {
            let mut all = ClassUnicode::empty();
            for sub in kind.subs() {
                all.union(&first(sub));
                if matches!(kind, HirKind::Concat(_)) && !is_nullable(sub) {
                    break;
                }
            }
            all
        }
    }
}
