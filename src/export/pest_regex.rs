//! A regex as an expression of pest, and whether the two match alike.

use super::regex;
use crate::base::text::join;
use crate::lex::characters;
use crate::notation::regex_quantifier;
use regex_syntax::hir::literal::Extractor;
use regex_syntax::hir::{ClassUnicode, Hir, HirKind};

pub(super) fn unless(rivals: impl IntoIterator<Item = String>, body: &str) -> String {
    match join(rivals, " | ") {
        rivals if rivals.is_empty() => body.to_owned(),
        rivals => format!("!({rivals}) ~ {body}"),
    }
}

pub(super) fn string(text: &str) -> String {
    format!(
        "\"{}\"",
        text.chars().map(|c| escape(c, '"')).collect::<String>()
    )
}

fn escape(c: char, mark: char) -> String {
    match c {
        '\\' | '\n' | '\r' | '\t' => c.escape_default().to_string(),
        _ if c == mark => format!("\\{c}"),
        _ if super::names::is_visible(c) => c.to_string(),
        _ => format!("\\u{{{:02x}}}", c as u32),
    }
}

/// The repeated class of a regex such as `[a-z]+` or `[a-z][a-z0-9]*`.
pub(super) fn run_of(hir: &Hir) -> Option<&Hir> {
    let is_class = |hir: &Hir| matches!(hir.kind(), HirKind::Class(_));
    match hir.kind() {
        HirKind::Repetition(run) if run.greedy && run.max.is_none() && is_class(&run.sub) => {
            Some(&run.sub)
        }
        HirKind::Concat(parts) if parts.len() == 2 && is_class(&parts[0]) => run_of(&parts[1]),
        _ => None,
    }
}

/// Whether each choice is settled where it is made, given the characters that may come next.
pub(super) fn never_backtracks(hir: &Hir, next: &ClassUnicode) -> bool {
    let with_next = |hir: &Hir| {
        let mut characters = regex::first(hir);
        characters.union(next);
        characters
    };
    match hir.kind() {
        HirKind::Capture(capture) => never_backtracks(&capture.sub, next),
        HirKind::Repetition(repetition) => {
            let sub = &*repetition.sub;
            let is_fixed = repetition.max == Some(repetition.min);
            repetition.greedy
                && !regex::is_nullable(sub)
                && (is_fixed || !regex::overlap(&regex::first(sub), next))
                && never_backtracks(
                    sub,
                    &if repetition.max == Some(1) {
                        next.clone()
                    } else {
                        with_next(sub)
                    },
                )
        }
        HirKind::Concat(parts) => (0..parts.len()).all(|at| {
            let rest = Hir::concat(parts[at + 1..].to_vec());
            never_backtracks(
                &parts[at],
                &if regex::is_nullable(&rest) {
                    with_next(&rest)
                } else {
                    regex::first(&rest)
                },
            )
        }),
        HirKind::Alternation(choices) => choices.iter().enumerate().all(|(at, choice)| {
            !regex::is_nullable(choice)
                && never_backtracks(choice, next)
                && choices[..at]
                    .iter()
                    .all(|earlier| begin_differently(earlier, choice))
        }),
        _ => true,
    }
}

fn begin_differently(a: &Hir, b: &Hir) -> bool {
    let prefixes = |hir| Extractor::new().extract(hir).literals().map(<[_]>::to_vec);
    !regex::overlap(&regex::first(a), &regex::first(b))
        || prefixes(a).zip(prefixes(b)).is_some_and(|(a, b)| {
            a.iter().all(|a| {
                b.iter()
                    .all(|b| a.as_bytes().iter().zip(b.as_bytes()).any(|(x, y)| x != y))
            })
        })
}

pub(super) fn expression(hir: &Hir) -> String {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => string(""),
        HirKind::Literal(literal) => string(&regex::text(literal)),
        HirKind::Class(class) if let Some((property, rest)) = regex::named_part(class) => {
            match characters(&rest).ranges() {
                [] => property.pest_name.to_owned(),
                _ => format!(
                    "({} | {})",
                    property.pest_name,
                    expression(&Hir::class(rest))
                ),
            }
        }
        HirKind::Class(class) if class.is_empty() => "(!ANY ~ ANY)".to_owned(),
        HirKind::Class(class) => {
            let (is_negated, ranges) = regex::ranges(class);
            let choices = ranges.iter().map(|&(low, high)| match low == high {
                true => string(&low.to_string()),
                false => format!("'{}'..'{}'", escape(low, '\''), escape(high, '\'')),
            });
            format!(
                "({})",
                if is_negated {
                    unless(choices, "ANY")
                } else {
                    join(choices, " | ")
                }
            )
        }
        HirKind::Capture(capture) => expression(&capture.sub),
        HirKind::Alternation(choices) => {
            let filled = choices
                .iter()
                .filter(|choice| !matches!(choice.kind(), HirKind::Empty));
            let filled: Vec<String> = filled.map(expression).collect();
            format!(
                "({}){}",
                filled.join(" | "),
                if filled.len() < choices.len() {
                    "?"
                } else {
                    ""
                }
            )
        }
        HirKind::Concat(parts) => {
            let part = |(at, part): (usize, &Hir)| match part.kind() {
                // A lazy repetition stops as soon as the rest matches.
                HirKind::Repetition(lazy)
                    if !lazy.greedy && lazy.min == 0 && lazy.max.is_none() =>
                {
                    let rest = expression(&Hir::concat(parts[at + 1..].to_vec()));
                    format!("(!({rest}) ~ {})*", expression(&lazy.sub))
                }
                _ => expression(part),
            };
            join(parts.iter().enumerate().map(part), " ~ ")
        }
        HirKind::Repetition(repetition) => {
            let unit = expression(&repetition.sub);
            let count = regex_quantifier(repetition.min, repetition.max);
            match repetition.sub.kind() {
                HirKind::Class(_) | HirKind::Literal(_) => unit + &count,
                _ => format!("({unit}){count}"),
            }
        }
    }
}
