//! yacc and bison files (the bison manual, chapter 3, "Bison Grammar Files"), and jison's.

mod declaration;
mod file;
mod resolve;
mod rule;
mod word;

use super::draft::Draft;
use super::flex::{self, Family};
use super::problem::{BisonProblem, Placed};
use super::scanner::{Comments, Scanner};
use crate::base::diagnostic::Span;
use file::File;

pub(super) fn has_sections(text: &str) -> bool {
    let is_divider = |line: &str| {
        line.trim().strip_prefix("%%").is_some_and(|rest| {
            let words = rest.split_whitespace().count();
            !rest.starts_with('%') && (words <= 1 || rest.contains([':', '/']))
        })
    };
    // Above the divider, a yacc file has declarations or nothing. Another file has its own header
    // there.
    let comments = Comments::default();
    let opens_as_yacc = Scanner::new(text, &comments).rest().starts_with('%')
        || text.starts_with("#line")
        || text.contains("\n%token")
        || text.contains("\n%{");
    opens_as_yacc
        && text.contains("%%")
        && (text.lines().any(is_divider) || text.starts_with('%') && text.contains(" %% "))
}

pub(super) fn read(text: &str, draft: &mut Draft<'_>) {
    let lex_section = lex_section(text);
    let line_marks = text.lines().filter(|line| is_line_mark(line));
    let line_marks = line_marks.map(|line| Span::of_part(text, line));
    let rest = without(text, line_marks.chain(lex_section));
    let comments = Comments::default();
    let mut file = File {
        is_jison: lex_section.is_some(),
        ..File::default()
    };
    sections(&mut file, Scanner::new(&rest, &comments), draft);
    report_other_verdicts(&file, &rest, draft);
    let vocabulary = resolve::resolve(&file, text, draft);
    comments.keep_as_remarks(text, draft);
    match lex_section {
        Some(section) => flex::attach_section(draft, &vocabulary, text, section),
        None => flex::attach(draft, &vocabulary, Family::C),
    }
    flex::report_wrapper(&rest, draft);
}

/// Says where the real parser may accept or reject other inputs than ours.
fn report_other_verdicts(file: &File<'_>, text: &str, draft: &mut Draft<'_>) {
    if let Some(span) = file.glr_mark {
        let has_precedence = !file.levels.is_empty();
        draft.report(BisonProblem::GlrParser { has_precedence }.at(span));
    }
    let uses = flex::uses(text, &["YYACCEPT", "YYABORT", "YYERROR", "YYBACKUP"]);
    if let Some(first) = uses.first() {
        let macros = uses.iter().map(|&name| name.to_owned()).collect();
        draft.report(BisonProblem::Verdicts(macros).at(Span::of_part(text, first)));
    }
}

fn sections<'t>(file: &mut File<'t>, mut scanner: Scanner<'t>, draft: &mut Draft<'_>) {
    let text = scanner.text;
    while !scanner.eat("%%") && !scanner.rest().is_empty() {
        let before = scanner.at;
        if let Err(error) = file.declaration(&mut scanner, draft) {
            draft.report(error);
            scanner.at = scanner.at.max(text.ceil_char_boundary(before + 1));
            scanner.at += text[scanner.at..]
                .find("\n%")
                .unwrap_or(text.len() - scanner.at);
        }
    }
    while !scanner.eat("%%") && !scanner.rest().is_empty() {
        let read = if scanner.rest().starts_with(['%', ';']) {
            file.declaration(&mut scanner, draft)
        } else {
            file.rule(&mut scanner, draft)
        };
        if let Err(error) = read {
            draft.report(error);
            scanner.skip_past(';');
        }
    }
}

/// `#line 12 "file"`, which a program that wrote the file may have left.
fn is_line_mark(line: &str) -> bool {
    let number = line.strip_prefix("#line ").map(str::trim_start);
    number.is_some_and(|number| number.starts_with(|c: char| c.is_ascii_digit()))
}

/// From jison's `%lex` to its `/lex`.
fn lex_section(text: &str) -> Option<Span> {
    let mut lines = text.lines().map(str::trim);
    let first = lines.find(|line| line.split_whitespace().next() == Some("%lex"))?;
    let last = lines.find(|line| line.starts_with("/lex"))?;
    Some(Span::of_part(text, first).to(Span::of_part(text, &last[.."/lex".len()])))
}

/// The text with spaces for these parts, so that all else keeps its place.
fn without(text: &str, parts: impl Iterator<Item = Span>) -> String {
    let mut text = text.to_owned();
    for part in parts {
        text.replace_range(part.range(), &" ".repeat(part.range().len()));
    }
    text
}
