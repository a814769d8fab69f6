//! The start symbol of a file that is written bottom-up, from digits and letters to the program.

use crate::notation::draft::{Draft, Start};
use crate::notation::guess::Guess;
use crate::notation::syntax::{ItemKind, Rule};
use rustc_hash::{FxHashMap, FxHashSet};

type Uses<'s> = FxHashMap<&'s str, Vec<&'s str>>;

/// If the first rule leads to few others, takes a nonterminal that nothing uses and that leads to
/// most.
pub(super) fn take_root(draft: &mut Draft<'_>) {
    // Smaller grammars are exercises, whose useless symbols are there on purpose.
    const SMALLEST: usize = 8;
    const ROOTS_TRIED: usize = 8;
    let rules = &draft.syntax.rules;
    if rules.len() < SMALLEST || draft.start.is_some() || draft.options.start.is_some() {
        return;
    }
    let mut uses = Uses::default();
    let mut used = FxHashSet::default();
    for rule in rules {
        let own = uses.entry(&rule.name).or_default();
        for element in rule.all_alternatives().flat_map(|side| side.elements()) {
            if let ItemKind::Nonterminal(name) = element
                && *name != rule.name
            {
                own.push(name);
                used.insert(name.as_str());
            }
        }
    }
    if uses.len() < SMALLEST || 4 * reached(&rules[0], &uses) > uses.len() {
        return;
    }
    let roots = rules
        .iter()
        .rev()
        .filter(|rule| !used.contains(rule.name.as_str()));
    let root = roots
        .take(ROOTS_TRIED)
        .find(|rule| 3 * reached(rule, &uses) >= 2 * uses.len());
    if let Some(root) = root {
        let start = Start::new(&root.name, root.span);
        draft.guess(Guess::Root(start.name.clone()));
        draft.start = Some(start);
    }
}

fn reached(from: &Rule, uses: &Uses<'_>) -> usize {
    let mut seen = FxHashSet::from_iter([from.name.as_str()]);
    let mut pending = vec![from.name.as_str()];
    while let Some(name) = pending.pop() {
        pending.extend(
            uses.get(name)
                .into_iter()
                .flatten()
                .filter(|next| seen.insert(next)),
        );
    }
    seen.len()
}
