//! A place in a standard's text, and what lies between its words: comments and page breaks.

use super::layout::{self, Names};
use super::written::Written;
use crate::base::diagnostic::Span;
use crate::notation::options::Notation;
use crate::notation::problem::{Finding, Placed, PlainProblem};

pub(super) struct Cursor<'t> {
    pub text: &'t str,
    pub at: usize,
    pub names: &'t Names,
    pub written: Written,
    /// Whether a backslash in quotes starts an escape. No standard but Go's has any.
    pub has_escapes: bool,
    /// Whether the file has a bracket that can only be a character class.
    pub has_classes: bool,
    /// Whether a `|` stands outside quotes.
    pub has_bars: bool,
    /// Whether a group or a name in angle brackets is followed by `*`, `+` or `?`, and a blank.
    pub has_suffixes: bool,
    /// Whether any terminal so far was in quotes, a code or a class.
    pub has_terminals: bool,
}

/// The white space and comments before a word.
#[derive(Default)]
pub(super) struct Gap {
    pub is_empty: bool,
    pub has_line_end: bool,
    pub has_blank_line: bool,
}

impl<'t> Cursor<'t> {
    pub(super) fn new(text: &'t str, names: &'t Names, notation: Notation) -> Cursor<'t> {
        let has_lone_backslash = ["'\\'", "\"\\\""].iter().any(|lone| {
            let is_whole = |(at, _)| !text[at + lone.len()..].starts_with(&lone[..1]);
            text.match_indices(lone).any(is_whole)
        });
        let is_verbatim = notation == Notation::Abnf || has_lone_backslash || text.contains("#x");
        Cursor {
            text,
            at: 0,
            names,
            written: Written::new(notation),
            has_escapes: !is_verbatim,
            has_classes: ["[^", "[#x", "[a-", "[A-", "[0-", "[1-"]
                .iter()
                .any(|start| text.contains(start)),
            has_bars: layout::has_bars(text),
            has_suffixes: text.split_whitespace().any(|word| {
                let operand = word.strip_suffix(['*', '+', '?']);
                operand.is_some_and(|operand| operand.ends_with([')', '>']))
            }),
            has_terminals: false,
        }
    }

    pub(super) fn notation(&self) -> Notation {
        self.written.notation
    }

    pub(super) fn rest(&self) -> &'t str {
        &self.text[self.at..]
    }

    pub(super) fn line(&self) -> &'t str {
        layout::first_line(self.rest()).trim_end()
    }

    pub(super) fn take(&mut self, length: usize) -> &'t str {
        self.at += length;
        &self.text[self.at - length..self.at]
    }

    pub(super) fn eat(&mut self, expected: &str) -> bool {
        let is_there = self.rest().starts_with(expected);
        self.at += if is_there { expected.len() } else { 0 };
        is_there
    }

    pub(super) fn since(&self, start: usize) -> Span {
        Span::new(start, self.at)
    }

    /// The place of the next character.
    pub(super) fn here(&self) -> Span {
        let length = self.rest().chars().next().map_or(0, char::len_utf8);
        Span::new(self.at, self.at + length)
    }

    pub(super) fn skip_gap(&mut self) -> Result<Gap, Finding> {
        let start = self.at;
        let mut gap = Gap::default();
        loop {
            let blanks = self.take(self.rest().len() - self.rest().trim_start().len());
            let line_ends = blanks.matches('\n').count();
            gap.has_line_end |= line_ends > 0;
            gap.has_blank_line |= line_ends > 1;
            let starts_line = line_ends > 0 || self.at == blanks.len();
            let Some(length) = self.comment_length(starts_line)? else {
                gap.is_empty = self.at == start;
                return Ok(gap);
            };
            self.written
                .comments
                .push(Span::new(self.at, self.at + length));
            self.at += length;
        }
    }

    fn comment_length(&mut self, starts_line: bool) -> Result<Option<usize>, Finding> {
        let rest = self.rest();
        let notation = self.notation();
        let is_to_line_end = match (notation, rest.as_bytes()) {
            (Notation::Abnf, [b';', ..]) => true,
            (Notation::Abnf, _) => false,
            (_, [b';', b';' | b' ', ..]) => starts_line && is_remark(self.line()),
            (_, [b'#', b'x', digit, ..]) => !digit.is_ascii_hexdigit(),
            (_, [b'#', ..] | [b'/', b'/', ..]) => true,
            _ => false,
        };
        if is_to_line_end || starts_line && layout::is_page_break(self.line()) {
            return Ok(Some(self.line().len()));
        }
        let length = match (notation, rest.as_bytes()) {
            (Notation::Abnf, _) => return Ok(None),
            (_, [b'/', b'*', ..]) => rest[2..].find("*/").map(|end| end + 4),
            (_, [b'(', b'*', ..]) => nested_comment_length(rest),
            (Notation::W3c, [b'[', ..]) if is_constraint(rest) => {
                self.written.marks += 1;
                rest.find(']').map(|end| end + 1)
            }
            _ => return Ok(None),
        };
        if length.is_none() {
            let error = PlainProblem::UnclosedComment.at(self.here());
            self.at = self.text.len();
            return Err(error);
        }
        Ok(length)
    }
}

/// Whether a line that starts with `;` is a comment, and does not end the rule above.
fn is_remark(line: &str) -> bool {
    line.contains(char::is_alphabetic) && !line.contains(['=', '*', '/', '#'])
}

/// XML's `[ WFC: Element Type Match ]`.
fn is_constraint(text: &str) -> bool {
    let inner = text[1..].trim_start_matches(' ');
    let opens = |kind: &&str| {
        inner
            .get(..kind.len())
            .is_some_and(|s| s.eq_ignore_ascii_case(kind))
    };
    ["wfc:", "vc:", "nsc:"].iter().any(opens)
}

fn nested_comment_length(text: &str) -> Option<usize> {
    let mut depth = 0;
    let mut at = 0;
    loop {
        match text.as_bytes().get(at..at + 2)? {
            b"(*" => depth += 1,
            b"*)" => depth -= 1,
            _ => {
                at += 1;
                continue;
            }
        }
        at += 2;
        if depth == 0 {
            return Some(at);
        }
    }
}
