//! What is settled once the rules are read: the end marker, and signs that a rule was not meant so.

use super::names::Names;
use super::scan::is_capital_name;
use super::vocabulary;
use crate::base::diagnostic::Span;
use crate::notation::draft::{Draft, Start};
use crate::notation::guess::Guess;
use crate::notation::problem::{Finding, LineFault, Placed, PlainProblem};
use crate::notation::syntax::{Alternative, Item, ItemKind, Rule};
use rustc_hash::FxHashSet;

/// A `$` that only ever ends the start rule is the end marker, which every grammar has anyway.
/// `bare` holds the offsets of those that have no quotes.
pub(super) fn take_end_marker(bare: &FxHashSet<u32>, draft: &mut Draft<'_>) {
    let is_marker = |alternative: &Alternative| {
        let last = alternative
            .items
            .iter()
            .rfind(|item| !matches!(item.kind, ItemKind::Action(_)));
        last.is_some_and(|last| last.kind.is_terminal("$") && bare.contains(&last.span.start))
    };
    if bare.is_empty() {
        return;
    }
    let rules = &draft.syntax.rules;
    let Some(owner) = rules
        .iter()
        .find(|rule| rule.alternatives.iter().any(is_marker))
    else {
        return draft.guess(Guess::DollarIsTerminal);
    };
    let own = || {
        rules
            .iter()
            .filter(|rule| rule.name == owner.name)
            .flat_map(|rule| &rule.alternatives)
    };
    let is_start = draft
        .start_name()
        .is_some_and(|name| name.trim_matches(['<', '>']) == owner.name);
    let is_start_named = draft.options.start.is_some() || draft.start.is_some();
    let uses = draft
        .syntax
        .items()
        .filter(|item| item.kind.is_nonterminal(&owner.name))
        .count();
    let tail_calls = own()
        .filter(|side| {
            side.elements()
                .next_back()
                .is_some_and(|last| last.is_nonterminal(&owner.name))
        })
        .count();
    let only_ends_owner = own().filter(|side| is_marker(side)).count() == bare.len();
    if !only_ends_owner
        || uses > if is_start { tail_calls } else { 0 }
        || !is_start && is_start_named
    {
        return draft.guess(Guess::DollarIsTerminal);
    }
    // In `S -> A $ | b` the marker is dropped, but no table may count on it after `b`.
    let ends_every_sentence = bare.len() + tail_calls == own().count();
    let start = Start::new(&owner.name, owner.span);
    if !is_start {
        draft.guess(Guess::StartAtMarker {
            name: start.name.clone(),
            marker: "`$`",
        });
        draft.start = Some(start);
    }
    draft.guess(Guess::EndMarker);
    draft.has_written_marker = ends_every_sentence;
    for alternative in draft
        .syntax
        .rules
        .iter_mut()
        .flat_map(|rule| &mut rule.alternatives)
    {
        alternative
            .items
            .retain(|item| !(item.kind.is_terminal("$") && bare.contains(&item.span.start)));
    }
}

/// Among one-letter nonterminals, the left side `aA` is two symbols, unless a rule uses it as one.
pub(super) fn refuse_context(
    names: &Names<'_>,
    used: impl Fn(&str) -> bool,
    draft: &mut Draft<'_>,
) {
    let has_context = |name: &str| {
        let holds_nonterminal = name
            .matches(char::is_uppercase)
            .any(|letter| names.contains(letter));
        name.len() <= 3 && name.starts_with(char::is_lowercase) && holds_nonterminal
    };
    if names.has_angles
        || !names
            .in_order
            .iter()
            .all(|name| is_capital_name(name) || has_context(name))
    {
        return;
    }
    let with_context: FxHashSet<&str> = names
        .in_order
        .iter()
        .copied()
        .filter(|name| has_context(name) && !used(name))
        .collect();
    let faulty = draft
        .syntax
        .rules
        .iter()
        .filter(|rule| with_context.contains(rule.name.as_str()));
    let errors: Vec<Finding> = faulty
        .map(|rule| LineFault::LongLeftSide.at(rule.span))
        .collect();
    for error in errors {
        draft.report(error);
    }
}

/// Warns of an alternative that describes its terminals in words: `any letter or digit`.
pub(super) fn warn_of_prose(rule: &Rule, draft: &mut Draft<'_>) {
    for alternative in &rule.alternatives {
        let is_bare_word = |item: &&Item| {
            let text = terminal_text(&item.kind).unwrap_or_default();
            text.len() == item.span.range().len() && text.chars().all(char::is_alphabetic)
        };
        let is_function_word = |kind: &ItemKind| {
            let text = terminal_text(kind).unwrap_or_default();
            vocabulary::is_function_word(text) && !text.ends_with(char::is_uppercase)
        };
        let words = alternative.items.iter().filter(is_bare_word).count();
        let is_description = words > 2
            && 4 * words >= 3 * alternative.items.len()
            && alternative.elements().any(is_function_word);
        if is_description || runs_into_sentence(alternative) {
            let warning = PlainProblem::LooksLikeProse.at(alternative.span);
            draft.report(warning);
        }
    }
}

/// Whether symbols go on as a sentence about them: `U ^ P is right-recursive, producing …`.
fn runs_into_sentence(alternative: &Alternative) -> bool {
    const WORDS: usize = 4;
    let mut rest = alternative.items.iter().map(|item| match &item.kind {
        ItemKind::Terminal(text) if text.len() == item.span.range().len() => Some(text.as_str()),
        _ => None,
    });
    let is_verb = |word: &str| matches!(word, "is" | "Is" | "are" | "has");
    if !rest.any(|word| word.is_some_and(is_verb)) {
        return false;
    }
    let Some(after) = rest.collect::<Option<Vec<&str>>>() else {
        return false;
    };
    let is_word = |word: &&&str| word.len() > 2 && word.starts_with(char::is_lowercase);
    after.len() >= WORDS && after.iter().filter(is_word).count() > 2
}

/// Warns of numbers that count up through the right sides, as marks for a lab's program do.
pub(super) fn warn_of_numbers(draft: &mut Draft<'_>) {
    const MANY: usize = 6;
    let sides = draft
        .syntax
        .rules
        .iter()
        .flat_map(|rule| &rule.alternatives);
    let in_sequences = sides
        .filter(|side| side.items.len() > 1)
        .flat_map(|side| &side.items);
    let number = |item: &Item| match &item.kind {
        ItemKind::Terminal(text) if text.len() > 1 => {
            Some((text.parse::<usize>().ok()?, item.span))
        }
        _ => None,
    };
    let numbers: Vec<(usize, Span)> = in_sequences.filter_map(number).collect();
    if numbers.len() >= MANY && numbers.is_sorted_by(|a, b| a.0 < b.0) {
        let warning = PlainProblem::CountingNumbers;
        draft.report(warning.at(numbers[0].1));
    }
}

fn terminal_text(kind: &ItemKind) -> Option<&str> {
    match kind {
        ItemKind::Terminal(text) => Some(text),
        _ => None,
    }
}
