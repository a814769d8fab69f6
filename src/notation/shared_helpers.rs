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
        let [first, second] = own else { continue };
        let itself = Symbol::from(helper);
        let (content, suffix) = match (&first.rhs[..], &second.rhs[..]) {
            (&[content], []) => (content, "opt"),
            (&[content, tail], []) if tail == itself => (content, "rep"),
            (&[content], longer) if longer == [itself, content] => (content, "rep"),
            _ => continue,
        };
        let name = builder.name(content);
        let is_word = content.nonterminal().is_some() || is_word(name);
        let is_named = is_word && !helpers.contains(&content);
        if shared.contains(&helper) && is_named {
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

/// The helpers that several rules use, themselves or through other helpers.
fn shared_helpers(productions: &[Production]) -> FxHashSet<Nonterminal> {
    let mut held: FxHashMap<Nonterminal, Vec<Nonterminal>> = FxHashMap::default();
    for production in productions.iter().filter(|it| it.is_of_helper) {
        let inner = held.entry(production.lhs).or_default();
        inner.extend(production.nonterminals());
    }
    let mut first_users = FxHashMap::default();
    let mut shared = FxHashSet::default();
    for production in productions.iter().filter(|it| !it.is_of_helper) {
        let mut pending: Vec<Nonterminal> = production.nonterminals().collect();
        while let Some(used) = pending.pop() {
            let Some(inner) = held.get(&used) else {
                continue;
            };
            let is_news = match first_users.get(&used) {
                Some(&first) => first != production.lhs && shared.insert(used),
                None => first_users.insert(used, production.lhs).is_none(),
            };
            if is_news {
                pending.extend(inner);
            }
        }
    }
    shared
}
