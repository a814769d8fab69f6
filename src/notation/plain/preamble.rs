//! The lines above the rules: a title, a count, lists of symbols, the start symbol.

use super::arrow;
use super::layout::not_a_rule;
use super::lexeme::{Kind, Lexeme, Names};
use super::symbols::is_capital_name;
use super::text::Text;
use crate::diagnostic::Span;
use crate::notation::draft::Draft;
use crate::words::{code, count};
use rustc_hash::FxHashSet;
use std::ops::Range;

pub(super) fn is_start_line(line: &str) -> bool {
    named_start(line).is_some()
}

/// The name in `start E`, `Start symbol: E` or `Axiom = E`.
fn named_start(line: &str) -> Option<&str> {
    if let Some((name, _)) = arrow::grammar_caption(line).filter(|caption| caption.1 == line.len())
    {
        return Some(name);
    }
    let keywords = [
        "start symbol",
        "starting symbol",
        "start variable",
        "start",
        "axioma",
        "axiome",
        "axiom",
        "goal",
    ];
    let keyword = keywords.iter().find(|keyword| {
        line.get(..keyword.len())
            .is_some_and(|word| word.eq_ignore_ascii_case(keyword))
    })?;
    let rest = &line[keyword.len()..];
    let name = rest.trim_start_matches([' ', '\t', ':', '=']);
    let name = name
        .strip_prefix("is ")
        .unwrap_or(name)
        .trim_end_matches([';', '.']);
    let (_, _, end) =
        arrow::name_at(name, 0).filter(|_| rest.starts_with([' ', '\t', ':', '=']))?;
    (end == name.len()).then_some(name)
}

/// The start symbol in `G = (V, T, P, S)`: the one nonterminal that stands last or next to last.
fn start_in_tuple<'l>(line: &'l str, names: &Names<'_>) -> Option<&'l str> {
    let (_, tuple) = line.split_once('=')?;
    let parts = tuple
        .trim()
        .trim_end_matches(['.', ','])
        .strip_prefix('(')?
        .strip_suffix(')')?;
    let mut defined = parts
        .rsplit(',')
        .take(2)
        .map(str::trim)
        .filter(|part| names.contains(part));
    defined
        .next()
        .filter(|_| defined.next().is_none() && parts.split(',').count() >= 4)
}

