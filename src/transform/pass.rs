//! A pass, and a chain of them.

use super::log::RewriteLog;
use crate::base::limits::Exceeded;
use crate::grammar::Grammar;

pub(super) type Pass = fn(&Grammar, &mut RewriteLog) -> Result<Grammar, Exceeded>;

pub(super) fn run(
    passes: &[Pass],
    grammar: &Grammar,
    log: &mut RewriteLog,
) -> Result<Grammar, Exceeded> {
    let mut grammar = grammar.clone();
    for pass in passes {
        grammar = pass(&grammar, log)?;
    }
    Ok(grammar)
}
