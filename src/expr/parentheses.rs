//! The fewest parentheses that keep a tree.
//!
//! In the text, an operand lies between two operators. A node may go bare if it holds its ground
//! against the operator before its text and the one after it. Parentheses around a node, or around
//! an ancestor with the same neighbour, cut that contact. So each node has four cases, and one pass
//! up the tree finds the cheapest choice for all of them.

use super::tree::{NodeId, OperatorTree};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Side {
    Left,
    Right,
}

/// Which nodes to enclose. `fits(outer, side, inner)` says whether `inner`, at the near edge of the
/// operand on that side of `outer`, can go without parentheses.
pub(crate) fn fewest(
    tree: &OperatorTree,
    mut fits: impl FnMut(NodeId, Side, NodeId) -> bool,
) -> Vec<bool> {
    const BEFORE: usize = 1;
    const AFTER: usize = 2;
    // The operators whose token touches each node's text, and with which contacts the node cannot
    // live.
    let mut neighbours: Vec<(Option<NodeId>, Option<NodeId>)> =
        vec![(None, None); tree.nodes().len()];
    let mut clashes = vec![0; tree.nodes().len()];
    // Whether an operand is at its operator's left or right edge.
    let edges = |node: NodeId, index: usize| {
        (
            index == 0 && tree.shape(node).is_open_left(),
            index + 1 == tree.operands(node).len() && tree.shape(node).is_open_right(),
        )
    };
    for node in tree.nodes().rev() {
        let (before, after) = neighbours[node];
        let shape = tree.shape(node);
        let is_operator = shape.is_open_left() || shape.is_open_right();
        let is_exposed =
            |is_open: bool, end: Option<&NodeId>| is_operator && (is_open || end == Some(&node));
        if before.is_some_and(|outer| {
            is_exposed(shape.is_open_left(), tree.operands(outer).last())
                && !fits(outer, Side::Right, node)
        }) {
            clashes[node] |= BEFORE;
        }
        if after.is_some_and(|outer| {
            is_exposed(shape.is_open_right(), tree.operands(outer).first())
                && !fits(outer, Side::Left, node)
        }) {
            clashes[node] |= AFTER;
        }
        for (index, &operand) in tree.operands(node).iter().enumerate() {
            neighbours[operand] = match edges(node, index) {
                (true, _) => (before, Some(node)),
                (_, true) => (Some(node), after),
                _ => (None, None),
            };
        }
    }

    let operand_contacts = |node: NodeId, index: usize, contacts: usize| match edges(node, index) {
        (true, _) => contacts & BEFORE | AFTER,
        (_, true) => contacts & AFTER | BEFORE,
        _ => 0,
    };
    let mut costs = vec![[0u32; 4]; tree.nodes().len()];
    let mut encloses = vec![[false; 4]; tree.nodes().len()];
    for node in tree.nodes() {
        let below: [u32; 4] = std::array::from_fn(|contacts| {
            tree.operands(node)
                .iter()
                .enumerate()
                .map(|(index, &operand)| costs[operand][operand_contacts(node, index, contacts)])
                .sum()
        });
        encloses[node] = std::array::from_fn(|contacts| {
            contacts & clashes[node] != 0 || below[0] + 1 < below[contacts]
        });
        costs[node] = std::array::from_fn(|contacts| {
            if encloses[node][contacts] {
                below[0] + 1
            } else {
                below[contacts]
            }
        });
    }

    let mut contacts = vec![0; tree.nodes().len()];
    let mut enclosed = vec![false; tree.nodes().len()];
    for node in tree.nodes().rev() {
        enclosed[node] = encloses[node][contacts[node]];
        for (index, &operand) in tree.operands(node).iter().enumerate() {
            contacts[operand] =
                operand_contacts(node, index, if enclosed[node] { 0 } else { contacts[node] });
        }
    }
    enclosed
}
