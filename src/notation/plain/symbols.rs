//! Splits lexemes into single symbols, once the file's style is known.

use super::arrow;
use super::detect::Style;
use super::epsilon::is_clear_epsilon;
use super::lexeme::{Kind, Lexeme, Names, is_word_character};
use crate::notation::draft::Draft;
use std::ops::Range;

/// Operators that stay whole when they touch other symbols. Compact files know the first seven.
const OPERATORS: [&str; 23] = [
    ":=", "==", "!=", "<=", ">=", "&&", "||", "...", "..", "++", "--", "**", "<<", ">>", "->",
    "=>", "<>", "+=", "-=", "*=", "/=", "::", "//",
];
/// Words that stay one terminal in a compact file.
const WORDS: [&str; 25] = [
    "id", "num", "int", "if", "then", "else", "while", "begin", "end", "true", "false", "and",
    "not", "float", "real", "digit", "number", "ident", "print", "other", "null", "const", "char",
    "bool", "or",
];

/// `E`, `E'`, `T1`.
pub(super) fn is_capital_name(name: &str) -> bool {
    let mut chars = name.chars();
    chars.next().is_some_and(char::is_uppercase)
        && chars.all(|c| c.is_numeric() || matches!(c, '\'' | '`' | '_'))
}

/// The symbols that a word holds in a compact file.
pub(super) fn compact_parts(word: &str, names: &Names<'_>) -> Vec<Range<usize>> {
    if is_clear_epsilon(word)
        || names.terminals.contains(word)
        || matches!(word, "NULL" | "NIL" | "Null" | "nil" | "%prec")
    {
        return std::iter::once(0..word.len()).collect();
    }
    let mut parts = Vec::new();
    let mut at = 0;
    while let Some(c) = word[at..].chars().next() {
        let rest = &word[at..];
        let starts_run = !word[..at].ends_with(char::is_lowercase);
        let run = if starts_run {
            &rest[..rest.find(|c: char| !c.is_lowercase()).unwrap_or(rest.len())]
        } else {
            ""
        };
        let mut length = match names.longest_prefix(rest, |_| true) {
            Some(length) => length,
            None if WORDS.contains(&run) || names.terminals.contains(run) => run.len(),
            None => c.len_utf8(),
        };
        length += rest[length..]
            .bytes()
            .take_while(|&byte| byte == b'\'')
            .count();
        parts.push(at..at + length);
        at += length;
    }
    parts
}

/// A lexeme, with a run of punctuation split into single characters.
pub(super) fn single_marks<'l, 't>(
    lexeme: &'l Lexeme<'t>,
) -> impl Iterator<Item = Lexeme<'t>> + 'l {
    let is_run = lexeme.kind == Kind::Mark;
    let marks = lexeme
        .text
        .char_indices()
        .take_while(move |_| is_run)
        .map(|(at, c)| lexeme.part(Kind::Mark, at..at + c.len_utf8()));
    marks.chain((!is_run).then(|| lexeme.clone()))
}

pub(super) fn slashes_to_bars(body: &mut Vec<Lexeme<'_>>) {
    for lexeme in std::mem::take(body) {
        if lexeme.kind == Kind::Mark && lexeme.text.contains('/') {
            let as_bar = |mark| Lexeme {
                kind: if Lexeme::is_mark(&mark, "/") {
                    Kind::Bar
                } else {
                    Kind::Mark
                },
                ..mark
            };
            body.extend(single_marks(&lexeme).map(as_bar));
        } else {
            body.push(lexeme);
        }
    }
}

