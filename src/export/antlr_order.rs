//! Precedence as the order of a rule's alternatives, which is all that ANTLR knows of it.
//!
//! Of two operators, ANTLR gives the operand between them to the one that is written first. So each
//! pair that an LR parser would meet says which of the two must come first.

use crate::grammar::{Associativity, Grammar, ProductionId};
use crate::lr::{Grouping, Operator};
use std::cmp::Reverse;

/// One production, or several operators of one rank.
pub(super) struct Alternative<'o> {
    pub productions: Vec<ProductionId>,
    pub operator: &'o Operator,
    pub groups_right: bool,
    /// Its right operand takes all operators. In parentheses, ANTLR does not rank it.
    pub is_greedy: bool,
}

pub(super) struct Order<'o> {
    pub alternatives: Vec<Alternative<'o>>,
    /// Whether ANTLR then groups the operators as `parse` does.
    pub is_exact: bool,
}

/// Arranges the productions of one rule. `operators` has an entry for each of the grammar's.
pub(super) fn arrange<'o>(
    grammar: &Grammar,
    productions: &[ProductionId],
    operators: &'o [Operator],
) -> Order<'o> {
    let single = |&id: &ProductionId| Alternative {
        productions: vec![id],
        operator: &operators[id.index()],
        groups_right: false,
        is_greedy: false,
    };
    let alternatives: Vec<Alternative<'o>> = productions.iter().map(single).collect();
    let is_left_recursive = alternatives.iter().any(|one| one.operator.is_open_left);
    if is_left_recursive && grammar.is_ordered() {
        return as_written(grammar, alternatives);
    }
    if is_left_recursive && grammar.declarations().has_precedence() {
        return by_precedence(alternatives);
    }
    let has_right_operand = alternatives.iter().any(|one| one.operator.is_open_right);
    Order {
        alternatives,
        is_exact: !(is_left_recursive && has_right_operand),
    }
}

/// A grammar that came from ANTLR has its order already.
fn as_written<'o>(grammar: &Grammar, alternatives: Vec<Alternative<'o>>) -> Order<'o> {
    let powers = |one: &Alternative<'_>| grammar.production(one.productions[0]).powers;
    let mut alternatives = merged(alternatives, |one, other| {
        powers(one).right.is_some() && powers(one) == powers(other)
    });
    for alternative in &mut alternatives {
        let own = powers(alternative);
        alternative.groups_right = own.left.is_some() && own.left == own.right;
        alternative.is_greedy = alternative.operator.is_open_right && own.right.is_none();
    }
    Order {
        alternatives,
        is_exact: true,
    }
}

fn merged<'o>(
    alternatives: Vec<Alternative<'o>>,
    are_peers: impl Fn(&Alternative<'o>, &Alternative<'o>) -> bool,
) -> Vec<Alternative<'o>> {
    let mut merged: Vec<Alternative<'o>> = Vec::new();
    for alternative in alternatives {
        match merged.iter_mut().find(|one| are_peers(one, &alternative)) {
            Some(peer) => peer.productions.extend(alternative.productions),
            None => merged.push(alternative),
        }
    }
    merged
}

fn by_precedence(alternatives: Vec<Alternative<'_>>) -> Order<'_> {
    let precedence = |operator: &Operator| match operator.of_tokens.first() {
        Some(&of_token) => of_token,
        None => operator.of_production,
    };
    let mut alternatives = merged(alternatives, |one, other| {
        let is_ranked = one.operator.is_infix() || precedence(one.operator).is_some();
        is_ranked && one.operator == other.operator
    });
    // Where no pair decides, higher levels come first.
    alternatives.sort_by_key(|one| Reverse(precedence(one.operator).map(|own| own.level)));
    let mut is_settled = true;
    let later: Vec<&Operator> = alternatives.iter().map(|one| one.operator).collect();
    let groupings = |operator: &Operator| -> Vec<Grouping> {
        let met = later
            .iter()
            .filter(|later| operator.is_open_right && later.is_open_left);
        met.map(|later| operator.grouping(later)).collect()
    };
    for alternative in &mut alternatives {
        let operator = alternative.operator;
        alternative.groups_right =
            operator.is_infix() && operator.grouping(operator) == Grouping::Right;
        is_settled &= !groupings(operator).contains(&Grouping::Unsettled);
    }
    let mut order = sorted(&alternatives);
    if order.is_none() {
        // As with `E ? E : E` where only the `?` is declared, it ranks lower to its right than to
        // its left.
        for alternative in &mut alternatives {
            let operator = alternative.operator;
            let is_plain = operator.of_production.is_some_and(|own| {
                own.associativity == Associativity::Right && operator.of_tokens == [Some(own)]
            });
            let takes_all = groupings(operator)
                .iter()
                .all(|&one| one == Grouping::Right);
            alternative.is_greedy = operator.is_infix() && takes_all && !is_plain;
            alternative.groups_right &= !alternative.is_greedy;
        }
        order = sorted(&alternatives);
    }
    let is_exact = is_settled && order.is_some();
    if let Some(order) = order {
        let mut unplaced: Vec<_> = alternatives.into_iter().map(Some).collect();
        alternatives = order.iter().filter_map(|&at| unplaced[at].take()).collect();
    }
    Order {
        alternatives,
        is_exact,
    }
}

/// The indices in an order that suits every pair, and is otherwise the given one, if there is one.
fn sorted(alternatives: &[Alternative<'_>]) -> Option<Vec<usize>> {
    let grouping = |earlier: usize, later: usize| {
        let (earlier, later) = (&alternatives[earlier], alternatives[later].operator);
        let meet = earlier.operator.is_open_right && !earlier.is_greedy && later.is_open_left;
        meet.then(|| earlier.operator.grouping(later))
    };
    let must_precede = |one: usize, other: usize| {
        one != other
            && (grouping(one, other) == Some(Grouping::Left)
                || grouping(other, one) == Some(Grouping::Right))
    };
    let indices = 0..alternatives.len();
    let predecessors = |own| {
        indices
            .clone()
            .filter(|&one| must_precede(one, own))
            .count()
    };
    let mut waits_for: Vec<usize> = indices.clone().map(predecessors).collect();
    let mut unplaced: Vec<usize> = indices.collect();
    let mut order = Vec::new();
    while !unplaced.is_empty() {
        let next = unplaced.remove(unplaced.iter().position(|&at| waits_for[at] == 0)?);
        for &other in &unplaced {
            waits_for[other] -= usize::from(must_precede(next, other));
        }
        order.push(next);
    }
    Some(order)
}
