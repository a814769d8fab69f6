//! From tokens to a parse tree.
//!
//! A driver takes terminals that end with the end marker, and gives an [`Outcome`]. No driver
//! recurses on the input unless recursion is what it teaches.

mod brackets;
mod check;
mod choice;
mod contrast;
mod cyk;
mod descent;
pub(crate) mod earley;
mod error;
mod forest;
mod ll1;
mod lookup;
mod lr;
mod lr_repair;
mod outcome;
mod parser;
mod preferred;
mod reference;
mod repair;
mod tree;

pub(crate) use check::{Check, Checker, Comparison, SecondCheck};
pub(crate) use choice::Method;
pub(crate) use contrast::{Contrast, Subtree};
pub(crate) use descent::DescentAction;
pub(crate) use error::{Edit, SyntaxError};
pub(crate) use forest::TreeCount;
pub(crate) use ll1::{LlAction, LlStep};
pub(crate) use lr::{LrAction, LrStep};
pub(crate) use outcome::Outcome;
pub(crate) use parser::{Parser, Trace};
pub(crate) use reference::Reference;
pub(crate) use tree::{Event, ParseTree};

// TODO: import these from `lex`.
#[allow(unused_imports)]
pub(crate) use crate::lex::{
    Classes, Lexer, Tokens, Unquoted, identifier_length, number_length, spellings,
};

#[cfg(test)]
mod tests;
