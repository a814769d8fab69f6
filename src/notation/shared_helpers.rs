//! A helper that several rules share is named for what it repeats, as in `DIGIT_rep`, since the
//! name of its first user would mislead in the others' trees.

use crate::grammar::{Builder, Nonterminal, Production, Symbol};
use rustc_hash::{FxHashMap, FxHashSet};

pub(super) fn name_by_content(builder: &mut Builder) {
    let shared = shared_helpers(&builder.productions);
    let helpers = builder.productions.iter().filter(|it| it.is_of_helper);
    let helpers: FxHashSet<Symbol> = helpers.map(|it| it.lhs.into()).collect();
    let mut stems = Vec::new();
    for own in builder.productions.chunk_by(|a, b| a.lhs == b.lhs) {
        let helper = own[0].lhs;
        let [turn, empty] = own else { continue };
        let (content, suffix) = match turn.rhs[..] {
            [content] => (content, "opt"),
            [content, tail] if tail == helper.into() => (content, "rep"),
            _ => continue,
        };
        let name = builder.name(content);
        let is_word = content.nonterminal().is_some() || is_word(name);
        let is_named = is_word && !helpers.contains(&content);
        if shared.contains(&helper) && empty.rhs.is_empty() && is_named {
            stems.push((helper, format!("{name}_{suffix}")));
        }
    }
    let mut renamed = FxHashMap::default();
    for (helper, stem) in stems {
        if builder.name(helper) != stem {
            renamed.insert(helper, super::lower::fresh_helper(builder, &stem));
        }
    }
    for production in &mut builder.productions {
        production.lhs = *renamed.get(&production.lhs).unwrap_or(&production.lhs);
        for symbol in &mut production.rhs {
            if let Some(&new) = symbol.nonterminal().and_then(|old| renamed.get(&old)) {
                *symbol = new.into();
            }
        }
    }
}

fn is_word(name: &str) -> bool {
    name.starts_with(char::is_alphabetic) && name.chars().all(|c| c.is_alphanumeric() || c == '_')
}

/// A helper's productions follow those of the first rule that uses it.
fn shared_helpers(productions: &[Production]) -> FxHashSet<Nonterminal> {
    let mut owners = FxHashMap::default();
    let mut shared = FxHashSet::default();
    let mut rule = None;
    for production in productions {
        if production.is_of_helper {
            owners.insert(production.lhs, rule);
        } else {
            rule = Some(production.lhs);
        }
        let is_anothers = |used: &Nonterminal| owners.get(used).is_some_and(|&own| own != rule);
        shared.extend(production.nonterminals().filter(is_anothers));
    }
    // What a shared helper holds is shared too. It was made, and so stands, before that helper.
    for production in productions.iter().rev() {
        if shared.contains(&production.lhs) {
            let inner = production.nonterminals();
            shared.extend(inner.filter(|used| owners.contains_key(used)));
        }
    }
    shared
}
