//! The lexer that goes with a generator's grammar: a file of flex or JFlex, or jison's `%lex`.
//!
//! A file is cut into an [`outline`]. Its patterns become regexes, and its actions are run as far
//! as their [`code`] can be followed. All that is assumed instead is reported.

mod behaviour;
mod build;
mod class;
mod code;
mod cursor;
mod emit;
mod flex_file;
mod followed;
mod jflex_file;
mod nesting;
mod outline;
mod pattern;
mod shape;
mod steering;
mod unreturned;
mod vocabulary;

pub(super) use code::{c_number, find_in_code, uses};
pub(super) use vocabulary::Vocabulary;

use super::decode::decode;
use super::draft::Draft;
use super::files::{File, LexerFile};
use super::problem::{Finding, FlexProblem, Placed, Problem};
use crate::base::diagnostic::Span;
use crate::base::limits::Limit;
use crate::grammar::LexerSource;
use build::{Built, build};
use cursor::Cursor;
use outline::Dialect;
use std::sync::Arc;

/// The language in which a parser and its lexer are generated.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Family {
    C,
    Java,
}

impl Family {
    fn extensions(self) -> &'static [&'static str] {
        match self {
            Family::C => &["l", "ll", "lex", "flex", "lpp"],
            Family::Java => &["flex", "jflex", "lex", "jlex"],
        }
    }
}

/// Gives the draft the token rules of the lexer's file: the one that is named, or else the one
/// with the grammar's stem. Only one that is named can stop the reading.
pub(super) fn attach(draft: &mut Draft<'_>, vocabulary: &Vocabulary, family: Family) {
    draft.declarations.generator.lexer = LexerSource::Missing;
    if draft.has_errors() {
        return;
    }
    match &draft.options.lexer {
        LexerFile::None => {}
        LexerFile::Given(file) => match read(file, vocabulary, family, draft) {
            Ok(built) => install(built, &file.name, draft),
            Err(fault) => draft.report(fault),
        },
        LexerFile::Beside => {
            let Some(file) = with_same_stem(draft, family) else {
                draft.declarations.generator.other_lexers = lexers_beside(draft, family);
                return;
            };
            match read(&file, vocabulary, family, draft) {
                Ok(built) => {
                    install(built, &file.name, draft);
                    draft.declarations.generator.is_lexer_unasked = true;
                    draft.report(FlexProblem::Found { file: file.name }.into());
                }
                Err(fault) => draft.report(Finding {
                    problem: Problem::UnusedLexer {
                        file: file.name,
                        cause: Box::new(fault.problem),
                    },
                    ..fault
                }),
            }
        }
    }
}

/// The same for a grammar whose own file has a `section` from `%lex` to `/lex`.
pub(super) fn attach_section(
    draft: &mut Draft<'_>,
    vocabulary: &Vocabulary,
    text: &str,
    section: Span,
) {
    if draft.options.lexer != LexerFile::Beside {
        return attach(draft, vocabulary, Family::C);
    }
    let cursor = Cursor {
        text: &text[..section.end as usize - "/lex".len()],
        at: section.start as usize + "%lex".len(),
    };
    let outline = flex_file::outline(cursor, Dialect::Jison);
    match outline.and_then(|outline| build(&outline, vocabulary, draft)) {
        Ok(built) => install(built, draft.file_name, draft),
        Err(fault) => draft.report(fault),
    }
}

/// Warns if the grammar's own code stands between the parser and a lexer that was read.
pub(super) fn report_wrapper(text: &str, draft: &mut Draft<'_>) {
    if matches!(draft.declarations.generator.lexer, LexerSource::File(_))
        && let Some(name) = code::yylex_wrapper(text)
    {
        draft.report(FlexProblem::Wrapper.at(Span::of_part(text, name)));
    }
}

fn with_same_stem(draft: &Draft<'_>, family: Family) -> Option<File> {
    let name = draft.file_name.rsplit(['/', '\\']).next()?;
    let (stem, _) = name.rsplit_once('.')?;
    (family.extensions().iter()).find_map(|extension| draft.beside(&format!("{stem}.{extension}")))
}

fn lexers_beside(draft: &Draft<'_>, family: Family) -> Vec<String> {
    let mut names = draft.names_beside();
    names.retain(|name| {
        let parts = name.rsplit_once('.');
        parts.is_some_and(|(_, extension)| family.extensions().contains(&extension))
    });
    names.sort_unstable();
    names
}

fn read(
    file: &File,
    vocabulary: &Vocabulary,
    family: Family,
    draft: &Draft<'_>,
) -> Result<Built, Finding> {
    draft.limits.check(Limit::FileBytes, file.bytes.len())?;
    let (source, guess) = decode(&file.name, &file.bytes, None)?;
    let source = Arc::new(source);
    let text = &source.text;
    // JFlex has three sections before the end of its rules, and also serves byacc/j.
    let has_java_setting = |line: &str| {
        let first = line.split_whitespace().next();
        matches!(
            first,
            Some("%class" | "%cup" | "%byaccj" | "%unicode" | "%implements")
        )
    };
    let outline = match family == Family::Java || text.lines().any(has_java_setting) {
        true => jflex_file::outline(text),
        false => flex_file::outline(Cursor { text, at: 0 }, Dialect::Flex),
    };
    let in_file = |finding: Finding| Finding {
        source: Some(source.clone()),
        ..finding
    };
    let mut built = outline
        .and_then(|outline| build(&outline, vocabulary, draft))
        .map_err(in_file)?;
    built.doubts = built.doubts.into_iter().map(in_file).chain(guess).collect();
    Ok(built)
}

fn install(built: Built, file: &str, draft: &mut Draft<'_>) {
    draft.declarations.tokens = built.rules;
    draft.declarations.is_lexer_complete = true;
    draft.declarations.generator.lexer = LexerSource::File(file.to_owned());
    for doubt in built.doubts {
        draft.report(doubt);
    }
    if let Some(finding) = unreturned::find(draft) {
        draft.report(finding);
    }
}
