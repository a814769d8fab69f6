//! What to type for one terminal, for a message that asks for it.

use super::description::{INITIAL, Mode, Origin, Role, Rule, Switch};
use super::example::{VARIANTS, example};
use super::lexer::Lexer;
use super::tokens::Tokens;
use crate::grammar::{Terminal, TerminalSet};
use std::collections::VecDeque;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Typing {
    /// No token rule is about it, so it is typed as the grammar writes it.
    AsWritten,
    /// Its one spelling.
    Only(String),
    /// One of its words.
    Example(String),
    /// It stands for the end of the input.
    End,
    /// No text was found that is read as it.
    Unknown,
}

impl Lexer<'_> {
    pub(crate) fn typing(&self, terminal: Terminal) -> Typing {
        let mut rules: Vec<&Rule> = (self.description.rules.iter())
            .filter(|rule| rule.role == Role::Terminal(terminal))
            .collect();
        if !self.description.is_complete && rules.iter().all(|r| r.origin != Origin::Declared) {
            return Typing::AsWritten;
        }
        if self.is_eof(terminal) && rules.iter().all(|rule| rule.is_for_the_end()) {
            return Typing::End;
        }
        if self.is_made_by_character(terminal) {
            return Typing::Only(self.grammar.text(terminal).to_owned());
        }
        rules.sort_by_key(|rule| !rule.modes.contains(&INITIAL));
        let word = (0..VARIANTS)
            .find_map(|variant| rules.iter().find_map(|rule| self.word(rule, variant)));
        match word {
            Some(word) if rules.iter().all(|r| r.literal() == Some(&word)) => Typing::Only(word),
            Some(word) => Typing::Example(word),
            None => Typing::Unknown,
        }
    }

    /// One of `wanted` that matches the token at `position` too, but has lost to an earlier rule.
    pub(crate) fn outranked(
        &self,
        tokens: &Tokens<'_>,
        position: usize,
        wanted: &TerminalSet,
    ) -> Option<Terminal> {
        let (word, mode) = (tokens.lexeme(position), tokens.mode(position));
        if !self.description.is_complete || self.description.is_by_context || word.is_empty() {
            return None;
        }
        let winner = self.winner_in(mode, word).ok()??;
        let rules = self.description.rules.iter().enumerate();
        let mut later = rules.skip_while(|&(_, rule)| !std::ptr::eq(rule, winner));
        later.find_map(|(index, rule)| {
            let Role::Terminal(terminal) = rule.role else {
                return None;
            };
            let matches = || match rule.literal() {
                Some(literal) => literal == word,
                None => self
                    .match_length(index, word)
                    .is_ok_and(|n| n == word.len()),
            };
            let is_rival = rule.role != winner.role && rule.modes.contains(&mode);
            (is_rival && wanted.contains(terminal) && matches()).then_some(terminal)
        })
    }

    /// Whether a rule such as flex's `return yytext[0]` can make it.
    pub(super) fn is_made_by_character(&self, terminal: Terminal) -> bool {
        let returns_character = |rule: &Rule| rule.role == Role::FirstCharacter;
        self.grammar.text(terminal).parse::<char>().is_ok()
            && self.description.rules.iter().any(returns_character)
    }

    /// A text that becomes the token of `rule`, if this variant of its examples does.
    fn word(&self, rule: &Rule, variant: usize) -> Option<String> {
        let description = &self.description;
        let word = example(description, &rule.pattern, variant);
        let context = rule.followed_by.as_ref();
        let context = context.map(|regex| example(description, regex, 0));
        let probe = word.clone() + &context.unwrap_or_default();
        let wins = |&mode: &Mode| match self.winner_in(mode, &probe) {
            Ok(Some(winner)) => winner.role == rule.role || description.is_by_context,
            _ => false,
        };
        let mode = rule.modes.iter().copied().filter(wins).min()?;
        // A string may be opened by one rule, and be a token when another closes it.
        let closes = mode != INITIAL && !rule.switches.is_empty();
        let opening = closes.then(|| self.entrances().swap_remove(mode)).flatten();
        Some(opening.unwrap_or_default() + &word).filter(|word| !word.is_empty())
    }

    /// For each mode, text that leads there from the initial mode and makes no token.
    pub(super) fn entrances(&self) -> Vec<Option<String>> {
        let description = &self.description;
        let mut ways_out: Vec<Vec<(&Rule, Mode)>> = vec![Vec::new(); description.modes.len()];
        for rule in &description.rules {
            if let (Role::Skip | Role::More, Some(&(Switch::Set(to) | Switch::Push(to)))) =
                (&rule.role, rule.switches.last())
            {
                for &from in &rule.modes {
                    ways_out[from].push((rule, to));
                }
            }
        }
        let mut entrances = vec![None; description.modes.len()];
        let mut pending = VecDeque::from([(INITIAL, String::new())]);
        while let Some((mode, text)) = pending.pop_front() {
            if entrances[mode].is_none() {
                let further = |&(rule, to): &(&Rule, Mode)| {
                    (to, text.clone() + &example(description, &rule.pattern, 0))
                };
                pending.extend(ways_out[mode].iter().map(further));
                entrances[mode] = Some(text);
            }
        }
        entrances
    }
}
