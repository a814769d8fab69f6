//! Exercises that mark themselves.
//!
//! A [`Sheet`] holds its whole question, so marking never depends on how the question was made.
//! Each kind in `kinds` can pose a question, solve it and mark answers to it.

mod answers;
mod brief;
mod class;
mod invent;
mod kind;
mod kinds;
mod marking;
mod roster;
mod sheet;
mod sheet_grammar;
mod solution;
mod stored_names;

pub(crate) use answers::Vocabulary;
pub(crate) use brief::Brief;
pub use class::{CommonMistake, SheetFile};
pub(crate) use class::{commonest_mistakes, match_sheets};
pub use kind::ExerciseKind;
pub use marking::Mistake;
pub(crate) use marking::{Mark, Marking};
pub(crate) use roster::{Student, read_roster};
pub(crate) use sheet::{Field, Sheet};
pub(crate) use solution::Solution;
