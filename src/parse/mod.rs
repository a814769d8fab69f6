//! From text to tokens to a parse tree.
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
mod lexer;
mod ll1;
mod lookup;
mod lr;
mod lr_repair;
mod outcome;
mod parser;
mod preferred;
mod quoted;
mod reference;
mod repair;
mod spelling;
mod tree;
mod words;

pub(crate) use check::{Check, Checker, Comparison, SecondCheck};
pub(crate) use choice::Method;
pub(crate) use contrast::{Contrast, Subtree};
pub(crate) use descent::DescentAction;
pub(crate) use error::{Edit, SyntaxError};
pub(crate) use forest::TreeCount;
pub(crate) use lexer::{Lexer, Tokens};
pub(crate) use ll1::{LlAction, LlStep};
pub(crate) use lr::{LrAction, LrStep};
pub(crate) use outcome::Outcome;
pub(crate) use parser::{Parser, Trace};
pub(crate) use quoted::Unquoted;
pub(crate) use reference::Reference;
pub(crate) use spelling::spellings;
pub(crate) use tree::{Event, ParseTree};
pub(crate) use words::{Classes, identifier_length, number_length};

#[cfg(test)]
mod tests;
