//! The forms that a grammar can be brought into, and the pass that reaches each.

use super::log::{Caveat, Rewrite, RewriteLog};
use super::pass::Pass;
use super::{chomsky, empty, factor, greibach, left_recursion, ll1, useless};
use crate::base::limits::{Exceeded, Limit, Limits};
use crate::base::observer::Recording;
use crate::grammar::Grammar;

/// A form to bring a grammar into.
#[derive(
    Clone,
    Copy,
    Debug,
    Default,
    PartialEq,
    Eq,
    strum::IntoStaticStr,
    strum::EnumString,
    strum::VariantArray,
    strum::EnumMessage,
    serde::Serialize,
    schemars::JsonSchema,
)]
#[strum(serialize_all = "kebab-case")]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Goal {
    /// No LL(1) conflict, where that can be reached
    #[default]
    Ll1,
    /// No left recursion, be it direct, indirect or hidden
    NoLeftRecursion,
    /// No two alternatives begin with the same symbol
    LeftFactored,
    /// No empty rule, but for the start symbol
    NoEpsilon,
    /// No right side is a lone nonterminal
    NoUnit,
    /// No useless symbol
    Reduced,
    /// Chomsky normal form
    Cnf,
    /// Greibach normal form
    Gnf,
}

/// A new grammar, and how it came about.
pub(crate) struct Rewritten {
    pub grammar: Grammar,
    pub steps: Recording<Rewrite>,
    pub caveats: Vec<Caveat>,
}

/// For `Goal::Ll1` the result is the best that was found, and may still have conflicts.
pub(crate) fn transform(
    grammar: &Grammar,
    goal: Goal,
    kept_steps: usize,
    limits: &Limits,
) -> Result<Rewritten, Exceeded> {
    let mut log = RewriteLog {
        steps: Recording::new(kept_steps),
        caveats: Vec::new(),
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
        log.caveats.push(Caveat::PrecedenceDropped);
    }
    if result.productions_of(result.start()).is_empty() {
        log.caveats.push(Caveat::EmptyLanguage);
    }
    Ok(Rewritten {
        grammar: result,
        steps: log.steps,
        caveats: log.caveats,
    })
}
