//! Operator tables. An operand between two operators goes to the one with the higher binding power
//! towards it, and on a tie to the left one.

use super::parentheses::{self, Side};
use super::tree::{NodeId, OperatorTree, Shape};
use rustc_hash::FxHashMap;

pub(crate) type Power = i64;
/// The power of a prefix or postfix operator towards the operand that it lacks.
pub(crate) const INFINITE: Power = Power::MAX;

#[derive(Clone, Debug)]
pub(crate) struct Operator {
    pub symbol: String,
    /// Its name in prefix and postfix.
    pub word: String,
    pub shape: Shape,
    pub left: Power,
    pub right: Power,
    pub is_nonassoc: bool,
    /// What it computes, in terms of `a` and `b`.
    pub meaning: Option<OperatorTree>,
}

/// Which of two operators takes the operand between them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Taker {
    Left,
    Right,
    /// `%nonassoc` forbids the pair.
    Neither,
}

impl Operator {
    /// Who gets `x` in `… self x next …`.
    pub(crate) fn against(&self, next: &Operator) -> Taker {
        match self.right.cmp(&next.left) {
            std::cmp::Ordering::Equal if self.is_nonassoc && next.is_nonassoc => Taker::Neither,
            std::cmp::Ordering::Less => Taker::Right,
            _ => Taker::Left,
        }
    }

    pub(crate) fn arity(&self) -> usize {
        self.shape.arity().unwrap_or(0)
    }
}

/// The operators that a symbol can be: where an operand is due, and after an operand.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Roles {
    pub leading: Option<u16>,
    pub trailing: Option<u16>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct OperatorTable {
    pub operators: Vec<Operator>,
    pub(super) roles: FxHashMap<String, Roles>,
    pub(super) longest_symbol: usize,
}

impl OperatorTable {
    pub(super) fn get(&self, index: u16) -> &Operator {
        &self.operators[usize::from(index)]
    }

    /// The operator at a node. Atoms and calls have none.
    pub(crate) fn at(&self, tree: &OperatorTree, node: NodeId) -> Option<&Operator> {
        let roles = self.roles.get(tree.symbol(node))?;
        let index = if tree.shape(node) == Shape::Prefix {
            roles.leading
        } else {
            roles.trailing
        };
        index
            .map(|index| self.get(index))
            .filter(|operator| operator.shape == tree.shape(node))
    }

    pub(super) fn conditional(&self) -> Option<&Operator> {
        self.operators
            .iter()
            .find(|operator| operator.shape == Shape::Conditional)
    }

    /// Infix with the fewest parentheses that keep the tree.
    pub(crate) fn infix(&self, tree: &OperatorTree) -> String {
        let fits = |outer: NodeId, side: Side, inner: NodeId| match (
            self.at(tree, outer),
            self.at(tree, inner),
            side,
        ) {
            (Some(outer), Some(inner), Side::Left) => inner.against(outer) == Taker::Left,
            (Some(outer), Some(inner), Side::Right) => outer.against(inner) == Taker::Right,
            // An operator that the table lacks has no known precedence.
            _ => tree.shape(outer) == Shape::Prefix && tree.shape(inner) == Shape::Prefix,
        };
        tree.infix(&parentheses::fewest(tree, fits))
    }
}
