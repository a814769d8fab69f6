//! Nullable, FIRST and FOLLOW by fixed-point iteration (Aho, Lam, Sethi and Ullman, section 4.4.2).

use super::fixpoint;
use super::flow::{self, Flow, Inflow, SetId};
use crate::base::observer::Observer;
use crate::grammar::{Grammar, Nonterminal, ProductionId, Symbol, Terminal, TerminalSet};
use schemars::JsonSchema;
use serde::Serialize;

/// One change that the iteration made. Rounds count from 1, for each of the three sets anew.
#[derive(Clone, Debug)]
pub(crate) enum SetStep {
    Nullable {
        round: usize,
        production: ProductionId,
    },
    Grew {
        round: usize,
        flow: Flow,
        added: Vec<Terminal>,
    },
}

impl SetStep {
    pub(crate) fn kind(&self) -> SetKind {
        match self {
            SetStep::Nullable { .. } => SetKind::Nullable,
            SetStep::Grew { flow, .. } => match flow.into {
                SetId::First(_) => SetKind::First,
                SetId::Follow(_) => SetKind::Follow,
            },
        }
    }

    pub(crate) fn round(&self) -> usize {
        let (SetStep::Nullable { round, .. } | SetStep::Grew { round, .. }) = self;
        *round
    }

    pub(crate) fn production(&self) -> ProductionId {
        match self {
            SetStep::Nullable { production, .. } => *production,
            SetStep::Grew { flow, .. } => flow.production,
        }
    }
}

/// What an iteration computes. They are ordered as they are run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum SetKind {
    /// The nonterminals that derive ε.
    Nullable,
    /// The FIRST sets.
    First,
    /// The FOLLOW sets.
    Follow,
}

impl SetKind {
    pub(crate) const ALL: [SetKind; 3] = [SetKind::Nullable, SetKind::First, SetKind::Follow];
}

/// For each iteration, the number of the round that changes nothing.
#[derive(Clone, Copy, Debug, Default, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct SetRounds {
    /// The last round for the nullable nonterminals.
    pub nullable: usize,
    /// The last round for FIRST.
    pub first: usize,
    /// The last round for FOLLOW.
    pub follow: usize,
}

impl SetRounds {
    pub(crate) fn of(self, kind: SetKind) -> usize {
        match kind {
            SetKind::Nullable => self.nullable,
            SetKind::First => self.first,
            SetKind::Follow => self.follow,
        }
    }
}

/// FIRST holds only terminals here; whether ε belongs to it is `is_nullable`.
#[derive(Clone, Debug)]
pub(crate) struct Sets {
    nullable: Vec<bool>,
    first: Vec<TerminalSet>,
    follow: Vec<TerminalSet>,
    pub rounds: SetRounds,
}

impl Sets {
    pub(crate) fn new(grammar: &Grammar) -> Sets {
        Sets::observed(grammar, &mut ())
    }

    pub(crate) fn observed(grammar: &Grammar, observer: &mut impl Observer<SetStep>) -> Sets {
        let (empty_by, nullable_rounds) = fixpoint::closure(grammar, false, |round, production| {
            observer.observe(|| SetStep::Nullable { round, production });
        });
        let nullable: Vec<bool> = empty_by.iter().map(Option::is_some).collect();
        let empty = vec![grammar.empty_set(); nullable.len()];
        let mut sets = Sets {
            nullable: nullable.clone(),
            first: empty.clone(),
            follow: empty,
            rounds: SetRounds::default(),
        };

        let first_rounds =
            fixpoint::iterate(grammar, Grammar::uses_of, |round, production, changed| {
                flow::first_flows(grammar, &nullable, production, |flow| {
                    sets.apply(round, flow, changed, observer)
                });
            });
        sets.follow[grammar.start().index()].insert(grammar.end_marker());
        let follow_rounds = fixpoint::iterate(
            grammar,
            Grammar::productions_of,
            |round, production, changed| {
                flow::follow_flows(grammar, &nullable, production, |flow| {
                    sets.apply(round, flow, changed, observer)
                });
            },
        );
        sets.rounds = SetRounds {
            nullable: nullable_rounds,
            first: first_rounds,
            follow: follow_rounds,
        };
        sets
    }

