//! Bytes to a [`Grammar`] and back.
//!
//! Each reader turns its notation into the rules of a [`draft::Draft`]. The draft lowers EBNF and
//! makes the checks that all notations share. A reader reports what it guessed, and what it does
//! not understand is an error: nothing is dropped in silence.

mod antlr;
mod bundled;
mod decode;
mod draft;
mod ebnf;
mod jflap;
mod lookalike;
mod near_miss;
mod plain;
mod print;
mod scanner;
mod yacc;

pub(crate) use bundled::{ARITHMETIC, BUNDLED, bundled};
pub(crate) use decode::{Encoding, decode};
pub(crate) use lookalike::{ascii_form, without_lookalikes};
pub(crate) use print::{Layout, print};

use crate::diagnostic::{Diagnostic, Source};
use crate::grammar::{Conventions, Grammar};
use crate::limits::Limits;
use draft::Draft;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Notation {
    /// Each character is a symbol: E->TE'
    Compact,
    /// Spaces separate symbols, and brackets are terminals: E -> T E'
    #[value(alias = "spaced", alias = "arrow", alias = "plain")]
    Bnf,
    /// Bare { } [ ] ( ) * + ? repeat and group
    Ebnf,
    /// Rules end with a full stop, and an empty right side is ε
    Grammophone,
    /// A yacc or bison file
    #[value(alias = "bison")]
    Yacc,
    /// An ANTLR 4 file
    Antlr,
    /// A JFLAP file
    Jflap,
}

/// What the user said, to overrule what would be detected.
#[derive(Clone, Debug, Default)]
pub(crate) struct ReadOptions {
    pub notation: Option<Notation>,
    pub start: Option<String>,
    /// A spelling, or `none`.
    pub epsilon: Option<String>,
    /// A character, or `none`.
    pub terminator: Option<String>,
    pub conventions: Conventions,
}

#[derive(Debug)]
pub(crate) struct Reading {
    /// `None` if any diagnostic is an error.
    pub grammar: Option<Grammar>,
    pub diagnostics: Vec<Diagnostic>,
}

pub(crate) fn read(source: &Source, options: &ReadOptions, limits: &Limits) -> Reading {
    let mut draft = Draft::new(limits);
    draft.builder.conventions = options.conventions;
    match options.notation.or_else(|| tool_notation(source)) {
        Some(Notation::Yacc) => yacc::read(&source.text, &mut draft),
        Some(Notation::Antlr) => antlr::read(&source.text, options, &mut draft),
        Some(Notation::Jflap) => jflap::read(&source.text, options, &mut draft),
        _ => plain::read(&source.text, options, &mut draft),
    }
    draft.finish(source, options)
}

/// Tools' files are known by their content, since they also arrive on standard input.
fn tool_notation(source: &Source) -> Option<Notation> {
    let text = source.text.trim_start();
    if ["<?xml", "<structure>", "<!--"]
        .iter()
        .any(|opening| text.starts_with(opening))
        && text.contains("<structure")
    {
        Some(Notation::Jflap)
    } else if antlr::has_header(text) {
        Some(Notation::Antlr)
    } else if yacc::has_sections(text) {
        Some(Notation::Yacc)
    } else {
        None
    }
}

/// Reads a grammar that is known to be well-formed.
pub(crate) fn read_known(text: &str) -> Grammar {
    let reading = read(
        &Source::new("grammar", text),
        &ReadOptions::default(),
        &Limits::default(),
    );
    reading.grammar.unwrap_or_else(|| {
        panic!(
            "a built-in grammar is unreadable: {text}\n{:?}",
            reading.diagnostics
        )
    })
}

#[cfg(test)]
mod tests;
