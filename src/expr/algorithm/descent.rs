//! Recursive descent with one function for each precedence level, as a grammar has one
//! nonterminal for each. Levels of which the input has no operator are left out.

use super::cursor::{Cursor, Parsed};
use super::levels::Levels;
use crate::base::observer::Observer;
use crate::expr::operators::Operator;
use crate::expr::step::{Action, Call, Step};
use crate::expr::tree::{NodeId, Shape};

struct Descent<'d> {
    levels: &'d Levels<'d>,
    is_used: Vec<bool>,
}

pub(super) fn parse(cursor: &mut Cursor<'_, impl Observer<Step>>, levels: &Levels<'_>) -> Parsed {
    let mut is_used = vec![false; levels.members.len() + 1];
    for position in 0..cursor.lexed.tokens.len() {
        if let Some(operator) = cursor.lexed.trailing(position) {
            is_used[levels.of(operator)] = true;
        }
    }
    Descent { levels, is_used }.level(cursor, 1, None)
}

impl Descent<'_> {
    /// `first` is a first operand that has been read already.
    fn level<O: Observer<Step>>(
        &self,
        cursor: &mut Cursor<'_, O>,
        level: usize,
        first: Option<NodeId>,
    ) -> Parsed {
        let operand = |cursor: &mut Cursor<'_, O>, of: Option<&Operator>| {
            self.level(cursor, self.levels.in_operand_of(of), None)
        };
        let Some(level) = (level..self.is_used.len()).find(|&level| self.is_used[level]) else {
            return match first {
                Some(first) => Ok(first),
                None => cursor.in_call(|| Call::Primary, |cursor| cursor.primary(&operand)),
            };
        };
        let call = || {
            let members = self.levels.members[level - 1].iter();
            let symbols = members.map(|operator| operator.symbol.clone()).collect();
            Call::Level { level, symbols }
        };
        cursor.in_call(call, |cursor| {
            let mut left = self.level(cursor, level + 1, first)?;
            while let Some(operator) = cursor.lexed.trailing(cursor.position)
                && self.levels.of(operator) == level
            {
                cursor.say(|_| Action::Match(operator.symbol.clone()));
                left = cursor.extend(left, operator, &operand)?;
                // After a postfix operator, tighter operators may follow.
                if operator.shape == Shape::Postfix {
                    left = self.level(cursor, level + 1, Some(left))?;
                }
            }
            Ok(left)
        })
    }
}
