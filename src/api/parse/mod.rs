//! `parse`.

mod checks;
mod engine;
mod entry;
mod report;
mod request;
mod result;
mod tokens;
mod trace;

pub use crate::parse::Method as ParseMethod;
pub use checks::*;
pub(crate) use report::{ParseReport, ReportedRun};
pub use request::*;
pub use result::*;
pub use tokens::*;
pub use trace::*;
