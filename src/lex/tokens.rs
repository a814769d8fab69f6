//! An input after it has been split.

use super::description::{INITIAL, Mode};
use super::eof::EOF;
use crate::base::diagnostic::Span;
use crate::base::limits::Exceeded;
use crate::grammar::Terminal;
use std::sync::Arc;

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
    pub(super) details: Details,
}

/// What the lexer has found out besides the tokens.
#[derive(Clone, Debug, Default)]
pub(super) struct Details {
    /// In the order of the text. A stray that is not listed is just no terminal.
    pub strays: Vec<Stray>,
    pub modes: Vec<ModeChange>,
    pub has_skipped_returns: bool,
    pub first_echo: Option<Span>,
    /// The match at which a rule stopped the lexer, with text left to read.
    pub early_end: Option<Span>,
    /// The first white space that was skipped although no rule matches it.
    pub first_dropped_blank: Option<Span>,
    /// How many of the last tokens the input does not spell.
    pub supplied_eofs: usize,
    /// The first token that its context chose against the longest match.
    pub first_by_context: Option<Span>,
    /// Choosing by context was given up, so the tokens are the longest matches.
    pub context_exceeded: Option<Exceeded>,
    /// The lexer gave up, and made the rest of the text one stray.
    pub exceeded: Option<Exceeded>,
}

#[derive(Clone, Debug)]
pub(super) struct Stray {
    pub start: usize,
    pub cause: StrayCause,
}

/// Why a token is no terminal of the grammar.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum StrayCause {
    NoTerminal,
    /// No rule matches here. The initial mode is not named.
    NoRule {
        mode: Option<Arc<str>>,
    },
    /// It is a token of this name, which no production has.
    Unused(Arc<str>),
    /// The rule that matches it reports an error.
    ErrorRule,
    /// The input ends in a comment or a string: where a rule has asked for more, or in a mode
    /// that takes that as an error.
    Unclosed {
        opener: Span,
    },
}

/// The token at `position` and those after it were read in `mode`.
#[derive(Clone, Copy, Debug)]
pub(super) struct ModeChange {
    pub position: usize,
    pub mode: Mode,
}

/// Tokens that own their text, for a result to keep.
#[derive(Clone, Debug)]
pub(crate) struct KeptTokens {
    text: String,
    terminals: Vec<Terminal>,
    spans: Vec<Span>,
    details: Details,
}

impl KeptTokens {
    pub(crate) fn new(tokens: Tokens<'_>) -> KeptTokens {
        KeptTokens {
            text: tokens.text.to_owned(),
            terminals: tokens.terminals,
            spans: tokens.spans,
            details: tokens.details,
        }
    }

    pub(crate) fn to_tokens(&self) -> Tokens<'_> {
        Tokens {
            text: &self.text,
            terminals: self.terminals.clone(),
            spans: self.spans.clone(),
            details: self.details.clone(),
        }
    }
}

impl<'t> Tokens<'t> {
    pub(super) fn new(text: &'t str) -> Tokens<'t> {
        Tokens {
            text,
            terminals: Vec::new(),
            spans: Vec::new(),
            details: Details::default(),
        }
    }

    /// The tokens, unless the lexer gave up on the way.
    pub(crate) fn whole(self) -> Result<Tokens<'t>, Exceeded> {
        self.details.exceeded.map_or(Ok(self), Err)
    }

    pub(crate) fn stray_cause(&self, position: usize) -> Option<&StrayCause> {
        let start = self.spans[position].start as usize;
        let strays = &self.details.strays;
        let listed = strays.binary_search_by_key(&start, |stray| stray.start);
        let cause = listed.map_or(&StrayCause::NoTerminal, |index| &strays[index].cause);
        self.is_stray(position).then_some(cause)
    }

    /// The mode in which the token was completed.
    pub(crate) fn mode(&self, position: usize) -> Mode {
        let changes = &self.details.modes;
        let earlier = changes.partition_point(|change| change.position <= position);
        changes[..earlier].last().map_or(INITIAL, |last| last.mode)
    }

    pub(crate) fn lexeme(&self, position: usize) -> &'t str {
        match &self.text[self.spans[position].range()] {
            "" if (1..=self.details.supplied_eofs).contains(&(self.end() - position)) => EOF,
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

    /// Replaces the `EOF`s that were supplied by `count` of them.
    pub(crate) fn supply_eofs(&mut self, eof: Terminal, count: usize) {
        let end = self.end();
        let first = end - self.details.supplied_eofs;
        let at = self.spans[..first]
            .last()
            .map_or(0, |last| last.end as usize);
        self.terminals.splice(first..end, vec![eof; count]);
        self.spans
            .splice(first..end, vec![Span::new(at, at); count]);
        self.details.supplied_eofs = count;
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
