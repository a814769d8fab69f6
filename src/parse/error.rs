//! Syntax errors, and how they are worded.

use super::Tokens;
use super::brackets::Brackets;
use crate::base::diagnostic::Diagnostic;
use crate::base::text::join;
use crate::grammar::{Grammar, Terminal, TerminalSet};
use crate::words::{code, list};

#[derive(Clone, Debug)]
pub(crate) struct SyntaxError {
    /// The token at which the error was detected.
    pub position: usize,
    /// Empty for text that is no terminal, if a recovery was skipping when it met it.
    pub expected: TerminalSet,
    /// Edits after which the parse goes on, if any were found.
    pub repair: Vec<Edit>,
}

/// A change at the token with that position. An insertion goes before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Edit {
    Insert(usize, Terminal),
    Delete(usize),
    Replace(usize, Terminal),
}

impl Edit {
    pub(crate) fn describe(self, grammar: &Grammar, tokens: &Tokens<'_>) -> String {
        let word = |position: usize| code(tokens.lexeme(position));
        match self {
            Edit::Insert(position, terminal) if position == tokens.end() => {
                format!("insert {} at the end", code(&grammar.show(terminal)))
            }
            Edit::Insert(position, terminal) => {
                format!(
                    "insert {} before {}",
                    code(&grammar.show(terminal)),
                    word(position)
                )
            }
            Edit::Delete(position) => format!("delete {}", word(position)),
            Edit::Replace(position, terminal) => {
                format!(
                    "replace {} with {}",
                    word(position),
                    code(&grammar.show(terminal))
                )
            }
        }
    }
}

impl SyntaxError {
    pub(super) fn new(position: usize, expected: TerminalSet) -> SyntaxError {
        SyntaxError {
            position,
            expected,
            repair: Vec::new(),
        }
    }

    pub(crate) fn diagnostic(&self, grammar: &Grammar, tokens: &Tokens<'_>) -> Diagnostic {
        let is_at_end = self.position == tokens.end();
        let found = code(tokens.lexeme(self.position));
        let message = match () {
            _ if is_at_end => "unexpected end of input".to_owned(),
            _ if tokens.is_stray(self.position) => {
                format!("{found} is not a terminal of this grammar")
            }
            _ => format!("unexpected {found}"),
        };
        let names = self
            .expected
            .iter()
            .map(|terminal| match terminal == grammar.end_marker() {
                true => "the end".to_owned(),
                false => code(&grammar.show(terminal)),
            });
        let label = match list(names, "or") {
            names if names.is_empty() && tokens.is_stray(self.position) => names,
            names if names.is_empty() => {
                "nothing can come here: the grammar has no way to go on".to_owned()
            }
            names => format!("expected {names}"),
        };
        let mut diagnostic =
            Diagnostic::error("TODO", message).label(tokens.spans[self.position], label);
        let awaits = |closer: &str| {
            is_at_end
                || self
                    .expected
                    .iter()
                    .any(|terminal| grammar.text(terminal) == closer)
        };
        if let Some(unclosed) = Brackets::new(tokens).unclosed_before(self.position)
            && awaits(unclosed.closer)
        {
            let opener = unclosed.position;
            diagnostic = diagnostic.label(
                tokens.spans[opener],
                format!("this {} is never closed", code(tokens.lexeme(opener))),
            );
        }
        if !self.repair.is_empty() {
            diagnostic = diagnostic.hint(join(
                self.repair
                    .iter()
                    .map(|edit| edit.describe(grammar, tokens)),
                ", then ",
            ));
        }
        diagnostic
    }
}
