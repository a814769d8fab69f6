//! The terminals that a grammar uses and its lexer never returns.

use crate::base::diagnostic::Span;
use crate::grammar::Effect;
use crate::notation::draft::Draft;
use crate::notation::problem::{Finding, FlexProblem, Placed};
use crate::notation::syntax::ItemKind;
use indexmap::IndexMap;
use rustc_hash::FxHashSet;

pub(super) fn find(draft: &Draft<'_>) -> Option<Finding> {
    let generator = &draft.declarations.generator;
    let special = generator.error_token.iter().chain(&generator.end_token);
    let mut supplied: FxHashSet<&str> = special.map(String::as_str).collect();
    let mut returns_characters = false;
    for rule in &draft.declarations.tokens {
        match &rule.effect {
            Effect::Token(terminal) => drop(supplied.insert(terminal)),
            Effect::FirstCharacter => returns_characters = true,
            _ => {}
        }
    }
    let alternatives = draft
        .syntax
        .rules
        .iter()
        .flat_map(|rule| &rule.alternatives);
    let mut first_uses: IndexMap<&str, Span> = IndexMap::new();
    for item in alternatives.flat_map(|alternative| &alternative.items) {
        if let ItemKind::Terminal(text) = &item.kind
            && !supplied.contains(text.as_str())
            && !(returns_characters && text.chars().count() == 1)
        {
            first_uses.entry(text).or_insert(item.span);
        }
    }
    let (_, &span) = first_uses.first()?;
    let terminals = first_uses.into_keys().map(str::to_owned).collect();
    Some(FlexProblem::Unreturned(terminals).at(span))
}
