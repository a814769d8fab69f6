//! What the parsers say of one input, and why a tree is wrong.

use crate::expr::{Abstention, Inequality, Judge, Opinion, Side};
use std::fmt;

impl Judge {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Judge::Algorithm(algorithm) => algorithm.into(),
            Judge::Ll1 => "ll1",
            Judge::Pest => "pest",
        }
    }
}

impl fmt::Display for Opinion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Opinion::Tree(postfix) => f.write_str(postfix),
            Opinion::Rejects(Some(column)) => write!(f, "rejects at column {column}"),
            Opinion::Rejects(None) => f.write_str("rejects"),
            Opinion::Abstains(reason) => write!(f, "does not apply: {reason}"),
        }
    }
}

impl fmt::Display for Abstention {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Abstention::Unable(problem) => write!(f, "{problem}"),
            Abstention::OtherOperators => f.write_str("its grammar has the default operators"),
            Abstention::BeyondArithmetic => {
                f.write_str("its grammar has only + - * / % ^ and signs")
            }
            Abstention::Limit => f.write_str("the input passes its limits"),
        }
    }
}

/// What the tree needs, and what it has.
impl fmt::Display for Inequality {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Inequality {
            side,
            operand,
            weight,
            operator,
            power,
        } = self;
        match side {
            Side::Left => write!(f, "RW{operand} >= lbp({operator}), but {weight} < {power}"),
            Side::Right => write!(f, "LW{operand} > rbp({operator}), but {weight} <= {power}"),
        }
    }
}
