//! Exercises that mark themselves.
//!
//! A [`Sheet`] holds its whole question, so marking never depends on how the question was made.
//! Each kind in `kinds` can pose a question, solve it and mark answers to it.

mod answers;
mod class;
mod invent;
mod kinds;
mod marking;
mod roster;
mod sheet;
mod sheet_grammar;

pub(crate) use answers::Vocabulary;
pub(crate) use class::{Report, SheetFile, Status, commonest_mistakes, match_sheets};
pub(crate) use kinds::{Kind, Request, Solution};
pub(crate) use marking::{Mark, Marking};
pub(crate) use roster::read_roster;
pub(crate) use sheet::Sheet;
