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

pub(crate) use arithmetic::{Arithmetic, Type, Value};
pub(crate) use compile::{Mode, Scope, compile};
pub(crate) use exact::Exact;
pub(crate) use float::Float;
pub(crate) use modular::Modular;
pub(crate) use program::Program;
pub(crate) use rewrite::rewrites;

use super::operators::OperatorTable;
use super::tree::{NodeId, OperatorTree};
use crate::limits::{Limit, Limits};

/// For a trace: the exact value of a subtree if it has one, or else its outline.
pub(crate) fn label(tree: &OperatorTree, node: NodeId, table: &OperatorTable, limits: &Limits) -> String {
    const LARGEST: usize = 300;
    let value = || {
        let mut limits = limits.clone();
        limits.set(Limit::NumberDigits, 40);
        let mut subtree = OperatorTree::default();
        tree.walk_from(node).nth(3 * LARGEST).is_none().then(|| subtree.copy(tree, node, |_| None))?;
        let exact = Exact::new(&limits);
        let value = compile(&subtree, table, &Scope::default(), &exact, Mode::Plain, &limits)
            .ok()?
            .run(&exact, &mut ())
            .ok()?;
        Some(value.show(&exact))
    };
    value().unwrap_or_else(|| tree.outline(node))
}
