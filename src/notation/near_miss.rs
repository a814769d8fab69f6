//! "Did you mean": a name without a rule that is close to a name with one.

use super::syntax::{ItemKind, Syntax};
use crate::base::diagnostic::Span;
use crate::notation::problem::{Finding, Placed, PlainProblem};
use rustc_hash::FxHashSet;

/// A name that no rule defines, at its first use.
pub(super) struct Undefined<'t> {
    pub name: &'t str,
    pub span: Span,
    /// Whether it is written the way the file writes nonterminals.
    pub looks_like_nonterminal: bool,
}

/// Warns of each name that is probably a slip.
pub(super) fn warnings(undefined: &[Undefined<'_>], syntax: &Syntax) -> Vec<Finding> {
    const COMPARISONS: usize = 200_000;
    let mut seen = FxHashSet::default();
    let names = syntax.rules.iter().map(|rule| rule.name.as_str());
    let defined: Vec<&str> = names.filter(|name| seen.insert(*name)).collect();
    let mut used: FxHashSet<&str> = defined.first().copied().into_iter().collect();
    for item in syntax.items() {
        if let ItemKind::Nonterminal(name) = &item.kind {
            used.insert(name);
        }
    }
    let folded: Vec<String> = defined.iter().map(|name| fold(name)).collect();
    let mut warnings = Vec::new();
    for (index, use_) in undefined.iter().enumerate() {
        let name = fold(use_.name);
        let is_close = |&(candidate, folded): &(&&str, &String)| match *folded == name {
            // `a` beside `A` is the textbook's convention.
            true => name.chars().count() > 2 || use_.looks_like_nonterminal,
            false => is_typo(use_.name, candidate, used.contains(candidate)),
        };
        let affordable = if index * defined.len() < COMPARISONS {
            defined.len()
        } else {
            0
        };
        let meant = defined.iter().zip(&folded).take(affordable).find(is_close);
        if meant.is_none() && !use_.looks_like_nonterminal {
            continue;
        }
        let name = use_.name.to_owned();
        let meant = meant.map(|(meant, _)| (*meant).to_owned());
        warnings.push(PlainProblem::Undefined { name, meant }.at(use_.span));
    }
    warnings
}

fn fold(name: &str) -> String {
    name.chars()
        .filter(|c| !matches!(c, ' ' | '_' | '-'))
        .flat_map(char::to_lowercase)
        .collect()
}

/// A rule that nothing uses is likelier to have been meant.
fn is_typo(name: &str, defined: &str, is_used: bool) -> bool {
    let shorter = name.len().min(defined.len());
    let allowed = if shorter >= 9 { 2 } else { 1 };
    let is_comparable = (4..60).contains(&name.len().max(defined.len()))
        && (shorter >= 4 || shorter == 3 && !(is_used && defined.starts_with(name)))
        && name.len().abs_diff(defined.len()) <= allowed;
    // `ids -> id ids` is a list of a terminal, not a slip.
    let is_plural = is_used && defined.strip_suffix(['s', 'S']) == Some(name);
    is_comparable
        && !is_plural
        && name.chars().next() == defined.chars().next()
        && strsim::osa_distance(name, defined) <= allowed
}
