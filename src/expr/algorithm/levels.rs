//! An operator table as precedence levels with an associativity each, for the algorithms that think
//! in those terms. Independent binding powers need not fit any such levels.

use crate::base::diagnostic::Diagnostic;
use crate::expr::operators::{Operator, OperatorTable, Taker};
use crate::expr::tree::Shape;
use crate::words::code;

/// The loosest level first. A level is all infix, all prefix or all postfix.
pub(super) struct Levels<'t>(pub Vec<Vec<&'t Operator>>);

fn is_binary(operator: &Operator) -> bool {
    operator.arity() > 1
}

pub(super) fn is_right_associative(operator: &Operator) -> bool {
    is_binary(operator) && operator.against(operator) == Taker::Right
}

impl<'t> Levels<'t> {
    pub(super) fn new(table: &'t OperatorTable) -> Result<Levels<'t>, Diagnostic> {
        let is_looser = |a: &Operator, b: &Operator| match (
            a.shape.is_open_right() && b.shape.is_open_left(),
            b.shape.is_open_right() && a.shape.is_open_left(),
        ) {
            (false, false) => a.left.min(a.right) < b.left.min(b.right),
            (a_first, b_first) => {
                (!a_first || a.against(b) == Taker::Right)
                    && (!b_first || b.against(a) == Taker::Left)
            }
        };
        // A unary operator is placed among the binary ones first, and only then by its own power.
        let key = |operator: &Operator| {
            let looser = table
                .operators
                .iter()
                .filter(|other| is_binary(other) && is_looser(other, operator))
                .count();
            (
                looser,
                is_binary(operator),
                if is_binary(operator) {
                    0
                } else {
                    operator.left.min(operator.right)
                },
                operator.shape == Shape::Prefix,
            )
        };
        let mut keyed: Vec<_> = table
            .operators
            .iter()
            .map(|operator| (key(operator), operator))
            .collect();
        keyed.sort_by_key(|entry| entry.0);
        let levels = Levels(
            keyed
                .chunk_by(|a, b| a.0 == b.0)
                .map(|level| level.iter().map(|entry| entry.1).collect())
                .collect(),
        );

        let ranked = || {
            levels.0.iter().enumerate().flat_map(|(rank, level)| {
                level
                    .iter()
                    .map(move |&operator| (rank, operator, level[0]))
            })
        };
        for (rank, first, sample) in ranked().filter(|entry| entry.1.shape.is_open_right()) {
            for (other_rank, second, _) in ranked().filter(|entry| entry.1.shape.is_open_left()) {
                let goes_right =
                    other_rank > rank || other_rank == rank && is_right_associative(sample);
                if goes_right != (first.against(second) == Taker::Right) {
                    let (first, second) = (code(&first.symbol), code(&second.symbol));
                    let message = format!(
                        "this algorithm needs one level and one associativity for each operator, and no such levels give {first} before {second} the grouping of their binding powers"
                    );
                    return Err(Diagnostic::error("TODO", message)
                        .hint("pratt, shunting-yard, two-stack and relations take any powers"));
                }
            }
        }
        Ok(levels)
    }

    /// Levels count from 1.
    pub(super) fn of(&self, operator: &Operator) -> usize {
        1 + self
            .0
            .iter()
            .position(|level| level.iter().any(|&member| std::ptr::eq(member, operator)))
            .unwrap_or(0)
    }

    /// The loosest level that may stand in the right operand of `operator`, or in a whole expression.
    pub(super) fn in_operand_of(&self, operator: Option<&Operator>) -> usize {
        operator.map_or(1, |operator| {
            self.of(operator) + usize::from(!is_right_associative(operator))
        })
    }
}
