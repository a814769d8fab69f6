//! Places the nodes of a tree: each subtree gets a strip of its own, with the root above the middle
//! of its children.

use crate::view::Tree;

/// The centre of each node, and the width of the whole. `width_of` gives a node's own width with
/// its margins.
pub(super) fn centres(tree: &Tree, width_of: impl Fn(usize) -> usize) -> (Vec<usize>, usize) {
    let count = tree.nodes.len();
    // For each subtree: its width, its root's centre, and where its children begin.
    let (mut widths, mut roots, mut indents) = (vec![0; count], vec![0; count], vec![0; count]);
    for (index, node) in tree.nodes.iter().enumerate().rev() {
        let own = width_of(index);
        let below: usize = node.children.iter().map(|&child| widths[child]).sum();
        let middle = match (node.children.first(), node.children.last()) {
            (Some(&first), Some(&last)) => (roots[first] + below - widths[last] + roots[last]) / 2,
            _ => 0,
        };
        indents[index] = (own / 2).saturating_sub(middle);
        roots[index] = middle + indents[index];
        widths[index] = (indents[index] + below).max(roots[index] + own.div_ceil(2));
    }
    let mut lefts = vec![0; count];
    for (index, node) in tree.nodes.iter().enumerate() {
        let mut left = lefts[index] + indents[index];
        for &child in &node.children {
            lefts[child] = left;
            left += widths[child];
        }
    }
    (
        lefts
            .iter()
            .zip(&roots)
            .map(|(left, root)| left + root)
            .collect(),
        widths[0],
    )
}
