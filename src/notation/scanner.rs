//! A cursor over a tool's file, which passes over comments and can skip code.

use super::draft::Draft;
use super::ocaml;
use crate::base::diagnostic::Span;
use crate::notation::problem::{Expected, Finding, Found, Placed, ToolProblem};
use std::cell::RefCell;
use std::collections::BTreeSet;

/// The comments that a scanner has passed. Its copies, which look ahead, share them.
#[derive(Default)]
pub(super) struct Comments {
    style: CommentStyle,
    passed: RefCell<BTreeSet<Span>>,
}

#[derive(Clone, Copy, Default)]
pub(super) enum CommentStyle {
    #[default]
    C,
    /// C's, and `(* *)`.
    OCaml,
    /// `//` and `#`. A backslash that joins two lines is passed over too.
    Lark,
}

impl CommentStyle {
    fn length(self, text: &str) -> Option<usize> {
        let line = || text.find('\n').unwrap_or(text.len());
        match self {
            CommentStyle::OCaml if text.starts_with("(*") => ocaml::comment_length(text),
            CommentStyle::C | CommentStyle::OCaml => comment_length(text),
            CommentStyle::Lark if text.starts_with('\\') => {
                text[1..line()].trim().is_empty().then_some(1)
            }
            CommentStyle::Lark => (text.starts_with('#') || text.starts_with("//")).then(line),
        }
    }
}

impl Comments {
    pub(super) fn in_style(style: CommentStyle) -> Comments {
        Comments {
            style,
            ..Comments::default()
        }
    }

    pub(super) fn keep_as_remarks(&self, text: &str, draft: &mut Draft<'_>) {
        for span in self.passed.take() {
            draft.remark(&text[span.range()], span);
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Scanner<'t> {
    pub text: &'t str,
    comments: &'t Comments,
    pub at: usize,
}

impl<'t> Scanner<'t> {
    pub(super) fn new(text: &'t str, comments: &'t Comments) -> Scanner<'t> {
        Scanner {
            text,
            comments,
            at: 0,
        }
    }

    /// The text that is left, after any space and comments.
    pub(super) fn rest(&mut self) -> &'t str {
        loop {
            let rest = self.text[self.at..].trim_start();
            self.at = self.text.len() - rest.len();
            let Some(length) = self.comments.style.length(rest) else {
                return rest;
            };
            let comment = Span::new(self.at, self.at + length);
            self.comments.passed.borrow_mut().insert(comment);
            self.at += length;
        }
    }

    /// Whether nothing is left on the current line, or on one that a backslash joins to it.
    pub(super) fn is_at_line_start(&mut self) -> bool {
        let is_over = self.rest().is_empty();
        let before = self.text[..self.at].trim_end_matches([' ', '\t']);
        let Some(earlier) = before.strip_suffix('\n') else {
            return is_over;
        };
        let end = earlier.trim_end_matches([' ', '\t']).len();
        let last = Span::new(end.saturating_sub(1), end);
        let is_joined =
            earlier[..end].ends_with('\\') && self.comments.passed.borrow().contains(&last);
        is_over || !is_joined
    }

    pub(super) fn since(&self, start: usize) -> Span {
        Span::new(start, self.at.max(start))
    }

    /// The place of the next character.
    pub(super) fn here(&mut self) -> Span {
        let length = self.rest().chars().next().map_or(0, char::len_utf8);
        Span::new(self.at, self.at + length)
    }

    pub(super) fn eat(&mut self, expected: &str) -> bool {
        let is_there = self.rest().starts_with(expected);
        self.at += if is_there { expected.len() } else { 0 };
        is_there
    }

    pub(super) fn expect(&mut self, expected: &'static str) -> Result<(), Finding> {
        if self.eat(expected) {
            Ok(())
        } else {
            Err(self.unexpected(Expected::Sign(expected)))
        }
    }

    pub(super) fn unexpected(&mut self, expected: Expected) -> Finding {
        let rest = self.rest();
        let found = match rest.split_whitespace().next() {
            None => Found::End,
            Some(_) if rest.starts_with("/*") || rest.starts_with("(*") => Found::UnclosedComment,
            Some(word) => Found::Word(word.to_owned()),
        };
        ToolProblem::Unexpected { expected, found }.at(self.here())
    }

    /// A name, in which `inner` characters may follow the first.
    pub(super) fn name(&mut self, inner: &[char]) -> Option<(&'t str, Span)> {
        let rest = self.rest();
        let length = rest
            .find(|c: char| !(c.is_alphanumeric() || c == '_' || inner.contains(&c)))
            .unwrap_or(rest.len());
        let is_name = rest
            .starts_with(|c: char| c.is_alphabetic() || c == '_' || c == '.' && inner.contains(&c));
        is_name.then(|| {
            self.at += length;
            (&rest[..length], self.since(self.at - length))
        })
    }

