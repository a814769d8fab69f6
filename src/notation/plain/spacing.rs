//! Cuts words and runs of punctuation into single symbols, and weighs whether the file is compact.

use super::dialect::{Choice, Dialect};
use super::lexeme::{Body, Kind, Lexeme, alternatives};
use super::names::Names;
use super::scan::{is_capital_name, is_subscript, is_word_character};
use super::score::{Doubts, Oddity};
use super::vocabulary;
use crate::base::text::join;
use crate::notation::guess::Guess;
use rustc_hash::FxHashSet;
use std::ops::Range;

/// Operators that stay whole when they touch other symbols, in any file.
const COMPARISONS: [&str; 9] = [":=", "==", "!=", "<=", ">=", "&&", "||", "...", ".."];
/// Those that stay whole unless the file is compact.
const OPERATORS: [&str; 14] = [
    "++", "--", "**", "<<", ">>", "->", "=>", "<>", "+=", "-=", "*=", "/=", "::", "//",
];

pub(super) fn cut(
    bodies: &mut [Body<'_>],
    dialect: &Dialect,
    names: &Names<'_>,
    has_actions: bool,
    doubts: &mut Doubts,
) {
    weigh(bodies, dialect, names, has_actions, doubts);
    for body in bodies {
        let coarse = std::mem::take(body);
        for (index, lexeme) in coarse.iter().enumerate() {
            match lexeme.kind {
                Kind::Word if dialect.is_compact => {
                    for part in compact_parts(&lexeme.text, names) {
                        let is_word = lexeme.text[part.clone()].contains(is_word_character);
                        body.push(lexeme.part(if is_word { Kind::Word } else { Kind::Mark }, part));
                    }
                }
                Kind::Mark => {
                    let is_free_before =
                        !lexeme.is_glued || index > 0 && coarse[index - 1].is_bar();
                    let is_free_after = coarse
                        .get(index + 1)
                        .is_none_or(|next| next.is_bar() || !next.is_glued);
                    push_marks(lexeme, is_free_before && is_free_after, dialect, body);
                }
                _ => body.push(lexeme.clone()),
            }
        }
    }
}

fn push_marks<'t>(run: &Lexeme<'t>, stands_free: bool, dialect: &Dialect, body: &mut Body<'t>) {
    if stands_free && !dialect.is_compact && !run.text.contains(|c: char| "()[]{},;".contains(c)) {
        return body.push(run.clone());
    }
    let mut at = 0;
    while let Some(c) = run.text[at..].chars().next() {
        let operators = COMPARISONS
            .iter()
            .chain(OPERATORS.iter().filter(|_| !dialect.is_compact));
        let mut found = operators.filter(|operator| run.text[at..].starts_with(**operator));
        let length = found.next().map_or(c.len_utf8(), |operator| operator.len());
        body.push(run.part(Kind::Mark, at..at + length));
        at += length;
    }
}

/// The symbols that a word holds in a compact file.
fn compact_parts(word: &str, names: &Names<'_>) -> Vec<Range<usize>> {
    let holds_nonterminal = word
        .matches(char::is_uppercase)
        .any(|capital| names.contains(capital));
    let may_be_epsilon = vocabulary::means_empty(word)
        || word.len() > 2 && vocabulary::may_stand_for_epsilon(word) && !holds_nonterminal;
    let is_token_name = word.len() > 2
        && word.chars().all(char::is_uppercase)
        && 2 * word
            .matches(char::is_uppercase)
            .filter(|capital| !names.contains(capital))
            .count()
            > word.len()
        && !names.are_capitals();
    if may_be_epsilon
        || is_token_name
        || names.contains(word)
        || names.is_known_terminal(word)
        || word == "%prec"
        || word.starts_with('\\') && word.len() == 2 && !holds_nonterminal
    {
        return std::iter::once(0..word.len()).collect();
    }
    let mut parts = Vec::new();
    let mut at = 0;
    while let Some(c) = word[at..].chars().next() {
        let rest = &word[at..];
        let run = match word[..at].ends_with(char::is_lowercase) {
            true => "",
            false => &rest[..rest.find(|c: char| !c.is_lowercase()).unwrap_or(rest.len())],
        };
        let mut length = match names.longest_prefix(rest, |_| true) {
            Some(length) => length,
            None if vocabulary::is_usual_terminal(run)
                || !run.is_empty() && names.is_known_terminal(run) =>
            {
                run.len()
            }
            None => c.len_utf8(),
        };
        length = rest.len()
            - rest[length..]
                .trim_start_matches(|c: char| c == '\'' || is_subscript(c))
                .len();
        parts.push(at..at + length);
        at += length;
    }
    parts
}

