//! Rules inside the tuple that defines a grammar: `G = ({S}, {a}, {S -> a S, S -> a}, S)`.

use super::head::{self, Arrows};
use super::scan::skip_spaces;
use super::text::Text;

/// Puts those rules on lines of their own, apart from the sets around them.
pub(super) fn unfold(text: Text) -> Text {
    let Some((open, close)) = rule_set(&text) else {
        return text;
    };
    text.rewrite(|_, at| match at {
        _ if at == open => Some((1, "{\n".to_owned())),
        _ if at == close => Some((1, "\n}".to_owned())),
        _ => None,
    })
}

/// The offsets of the braces around the rules.
fn rule_set(text: &Text) -> Option<(usize, usize)> {
    let clean = &text.clean;
    let is_tuple = |line: &str| {
        let after_name = head::after_name(line).and_then(|rest| rest.strip_prefix('='));
        after_name.is_some_and(|rest| skip_spaces(rest).starts_with('('))
    };
    let line = text
        .lines()
        .take(8)
        .find(|line| is_tuple(&clean[line.clone()]))?;
    let opens_rules = |&open: &usize| {
        let rule = clean.len() - skip_spaces(&clean[open + 1..]).len();
        head::at(clean, rule, Arrows::Known).is_some_and(|head| head.arrow.len() > 1)
    };
    let braces = clean[line.clone()].match_indices('{');
    let open = braces.map(|(at, _)| line.start + at).find(opens_rules)?;
    let mut depth = 0;
    for (at, brace) in clean[open..].match_indices(['{', '}']) {
        depth += if brace == "{" { 1 } else { -1 };
        if depth == 0 {
            return Some((open, open + at));
        }
    }
    None
}
