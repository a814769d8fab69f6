//! One pass over a text: matches become tokens, and switch modes.

use super::classes::{identifier_length, number_length};
use super::description::{Description, INITIAL, Mode, Origin, Role, Rule, Switch};
use super::dfa::Dfa;
use super::machine::Starts;
use super::matcher::{Match, Matcher};
use super::tokens::{ModeChange, Stray, StrayCause, Tokens};
use crate::base::diagnostic::Span;
use crate::base::limits::Exceeded;
use crate::grammar::Terminal;

pub(super) struct Scan<'a, 't> {
    description: &'a Description,
    starts: &'a Starts,
    matcher: Matcher<'a>,
    stray: Terminal,
    tokens: Tokens<'t>,
    at: usize,
    /// Where the token began. That is before `at` after a match that asked for more.
    token_start: usize,
    mode: Mode,
    outer_modes: Vec<Mode>,
    /// The last empty match of each mode.
    empty_matches: Vec<Option<EmptyMatch>>,
    /// Up to here, the text is a word that falls apart into terminals.
    pieces_end: usize,
    has_stopped: bool,
    opening: Option<Opening>,
}

/// The match that began a comment or a string which has not ended yet.
#[derive(Clone, Copy)]
struct Opening {
    span: Span,
    outer_mode: Mode,
}

#[derive(Clone, Copy)]
struct EmptyMatch {
    at: usize,
    depth: usize,
}

