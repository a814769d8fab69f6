//! What the rules as a whole say about their notation, beyond what each sign says alone.

use super::expression::{Expression, Kind, Rules, Set, reached, set_of};
use super::usual;
use super::written::Written;
use crate::base::limits::{Limit, Limits};
use crate::notation::options::Notation;

pub(super) fn weigh(text: &str, written: &mut Written, limits: &Limits) {
    written.marks += exceptions(&written.rules, limits);
    if written.notation == Notation::Python {
        written.marks += usize::from(is_pythons(text, &written.rules));
    }
}

/// How many of the `a - b` exclude something. Others subtract, in a file that quotes only some
/// terminals.
fn exceptions(rules: &Rules, limits: &Limits) -> usize {
    let mut budget = limits.budget(Limit::GrammarSize);
    let mut count = 0;
    for (owner, definition) in rules {
        for part in definition.body.walk() {
            let Kind::Except(sides) = &part.kind else {
                continue;
            };
            let [whole, excluded] = sides.each_ref().map(|side| Side::new(side, owner, rules));
            if budget.spend(whole.size + excluded.size).is_err() {
                return count;
            }
            let mut shared = whole.characters;
            shared.intersect(&excluded.characters);
            let are_names = sides.iter().all(|side| side.name().is_some());
            let may_overlap = match whole.has_gap || excluded.has_gap {
                true => !are_names,
                false => !shared.ranges().is_empty(),
            };
            let is_recursive = whole.leads_back || excluded.leads_back;
            count += usize::from(may_overlap && !is_recursive && sides[0] != sides[1]);
        }
    }
    count
}

/// All that one side of an exception leads to.
struct Side {
    characters: Set,
    has_gap: bool,
    leads_back: bool,
    size: usize,
}

impl Side {
    fn new(expression: &Expression, owner: &str, rules: &Rules) -> Side {
        let used = reached(rules, expression.names());
        let mut side = Side {
            characters: Set::empty(),
            has_gap: false,
            leads_back: used.contains(owner),
            size: 0,
        };
        let bodies = used.iter().map(|&name| &rules[name].body);
        for part in bodies.chain([expression]).flat_map(Expression::walk) {
            side.size += 1;
            match &part.kind {
                Kind::Set(set) => side.characters.union(set),
                Kind::Text(text) => side.characters.union(&set_of(text.chars())),
                Kind::Name(name) => side.has_gap |= !rules.contains_key(name),
                Kind::Prose(_) => side.has_gap = true,
                _ => {}
            }
        }
        side
    }
}

/// Whether the rules rest on Python's tokens, or spell a token with the ranges of its manual.
fn is_pythons(text: &str, rules: &Rules) -> bool {
    let is_used = |token: &str| {
        let mut names = rules.values().flat_map(|rule| rule.body.names());
        names.any(|name| name == token)
    };
    let tokens = ["NAME", "NEWLINE", "INDENT", "ENDMARKER"].into_iter();
    let lacking = tokens.filter(|token| !rules.contains_key(*token) && is_used(token));
    let first = rules.keys().next();
    let spells_a_token = first.is_some_and(|name| usual::names_a_word(name));
    let is_manuals = text.contains("\"...\"") || usual::is_pythons_float(rules);
    lacking.count() > 1 && text.contains(['\'', '"']) || spells_a_token && is_manuals
}
