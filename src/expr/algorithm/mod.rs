//! The six algorithms.

mod choice;
mod climbing;
mod cursor;
mod descent;
mod levels;
mod operator_stack;
mod pratt;
mod relations;

pub use choice::Algorithm;
pub(crate) use choice::parse;
