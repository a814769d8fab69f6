//! What is said about a parser, its steps, its errors and the checks of its result.

mod caveat;
mod check;
mod error;
mod lexer_source;
mod parser;
pub(crate) mod trace;

pub(crate) use check::alarm;
pub(crate) use lexer_source::lexer_note;
pub(crate) use parser::{no_expression_note, no_steps_note, parser_notes, refusal};
