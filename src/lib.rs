//! A toolkit for teaching grammars and parsing.

mod analysis;
mod cli;
mod diagnostic;
mod exercise;
mod export;
mod expr;
mod formula;
mod grammar;
mod language;
mod limits;
mod ll;
mod lr;
mod notation;
mod observer;
mod parse;
#[cfg(test)]
mod testing;
mod transform;
mod view;
mod words;

pub use cli::{run, run_with};
pub use formula::{Formula, FormulaError};
