//! The token rules of a grammar, as the description of a lexer.

use super::commands::{Fate, Outcome, mode};
use super::model::{Element, Rule, Unit};
use super::regex::Translator;
use super::vocabulary::Vocabulary;
use crate::base::diagnostic::Span;
use crate::grammar::{Effect, Fragment, TokenRule};
use crate::notation::draft::Draft;
use crate::notation::problem::{AntlrProblem, RegexObstacle};
use rustc_hash::{FxHashMap, FxHashSet};

/// Declares the rules and fragments, and says whether none had to be left out.
pub(super) fn declare(lexer: &Unit, vocabulary: &Vocabulary<'_>, draft: &mut Draft<'_>) -> bool {
    let rules: FxHashMap<&str, &Rule> = lexer.lexer_rules().map(|it| (&*it.name, it)).collect();
    let translator = |own: Option<bool>| Translator {
        rules: &rules,
        ignores_case: own.unwrap_or(lexer.ignores_case),
    };
    let mut regexes = FxHashMap::default();
    let mut failures = FxHashMap::default();
    let mut users: FxHashMap<&str, Vec<&str>> = FxHashMap::default();
    for rule in lexer.lexer_rules() {
        let translator = translator(rule.ignores_case);
        let each = rule.choices.chunks(1).map(|it| translator.choices(it, 0));
        match each.collect::<Result<Vec<String>, RegexObstacle>>() {
            Ok(choices) => drop(regexes.insert(rule.name.as_str(), choices)),
            Err(reason) => drop(failures.insert(rule.name.as_str(), reason)),
        }
        for used in rule.elements().filter_map(Element::name) {
            users.entry(used).or_default().push(&rule.name);
        }
    }
    spread(&mut failures, &users, lexer);

    let mut is_whole = true;
    for text in &vocabulary.implicit {
        let effect = Effect::Token(vocabulary.of_literal(text));
        let regex = translator(None).literal(text);
        draft.declare_rule(TokenRule::new(regex, effect), Span::default());
    }
    for rule in lexer.lexer_rules() {
        let name = rule.name.clone();
        if let Some(reason) = failures.remove(rule.name.as_str()) {
            if !rule.is_fragment {
                is_whole = false;
                let is_used = vocabulary.named.contains(rule.name.as_str());
                let problem = AntlrProblem::SkippedRule {
                    name,
                    reason,
                    is_used,
                };
                draft.report(rule.finding(problem, rule.span));
            }
            continue;
        }
        let choices = &regexes[rule.name.as_str()];
        let is_called = users.contains_key(rule.name.as_str());
        let declare = |draft: &mut Draft<'_>| {
            if is_called {
                let regex = choices.join("|");
                draft.declare_fragment(Fragment { name, regex }, rule.span);
            }
            if !rule.is_fragment {
                let outcomes = outcomes(rule, lexer, draft);
                declare_runs(rule, choices, &outcomes, vocabulary, draft);
            }
        };
        match &rule.origin {
            Some(origin) => draft.within(&origin.source, declare),
            None => declare(draft),
        }
    }
    is_whole
}

/// A rule that uses one without a regex has none either.
fn spread<'u>(
    failures: &mut FxHashMap<&'u str, RegexObstacle>,
    users: &FxHashMap<&str, Vec<&'u str>>,
    lexer: &'u Unit,
) {
    let names = lexer.lexer_rules().map(|rule| rule.name.as_str());
    let mut pending: Vec<&str> = names.filter(|name| failures.contains_key(name)).collect();
    let mut seen: FxHashSet<&str> = pending.iter().copied().collect();
    while let Some(name) = pending.pop() {
        for &user in users.get(name).into_iter().flatten() {
            if seen.insert(user) {
                failures.insert(user, failures[name].clone());
                pending.push(user);
            }
        }
    }
}

/// What becomes of a match of each alternative.
fn outcomes<'u>(rule: &'u Rule, lexer: &Unit, draft: &mut Draft<'_>) -> Vec<Outcome<'u>> {
    let mut outcomes = Vec::new();
    for choice in &rule.choices {
        let mut outcome = Outcome::new(&rule.name);
        for command in &choice.commands {
            if let Err(problem) = outcome.obey(command, lexer) {
                draft.report(rule.finding(problem, command.name.span));
            }
        }
        outcomes.push(outcome);
    }
    outcomes
}

/// Declares one rule for each run of alternatives with the same outcome.
fn declare_runs(
    rule: &Rule,
    mut regexes: &[String],
    outcomes: &[Outcome<'_>],
    vocabulary: &Vocabulary<'_>,
    draft: &mut Draft<'_>,
) {
    for run in outcomes.chunk_by(|left, right| left == right) {
        let (own, rest) = regexes.split_at(run.len());
        regexes = rest;
        let effect = match run[0].fate() {
            Fate::Token(name) => Effect::Token(vocabulary.of_token(name)),
            Fate::Skip => Effect::Skip,
            Fate::More => Effect::More,
        };
        let declared = TokenRule {
            modes: vec![mode(&rule.mode)],
            switches: run[0].switches.clone(),
            ..TokenRule::new(own.join("|"), effect)
        };
        draft.declare_rule(declared, rule.span);
    }
}