impl<'a, 't: 'a> Scan<'a, 't> {
    pub(super) fn new(
        description: &'a Description,
        starts: &'a Starts,
        dfa: &'a mut Dfa,
        stray: Terminal,
        text: &'t str,
    ) -> Scan<'a, 't> {
        Scan {
            description,
            starts,
            matcher: Matcher::new(dfa, text),
            stray,
            tokens: Tokens::new(text),
            at: 0,
            token_start: 0,
            mode: INITIAL,
            outer_modes: Vec::new(),
            empty_matches: vec![None; description.modes.len()],
            pieces_end: 0,
            has_stopped: false,
            opening: None,
        }
    }

    pub(super) fn run(mut self) -> Tokens<'t> {
        if let Err(exceeded) = self.read_all() {
            // No parser accepts a stray, so what was read cannot pass for the whole input.
            self.at = self.tokens.text.len();
            self.emit(self.stray);
            self.tokens.details.exceeded = Some(exceeded);
        }
        self.tokens
    }

    fn read_all(&mut self) -> Result<(), Exceeded> {
        while self.at < self.tokens.text.len() {
            match self.next_match()? {
                Some(Match { rule, end }) if end > self.at || self.is_new_empty_match() => {
                    self.apply(&self.description.rules[rule], end);
                }
                _ => self.pass_unmatched(),
            }
            if self.has_stopped {
                return Ok(());
            }
        }
        self.finish();
        Ok(())
    }

    fn finish(&mut self) {
        let opener = self.opening.map(|opening| opening.span);
        if let Some(index) = self.starts.end_rules[self.mode] {
            let rule = &self.description.rules[index];
            match opener {
                Some(opener) if rule.role == Role::Stray => {
                    self.emit_stray(StrayCause::Unclosed { opener });
                }
                _ => self.apply(rule, self.at),
            }
        }
        if self.token_start < self.at {
            let opener = opener.unwrap_or(Span::new(self.token_start, self.at));
            self.emit_stray(StrayCause::Unclosed { opener });
        }
    }

    #[inline]
    fn next_match(&mut self) -> Result<Option<Match>, Exceeded> {
        if self.at < self.pieces_end
            && let Some(piece) = self.matcher.longest(self.starts.pieces, self.at)?
        {
            return Ok(Some(piece));
        }
        let start = self.starts.modes[self.mode];
        let Some(mut found) = self.matcher.longest(start, self.at)? else {
            return Ok(None);
        };
        if let Some(parts) = self.starts.parts[found.rule] {
            found.end = self.matcher.token_end(parts, self.at, found.end)?;
        }
        let origin = self.description.rules[found.rule].origin;
        if matches!(origin, Origin::Borrowed(_)) && self.falls_apart(found.end)? {
            self.pieces_end = found.end;
            return self.matcher.longest(self.starts.pieces, self.at);
        }
        Ok(Some(found))
    }

    /// Whether the word up to `end`, such as `aa1b`, is a run of the grammar's own terminals.
    fn falls_apart(&mut self, end: usize) -> Result<bool, Exceeded> {
        let mut at = self.at;
        while at < end {
            match self.matcher.longest(self.starts.pieces, at)? {
                Some(piece) => at = piece.end,
                None => return Ok(false),
            }
        }
        Ok(true)
    }

    /// Whether an empty match gets anywhere: it has not been made here before, or modes have been
    /// popped since.
    fn is_new_empty_match(&mut self) -> bool {
        let (at, depth) = (self.at, self.outer_modes.len());
        let last = self.empty_matches[self.mode].replace(EmptyMatch { at, depth });
        last.is_none_or(|last| last.at < at || last.depth > depth)
    }

    #[inline]
    fn apply(&mut self, rule: &Rule, end: usize) {
        let opens = rule.role == Role::More || rule.role == Role::Skip && !rule.switches.is_empty();
        if opens && self.at < end {
            self.opening.get_or_insert(Opening {
                span: Span::new(self.at, end),
                outer_mode: self.mode,
            });
        }
        self.at = end;
        match &rule.role {
            Role::Terminal(terminal) => self.emit(*terminal),
            Role::Skip => {
                if self.description.is_complete && rule.origin == Origin::WhiteSpace {
                    let span = Span::new(self.token_start, end);
                    self.tokens.details.first_dropped_blank.get_or_insert(span);
                }
                self.token_start = end;
            }
            Role::More => {}
            Role::Echo => self.echo(),
            Role::End => {
                let text = self.tokens.text;
                let is_rest_blank = text[end..].trim().is_empty();
                let span = Span::new(self.token_start, end);
                self.tokens.details.early_end = (!is_rest_blank).then_some(span);
                self.has_stopped = true;
                self.token_start = end;
            }
            Role::Unused(name) => self.emit_stray(StrayCause::Unused(name.clone())),
            Role::Stray => self.emit_stray(StrayCause::ErrorRule),
            Role::FirstCharacter => {
                let first = self.tokens.text[self.token_start..end].chars().next();
                let terminal = first.and_then(|c| self.description.characters.get(&c));
                match terminal {
                    Some(&terminal) => self.emit(terminal),
                    None => self.emit_stray(StrayCause::NoTerminal),
                }
            }
        }
        for &switch in &rule.switches {
            self.mode = match switch {
                Switch::Set(mode) => mode,
                Switch::Push(mode) => {
                    self.outer_modes.push(self.mode);
                    mode
                }
                Switch::Pop => self.outer_modes.pop().unwrap_or(INITIAL),
            };
        }
        if let Some(Opening { outer_mode, .. }) = self.opening
            && self.token_start == end
            && (self.mode == outer_mode || self.mode == INITIAL)
        {
            self.opening = None;
        }
    }

    fn echo(&mut self) {
        let span = Span::new(self.token_start, self.at);
        // Many lexers leave line ends to this rule, and mean no harm.
        if !self.tokens.text[span.range()].trim().is_empty() {
            self.tokens.details.first_echo.get_or_insert(span);
        }
        self.token_start = self.at;
    }

    fn pass_unmatched(&mut self) {
        let rest = &self.tokens.text[self.at..];
        let mut length = rest.chars().next().map_or(1, char::len_utf8);
        let mut cause = StrayCause::NoTerminal;
        if self.description.is_complete || self.mode != INITIAL {
            let mode = (self.mode != INITIAL).then(|| &self.description.modes[self.mode]);
            cause = StrayCause::NoRule {
                mode: mode.map(|name| name.as_str().into()),
            };
        } else {
            length = length.max(identifier_length(rest)).max(number_length(rest));
        }
        self.at += length;
        self.emit_stray(cause);
    }

    fn emit_stray(&mut self, cause: StrayCause) {
        let text = self.tokens.text;
        let is_line_end = &text[self.token_start..self.at] == "\r";
        // A lexer that was written for Unix may never have met a file from Windows.
        if is_line_end && text[self.at..].starts_with('\n') && self.description.skips_text {
            self.tokens.details.has_skipped_returns = true;
            self.token_start = self.at;
            return;
        }
        if cause != StrayCause::NoTerminal {
            let start = self.token_start;
            self.tokens.details.strays.push(Stray { start, cause });
        }
        self.emit(self.stray);
    }

    #[inline]
    fn emit(&mut self, terminal: Terminal) {
        let changes = &mut self.tokens.details.modes;
        if changes.last().map_or(INITIAL, |change| change.mode) != self.mode {
            changes.push(ModeChange {
                position: self.tokens.terminals.len(),
                mode: self.mode,
            });
        }
        let span = Span::new(self.token_start, self.at);
        self.tokens.push(terminal, span);
        if terminal != self.stray {
            self.opening = None;
        }
        self.token_start = self.at;
    }
}
