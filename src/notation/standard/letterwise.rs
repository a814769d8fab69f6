//! Plain rules that spell their identifiers and numbers letter by letter, beside keywords.
//!
//! They keep their productions, in which `1 2` is a number and `int1` starts with a keyword. A note
//! says so, where reading the words as tokens would mend that.

use super::expression::Kind;
use super::level::{Judge, Level};
use super::regular::Patterns;
use super::usual;
use super::written::Written;
use crate::notation::draft::Draft;
use crate::notation::problem::StandardProblem;

/// Whether the plain rules have one for an identifier, a number or a string.
pub(super) fn may_apply(draft: &Draft<'_>) -> bool {
    let mut rules = draft.syntax.rules.iter();
    !draft.has_errors() && rules.any(|rule| usual::names_a_word(&rule.name))
}

/// `found` is the same file, read as a standard's.
pub(super) fn report(found: Written, draft: &mut Draft<'_>) {
    if let Some(words) = words(found, draft).filter(|words| !words.is_empty()) {
        draft.report(StandardProblem::Letterwise(words).into());
    }
}

fn words(found: Written, draft: &Draft<'_>) -> Option<Vec<String>> {
    let mut rules = found.rules;
    let is_keyword = |text: &str| text.len() > 1 && text.chars().all(char::is_alphabetic);
    rules
        .values()
        .flat_map(|rule| rule.body.walk())
        .find(|part| matches!(&part.kind, Kind::Text(text) if is_keyword(text)))?;
    let (patterns, _) = Patterns::find(&mut rules, draft.limits);
    let judge = Judge {
        rules: &rules,
        patterns: &patterns,
        notation: found.notation,
        start: rules.keys().next()?,
        limits: draft.limits,
    };
    let (Level::Tokens(words) | Level::SpacedCharacters(words)) = judge.level(None) else {
        return None;
    };
    let is_letterwise = |name: &String| {
        let is_long = patterns.get(name).is_some_and(|own| !own.is_one_character);
        is_long && draft.syntax.rules.iter().any(|rule| rule.name == *name)
    };
    Some(words.spelt.into_iter().filter(is_letterwise).collect())
}
