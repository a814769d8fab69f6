//! Rewrites that keep a grammar's language, the empty sentence included.
//!
//! A pass takes a grammar and gives a grammar, and touches only the rules that it must. Every change
//! goes through [`rules::Rules::rewrite`], which records it and bounds the growth.

mod chomsky;
mod empty;
mod factor;
mod greibach;
mod left_recursion;
mod ll1;
mod rules;
mod stratify;
mod useless;

pub(crate) use rules::Rewrite;

use crate::base::limits::{Budget, Exceeded, Limit, Limits};
use crate::base::observer::Recording;
use crate::grammar::Grammar;

#[derive(
    Clone,
    Copy,
    Debug,
    PartialEq,
    Eq,
    strum::IntoStaticStr,
    strum::VariantArray,
    strum::EnumMessage,
    serde::Serialize,
    schemars::JsonSchema,
)]
#[strum(serialize_all = "kebab-case")]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Goal {
    Ll1,
    NoLeftRecursion,
    LeftFactored,
    NoEpsilon,
    NoUnit,
    Reduced,
    Cnf,
    Gnf,
}

/// What the passes share.
#[derive(Clone, Debug)]
pub(crate) struct Log {
    pub steps: Recording<Rewrite>,
    pub notes: Vec<String>,
    /// The symbols that may still be written.
    budget: Budget,
}

type Pass = fn(&Grammar, &mut Log) -> Result<Grammar, Exceeded>;

fn run(passes: &[Pass], grammar: &Grammar, log: &mut Log) -> Result<Grammar, Exceeded> {
    passes
        .iter()
        .try_fold(grammar.clone(), |grammar, pass| pass(&grammar, log))
}

/// For `Goal::Ll1` the result is the best that was found, and may still have conflicts.
pub(crate) fn transform(
    grammar: &Grammar,
    goal: Goal,
    kept_steps: usize,
    limits: &Limits,
) -> Result<(Grammar, Log), Exceeded> {
    let mut log = Log {
        steps: Recording::new(kept_steps),
        notes: Vec::new(),
        budget: limits.budget(Limit::RewriteSize),
    };
    let pass: Pass = match goal {
        Goal::Ll1 => ll1::towards_ll1,
        Goal::NoLeftRecursion => left_recursion::remove,
        Goal::LeftFactored => factor::factor,
        Goal::NoEpsilon => empty::remove_empty_rules,
        Goal::NoUnit => chomsky::remove_unit_rules,
        Goal::Reduced => useless::reduce,
        Goal::Cnf => chomsky::normal_form,
        Goal::Gnf => greibach::normal_form,
    };
    let result = pass(grammar, &mut log)?;
    if grammar.declarations().has_precedence()
        && !result.declarations().has_precedence()
        && goal != Goal::Ll1
    {
        log.notes.push(
            "the precedence declarations are dropped, as they fit only the old rules".to_owned(),
        );
    }
    Ok((result, log))
}

#[cfg(test)]
mod tests;
