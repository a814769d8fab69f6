//! Rules that define a terminal by a regex: `ID -> /[a-z]+/`.

use super::layout::Layout;
use super::page::Page;
use super::raw_rule::RawRule;
use super::scan;
use crate::notation::draft::Draft;
use crate::notation::guess::Guess;
use rustc_hash::FxHashMap;

/// Takes those rules out and declares them. Gives the terminals' names.
pub(super) fn take(page: &Page<'_>, layout: &mut Layout<'_>, draft: &mut Draft<'_>) -> Vec<String> {
    let may_be_one = |rule: &RawRule<'_>| page.content(&rule.pieces[0].range).starts_with('/');
    if draft.options.is_literal("/")
        || layout.listed_terminals.is_empty() && !layout.rules.iter().any(may_be_one)
    {
        return Vec::new();
    }
    let mut rule_counts: FxHashMap<String, usize> = FxHashMap::default();
    for rule in &layout.rules {
        *rule_counts
            .entry(rule.head.name.text.to_string())
            .or_default() += 1;
    }
    let mut terminals = Vec::new();
    for (index, rule) in std::mem::take(&mut layout.rules).into_iter().enumerate() {
        let name = &*rule.head.name.text;
        let span = page.text.span(rule.pieces[0].range.clone());
        let written = &page.original[span.range()];
        let is_alone = index > 0 && rule.pieces.len() == 1 && rule_counts[name] == 1;
        let has_nonterminal = scan::words(written).any(|word| rule_counts.contains_key(word));
        match regex(written, layout.listed_terminals.contains(name)) {
            Some(regex) if is_alone && !has_nonterminal => {
                draft.guess(Guess::TokenRule(name.to_owned()));
                draft.declare_token(Some(name.to_owned()), regex.to_owned(), span);
                terminals.push(name.to_owned());
            }
            _ => layout.rules.push(rule),
        }
    }
    terminals
}

/// A right side as a regex. It needs no slashes if the file lists its left side as a terminal.
fn regex(written: &str, is_listed: bool) -> Option<&str> {
    let inner = written
        .strip_prefix('/')
        .and_then(|rest| rest.strip_suffix('/'));
    let regex = match inner {
        Some(inner) if is_listed || !inner.starts_with(' ') => inner.trim(),
        None if is_listed && !written.contains([' ', '"', '\'']) => written,
        _ => return None,
    };
    (!regex.is_empty() && regex_syntax::parse(regex).is_ok()).then_some(regex)
}
