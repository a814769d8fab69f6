//! Gives a text to the reader of its notation.

use super::draft::{Draft, Reading};
use super::files::Folder;
use super::options::{Notation, ReadOptions};
use super::problem::Finding;
use super::tidy_regex::tidy_rule;
use super::{antlr, course_tool, cup, foreign, jflap, lark, menhir, plain, standard, yacc};
use crate::base::diagnostic::Source;
use crate::base::limits::Limits;
use crate::grammar::{Grammar, LexerSource};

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
    let read = match options.notation {
        Some(notation) => {
            read_as(notation, &source.text, &mut draft);
            Ok(())
        }
        None => read_detected(source, &mut draft),
    };
    if let Err(refusal) = read {
        // Whatever a reader has made of a foreign file is beside the point.
        draft = Draft::new(&source.name, folder, options, limits);
        draft.report(refusal);
    }
    let declarations = &mut draft.declarations;
    if matches!(declarations.generator.lexer, LexerSource::File(_)) {
        declarations.tokens.iter_mut().for_each(tidy_rule);
    }
    draft.finish(source)
}

fn read_as(notation: Notation, text: &str, draft: &mut Draft<'_>) {
    match notation {
        Notation::Yacc => yacc::read(text, draft),
        Notation::Antlr => antlr::read(text, draft),
        Notation::Jflap => jflap::read(text, draft),
        Notation::Cup => cup::read(text, draft),
        Notation::Menhir => menhir::read(text, draft),
        Notation::Lark => lark::read(text, draft),
        _ if standard::NOTATIONS.contains(&notation) => standard::read(text, notation, draft),
        _ => plain::read(text, draft),
    }
}

/// The error says whose file it is, if that is a tool whose files are not read.
fn read_detected(source: &Source, draft: &mut Draft<'_>) -> Result<(), Finding> {
    let text = &source.text;
    let extension = foreign::extension(&source.name);
    foreign::lookalike(text, &extension).map_or(Ok(()), Err)?;
    let notation = course_tool::detect(text, &extension, draft).or_else(|| tool_notation(source));
    if let Some(notation) = notation {
        read_as(notation, text, draft);
        return Ok(());
    }
    let mut typed = draft.clone();
    standard::read_or_plain(text, &mut typed);
    match foreign::other(text, &extension, &mut typed) {
        None => *draft = typed,
        Some(_) if foreign::is_faulty_yacc(text, &extension) => yacc::read(text, draft),
        Some(refusal) => return Err(refusal),
    }
    Ok(())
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
