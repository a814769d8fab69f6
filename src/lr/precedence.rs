//! How precedence declarations settle a shift/reduce conflict, as in yacc.

use super::state::State;
use crate::grammar::{Associativity, Grammar, Precedence, ProductionId, Terminal};
use rustc_hash::FxHashMap;
use schemars::JsonSchema;
use serde::Serialize;
use std::cmp::Ordering;

/// A shift/reduce conflict that precedence has settled.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Settled {
    pub state: State,
    pub terminal: Terminal,
    pub production: ProductionId,
    /// The production's precedence against the terminal's.
    pub order: Ordering,
    pub associativity: Associativity,
}

/// What precedence declarations make of a shift/reduce conflict.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema, strum::Display)]
#[serde(rename_all = "kebab-case")]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum PrecedenceChoice {
    /// The shift is kept.
    Shift,
    /// The reduction is kept.
    Reduce,
    /// Neither is kept, because of `%nonassoc`.
    Error,
}

impl Settled {
    pub(crate) fn choice(self) -> PrecedenceChoice {
        if self.keeps_shift() {
            PrecedenceChoice::Shift
        } else if self.keeps_reduction() {
            PrecedenceChoice::Reduce
        } else {
            PrecedenceChoice::Error
        }
    }

    pub(crate) fn keeps_shift(self) -> bool {
        self.order.is_lt() || self.order.is_eq() && self.associativity == Associativity::Right
    }

    pub(crate) fn keeps_reduction(self) -> bool {
        self.order.is_gt() || self.order.is_eq() && self.associativity == Associativity::Left
    }
}

/// The precedence of each terminal and each production.
pub(super) struct Precedences {
    pub terminals: Vec<Option<Precedence>>,
    pub productions: Vec<Option<Precedence>>,
}

impl Precedences {
    pub(super) fn new(grammar: &Grammar) -> Precedences {
        let by_name: FxHashMap<&str, Precedence> = grammar.declarations().precedences().collect();
        let terminals = grammar
            .terminals()
            .map(|terminal| by_name.get(grammar.text(terminal)).copied())
            .chain([None])
            .collect();
        let productions = grammar
            .production_ids()
            .map(|id| by_name.get(grammar.precedence_name(id)?).copied())
            .collect();
        Precedences {
            terminals,
            productions,
        }
    }
}
