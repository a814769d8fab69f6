//! Which symbols take part in deriving a sentence.

use super::fixpoint;
use crate::base::diagnostic::Diagnostic;
use crate::grammar::{Grammar, Nonterminal, ProductionId};
use crate::words::list;

#[derive(Clone, Debug)]
pub(crate) struct Usefulness {
    productive: Vec<bool>,
    reachable: Vec<bool>,
    /// By production: whether the derivation of some sentence uses it.
    useful: Vec<bool>,
}

impl Usefulness {
    pub(crate) fn new(grammar: &Grammar) -> Usefulness {
        let productive: Vec<bool> = fixpoint::closure(grammar, true, |_, _| {})
            .0
            .iter()
            .map(Option::is_some)
            .collect();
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

    pub(crate) fn warnings(&self, grammar: &Grammar) -> Vec<Diagnostic> {
        let (undefined, endless): (Vec<_>, Vec<_>) = self
            .unproductive()
            .into_iter()
            .partition(|&n| grammar.productions_of(n).is_empty());
        let start = grammar.show(grammar.start());
        let kinds = [
            (
                undefined,
                "unproductive: no rule defines".to_owned(),
                "add a rule, or put it in quotes if it is a terminal",
            ),
            (
                endless,
                "unproductive: no string of terminals can be derived from".to_owned(),
                "every alternative needs an unproductive symbol; add one that ends the recursion",
            ),
            (
                self.unreachable(),
                format!("unreachable: no derivation from {start} uses"),
                "check the spelling, or choose another start symbol with --start",
            ),
        ];
        let mut warnings = Vec::new();
        for (nonterminals, problem, hint) in kinds {
            if let Some(&first) = nonterminals.first() {
                let names = list(nonterminals.iter().map(|&n| grammar.show(n)), "or");
                warnings.push(
                    Diagnostic::warning("TODO", format!("{problem} {names}"))
                        .at(grammar.span_of(first))
                        .hint(hint),
                );
            }
        }
        warnings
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
