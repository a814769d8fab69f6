//! Gives a text to the reader of its notation.

use super::draft::{Draft, Reading};
use super::files::Folder;
use super::options::{Notation, ReadOptions};
use super::{antlr, jflap, plain, yacc};
use crate::base::diagnostic::Source;
use crate::base::limits::Limits;
use crate::grammar::Grammar;

pub(crate) fn read(source: &Source, options: &ReadOptions, limits: &Limits) -> Reading {
    read_in(source, &Vec::new(), options, limits)
}

/// The same for a grammar that has other files beside it.
pub(crate) fn read_in(
    source: &Source,
    folder: &dyn Folder,
    options: &ReadOptions,
    limits: &Limits,
) -> Reading {
    let mut draft = Draft::new(&source.name, folder, options, limits);
    match options.notation.or_else(|| tool_notation(source)) {
        Some(Notation::Yacc) => yacc::read(&source.text, &mut draft),
        Some(Notation::Antlr) => antlr::read(&source.text, &mut draft),
        Some(Notation::Jflap) => jflap::read(&source.text, &mut draft),
        _ => plain::read(&source.text, &mut draft),
    }
    draft.finish(source)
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
            reading.findings
        )
    })
}
