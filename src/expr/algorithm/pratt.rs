//! Top-down operator precedence (Pratt, 1973). A call takes the operators whose left power is
//! higher than its minimum, and passes each one's right power on as the next minimum.

use super::{Cursor, Parsed, Step};
use crate::base::observer::Observer;
use crate::expr::operators::Operator;

pub(super) fn parse(cursor: &mut Cursor<'_, impl Observer<Step>>) -> Parsed {
    expression(cursor, None)
}

/// Parses the right operand of `caller`, or with no caller a whole expression.
fn expression<O: Observer<Step>>(cursor: &mut Cursor<'_, O>, caller: Option<&Operator>) -> Parsed {
    let minimum = caller.map(|caller| caller.right);
    let shown = || minimum.map_or("-∞".to_owned(), |minimum| minimum.to_string());
    cursor.in_call(
        || format!("parse(minimum {})", shown()),
        |cursor| {
            let mut left = cursor.primary(&expression)?;
            while let Some(operator) = cursor.lexed.trailing(cursor.position) {
                let Operator {
                    symbol,
                    left: power,
                    ..
                } = operator;
                if minimum.is_some_and(|minimum| *power <= minimum) {
                    cursor
                        .say(|_| format!("leave {symbol}: its left power {power} <= {}", shown()));
                    break;
                }
                cursor.say(|_| format!("take {symbol}: its left power {power} > {}", shown()));
                left = cursor.extend(left, operator, &expression)?;
            }
            Ok(left)
        },
    )
}
