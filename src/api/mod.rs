//! A request and a typed result for each command.
//!
//! A result owns its data. Serialised, it is the command's JSON; its schema is derived from its
//! type, and `view` makes every other format from it. It holds all the notes and warnings of its
//! run.

mod automaton;
mod check;
mod compare;
mod conflict_table;
mod digits;
mod error;
mod exercise;
mod export;
mod expr;
mod flat_tree;
mod generate;
mod grammar;
mod lexer_rules;
mod limits;
mod ll_conflict;
mod ll_table;
mod lr_action;
mod lr_conflict;
mod lr_table;
mod outcome;
mod parse;
mod report;
mod schema;
mod set_question;
mod sets;
mod sets_and_tables;
mod show;
mod syntax_error;
mod table;
mod table_use;
mod transform;

pub use automaton::*;
pub use check::*;
pub use compare::*;
pub use conflict_table::*;
pub use error::*;
pub use exercise::*;
pub use export::*;
pub use expr::*;
pub use flat_tree::*;
pub use generate::*;
pub use grammar::*;
pub use lexer_rules::*;
pub use limits::*;
pub use ll_conflict::*;
pub use ll_table::*;
pub use lr_action::*;
pub use lr_conflict::*;
pub use lr_table::*;
#[cfg(feature = "cli")]
pub(crate) use outcome::Outcome;
pub use parse::*;
pub use report::*;
pub use schema::*;
pub(crate) use set_question::Question;
pub use sets::*;
pub(crate) use sets_and_tables::*;
pub use show::*;
pub use syntax_error::*;
pub use table::*;
#[cfg(feature = "cli")]
pub(crate) use table_use::TableUse;
pub use transform::*;
