//! Bytes to a grammar and back.
//!
//! Each reader turns its notation into the one [`syntax`] tree, inside a draft. The draft lowers
//! it to productions and makes the checks that all notations share. A reader reports what it
//! guessed, and what it does not understand is an error: nothing is dropped in silence.

mod antlr;
mod bundled;
mod course_tool;
mod cup;
mod decode;
mod draft;
mod files;
mod flex;
mod foreign;
pub(crate) mod guess;
mod jflap;
mod lark;
mod lookalike;
mod lower;
mod menhir;
mod near_miss;
mod ocaml;
mod ocamllex;
mod operator_rules;
mod options;
mod plain;
mod print;
pub(crate) mod problem;
mod read;
mod scanner;
mod shared_helpers;
mod standard;
pub mod syntax;
mod template;
mod tidy_regex;
mod token_regex;
mod yacc;

pub(crate) use bundled::{ARITHMETIC, BUNDLED, bundled};
#[cfg(feature = "cli")]
pub(crate) use decode::Encoding;
pub(crate) use decode::decode;
pub use files::{File, Folder, LexerFile};
pub(crate) use lookalike::{ascii_form, ascii_operator, without_lookalikes};
pub use options::{Notation, ReadOptions, Terminals};
pub(crate) use plain::{arrow_length, is_clear_arrow};
pub(crate) use print::{Layout, print};
pub(crate) use read::{read, read_in, read_known};
pub(crate) use tidy_regex::regex_quantifier;
pub(crate) use token_regex::{called_fragment, called_fragments, parse_regex};

#[cfg(test)]
mod tests;
