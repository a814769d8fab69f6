//! Infix for a tree that came from a user's grammar. Nobody has told us that grammar's
//! precedences, so we ask its parser, and parse the result once more to be sure.

use super::parentheses::{self, Side};
use super::tree::{NodeId, OperatorTree, Shape, Written};
use crate::limits::Budget;
use rustc_hash::FxHashMap;

/// Infix with the fewest parentheses. `reparse` gives the operator tree of a text if it has exactly one.
pub(crate) fn infix(
    inferred: &Written,
    is_only_tree: bool,
    mut budget: Budget,
    reparse: impl Fn(&str) -> Option<OperatorTree>,
) -> String {
    let Written {
        tree,
        enclosed: written,
    } = inferred;
    if is_only_tree && !written.contains(&true) {
        return tree.infix(written);
    }
    let reads_back = |tree: &OperatorTree, enclosed: &[bool]| {
        reparse(&tree.infix(enclosed)).is_some_and(|read| read.is_like(tree))
    };
    let mut known = FxHashMap::default();
    let probed = parentheses::fewest(tree, |outer, side, inner| {
        let key = (
            tree.symbol(outer),
            tree.shape(outer),
            side,
            tree.symbol(inner),
            tree.shape(inner),
        );
        *known.entry(key).or_insert_with(|| {
            let probe = probe(tree, outer, side, inner);
            reads_back(&probe, &vec![false; probe.nodes().len()])
        })
    });
    let count = |enclosed: &[bool]| enclosed.iter().filter(|&&is_enclosed| is_enclosed).count();
    if !is_only_tree {
        return tree.infix(&probed);
    }
    // The probes mislead where an expression alone is no sentence. Then the input's own parentheses
    // are the start. Either way, drop what can still be dropped.
    let mut enclosed = if count(&probed) <= count(written) && reads_back(tree, &probed) {
        probed
    } else {
        written.clone()
    };
    for node in tree.nodes().rev() {
        if enclosed[node] && budget.spend(10 * enclosed.len()).is_ok() {
            enclosed[node] = false;
            enclosed[node] = !reads_back(tree, &enclosed);
        }
    }
    tree.infix(&enclosed)
}

/// `outer` with `inner` as its operand on that side, and atoms everywhere else.
fn probe(tree: &OperatorTree, outer: NodeId, side: Side, inner: NodeId) -> OperatorTree {
    let atom = tree
        .nodes()
        .find(|&node| tree.shape(node) == Shape::Atom)
        .unwrap_or(0);
    let mut probe = OperatorTree::default();
    let copy = |probe: &mut OperatorTree, node: NodeId, operands: &[NodeId]| {
        probe.add(
            tree.shape(node),
            tree.symbol(node),
            tree.word(node),
            operands,
            tree.span(node),
        )
    };
    let atoms = |probe: &mut OperatorTree, count: usize| {
        (0..count)
            .map(|_| copy(probe, atom, &[]))
            .collect::<Vec<NodeId>>()
    };
    let inner_operands = atoms(&mut probe, tree.operands(inner).len());
    let inner = copy(&mut probe, inner, &inner_operands);
    let mut operands = atoms(&mut probe, tree.operands(outer).len() - 1);
    operands.insert(
        if side == Side::Left {
            0
        } else {
            operands.len()
        },
        inner,
    );
    copy(&mut probe, outer, &operands);
    probe
}
