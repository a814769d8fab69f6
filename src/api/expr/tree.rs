//! The trees of an expression, as results give them.

use super::operators::finite;
use crate::expr::{Candidate, OperatorTable, OperatorTree, Weights};
use schemars::JsonSchema;
use serde::Serialize;

/// An expression's tree, written in four ways. All are missing if the input is rejected.
#[derive(Clone, Debug, Default, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct ExprTree {
    /// As in `(+ 1 (* 2 3))`.
    pub sexpr: Option<String>,
    /// As in `+ 1 * 2 3`.
    pub prefix: Option<String>,
    /// With the fewest parentheses that keep the tree.
    pub infix: Option<String>,
    /// As in `1 2 3 * +`.
    pub postfix: Option<String>,
    #[serde(skip)]
    pub(crate) nodes: Option<OperatorTree>,
}

/// One way to group the tokens, judged by the binding powers.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct JudgedTree {
    /// The tree as an S-expression.
    pub sexpr: String,
    /// The tree as infix, with parentheses around every inner operation.
    pub parentheses: String,
    /// It is the tree that the algorithms give.
    pub correct: bool,
    /// It is correct if each operator is only held against the roots of its operands.
    pub weakly_correct: bool,
    /// The least left power down its left edge, if there is any.
    pub left_weight: Option<i64>,
    /// The least right power down its right edge, if there is any.
    pub right_weight: Option<i64>,
    /// The first inequality that fails.
    pub broken: Option<String>,
    #[serde(skip)]
    pub(crate) candidate: Candidate,
}

impl ExprTree {
    pub(super) fn new(tree: OperatorTree, table: &OperatorTable) -> ExprTree {
        ExprTree {
            sexpr: Some(tree.sexpr()),
            prefix: Some(tree.prefix()),
            infix: Some(table.infix(&tree)),
            postfix: Some(tree.postfix()),
            nodes: Some(tree),
        }
    }
}

impl JudgedTree {
    pub(super) fn new(candidate: Candidate) -> JudgedTree {
        let of_root = candidate.weights.last().copied().flatten();
        let weights = of_root.unwrap_or(Weights::INFINITE);
        JudgedTree {
            sexpr: candidate.tree.sexpr(),
            parentheses: candidate.tree.fully_enclosed(),
            correct: candidate.broken.is_none(),
            weakly_correct: candidate.is_weakly_correct,
            left_weight: finite(weights.left),
            right_weight: finite(weights.right),
            broken: candidate.broken.as_ref().map(ToString::to_string),
            candidate,
        }
    }
}
