//! A grammar as a file for another tool, or as a program. No I/O.
//!
//! Each target refuses what it cannot take, and adds a remark for whatever it reads differently.

mod antlr;
mod antlr_order;
mod antlr_tokens;
mod descent;
mod jflap;
mod lexicon;
mod names;
mod pest;
mod pest_regex;
mod pest_tokens;
mod problem;
mod python;
mod regex;
mod rust;
mod scanner;
mod target;
mod useful;
mod yacc;

#[cfg(feature = "cli")]
pub(crate) use antlr::is_antlr_name;
pub(crate) use problem::{ExportRefusal, ExportRemark, LexerFeature};
pub use target::ExportTarget;
pub(crate) use target::write;
