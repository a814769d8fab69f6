//! A toolkit for teaching grammars and parsing.
//!
//! Each command is a method or a function with a typed result. The result, serialised, is the
//! command's JSON, and [`Render`] writes it in any other format.
//!
//! ```
//! let grammar: gramtool::Grammar = "S -> a S b | ε".parse()?;
//! let sets = grammar.first_follow()?;
//! assert_eq!(sets.follow["S"], ["b", "$"]);
//! assert_eq!(serde_json::to_value(&sets)?["nullable"][0], "S");
//! assert!(grammar.parse("aabb")?.accepted);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | To | Start at |
//! |---|---|
//! | analyse, parse, rewrite or compare | [`Grammar`] |
//! | mark a student's grammar | [`Grammar::compare`], [`Grammar::check`] |
//! | make and mark exercise sheets | [`ExerciseSheet`], [`Roster`], [`grade_class`] |
//! | parse and evaluate expressions | [`expr()`], [`eval`], and [`Formula`] for speed |
//! | describe the JSON | [`schema`] |
//!
//! A method such as [`Grammar::parse`] has a twin, [`Grammar::parse_with`], that takes a request:
//! start from its default and set fields. A choice such as [`ParseMethod`] also parses from its name
//! in the JSON.
//!
//! "No" is a result, as a rejected input is. An [`Error`] means that the job could not be done.
//! Both carry [`Diagnostic`]s, whose codes are stable.
//!
//! The default feature `cli` adds `run` and `run_with`, which run a whole command line. Without it
//! the crate does no I/O and builds for WebAssembly.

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
pub use notation::{File, Folder, LexerFile, Notation, ReadOptions, Terminals, syntax};
pub use view::{Format, Render, Style};
