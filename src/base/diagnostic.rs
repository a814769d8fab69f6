//! Messages about a place in a text. `view::diagnostic` draws them.

use schemars::JsonSchema;
use serde::Serialize;
use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

/// A range of bytes in a text whose lines end in `\n`.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, JsonSchema,
)]
pub struct Span {
    /// The offset of its first byte.
    pub start: u32,
    /// The offset after its last byte.
    pub end: u32,
}

impl Span {
    pub(crate) fn new(start: usize, end: usize) -> Span {
        Span {
            start: start as u32,
            end: end as u32,
        }
    }

    /// The place of `part`, which is a slice of `whole`.
    pub(crate) fn of_part(whole: &str, part: &str) -> Span {
        let start = part.as_ptr() as usize - whole.as_ptr() as usize;
        Span::new(start, start + part.len())
    }

    pub(crate) fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    /// The smallest span that holds both.
    pub(crate) fn to(self, other: Span) -> Span {
        Span {
            start: self.start.min(other.start),
            end: self.end.max(other.end),
        }
    }
}

impl From<Range<usize>> for Span {
    fn from(range: Range<usize>) -> Span {
        Span::new(range.start, range.end)
    }
}

/// A text whose lines end in `\n`, and what to call it in messages.
#[derive(Clone, Debug, Default)]
pub(crate) struct Source {
    pub name: String,
    pub text: String,
    /// Not 0 if the text is one line of a longer one.
    pub lines_before: usize,
    /// The text with its own line ends, if they differ.
    pub saved: Option<String>,
}

impl Source {
    pub(crate) fn new(name: impl Into<String>, text: impl Into<String>) -> Source {
        let mut text: String = text.into();
        let mut saved = None;
        if text.contains('\r') {
            let unified = text.replace("\r\n", "\n").replace('\r', "\n");
            saved = Some(std::mem::replace(&mut text, unified));
        }
        Source {
            name: name.into(),
            text,
            lines_before: 0,
            saved,
        }
    }
}

/// A text with its saved line ends, as one in which to count lines. Each byte keeps its offset.
pub(crate) fn without_lone_returns(text: &str) -> Cow<'_, str> {
    if !text.contains('\r') {
        return text.into();
    }
    let parts = text.split("\r\n").map(|part| part.replace('\r', "\n"));
    parts.collect::<Vec<_>>().join("\r\n").into()
}

/// The line and column of a byte offset, both counted from 1, the column in characters.
pub(crate) fn line_and_column(text: &str, offset: usize) -> (usize, usize) {
    let before = &text[..text.floor_char_boundary(offset)];
    let line_start = before.rfind('\n').map_or(0, |i| i + 1);
    (
        before.matches('\n').count() + 1,
        before[line_start..].chars().count() + 1,
    )
}

/// The lines and columns of rising offsets, in one pass over a text.
pub(crate) struct LineCounter<'t> {
    text: &'t str,
    offset: usize,
    pub line: usize,
    pub column: usize,
}

impl<'t> LineCounter<'t> {
    pub(crate) fn new(text: &'t str) -> LineCounter<'t> {
        LineCounter {
            text,
            offset: 0,
            line: 1,
            column: 1,
        }
    }

    pub(crate) fn move_to(&mut self, offset: usize) {
        let passed = &self.text[self.offset..self.text.floor_char_boundary(offset)];
        let (lines, columns) = line_and_column(passed, passed.len());
        self.column = if lines > 1 {
            columns
        } else {
            self.column + columns - 1
        };
        self.line += lines - 1;
        self.offset += passed.len();
    }
}

/// How much a diagnostic matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Severity {
    /// A guess or a convention that the user should know of.
    Note,
    /// Something that is probably not what was meant.
    Warning,
    /// Why an input is rejected, or a job could not be done.
    Error,
}

/// A note, a warning or an error.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Diagnostic {
    /// How much it matters.
    pub severity: Severity,
    /// Its kind, such as `unreachable`. A code stays the same in later releases; the wording may
    /// not.
    pub code: &'static str,
    /// What was found, in English.
    pub message: String,
    /// What to do about it.
    pub hint: Option<String>,
    /// Where it is, if it is about a place in a text.
    pub place: Option<Box<Place>>,
    /// The first label is the place of the diagnostic.
    #[serde(skip)]
    pub(crate) labels: Vec<(Span, String)>,
}

/// Where a diagnostic points.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Place {
    /// What the text is called.
    pub file: String,
    /// The line, counted from 1.
    pub line: usize,
    /// The column, counted in characters from 1.
    pub column: usize,
    /// The bytes that are meant.
    pub span: Span,
    #[serde(skip)]
    pub(crate) source: Arc<Source>,
}

/// The message on one line, after its place.
impl std::fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        if let Some(place) = &self.place {
            write!(f, "{}:{}:{}: ", place.file, place.line, place.column)?;
        }
        f.write_str(&self.message)
    }
}

impl Diagnostic {
    fn new(severity: Severity, code: &'static str, message: impl Into<String>) -> Diagnostic {
        Diagnostic {
            severity,
            code,
            message: message.into(),
            hint: None,
            place: None,
            labels: Vec::new(),
        }
    }

    pub(crate) fn error(code: &'static str, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(Severity::Error, code, message)
    }

    pub(crate) fn warning(code: &'static str, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(Severity::Warning, code, message)
    }

    pub(crate) fn note(code: &'static str, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(Severity::Note, code, message)
    }

    pub(crate) fn at(self, span: impl Into<Span>) -> Diagnostic {
        self.label(span, "")
    }

    pub(crate) fn label(mut self, span: impl Into<Span>, text: impl Into<String>) -> Diagnostic {
        self.labels.push((span.into(), text.into()));
        self
    }

    pub(crate) fn hint(mut self, hint: impl Into<String>) -> Diagnostic {
        self.hint = Some(hint.into());
        self
    }

    pub(crate) fn span(&self) -> Option<Span> {
        self.labels.first().map(|label| label.0)
    }

    pub(crate) fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}

impl Source {
    /// Ties diagnostics whose spans lie in this text to it, with their lines and columns.
    pub(crate) fn locate(
        &self,
        diagnostics: impl IntoIterator<Item = impl Into<Diagnostic>>,
    ) -> Vec<Diagnostic> {
        let mut diagnostics: Vec<Diagnostic> = diagnostics.into_iter().map(Into::into).collect();
        let mut unplaced: Vec<(Span, &mut Diagnostic)> = (diagnostics.iter_mut())
            .filter(|diagnostic| diagnostic.place.is_none())
            .filter_map(|diagnostic| Some((diagnostic.span()?, diagnostic)))
            .collect();
        if unplaced.is_empty() {
            return diagnostics;
        }
        // In the order of the text, one pass over it serves all.
        unplaced.sort_by_key(|(span, _)| *span);
        let source = Arc::new(Source {
            name: self.name.clone(),
            text: without_lone_returns(&self.text).into_owned(),
            lines_before: self.lines_before,
            saved: None,
        });
        let mut counter = LineCounter::new(&source.text);
        for (span, diagnostic) in unplaced {
            counter.move_to(span.start as usize);
            let file = self.name.clone();
            diagnostic.place = Some(Box::new(Place {
                file,
                line: self.lines_before + counter.line,
                column: counter.column,
                span,
                source: source.clone(),
            }));
        }
        diagnostics
    }
}