pub(super) fn refine(
    body: &mut Vec<Lexeme<'_>>,
    style: Style,
    names: &Names<'_>,
    draft: &mut Draft<'_>,
) {
    let coarse = std::mem::take(body);
    for (index, lexeme) in coarse.iter().enumerate() {
        let (before, after) = (
            index.checked_sub(1).map(|index| &coarse[index]),
            coarse.get(index + 1),
        );
        let is_bar = |neighbour: Option<&Lexeme<'_>>| {
            neighbour.is_none_or(|lexeme| lexeme.kind == Kind::Bar)
        };
        let is_escaped_bar = |backslash: Option<&Lexeme<'_>>, bar: Option<&Lexeme<'_>>| {
            backslash.is_some_and(|mark| mark.is_mark("\\") && !mark.is_glued)
                && bar.is_some_and(|bar| bar.kind == Kind::Bar && bar.is_glued)
        };
        match lexeme.kind {
            Kind::Mark if is_escaped_bar(Some(lexeme), after) => {}
            Kind::Bar if is_escaped_bar(before, Some(lexeme)) => {
                draft.guess(
                    "read `\\|` as the terminal `|`",
                    "write a bare | between alternatives",
                );
                body.push(Lexeme {
                    kind: Kind::Quoted,
                    ..lexeme.clone()
                });
            }
            // As a separator this bar would leave two empty alternatives side by side.
            Kind::Bar
                if is_bar(before)
                    && is_bar(after)
                    && body.last().is_none_or(|last| last.kind == Kind::Bar) =>
            {
                draft.guess(
                    "read a `|` that stands alone between separators as a terminal",
                    "write ε",
                );
                body.push(Lexeme {
                    kind: Kind::Quoted,
                    ..lexeme.clone()
                });
            }
            Kind::Word => push_word(lexeme, style, names, body),
            Kind::Class if !style.is_ebnf => {
                for (at, c) in lexeme.text.char_indices() {
                    body.push(lexeme.part(
                        if is_word_character(c) {
                            Kind::Word
                        } else {
                            Kind::Mark
                        },
                        at..at + c.len_utf8(),
                    ));
                }
            }
            Kind::Mark => {
                if lexeme.text == "||" && style.is_compact {
                    draft.guess("read `||` as one terminal", "write | ε |");
                } else if arrow::is_clear(&lexeme.text)
                    && before.is_some_and(|before| names.contains(&before.text))
                    && index > 1
                {
                    draft.guess(
                        format!("read the second `{}` on a line as a terminal", lexeme.text),
                        "start each rule on a new line",
                    );
                }
                if let [open, name, close, ..] = &coarse[index..]
                    && (open.is_mark("<") && !open.is_glued)
                    && (name.is_glued && names.contains(&name.text))
                    && (close.is_mark(">") && close.is_glued)
                {
                    draft.guess(
                        format!("read the brackets of `<{}>` as terminals", name.text),
                        "delete them",
                    );
                }
                let stands_free = (!lexeme.is_glued || is_bar(before))
                    && (is_bar(after) || after.is_some_and(|after| !after.is_glued));
                push_marks(lexeme, stands_free, style, body);
            }
            _ => body.push(lexeme.clone()),
        }
    }
    body.retain(|lexeme| !(style.has_commas && lexeme.is_mark(",")));
}

fn push_word<'t>(word: &Lexeme<'t>, style: Style, names: &Names<'_>, body: &mut Vec<Lexeme<'t>>) {
    if !style.is_compact || names.contains(&word.text) {
        return body.push(word.clone());
    }
    for part in compact_parts(&word.text, names) {
        let kind = if word.text[part.clone()].contains(is_word_character) {
            Kind::Word
        } else {
            Kind::Mark
        };
        body.push(word.part(kind, part));
    }
}

fn push_marks<'t>(run: &Lexeme<'t>, stands_free: bool, style: Style, body: &mut Vec<Lexeme<'t>>) {
    let is_lone = |c: char| "()[]{},;".contains(c);
    let splits_runs = style.is_compact || style.is_ebnf && style.quotes_terminals;
    if stands_free && !splits_runs && !run.text.contains(is_lone) {
        return body.push(run.clone());
    }
    let operators = if style.is_compact {
        &OPERATORS[..7]
    } else {
        &OPERATORS[..]
    };
    let mut at = 0;
    while let Some(c) = run.text[at..].chars().next() {
        let length = operators
            .iter()
            .find(|operator| run.text[at..].starts_with(**operator))
            .map_or(c.len_utf8(), |operator| operator.len());
        body.push(run.part(Kind::Mark, at..at + length));
        at += length;
    }
}
