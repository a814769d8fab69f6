//! The ocamllex file that gives a Menhir grammar its tokens (the OCaml manual, "Lexer and parser
//! generators"). Its actions are not run, but read for the tokens and entry points that they name.

mod action;
mod file;
mod modes;
mod pattern;

use super::draft::Draft;
use super::files::{File, LexerFile};
use super::problem::{FlexProblem, Problem};
use super::scanner::{CommentStyle, Comments, Scanner};
use crate::grammar::LexerSource;
use rustc_hash::FxHashSet;

/// Only a file that was named can stop the reading.
pub(super) fn attach(tokens: &FxHashSet<String>, draft: &mut Draft<'_>) {
    draft.declarations.generator.lexer = LexerSource::Missing;
    let is_found = draft.options.lexer == LexerFile::Beside;
    let file = match &draft.options.lexer {
        LexerFile::Given(file) => Some(file.clone()),
        _ => is_found.then(|| beside(draft)).flatten(),
    };
    let Some(source) = file.and_then(|file| draft.open(&file)) else {
        return;
    };
    let file = source.name.clone();
    let comments = Comments::in_style(CommentStyle::OCaml);
    let outline = file::read(Scanner::new(&source.text, &comments), draft.limits);
    let declared =
        outline.and_then(|outline| draft.within(&source, |d| modes::declare(&outline, tokens, d)));
    let Err(mut fault) = declared else {
        draft.declarations.is_lexer_complete = true;
        draft.declarations.generator.lexer = LexerSource::File(file.clone());
        if is_found {
            draft.report(FlexProblem::Found { file }.into());
        }
        return;
    };
    if is_found {
        let cause = Box::new(fault.problem);
        fault.problem = Problem::UnusedLexer { file, cause };
    }
    fault.source = Some(source);
    draft.report(fault);
}

/// Two modules cannot share a name, so the lexer of `parser.mly` is `lexer.mll` or `scanner.mll`.
fn beside(draft: &Draft<'_>) -> Option<File> {
    let name = draft.file_name.rsplit(['/', '\\']).next()?;
    let stem = name.strip_suffix(".mly")?;
    let pairs = [
        ("parser", "lexer"),
        ("Parser", "Lexer"),
        ("parser", "scanner"),
        ("Parser", "Scanner"),
        ("parse", "lex"),
    ];
    let mut stems = pairs.iter().map(|(own, its)| stem.replace(own, its));
    stems.find_map(|stem| draft.beside(&format!("{stem}.mll")))
}
