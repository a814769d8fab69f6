//! From the outline of a lexer's file to its token rules, and to what was assumed on the way.

use super::code::{Context, Program};
use super::followed::{self, Followed};
use super::outline::Outline;
use super::vocabulary::Vocabulary;
use super::{emit, nesting, pattern, steering};
use crate::base::limits::{Limit, Limits};
use crate::grammar::{Effect, TokenRule};
use crate::notation::decode::decode;
use crate::notation::draft::Draft;
use crate::notation::problem::{Assumption, Doubt, Finding, FlexFault, FlexProblem, Placed};
use indexmap::IndexMap;
use rustc_hash::FxHashSet;

pub(super) struct Built {
    pub rules: Vec<TokenRule>,
    pub doubts: Vec<Finding>,
}

pub(super) fn build(
    outline: &Outline<'_>,
    vocabulary: &Vocabulary,
    draft: &Draft<'_>,
) -> Result<Built, Finding> {
    let mut program = Program::new(vocabulary, draft.limits);
    add_code(&mut program, outline, draft);
    let mut followed = follow(outline, &mut program, draft.limits)?;
    nesting::use_the_stack(&mut followed);
    // A rule for the end of the file that names no condition is for those that have none.
    followed
        .sort_by_key(|rule| rule.pattern.is_none() && rule.modes.len() == outline.conditions.len());
    let mut rules: Vec<TokenRule> = Vec::new();
    for rule in &mut followed {
        rules.extend(emit::token_rules(rule, outline));
    }
    let gives_token =
        |rule: &TokenRule| matches!(rule.effect, Effect::Token(_) | Effect::FirstCharacter);
    if !rules.iter().any(gives_token) {
        return Err(FlexFault::NoTokens.into());
    }
    rules.extend(
        outline
            .has_default_rule
            .then(|| emit::default_rule(outline)),
    );
    let mut doubts = doubts(&followed, outline);
    doubts.extend(
        outline
            .takes_first_match
            .then(|| FlexProblem::FirstMatch.into()),
    );
    doubts.extend(steering::outside_actions(&rules, outline, &program));
    let as_in_lex = outline.lex_option.map(|option| outline.place(option));
    doubts.extend(as_in_lex.map(|place| FlexProblem::PatternsOfLex.at(place)));
    Ok(Built { rules, doubts })
}

fn follow<'t>(
    outline: &Outline<'t>,
    program: &mut Program<'_>,
    limits: &Limits,
) -> Result<Vec<Followed<'t>>, Finding> {
    let mut steps = limits.budget(Limit::ActionSteps);
    let mut size = limits.budget(Limit::GrammarSize);
    program.link(&mut steps)?;
    let mut followed = Vec::new();
    let mut action = Vec::new();
    // From the last rule up, as `|` stands for the action below it.
    for rule in outline.rules.iter().rev() {
        let place = outline.place(rule.pattern);
        let placed = |finding: Finding| Finding {
            span: finding.span.or(Some(place)),
            ..finding
        };
        if let Some(code) = rule.action {
            action = program
                .action(code, &mut steps)
                .map_err(|limit| limit.at(place))?;
        }
        let pattern = (!rule.is_at_end)
            .then(|| pattern::translate(rule.pattern, outline, limits, &mut size))
            .transpose()
            .map_err(placed)?;
        let modes = followed::modes(rule, outline)?;
        size.spend(modes.len())?;
        let mut follow_in = |modes: Vec<&'t str>, mode: Option<&'t str>| {
            let context = Context {
                program,
                outline,
                mode,
            };
            let pattern = pattern.clone();
            Followed::new(rule.pattern, pattern, modes, &action, context, &mut steps)
                .map_err(placed)
        };
        let in_all = follow_in(modes.clone(), None)?;
        if !in_all.asks_for_mode() {
            followed.push(in_all);
            continue;
        }
        for mode in modes {
            size.spend(pattern.as_ref().map_or(0, |pattern| pattern.regex.len()))?;
            followed.push(follow_in(vec![mode], Some(mode))?);
        }
    }
    followed.reverse();
    Ok(followed)
}

/// Adds the file's own code, the headers beside it that it includes, and their sources.
fn add_code(program: &mut Program<'_>, outline: &Outline<'_>, draft: &Draft<'_>) {
    let mut pending = Vec::new();
    for code in &outline.code {
        pending.extend(program.add(code));
    }
    let mut seen = FxHashSet::default();
    let mut size = draft.limits.budget(Limit::FileBytes);
    while let Some(path) = pending.pop() {
        let name = path.rsplit('/').next().unwrap_or_default();
        if !seen.insert(name.to_owned()) {
            continue;
        }
        if let Some((stem, "h" | "hh" | "hpp")) = name.rsplit_once('.') {
            pending.extend(["c", "cc", "cpp"].map(|extension| format!("{stem}.{extension}")));
        }
        let file = draft
            .beside_lexer(name)
            .filter(|file| size.spend(file.bytes.len()).is_ok());
        let decoded = file.and_then(|file| decode(&file.name, &file.bytes, None).ok());
        if let Some((source, _)) = decoded.filter(|(source, _)| !is_generated(&source.text)) {
            pending.extend(program.add(&source.text));
        }
    }
}

/// What bison or flex has written holds no helper, and much else.
fn is_generated(code: &str) -> bool {
    code.contains("made by GNU Bison") || code.contains("generated by flex")
}

/// One finding for each doubt, with all the actions that it is about.
fn doubts(followed: &[Followed<'_>], outline: &Outline<'_>) -> Vec<Finding> {
    let mut actions: IndexMap<&Doubt, Vec<&Followed<'_>>> = IndexMap::new();
    for rule in followed {
        for doubt in &rule.verdict.doubts {
            actions.entry(doubt).or_default().push(rule);
        }
    }
    let line_ends: Vec<usize> = outline.text.match_indices('\n').map(|(at, _)| at).collect();
    let assumption = |rule: &&Followed<'_>| Assumption {
        line: 1 + line_ends
            .partition_point(|&end| end < outline.place(rule.written).start as usize),
        effect: rule.verdict.behaviour.effect.clone(),
    };
    let finding = |(doubt, rules): (&Doubt, Vec<&Followed<'_>>)| {
        let mut actions: Vec<Assumption> = rules.iter().map(assumption).collect();
        actions.dedup();
        let doubt = doubt.clone();
        FlexProblem::Assumed { doubt, actions }.at(outline.place(rules[0].written))
    };
    actions.into_iter().map(finding).collect()
}
