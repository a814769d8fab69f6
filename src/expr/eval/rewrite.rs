//! An expression with more and more of its subtrees replaced by their values.

use crate::expr::operators::OperatorTable;
use crate::expr::tree::{NodeId, OperatorTree};
use rustc_hash::FxHashMap;

/// The expression after each replacement that changes its text. With `only_last`, just the final
/// one.
pub(crate) fn rewrites(
    tree: &OperatorTree,
    table: &OperatorTable,
    values: &[(NodeId, String)],
    only_last: bool,
) -> Vec<String> {
    let mut replaced: FxHashMap<NodeId, String> = FxHashMap::default();
    let mut lines = vec![table.infix(tree)];
    for (index, (node, value)) in values.iter().enumerate() {
        // A value is one operand, though it may be written with an operator.
        let needs_brackets =
            *node != tree.root() && (value.starts_with('-') || value.contains('/'));
        replaced.insert(
            *node,
            if needs_brackets {
                format!("({value})")
            } else {
                value.clone()
            },
        );
        if tree.symbol(*node) != value && !only_last || index + 1 == values.len() {
            let mut rewritten = OperatorTree::default();
            rewritten.copy(tree, tree.root(), |node| {
                replaced.get(&node).map(String::as_str)
            });
            let line = table.infix(&rewritten);
            // `- 4` becoming `(-4)`, or `1 / 3` becoming `(1/3)`, is no step on paper.
            let bare = |line: &str| line.replace([' ', '(', ')'], "");
            match &mut lines[..] {
                [only] if bare(only) == bare(&line) => {}
                [.., last] if bare(last) == bare(&line) => *last = line,
                _ => lines.push(line),
            }
        }
    }
    lines
}
