//! Which symbols take part in deriving a sentence.

use super::fixpoint;
use crate::grammar::{Grammar, Nonterminal, ProductionId};

#[derive(Clone, Debug)]
pub(crate) struct Usefulness {
    productive: Vec<bool>,
    reachable: Vec<bool>,
    /// By production: whether the derivation of some sentence uses it.
    useful: Vec<bool>,
}

impl Usefulness {
    pub(crate) fn new(grammar: &Grammar) -> Usefulness {
        let (completed_by, _) = fixpoint::closure(grammar, true, |_, _| {});
        let productive: Vec<bool> = completed_by.iter().map(Option::is_some).collect();
        let completes = |id: ProductionId| {
            grammar
                .production(id)
                .nonterminals()
                .all(|n| productive[n.index()])
        };
        let reachable = reach(grammar, |_| true);
        let used = reach(grammar, completes);
        let useful = grammar
            .production_ids()
            .map(|id| used[grammar.lhs(id).index()] && completes(id))
            .collect();
        Usefulness {
            productive,
            reachable,
            useful,
        }
    }

    pub(crate) fn is_useful(&self, production: ProductionId) -> bool {
        self.useful[production.index()]
    }

    /// The grammar with only its useful productions.
    pub(crate) fn reduced(&self, grammar: &Grammar) -> Grammar {
        grammar.with_productions(
            grammar
                .production_ids()
                .filter(|&id| self.is_useful(id))
                .map(|id| grammar.production(id).clone()),
        )
    }

    /// The nonterminals that derive no string of terminals.
    pub(crate) fn unproductive(&self) -> Vec<Nonterminal> {
        lacking(&self.productive)
    }

    /// The nonterminals that occur in no sentential form.
    pub(crate) fn unreachable(&self) -> Vec<Nonterminal> {
        lacking(&self.reachable)
    }
}

fn lacking(has: &[bool]) -> Vec<Nonterminal> {
    (0..has.len())
        .filter(|&index| !has[index])
        .map(Nonterminal::new)
        .collect()
}

fn reach(grammar: &Grammar, may_use: impl Fn(ProductionId) -> bool) -> Vec<bool> {
    let mut reached = vec![false; grammar.nonterminals().len()];
    let mut pending = vec![grammar.start()];
    while let Some(nonterminal) = pending.pop() {
        if !std::mem::replace(&mut reached[nonterminal.index()], true) {
            let usable = grammar
                .productions_of(nonterminal)
                .iter()
                .filter(|&&id| may_use(id));
            pending.extend(usable.flat_map(|&id| grammar.production(id).nonterminals()));
        }
    }
    reached
}
