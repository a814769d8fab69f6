//! A toolkit for teaching grammars and parsing.
//!
//! [`run_with`] runs any `gramtool` command inside your program; with `--format json` its result is
//! data. [`Formula`] compiles an expression once and evaluates it many times.
//!
//! ```
//! let command = ["first-follow", "S -> a S b | ε", "--format", "json"];
//! let mut output = Vec::new();
//! let status = gramtool::run_with(command, &mut std::io::empty(), &mut output, &mut std::io::sink());
//! let sets: serde_json::Value = serde_json::from_slice(&output)?;
//! assert_eq!(status, 0);
//! assert_eq!(sets["follow"]["S"], serde_json::json!(["b", "$"]));
//! # Ok::<(), serde_json::Error>(())
//! ```

#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod analysis;
mod api;
mod base;
#[cfg(feature = "cli")]
mod cli;
mod exercise;
mod export;
mod expr;
mod formula;
mod grammar;
mod language;
mod lex;
mod ll;
mod lr;
mod notation;
mod parse;
#[cfg(test)]
mod testing;
mod transform;
mod view;
mod words;

pub use analysis::{SetKind, SetRounds};
pub use api::*;
pub use base::diagnostic::{Diagnostic, Place, Severity, Span};
pub use base::limits::{Limit, Limits};
#[cfg(feature = "cli")]
pub use cli::{run, run_with};
pub use formula::{Formula, FormulaError};
pub use grammar::{Augment, Conventions};
pub use ll::LlConflictKind;
pub use lr::{LrConflictKind, LrMethod, PrecedenceChoice, State as LrState};
pub use notation::{Notation, ReadOptions, syntax};
pub use view::{Format, Render, Style};
