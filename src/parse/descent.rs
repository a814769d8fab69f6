//! Recursive descent: one call for each nonterminal. The calls are kept on the heap, so that deep
//! input cannot overflow the stack.

use super::ll1::LlParser;
use super::tree::ParseTree;
use crate::base::limits::{Exceeded, Limit, Limits};
use crate::base::observer::Observer;
use crate::grammar::{Grammar, Nonterminal, ProductionId, Symbol, Terminal};

#[derive(Clone, Copy, Debug)]
pub(crate) struct DescentStep {
    /// The number of calls that are under way.
    pub depth: usize,
    pub position: usize,
    pub action: DescentAction,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum DescentAction {
    /// The function for the left side is called, and chooses this production.
    Call(ProductionId),
    Match,
    Return(Nonterminal),
    Fail(Symbol),
}

/// `None` if the input is rejected.
pub(super) fn parse(
    grammar: &Grammar,
    table: &LlParser<'_>,
    input: &[Terminal],
    limits: &Limits,
    observer: &mut impl Observer<DescentStep>,
) -> Result<Option<ParseTree>, Exceeded> {
    let whole: [Symbol; 2] = [grammar.start().into(), grammar.end_marker().into()];
    // Each call, and what it has yet to read.
    let mut calls: Vec<(Nonterminal, &[Symbol])> = vec![(grammar.start(), &whole)];
    let mut derivation = Vec::new();
    let mut position = 0;
    while position < input.len() {
        let depth = calls.len() - 1;
        let (nonterminal, rest) = &mut calls[depth];
        let mut report = |action: DescentAction| {
            observer.observe(|| DescentStep {
                depth,
                position,
                action,
            })
        };
        let Some(&symbol) = rest.split_off_first() else {
            report(DescentAction::Return(*nonterminal));
            calls.pop();
            continue;
        };
        if symbol == input[position].into() {
            report(DescentAction::Match);
            position += 1;
        } else if let Some(production) = symbol
            .nonterminal()
            .and_then(|called| table.predict(called, input[position]))
        {
            report(DescentAction::Call(production));
            calls.push((grammar.lhs(production), grammar.rhs(production)));
            derivation.push(production);
            limits.check(Limit::TreeSize, derivation.len())?;
        } else {
            report(DescentAction::Fail(symbol));
            return Ok(None);
        }
    }
    Ok(Some(ParseTree::from_derivation(grammar, derivation)))
}
