//! The words for what `expr` reports.

mod inference;
mod judgements;
mod operator_file;
mod problem;
mod program;
mod steps;
mod syntax_error;

pub(crate) use program::instruction;
pub(crate) use steps::token_kind;
