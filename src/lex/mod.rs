//! From text to tokens: the one lexer, which every command that reads an input uses.
//!
//! Splitting never fails. Text that is no terminal becomes a stray token, which a parser rejects.

mod blanks;
mod classes;
mod ends;
mod eof;
mod lexer;
mod notes;
mod quoted;
mod spelling;
mod tokens;

pub(crate) use classes::{Classes, identifier_length, number_length};
pub(crate) use lexer::{Lexer, RegexTooLarge};
pub(crate) use notes::{LexNote, WordKind};
pub(crate) use quoted::Unquoted;
pub(crate) use spelling::spellings;
pub(crate) use tokens::{KeptTokens, Tokens};
