//! The values that a trace shows.

use super::compile::{Mode, Scope, compile};
use super::exact::Exact;
use crate::base::limits::{Limit, Limits};
use crate::expr::token::Lexed;
use crate::expr::tree::{NodeId, OperatorTree};

/// Limits under which a value is short enough for a trace, and quick to compute.
pub(super) fn trace_limits(limits: &Limits) -> Limits {
    let mut limits = limits.clone();
    limits.set(Limit::NumberDigits, 40);
    limits
}

/// For a trace: the value of a subtree if it has one, or else its outline.
pub(crate) fn label(
    tree: &OperatorTree,
    node: NodeId,
    lexed: &Lexed<'_>,
    limits: &Limits,
) -> String {
    const LARGEST: usize = 300;
    let exact_value = |subtree: &OperatorTree| {
        let exact = Exact::new(&trace_limits(limits));
        let mut program = compile(
            subtree,
            lexed.table,
            &Scope::default(),
            &exact,
            Mode::Plain,
            limits,
        )
        .ok()?;
        Some(program.run(&exact, &mut ()).ok()?.show(&exact))
    };
    if tree.walk_from(node).nth(3 * LARGEST).is_some() {
        return tree.outline(node);
    }
    let mut subtree = OperatorTree::default();
    subtree.copy(tree, node, |_| None);
    let valuer = lexed.valuer.unwrap_or(&exact_value);
    valuer(&subtree).unwrap_or_else(|| tree.outline(node))
}
