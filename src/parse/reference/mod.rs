//! A second opinion from pest, which shares no table and no driver with our parsers.
//!
//! An opinion is exact, or there is none: a tree of pest's is checked against the productions, and
//! a rejection counts only if ordered choice cannot have caused it.

mod arithmetic;
mod choices;
mod obstacle;
mod peg;
mod rewrite;

pub(crate) use obstacle::Obstacle;

use super::{ParseTree, Tokens};
use crate::base::limits::Limits;
use crate::grammar::Grammar;
use peg::Peg;
use std::num::NonZeroUsize;

pub(crate) struct Reference<'g> {
    grammar: &'g Grammar,
    limits: &'g Limits,
    peg: Peg,
    /// The default grammar also has `grammars/arithmetic.pest`, which does its own lexing.
    is_arithmetic: bool,
}

impl<'g> Reference<'g> {
    pub(crate) fn new(grammar: &'g Grammar, limits: &'g Limits) -> Result<Reference<'g>, Obstacle> {
        Ok(Reference {
            grammar,
            limits,
            peg: Peg::new(grammar, limits)?,
            is_arithmetic: arithmetic::is_grammar(grammar),
        })
    }

    /// pest's tree, or `None` if the productions do not derive the tokens.
    pub(crate) fn parse(&self, tokens: &Tokens<'_>) -> Result<Option<ParseTree>, Obstacle> {
        with_room(tokens, || match self.arithmetic_tree(tokens)? {
            Some(tree) => Ok(Some(tree)),
            None => self.peg.parse(self.grammar, &tokens.terminals, self.limits),
        })
    }

    /// `arithmetic.pest` knows none of our lexer's conventions, such as the word `num` or a final
    /// `$`. So it only counts where it has read the same tokens.
    fn arithmetic_tree(&self, tokens: &Tokens<'_>) -> Result<Option<ParseTree>, Obstacle> {
        if !self.is_arithmetic {
            return Ok(None);
        }
        let tree = arithmetic::parse_tree(self.grammar, tokens.text)?;
        Ok(tree.filter(|tree| tree.derives(self.grammar, &tokens.terminals)))
    }

    /// pest's own postfix form of the input, if it has one.
    pub(crate) fn postfix(&self, tokens: &Tokens<'_>) -> Option<String> {
        with_room(tokens, || {
            self.arithmetic_tree(tokens).ok()??;
            arithmetic::postfix(tokens.text).ok()?
        })
    }

    /// pest's operator tree of an arithmetic expression, in postfix.
    pub(crate) fn arithmetic_postfix(tokens: &Tokens<'_>) -> Result<Option<String>, Obstacle> {
        with_room(tokens, || arithmetic::postfix(tokens.text))
    }
}

/// Runs pest with a large stack, and with a bound on its work.
fn with_room<R>(tokens: &Tokens<'_>, run: impl FnOnce() -> R) -> R {
    pest::set_call_limit(NonZeroUsize::new(5_000_000 + 200 * tokens.text.len()));
    let stack = (tokens.text.len() << 14).clamp(1 << 20, 1 << 28);
    crate::base::limits::with_stack_of(stack, run)
}

#[cfg(test)]
mod tests;
