//! What stands beside a rule and is no part of it: prose, production numbers and probabilities.
//!
//! A place where such a remark could start is a *tail*. It is one if its words are foreign to the
//! rest of the rules.

use super::actions;
use super::head::{self, Arrows};
use super::material::Material;
use super::scan;
use super::text::Text;
use super::vocabulary;
use crate::notation::draft::Draft;
use crate::notation::guess::Guess;
use rustc_hash::FxHashMap;
use std::ops::Range;

#[derive(Default)]
pub(super) struct Beside {
    pub remarks: Vec<Range<usize>>,
    /// Semantic rules in a column of their own, with no braces.
    pub actions: Vec<Range<usize>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Opening {
    Marker(&'static str),
    Bracket,
    Gap,
}

#[derive(Clone, Debug)]
struct Tail {
    opening: Opening,
    range: Range<usize>,
    /// The width of the white space before it.
    gap: usize,
    follows_epsilon: bool,
    /// A word such as `print` stands before it, which brackets may belong to.
    follows_keyword: bool,
    /// Several symbols stand before it, so its gap is not just how the file spaces them.
    follows_sequence: bool,
}

/// Only so many tails of a line are weighed, which keeps a huge line linear.
const TAILS: usize = 6;
const WIDE: usize = 3;

pub(super) fn find(text: &Text, draft: &mut Draft<'_>) -> Beside {
    let mut material = Material::default();
    let mut sides: Vec<Range<usize>> = Vec::new();
    for line in text.lines() {
        if let Some(head) = head::of_line(&text.clean, line.clone(), Arrows::Known) {
            material.define(&text.clean[head.name_range()]);
            sides.push(text.trim(head.end..line.end));
        } else if text.clean[line.clone()].starts_with('|') {
            sides.push(text.trim(line.start + 1..line.end));
        }
    }
    let tails: Vec<Vec<Tail>> = sides
        .iter()
        .map(|side| tails(text, side.clone(), draft))
        .collect();
    if tails.iter().all(Vec::is_empty) {
        return Beside {
            remarks: probabilities(text, draft),
            ..Beside::default()
        };
    }
    for (side, tails) in sides.iter().zip(&tails) {
        let end = tails.first().map_or(side.end, |tail| tail.range.start);
        material.add_right_side(&text.clean[side.start..end]);
    }
    let mut columns: FxHashMap<usize, usize> = FxHashMap::default();
    for tail in tails
        .iter()
        .flatten()
        .filter(|tail| is_set_off_prose(text, tail, &material))
    {
        *columns.entry(text.column(tail.range.start)).or_default() += 1;
    }
    let is_aligned = |tail: &Tail| {
        let has_words = text.clean[tail.range.clone()].contains(' ');
        is_set_off_prose(text, tail, &material)
            && columns[&text.column(tail.range.start)] > 1
            && (tail.follows_sequence || has_words)
    };
    let mut beside = Beside {
        remarks: probabilities(text, draft),
        ..Beside::default()
    };
    beside.remarks.extend(numbers(text, &tails, draft));
    beside.remarks.extend(sets(text, &tails, &material, draft));
    // A file that has one remark of a style is likely to have more, however short.
    let mut styles: Vec<Opening> = Vec::new();
    for tail in tails.iter().flatten() {
        let is_clear =
            is_aligned(tail) || is_remark(&text.clean[tail.range.clone()], tail, &material);
        if is_clear && !styles.contains(&tail.opening) {
            styles.push(tail.opening);
        }
    }
    for tails in &tails {
        for tail in tails {
            let content = &text.clean[tail.range.clone()];
            if tail.opening == Opening::Gap && actions::is_code(content) {
                beside.actions.push(tail.range.clone());
                break;
            }
            let is_in_style = styles.contains(&tail.opening)
                && (is_set_off_prose(text, tail, &material)
                    || is_foreign_aside(content, &material));
            if is_in_style || is_remark(content, tail, &material) {
                draft.guess(match tail.opening {
                    Opening::Marker(marker) => Guess::Comment {
                        marker: marker.to_owned(),
                    },
                    _ => Guess::Remark(content.to_owned()),
                });
                beside.remarks.push(tail.range.clone());
                break;
            }
            if tail.opening == Opening::Bracket
                && content.starts_with('(')
                && !content.starts_with("( ")
                && material.prose_words(content) > 1
            {
                draft.guess(Guess::NoRemark(content.to_owned()));
            }
            if let Opening::Marker(marker @ ("#" | "--")) = tail.opening
                && content[marker.len()..].starts_with(' ')
                && material.prose_words(content) > 0
            {
                draft.guess(Guess::MarkerIsTerminal {
                    marker: marker.to_owned(),
                });
            }
        }
    }
    beside
}

fn tails(text: &Text, side: Range<usize>, draft: &Draft<'_>) -> Vec<Tail> {
    let mut tails = Vec::new();
    let mut at = side.start;
    while let Some(c) = text.clean[at..side.end].chars().next() {
        let rest = &text.clean[at..side.end];
        if !c.is_whitespace() {
            at += scan::step(&text.clean[..side.end], at);
            continue;
        }
        let next = rest.trim_start();
        let space = &rest[..rest.len() - next.len()];
        let gap = if space.contains('\t') {
            WIDE
        } else {
            space.len()
        };
        let last = text.clean[side.start..at]
            .rsplit([' ', '\t', '|'])
            .next()
            .unwrap_or_default();
        at += space.len();
        let is_literal = draft
            .options
            .literals
            .iter()
            .any(|literal| next.starts_with(literal));
        if let Some(opening) = opening(next, gap).filter(|_| !last.is_empty() && !is_literal) {
            let follows_epsilon = vocabulary::means_empty(last);
            tails.push(Tail {
                opening,
                range: at..side.end,
                gap,
                follows_epsilon,
                follows_keyword: last.len() > 2 && last.chars().all(char::is_lowercase),
                follows_sequence: text.clean[side.start..at].trim_end().contains(' '),
            });
        }
    }
    tails.split_off(tails.len().saturating_sub(TAILS))
}

fn opening(rest: &str, gap: usize) -> Option<Opening> {
    let marker = ["#", "%", "--", ";", "—", "<-", "←"]
        .into_iter()
        .find(|marker| rest.starts_with(marker));
    let is_bracketed = ["()", "[]", "{}"]
        .iter()
        .any(|pair| rest.starts_with(&pair[..1]) && rest.ends_with(&pair[1..]));
    match marker {
        Some(marker) => Some(Opening::Marker(marker)),
        None if is_bracketed => Some(Opening::Bracket),
        None => (gap >= WIDE && !rest.starts_with('|')).then_some(Opening::Gap),
    }
}

/// Whether a wide gap sets off words that are all foreign. Two such in a column are remarks.
fn is_set_off_prose(text: &Text, tail: &Tail, material: &Material<'_>) -> bool {
    let content = &text.clean[tail.range.clone()];
    tail.gap >= WIDE
        && tail.opening == Opening::Gap
        && content
            .chars()
            .all(|c| c.is_alphabetic() || " -".contains(c))
        && content.contains(|c: char| !c.is_uppercase() && c.is_alphabetic())
        && !content.contains("  ")
        && material.prose_words(content) == scan::words(content).count()
        && material.prose_words(content) > 0
}

/// `(recursive)`, where the rules have no such word.
fn is_foreign_aside(content: &str, material: &Material<'_>) -> bool {
    let inner = content
        .strip_prefix('(')
        .and_then(|rest| rest.strip_suffix(')'));
    inner.is_some_and(|word| word.chars().all(char::is_lowercase) && material.is_prose_word(word))
}

/// `(4.1)`, by which a book refers to a grammar.
fn is_equation_number(content: &str) -> bool {
    let inner = content.trim_start_matches('(').trim_end_matches(')');
    inner.split_once('.').is_some_and(|(chapter, number)| {
        chapter.parse::<u8>().is_ok_and(|chapter| chapter > 0) && number.parse::<u8>().is_ok()
    })
}

fn is_remark(content: &str, tail: &Tail, material: &Material<'_>) -> bool {
    let prose = material.prose_words(content);
    let is_sentence = material.has_sentence_word(content);
    let is_set_off = tail.gap > 1;
    if content.contains('|') || content.contains(['"', '\'']) && !is_sentence && !is_set_off {
        return false;
    }
    let is_sure = is_set_off && (is_sentence || prose > 2)
        || tail.follows_epsilon && content.contains(char::is_alphabetic);
    match tail.opening {
        Opening::Marker(";") => is_set_off && (is_sure || prose > 1) && !content.ends_with(';'),
        Opening::Marker("#") if content.starts_with("# ") => is_sure || prose > 0,
        Opening::Marker("#") => is_sure || is_set_off && prose > 1,
        Opening::Marker(_) => is_sure || prose > 1 || is_set_off && prose > 0,
        Opening::Bracket => {
            let is_tight = !content[1..].starts_with(' ');
            let is_words = !content[1..content.len() - 1].contains(['(', ')', ',', ';', '_']);
            let is_aside = content.starts_with('(') && is_tight && is_words;
            is_sure
                || is_equation_number(content)
                || is_set_off && prose > 1
                || is_aside
                    && (prose > 2 || prose > 1 && !tail.follows_keyword || is_set_off && prose > 0)
        }
        Opening::Gap => {
            let is_plain = content
                .chars()
                .all(|c| c.is_alphanumeric() || " ,.-'".contains(c))
                && !content.contains("  ");
            let has_small_letters =
                content.contains(|c: char| c.is_alphabetic() && !c.is_uppercase());
            is_plain
                && has_small_letters
                && (prose > 2 || prose > 0 && (is_sentence || tail.follows_epsilon))
        }
    }
}

/// `E -> T   (2)`: the numbers count up from 0 or 1.
fn numbers(text: &Text, tails: &[Vec<Tail>], draft: &mut Draft<'_>) -> Vec<Range<usize>> {
    let numbered = |tail: &Tail| {
        let content = &text.clean[tail.range.clone()];
        let digits = match tail.opening {
            Opening::Bracket => &content[1..content.len() - 1],
            Opening::Gap | Opening::Marker(_) => content.trim_start_matches('#'),
        };
        Some((tail.range.clone(), digits.parse::<usize>().ok()?))
    };
    let last_tails = tails.iter().filter_map(|tails| tails.last());
    let (ranges, numbers): (Vec<Range<usize>>, Vec<usize>) =
        last_tails.filter_map(numbered).unzip();
    let counts_up = matches!(numbers[..], [0 | 1, _, ..]) && numbers.is_sorted_by(|a, b| a < b);
    // Two bare numbers may well be the terminals 0 and 1.
    let is_few_and_bare = numbers.len() < 3
        && ranges
            .iter()
            .all(|range| text.clean[range.clone()].starts_with(char::is_numeric));
    if !counts_up || is_few_and_bare {
        return Vec::new();
    }
    draft.guess(Guess::Number(text.clean[ranges[0].clone()].to_owned()));
    ranges
}

/// `E -> T E'  {(, id}`: most lines end in a set of terminals.
fn sets(
    text: &Text,
    tails: &[Vec<Tail>],
    material: &Material<'_>,
    draft: &mut Draft<'_>,
) -> Vec<Range<usize>> {
    let is_set = |tail: &&Tail| {
        let content = &text.clean[tail.range.clone()];
        tail.opening == Opening::Bracket
            && content.starts_with('{')
            && !material.mentions_nonterminal(content)
    };
    let found = tails.iter().filter_map(|tails| tails.iter().find(is_set));
    let ranges: Vec<Range<usize>> = found.map(|tail| tail.range.clone()).collect();
    if ranges.len() < 3 || 3 * ranges.len() < 2 * tails.len() {
        return Vec::new();
    }
    draft.guess(Guess::Remark(text.clean[ranges[0].clone()].to_owned()));
    ranges
}

/// `NP -> 'she' [0.4] | Det N [0.6]`.
fn probabilities(text: &Text, draft: &mut Draft<'_>) -> Vec<Range<usize>> {
    let clean = &text.clean;
    let weight = |(at, _): (usize, &str)| {
        let inner = Some(&clean[at + 1..]).filter(|_| clean[..at].ends_with([' ', '\t']))?;
        let length = inner.find(|c: char| !c.is_ascii_digit() && c != '.')?;
        let after = scan::skip_spaces(inner[length..].strip_prefix(']')?);
        let is_fraction =
            inner[..length].contains('.') && inner[..length].parse::<f64>().ok()? <= 1.0;
        let ends_alternative = after.is_empty() || after.starts_with(['|', '\n']);
        (is_fraction && ends_alternative).then_some(at..at + length + 2)
    };
    let found: Vec<Range<usize>> = clean.match_indices('[').filter_map(weight).collect();
    if let Some(first) = found.first() {
        draft.guess(Guess::Probability(clean[first.clone()].to_owned()));
    }
    found
}
