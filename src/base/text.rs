//! Small jobs on text that are no English.

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};
use std::fmt::Display;

/// `ClassUnicode::negate` is wrong where one range ends just before the surrogates and the next
/// begins just after them.
pub(crate) fn negate(class: &mut ClassUnicode) {
    let mut others = ClassUnicode::new([ClassUnicodeRange::new('\0', char::MAX)]);
    others.difference(class);
    *class = others;
}

pub(crate) fn contains(class: &ClassUnicode, c: char) -> bool {
    let at = class.ranges().partition_point(|range| range.end() < c);
    class
        .ranges()
        .get(at)
        .is_some_and(|range| range.start() <= c)
}

pub(crate) fn join(items: impl IntoIterator<Item = impl Display>, separator: &str) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    items.join(separator)
}

/// The candidate that `word` most likely misspells.
pub(crate) fn closest<'a>(
    word: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let word = word.to_lowercase();
    let allowed = (word.chars().count() / 3).min(3);
    candidates
        .into_iter()
        .filter(|candidate| candidate.len().abs_diff(word.len()) <= 4 && candidate.len() < 100)
        .map(|candidate| {
            (
                strsim::osa_distance(&word, &candidate.to_lowercase()),
                candidate,
            )
        })
        .filter(|&(distance, _)| distance <= allowed)
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, candidate)| candidate)
}

/// The name by which flags and JSON know a value.
pub(crate) fn value_name(value: impl Into<&'static str>) -> String {
    value.into().to_owned()
}

/// The value that has this name, in any case.
#[cfg(feature = "cli")]
pub(crate) fn named_value<T: strum::VariantArray + Copy + Into<&'static str>>(
    name: &str,
) -> Option<T> {
    T::VARIANTS
        .iter()
        .copied()
        .find(|&value| value.into().eq_ignore_ascii_case(name))
}
