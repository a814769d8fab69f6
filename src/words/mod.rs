//! The English for diagnostics, reasons and proofs.
//!
//! The modules above this one report what they find as data. Each has a file here that puts words
//! to it, gives each diagnostic its code, and names the flags that mend it.

pub(crate) mod analysis;
pub(crate) mod exercise;
pub(crate) mod export;
pub(crate) mod expr;
pub(crate) mod language;
pub(crate) mod lex;
pub(crate) mod limits;
pub(crate) mod ll;
pub(crate) mod lr;
pub(crate) mod notation;
pub(crate) mod parse;
mod phrase;
pub(crate) mod transform;

pub(crate) use phrase::{code, count, list, ranking};
