//! The pieces of a right side. Each stage of the reader makes their kinds more exact.

use crate::base::diagnostic::Span;
use crate::notation::syntax::Repeat;
use std::borrow::Cow;
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// Letters and digits, with any primes.
    Word,
    Angle,
    Quoted,
    /// A terminal beyond doubt, though it has no quotes.
    Literal,
    /// `<;>`.
    AngledMark,
    /// Punctuation.
    Mark,
    /// `[a-z]`.
    Class,
    /// `a | … | z`, with its first and last character.
    Range(char, char),
    Bar,
    Epsilon,
    Open,
    Close(Repeat),
    Suffix(Repeat),
}

#[derive(Clone, Debug)]
pub(super) struct Lexeme<'t> {
    pub kind: Kind,
    pub text: Cow<'t, str>,
    pub span: Span,
    /// No space stands before it.
    pub is_glued: bool,
}

/// A right side.
pub(super) type Body<'t> = Vec<Lexeme<'t>>;

impl<'t> Lexeme<'t> {
    pub(super) fn is_mark(&self, mark: &str) -> bool {
        self.kind == Kind::Mark && self.text == mark
    }

    /// Whether it is one of these single characters of punctuation.
    pub(super) fn is_mark_of(&self, marks: &str) -> bool {
        self.kind == Kind::Mark && self.character().is_some_and(|c| marks.contains(c))
    }

    pub(super) fn is_bar(&self) -> bool {
        self.kind == Kind::Bar
    }

    pub(super) fn is_name(&self) -> bool {
        matches!(self.kind, Kind::Word | Kind::Angle)
    }

    pub(super) fn character(&self) -> Option<char> {
        self.text.parse().ok()
    }

    /// A part of the text, as a lexeme of its own.
    pub(super) fn part(&self, kind: Kind, range: Range<usize>) -> Lexeme<'t> {
        let is_verbatim = self.span.range().len() == self.text.len();
        let start = self.span.start as usize;
        Lexeme {
            kind,
            span: if is_verbatim {
                Span::new(start + range.start, start + range.end)
            } else {
                self.span
            },
            is_glued: self.is_glued || range.start > 0,
            text: match &self.text {
                Cow::Borrowed(text) => text[range].into(),
                Cow::Owned(text) => text[range].to_owned().into(),
            },
        }
    }
}

/// All that stands between bars, inside groups too.
pub(super) fn alternatives<'b, 't>(
    bodies: &'b [Body<'t>],
) -> impl Iterator<Item = &'b [Lexeme<'t>]> + Clone {
    bodies.iter().flat_map(|body| body.split(Lexeme::is_bar))
}