/// What a word would be if it were cut.
struct Cutting<'w> {
    word: &'w str,
    parts: Vec<&'w str>,
}

fn weigh(
    bodies: &[Body<'_>],
    dialect: &Dialect,
    names: &Names<'_>,
    has_actions: bool,
    doubts: &mut Doubts,
) {
    let is_spaced =
        alternatives(bodies).any(|side| side.iter().skip(1).any(|lexeme| !lexeme.is_glued));
    // `Ep` and `Xa` also serve where no space sets symbols apart.
    let is_short = |name: &str| {
        !is_spaced
            && matches!(
                name.as_bytes(),
                [b'A'..=b'Z', b'a'..=b'z'] | [b'A'..=b'Z', b'_', _]
            )
    };
    let short = names
        .in_order
        .iter()
        .filter(|name| is_capital_name(name) || is_short(name))
        .count();
    // A few long names may be those of the start symbol or of tokens.
    if names.has_angles
        || short == 0
        || short + usize::from(short > 1) + short / 6 < names.in_order.len()
    {
        return;
    }
    let words = || {
        bodies
            .iter()
            .flatten()
            .filter(|lexeme| lexeme.kind == Kind::Word)
            .map(|lexeme| &*lexeme.text)
    };
    let whole_words: FxHashSet<&str> = words().collect();
    let mut seen = FxHashSet::default();
    let mut undefined = FxHashSet::default();
    let mut cuttings = words()
        .filter(|word| seen.insert(*word))
        .map(|word| Cutting {
            word,
            parts: compact_parts(word, names)
                .into_iter()
                .map(|part| &word[part])
                .collect(),
        })
        .filter(|cutting| cutting.parts.len() > 1)
        .map(|cutting| {
            // In a spaced file, `E1` is a name of its own or an occurrence of `E`.
            let is_numbered = is_capital_name(cutting.word)
                && (has_actions
                    || is_spaced
                        && cutting.word.ends_with(['1', '2', '3'])
                        && !whole_words.contains("1"));
            (
                !is_numbered && shows_gluing(&cutting, names, &whole_words, is_spaced),
                cutting,
            )
        })
        .collect::<Vec<(bool, Cutting<'_>)>>();
    cuttings.sort_by_key(|(is_glued, _)| !is_glued);
    for (is_glued, Cutting { word, parts }) in &cuttings {
        if !dialect.is_compact {
            if *is_glued {
                doubts.note(Oddity::GluedNonterminal);
            }
            doubts.weigh(Choice::Compact(true), Guess::OneSymbol((*word).to_owned()));
            continue;
        }
        doubts.admit(
            Choice::Compact(false),
            Guess::Compact {
                word: (*word).to_owned(),
                parts: join(parts, " "),
            },
        );
        let capitals = parts
            .iter()
            .filter(|part| is_capital_name(part) && !names.contains(part));
        doubts.note_each(
            Oddity::UndefinedCapital,
            capitals.filter(|part| undefined.insert(**part)).count(),
        );
        let is_of_terminals = parts
            .iter()
            .all(|part| whole_words.contains(part) || *part == parts[0]);
        match (is_glued, is_spaced) {
            (false, true) if is_of_terminals => doubts.note(Oddity::SplitLetters),
            (false, true) => doubts.note(Oddity::SplitWord),
            _ => {}
        }
    }
}

/// Whether a word is better read as nonterminals glued to other symbols.
fn shows_gluing(
    cutting: &Cutting<'_>,
    names: &Names<'_>,
    whole_words: &FxHashSet<&str>,
    is_spaced: bool,
) -> bool {
    let Cutting { word, parts } = cutting;
    let inside = || {
        parts
            .iter()
            .filter(|part| names.contains(part.trim_end_matches(is_subscript)))
    };
    let has_unknown_capital = parts.iter().any(|part| {
        part.starts_with(char::is_uppercase) && !names.contains(part.trim_end_matches(is_subscript))
    });
    let is_only_inside = inside().any(|name| !whole_words.contains(name));
    let has_only_known_capitals = inside().next().is_some() && !has_unknown_capital;
    let is_title_case = word.len() > 2
        && word.starts_with(char::is_uppercase)
        && word.chars().skip(1).all(char::is_lowercase);
    match is_spaced {
        true => has_only_known_capitals && !is_title_case && (is_only_inside || word.len() <= 4),
        false => is_only_inside || has_only_known_capitals,
    }
}
