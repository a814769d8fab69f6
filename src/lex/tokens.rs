//! An input after it has been split.

use super::eof::EOF;
use crate::base::diagnostic::Span;
use crate::grammar::Terminal;

/// An input's tokens. The last is the end marker.
#[derive(Clone, Debug)]
pub(crate) struct Tokens<'t> {
    /// The input, up to the `$` or `ε` that may stand for its end. Text that the grammar's own
    /// lexer reads stays whole.
    pub text: &'t str,
    /// Text that is no terminal of the grammar gets the index after the end marker's.
    pub terminals: Vec<Terminal>,
    /// The span of an `EOF` that the lexer has supplied is empty.
    pub spans: Vec<Span>,
}

/// Tokens that own their text, for a result to keep.
#[derive(Clone, Debug)]
pub(crate) struct KeptTokens {
    text: String,
    terminals: Vec<Terminal>,
    spans: Vec<Span>,
}

impl KeptTokens {
    pub(crate) fn new(tokens: Tokens<'_>) -> KeptTokens {
        KeptTokens {
            text: tokens.text.to_owned(),
            terminals: tokens.terminals,
            spans: tokens.spans,
        }
    }

    pub(crate) fn to_tokens(&self) -> Tokens<'_> {
        Tokens {
            text: &self.text,
            terminals: self.terminals.clone(),
            spans: self.spans.clone(),
        }
    }
}

impl<'t> Tokens<'t> {
    pub(crate) fn lexeme(&self, position: usize) -> &'t str {
        match &self.text[self.spans[position].range()] {
            "" if position < self.end() => EOF,
            written => written,
        }
    }

    /// The position of the end marker, which is the number of real tokens.
    pub(crate) fn end(&self) -> usize {
        self.terminals.len() - 1
    }

    pub(crate) fn is_stray(&self, position: usize) -> bool {
        self.terminals[position] > self.terminals[self.end()]
    }

    pub(super) fn push(&mut self, terminal: Terminal, span: Span) {
        self.terminals.push(terminal);
        self.spans.push(span);
    }

    /// Takes off the tokens from `position` on, and returns where they stood.
    pub(super) fn take_from(&mut self, position: usize) -> Option<Span> {
        self.terminals.truncate(position);
        self.spans.drain(position..).reduce(Span::to)
    }
}
