//! The built-in functions, and their arities.

use crate::base::diagnostic::Diagnostic;
use crate::expr::operators::OperatorTable;
use crate::expr::tree::{OperatorTree, Shape};
use crate::words::{code, count};

/// An operation on one number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Function {
    Neg,
    Factorial,
    Sqrt,
    Abs,
    Floor,
    Ceil,
    Round,
    Exp,
    Ln,
    Log2,
    Log10,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
}

pub(super) const NAMED: [(&str, Function); 15] = {
    use Function::*;
    [
        ("sqrt", Sqrt),
        ("abs", Abs),
        ("floor", Floor),
        ("ceil", Ceil),
        ("round", Round),
        ("exp", Exp),
        ("ln", Ln),
        ("log2", Log2),
        ("log10", Log10),
        ("sin", Sin),
        ("cos", Cos),
        ("tan", Tan),
        ("asin", Asin),
        ("acos", Acos),
        ("atan", Atan),
    ]
};
/// `pow` takes two arguments, and the others one or more.
pub(super) const OTHERS: [&str; 3] = ["pow", "min", "max"];

pub(super) fn named(name: &str) -> Option<Function> {
    NAMED
        .iter()
        .find(|entry| entry.0 == name)
        .map(|entry| entry.1)
}

pub(crate) fn fixed_arity(name: &str) -> Option<usize> {
    named(name).map(|_| 1).or((name == "pow").then_some(2))
}

/// A call's word in prefix and postfix.
pub(crate) fn word(name: &str, arity: usize) -> String {
    if fixed_arity(name) == Some(arity) {
        name.to_owned()
    } else {
        format!("{name}/{arity}")
    }
}

/// Checks arities, and that no name would pass for an operator in prefix and postfix.
pub(crate) fn check_calls(tree: &OperatorTree, table: &OperatorTable) -> Result<(), Diagnostic> {
    for node in tree.nodes().filter(|&node| {
        matches!(tree.shape(node), Shape::Atom | Shape::Call) && tree.symbol(node).len() > 2
    }) {
        let (name, given) = (tree.symbol(node), tree.operands(node).len());
        let (message, hint) = match (tree.shape(node), fixed_arity(name)) {
            (Shape::Atom, Some(_)) => (
                format!("{} is a function", code(name)),
                format!("call it as {name}(x)"),
            ),
            (Shape::Atom, _) if table.operators.iter().any(|operator| operator.word == name) => (
                format!(
                    "{} is the name of an operator in prefix and postfix",
                    code(name)
                ),
                "choose another name".to_owned(),
            ),
            (Shape::Call, Some(arity)) if arity != given => (
                format!(
                    "{} takes {}, but has {given}",
                    code(name),
                    count(arity, "argument")
                ),
                "commas separate the arguments".to_owned(),
            ),
            (Shape::Call, None) if given == 0 && OTHERS.contains(&name) => (
                format!("{} needs at least 1 argument", code(name)),
                format!("call it as {name}(x, y)"),
            ),
            _ => continue,
        };
        return Err(Diagnostic::error("TODO", message)
            .at(tree.span(node))
            .hint(hint));
    }
    Ok(())
}
