//! Splits a right side into what can be told apart before the file's style is known.

use super::arrow;
use super::layout::LeftSide;
use super::text::Text;
use crate::diagnostic::{Diagnostic, Span};
use crate::notation::draft::Draft;
use rustc_hash::{FxHashMap, FxHashSet};
use std::borrow::Cow;
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// Letters and digits, with any primes.
    Word,
    Angle,
    Quoted,
    /// A run of punctuation.
    Mark,
    /// `[a-z]`, which only EBNF reads as one thing.
    Class,
    Bar,
    Epsilon,
}

#[derive(Clone, Debug)]
pub(super) struct Lexeme<'t> {
    pub kind: Kind,
    pub text: Cow<'t, str>,
    pub span: Span,
    /// No space stands before it.
    pub is_glued: bool,
}

impl<'t> Lexeme<'t> {
    pub(super) fn is_mark(&self, mark: &str) -> bool {
        self.kind == Kind::Mark && self.text == mark
    }

    pub(super) fn is_name(&self) -> bool {
        matches!(self.kind, Kind::Word | Kind::Angle)
    }

    /// A part of the text, as a lexeme of its own.
    pub(super) fn part(&self, kind: Kind, range: Range<usize>) -> Lexeme<'t> {
        let is_verbatim = self.span.range().len() == self.text.len();
        let start = self.span.start as usize;
        let span = if is_verbatim {
            Span::new(start + range.start, start + range.end)
        } else {
            self.span
        };
        let is_glued = self.is_glued || range.start > 0;
        let text = match &self.text {
            Cow::Borrowed(text) => text[range].into(),
            Cow::Owned(text) => text[range].to_owned().into(),
        };
        Lexeme {
            kind,
            text,
            span,
            is_glued,
        }
    }
}

/// The names that the file defines or declares.
#[derive(Default)]
pub(super) struct Names<'t> {
    /// Each nonterminal, and whether its left side is in angle brackets.
    nonterminals: FxHashMap<Cow<'t, str>, bool>,
    pub in_order: Vec<&'t str>,
    pub terminals: FxHashSet<String>,
    pub has_angles: bool,
    longest: usize,
    has_punctuated: bool,
}

impl<'t> Names<'t> {
    pub(super) fn new(heads: impl Iterator<Item = &'t LeftSide<'t>>) -> Names<'t> {
        let mut names = Names::default();
        for head in heads {
            if !names.contains(&head.name) {
                names.in_order.push(&head.name);
            }
            *names
                .nonterminals
                .entry(Cow::Borrowed(&head.name))
                .or_insert(true) &= head.has_angles;
            names.has_angles |= head.has_angles;
            names.longest = names.longest.max(head.name.len());
            names.has_punctuated |= !head.has_angles && !head.name.chars().all(is_word_character);
        }
        names
    }

    pub(super) fn declare_nonterminal(&mut self, name: String) {
        self.nonterminals.entry(name.into()).or_insert(false);
    }

    pub(super) fn contains(&self, name: &str) -> bool {
        self.nonterminals.contains_key(name)
    }

    pub(super) fn is_only_in_angles(&self, name: &str) -> bool {
        self.nonterminals.get(name) == Some(&true)
    }

    /// The length of the longest defined name that `text` starts with, and whose end `may_end`.
    pub(super) fn longest_prefix(
        &self,
        text: &str,
        may_end: impl Fn(&str) -> bool,
    ) -> Option<usize> {
        let lengths = (1..=self.longest.min(text.len()).min(200))
            .rev()
            .filter(|&length| text.is_char_boundary(length));
        lengths.into_iter().find(|&length| {
            may_end(&text[length..]) && self.nonterminals.get(&text[..length]) == Some(&false)
        })
    }
}

pub(super) fn is_word_character(c: char) -> bool {
    // Vowel signs and accents that combine with a letter are part of its word.
    c.is_alphanumeric() || c == '_' || matches!(c, '\u{300}'..='\u{36f}' | '\u{900}'..='\u{e4e}')
}

/// The length of the quoted literal that `text` starts with.
pub(super) fn quoted_length(text: &str) -> Option<usize> {
    let mark = text.chars().next().filter(|c| matches!(c, '\'' | '"'))?;
    let bytes = text.as_bytes();
    let is_mark = |at: usize| bytes.get(at) == Some(&(mark as u8));
    let ends_here = |at: usize| {
        bytes
            .get(at)
            .is_none_or(|byte| byte.is_ascii_whitespace() || b"|)]};,".contains(byte))
    };
    // Wirth doubles a quote inside quotes; others write it plainly, or write a lone backslash.
    if is_mark(1) && is_mark(2) {
        return Some(if is_mark(3) { 4 } else { 3 });
    }
    if bytes.get(1) == Some(&b'\\') && is_mark(2) && !is_mark(3) && ends_here(3) {
        return Some(3);
    }
    let mut at = 1;
    while !is_mark(at) {
        at += match bytes.get(at) {
            None | Some(b'\n') => return None,
            Some(b'\\') if bytes.get(at + 1) != Some(&b'\n') => 2,
            _ => 1,
        };
    }
    // In `" S "` the quotes are terminals around a symbol.
    let inner = &text[1..at];
    let encloses_symbols = inner.starts_with(' ')
        && inner.ends_with(' ')
        && inner.contains(|c: char| c.is_alphanumeric() || c == '|');
    (!encloses_symbols).then_some(at + 1)
}

