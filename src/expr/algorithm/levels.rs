//! An operator table as precedence levels with an associativity each, for the algorithms that think
//! in those terms. Independent binding powers need not fit any such levels.

use crate::expr::operators::{Operator, OperatorTable, Power, Taker};
use crate::expr::problem::{Flaw, Problem};
use crate::expr::tree::Shape;
use std::collections::BTreeMap;

pub(super) struct Levels<'t> {
    /// The loosest level first. A level is all infix, all prefix or all postfix.
    pub members: Vec<Vec<&'t Operator>>,
}

/// Sorts operators into levels. A unary operator is placed among the binary ones first, and only
/// then by its own power.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    looser_binaries: usize,
    is_binary: bool,
    unary_power: Power,
    is_prefix: bool,
}

impl Rank {
    fn of(operator: &Operator, table: &OperatorTable) -> Rank {
        let binaries = table.operators.iter().filter(|other| is_binary(other));
        Rank {
            looser_binaries: binaries.filter(|other| is_looser(other, operator)).count(),
            is_binary: is_binary(operator),
            unary_power: if is_binary(operator) {
                0
            } else {
                operator.left.min(operator.right)
            },
            is_prefix: operator.shape == Shape::Prefix,
        }
    }
}

fn is_looser(a: &Operator, b: &Operator) -> bool {
    let a_can_lead = a.shape.is_open_right() && b.shape.is_open_left();
    let b_can_lead = b.shape.is_open_right() && a.shape.is_open_left();
    if !a_can_lead && !b_can_lead {
        return a.left.min(a.right) < b.left.min(b.right);
    }
    (!a_can_lead || a.against(b) == Taker::Right) && (!b_can_lead || b.against(a) == Taker::Left)
}

fn is_binary(operator: &Operator) -> bool {
    operator.arity() > 1
}

fn is_right_associative(operator: &Operator) -> bool {
    is_binary(operator) && operator.against(operator) == Taker::Right
}

impl<'t> Levels<'t> {
    pub(super) fn new(table: &'t OperatorTable) -> Result<Levels<'t>, Problem> {
        let mut by_rank: BTreeMap<Rank, Vec<&Operator>> = BTreeMap::new();
        for operator in &table.operators {
            by_rank
                .entry(Rank::of(operator, table))
                .or_default()
                .push(operator);
        }
        let levels = Levels {
            members: by_rank.into_values().collect(),
        };
        for (level, members) in levels.members.iter().enumerate() {
            for first in members.iter().filter(|first| first.shape.is_open_right()) {
                levels.check(first, level)?;
            }
        }
        Ok(levels)
    }

    /// Checks that the levels group `first` with any next operator as the binding powers do.
    fn check(&self, first: &Operator, index: usize) -> Result<(), Problem> {
        let groups_right = is_right_associative(self.members[index][0]);
        for (other, members) in self.members.iter().enumerate() {
            let goes_right = other > index || other == index && groups_right;
            for second in members.iter().filter(|second| second.shape.is_open_left()) {
                if goes_right != (first.against(second) == Taker::Right) {
                    let flaw = Flaw::NoLevels {
                        first: first.symbol.clone(),
                        second: second.symbol.clone(),
                    };
                    return Err(flaw.nowhere());
                }
            }
        }
        Ok(())
    }

    /// Levels count from 1.
    pub(super) fn of(&self, operator: &Operator) -> usize {
        let has_it =
            |level: &Vec<&Operator>| level.iter().any(|&member| std::ptr::eq(member, operator));
        1 + self.members.iter().position(has_it).unwrap_or(0)
    }

    /// The loosest level that may stand in the right operand of `operator`, or in a whole
    /// expression.
    pub(super) fn in_operand_of(&self, operator: Option<&Operator>) -> usize {
        operator.map_or(1, |operator| {
            self.of(operator) + usize::from(!is_right_associative(operator))
        })
    }
}
