//! Holds a parser's result against pest's, or else against that of another algorithm of ours.

use super::choice::Method;
use super::parser::Parser;
use super::reference::{Obstacle, Reference};
use super::{Outcome, ParseTree, Tokens};
use crate::base::limits::Limits;
use crate::grammar::Grammar;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Comparison {
    SameTree,
    SameTreeAndPostfix,
    /// The input has several trees, and each parser has built one of them.
    BothAccept,
    BothReject,
    /// The productions derive the input, and only the way we settle conflicts rejects it.
    DerivedButRuledOut,
    OnlyOtherAccepts,
    OnlyOtherRejects,
    DifferentTrees,
    DifferentPostfix,
}

impl Comparison {
    pub(crate) fn agrees(self) -> bool {
        use Comparison::*;
        matches!(
            self,
            SameTree | SameTreeAndPostfix | BothAccept | BothReject | DerivedButRuledOut
        )
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Check {
    pub pest: Result<Comparison, Obstacle>,
    /// Only where pest cannot judge.
    pub second: Option<SecondCheck>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct SecondCheck {
    pub method: Method,
    /// `None` if the input is too long for it.
    pub comparison: Option<Comparison>,
}

pub(crate) struct Checker<'g> {
    grammar: &'g Grammar,
    reference: Result<Reference<'g>, Obstacle>,
}

impl<'g> Checker<'g> {
    /// A checker for the results of `method`.
    pub(crate) fn new(grammar: &'g Grammar, method: Method, limits: &'g Limits) -> Checker<'g> {
        let reference = match method {
            Method::Pest => Err(Obstacle::IsTheParser),
            _ => Reference::new(grammar, limits),
        };
        Checker { grammar, reference }
    }

    /// `ours` is what `parser` made of the tokens, and `postfix` what we read off its tree.
    pub(crate) fn check(
        &self,
        parser: &Parser<'_>,
        tokens: &Tokens<'_>,
        ours: &Outcome,
        postfix: Option<&str>,
    ) -> Check {
        let pest = self.ask_pest(tokens, ours, postfix);
        let second = match pest {
            Ok(_) => None,
            Err(_) => Some(self.ask_second(parser, tokens, ours)),
        };
        Check { pest, second }
    }

    fn ask_pest(
        &self,
        tokens: &Tokens<'_>,
        ours: &Outcome,
        postfix: Option<&str>,
    ) -> Result<Comparison, Obstacle> {
        let reference = self.reference.as_ref().map_err(|obstacle| *obstacle)?;
        let theirs = reference.parse(tokens)?;
        let comparison = self.compare(tokens, ours, theirs.as_ref());
        if comparison == Comparison::SameTree
            && let Some(our_postfix) = postfix
            && let Some(their_postfix) = reference.postfix(tokens)
        {
            return Ok(if our_postfix == their_postfix {
                Comparison::SameTreeAndPostfix
            } else {
                Comparison::DifferentPostfix
            });
        }
        match comparison {
            Comparison::DerivedButRuledOut => Err(Obstacle::SettledConflict),
            _ => Ok(comparison),
        }
    }

    fn ask_second(&self, parser: &Parser<'_>, tokens: &Tokens<'_>, ours: &Outcome) -> SecondCheck {
        let method = match parser.method {
            Method::Earley => Method::Cyk,
            _ => Method::Earley,
        };
        let comparison = match parser.tree_by_chart(method, tokens) {
            Ok(theirs) => Some(self.compare(tokens, ours, theirs.as_ref())),
            Err(_) => None,
        };
        SecondCheck { method, comparison }
    }

    fn compare(
        &self,
        tokens: &Tokens<'_>,
        ours: &Outcome,
        theirs: Option<&ParseTree>,
    ) -> Comparison {
        let may_have_others = ours.count.is_none() || ours.has_several_trees();
        match (&ours.tree, theirs) {
            (None, None) => Comparison::BothReject,
            (None, Some(_)) if ours.is_outside_language() => Comparison::OnlyOtherAccepts,
            (None, Some(_)) => Comparison::DerivedButRuledOut,
            (Some(_), None) => Comparison::OnlyOtherRejects,
            (Some(tree), Some(theirs)) if tree == theirs => Comparison::SameTree,
            (Some(tree), Some(_))
                if may_have_others && tree.derives(self.grammar, &tokens.terminals) =>
            {
                Comparison::BothAccept
            }
            (Some(_), Some(_)) => Comparison::DifferentTrees,
        }
    }
}
