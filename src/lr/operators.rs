//! How an LR parser groups the operators of a left-recursive rule, beside how ANTLR does.

use super::precedence::Precedences;
use crate::analysis::Sets;
use crate::grammar::{Associativity, Grammar, Nonterminal, Precedence, ProductionId};
use std::cmp::Ordering;

/// Which of two operators gets the operand between them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Grouping {
    Left,
    Right,
    /// Neither may, or it depends on the token with which the second begins.
    Unsettled,
}

/// A production, as the precedence declarations see it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Operator {
    pub is_open_left: bool,
    pub is_open_right: bool,
    /// The precedences of the tokens that can come after its left operand.
    pub of_tokens: Vec<Option<Precedence>>,
    /// The precedence of the production, which matters only after a right operand.
    pub of_production: Option<Precedence>,
}

impl Operator {
    /// One for each production.
    pub(crate) fn all(grammar: &Grammar, sets: &Sets) -> Vec<Operator> {
        let precedences = Precedences::new(grammar);
        let operator = |id: ProductionId| {
            let production = grammar.production(id);
            let is_open_left = production.is_left_recursive();
            let is_open_right = production.rhs.last() == Some(&production.lhs.into());
            let mut of_tokens = Vec::new();
            if is_open_left {
                let mut first = grammar.empty_set();
                sets.add_first(production.rhs[1..].iter().copied(), &mut first);
                of_tokens.extend(
                    first
                        .iter()
                        .map(|token| precedences.terminals[token.index()]),
                );
                of_tokens.dedup();
            }
            Operator {
                is_open_left,
                is_open_right,
                of_tokens,
                of_production: precedences.productions[id.index()].filter(|_| is_open_right),
            }
        };
        grammar.production_ids().map(operator).collect()
    }

    pub(crate) fn is_infix(&self) -> bool {
        self.is_open_left && self.is_open_right
    }

    /// How it groups with a `later` operator. A conflict that is left is a shift, as in yacc.
    pub(crate) fn grouping(&self, later: &Operator) -> Grouping {
        let with_token = |token: &Option<Precedence>| {
            let (Some(own), Some(token)) = (self.of_production, token) else {
                return Grouping::Right;
            };
            match (own.level.cmp(&token.level), token.associativity) {
                (Ordering::Greater, _) | (Ordering::Equal, Associativity::Left) => Grouping::Left,
                (Ordering::Equal, Associativity::Nonassoc) => Grouping::Unsettled,
                _ => Grouping::Right,
            }
        };
        let mut groupings = later.of_tokens.iter().map(with_token);
        let first = groupings.next();
        let common = first.filter(|&first| groupings.all(|other| other == first));
        common.unwrap_or(Grouping::Unsettled)
    }
}

/// The rules of an ANTLR grammar whose operators its precedence levels do not group as ANTLR does.
pub(crate) fn misranked_rules(grammar: &Grammar) -> Vec<Nonterminal> {
    if !grammar.is_ordered() {
        return Vec::new();
    }
    let operators = Operator::all(grammar, &Sets::new(grammar));
    let differs = |earlier: ProductionId, later: ProductionId| {
        let least = grammar.production(earlier).powers.right.unwrap_or(0);
        let in_antlr = match grammar.production(later).powers.left {
            Some(power) if power < least => Grouping::Left,
            _ => Grouping::Right,
        };
        operators[earlier.index()].grouping(&operators[later.index()]) != in_antlr
    };
    let is_misranked = |&rule: &Nonterminal| {
        let productions = || grammar.productions_of(rule).iter().copied();
        let open_left = productions().filter(|id| operators[id.index()].is_open_left);
        let open_left: Vec<ProductionId> = open_left.collect();
        let mut open_right = productions().filter(|id| operators[id.index()].is_open_right);
        open_right.any(|earlier| open_left.iter().any(|&later| differs(earlier, later)))
    };
    grammar.nonterminals().filter(is_misranked).collect()
}
