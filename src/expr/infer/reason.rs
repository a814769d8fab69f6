//! Why an input has no operator tree.

use crate::base::diagnostic::Span;
use crate::grammar::Nonterminal;

/// Each span is a word of the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NoExpression {
    Empty,
    NoOperator,
    SideBySide {
        left: Span,
        right: Span,
    },
    /// A `;` or a line break with something on both sides.
    SeveralStatements,
    /// A comma that separates no arguments.
    List(Span),
    Keyword(Span),
    /// A keyword and then one expression, as in `print 1+2`.
    Statement {
        keyword: Span,
        expression: Nonterminal,
    },
    NotAnOperator(Span),
    /// Brackets that do not enclose one expression.
    NotAGroup(Span),
    MissingOperand(Span),
    /// Two operators in one production, such as `| E |` or `N - N - N`.
    OneProduction {
        first: Span,
        second: Span,
    },
}
