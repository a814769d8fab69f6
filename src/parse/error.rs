//! Syntax errors, and edits that mend them.

use super::brackets::Brackets;
use crate::grammar::{Grammar, Terminal, TerminalSet};
use crate::lex::Tokens;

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
    pub(super) fn adds(self, terminal: Terminal) -> bool {
        matches!(self, Edit::Insert(_, added) | Edit::Replace(_, added) if added == terminal)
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

    /// The position of an opening bracket that nothing closes, if its closer could have come here.
    pub(crate) fn unclosed_bracket(&self, grammar: &Grammar, tokens: &Tokens<'_>) -> Option<usize> {
        let unclosed = Brackets::new(tokens).unclosed_before(self.position)?;
        let closes = |terminal: Terminal| grammar.text(terminal) == unclosed.closer;
        let is_awaited = self.position == tokens.end() || self.expected.iter().any(closes);
        is_awaited.then_some(unclosed.position)
    }
}