/// Gives the start symbol that the lines name. A line that may be a mistyped rule is an error.
pub(super) fn read(
    text: &Text,
    lines: &[Range<usize>],
    bodies: &[Vec<Lexeme<'_>>],
    names: &Names<'_>,
    draft: &mut Draft<'_>,
) -> Option<(String, Span)> {
    if lines.is_empty() {
        return None;
    }
    let used: FxHashSet<&str> = bodies
        .iter()
        .flatten()
        .filter(|lexeme| lexeme.kind != Kind::Bar)
        .map(|lexeme| &*lexeme.text)
        .collect();
    let mut start = None;
    let mut skipped = Vec::new();
    for line in lines {
        let content = &text.clean[line.clone()];
        let lone_name = content.trim_matches(['<', '>']);
        if let Some(name) = named_start(content)
            .filter(|name| names.contains(name.trim_matches(['<', '>'])) || name.len() <= 2)
        {
            start = Some((name.to_owned(), text.span(line.clone())));
        } else if let Some(name) = start_in_tuple(content, names).filter(|_| start.is_none()) {
            draft.guess(
                format!("took {name} in {} as the start symbol", code(content)),
                "--start SYMBOL",
            );
            start = Some((name.to_owned(), text.span(line.clone())));
        } else if names.contains(lone_name)
            && start.is_none()
            && lines
                .iter()
                .filter(|other| names.contains(&text.clean[(*other).clone()]))
                .take(2)
                .count()
                < 2
        {
            draft.guess(
                format!(
                    "took the lone {} above the rules as the start symbol",
                    code(content)
                ),
                "--start SYMBOL",
            );
            start = Some((lone_name.to_owned(), text.span(line.clone())));
        } else if bodies.is_empty() || may_be_rule(content, &used, names) {
            draft.report(not_a_rule(text, line.clone()));
        } else {
            skipped.push(content);
        }
    }
    if let Some(first) = skipped.first() {
        let others = if skipped.len() > 1 {
            format!(" and {}", count(skipped.len() - 1, "more line"))
        } else {
            String::new()
        };
        draft.guess(
            format!("skipped {}{others} as a heading", code(first)),
            "give it an arrow",
        );
    }
    start
}

/// Whether a line is made of the grammar's own material in the way that a rule is. A list names
/// only terminals or only nonterminals, and a title has words that the rules lack.
fn may_be_rule(line: &str, used: &FxHashSet<&str>, names: &Names<'_>) -> bool {
    let has_arrow = line
        .char_indices()
        .any(|(at, _)| arrow::arrow_at(&line[at..]).is_some_and(arrow::is_clear));
    let Some((first, _, end)) = arrow::name_at(line, 0) else {
        return has_arrow || line.starts_with('|');
    };
    let rest = line[end..].trim_start();
    let after_mark = rest.trim_start_matches(['-', '>', '=', ':', '~', '—', ' ']);
    let has_mark = after_mark.len() < rest.len();
    let words: Vec<&str> = after_mark
        .split_whitespace()
        .map(|word| {
            if word.len() > 2 {
                word.trim_matches(['<', '>', '"'])
            } else {
                word
            }
        })
        .collect();
    let is_list = after_mark == "{"
        || after_mark.starts_with(['{', '(', '['])
            && after_mark.ends_with(['}', ')', ']'])
            && has_mark
            && !after_mark.contains('|');
    if words.is_empty() || is_list {
        return has_arrow;
    }
    let is_known = |word: &str| used.contains(word) || names.contains(word);
    let names_one = |word: &&str| {
        names.contains(word)
            || word.len() <= 6
                && word.contains(char::is_uppercase)
                && word
                    .chars()
                    .all(|c| !c.is_uppercase() || names.contains(c.encode_utf8(&mut [0; 4])))
    };
    let is_symbol = first.chars().filter(|c| c.is_alphabetic()).count() == 1 || is_known(&first);
    let all_nonterminals = names.contains(&first)
        && words.iter().all(|word| {
            names.contains(word.trim_end_matches(','))
                || *word == ","
                || !used.contains(word) && is_capital_name(word)
        })
        && words.len() * 2 >= names.in_order.len();
    let is_wordy = words
        .iter()
        .filter(|word| word.len() > 3 && !is_known(word) && !names_one(word))
        .count()
        * 2
        >= words.len();
    let has_only_symbols = words.iter().all(|word| is_known(word) || word.len() == 1);
    let has_own_material = words.iter().any(names_one)
        || names.contains(&first)
        || first.starts_with(char::is_uppercase) && has_only_symbols;
    let has_alternatives = words.contains(&"|") && !is_wordy;
    let starts_like_rule =
        !rest.starts_with(',') && (is_symbol || words.iter().all(|word| is_known(word)));
    let is_enumeration = if has_mark {
        rest.contains(',')
    } else {
        all_nonterminals
    };
    let is_rule_without_arrow =
        starts_like_rule && has_own_material && !is_wordy && !is_enumeration;
    let is_title = line
        .split_whitespace()
        .any(|word| !is_known(word) && is_title_word(word));
    // The start rule's name and keywords occur nowhere else, so it looks wordy. It still mixes the
    // first nonterminal below it with other symbols.
    let uses_first_rule = names
        .in_order
        .first()
        .is_some_and(|first| first.len() > 1 && words.contains(first));
    let is_list_of_names = line.contains(',') || words.iter().all(|word| names.contains(word));
    let is_start_rule = uses_first_rule && !is_list_of_names;
    has_arrow || has_alternatives || (is_rule_without_arrow || is_start_rule) && !is_title
}

fn is_title_word(word: &str) -> bool {
    const STEMS: [&str; 8] = [
        "gramm",
        "gramá",
        "gramat",
        "exerc",
        "exampl",
        "homework",
        "productions",
        "terminals",
    ];
    const WORDS: [&str; 10] = [
        "the", "lab", "find", "follow", "question", "language", "syntax", "bnf", "ebnf", "symbol",
    ];
    let word = word
        .trim_matches(|c: char| !c.is_alphabetic())
        .to_lowercase();
    WORDS.contains(&&*word)
        || STEMS
            .iter()
            .any(|stem| word.trim_start_matches("non").starts_with(stem))
}
