//! Infix for a tree that came from a user's grammar. Nobody has told us that grammar's
//! precedences, so we ask its parser, and parse the result once more to be sure. A prefix or
//! postfix grammar has no precedences, and gets those of the default operators.

use super::operators::OperatorTable;
use super::parentheses::{self, Side};
use super::spelling::InputForm;
use super::tree::{NodeId, OperatorTree, Shape, Written};
use crate::base::limits::Budget;
use rustc_hash::FxHashMap;

/// Infix with the fewest parentheses. `reparse` gives the operator tree of a text if it has exactly
/// one.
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
    let InputForm::Infix(spelling) = &tree.source else {
        return OperatorTable::standard().infix(tree);
    };
    if is_only_tree && !written.contains(&true) {
        return tree.infix(written);
    }
    let reads_back = |tree: &OperatorTree, enclosed: &[bool]| {
        reparse(&tree.infix_input(enclosed, spelling)).is_some_and(|read| read.is_like(tree))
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
            let is_bare =
                |probe: &OperatorTree| reads_back(probe, &vec![false; probe.nodes().len()]);
            let probe = probe(tree, outer, side, inner);
            is_bare(&probe) || under_root(tree, outer, probe).is_some_and(|probe| is_bare(&probe))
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
    let mut probe = OperatorTree::default();
    let inner_operands: Vec<NodeId> = (tree.operands(inner).iter())
        .map(|&operand| atom_for(tree, operand, &mut probe))
        .collect();
    let inner = copy(tree, inner, &inner_operands, &mut probe);
    let place = match side {
        Side::Left => 0,
        Side::Right => tree.operands(outer).len() - 1,
    };
    let mut operands = Vec::new();
    for (index, &operand) in tree.operands(outer).iter().enumerate() {
        operands.push(if index == place {
            inner
        } else {
            atom_for(tree, operand, &mut probe)
        });
    }
    copy(tree, outer, &operands, &mut probe);
    probe
}

/// The probe as the right operand of the tree's root, for a grammar whose sentences are `x = …`.
fn under_root(tree: &OperatorTree, outer: NodeId, mut probe: OperatorTree) -> Option<OperatorTree> {
    let root = tree.root();
    if outer == root || tree.shape(root) != Shape::Infix {
        return None;
    }
    let value = probe.root();
    let target = atom_for(tree, tree.operands(root)[0], &mut probe);
    copy(tree, root, &[target, value], &mut probe);
    Some(probe)
}

/// Adds the first atom of a subtree, which is likely to be allowed where that subtree stands.
fn atom_for(tree: &OperatorTree, mut node: NodeId, probe: &mut OperatorTree) -> NodeId {
    while let Some(&first) = tree.operands(node).first() {
        node = first;
    }
    copy(tree, node, &[], probe)
}

fn copy(tree: &OperatorTree, node: NodeId, operands: &[NodeId], into: &mut OperatorTree) -> NodeId {
    into.add(
        tree.shape(node),
        tree.symbol(node),
        tree.word(node),
        operands,
        tree.span(node),
    )
}
