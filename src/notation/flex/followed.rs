//! Follows the action of one rule: for its texts in general, and for those that its code names.

use super::behaviour::{Behaviour, GivenBack, Setting, Verdict, judge};
use super::code::{Context, Matched, Mentions, State, Word, compares_without_case, run};
use super::outline::{Condition, Dialect, Outline, Rule};
use super::pattern::Pattern;
use super::shape::Shape;
use crate::base::limits::{Budget, Exceeded};
use crate::grammar::{Effect, INITIAL_MODE};
use crate::notation::problem::{Doubt, Finding, FlexFault, Placed};
use regex_syntax::escape;

pub(super) struct Followed<'t> {
    pub written: &'t str,
    /// `None` for the end of the file.
    pub pattern: Option<Pattern>,
    pub literal: Option<String>,
    pub modes: Vec<&'t str>,
    pub states: Vec<State>,
    pub verdict: Verdict,
    pub mentions: Mentions,
    pub exceptions: Vec<Exception>,
}

/// A text for which an action does something of its own, as for a keyword.
pub(super) struct Exception {
    pub text: String,
    pub regex: String,
    pub behaviour: Behaviour,
}

const CASE_CHANGES: [&str; 4] = ["tolower", "toupper", "toLowerCase", "toUpperCase"];

/// The modes in which a rule applies.
pub(super) fn modes<'t>(rule: &Rule<'t>, outline: &Outline<'t>) -> Result<Vec<&'t str>, Finding> {
    let all = outline.conditions.iter();
    if rule.conditions.contains(&"*") || rule.conditions.is_empty() && rule.is_at_end {
        return Ok(all.map(|(name, _)| *name).collect());
    }
    if rule.conditions.is_empty() {
        let inclusive = all.filter(|(_, kind)| **kind == Condition::Inclusive);
        return Ok(inclusive.map(|(name, _)| *name).collect());
    }
    let mode = |name: &&str| {
        let unknown = || FlexFault::UnknownCondition((*name).to_owned()).at(outline.place(name));
        outline.mode(name).ok_or_else(unknown)
    };
    rule.conditions.iter().map(mode).collect()
}

