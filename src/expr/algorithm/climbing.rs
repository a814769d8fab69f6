//! Precedence climbing (Richards, 1979). The right operand of a left-associative operator must be
//! one level higher, and that of a right-associative one may be on the same level.

use super::levels::Levels;
use super::{Cursor, Parsed, Step};
use crate::base::observer::Observer;
use crate::expr::operators::Operator;

pub(super) fn parse(cursor: &mut Cursor<'_, impl Observer<Step>>, levels: &Levels<'_>) -> Parsed {
    climb(cursor, levels, 1)
}

fn climb<O: Observer<Step>>(
    cursor: &mut Cursor<'_, O>,
    levels: &Levels<'_>,
    lowest: usize,
) -> Parsed {
    let operand = |cursor: &mut Cursor<'_, O>, of: Option<&Operator>| {
        climb(cursor, levels, levels.in_operand_of(of))
    };
    cursor.in_call(
        || format!("climb(level {lowest} and up)"),
        |cursor| {
            let mut left = cursor.primary(&operand)?;
            while let Some(operator) = cursor.lexed.trailing(cursor.position) {
                let level = levels.of(operator);
                if level < lowest {
                    cursor.say(|_| {
                        format!("leave {}: its level {level} < {lowest}", operator.symbol)
                    });
                    break;
                }
                cursor.say(|_| format!("take {}: its level {level} >= {lowest}", operator.symbol));
                left = cursor.extend(left, operator, &operand)?;
            }
            Ok(left)
        },
    )
}
