//! What is checked once an expression has its tree.

use super::eval::function::{OTHERS, fixed_arity};
use super::operators::OperatorTable;
use super::problem::{Flaw, Problem};
use super::tree::{OperatorTree, Shape};

/// Checks arities, and that no name would pass for an operator in prefix and postfix.
pub(super) fn check_calls(tree: &OperatorTree, table: &OperatorTable) -> Result<(), Problem> {
    let is_operator = |name: &str| table.operators.iter().any(|operator| operator.word == name);
    for node in tree.nodes() {
        let name = tree.symbol(node);
        if !matches!(tree.shape(node), Shape::Atom | Shape::Call) || name.len() <= 2 {
            continue;
        }
        let given = tree.operands(node).len();
        let flaw = match (tree.shape(node), fixed_arity(name)) {
            (Shape::Atom, Some(_)) => Flaw::FunctionAsName(name.to_owned()),
            (Shape::Atom, _) if is_operator(name) => Flaw::OperatorAsName(name.to_owned()),
            (Shape::Call, Some(arity)) if arity != given => Flaw::WrongArity {
                name: name.to_owned(),
                arity,
                given,
            },
            (Shape::Call, None) if given == 0 && OTHERS.contains(&name) => {
                Flaw::NoArguments(name.to_owned())
            }
            _ => continue,
        };
        return Err(flaw.at(tree.span(node)));
    }
    Ok(())
}
