//! The one trait that a kind of number implements.

use super::function::Function;
use crate::base::limits::Exceeded;
use std::cmp::Ordering;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Binary {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Power,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Fault {
    DivisionByZero,
    Domain(Domain),
    Limit(Exceeded),
}

/// Why an operation has no result for its operands.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Domain {
    Overflow,
    NegativeBase,
    NotNatural,
    Negative,
    NotPositive,
    BeyondOne,
    NotModular,
    NoInverse,
    FractionalExponent,
    NoOrder,
    BeyondFloats,
}

/// Where an operation stands. Modular arithmetic leaves exponents and the arguments of factorials
/// plain.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Place {
    Anywhere,
    Count,
}

pub(crate) trait Arithmetic {
    type Number: Clone;

    /// A number as the lexer reads it, or `pi` or `e`.
    fn literal(&self, text: &str) -> Result<Self::Number, Fault>;
    /// Truth values are stored as 1 and 0; the compiler keeps them apart from numbers.
    fn truth(&self, is_true: bool) -> Self::Number;
    fn is_true(&self, number: &Self::Number) -> bool;
    fn binary(
        &self,
        operation: Binary,
        a: &Self::Number,
        b: &Self::Number,
        place: Place,
    ) -> Result<Self::Number, Fault>;
    fn function(
        &self,
        function: Function,
        a: &Self::Number,
        place: Place,
    ) -> Result<Self::Number, Fault>;
    fn order(&self, a: &Self::Number, b: &Self::Number, place: Place) -> Result<Ordering, Fault>;
    fn show(&self, number: &Self::Number) -> String;

    fn are_equal(&self, a: &Self::Number, b: &Self::Number, place: Place) -> Result<bool, Fault> {
        Ok(self.order(a, b, place)?.is_eq())
    }

    /// Brings a final result into its usual form.
    fn result(&self, number: Self::Number) -> Result<Self::Number, Fault> {
        Ok(number)
    }

    /// Whether a number that should be exact has had to be rounded.
    fn has_rounded(&self) -> bool {
        false
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Type {
    Number,
    Truth,
}

#[derive(Clone, Debug)]
pub(crate) struct Value<N> {
    pub number: N,
    pub kind: Type,
}

impl<N> Value<N> {
    pub(crate) fn show(&self, arithmetic: &impl Arithmetic<Number = N>) -> String {
        match self.kind {
            Type::Number => arithmetic.show(&self.number),
            Type::Truth => arithmetic.is_true(&self.number).to_string(),
        }
    }
}
