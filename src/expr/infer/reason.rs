//! Why an input has no operator tree.

use crate::parse::Tokens;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum NoExpression {
    Empty,
    /// The tokens do not alternate as operands and operators do.
    NoOperation,
}

impl NoExpression {
    /// A lower-case clause, to follow "this input has no prefix or postfix form: ".
    #[allow(dead_code)]
    pub(crate) fn describe(&self, _tokens: &Tokens<'_>) -> String {
        match self {
            NoExpression::Empty => "it is empty".to_owned(),
            NoExpression::NoOperation => "it is not made of operators and operands".to_owned(),
        }
    }
}
