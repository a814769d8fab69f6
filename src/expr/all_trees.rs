//! Every tree that keeps an expression's order, judged by binding powers (after Aasa, 1995).
//!
//! A tree's left weight LW is the least left power down its left edge, and its right weight RW the
//! least right power down its right edge. It is precedence-correct if at each operator
//! RW(left) >= its left power and LW(right) > its right power. It is weakly correct if that holds
//! with the powers of the operands' root operators in place of their weights.

use super::operators::{INFINITE, Operator, OperatorTable, Power};
use super::parentheses::Side;
use super::tree::{NodeId, OperatorTree, Shape, Written};
use crate::base::limits::{Exceeded, Limit, Limits};
use std::ops::Range;
use std::rc::Rc;

#[derive(Clone, Debug)]
pub(crate) struct Candidate {
    pub tree: OperatorTree,
    /// By node: LW and RW, for the operators that were regrouped.
    pub weights: Vec<Option<Weights>>,
    pub is_weakly_correct: bool,
    /// The first inequality that fails. `None` for the correct tree.
    pub broken: Option<Inequality>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Weights {
    pub left: Power,
    pub right: Power,
}

impl Weights {
    /// Those of an operand, which nothing can take apart.
    pub(crate) const INFINITE: Weights = Weights {
        left: INFINITE,
        right: INFINITE,
    };
}

/// An operand whose weight is too low for its operator.
#[derive(Clone, Debug)]
pub(crate) struct Inequality {
    pub side: Side,
    /// The outline of the operand.
    pub operand: String,
    pub weight: Power,
    pub operator: String,
    pub power: Power,
}

/// A piece of the expression: an operator, or an operand that stays as it is.
#[derive(Clone, Copy)]
struct Piece<'t> {
    node: NodeId,
    operator: Option<&'t Operator>,
}

struct Grouping {
    piece: usize,
    left: Option<Rc<Grouping>>,
    right: Option<Rc<Grouping>>,
}

pub(crate) fn all_trees(
    written: &Written,
    table: &OperatorTable,
    limits: &Limits,
) -> Result<Vec<Candidate>, Exceeded> {
    // More pieces than this have too many trees, or else are one long run of signs.
    const MOST_PIECES: usize = 100;
    let tree = &written.tree;
    let mut pieces = Vec::new();
    let mut pending = vec![(tree.root(), false)];
    while let Some((node, is_opened)) = pending.pop() {
        let operator = table
            .at(tree, node)
            .filter(|_| !written.enclosed[node] || node == tree.root());
        if is_opened || operator.is_none() {
            pieces.push(Piece { node, operator });
            continue;
        }
        pending.extend(
            tree.operands(node)
                .last()
                .filter(|_| tree.shape(node).is_open_right())
                .map(|&right| (right, false)),
        );
        pending.push((node, true));
        pending.extend(
            tree.operands(node)
                .first()
                .filter(|_| tree.shape(node).is_open_left())
                .map(|&left| (left, false)),
        );
    }
    if pieces.len() > MOST_PIECES {
        return Err(limits.exceeded(Limit::Groupings));
    }
    // The groupings of each stretch, shorter stretches first.
    let mut known: rustc_hash::FxHashMap<Range<usize>, Vec<Option<Rc<Grouping>>>> =
        (0..=pieces.len()).map(|at| (at..at, vec![None])).collect();
    for stretch in (1..=pieces.len())
        .flat_map(|length| (0..=pieces.len() - length).map(move |start| start..start + length))
    {
        let mut groupings = Vec::new();
        for piece in stretch.clone() {
            let shape = pieces[piece]
                .operator
                .map_or(Shape::Atom, |operator| operator.shape);
            if shape.is_open_left() == (piece > stretch.start)
                && shape.is_open_right() == (piece + 1 < stretch.end)
            {
                let lefts = &known[&(stretch.start..piece)];
                let rights = &known[&(piece + 1..stretch.end)];
                limits.check(
                    Limit::Groupings,
                    groupings.len() + lefts.len() * rights.len(),
                )?;
                groupings.extend(lefts.iter().flat_map(|left| {
                    rights.iter().map(|right| {
                        Some(Rc::new(Grouping {
                            piece,
                            left: left.clone(),
                            right: right.clone(),
                        }))
                    })
                }));
            }
        }
        known.insert(stretch, groupings);
    }
    let whole = &known[&(0..pieces.len())];
    limits.check(Limit::TableCells, whole.len() * tree.nodes().len())?;
    let candidate = |grouping: &Rc<Grouping>| {
        let mut candidate = Candidate {
            tree: OperatorTree::default(),
            weights: Vec::new(),
            is_weakly_correct: true,
            broken: None,
        };
        candidate.build(tree, &pieces, grouping);
        candidate
    };
    Ok(whole.iter().flatten().map(candidate).collect())
}

/// A finished subtree: its node, its weights, and the powers of its root.
#[derive(Clone, Copy)]
struct Built {
    node: NodeId,
    weights: Weights,
    powers: Weights,
}

impl Candidate {
    fn build(
        &mut self,
        original: &OperatorTree,
        pieces: &[Piece<'_>],
        grouping: &Grouping,
    ) -> Built {
        let Piece {
            node: source,
            operator,
        } = pieces[grouping.piece];
        let Some(operator) = operator else {
            return Built {
                node: self.tree.copy(original, source, |_| None),
                weights: Weights::INFINITE,
                powers: Weights::INFINITE,
            };
        };
        let left = grouping
            .left
            .as_ref()
            .map(|left| self.build(original, pieces, left));
        let middle = (operator.shape == Shape::Conditional).then(|| {
            self.tree
                .copy(original, original.operands(source)[1], |_| None)
        });
        let right = grouping
            .right
            .as_ref()
            .map(|right| self.build(original, pieces, right));
        let word = &operator.word;
        if let Some(left) = left.filter(|left| left.weights.right < operator.left) {
            self.is_weakly_correct &= left.powers.right >= operator.left;
            self.broken.get_or_insert_with(|| Inequality {
                side: Side::Left,
                operand: self.tree.outline(left.node),
                weight: left.weights.right,
                operator: word.clone(),
                power: operator.left,
            });
        }
        if let Some(right) = right.filter(|right| right.weights.left <= operator.right) {
            self.is_weakly_correct &= right.powers.left > operator.right;
            self.broken.get_or_insert_with(|| Inequality {
                side: Side::Right,
                operand: self.tree.outline(right.node),
                weight: right.weights.left,
                operator: word.clone(),
                power: operator.right,
            });
        }
        let operands: Vec<NodeId> = [
            left.map(|left| left.node),
            middle,
            right.map(|right| right.node),
        ]
        .into_iter()
        .flatten()
        .collect();
        let node = self.tree.add(
            operator.shape,
            &operator.symbol,
            word,
            &operands,
            original.span(source),
        );
        let weights = Weights {
            left: left.map_or(INFINITE, |left| left.weights.left.min(operator.left)),
            right: right.map_or(INFINITE, |right| right.weights.right.min(operator.right)),
        };
        self.weights.resize(node, None);
        self.weights.push(Some(weights));
        Built {
            node,
            weights,
            powers: Weights {
                left: operator.left,
                right: operator.right,
            },
        }
    }
}
