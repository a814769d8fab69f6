//! Every tree that keeps an expression's order, judged by binding powers (after Aasa, 1995).
//!
//! A tree's left weight LW is the least left power down its left edge, and its right weight RW the
//! least right power down its right edge. It is precedence-correct if at each operator
//! RW(left) >= its left power and LW(right) > its right power. It is weakly correct if that holds
//! with the powers of the operands' root operators in place of their weights.

use super::operators::{INFINITE, Operator, OperatorTable, Power};
use super::tree::{NodeId, OperatorTree, Shape, Visit, Written};
use crate::base::diagnostic::Span;
use crate::base::limits::{Exceeded, Limit, Limits};
use std::ops::Range;
use std::rc::Rc;

pub(crate) struct Candidate {
    pub tree: OperatorTree,
    /// By node: LW and RW, for the operators that were regrouped.
    pub weights: Vec<Option<(Power, Power)>>,
    pub is_weakly_correct: bool,
    /// The first inequality that fails. `None` for the correct tree.
    pub broken: Option<String>,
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
    let (tree, mut pieces) = (&written.tree, Vec::new());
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
                let (lefts, rights) = (
                    &known[&(stretch.start..piece)],
                    &known[&(piece + 1..stretch.end)],
                );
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
    weights: (Power, Power),
    powers: (Power, Power),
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
                weights: (INFINITE, INFINITE),
                powers: (INFINITE, INFINITE),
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
        if let Some(left) = left.filter(|left| left.weights.1 < operator.left) {
            self.is_weakly_correct &= left.powers.1 >= operator.left;
            let needed = || {
                format!(
                    "RW{} >= lbp({word}), but {} < {}",
                    self.tree.outline(left.node),
                    left.weights.1,
                    operator.left
                )
            };
            self.broken = self.broken.take().or_else(|| Some(needed()));
        }
        if let Some(right) = right.filter(|right| right.weights.0 <= operator.right) {
            self.is_weakly_correct &= right.powers.0 > operator.right;
            let needed = || {
                format!(
                    "LW{} > rbp({word}), but {} <= {}",
                    self.tree.outline(right.node),
                    right.weights.0,
                    operator.right
                )
            };
            self.broken = self.broken.take().or_else(|| Some(needed()));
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
        let weights = (
            left.map_or(INFINITE, |left| left.weights.0.min(operator.left)),
            right.map_or(INFINITE, |right| right.weights.1.min(operator.right)),
        );
        self.weights.resize(node, None);
        self.weights.push(Some(weights));
        Built {
            node,
            weights,
            powers: (operator.left, operator.right),
        }
    }
}

/// Each operator from left to right, with the stretches of text that it reaches on either side.
pub(crate) fn ranges(tree: &OperatorTree, text: &str) -> Vec<(NodeId, [Option<Span>; 2])> {
    let in_order = tree.walk().filter_map(|visit| match visit {
        Visit::Enter(node) if tree.shape(node) == Shape::Prefix => Some(node),
        Visit::Between(node, 1) if tree.shape(node) != Shape::Call => Some(node),
        Visit::Leave(node) if tree.shape(node) == Shape::Postfix => Some(node),
        _ => None,
    });
    let range = |node: NodeId| {
        let (own, whole) = (tree.span(node), with_brackets(tree.extent(node), text));
        let sides = [
            (tree.shape(node).is_open_left(), whole.start, own.start),
            (tree.shape(node).is_open_right(), own.end, whole.end),
        ];
        (
            node,
            sides.map(|(is_open, start, end)| is_open.then_some(Span { start, end })),
        )
    };
    in_order.map(range).collect()
}

/// Widens a span until its brackets balance.
fn with_brackets(span: Span, text: &str) -> Span {
    let (mut depth, mut lowest) = (0isize, 0isize);
    for byte in text[span.range()].bytes() {
        depth += isize::from(byte == b'(') - isize::from(byte == b')');
        lowest = lowest.min(depth);
    }
    let nth = |count: isize| usize::try_from(count - 1).ok();
    let start = nth(-lowest)
        .and_then(|n| text[..span.start as usize].rmatch_indices('(').nth(n))
        .map_or(span.start as usize, |found| found.0);
    let end = nth(depth - lowest)
        .and_then(|n| text[span.end as usize..].match_indices(')').nth(n))
        .map_or(0, |found| found.0 + 1);
    Span::new(start, span.end as usize + end)
}
