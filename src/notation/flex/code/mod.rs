//! Follows the C, C++, Java or JavaScript of an action far enough to see what it tells the lexer.
//!
//! The code is run on values that may be unknown. Where a condition is unknown, both ways are
//! taken, so a run ends in a set of states.

mod call;
mod expression;
mod macros;
mod program;
mod run;
mod search;
mod state;
mod statement;
mod word;

pub(super) use call::compares_without_case;
pub(super) use program::{Mentions, Program};
pub(super) use run::{Context, Matched, run};
pub(in crate::notation) use search::uses;
pub(super) use search::yylex_wrapper;
pub(super) use state::{Flow, Report, State, Switch, Value};
pub(super) use word::{Word, opaque_length};
pub(in crate::notation) use word::{c_number, find_in_code};
