//! A second opinion from pest, which shares no table and no driver with our parsers.

mod arithmetic;
mod peg;

use super::{ParseTree, Tokens};
use crate::grammar::Grammar;
use crate::ll::LlTable;
use pest::error::{Error, ErrorVariant};
use std::num::NonZeroUsize;

pub(crate) enum Reference<'g> {
    /// `grammars/arithmetic.pest`, which also does its own lexing.
    Arithmetic(&'g Grammar),
    /// A PEG made from the user's grammar.
    Peg(&'g Grammar, pest_vm::Vm),
}

/// pest recurses, and gives up on input that is too deep for its stack.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TooDeep;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Comparison {
    BothAccept,
    BothReject,
    OnlyPestAccepts,
    OnlyPestRejects,
    DifferentTrees,
}

impl Comparison {
    pub(crate) fn agrees(self) -> bool {
        matches!(self, Comparison::BothAccept | Comparison::BothReject)
    }

    pub(crate) fn describe(self) -> &'static str {
        match self {
            Comparison::BothAccept => "pest agrees: it accepts, with the same tree",
            Comparison::BothReject => "pest agrees: it rejects this input too",
            Comparison::OnlyPestAccepts => "pest DISAGREES: it accepts this input",
            Comparison::OnlyPestRejects => "pest DISAGREES: it rejects this input",
            Comparison::DifferentTrees => "pest DISAGREES: it builds another tree",
        }
    }
}

impl<'g> Reference<'g> {
    /// The reference for a grammar. Only an LL(1) grammar is sure to mean the same as a PEG.
    pub(crate) fn new(table: &LlTable<'g>) -> Option<Reference<'g>> {
        let grammar = table.grammar;
        table
            .is_ll1()
            .then(|| match arithmetic::is_grammar(grammar) {
                true => Reference::Arithmetic(grammar),
                false => Reference::Peg(grammar, peg::compile(grammar, table.sets)),
            })
    }

    /// pest's tree, or `None` if it rejects the input.
    pub(crate) fn parse(&self, tokens: &Tokens<'_>) -> Result<Option<ParseTree>, TooDeep> {
        with_room(tokens, || match self {
            Reference::Arithmetic(grammar) => arithmetic::parse_tree(grammar, tokens.text),
            Reference::Peg(grammar, vm) => peg::parse_tree(grammar, vm, tokens),
        })
    }

    /// pest's operator tree of an arithmetic expression, in postfix.
    pub(crate) fn arithmetic_postfix(tokens: &Tokens<'_>) -> Result<Option<String>, TooDeep> {
        with_room(tokens, || arithmetic::postfix(tokens.text))
    }

    /// Compares verdict and parse tree, and for arithmetic also the operator tree, given in postfix.
    pub(crate) fn compare(
        &self,
        tokens: &Tokens<'_>,
        ours: Option<&ParseTree>,
        postfix: Option<&str>,
    ) -> Result<Comparison, TooDeep> {
        let same_operators = || match (self, postfix) {
            (Reference::Arithmetic(_), Some(ours)) => {
                Ok(Reference::arithmetic_postfix(tokens)?.as_deref() == Some(ours))
            }
            _ => Ok(true),
        };
        Ok(match (ours, self.parse(tokens)?) {
            (None, None) => Comparison::BothReject,
            (None, Some(_)) => Comparison::OnlyPestAccepts,
            (Some(_), None) => Comparison::OnlyPestRejects,
            (Some(ours), Some(theirs)) if *ours == theirs && same_operators()? => {
                Comparison::BothAccept
            }
            (Some(_), Some(_)) => Comparison::DifferentTrees,
        })
    }
}

/// Runs pest with a large stack, and with a bound on its work.
fn with_room<R>(tokens: &Tokens<'_>, run: impl FnOnce() -> R) -> R {
    pest::set_call_limit(NonZeroUsize::new(5_000_000 + 200 * tokens.text.len()));
    let stack = (tokens.text.len() << 14).clamp(1 << 20, 1 << 28);
    stacker::maybe_grow(stack, stack, run)
}

/// pest reports its own limits as custom errors, and a syntax error otherwise.
fn verdict<T, R>(result: Result<T, Error<R>>) -> Result<Option<T>, TooDeep> {
    match result {
        Ok(parsed) => Ok(Some(parsed)),
        Err(Error {
            variant: ErrorVariant::CustomError { .. },
            ..
        }) => Err(TooDeep),
        Err(_) => Ok(None),
    }
}
