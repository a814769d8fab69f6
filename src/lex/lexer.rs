//! Splits an input by longest match over the rules of a [`Description`].

use super::blanks::Blanks;
use super::classes::followers;
use super::context::ByContext;
use super::description::{Description, INITIAL, Mode, Origin, Role, Rule};
use super::dfa::Dfa;
use super::eof::{EOF, Eof};
use super::machine::{self, LexProblem, Starts};
use super::matcher::Matcher;
use super::scan::Scan;
use super::tokens::Tokens;
use crate::analysis::Sets;
use crate::base::diagnostic::Source;
use crate::base::limits::{Exceeded, Limits};
use crate::grammar::{Grammar, Terminal, TerminalSet};
use crate::notation::{ascii_form, ascii_operator};
use std::borrow::Cow;
use std::cell::RefCell;

pub(crate) struct Lexer<'g> {
    pub grammar: &'g Grammar,
    pub description: Description,
    /// It grows as texts are read.
    pub(super) dfa: RefCell<Dfa>,
    pub(super) starts: Starts,
    pub(super) stray: Terminal,
    pub(super) eof: Option<Eof>,
    pub(super) blanks: Option<Blanks>,
    /// What can follow a `$` of the language's own.
    pub(super) after_dollar: TerminalSet,
    by_context: Option<ByContext<'g>>,
    /// The terminals that stand for many different words.
    classes: TerminalSet,
}

impl<'g> Lexer<'g> {
    pub(crate) fn new(grammar: &'g Grammar, sets: &Sets) -> Result<Lexer<'g>, LexProblem> {
        Lexer::with_limits(grammar, sets, &Limits::default())
    }

    pub(crate) fn with_limits(
        grammar: &'g Grammar,
        sets: &Sets,
        limits: &Limits,
    ) -> Result<Lexer<'g>, LexProblem> {
        let description = Description::new(grammar, sets);
        let (dfa, starts) = machine::build(&description, limits)?;
        let mut classes = grammar.empty_set();
        for rule in &description.rules {
            if let Role::Terminal(terminal) = rule.role
                && (rule.literal().is_none() || description.classes.digit == Some(terminal))
            {
                classes.add(terminal);
            }
        }
        Ok(Lexer {
            grammar,
            dfa: RefCell::new(dfa),
            starts,
            stray: Terminal::new(grammar.lookaheads().len()),
            eof: Eof::find(grammar, sets),
            blanks: (!description.is_complete)
                .then(|| Blanks::find(grammar))
                .flatten(),
            after_dollar: match description.characters.get(&'$') {
                Some(&dollar) => followers(grammar, sets, dollar),
                None => grammar.empty_set(),
            },
            by_context: ByContext::new(grammar, sets, &description, limits),
            classes,
            description,
        })
    }

    /// The tokens that `text` spells, with no end marker yet.
    pub(crate) fn split<'t>(&self, text: &'t str) -> Tokens<'t> {
        match &self.by_context {
            Some(by_context) => by_context.tokens(text, |text| self.longest_matches(text)),
            None => self.longest_matches(text),
        }
    }

    fn longest_matches<'t>(&self, text: &'t str) -> Tokens<'t> {
        let dfa = &mut self.dfa.borrow_mut();
        Scan::new(&self.description, &self.starts, dfa, self.stray, text).run()
    }

    /// The length of the longest terminal that is spelled out at the start of `text`.
    pub(super) fn literal_length(&self, text: &str) -> Option<usize> {
        let dfa = &mut self.dfa.borrow_mut();
        let found = Matcher::new(dfa, text).longest(self.starts.pieces, 0);
        let found = found.ok()??;
        (self.description.rules[found.rule].origin == Origin::Spelling).then_some(found.end)
    }

    pub(super) fn is_literal(&self, word: &str) -> bool {
        self.literal_length(word) == Some(word.len())
    }

    /// The rule that reads `word` as one token in the initial mode.
    pub(crate) fn winner(&self, word: &str) -> Result<Option<&Rule>, Exceeded> {
        self.winner_in(INITIAL, word)
    }

    pub(super) fn winner_in(&self, mode: Mode, word: &str) -> Result<Option<&Rule>, Exceeded> {
        let dfa = &mut self.dfa.borrow_mut();
        let found = Matcher::new(dfa, word).longest(self.starts.modes[mode], 0)?;
        let whole = found.filter(|found| found.end == word.len());
        Ok(whole.map(|found| &self.description.rules[found.rule]))
    }

    /// The length of one rule's match at the start of `text`, or 0.
    pub(crate) fn match_length(&self, rule: usize, text: &str) -> Result<usize, Exceeded> {
        let dfa = &mut self.dfa.borrow_mut();
        let start = dfa.start(&[rule])?;
        let found = Matcher::new(dfa, text).longest(start, 0)?;
        Ok(found.map_or(0, |found| found.end))
    }

    /// The terminal that is supplied at the end of an input.
    pub(crate) fn eof_terminal(&self) -> Option<Terminal> {
        self.eof.as_ref().map(|eof| eof.terminal)
    }

    pub(super) fn is_eof(&self, terminal: Terminal) -> bool {
        self.eof_terminal() == Some(terminal) || self.grammar.text(terminal) == EOF
    }

    /// Whether a white-space terminal is skipped outside strings and comments.
    pub(crate) fn skips_blank_terminals(&self) -> bool {
        (self.blanks.as_ref()).is_some_and(|blanks| !blanks.skipped.is_empty())
    }

    /// An input as this lexer reads it. A complete lexer gets the line ends that were saved.
    pub(crate) fn prepare(&self, mut source: Source) -> Source {
        if self.description.is_complete {
            source.text = source.saved.take().unwrap_or(source.text);
        } else if let Cow::Owned(text) = self.without_lookalikes(&source.text) {
            source.text = text;
        }
        if source.text.starts_with('\u{feff}') {
            source.text.remove(0);
        }
        source
    }

    /// The same for an input of which each line is read alone, whatever ends it.
    pub(crate) fn prepare_lines(&self, mut source: Source) -> Source {
        source.saved = None;
        self.prepare(source)
    }

    fn has_patterns(&self) -> bool {
        let is_pattern = |rule: &Rule| rule.origin == Origin::Declared && rule.literal().is_none();
        self.description.rules.iter().any(is_pattern)
    }

    /// Replaces look-alikes such as `−`, one character for one so that columns stay. Where token
    /// rules read the input, it is data and stays as it is.
    fn without_lookalikes<'t>(&self, text: &'t str) -> Cow<'t, str> {
        if text.is_ascii() || self.has_patterns() {
            return text.into();
        }
        let is_in_terminal = |c: char| {
            self.grammar
                .terminals()
                .any(|terminal| self.grammar.text(terminal).contains(c))
        };
        let plain = |c: char| {
            let operator = ascii_operator(c);
            operator
                .or_else(|| ascii_form(c))
                .filter(|_| !is_in_terminal(c))
                .and_then(|form| form.parse().ok().or(form.is_empty().then_some(' ')))
        };
        text.chars().map(|c| plain(c).unwrap_or(c)).collect()
    }

    /// Whether `terminal` stands for many different words.
    pub(crate) fn is_class(&self, terminal: Terminal) -> bool {
        self.classes.contains(terminal)
    }
}