    fn apply(
        &mut self,
        round: usize,
        flow: Flow,
        changed: &mut Vec<Nonterminal>,
        observer: &mut impl Observer<SetStep>,
    ) {
        let into = flow.into;
        let adds_nothing = match flow.from {
            Inflow::Terminal(terminal) => self.get(into).contains(terminal),
            Inflow::Set(from) => self.get(from).is_subset(self.get(into)),
        };
        if adds_nothing {
            return;
        }
        let mut set = std::mem::take(self.get_mut(into));
        match flow.from {
            Inflow::Terminal(terminal) => {
                observer.observe(|| SetStep::Grew {
                    round,
                    flow,
                    added: vec![terminal],
                });
                set.insert(terminal);
            }
            Inflow::Set(from) => {
                let added = || {
                    self.get(from)
                        .iter()
                        .filter(|&terminal| !set.contains(terminal))
                        .collect()
                };
                observer.observe(|| SetStep::Grew {
                    round,
                    flow,
                    added: added(),
                });
                set.add_all(self.get(from));
            }
        }
        *self.get_mut(into) = set;
        changed.push(into.nonterminal());
    }

    fn get_mut(&mut self, set: SetId) -> &mut TerminalSet {
        match set {
            SetId::First(nonterminal) => &mut self.first[nonterminal.index()],
            SetId::Follow(nonterminal) => &mut self.follow[nonterminal.index()],
        }
    }

    pub(crate) fn get(&self, set: SetId) -> &TerminalSet {
        match set {
            SetId::First(nonterminal) => self.first(nonterminal),
            SetId::Follow(nonterminal) => self.follow(nonterminal),
        }
    }

    /// A set as the textbook writes it, with ε in FIRST where it belongs.
    pub(crate) fn show(&self, grammar: &Grammar, set: SetId) -> String {
        grammar.show_members(
            self.get(set).iter(),
            matches!(set, SetId::First(n) if self.is_nullable(n)),
        )
    }

    pub(crate) fn flows_into(&self, grammar: &Grammar, set: SetId) -> Vec<Flow> {
        let mut flows = Vec::new();
        let mut keep = |flow: Flow| {
            if flow.into == set {
                flows.push(flow);
            }
        };
        match set {
            SetId::First(nonterminal) => {
                for &id in grammar.productions_of(nonterminal) {
                    flow::first_flows(grammar, &self.nullable, id, &mut keep);
                }
            }
            SetId::Follow(nonterminal) => {
                for &id in grammar.uses_of(nonterminal) {
                    flow::follow_flows(grammar, &self.nullable, id, &mut keep);
                }
            }
        }
        flows
    }

    pub(crate) fn first(&self, nonterminal: Nonterminal) -> &TerminalSet {
        &self.first[nonterminal.index()]
    }

    pub(crate) fn follow(&self, nonterminal: Nonterminal) -> &TerminalSet {
        &self.follow[nonterminal.index()]
    }

    pub(crate) fn is_nullable(&self, symbol: impl Into<Symbol>) -> bool {
        flow::can_vanish(&self.nullable, symbol.into())
    }

    pub(crate) fn are_nullable(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().all(|&symbol| self.is_nullable(symbol))
    }

    /// Whether `terminal` is in FIRST of `symbol`.
    pub(crate) fn can_begin(&self, symbol: Symbol, terminal: Terminal) -> bool {
        match symbol {
            Symbol::Terminal(own) => own == terminal,
            Symbol::Nonterminal(nonterminal) => self.first(nonterminal).contains(terminal),
        }
    }

    /// The symbols that can give the first terminal: up to the first that is not nullable.
    pub(crate) fn leading<'s>(&self, symbols: &'s [Symbol]) -> &'s [Symbol] {
        let solid = symbols.iter().position(|&symbol| !self.is_nullable(symbol));
        &symbols[..solid.map_or(symbols.len(), |position| position + 1)]
    }

    /// Whether `terminal` is in FIRST of a sequence.
    pub(crate) fn sequence_can_begin(&self, symbols: &[Symbol], terminal: Terminal) -> bool {
        self.leading(symbols)
            .iter()
            .any(|&symbol| self.can_begin(symbol, terminal))
    }

    /// Adds FIRST of a sequence to `set`. Returns whether the sequence is nullable.
    pub(crate) fn add_first(
        &self,
        symbols: impl IntoIterator<Item = Symbol>,
        set: &mut TerminalSet,
    ) -> bool {
        symbols.into_iter().all(|symbol| {
            match symbol {
                Symbol::Terminal(terminal) => set.add(terminal),
                Symbol::Nonterminal(nonterminal) => set.add_all(self.first(nonterminal)),
            }
            self.is_nullable(symbol)
        })
    }

    /// The lookaheads on which an LL(1) parser chooses `production`.
    pub(crate) fn predict(&self, grammar: &Grammar, production: ProductionId) -> TerminalSet {
        let mut set = grammar.empty_set();
        if self.add_first(grammar.rhs(production).iter().copied(), &mut set) {
            set.add_all(self.follow(grammar.lhs(production)));
        }
        set
    }
}
