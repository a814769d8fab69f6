//! Recursive descent with one function for each precedence level, as a grammar has one
//! nonterminal for each. Levels of which the input has no operator are left out.

use super::levels::Levels;
use super::{Cursor, Parsed, Step};
use crate::base::observer::Observer;
use crate::base::text::join;
use crate::expr::operators::Operator;
use crate::expr::tree::{NodeId, Shape};

struct Descent<'d> {
    levels: &'d Levels<'d>,
    is_used: Vec<bool>,
}

pub(super) fn parse(cursor: &mut Cursor<'_, impl Observer<Step>>, levels: &Levels<'_>) -> Parsed {
    let mut is_used = vec![false; levels.0.len() + 1];
    (0..cursor.lexed.tokens.len())
        .filter_map(|at| cursor.lexed.trailing(at))
        .for_each(|operator| is_used[levels.of(operator)] = true);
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
            return first.map_or_else(
                || cursor.in_call(|| "primary()".to_owned(), |cursor| cursor.primary(&operand)),
                Ok,
            );
        };
        cursor.in_call(
            || {
                format!(
                    "level{level}(), for {}",
                    join(
                        self.levels.0[level - 1]
                            .iter()
                            .map(|operator| &operator.symbol),
                        " "
                    )
                )
            },
            |cursor| {
                let mut left = self.level(cursor, level + 1, first)?;
                while let Some(operator) = cursor
                    .lexed
                    .trailing(cursor.position)
                    .filter(|&operator| self.levels.of(operator) == level)
                {
                    cursor.say(|_| format!("match {}", operator.symbol));
                    left = cursor.extend(left, operator, &operand)?;
                    // After a postfix operator, tighter operators may follow.
                    if operator.shape == Shape::Postfix {
                        left = self.level(cursor, level + 1, Some(left))?;
                    }
                }
                Ok(left)
            },
        )
    }
}
