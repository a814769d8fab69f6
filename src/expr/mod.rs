//! Expressions: operator tables, six ways to parse with one, linearizations, and evaluation.
//!
//! There is one lexer, one table and one kind of tree. All algorithms give the same tree, and
//! reject a malformed input at the same token.

pub(crate) mod algorithm;
mod all_trees;
mod calls;
mod cross_check;
pub(crate) mod eval;
mod form;
mod grammar;
mod infer;
mod linear;
pub(crate) mod operator_file;
mod operators;
mod parentheses;
mod polish;
mod problem;
mod ranges;
pub(crate) mod relation;
mod reparse;
mod spelling;
pub(crate) mod step;
pub(crate) mod syntax_error;
mod token;
mod tree;

pub(crate) use all_trees::{Candidate, Inequality, Weights, all_trees};
pub(crate) use cross_check::{Abstention, Judge, Opinion, cross_check};
pub use form::ExprForm;
pub(crate) use grammar::unambiguous_grammar;
pub(crate) use infer::{Inference, NoExpression};
pub(crate) use operators::{INFINITE, OperatorTable, Power};
pub(crate) use parentheses::Side;
pub(crate) use polish::read;
pub(crate) use problem::{Flaw, Problem};
pub(crate) use ranges::ranges;
pub(crate) use reparse::infix;
pub(crate) use token::{Kind as TokenKind, Lexed};
pub(crate) use tree::{NodeId, OperatorTree, Shape, Visit, Written};

#[cfg(test)]
mod tests;
