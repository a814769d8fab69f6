//! The steps of the expression algorithms.

use crate::expr::step::{Action, Call, Contest, Lookup, Test};
use crate::expr::{INFINITE, Power};
use std::fmt;

pub(crate) fn power(power: Power) -> String {
    if power == INFINITE {
        "∞".to_owned()
    } else {
        power.to_string()
    }
}

impl fmt::Display for Action {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Action::Call(call) => write!(f, "{call}"),
            Action::Return(tree) => write!(f, "return {tree}"),
            Action::Prefix(symbol) => write!(f, "prefix {symbol}"),
            Action::Read(token) => write!(f, "read {token}"),
            Action::Take { symbol, test } => write!(f, "take {symbol}: {}", outcome(*test, true)),
            Action::Leave { symbol, test } => {
                write!(f, "leave {symbol}: {}", outcome(*test, false))
            }
            Action::Match(symbol) => write!(f, "match {symbol}"),
            Action::Push(token) => write!(f, "push {token}"),
            Action::Output(token) => write!(f, "output {token}"),
            Action::PushValue(token) => write!(f, "push value {token}"),
            Action::DropBrackets => f.write_str("drop ( and )"),
            Action::EndCall => f.write_str("end the call"),
            Action::NextArgument => f.write_str("next argument"),
            Action::CompleteConditional => f.write_str("turn ? into ?:"),
            Action::Pop { word, contest } => write!(f, "pop {word}{}", reason(*contest)),
            Action::Apply { word, contest } => write!(f, "apply {word}{}", reason(*contest)),
            Action::Shift => f.write_str("shift"),
            Action::Reduce(handle) => write!(f, "reduce {handle}"),
            Action::Accept => f.write_str("accept"),
            Action::PushOperand => f.write_str("push"),
            Action::Combine(arity) => write!(f, "pop {arity}, apply, push"),
            Action::Stuck(token) => write!(f, "error: {token} cannot come here"),
        }
    }
}

impl fmt::Display for Call {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Call::Pratt { minimum } => write!(f, "parse(minimum {})", bound(*minimum)),
            Call::Climb { lowest } => write!(f, "climb(level {lowest} and up)"),
            Call::Level { level, symbols } => {
                write!(f, "level{level}(), for {}", symbols.join(" "))
            }
            Call::Primary => f.write_str("primary()"),
        }
    }
}

impl fmt::Display for Lookup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {} {}", self.top, self.relation.sign(), self.next)
    }
}

fn bound(minimum: Option<Power>) -> String {
    minimum.map_or("-∞".to_owned(), |minimum| minimum.to_string())
}

fn outcome(test: Test, is_passed: bool) -> String {
    match test {
        Test::Power { left, minimum } => {
            let sign = if is_passed { ">" } else { "<=" };
            format!("its left power {left} {sign} {}", bound(minimum))
        }
        Test::Level { level, lowest } => {
            let sign = if is_passed { ">=" } else { "<" };
            format!("its level {level} {sign} {lowest}")
        }
    }
}

fn reason(contest: Option<Contest>) -> String {
    match contest {
        Some(Contest { right, left }) => format!(": {right} >= {left}"),
        None => String::new(),
    }
}
