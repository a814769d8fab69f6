//! The token rules of a grammar, as the description of a lexer.

use super::channels::{self, LexerRule};
use super::commands::{Outcome, mode};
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
    let translator = |owner, own: Option<bool>| Translator {
        owner,
        deep_groups: Vec::new(),
        rules: &rules,
        ignores_case: own.unwrap_or(lexer.ignores_case),
    };
    let mut regexes = FxHashMap::default();
    let mut deep_groups = FxHashMap::default();
    let mut failures = FxHashMap::default();
    let mut users: FxHashMap<&str, Vec<&str>> = FxHashMap::default();
    for rule in lexer.lexer_rules() {
        let mut translator = translator(&rule.name, rule.ignores_case);
        let each = rule.choices.chunks(1).map(|it| translator.choices(it, 0));
        match each.collect::<Result<Vec<String>, RegexObstacle>>() {
            Ok(choices) => {
                regexes.insert(rule.name.as_str(), choices);
                deep_groups.insert(rule.name.as_str(), translator.deep_groups);
            }
            Err(reason) => {
                failures.insert(rule.name.as_str(), reason);
            }
        }
        for used in rule.elements().filter_map(Element::name) {
            users.entry(used).or_default().push(&rule.name);
        }
    }
    spread(&mut failures, &users, lexer);

    let mut is_whole = true;
    let mut made = Vec::new();
    for text in &vocabulary.implicit {
        let effect = Effect::Token(vocabulary.of_literal(text));
        let regex = translator("", None).literal(text);
        made.push(LexerRule {
            rule: TokenRule::new(regex, effect),
            channel: None,
            written: None,
        });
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
        let mut fragments = deep_groups.remove(rule.name.as_str()).unwrap_or_default();
        if users.contains_key(rule.name.as_str()) {
            let regex = choices.join("|");
            fragments.push(Fragment { name, regex });
        }
        for fragment in fragments {
            in_file_of(rule, draft, |it| it.declare_fragment(fragment, rule.span));
        }
        if !rule.is_fragment {
            let outcomes = outcomes(rule, lexer, vocabulary, draft);
            made.extend(runs(rule, choices, &outcomes));
        }
    }
    for LexerRule { rule, written, .. } in channels::resolve(&made, draft) {
        match written {
            Some(written) => in_file_of(written, draft, |it| it.declare_rule(rule, written.span)),
            None => draft.declare_rule(rule, Span::default()),
        }
    }
    is_whole
}

fn in_file_of(rule: &Rule, draft: &mut Draft<'_>, declare: impl FnOnce(&mut Draft<'_>)) {
    match &rule.origin {
        Some(origin) => draft.within(&origin.source, declare),
        None => declare(draft),
    }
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
fn outcomes(
    rule: &Rule,
    lexer: &Unit,
    vocabulary: &Vocabulary<'_>,
    draft: &mut Draft<'_>,
) -> Vec<Outcome> {
    let mut commands = rule.choices.iter().flat_map(|choice| &choice.commands);
    let first = commands.find(|command| !command.is_action);
    if let Some(command) = first.filter(|_| rule.choices.len() > 1) {
        draft.report(rule.finding(AntlrProblem::CommandOfAlternative, command.name.span));
    }
    let mut outcomes = Vec::new();
    for choice in &rule.choices {
        let mut outcome = Outcome::new(vocabulary.of_token(&rule.name));
        for command in &choice.commands {
            if let Err(problem) = outcome.obey(command, lexer, vocabulary) {
                draft.report(rule.finding(problem, command.name.span));
            }
        }
        outcomes.push(outcome);
    }
    outcomes
}

/// One rule for each run of alternatives with the same outcome.
fn runs<'u>(rule: &'u Rule, mut regexes: &[String], outcomes: &[Outcome]) -> Vec<LexerRule<'u>> {
    let mut runs = Vec::new();
    for run in outcomes.chunk_by(|left, right| left == right) {
        let (own, rest) = regexes.split_at(run.len());
        regexes = rest;
        let outcome = run[0].clone();
        runs.push(LexerRule {
            rule: TokenRule {
                modes: vec![mode(&rule.mode)],
                switches: outcome.switches,
                ..TokenRule::new(own.join("|"), outcome.effect)
            },
            channel: outcome.channel,
            written: Some(rule),
        });
    }
    runs
}
