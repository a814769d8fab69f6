//! An unambiguous grammar whose trees are the precedence-correct ones, for any binding powers.
//!
//! A nonterminal stands for the operands that can lie between two given operators: the one before
//! bounds the left weight, and the one after bounds the right weight. Pairs of bounds that allow the
//! same trees share a nonterminal, so ordinary precedence levels give the textbook's grammar.

use super::operators::{Operator, OperatorTable, Taker};
use super::tree::Shape;
use crate::base::limits::{Exceeded, Limit, Limits};
use crate::grammar::{Builder, Grammar, Production, Symbol};
use rustc_hash::FxHashMap;

/// An operator at the root, by its index, and the nonterminals of its left and right operands.
type Alternative = (usize, [Option<usize>; 2]);

/// The alternatives for each pair of bounds that can occur. The first pair allows everything.
fn alternatives(table: &OperatorTable, limits: &Limits) -> Result<Vec<Vec<Alternative>>, Exceeded> {
    let operators = &table.operators;
    // A bound is the list of operators that may stand on that edge. The first allows all.
    let bounds = |allows: &dyn Fn(&Operator, &Operator) -> bool| {
        let allowed = |neighbour: &Operator| {
            operators
                .iter()
                .map(|operator| allows(neighbour, operator))
                .collect::<Vec<bool>>()
        };
        let mut bounds: Vec<Vec<bool>> = operators
            .iter()
            .map(allowed)
            .chain([vec![true; operators.len()]])
            .collect();
        bounds.sort_by_key(|bound| {
            (
                bound.iter().filter(|&&is_allowed| !is_allowed).count(),
                bound.clone(),
            )
        });
        bounds.dedup();
        let of_operator: Vec<usize> = operators
            .iter()
            .map(|operator| {
                bounds
                    .iter()
                    .position(|bound| *bound == allowed(operator))
                    .unwrap_or(0)
            })
            .collect();
        (bounds, of_operator)
    };
    let (left_bounds, after) = bounds(&|before, operator| {
        !operator.shape.is_open_left() || before.against(operator) == Taker::Right
    });
    let (right_bounds, before) = bounds(&|next, operator| {
        !operator.shape.is_open_right() || operator.against(next) == Taker::Left
    });

    let (mut pairs, mut known) = (vec![(0, 0)], FxHashMap::from_iter([((0, 0), 0)]));
    let (mut rules, mut size) = (Vec::new(), 0);
    while let Some(&(left, right)) = pairs.get(rules.len()) {
        let mut number = |pair: (usize, usize)| {
            *known.entry(pair).or_insert_with(|| {
                pairs.push(pair);
                pairs.len() - 1
            })
        };
        let allowed =
            (0..operators.len()).filter(|&at| left_bounds[left][at] && right_bounds[right][at]);
        let rule: Vec<Alternative> = allowed
            .map(|at| {
                let shape = operators[at].shape;
                let first = shape.is_open_left().then(|| number((left, before[at])));
                (
                    at,
                    [
                        first,
                        shape.is_open_right().then(|| number((after[at], right))),
                    ],
                )
            })
            .collect();
        size += 4 * (rule.len() + 1);
        limits.check(Limit::GrammarSize, size)?;
        rules.push(rule);
    }
    Ok(rules)
}

/// Merges the rules that have the same trees, as one minimises an automaton. The first stays first.
fn merged(rules: &[Vec<Alternative>]) -> Vec<Vec<Alternative>> {
    let (mut classes, mut count) = (vec![0; rules.len()], 1);
    loop {
        let (mut numbers, mut result) = (FxHashMap::default(), Vec::new());
        let refine = |rule: &Vec<Alternative>| {
            let rule: Vec<Alternative> = rule
                .iter()
                .map(|&(at, sides)| (at, sides.map(|side| side.map(|n| classes[n]))))
                .collect();
            *numbers.entry(rule).or_insert_with_key(|rule| {
                result.push(rule.clone());
                result.len() - 1
            })
        };
        let refined: Vec<usize> = rules.iter().map(refine).collect();
        if result.len() == count {
            return result;
        }
        (classes, count) = (refined, result.len());
    }
}

pub(crate) fn unambiguous_grammar(
    table: &OperatorTable,
    limits: &Limits,
) -> Result<Grammar, Exceeded> {
    let rules = merged(&alternatives(table, limits)?);
    let mut builder = Builder::default();
    let terminals: Vec<Symbol> = table
        .operators
        .iter()
        .map(|operator| builder.terminal(&operator.symbol).into())
        .collect();
    let [open, close, colon, number, name] =
        ["(", ")", ":", "num", "id"].map(|text| Symbol::from(builder.terminal(text)));
    let mut fresh =
        |stem: String| builder.fresh_nonterminal(|primes| format!("{stem}{}", "'".repeat(primes)));
    let atom = fresh("Atom".to_owned());
    let mut nonterminals = vec![fresh("E".to_owned())];
    let mut numbered = 0;
    for rule in &rules[1..] {
        numbered += usize::from(!rule.is_empty());
        nonterminals.push(if rule.is_empty() {
            atom
        } else {
            fresh(format!("E{numbered}"))
        });
    }
    let start = nonterminals[0];
    for (rule, &lhs) in rules
        .iter()
        .zip(&nonterminals)
        .filter(|(_, lhs)| **lhs != atom)
    {
        // A rule that has all the alternatives of a smaller one refers to that, as in `E -> E + T | T`.
        let is_part = |other: &[Alternative]| {
            other.len() < rule.len()
                && other
                    .iter()
                    .all(|alternative| rule.binary_search(alternative).is_ok())
        };
        let part = (0..rules.len())
            .filter(|&n| is_part(&rules[n]))
            .max_by_key(|&n| rules[n].len());
        let is_own = |own: &&Alternative| part.is_none_or(|n| rules[n].binary_search(own).is_err());
        for &(at, sides) in rule.iter().filter(is_own) {
            let [left, right] = sides.map(|side| side.map(|n| Symbol::from(nonterminals[n])));
            let middle =
                (table.operators[at].shape == Shape::Conditional).then_some([start.into(), colon]);
            let rhs = left
                .into_iter()
                .chain([terminals[at]])
                .chain(middle.into_iter().flatten())
                .chain(right);
            builder
                .productions
                .push(Production::new(lhs, rhs.collect()));
        }
        builder.productions.push(Production::new(
            lhs,
            vec![part.map_or(atom, |n| nonterminals[n]).into()],
        ));
    }
    builder.productions.extend(
        [vec![number], vec![name], vec![open, start.into(), close]]
            .map(|rhs| Production::new(atom, rhs)),
    );
    Ok(builder.build(start))
}
