//! The LL(1) prediction table (Aho, Lam, Sethi and Ullman, algorithm 4.31) and its conflicts.

mod conflict;
mod table;

pub use conflict::LlConflictKind;
pub(crate) use conflict::{Conflict, Explainer, Group, LlCause};
pub(crate) use table::LlTable;