    pub(super) fn number(&mut self) -> Option<&'t str> {
        let rest = self.rest();
        let length = rest.bytes().take_while(u8::is_ascii_alphanumeric).count();
        rest.starts_with(|c: char| c.is_ascii_digit()).then(|| {
            self.at += length;
            &rest[..length]
        })
    }

    /// What stands between the next character and `closer` on the same line, escapes untouched.
    pub(super) fn delimited(&mut self, closer: char) -> Result<(&'t str, Span), Finding> {
        let rest = self.rest();
        let unclosed =
            |scanner: &mut Scanner<'_>| ToolProblem::UnclosedOnLine(closer).at(scanner.here());
        let length = delimited_length(rest, closer).ok_or_else(|| unclosed(self))?;
        self.at += length;
        Ok((&rest[1..length - 1], self.since(self.at - length)))
    }

    /// Skips code from the opening bracket at the cursor to its partner.
    pub(super) fn skip_code(&mut self, opener: char, closer: char) -> Result<Span, Finding> {
        let place = self.here();
        let mut depth = 0usize;
        while let Some(c) = self.text[self.at..].chars().next() {
            let rest = &self.text[self.at..];
            let before = &self.text[..self.at];
            // An apostrophe that closes no character literal is a lifetime or a prime.
            let literal = match c {
                '"' => delimited_length(rest, c),
                '\'' => delimited_length(rest, c).filter(|&length| {
                    length <= 6 && !rest[1..length - 1].contains(' ')
                        || rest.starts_with("'\\")
                        || opener == '{' && (length == 3 || is_quoted_text(before, rest, length))
                }),
                '\\' if rest[1..].starts_with([opener, closer, '\\']) => Some(2),
                '-' if rest.starts_with("->") => Some(2),
                _ => comment_length(rest),
            };
            self.at += literal.unwrap_or(c.len_utf8());
            depth = depth + usize::from(c == opener) - usize::from(c == closer);
            if depth == 0 {
                return Ok(self.since(place.start as usize));
            }
        }
        Err(ToolProblem::UnclosedCode { opener, closer }.at(place))
    }

    /// Moves over the code at the cursor, which has no `length` if it is never closed.
    pub(super) fn advance_over(
        &mut self,
        length: Option<usize>,
        opener: char,
        closer: char,
    ) -> Result<(), Finding> {
        let place = self.here();
        self.at += length.ok_or_else(|| ToolProblem::UnclosedCode { opener, closer }.at(place))?;
        Ok(())
    }

    /// After an error, moves past the next `stop` to find further errors.
    pub(super) fn skip_past(&mut self, stop: char) {
        while let Some(c) = self
            .rest()
            .chars()
            .next()
            .filter(|_| !self.rest().starts_with("%%"))
        {
            let skipped = match c {
                '{' => self.skip_code('{', '}').is_ok() || self.at == self.text.len(),
                '\'' | '"' => self.delimited(c).is_ok(),
                _ => false,
            };
            self.at += if skipped { 0 } else { c.len_utf8() };
            if c == stop {
                return;
            }
        }
    }
}

/// Whether apostrophes enclose a string, as in PHP. A prime follows a name, and so does a lifetime
/// come before one.
fn is_quoted_text(before: &str, rest: &str, length: usize) -> bool {
    let in_name = |c: char| c.is_alphanumeric() || c == '_';
    !before.ends_with(in_name) && !rest[length..].starts_with(in_name)
}

fn comment_length(text: &str) -> Option<usize> {
    match text.as_bytes() {
        [b'/', b'/', ..] => Some(text.find('\n').unwrap_or(text.len())),
        [b'/', b'*', ..] => text[2..].find("*/").map(|end| end + 4),
        _ => None,
    }
}

fn delimited_length(text: &str, closer: char) -> Option<usize> {
    let mut chars = text.char_indices().skip(1);
    while let Some((at, c)) = chars.next() {
        match c {
            '\\' => drop(chars.next()),
            '\n' => return None,
            _ if c == closer => return Some(at + 1),
            _ => {}
        }
    }
    None
}

/// The characters of a literal with C's or Java's escapes. Each comes with whether it was escaped.
pub(super) fn unescaped(mut text: &str) -> impl Iterator<Item = (char, bool)> {
    std::iter::from_fn(move || {
        let mut chars = text.chars();
        let first = chars.next()?;
        let Some(escaped) = chars.clone().next().filter(|_| first == '\\') else {
            text = chars.as_str();
            return Some((first, false));
        };
        let (skip, most, radix) = match escaped {
            'u' if text[2..].starts_with('{') => (3, 6, 16),
            'u' => (2, 4, 16),
            'U' => (2, 8, 16),
            'x' => (2, 2, 16),
            '0'..='7' => (1, 3, 8),
            _ => (1 + escaped.len_utf8(), 0, 16),
        };
        let digits = text[skip..]
            .chars()
            .take(most)
            .take_while(|c| c.is_digit(radix))
            .count();
        let coded = u32::from_str_radix(&text[skip..skip + digits], radix)
            .ok()
            .map(|code| char::from_u32(code).unwrap_or('\u{d7ff}'));
        let is_braced = escaped == 'u' && skip == 3 && text[skip + digits..].starts_with('}');
        text = &text[skip + digits + usize::from(is_braced)..];
        let named = [
            ('n', '\n'),
            ('t', '\t'),
            ('r', '\r'),
            ('f', '\x0c'),
            ('b', '\x08'),
            ('v', '\x0b'),
            ('a', '\x07'),
        ];
        Some((
            coded
                .or(named
                    .iter()
                    .find(|pair| pair.0 == escaped)
                    .map(|pair| pair.1))
                .unwrap_or(escaped),
            true,
        ))
    })
}

pub(super) fn unescape(text: &str) -> String {
    unescaped(text).map(|(c, _)| c).collect()
}