impl<'t> Followed<'t> {
    pub(super) fn new(
        written: &'t str,
        pattern: Option<Pattern>,
        modes: Vec<&'t str>,
        action: &[Word],
        context: Context<'_>,
        steps: &mut Budget,
    ) -> Result<Followed<'t>, Finding> {
        let shape = Shape::of(pattern.as_ref())
            .map_err(|fault| fault.at(context.outline.place(written)))?;
        let literal = shape.literal();
        let is_one_character = shape.is_one_character();
        let setting = Setting {
            vocabulary: context.program.vocabulary,
            literal,
            is_catch_all: is_one_character
                && modes.contains(&INITIAL_MODE)
                && shape.matches("\x01"),
            is_one_character,
            returns_names: context.outline.dialect == Dialect::Jison,
            is_end_of_file: pattern.is_none(),
            matches_names: ["xyz", "Xyz", "XYZ"].iter().any(|name| shape.matches(name)),
        };
        let matched = literal.map_or(Matched::Other { is_one_character }, Matched::Text);
        let states = run(action, matched, context, steps)?;
        let mut followed = Followed {
            written,
            pattern,
            literal: literal.map(str::to_owned),
            modes,
            verdict: judge(&states, setting),
            states,
            mentions: context.program.mentions(action, steps)?,
            exceptions: Vec::new(),
        };
        if literal.is_none() && !followed.verdict.behaviour.reads_input {
            followed.add_exceptions(action, &shape, setting, context, steps)?;
        }
        if followed.verdict.may_look_up {
            followed.add_keywords(action, &shape, context, steps)?;
        }
        let is_folded = |exception: &Exception| exception.regex != escape(&exception.text);
        if !followed.compares_without_case() && followed.exceptions.iter().any(is_folded) {
            followed.verdict.doubts.push(Doubt::AnyCase);
        }
        Ok(followed)
    }

    /// Whether its action seems to choose by the start condition, and so must be followed for each.
    pub(super) fn asks_for_mode(&self) -> bool {
        let is_choice = |doubt: &Doubt| matches!(doubt, Doubt::Choice | Doubt::ModeChoice);
        let mut questions = ["YY_START", "YYSTATE", "yystate"].into_iter();
        self.verdict.doubts.iter().any(is_choice)
            && questions.any(|name| self.mentions.names.contains(name))
    }

    fn compares_without_case(&self) -> bool {
        let mut names = self.mentions.names.iter();
        names.any(|name| compares_without_case(name))
    }

    /// The matches of the rule that its action takes for `word`, if there are any.
    fn regex_for(
        &self,
        word: &str,
        shape: &Shape,
        steps: &mut Budget,
    ) -> Result<Option<String>, Exceeded> {
        let is_called = |call: &&str| self.mentions.names.contains(*call);
        if word.is_empty() {
            return Ok(None);
        }
        if !self.compares_without_case() && !CASE_CHANGES.iter().any(is_called) {
            return Ok(shape.exactly(word));
        }
        steps.spend(word.len().saturating_mul(word.len()))?;
        Ok(shape.in_any_case(word))
    }

    fn add_exceptions(
        &mut self,
        action: &[Word],
        shape: &Shape,
        setting: Setting<'_>,
        context: Context<'_>,
        steps: &mut Budget,
    ) -> Result<(), Exceeded> {
        let usual = &self.verdict.behaviour;
        // The character `E` is not the token called `E`.
        let is_character = usual.effect == Effect::FirstCharacter;
        let names = setting
            .vocabulary
            .names()
            .filter(|name| is_character && name.len() == 1);
        for text in self
            .mentions
            .literals
            .iter()
            .map(String::as_str)
            .chain(names)
        {
            let Some(regex) = self.regex_for(text, shape, steps)? else {
                continue;
            };
            let behaviour =
                judge(&run(action, Matched::Text(text), context, steps)?, setting).behaviour;
            if behaviour != *usual {
                self.exceptions.push(Exception {
                    text: text.to_owned(),
                    regex,
                    behaviour,
                });
            }
        }
        Ok(())
    }

    /// An action returns what we cannot tell, so it may look its text up in a table.
    fn add_keywords(
        &mut self,
        action: &[Word],
        shape: &Shape,
        context: Context<'_>,
        steps: &mut Budget,
    ) -> Result<(), Exceeded> {
        let known = self.exceptions.len();
        let mut keywords = context.program.keywords(action, steps)?;
        let vocabulary = context.program.vocabulary;
        for word in shape.words() {
            if let Some(terminal) = vocabulary.called_like(&word) {
                keywords.entry(word).or_insert_with(|| terminal.to_owned());
            }
        }
        for (text, terminal) in keywords {
            let is_new = self.exceptions[..known].iter().all(|e| e.text != text);
            if is_new && let Some(regex) = self.regex_for(&text, shape, steps)? {
                self.exceptions.push(Exception {
                    text,
                    regex,
                    behaviour: Behaviour {
                        effect: Effect::Token(terminal),
                        given_back: GivenBack::Nothing,
                        ..self.verdict.behaviour.clone()
                    },
                });
            }
        }
        let doubts = &mut self.verdict.doubts;
        let is_unknown = |doubt: &Doubt| matches!(doubt, Doubt::UnknownValue(_));
        if self.exceptions.len() > known {
            doubts.retain(|doubt| !is_unknown(doubt));
            doubts.push(Doubt::Keywords(self.exceptions.len() - known));
        } else if !doubts.iter().any(is_unknown) {
            doubts.push(Doubt::UnknownValue(None));
        }
        Ok(())
    }
}
