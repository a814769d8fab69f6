//! From text to tokens to a parse tree.
//!
//! A driver takes terminals that end with the end marker, and gives an [`Outcome`]. No driver
//! recurses on the input unless recursion is what it teaches.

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
mod parser;
mod reference;
mod repair;
mod spelling;
mod tree;
mod words;

pub(crate) use descent::DescentAction;
pub(crate) use error::{Edit, SyntaxError};
pub(crate) use forest::TreeCount;
pub(crate) use lexer::{Lexer, Tokens};
pub(crate) use ll1::{LlAction, LlStep};
pub(crate) use lr::{LrAction, LrStep};
pub(crate) use parser::{Method, Outcome, Parser, Trace};
pub(crate) use reference::{Comparison, Reference};
pub(crate) use spelling::spellings;
pub(crate) use tree::{Event, ParseTree};
pub(crate) use words::{Classes, identifier_length, number_length};

#[cfg(test)]
mod tests;
