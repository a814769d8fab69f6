//! The start rule of the LR methods: an added `S' -> S`, or the grammar's own.

use crate::grammar::{Augment, Grammar, ProductionId, Symbol};

/// The production that does the job of `S' -> S`, if the grammar is augmented already.
pub(crate) fn own_start_rule(grammar: &Grammar) -> Option<ProductionId> {
    let start = grammar.start();
    if grammar.conventions().augment == Augment::Always || !grammar.uses_of(start).is_empty() {
        return None;
    }
    let &[production] = grammar.productions_of(start) else {
        return None;
    };
    let is_primed = match grammar.rhs(production) {
        &[Symbol::Nonterminal(inner)] => {
            grammar.name(start).strip_suffix('\'') == Some(grammar.name(inner))
        }
        _ => false,
    };
    (is_primed || grammar.ends_in_marker(production)).then_some(production)
}

/// The name of the added start symbol.
pub(crate) fn added_start(grammar: &Grammar) -> String {
    let is_taken = |name: &str| {
        grammar.find_nonterminal(name).is_some()
            || grammar
                .terminals()
                .any(|terminal| grammar.name(terminal) == name)
    };
    let mut name = format!("{}'", grammar.show(grammar.start()));
    while is_taken(&name) {
        name.push('\'');
    }
    name
}

/// `S' -> S`, as it is or would be added.
pub(crate) fn added_rule(grammar: &Grammar) -> String {
    let start = grammar.show(grammar.start());
    format!("{} -> {start}", added_start(grammar))
}

/// The number of the added `S' -> S`. It has none if the grammar's own productions begin at 0.
pub(crate) fn added_number(grammar: &Grammar) -> Option<usize> {
    grammar.conventions().first_number.checked_sub(1)
}
