//! From ocamllex's entry points, which call each other, to the modes of a lexer.

use super::action::{Action, Actions};
use super::file::{Clause, Outline};
use super::pattern::END_OF_FILE;
use crate::base::limits::Limit;
use crate::grammar::{Effect, INITIAL_MODE, ModeSwitch, TokenRule};
use crate::notation::draft::Draft;
use crate::notation::problem::{CourseToolProblem, Finding, Placed, RulesProblem};
use crate::notation::token_regex::parse_regex;
use indexmap::{IndexMap, IndexSet};
use regex_automata::meta::Regex;
use regex_syntax::hir::{Hir, Look};
use rustc_hash::FxHashSet;

/// An entry point, and the token that its caller makes of all that it reads.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Mode<'t> {
    entry: &'t str,
    token: Option<&'t str>,
}

struct Step {
    effect: Effect,
    switch: Option<ModeSwitch>,
    /// The action could also do something else.
    is_assumed: bool,
}

struct Modes<'m, 't> {
    actions: &'m IndexMap<&'t str, Vec<Action<'t>>>,
    /// The entry point that the parser calls.
    main: &'t str,
    reached: IndexSet<Mode<'t>>,
}

pub(super) fn declare(
    outline: &Outline<'_>,
    tokens: &FxHashSet<String>,
    draft: &mut Draft<'_>,
) -> Result<(), Finding> {
    let reader = Actions::new(outline, tokens);
    let mut size = draft.limits.budget(Limit::LexerSteps);
    let mut actions: IndexMap<&str, Vec<Action<'_>>> = IndexMap::new();
    for (&name, clauses) in &outline.entries {
        size.spend(clauses.len().saturating_mul(outline.header.len() / 8))?;
        let read = clauses.iter().map(|c| fitted(c, reader.read(c.action)));
        actions.insert(name, read.collect::<Result<_, _>>()?);
    }
    let with_tokens = |entry: &&str| actions[entry].iter().filter(|a| has_token(a)).count();
    let main = actions.keys().copied().rev().max_by_key(with_tokens);
    let main = main.filter(|main| with_tokens(main) > 0);
    let main = main.ok_or(CourseToolProblem::NoTokenReturned)?;
    let mut modes = Modes {
        actions: &actions,
        main,
        reached: IndexSet::new(),
    };
    modes.enter(main, None);
    let has_eof = |name: &str| draft.syntax.items().any(|item| item.kind.is_terminal(name));
    let mut rules = Vec::new();
    let mut doubts = IndexSet::new();
    let mut done = 0;
    while let Some(&mode) = modes.reached.get_index(done) {
        done += 1;
        let name = modes.enter(mode.entry, mode.token);
        for (clause, action) in outline.entries[mode.entry].iter().zip(&actions[mode.entry]) {
            size.spend(clause.regex.len())?;
            let step = modes.step(mode, action);
            let ends_input = mode.entry == main && clause.regex == END_OF_FILE;
            if ends_input && !matches!(&step.effect, Effect::Token(name) if has_eof(name)) {
                continue;
            }
            doubts.extend(step.is_assumed.then_some(clause.span));
            let mut own = keyword_rules(action);
            own.push(TokenRule::new(&clause.regex, step.effect));
            for mut rule in own {
                rule.modes = vec![name.clone()];
                rule.switches.extend(step.switch.clone());
                rules.push(rule);
            }
        }
        if mode.entry != main {
            // Where no clause takes the end of the file, ocamllex's lexer fails.
            let mut rule = TokenRule::new(END_OF_FILE, Effect::Stray);
            rule.modes = vec![name];
            rules.push(rule);
        }
    }
    draft.declarations.tokens = rules;
    for span in doubts {
        draft.report(CourseToolProblem::AssumedAction.at(span));
    }
    Ok(())
}

fn has_token(action: &Action<'_>) -> bool {
    !action.tokens.is_empty() || !action.keywords.is_empty()
}

