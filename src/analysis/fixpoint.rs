//! The fixed-point engine.
//!
//! A student goes through all productions in order, round after round, until a round changes
//! nothing. The engine makes the same changes in the same rounds, but passes over each production
//! whose inputs have not changed since its last visit, so a long chain is not quadratic.

use crate::grammar::{Grammar, Nonterminal, ProductionId};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Calls `visit(round, production, changed)` until nothing changes. `visit` adds to `changed` each
/// nonterminal whose value it changed, and `readers` gives the productions that read that value.
/// Returns the number of the first round that changes nothing.
pub(crate) fn iterate<'g>(
    grammar: &'g Grammar,
    readers: impl Fn(&'g Grammar, Nonterminal) -> &'g [ProductionId],
    mut visit: impl FnMut(usize, ProductionId, &mut Vec<Nonterminal>),
) -> usize {
    let mut is_waiting = vec![true; grammar.productions().len()];
    let mut first_round = grammar.production_ids().map(|production| (1, production));
    let mut revisits: BinaryHeap<Reverse<(usize, ProductionId)>> = BinaryHeap::new();
    let mut changed = Vec::new();
    let mut last_change = 0;
    while let Some((round, production)) = first_round
        .next()
        .or_else(|| revisits.pop().map(|Reverse(next)| next))
    {
        is_waiting[production.index()] = false;
        visit(round, production, &mut changed);
        for nonterminal in changed.drain(..) {
            last_change = round;
            for &reader in readers(grammar, nonterminal) {
                if !std::mem::replace(&mut is_waiting[reader.index()], true) {
                    revisits.push(Reverse((round + usize::from(reader <= production), reader)));
                }
            }
        }
    }
    last_change + 1
}

/// The least set of nonterminals that holds the left side of each production whose right side has
/// only members and, if `terminals_count`, terminals. Gives each member's first such production
/// and the number of rounds.
pub(super) fn closure(
    grammar: &Grammar,
    terminals_count: bool,
    mut on_added: impl FnMut(usize, ProductionId),
) -> (Vec<Option<ProductionId>>, usize) {
    let mut added_by: Vec<Option<ProductionId>> = vec![None; grammar.nonterminals().len()];
    // How much of each right side is known to qualify, so that none is read twice.
    let mut checked = vec![0; grammar.productions().len()];
    let rounds = iterate(grammar, Grammar::uses_of, |round, production, changed| {
        let lhs = grammar.lhs(production);
        let rhs = grammar.rhs(production);
        let checked = &mut checked[production.index()];
        *checked += rhs[*checked..]
            .iter()
            .take_while(|symbol| {
                symbol
                    .nonterminal()
                    .map_or(terminals_count, |n| added_by[n.index()].is_some())
            })
            .count();
        if *checked == rhs.len() && added_by[lhs.index()].is_none() {
            added_by[lhs.index()] = Some(production);
            changed.push(lhs);
            on_added(round, production);
        }
    });
    (added_by, rounds)
}
