//! The shift-reduce parser, for all four kinds of table.
//!
//! `machine` is the only driver. `parser` runs it on a stack that builds a tree, and `repair` on
//! trial stacks.

mod machine;
mod parser;
mod repair;

pub(super) use parser::LrParser;
pub(crate) use parser::{LrAction, LrEntry, LrStep};
