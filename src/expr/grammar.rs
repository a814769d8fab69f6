//! An unambiguous grammar whose trees are the precedence-correct ones, for any binding powers.
//!
//! A nonterminal stands for the operands that can lie between two given operators: the one before
//! bounds the left weight, and the one after bounds the right weight. Bounds that allow the same
//! operators share a nonterminal. `E_2_1` has the second bound from below on the left, and the first
//! on the right.

use super::operators::{Operator, OperatorTable, Taker};
use super::tree::Shape;
use crate::grammar::{Builder, Grammar, Nonterminal, Production, Symbol};
use crate::limits::{Exceeded, Limit, Limits};
use rustc_hash::FxHashMap;

pub(crate) fn unambiguous_grammar(table: &OperatorTable, limits: &Limits) -> Result<Grammar, Exceeded> {
    let operators = &table.operators;
    // A bound is the list of operators that may stand on that edge. The first allows all.
    let bounds = |allows: &dyn Fn(&Operator, &Operator) -> bool| {
        let allowed = |neighbour: &Operator| {
            operators.iter().map(|operator| allows(neighbour, operator)).collect::<Vec<bool>>()
        };
        let mut bounds: Vec<Vec<bool>> =
            operators.iter().map(allowed).chain([vec![true; operators.len()]]).collect();
        bounds.sort_by_key(|bound| (bound.iter().filter(|&&is_allowed| !is_allowed).count(), bound.clone()));
        bounds.dedup();
        let of_operator: Vec<usize> = operators
            .iter()
            .map(|operator| bounds.iter().position(|bound| *bound == allowed(operator)).unwrap_or(0))
            .collect();
        (bounds, of_operator)
    };
    let (left_bounds, after) = bounds(&|before, operator| {
        !operator.shape.is_open_left() || before.against(operator) == Taker::Right
    });
    let (right_bounds, before) =
        bounds(&|next, operator| !operator.shape.is_open_right() || operator.against(next) == Taker::Left);

    let mut builder = Builder::default();
    let terminals: Vec<Symbol> =
        operators.iter().map(|operator| builder.terminal(&operator.symbol).into()).collect();
    let [open, close, colon, number, name] =
        ["(", ")", ":", "num", "id"].map(|text| Symbol::from(builder.terminal(text)));
    let [start, atom] =
        ["E", "Atom"].map(|stem| builder.fresh_nonterminal(|primes| format!("{stem}{}", "'".repeat(primes))));
    let mut known: FxHashMap<(usize, usize), Nonterminal> = FxHashMap::from_iter([((0, 0), start)]);
    let mut queue = std::collections::VecDeque::from([(0, 0)]);
    while let Some((left, right)) = queue.pop_front() {
        let lhs = known[&(left, right)];
        for (index, operator) in operators
            .iter()
            .enumerate()
            .filter(|&(index, _)| left_bounds[left][index] && right_bounds[right][index])
        {
            let mut operand = |bounds: (usize, usize)| -> Symbol {
                let new = || {
                    queue.push_back(bounds);
                    builder.fresh_nonterminal(|primes| {
                        format!("E_{}_{}{}", bounds.0, bounds.1, "'".repeat(primes))
                    })
                };
                (*known.entry(bounds).or_insert_with(new)).into()
            };
            let mut rhs =
                Vec::from_iter(operator.shape.is_open_left().then(|| operand((left, before[index]))));
            rhs.push(terminals[index]);
            rhs.extend(if operator.shape == Shape::Conditional {
                vec![start.into(), colon]
            } else {
                Vec::new()
            });
            rhs.extend(operator.shape.is_open_right().then(|| operand((after[index], right))));
            builder.productions.push(Production::new(lhs, rhs));
        }
        builder.productions.push(Production::new(lhs, vec![atom.into()]));
        limits.check(Limit::GrammarSize, builder.productions.len() * 4)?;
    }
    builder.productions.extend(
        [vec![number], vec![name], vec![open, start.into(), close]].map(|rhs| Production::new(atom, rhs)),
    );
    Ok(builder.build(start))
}
