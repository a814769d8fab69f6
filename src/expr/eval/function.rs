//! The built-in functions, and their arities.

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

const NAMED: [(&str, Function); 15] = {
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
pub(crate) const OTHERS: [&str; 3] = ["pow", "min", "max"];

/// The names of all functions.
pub(crate) fn names() -> impl Iterator<Item = &'static str> {
    NAMED.iter().map(|&(name, _)| name).chain(OTHERS)
}

pub(super) fn named(name: &str) -> Option<Function> {
    let (_, function) = NAMED.iter().find(|&&(known, _)| known == name)?;
    Some(*function)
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
