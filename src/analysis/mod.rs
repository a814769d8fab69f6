//! Facts about a grammar that need no parse table.
//!
//! Everything is computed over the productions as written, useless ones too, as a student would.

mod fixpoint;
mod flow;
mod graph;
mod lengths;
mod prefix;
mod recursion;
mod sets;
mod shortest;
mod string;
mod usefulness;
mod why;

pub(crate) use fixpoint::iterate;
pub(crate) use flow::{Flow, Inflow, SetId};
pub(crate) use graph::components;
pub(crate) use lengths::{Surroundings, longest_sentence};
pub(crate) use prefix::longest_common_prefix;
pub(crate) use recursion::{LeftRecursion, Recursion};
pub use sets::{SetKind, SetRounds};
pub(crate) use sets::{SetStep, Sets};
pub(crate) use shortest::{Contexts, Shortest};
pub(crate) use string::{Beginning, FirstOfString};
pub(crate) use usefulness::Usefulness;
pub(crate) use why::{Reasons, nullable_proof};

#[cfg(test)]
mod tests;
