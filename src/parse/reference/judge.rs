//! Asks pest about an input.

use super::arithmetic;
use super::obstacle::Obstacle;
use super::peg::Peg;
use super::room::{Room, with_room};
use crate::base::limits::Limits;
use crate::grammar::Grammar;
use crate::lex::Tokens;
use crate::parse::tree::ParseTree;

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
        with_room(tokens.text, |room| self.parse_within(tokens, room))
    }

    pub(super) fn parse_within(
        &self,
        tokens: &Tokens<'_>,
        room: Room,
    ) -> Result<Option<ParseTree>, Obstacle> {
        match self.arithmetic_tree(tokens, room)? {
            Some(tree) => Ok(Some(tree)),
            None => self
                .peg
                .parse(self.grammar, &tokens.terminals, self.limits, room),
        }
    }

    /// `arithmetic.pest` knows none of our lexer's conventions, such as the word `num` or a final
    /// `$`. So it only counts where it has read the same tokens.
    fn arithmetic_tree(
        &self,
        tokens: &Tokens<'_>,
        room: Room,
    ) -> Result<Option<ParseTree>, Obstacle> {
        if !self.is_arithmetic {
            return Ok(None);
        }
        let tree = arithmetic::parse_tree(self.grammar, tokens.text, room)?;
        Ok(tree.filter(|tree| tree.derives(self.grammar, &tokens.terminals)))
    }

    /// pest's own postfix form of the input, if it has one.
    pub(crate) fn postfix(&self, tokens: &Tokens<'_>) -> Option<String> {
        with_room(tokens.text, |room| {
            self.arithmetic_tree(tokens, room).ok()??;
            arithmetic::postfix(tokens.text, room).ok()?
        })
    }

    /// pest's operator tree of an arithmetic expression, in postfix.
    pub(crate) fn arithmetic_postfix(tokens: &Tokens<'_>) -> Result<Option<String>, Obstacle> {
        with_room(tokens.text, |room| arithmetic::postfix(tokens.text, room))
    }
}