pub(super) fn unquote(literal: &str) -> Cow<'_, str> {
    match &literal[1..literal.len() - 1] {
        "\"\"" if literal.starts_with('"') => "\"".into(),
        "''" if literal.starts_with('\'') => "'".into(),
        inner => unescape(inner),
    }
}

pub(super) fn unescape(text: &str) -> Cow<'_, str> {
    if !text.contains('\\') {
        return text.into();
    }
    let mut plain = String::new();
    let mut rest = text;
    while let Some((before, after)) = rest.split_once('\\') {
        let coded = after
            .strip_prefix("u{")
            .and_then(|code| code.split_once('}'));
        let coded = coded.and_then(|(digits, rest)| {
            Some((char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, rest))
        });
        let (c, remaining) = coded.unwrap_or_else(|| match after.chars().next() {
            Some('n') => ('\n', &after[1..]),
            Some('t') => ('\t', &after[1..]),
            Some('r') => ('\r', &after[1..]),
            Some(c @ ('\\' | '\'' | '"')) => (c, &after[1..]),
            _ => ('\\', after),
        });
        plain.push_str(before);
        plain.push(c);
        rest = remaining;
    }
    (plain + rest).into()
}

/// The length of the `<name>` that `text` starts with.
pub(super) fn angle_length(text: &str) -> Option<usize> {
    let inner = text.strip_prefix('<')?;
    let end = inner
        .find(['<', '>', '|', '\n', '"'])
        .filter(|&end| inner[end..].starts_with('>'))?;
    inner[..end]
        .trim_start()
        .starts_with(|c: char| is_word_character(c) || c == '\\')
        .then_some(end + 2)
}

pub(super) fn split<'t>(
    text: &'t Text,
    body: Range<usize>,
    names: &Names<'_>,
    draft: &mut Draft<'_>,
) -> Vec<Lexeme<'t>> {
    let mut lexemes: Vec<Lexeme<'t>> = Vec::new();
    let mut at = body.start;
    loop {
        let rest = text.clean[at..body.end].trim_start();
        let gap = &text.clean[at..body.end - rest.len()];
        if rest.is_empty() {
            return lexemes;
        }
        at += gap.len();
        let repeated_arrow =
            arrow::arrow_at(rest).filter(|arrow| gap.contains('\n') && arrow::is_clear(arrow));
        let (kind, length) =
            repeated_arrow.map_or_else(|| next(rest, names), |arrow| (Kind::Bar, arrow.len()));
        let span = text.span(at..at + length);
        let content = match kind {
            Kind::Quoted => unquote(&rest[..length]),
            Kind::Angle => arrow::name_at(rest, 0)
                .map(|name| name.0)
                .unwrap_or_default(),
            _ => rest[..length].into(),
        };
        let is_glued = gap.is_empty() && !lexemes.is_empty();
        let is_unclosed = kind == Kind::Mark
            && matches!(&*content, "\"" | "'")
            && !is_glued
            && rest[1..].starts_with(|c: char| !c.is_whitespace() && c != '|');
        if is_unclosed {
            let hint =
                "close it on the same line; a quote that is a terminal needs spaces around it";
            draft.report(
                Diagnostic::error("this quote is never closed")
                    .at(span)
                    .hint(hint),
            );
        } else if content.contains(char::is_control) && kind == Kind::Mark {
            draft.report(
                Diagnostic::error("this is a control character")
                    .at(span)
                    .hint(r"delete it, or write it in quotes as '\u{1b}'"),
            );
        }
        lexemes.push(Lexeme {
            kind,
            text: content,
            span,
            is_glued,
        });
        at += length;
    }
}

