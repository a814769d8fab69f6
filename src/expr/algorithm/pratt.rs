//! Top-down operator precedence (Pratt, 1973). A call takes the operators whose left power is
//! higher than its minimum, and passes each one's right power on as the next minimum.

use super::cursor::{Cursor, Parsed};
use crate::base::observer::Observer;
use crate::expr::operators::Operator;
use crate::expr::step::{Action, Call, Step, Test};

pub(super) fn parse(cursor: &mut Cursor<'_, impl Observer<Step>>) -> Parsed {
    expression(cursor, None)
}

/// Parses the right operand of `caller`, or with no caller a whole expression.
fn expression<O: Observer<Step>>(cursor: &mut Cursor<'_, O>, caller: Option<&Operator>) -> Parsed {
    let minimum = caller.map(|caller| caller.right);
    let body = |cursor: &mut Cursor<'_, O>| {
        let mut left = cursor.primary(&expression)?;
        while let Some(operator) = cursor.lexed.trailing(cursor.position) {
            let symbol = || operator.symbol.clone();
            let test = Test::Power {
                left: operator.left,
                minimum,
            };
            if minimum.is_some_and(|minimum| operator.left <= minimum) {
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
            left = cursor.extend(left, operator, &expression)?;
        }
        Ok(left)
    };
    cursor.in_call(|| Call::Pratt { minimum }, body)
}
