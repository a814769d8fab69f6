//! Questions about a grammar's language. Most are undecidable, so an answer either comes with its
//! evidence or is "unknown".

mod ambiguity;
mod classes;
mod conflicts;
mod sentences;
mod unify;

pub(crate) use ambiguity::{Ambiguity, Witness};
pub(crate) use classes::{Check, Class};
pub(crate) use conflicts::{Cause, LrConflict, explain_conflicts};

#[cfg(test)]
mod tests;
