//! Why an expression has no tree, or no value.

use super::eval::arithmetic::{Domain, Fault, Type};
use super::form::ExprForm;
use super::syntax_error::SyntaxError;
use crate::base::diagnostic::Span;
use crate::base::limits::Exceeded;

#[derive(Clone, Debug)]
pub(crate) struct Problem {
    pub span: Option<Span>,
    /// Boxed, so that the results of the parsers and of the machine stay small.
    pub flaw: Box<Flaw>,
}

#[derive(Clone, Debug)]
pub(crate) enum Flaw {
    Syntax(SyntaxError),
    Limit(Exceeded),
    /// A recursive algorithm has passed the limit on nesting.
    TooDeep(Exceeded),
    /// No precedence levels group these two operators as their powers do.
    NoLevels {
        first: String,
        second: String,
    },

    /// A function of fixed arity stands without its arguments.
    FunctionAsName(String),
    /// A name that would pass for an operator in prefix and postfix.
    OperatorAsName(String),
    WrongArity {
        name: String,
        arity: usize,
        given: usize,
    },
    NoArguments(String),

    /// A token that prefix and postfix do not have.
    UnknownWord(String),
    Underflow {
        word: String,
        arity: usize,
        available: usize,
        form: ExprForm,
    },
    Empty,
    /// So many values are left on the stack.
    Surplus(usize),

    UnknownName {
        name: String,
        meant: Option<String>,
    },
    UnknownFunction(String),
    NoMeaning(String),
    /// `operand` has the other type. It has no place if it is part of an operator's meaning.
    WrongType {
        symbol: String,
        wanted: Type,
        operand: Option<Span>,
    },
    DivisionByZero,
    Domain {
        symbol: String,
        domain: Domain,
    },
    /// A constant or a function is given a value.
    ReservedName(String),
}

impl Flaw {
    pub(crate) fn at(self, span: Span) -> Problem {
        Problem {
            span: Some(span),
            flaw: Box::new(self),
        }
    }

    pub(crate) fn nowhere(self) -> Problem {
        Problem {
            span: None,
            flaw: Box::new(self),
        }
    }

    /// The flaw of the operator, function or number that is written `symbol`.
    pub(super) fn of(fault: Fault, symbol: &str) -> Flaw {
        match fault {
            Fault::DivisionByZero => Flaw::DivisionByZero,
            Fault::Domain(domain) => Flaw::Domain {
                symbol: symbol.to_owned(),
                domain,
            },
            Fault::Limit(exceeded) => Flaw::Limit(exceeded),
        }
    }
}

impl Problem {
    /// The input is wrong. Otherwise the job could not be done.
    pub(crate) fn is_rejection(&self) -> bool {
        !matches!(
            *self.flaw,
            Flaw::Limit(_) | Flaw::TooDeep(_) | Flaw::NoLevels { .. }
        )
    }
}

impl From<Exceeded> for Problem {
    fn from(exceeded: Exceeded) -> Problem {
        Flaw::Limit(exceeded).nowhere()
    }
}
