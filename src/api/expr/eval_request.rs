//! How an expression is to be evaluated.

use super::request::ExprRequest;
use crate::api::error::Error;
use crate::base::diagnostic::Diagnostic;
use num_bigint::BigInt;
use std::str::FromStr;

/// What `eval` is asked for.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct EvalRequest {
    /// How the expression is parsed, and what is shown of that.
    pub expr: ExprRequest,
    /// Assignments such as `x=3`, made in their order. They use the default operators.
    pub variables: Vec<String>,
    /// The kind of numbers.
    pub numbers: Numbers,
    /// Rewrite the expression, one operation at a time.
    pub steps: bool,
    /// Give the expression with its constant parts computed.
    pub fold: bool,
    /// Give the compiled stack program.
    pub bytecode: bool,
    /// Leave out the tree, which saves time on a long expression.
    pub without_tree: bool,
}

/// A kind of numbers, read from `exact` (the default), `float` or `mod:P`.
#[derive(Clone, Debug, Default)]
pub struct Numbers {
    pub(super) kind: NumberKind,
}

#[derive(Clone, Debug, Default)]
pub(super) enum NumberKind {
    #[default]
    Exact,
    Float,
    Modulo(BigInt),
}

impl FromStr for Numbers {
    type Err = Error;

    fn from_str(text: &str) -> Result<Numbers, Error> {
        const MOST_DIGITS: usize = 2000;
        let text = text.to_lowercase();
        let digits = text
            .strip_prefix("mod:")
            .filter(|digits| digits.len() < MOST_DIGITS);
        let modulus = digits.and_then(|digits| digits.parse::<BigInt>().ok());
        let kind = match (text.as_str(), modulus) {
            ("exact", _) => NumberKind::Exact,
            ("float", _) => NumberKind::Float,
            (_, Some(modulus)) if modulus > BigInt::from(1) => NumberKind::Modulo(modulus),
            _ => {
                let message = "write exact, float, or mod:P with a whole number P of 2 or more";
                return Err(Diagnostic::error("unknown-numbers", message).into());
            }
        };
        Ok(Numbers { kind })
    }
}
