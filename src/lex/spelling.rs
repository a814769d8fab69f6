//! Text for a sentence: the other direction from the lexer.

use super::lexer::Lexer;
use crate::grammar::{Grammar, Terminal};
use regex_syntax::hir::{Class, Hir, HirKind};

/// A word for each terminal that the lexer reads as that terminal, where one can be found.
pub(crate) fn spellings(grammar: &Grammar, lexer: &Lexer<'_>) -> Vec<String> {
    let spell = |terminal: Terminal| {
        let name = grammar.text(terminal);
        let rules = grammar
            .declarations()
            .tokens
            .iter()
            .filter(|rule| rule.terminal() == Some(name));
        let regexes: Vec<Hir> = rules
            .filter_map(|rule| regex_syntax::parse(&rule.regex).ok())
            .collect();
        let examples =
            (0..12).flat_map(|variant| regexes.iter().map(move |regex| example(regex, variant)));
        let reads_back = |word: &String| lexer.split(word).terminals == [terminal];
        std::iter::once(name.to_owned())
            .chain(examples)
            .find(reads_back)
            .unwrap_or_else(|| name.to_owned())
    };
    grammar.terminals().map(spell).collect()
}

/// A string that `regex` matches. Higher variants are longer, and take other characters and
/// branches.
fn example(regex: &Hir, variant: usize) -> String {
    const LIKED: &str = "a1xb2A_Z0 ";
    match regex.kind() {
        HirKind::Empty | HirKind::Look(_) | HirKind::Class(Class::Bytes(_)) => String::new(),
        HirKind::Literal(literal) => String::from_utf8_lossy(&literal.0).into_owned(),
        HirKind::Class(Class::Unicode(class)) => {
            let liked = LIKED
                .chars()
                .cycle()
                .skip(variant)
                .take(LIKED.len())
                .find(|&c| {
                    class
                        .iter()
                        .any(|range| (range.start()..=range.end()).contains(&c))
                });
            liked
                .or(class.ranges().last().map(|range| range.start()))
                .into_iter()
                .collect()
        }
        HirKind::Repetition(repetition) => {
            let times =
                (repetition.min + variant as u32 / 4).min(repetition.max.unwrap_or(u32::MAX));
            let once = example(&repetition.sub, variant);
            once.repeat((times as usize).min(10_000 / once.len().max(1)))
        }
        HirKind::Capture(capture) => example(&capture.sub, variant),
        HirKind::Concat(parts) => parts.iter().map(|part| example(part, variant)).collect(),
        HirKind::Alternation(branches) => example(&branches[variant % branches.len()], variant),
    }
}
