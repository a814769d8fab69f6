//! Go's rules allow any character between two quotes, and only its prose ends a literal at the next
//! one. By longest match, two literals would be one token.

use super::expression::{Expression, Kind, Rules, reached, set_of};
use rustc_hash::FxHashSet;

/// Takes the bare quote, and a backslash that starts escapes, out of each literal whose characters
/// come from a `described` rule. Returns the literals' names.
pub(super) fn end_at_next_quote(rules: &mut Rules, described: &FxHashSet<String>) -> Vec<String> {
    let mut changed = Vec::new();
    for index in 0..rules.len() {
        let body = &rules[index].body;
        let closed = |side| closed(side, rules, described);
        let sides: Vec<Option<Expression>> = body.alternatives().iter().map(closed).collect();
        if sides.iter().all(Option::is_none) {
            continue;
        }
        let pairs = sides.into_iter().zip(body.alternatives());
        let sides = pairs.map(|(new, old)| new.unwrap_or_else(|| old.clone()));
        rules[index].body = Expression::choice(sides.collect(), body.span);
        changed.extend(rules.get_index(index).map(|(name, _)| name.clone()));
    }
    changed
}

fn closed(side: &Expression, rules: &Rules, described: &FxHashSet<String>) -> Option<Expression> {
    let [opener, inner, closer] = side.items() else {
        return None;
    };
    let Kind::Text(quote) = &opener.kind else {
        return None;
    };
    if opener != closer || !["\"", "'", "`"].contains(&&**quote) {
        return None;
    }
    let used = reached(rules, inner.names());
    if !used.iter().any(|&name| described.contains(name)) {
        return None;
    }
    let bodies = used.iter().map(|&name| &rules[name].body);
    let has_escapes = bodies
        .chain([inner])
        .flat_map(Expression::walk)
        .any(|part| matches!(&part.kind, Kind::Text(text) if text.starts_with('\\')));
    let bare = set_of(quote.chars().chain(has_escapes.then_some('\\')));
    let without_bare = |part: &Expression| part.clone().except(Kind::Set(bare).at(part.span));
    let inner = match &inner.kind {
        Kind::Repeat(turn, count) => without_bare(turn).repeated(*count),
        _ => without_bare(inner),
    };
    let items = vec![opener.clone(), inner, closer.clone()];
    Some(Expression::sequence(items, side.span))
}
