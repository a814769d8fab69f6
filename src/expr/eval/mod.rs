//! Evaluation. A tree is type-checked and compiled to a stack program, which then runs over any
//! kind of number.

mod arithmetic;
mod compile;
mod exact;
mod float;
pub(crate) mod function;
mod modular;
mod program;
mod rewrite;

pub(crate) use arithmetic::{Arithmetic, Place, Type, Value};
pub(crate) use compile::{Mode, Scope, compile};
pub(crate) use exact::Exact;
pub(crate) use float::Float;
pub(crate) use modular::Modular;
pub(crate) use program::Program;
pub(crate) use rewrite::rewrites;

use super::token::Lexed;
use super::tree::{NodeId, OperatorTree};
use crate::base::limits::{Limit, Limits};

/// Limits under which a value is short enough for a trace, and quick to compute.
pub(crate) fn trace_limits(limits: &Limits) -> Limits {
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
    let value = || {
        let mut subtree = OperatorTree::default();
        tree.walk_from(node)
            .nth(3 * LARGEST)
            .is_none()
            .then(|| subtree.copy(tree, node, |_| None))?;
        lexed.valuer.unwrap_or(&exact_value)(&subtree)
    };
    value().unwrap_or_else(|| tree.outline(node))
}
