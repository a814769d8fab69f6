//! The words for what `expr` reports.

mod inference;
mod judgements;
mod operator_file;
mod problem;
mod program;
mod steps;
mod syntax_error;
mod variables;

pub(crate) use program::instruction;
pub(crate) use steps::power;
pub(crate) use variables::{no_assignment, not_evaluated, rounded};