/// The action with only those keywords that its clause can match.
fn fitted<'t>(clause: &Clause<'_>, mut action: Action<'t>) -> Result<Action<'t>, Finding> {
    let invalid = |account: String| RulesProblem::InvalidRegex(account).at(clause.span);
    let pattern = parse_regex(&clause.regex).map_err(invalid)?;
    if action.keywords.is_empty() {
        return Ok(action);
    }
    let whole = Hir::concat(vec![Hir::look(Look::Start), pattern, Hir::look(Look::End)]);
    let whole = Regex::builder().build_from_hir(&whole);
    let whole = whole.map_err(|error| invalid(error.to_string()))?;
    let named: IndexSet<&str> = action.keywords.values().copied().collect();
    (action.keywords).retain(|text, _| whole.is_match(text.as_str()));
    // In `{ trace "a comma" COMMA }` the text is no keyword.
    if !has_token(&action) {
        action.tokens = named;
    }
    Ok(action)
}

/// A rule for each keyword, to stand before the clause's own.
fn keyword_rules(action: &Action<'_>) -> Vec<TokenRule> {
    let flags = if action.folds_case { "(?i)" } else { "" };
    let rules = action.keywords.iter().map(|(text, &token)| {
        let regex = format!("{flags}{}", regex_syntax::escape(text));
        TokenRule::new(regex, Effect::Token(token.to_owned()))
    });
    rules.collect()
}

impl<'t> Modes<'_, 't> {
    /// The name of a mode, which then gets its rules.
    fn enter(&mut self, entry: &'t str, token: Option<&'t str>) -> String {
        let token = token.filter(|_| entry != self.main);
        self.reached.insert(Mode { entry, token });
        match token {
            _ if entry == self.main => INITIAL_MODE.to_owned(),
            Some(token) => format!("{entry}_{token}"),
            None => entry.to_owned(),
        }
    }

    /// What becomes of text that is read on the way to the end of an entry point.
    fn passing(&self, entry: &str, token: Option<&str>) -> Effect {
        let ends_in_token = token.is_some() || self.actions[entry].iter().any(has_token);
        match entry != self.main && ends_in_token {
            true => Effect::More,
            false => Effect::Skip,
        }
    }

    fn step(&mut self, mode: Mode<'t>, action: &Action<'t>) -> Step {
        let is_main = mode.entry == self.main;
        let token = action.tokens.first().copied();
        let is_unsure = action.tokens.len() > 1;
        let end = (!is_main).then_some(ModeSwitch::Pop);
        let Some((&first, later)) = action.calls.split_first() else {
            let is_silent = token.is_none() && !action.fails;
            let effect = match token.or(mode.token.filter(|_| is_silent)) {
                Some(token) => Effect::Token(token.to_owned()),
                None if is_silent && !is_main => Effect::Skip,
                None => Effect::Stray,
            };
            return Step {
                effect,
                switch: end,
                is_assumed: is_unsure || is_silent && is_main && action.keywords.is_empty(),
            };
        };
        // A count of open comments does what the stack of modes does.
        let closes = |action: &Action<'_>| action.branches && action.counts_down;
        let is_counted = !is_main && self.actions[mode.entry].iter().any(closes);
        if is_counted && closes(action) {
            return Step {
                effect: mode
                    .token
                    .map_or(Effect::Skip, |t| Effect::Token(t.to_owned())),
                switch: end,
                is_assumed: token.is_some(),
            };
        }
        let is_nested = !later.is_empty() && !action.branches || is_counted && action.counts_up;
        let switch = if is_nested && first != self.main {
            Some(ModeSwitch::Push(self.enter(first, None)))
        } else if first == mode.entry {
            None
        } else {
            Some(ModeSwitch::Set(self.enter(first, token.or(mode.token))))
        };
        let effect = match token {
            Some(token) if first == self.main => Effect::Token(token.to_owned()),
            _ if is_nested => self.passing(mode.entry, mode.token),
            _ => self.passing(first, token.or(mode.token)),
        };
        let has_other_ending = token.is_some() && first == mode.entry;
        let calls_differ = action.branches && later.iter().any(|&call| call != first);
        Step {
            effect,
            switch,
            is_assumed: is_unsure || has_other_ending || calls_differ,
        }
    }
}
