//! The textbook's rules for FIRST and FOLLOW, as the flows that each production causes. The
//! iteration, `--why` and the feedback on exercises all read these.

use crate::grammar::{Grammar, Nonterminal, ProductionId, Symbol, Terminal};
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum SetId {
    First(Nonterminal),
    Follow(Nonterminal),
}

impl SetId {
    pub(crate) fn nonterminal(self) -> Nonterminal {
        let (SetId::First(nonterminal) | SetId::Follow(nonterminal)) = self;
        nonterminal
    }

    pub(crate) fn show(self, grammar: &Grammar) -> String {
        match self {
            SetId::First(nonterminal) => format!("FIRST({})", grammar.show(nonterminal)),
            SetId::Follow(nonterminal) => format!("FOLLOW({})", grammar.show(nonterminal)),
        }
    }
}

/// What flows: one terminal, or all terminals of a set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Inflow {
    Terminal(Terminal),
    Set(SetId),
}

impl Inflow {
    fn first_of(symbol: Symbol) -> Inflow {
        match symbol {
            Symbol::Terminal(terminal) => Inflow::Terminal(terminal),
            Symbol::Nonterminal(nonterminal) => Inflow::Set(SetId::First(nonterminal)),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Flow {
    pub production: ProductionId,
    pub from: Inflow,
    pub into: SetId,
    /// The positions in the right side that must derive ε for this flow.
    pub vanishing: Range<usize>,
    /// It comes from a FIRST set that has ε, which stays behind.
    pub drops_epsilon: bool,
}

/// For `A -> α X β` with α nullable, FIRST(X) flows into FIRST(A).
pub(super) fn first_flows(
    grammar: &Grammar,
    nullable: &[bool],
    production: ProductionId,
    mut each: impl FnMut(Flow),
) {
    let into = SetId::First(grammar.lhs(production));
    for (position, &symbol) in grammar.rhs(production).iter().enumerate() {
        each(Flow {
            production,
            from: Inflow::first_of(symbol),
            into,
            vanishing: 0..position,
            drops_epsilon: can_vanish(nullable, symbol),
        });
        if !can_vanish(nullable, symbol) {
            break;
        }
    }
}

/// For `A -> α B β X γ` with β nullable, FIRST(X) flows into FOLLOW(B).
/// For `A -> α B β` with β nullable, FOLLOW(A) does.
pub(super) fn follow_flows(
    grammar: &Grammar,
    nullable: &[bool],
    production: ProductionId,
    mut each: impl FnMut(Flow),
) {
    let rhs = grammar.rhs(production);
    for (position, symbol) in rhs.iter().enumerate() {
        let Some(nonterminal) = symbol.nonterminal() else {
            continue;
        };
        let into = SetId::Follow(nonterminal);
        for next in position + 1..=rhs.len() {
            let from = match rhs.get(next) {
                Some(&symbol) => Inflow::first_of(symbol),
                None => Inflow::Set(SetId::Follow(grammar.lhs(production))),
            };
            each(Flow {
                production,
                from,
                into,
                vanishing: position + 1..next,
                drops_epsilon: rhs
                    .get(next)
                    .is_some_and(|&next| can_vanish(nullable, next)),
            });
            // A later occurrence of the same nonterminal sees all that lies beyond it.
            if !rhs
                .get(next)
                .is_some_and(|&next| can_vanish(nullable, next) && next != *symbol)
            {
                break;
            }
        }
    }
}

pub(super) fn can_vanish(nullable: &[bool], symbol: Symbol) -> bool {
    symbol
        .nonterminal()
        .is_some_and(|nonterminal| nullable[nonterminal.index()])
}
