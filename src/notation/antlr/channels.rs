//! Tokens on other channels than the parser's, which are skipped.
//!
//! A channel that is set together with `more` holds until the token is complete. The lexer
//! remembers that by going on in a copy of the mode, in which every token is skipped.

use super::model::Rule;
use crate::grammar::{Effect, ModeSwitch, TokenRule};
use crate::notation::draft::Draft;
use crate::notation::problem::AntlrProblem;
use indexmap::IndexSet;
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Channel {
    Default,
    Hidden,
}

/// A rule of the lexer, which is in one mode.
#[derive(Clone)]
pub(super) struct LexerRule<'u> {
    pub rule: TokenRule,
    /// The channel that it sets.
    pub channel: Option<Channel>,
    /// `None` for a literal of a parser rule.
    pub written: Option<&'u Rule>,
}

/// The rules, with `skip` and copies of modes in place of their channels.
pub(super) fn resolve<'u>(rules: &[LexerRule<'u>], draft: &mut Draft<'_>) -> Vec<LexerRule<'u>> {
    let mut copied = IndexSet::new();
    let mut resolved = Vec::new();
    let mut by_mode: FxHashMap<&str, Vec<&LexerRule<'u>>> = FxHashMap::default();
    for rule in rules {
        by_mode.entry(rule.mode()).or_default().push(rule);
        resolved.push(rule.resolved(Channel::Default, &mut copied, draft));
    }
    let mut done = 0;
    while let Some(mode) = copied.get_index(done) {
        for rule in by_mode.get(mode.as_str()).into_iter().flatten() {
            resolved.push(rule.resolved(Channel::Hidden, &mut copied, draft));
        }
        done += 1;
    }
    resolved
}

/// No mode of ANTLR's has a hyphen in its name.
fn copy_of(mode: &str) -> String {
    format!("{mode}-hidden")
}

impl LexerRule<'_> {
    fn mode(&self) -> &str {
        &self.rule.modes[0]
    }

    /// The rule for a token that is on the channel `before` so far. Adds to `copied` the mode
    /// whose copy it leads to.
    fn resolved(
        &self,
        before: Channel,
        copied: &mut IndexSet<String>,
        draft: &mut Draft<'_>,
    ) -> Self {
        let mut rule = self.rule.clone();
        if before == Channel::Hidden {
            rule.modes = vec![copy_of(self.mode())];
            let leave = ModeSwitch::Set(self.mode().to_owned());
            rule.switches.insert(0, leave);
        }
        let is_hidden = self.channel.unwrap_or(before) == Channel::Hidden;
        match (&rule.effect, self.next_mode()) {
            _ if !is_hidden => {}
            (Effect::Token(_), _) => rule.effect = Effect::Skip,
            (Effect::More, Some(mode)) => {
                rule.switches.pop_if(|it| matches!(it, ModeSwitch::Set(_)));
                rule.switches.push(ModeSwitch::Set(copy_of(mode)));
                copied.insert(mode.to_owned());
            }
            (Effect::More, None) => {
                if let Some(written) = self.written {
                    draft.report(written.finding(AntlrProblem::LostChannel, written.span));
                }
            }
            _ => {}
        }
        LexerRule {
            rule,
            channel: None,
            written: self.written,
        }
    }

    /// The mode after a match, unless that depends on the input before it.
    fn next_mode(&self) -> Option<&str> {
        match self.rule.switches.last() {
            None => Some(self.mode()),
            Some(ModeSwitch::Set(mode) | ModeSwitch::Push(mode)) => Some(mode),
            Some(ModeSwitch::Pop) => None,
        }
    }
}
