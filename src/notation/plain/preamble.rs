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
    let keywords =
        ["start symbol", "starting symbol", "start variable", "start", "axioma", "axiome", "axiom", "goal"];
    let keyword = keywords
        .iter()
        .find(|keyword| line.get(..keyword.len()).is_some_and(|word| word.eq_ignore_ascii_case(keyword)))?;
    let rest = &line[keyword.len()..];
    let name = rest.trim_start_matches([' ', '\t', ':', '=']);
    let name = name.strip_prefix("is ").unwrap_or(name).trim_end_matches([';', '.']);
    let (_, _, end) = arrow::name_at(name, 0).filter(|_| rest.starts_with([' ', '\t', ':', '=']))?;
    (end == name.len()).then_some(name)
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
        } else if names.contains(lone_name)
            && start.is_none()
            && lines.iter().filter(|other| names.contains(&text.clean[(*other).clone()])).take(2).count() < 2
        {
            draft.guess(
                format!("took the lone {} above the rules as the start symbol", code(content)),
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
        draft.guess(format!("skipped {}{others} as a heading", code(first)), "give it an arrow");
    }
    start
}

/// Whether a line is made of the grammar's own material in the way that a rule is. A list names
/// only terminals or only nonterminals, and a title has words that the rules lack.
fn may_be_rule(line: &str, used: &FxHashSet<&str>, names: &Names<'_>) -> bool {
    let has_arrow =
        line.char_indices().any(|(at, _)| arrow::arrow_at(&line[at..]).is_some_and(arrow::is_clear));
    let Some((first, _, end)) = arrow::name_at(line, 0) else { return has_arrow || line.starts_with('|') };
    let rest = line[end..].trim_start();
    let after_mark = rest.trim_start_matches(['-', '>', '=', ':', '~', '—', ' ']);
    let has_mark = after_mark.len() < rest.len();
    let words: Vec<&str> = after_mark
        .split_whitespace()
        .map(|word| if word.len() > 2 { word.trim_matches(['<', '>', '"']) } else { word })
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
                && word.chars().all(|c| !c.is_uppercase() || names.contains(c.encode_utf8(&mut [0; 4])))
    };
    let is_symbol = first.chars().filter(|c| c.is_alphabetic()).count() == 1 || is_known(&first);
    let all_nonterminals = names.contains(&first)
        && words.iter().all(|word| {
            names.contains(word.trim_end_matches(','))
                || *word == ","
                || !used.contains(word) && is_capital_name(word)
        })
        && words.len() * 2 >= names.in_order.len();
    let is_wordy = words.iter().filter(|word| word.len() > 3 && !is_known(word) && !names_one(word)).count()
        * 2
        >= words.len();
    let has_own_material = words.iter().any(names_one)
        || names.contains(&first)
        || first.starts_with(char::is_uppercase)
            && words.iter().all(|word| is_known(word) || word.len() == 1);
    has_arrow
        || words.contains(&"|") && !is_wordy
        || !rest.starts_with(',')
            && (is_symbol || words.iter().all(|word| is_known(word)))
            && has_own_material
            && !is_wordy
            && (has_mark && !rest.contains(',') || !has_mark && !all_nonterminals)
}
