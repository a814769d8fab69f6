//! Expressions: operator trees and their linearizations.

mod infer;
mod linear;
mod parentheses;
mod reparse;
mod tree;

pub(crate) use infer::Inference;
pub(crate) use reparse::infix;
pub(crate) use tree::{OperatorTree, Visit};
