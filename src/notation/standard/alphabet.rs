//! Splits overlapping sets of characters into classes that no set tells apart.

use super::expression::{Set, code_range, members};
use crate::base::text::{contains, negate};
use indexmap::{IndexMap, IndexSet};
use regex_syntax::hir::{Class, Hir, HirKind};
use std::collections::BTreeSet;
use std::sync::LazyLock;

/// Sets of hundreds of ranges, which a regex had better name.
static CATEGORIES: LazyLock<Vec<(&str, Set)>> = LazyLock::new(|| {
    let named = [r"\p{L}", r"\p{Nd}"].into_iter();
    named
        .filter_map(|name| Some((name, class(name)?)))
        .collect()
});

pub(super) fn class(regex: &str) -> Option<Set> {
    match regex_syntax::parse(regex).ok()?.into_kind() {
        HirKind::Class(Class::Unicode(set)) => Some(set),
        _ => None,
    }
}

/// Disjoint classes, in the order of their first characters. Each set is a union of some.
pub(super) fn classes(sets: impl IntoIterator<Item = Set>) -> Vec<Set> {
    let bounds = |set: Set| {
        set.iter()
            .map(|range| u32::from(range.start())..u32::from(range.end()) + 1)
            .collect()
    };
    let sets: IndexSet<Vec<std::ops::Range<u32>>> = sets.into_iter().map(bounds).collect();
    let cuts: BTreeSet<u32> = sets
        .iter()
        .flatten()
        .flat_map(|range| [range.start, range.end])
        .collect();
    let cuts = Vec::from_iter(cuts);
    let mut owners = vec![Vec::new(); cuts.len()];
    for (index, set) in sets.iter().enumerate() {
        for range in set {
            let piece = |code: u32| cuts.partition_point(|&cut| cut < code);
            for owners in &mut owners[piece(range.start)..piece(range.end)] {
                owners.push(index);
            }
        }
    }
    let mut classes: IndexMap<Vec<usize>, Set> = IndexMap::new();
    for (pair, owners) in cuts.windows(2).zip(owners) {
        let piece = code_range(pair[0], pair[1] - 1);
        if !owners.is_empty() && !piece.ranges().is_empty() {
            classes
                .entry(owners)
                .or_insert_with(Set::empty)
                .union(&piece);
        }
    }
    classes.into_values().collect()
}

pub(super) fn first(class: &Set) -> char {
    members(class).next().unwrap_or_default()
}

pub(super) fn regex(set: &Set) -> String {
    let shown = |c: char| match c {
        '!'..='~' if c != '/' => regex_syntax::escape(&c.to_string()),
        _ => format!("\\x{{{:X}}}", u32::from(c)),
    };
    match set.ranges() {
        [] => Hir::class(Class::Unicode(Set::empty())).to_string(),
        [only] if only.start() == only.end() => shown(only.start()),
        _ => {
            let mut rest = set.clone();
            let mut named = String::new();
            for (name, category) in CATEGORIES.iter() {
                let mut missing = category.clone();
                missing.difference(set);
                // A negated class holds them too, but is shorter as it is.
                if missing.ranges().is_empty() && set.ranges().len() > category.ranges().len() / 2 {
                    rest.difference(category);
                    named += name;
                }
            }
            format!("[{named}{}]", ranges(&rest, shown).concat())
        }
    }
}

fn ranges(set: &Set, shown: impl Fn(char) -> String) -> Vec<String> {
    let spelt = set.iter().map(|range| match range.len() {
        1 => shown(range.start()),
        2 => shown(range.start()) + &shown(range.end()),
        _ => format!("{}-{}", shown(range.start()), shown(range.end())),
    });
    spelt.collect()
}

/// A lone character is its own name, and more are named as a class of W3C's: `[g-z]`, `[^"]`.
pub(super) fn name(set: &Set) -> String {
    const RANGES_SHOWN: usize = 5;
    let only = first(set);
    if members(set).nth(1).is_none() && (only.is_ascii() || only.is_alphanumeric()) && only != 'ε'
    {
        return only.to_string();
    }
    let shown = |c: char| match c {
        '!'..='~' if !"^-]".contains(c) => c.to_string(),
        _ => format!("#x{:X}", u32::from(c)),
    };
    let mut others = set.clone();
    negate(&mut others);
    let is_most = contains(set, '\0') && contains(set, char::MAX);
    if is_most && (1..=RANGES_SHOWN).contains(&others.ranges().len()) {
        return format!("[^{}]", ranges(&others, shown).concat());
    }
    let mut parts = ranges(set, shown);
    if parts.len() > RANGES_SHOWN {
        parts.truncate(RANGES_SHOWN - 1);
        parts.push("…".to_owned());
    }
    format!("[{}]", parts.concat())
}
