//! The start symbol of a standard, which names none.

use super::expression::{Rules, reached};
use crate::base::limits::{Exceeded, Limit};
use crate::notation::draft::Draft;
use crate::notation::options::Notation;
use crate::notation::problem::StandardProblem;
use rustc_hash::FxHashSet;

/// A rule that leads to fewer is a small part itself.
const SMALLEST: usize = 8;

/// The stated one, or the first rule, unless the standard begins with the parts of its language.
pub(super) fn choose(
    rules: &Rules,
    notation: Notation,
    draft: &mut Draft<'_>,
) -> Result<String, Exceeded> {
    if let Some(stated) = &draft.options.start {
        return Ok(stated.clone());
    }
    let first = rules.keys().next().map_or("", String::as_str);
    let uses = rules
        .iter()
        .flat_map(|(name, rule)| rule.body.names().filter(move |used| used != name));
    let used: FxHashSet<&str> = uses.collect();
    let unused = rules.keys().filter(|name| !used.contains(name.as_str()));
    let last = rules.iter().max_by_key(|(_, rule)| rule.span);
    // Programming languages begin with expressions, which lead to nearly all else.
    let is_language = matches!(notation, Notation::Annex | Notation::Go) && used.contains(first);
    let factor = if is_language { 1 } else { 2 };
    let mut to_beat = (factor * reached(rules, [first]).len()).max(SMALLEST - 1);
    let mut root = None;
    let mut budget = draft.limits.budget(Limit::GrammarSize);
    for candidate in unused.chain(last.map(|(name, _)| name)) {
        let reach = reached(rules, [candidate.as_str()]);
        let sizes = reach.iter().map(|&name| rules[name].body.names().count());
        budget.spend(sizes.sum())?;
        if reach.len() > to_beat {
            to_beat = reach.len();
            root = Some(candidate);
        }
    }
    let Some(root) = root else {
        return Ok(first.to_owned());
    };
    draft.report(StandardProblem::Root(root.clone()).into());
    Ok(root.clone())
}
