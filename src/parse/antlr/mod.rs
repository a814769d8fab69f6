//! The tree that ANTLR builds (Parr, Harwell and Fisher, "Adaptive LL(*) parsing", 2014).
//!
//! At each decision, from the left, ANTLR takes the first alternative with which the whole input
//! can be parsed. A loop or an option is such a decision, between its productions. A left-recursive
//! rule is read as an operand and then a greedy loop over its operators, and a right operand takes
//! only the operators that bind tightly enough. That changes no language, as an outer loop can take
//! the others.

mod chart;
mod plan;
mod search;

pub(super) use plan::Plan;
pub(super) use search::{Found, eofs_needed, parse};

#[cfg(test)]
mod tests;
