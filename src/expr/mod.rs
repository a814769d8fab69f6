//! Expressions: operator tables, six ways to parse with one, linearizations, and evaluation.
//!
//! There is one lexer, one table and one kind of tree. All algorithms give the same tree, and
//! reject a malformed input at the same token.

pub(crate) mod algorithm;
mod all_trees;
mod cross_check;
pub(crate) mod eval;
mod grammar;
mod infer;
mod linear;
mod operator_file;
mod operators;
mod parentheses;
mod polish;
mod reparse;
mod spelling;
mod syntax_error;
mod token;
mod tree;

pub(crate) use all_trees::{Candidate, all_trees, ranges};
pub(crate) use cross_check::{Opinion, cross_check};
pub(crate) use grammar::unambiguous_grammar;
pub(crate) use infer::{Inference, NoExpression};
pub(crate) use operator_file::DEFAULT_FILE;
pub(crate) use operators::OperatorTable;
pub(crate) use polish::{ExprForm, read};
pub(crate) use reparse::infix;
pub(crate) use token::Lexed;
pub(crate) use tree::{NodeId, OperatorTree, Visit, Written};

#[cfg(test)]
mod tests;
