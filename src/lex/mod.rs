//! From text to tokens: the one lexer, which every command that reads an input uses.
//!
//! Splitting never fails. Text that is no terminal becomes a stray token, which a parser rejects.

mod blanks;
mod classes;
mod context;
mod description;
mod dfa;
mod dictionary;
mod ends;
mod eof;
mod example;
mod fragments;
mod lexer;
mod machine;
mod matcher;
mod nfa;
mod notes;
mod paths;
mod quoted;
mod scan;
mod shadowed;
mod spelling;
mod table;
#[cfg(test)]
mod tests;
mod tokens;
mod typing;

pub(crate) use classes::{WordKind, identifier_length, number_length};
pub(crate) use description::{INITIAL, Origin, Role, Rule, Switch};
pub(crate) use dictionary::{Dictionary, Prefix};
pub(crate) use lexer::Lexer;
pub(crate) use machine::LexProblem;
pub(crate) use nfa::characters;
pub(crate) use notes::LexNote;
pub(crate) use quoted::Unquoted;
pub(crate) use spelling::{Typist, Untypable};
pub(crate) use tokens::{KeptTokens, StrayCause, Tokens};
pub(crate) use typing::Typing;
