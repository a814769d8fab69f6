//! Precedence climbing (Richards, 1979). The right operand of a left-associative operator must be
//! one level higher, and that of a right-associative one may be on the same level.

use super::cursor::{Cursor, Parsed};
use super::levels::Levels;
use crate::base::observer::Observer;
use crate::expr::operators::Operator;
use crate::expr::step::{Action, Call, Step, Test};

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
    let body = |cursor: &mut Cursor<'_, O>| {
        let mut left = cursor.primary(&operand)?;
        while let Some(operator) = cursor.lexed.trailing(cursor.position) {
            let symbol = || operator.symbol.clone();
            let level = levels.of(operator);
            let test = Test::Level { level, lowest };
            if level < lowest {
                cursor.say(|_| Action::Leave {
                    symbol: symbol(),
                    test,
                });
                break;
            }
            cursor.say(|_| Action::Take {
                symbol: symbol(),
                test,
            });
            left = cursor.extend(left, operator, &operand)?;
        }
        Ok(left)
    };
    cursor.in_call(|| Call::Climb { lowest }, body)
}
