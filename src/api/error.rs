//! Why a job could not be done.

use crate::base::diagnostic::Diagnostic;
use schemars::JsonSchema;
use serde::Serialize;
use std::fmt;

/// A job could not be done: a grammar is unreadable, a request makes no sense, or a limit is
/// passed.
///
/// A rejected input or a table with conflicts is no error, but a result that says so.
///
/// ```
/// let error = "S -> 'a".parse::<gramtool::Grammar>().unwrap_err();
/// assert_eq!(error.to_string(), "grammar:1:6: this quote is never closed");
/// assert_eq!(error.diagnostics[0].code, "unclosed-quote");
/// ```
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Error {
    /// The errors, and any notes and warnings that came before them.
    pub diagnostics: Vec<Diagnostic>,
}

impl Error {
    pub(crate) fn new(diagnostics: Vec<Diagnostic>) -> Error {
        Error { diagnostics }
    }
}

impl<P: Into<Diagnostic>> From<P> for Error {
    fn from(problem: P) -> Error {
        Error::new(vec![problem.into()])
    }
}

/// The first error, with its place.
impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let first = self.diagnostics.iter().find(|first| first.is_error());
        first.map_or(Ok(()), |first| first.fmt(f))
    }
}

impl std::error::Error for Error {}
