//! Facts about a token's regex, and the pieces of writing one that the targets share.

use super::names::is_visible;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Literal};

pub(super) fn text(literal: &Literal) -> String {
    String::from_utf8_lossy(&literal.0).into_owned()
}

pub(super) fn characters(class: &Class) -> ClassUnicode {
    match class {
        Class::Unicode(class) => class.clone(),
        Class::Bytes(class) => class.to_unicode_class().unwrap_or_else(ClassUnicode::empty),
    }
}

/// Whether the class is shorter written as "all but", and the ranges to write.
pub(super) fn ranges(class: &Class) -> (bool, Vec<(char, char)>) {
    let mut class = characters(class);
    let is_negated = contains(&class, char::MAX);
    if is_negated {
        class.negate();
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

pub(super) fn contains(class: &ClassUnicode, c: char) -> bool {
    class
        .iter()
        .any(|range| (range.start()..=range.end()).contains(&c))
}

pub(super) fn overlap(a: &ClassUnicode, b: &ClassUnicode) -> bool {
    let mut shared = a.clone();
    shared.intersect(b);
    !shared.ranges().is_empty()
}

pub(super) fn is_nullable(hir: &Hir) -> bool {
    hir.properties().minimum_len() == Some(0)
}

pub(super) fn is_lazy(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Repetition(repetition) if !repetition.greedy)
        || hir.kind().subs().iter().any(is_lazy)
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

/// `?`, `*`, `+` or a count in braces.
pub(super) fn quantifier(min: u32, max: Option<u32>) -> String {
    match (min, max) {
        (0, Some(1)) => "?".to_owned(),
        (0, None) => "*".to_owned(),
        (1, None) => "+".to_owned(),
        (_, None) => format!("{{{min},}}"),
        (_, Some(max)) if max == min => format!("{{{min}}}"),
        (_, Some(max)) => format!("{{{min},{max}}}"),
    }
}
