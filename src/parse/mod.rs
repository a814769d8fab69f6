//! From tokens to a parse tree.
//!
//! A driver takes terminals that end with the end marker, and gives an [`Outcome`]. No driver
//! recurses on the input unless recursion is what it teaches.

mod antlr;
mod brackets;
mod caveat;
mod check;
mod choice;
mod contrast;
mod count;
mod cyk;
mod descent;
mod diagnosis;
mod earley;
mod error;
mod forest;
mod ll1;
mod lookup;
mod lr;
mod method;
mod outcome;
mod parser;
mod preferred;
mod problem;
mod reference;
mod repair;
mod trace;
mod tree;

pub(crate) use caveat::{AntlrTree, Caveat, Settlement, TreeChoice};
pub(crate) use check::{Agreement, Check, Checker, SecondCheck};
pub(crate) use contrast::{Contrast, Subtree};
pub(crate) use count::TreeCount;
pub(crate) use cyk::CykStep;
pub(crate) use descent::{DescentAction, DescentStep};
pub(crate) use earley::{Earley, EarleyStep};
pub(crate) use error::{Edit, SyntaxError};
pub(crate) use ll1::{LlAction, LlStep};
pub(crate) use lr::{LrAction, LrEntry, LrStep};
pub use method::Method;
pub(crate) use parser::Parser;
pub(crate) use problem::{ParseProblem, ParserNote};
pub(crate) use reference::{Obstacle, Reference};
pub(crate) use trace::Trace;
pub(crate) use tree::{Event, ParseTree};

#[cfg(test)]
mod tests;
