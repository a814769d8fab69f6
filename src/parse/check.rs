//! Holds a parser's result against pest's, or else against that of another algorithm of ours.

use super::method::Method;
use super::outcome::Outcome;
use super::parser::Parser;
use super::reference::{Obstacle, Reference};
use super::tree::ParseTree;
use crate::base::limits::Limits;
use crate::grammar::Grammar;
use crate::lex::Tokens;

/// How another parser's result stands to ours.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Agreement {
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

impl Agreement {
    pub(crate) fn agrees(self) -> bool {
        use Agreement::*;
        matches!(
            self,
            SameTree | SameTreeAndPostfix | BothAccept | BothReject | DerivedButRuledOut
        )
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Check {
    pub pest: Result<Agreement, Obstacle>,
    /// Only where pest cannot judge.
    pub second: Option<SecondCheck>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct SecondCheck {
    pub method: Method,
    /// `None` if the input is too long for it.
    pub agreement: Option<Agreement>,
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
    ) -> Result<Agreement, Obstacle> {
        let reference = self.reference.as_ref().map_err(|obstacle| *obstacle)?;
        let theirs = reference.parse(tokens)?;
        let agreement = self.compare(tokens, ours, theirs.as_ref());
        if agreement == Agreement::SameTree
            && let Some(our_postfix) = postfix
            && let Some(their_postfix) = reference.postfix(tokens)
        {
            return Ok(if our_postfix == their_postfix {
                Agreement::SameTreeAndPostfix
            } else {
                Agreement::DifferentPostfix
            });
        }
        match agreement {
            Agreement::DerivedButRuledOut => Err(Obstacle::SettledConflict),
            _ => Ok(agreement),
        }
    }

    fn ask_second(&self, parser: &Parser<'_>, tokens: &Tokens<'_>, ours: &Outcome) -> SecondCheck {
        let method = match parser.method {
            Method::Earley => Method::Cyk,
            _ => Method::Earley,
        };
        let agreement = match parser.tree_by_chart(method, tokens) {
            Ok(theirs) => Some(self.compare(tokens, ours, theirs.as_ref())),
            Err(_) => None,
        };
        SecondCheck { method, agreement }
    }

    fn compare(
        &self,
        tokens: &Tokens<'_>,
        ours: &Outcome,
        theirs: Option<&ParseTree>,
    ) -> Agreement {
        let may_have_others = ours.count.is_none() || ours.has_several_trees();
        match (&ours.tree, theirs) {
            (None, None) => Agreement::BothReject,
            (None, Some(_)) if ours.is_outside_language() => Agreement::OnlyOtherAccepts,
            (None, Some(_)) => Agreement::DerivedButRuledOut,
            (Some(_), None) => Agreement::OnlyOtherRejects,
            (Some(tree), Some(theirs)) if tree == theirs => Agreement::SameTree,
            (Some(tree), Some(_))
                if may_have_others && tree.derives(self.grammar, &tokens.terminals) =>
            {
                Agreement::BothAccept
            }
            (Some(_), Some(_)) => Agreement::DifferentTrees,
        }
    }
}
