//! Runs the algorithm that is chosen, and says why it has stopped.

use super::cursor::{Cursor, Stop};
use super::levels::Levels;
use super::operator_stack::{self, Output};
use super::{climbing, descent, pratt, relations};
use crate::base::limits::Limits;
use crate::base::observer::Observer;
use crate::expr::calls::check_calls;
use crate::expr::problem::{Flaw, Problem};
use crate::expr::step::{Action, Step};
use crate::expr::syntax_error::SyntaxError;
use crate::expr::token::{Kind, Lexed};
use crate::expr::tree::Written;
use schemars::JsonSchema;
use serde::Serialize;
use strum::{EnumMessage, IntoStaticStr, VariantArray};

/// A way to parse infix with a table of operators. All give the same tree.
#[derive(
    Clone,
    Copy,
    Debug,
    Default,
    PartialEq,
    Eq,
    IntoStaticStr,
    strum::EnumString,
    VariantArray,
    EnumMessage,
    Serialize,
    JsonSchema,
)]
#[strum(serialize_all = "kebab-case")]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Algorithm {
    /// Recursion on binding powers.
    #[default]
    Pratt,
    /// Recursion on precedence levels.
    Climbing,
    /// A stack of operators, and postfix as output.
    ShuntingYard,
    /// A stack of operators, and one of values.
    TwoStack,
    /// One function for each precedence level.
    Descent,
    /// Shift and reduce by precedence relations.
    Relations,
}

pub(crate) fn parse(
    algorithm: Algorithm,
    lexed: &Lexed<'_>,
    limits: &Limits,
    observer: &mut impl Observer<Step>,
) -> Result<Written, Problem> {
    let mut cursor = Cursor::new(lexed, limits, observer);
    let root = match algorithm {
        Algorithm::Pratt => pratt::parse(&mut cursor),
        Algorithm::Climbing => climbing::parse(&mut cursor, &Levels::new(lexed.table)?),
        Algorithm::Descent => descent::parse(&mut cursor, &Levels::new(lexed.table)?),
        Algorithm::ShuntingYard => operator_stack::parse(&mut cursor, Output::Postfix),
        Algorithm::TwoStack => operator_stack::parse(&mut cursor, Output::Values),
        Algorithm::Relations => relations::parse(&mut cursor),
    };
    let Err(stop) = root.and_then(|_| cursor.expect(Kind::End)) else {
        check_calls(&cursor.written.tree, lexed.table)?;
        return Ok(cursor.written);
    };
    let position = cursor.position;
    let flaw = match stop {
        Stop::Limit(exceeded) => Flaw::TooDeep(exceeded),
        Stop::Stuck => {
            cursor.say(|_| Action::Stuck(lexed.text(position).to_owned()));
            let accepts = |edited: &Lexed<'_>| {
                operator_stack::parse(&mut Cursor::new(edited, limits, &mut ()), Output::Postfix)
                    .is_ok()
            };
            Flaw::Syntax(SyntaxError::new(lexed, position, accepts))
        }
    };
    Err(flaw.at(lexed.tokens[position].span))
}
