//! Earley's parser (1970), for any grammar. It builds the forest as it fills the chart.
//!
//! `chart` is the textbook's algorithm: predict, scan, complete. Four shortcuts make it fit for
//! long inputs. None changes the trees or the errors, and a trace is made without them.
//!
//! - `lookahead` keeps out the items that the next token rules out.
//! - `empty` has the trees of ε ready, so that a dot moves over a nullable symbol at once.
//! - `predictions` works out the predicted part of a set once, for all sets that have it.
//! - `leo` skips chains of completions, which would make right recursion quadratic.

mod chart;
mod empty;
mod entry;
mod leo;
mod lookahead;
mod parser;
mod position_map;
mod predictions;
mod set;
mod set_index;
mod waiting;

pub(crate) use parser::Earley;
pub(crate) use set::EarleyStep;

#[cfg(test)]
mod tests;