fn next(rest: &str, names: &Names<'_>) -> (Kind, usize) {
    if let Some(length) = quoted_length(rest) {
        return (Kind::Quoted, length);
    }
    if let Some(length) = angle_name_length(rest, names) {
        return (Kind::Angle, length);
    }
    if let Some(length) = class_length(rest) {
        return (Kind::Class, length);
    }
    if rest.starts_with('|') {
        return if rest.starts_with("||") && !rest.starts_with("|||") {
            (Kind::Mark, 2)
        } else {
            (Kind::Bar, 1)
        };
    }
    if rest.starts_with(is_word_character) {
        return (Kind::Word, word_length(rest, names));
    }
    // `$end`, `#include`, `%empty` and `\epsilon` are words.
    if let Some(word) = rest
        .strip_prefix(['$', '#', '@', '%', '\\'])
        .filter(|word| word.starts_with(is_word_character))
    {
        let length = word_length(word, names);
        let is_code = rest.starts_with("#x")
            && length > 1
            && word[1..length].bytes().all(|byte| byte.is_ascii_hexdigit());
        let is_longer_than_symbols =
            length > 2 && word[..length].contains(|c: char| !c.is_uppercase() && c != '\'');
        if !names.contains(&word[..length])
            && (rest.starts_with('\\') || is_code || is_longer_than_symbols)
        {
            return (Kind::Word, 1 + length);
        }
    }
    let ends_run = |&(at, c): &(usize, char)| {
        c.is_whitespace()
            || is_word_character(c)
            || "|'\"".contains(c)
            || angle_name_length(&rest[at..], names).is_some()
            || class_length(&rest[at..]).is_some()
    };
    let first = rest.chars().next().map_or(0, char::len_utf8);
    (
        Kind::Mark,
        if rest.starts_with(['\'', '"']) {
            first
        } else {
            rest.char_indices()
                .skip(1)
                .find(ends_run)
                .map_or(rest.len(), |(at, _)| at)
        },
    )
}

/// Angle brackets make a name if that name is defined, or if the file writes its names so.
fn angle_name_length(rest: &str, names: &Names<'_>) -> Option<usize> {
    let plain = angle_length(rest)?;
    let (name, _, length) = arrow::name_at(rest, 0)?;
    let is_tight = !rest[1..].starts_with(' ') && !rest[..plain - 1].ends_with(' ');
    let is_empty_sign = matches!(&*name, "empty" | "epsilon");
    (names.is_only_in_angles(&name) || is_tight && (names.has_angles || is_empty_sign))
        .then_some(length)
}

fn class_length(rest: &str) -> Option<usize> {
    let inner = rest.strip_prefix('[')?;
    let end = inner
        .char_indices()
        .take(200)
        .find(|&(at, c)| c == ']' && !inner[..at].ends_with('\\'))?
        .0;
    let chars: Vec<char> = inner[..end].chars().collect();
    let is_range = |w: &[char]| {
        let same_sort = [
            char::is_ascii_digit,
            char::is_ascii_lowercase,
            char::is_ascii_uppercase,
        ]
        .iter()
        .any(|is| is(&w[0]) && is(&w[2]));
        w[1] == '-' && w[0] < w[2] && same_sort
    };
    let is_word = inner[..end]
        .split('-')
        .any(|part| part.len() > 2 && part.chars().all(char::is_lowercase));
    let is_negated = inner.starts_with('^') && end > 1;
    let has_range = chars.windows(3).any(is_range) && !is_word;
    // `[+-]?` and `[01]+`: an option would need no suffix.
    let is_repeated_set = end > 1
        && chars
            .iter()
            .all(|c| c.is_ascii_digit() || "+-*/".contains(*c))
        && inner[end + 1..].starts_with(['?', '*', '+']);
    let is_class = is_negated || inner.starts_with("#x") || has_range || is_repeated_set;
    (is_class && !inner[..end].contains(['\n', '<']) && !inner.starts_with(['"', '\'']))
        .then_some(end + 2)
}

fn word_length(rest: &str, names: &Names<'_>) -> usize {
    let run = |text: &str| {
        text.find(|c: char| !is_word_character(c))
            .unwrap_or(text.len())
    };
    let mut end = run(rest);
    if names.has_punctuated && rest[end..].starts_with(['-', '.', ' ', '`']) {
        let defined = names.longest_prefix(rest, |after| !after.starts_with(is_word_character));
        end = end.max(defined.unwrap_or(0));
    }
    loop {
        let (word, after) = rest.split_at(end);
        // In `id'('` the mark opens a literal, and in `E'` it is a prime.
        let opens_literal = quoted_length(after).is_some_and(|length| {
            (3..=5).contains(&length)
                && !after[1..length - 1]
                    .contains(|c: char| is_word_character(c) || " '|".contains(c))
        }) || after.starts_with("'|'");
        if after.starts_with('\'') && (!opens_literal || names.contains(&rest[..end + 1])) {
            end += 1 + run(&after[1..]);
            continue;
        }
        let next = after.get(1..).map_or("", |next| &next[..run(next)]);
        let is_decimal = after.starts_with('.')
            && !next.is_empty()
            && word
                .bytes()
                .chain(next.bytes())
                .all(|byte| byte.is_ascii_digit());
        let is_part = |part: &str| {
            part.chars().count() > 1
                && part.chars().all(|c| c.is_lowercase() || c == '-')
                && !matches!(part, "id" | "num")
        };
        let is_hyphenated = after.starts_with('-')
            && is_part(word)
            && is_part(next)
            && !(names.contains(word) && names.contains(next));
        if !(is_decimal || is_hyphenated) {
            return end;
        }
        end += 1 + next.len();
    }
}
