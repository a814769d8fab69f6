//! 64-bit floats. No operation returns an infinity or NaN: those are errors.

use super::arithmetic::{Arithmetic, Binary, Domain, Fault, Place};
use super::function::Function;
use std::cmp::Ordering;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Float;

const OVERFLOW: Fault = Fault::Domain(Domain::Overflow);
pub(super) const NEGATIVE_BASE: Fault = Fault::Domain(Domain::NegativeBase);
pub(super) const WHOLE: Fault = Fault::Domain(Domain::NotNatural);

#[cold]
fn binary_fault(operation: Binary, a: f64, b: f64) -> Fault {
    match operation {
        Binary::Divide | Binary::Remainder if b == 0.0 => Fault::DivisionByZero,
        Binary::Power if a == 0.0 => Fault::DivisionByZero,
        Binary::Power if a < 0.0 && b.fract() != 0.0 => NEGATIVE_BASE,
        _ => OVERFLOW,
    }
}

#[cold]
fn function_fault(function: Function) -> Fault {
    match function {
        Function::Sqrt => Fault::Domain(Domain::Negative),
        Function::Ln | Function::Log2 | Function::Log10 => Fault::Domain(Domain::NotPositive),
        Function::Asin | Function::Acos => Fault::Domain(Domain::BeyondOne),
        _ => OVERFLOW,
    }
}

impl Arithmetic for Float {
    type Number = f64;

    fn literal(&self, text: &str) -> Result<f64, Fault> {
        match text {
            "pi" => Ok(std::f64::consts::PI),
            "e" => Ok(std::f64::consts::E),
            _ => text
                .parse()
                .ok()
                .filter(|number: &f64| number.is_finite())
                .ok_or(OVERFLOW),
        }
    }

    #[inline]
    fn truth(&self, is_true: bool) -> f64 {
        f64::from(u8::from(is_true))
    }

    #[inline]
    fn is_true(&self, number: &f64) -> bool {
        *number != 0.0
    }

    #[inline(always)]
    fn binary(&self, operation: Binary, &a: &f64, &b: &f64, _: Place) -> Result<f64, Fault> {
        let result = match operation {
            Binary::Add => a + b,
            Binary::Subtract => a - b,
            Binary::Multiply => a * b,
            Binary::Divide => a / b,
            Binary::Remainder if a % b != 0.0 && (a < 0.0) != (b < 0.0) => a % b + b,
            Binary::Remainder => a % b,
            Binary::Power => a.powf(b),
        };
        if result.is_finite() {
            Ok(result)
        } else {
            Err(binary_fault(operation, a, b))
        }
    }

    #[inline]
    fn function(&self, function: Function, &a: &f64, _: Place) -> Result<f64, Fault> {
        let result = match function {
            Function::Neg => -a,
            Function::Factorial if a < 0.0 || a.fract() != 0.0 => return Err(WHOLE),
            Function::Factorial => (1..=a.min(200.0) as u32).map(f64::from).product(),
            Function::Sqrt => a.sqrt(),
            Function::Abs => a.abs(),
            Function::Floor => a.floor(),
            Function::Ceil => a.ceil(),
            Function::Round => a.round(),
            Function::Exp => a.exp(),
            Function::Ln => a.ln(),
            Function::Log2 => a.log2(),
            Function::Log10 => a.log10(),
            Function::Sin => a.sin(),
            Function::Cos => a.cos(),
            Function::Tan => a.tan(),
            Function::Asin => a.asin(),
            Function::Acos => a.acos(),
            Function::Atan => a.atan(),
        };
        if result.is_finite() {
            Ok(result)
        } else {
            Err(function_fault(function))
        }
    }

    #[inline]
    fn order(&self, a: &f64, b: &f64, _: Place) -> Result<Ordering, Fault> {
        a.partial_cmp(b).ok_or(OVERFLOW)
    }

    fn show(&self, &number: &f64) -> String {
        match number.abs() {
            0.0 => "0".to_owned(),
            1e-6..1e16 => number.to_string(),
            _ => format!("{number:e}"),
        }
    }
}
