//! From the outline of a lexer's file to its token rules, and to what was assumed on the way.

use super::code::{Context, Program};
use super::followed::{self, Followed};
use super::outline::{END_OF_FILE, Outline};
use super::vocabulary::Vocabulary;
use super::{emit, nesting, pattern};
use crate::base::limits::Limit;
use crate::grammar::{Effect, TokenRule};
use crate::notation::decode::decode;
use crate::notation::draft::Draft;
use crate::notation::problem::{Assumption, Doubt, Finding, FlexFault, FlexProblem, Placed};
use indexmap::{IndexMap, IndexSet};

pub(super) struct Built {
    pub rules: Vec<TokenRule>,
    pub doubts: Vec<Finding>,
}

pub(super) fn build(
    outline: &Outline<'_>,
    vocabulary: &Vocabulary,
    draft: &Draft<'_>,
) -> Result<Built, Finding> {
    let mut followed = follow(outline, vocabulary, draft)?;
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
    Ok(Built { rules, doubts })
}

fn follow<'t>(
    outline: &Outline<'t>,
    vocabulary: &Vocabulary,
    draft: &Draft<'_>,
) -> Result<Vec<Followed<'t>>, Finding> {
    let limits = draft.limits;
    let mut steps = limits.budget(Limit::ActionSteps);
    let mut size = limits.budget(Limit::GrammarSize);
    let mut program = Program::new(vocabulary, limits);
    add_code(&mut program, outline, draft);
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
        let pattern = (rule.pattern != END_OF_FILE)
            .then(|| pattern::translate(rule.pattern, outline, limits, &mut size))
            .transpose()
            .map_err(placed)?;
        let modes = followed::modes(rule, outline)?;
        size.spend(modes.len())?;
        let context = Context {
            program: &program,
            outline,
        };
        followed.push(
            Followed::new(rule.pattern, pattern, modes, &action, context, &mut steps)
                .map_err(placed)?,
        );
    }
    followed.reverse();
    Ok(followed)
}

/// Adds the file's own code, the headers beside the grammar that it includes, and their sources.
fn add_code(program: &mut Program<'_>, outline: &Outline<'_>, draft: &Draft<'_>) {
    let mut headers: IndexSet<String> = IndexSet::new();
    for code in &outline.code {
        headers.extend(program.add(code));
    }
    for header in &headers {
        let stem = header
            .rsplit_once('.')
            .map_or(&header[..], |(stem, _)| stem);
        let sources = ["c", "cc", "cpp"].map(|extension| format!("{stem}.{extension}"));
        for name in [header].into_iter().chain(&sources) {
            let file = draft
                .beside(name)
                .filter(|file| file.bytes.len() <= draft.limits.get(Limit::FileBytes));
            let source = file.and_then(|file| decode(&file.name, &file.bytes, None).ok());
            // What bison has written holds no helper, and much else.
            if let Some((source, _)) =
                source.filter(|(source, _)| !source.text.contains("GNU Bison"))
            {
                program.add(&source.text);
            }
        }
    }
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
        let actions = rules.iter().map(assumption).collect();
        let doubt = doubt.clone();
        FlexProblem::Assumed { doubt, actions }.at(outline.place(rules[0].written))
    };
    actions.into_iter().map(finding).collect()
}
