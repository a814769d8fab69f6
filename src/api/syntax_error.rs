//! A mistake in an input, as results give it.

use crate::base::diagnostic::{Diagnostic, line_and_column, without_lone_returns};
use schemars::JsonSchema;
use serde::Serialize;

/// A place at which an input is wrong.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct InputError {
    /// The line, counted from 1.
    pub line: usize,
    /// The column, counted in characters from 1.
    pub column: usize,
    /// What was found there.
    pub message: String,
    /// What could have come there.
    pub expected: Vec<String>,
    /// Remarks on this place, and on others that matter, such as an unclosed bracket.
    pub labels: Vec<InputLabel>,
    /// An edit that mends it, or other advice.
    pub hint: Option<String>,
}

/// A remark on a place in an input.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct InputLabel {
    /// The line, counted from 1.
    pub line: usize,
    /// The column, counted in characters from 1.
    pub column: usize,
    /// The remark.
    pub message: String,
}

impl InputError {
    /// The spans of `error` lie in `text`.
    pub(crate) fn new(error: &Diagnostic, text: &str, expected: Vec<String>) -> InputError {
        let lines = without_lone_returns(text);
        let mut labels = Vec::new();
        for (span, message) in &error.labels {
            let (line, column) = line_and_column(&lines, span.start as usize);
            labels.push(InputLabel {
                line,
                column,
                message: message.clone(),
            });
        }
        InputError {
            line: labels.first().map_or(1, |first| first.line),
            column: labels.first().map_or(1, |first| first.column),
            message: error.message.clone(),
            expected,
            labels,
            hint: error.hint.clone(),
        }
    }

    /// Places an error that was found in one line of a longer text.
    pub(crate) fn move_to_line(&mut self, line: usize) {
        self.line = line;
        for label in &mut self.labels {
            label.line = line;
        }
    }
}
