//! Exact fractions of any size up to a limit. Only an irrational result becomes a float.

use super::arithmetic::{Arithmetic, Binary, Domain, Fault, Place};
use super::float::{Float, NEGATIVE_BASE, WHOLE};
use super::function::Function;
use crate::base::limits::{Exceeded, Limit, Limits};
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{FromPrimitive, One, Signed, ToPrimitive, Zero};
use std::cell::Cell;
use std::cmp::Ordering;

#[derive(Clone, Debug)]
pub(crate) enum Real {
    Exact(BigRational),
    Rounded(f64),
}

pub(crate) struct Exact {
    digits: Exceeded,
    has_rounded: Cell<bool>,
}

pub(super) fn whole(number: impl Into<BigInt>) -> Real {
    Real::Exact(BigRational::from_integer(number.into()))
}

/// The common logarithm of a number's size, from its leading bits.
fn digits(number: &BigInt) -> f64 {
    let dropped = number.bits().saturating_sub(60);
    (number.abs() >> dropped)
        .to_f64()
        .unwrap_or(1.0)
        .max(1.0)
        .log10()
        + dropped as f64 * std::f64::consts::LOG10_2
}

impl Exact {
    pub(crate) fn new(limits: &Limits) -> Exact {
        Exact {
            digits: limits.exceeded(Limit::NumberDigits),
            has_rounded: Cell::new(false),
        }
    }

    pub(super) fn allow(&self, digits: f64) -> Result<(), Fault> {
        if digits <= self.digits.value as f64 {
            Ok(())
        } else {
            Err(Fault::Limit(self.digits))
        }
    }

    fn exact(&self, number: BigRational) -> Result<Real, Fault> {
        self.allow(
            number
                .numer()
                .bits()
                .max(number.denom().bits())
                .saturating_sub(1) as f64
                * std::f64::consts::LOG10_2,
        )?;
        Ok(Real::Exact(number))
    }

    fn rounded(&self, number: Result<f64, Fault>) -> Result<Real, Fault> {
        self.has_rounded.set(true);
        number.map(Real::Rounded)
    }

    fn float(number: &Real) -> Result<f64, Fault> {
        match number {
            Real::Rounded(number) => Ok(*number),
            Real::Exact(number) => {
                let fits = |float: &f64| float.is_finite() && (*float != 0.0 || number.is_zero());
                number
                    .to_f64()
                    .filter(fits)
                    .ok_or(Fault::Domain(Domain::BeyondFloats))
            }
        }
    }

    /// `None` if the power is irrational.
    fn power(
        &self,
        base: &BigRational,
        exponent: &BigRational,
    ) -> Result<Option<BigRational>, Fault> {
        if base.is_zero() && exponent.is_negative() {
            return Err(Fault::DivisionByZero);
        }
        let root = |number: &BigInt| {
            let degree = exponent.denom().to_u32().filter(|&degree| {
                degree == 1 || !base.is_negative() && u64::from(degree) <= number.bits().max(2)
            })?;
            Some(number.nth_root(degree)).filter(|root| root.pow(degree) == *number)
        };
        let root = |number: &BigInt| {
            if number.is_one() || number.is_zero() {
                Some(number.clone())
            } else {
                root(number)
            }
        };
        let Some((top, bottom)) = root(base.numer()).zip(root(base.denom())) else {
            return Ok(None);
        };
        let size = digits(&top).max(digits(&bottom));
        // The powers of 0, 1 and -1 are small, whatever the exponent.
        let times = match exponent.numer().abs() {
            times if size == 0.0 && !times.is_zero() => 2 - u32::from(times.is_odd()),
            times => times.to_u32().ok_or(Fault::Limit(self.digits))?,
        };
        self.allow(size * f64::from(times))?;
        let power = BigRational::new_raw(top.pow(times), bottom.pow(times));
        Ok(Some(if exponent.is_negative() {
            power.recip()
        } else {
            power
        }))
    }

    /// `None` if the result is irrational.
    fn exact_function(
        &self,
        function: Function,
        a: &BigRational,
    ) -> Result<Option<BigRational>, Fault> {
        let logarithm = |base: u32| {
            let exponent = BigInt::from_f64(
                ((digits(a.numer()) - digits(a.denom())) / f64::from(base).log10()).round(),
            )?;
            Some(exponent.into()).filter(|exponent| {
                self.power(&BigInt::from(base).into(), exponent)
                    .is_ok_and(|power| power.as_ref() == Some(a))
            })
        };
        Ok(match function {
            Function::Neg => Some(-a),
            Function::Abs => Some(a.abs()),
            Function::Floor => Some(a.floor()),
            Function::Ceil => Some(a.ceil()),
            Function::Round => Some(a.round()),
            Function::Sqrt => self.power(a, &BigRational::new(1.into(), 2.into()))?,
            Function::Factorial if a.is_negative() || !a.is_integer() => return Err(WHOLE),
            Function::Factorial => {
                let n = a.to_u32().ok_or(Fault::Limit(self.digits))?;
                self.allow(f64::from(n) * (f64::from(n.max(1)) / std::f64::consts::E).log10())?;
                Some(
                    (1..=n)
                        .fold(BigInt::one(), |product, factor| product * factor)
                        .into(),
                )
            }
            Function::Exp | Function::Cos => a.is_zero().then(BigRational::one),
            Function::Sin | Function::Tan | Function::Asin | Function::Atan => {
                a.is_zero().then(BigRational::zero)
            }
            Function::Ln | Function::Acos => a.is_one().then(BigRational::zero),
            Function::Log2 => logarithm(2),
            Function::Log10 => logarithm(10),
        })
    }
}

impl Arithmetic for Exact {
    type Number = Real;

    fn literal(&self, text: &str) -> Result<Real, Fault> {
        if text.starts_with(char::is_alphabetic) {
            return self.rounded(Float.literal(text));
        }
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let (before, after) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let scale = i64::from(
            exponent
                .parse::<i32>()
                .map_err(|_| Fault::Limit(self.digits))?,
        ) - after.len() as i64;
        self.allow((before.len() + after.len()).max(scale.unsigned_abs() as usize) as f64)?;
        let digits: BigInt = format!("{before}{after}").parse().unwrap_or_default();
        let power = BigInt::from(10).pow(scale.unsigned_abs() as u32);
        self.exact(if scale >= 0 {
            (digits * power).into()
        } else {
            BigRational::new(digits, power)
        })
    }

    fn truth(&self, is_true: bool) -> Real {
        whole(u8::from(is_true))
    }

    fn is_true(&self, number: &Real) -> bool {
        matches!(number, Real::Exact(number) if number.is_one())
    }

    fn binary(&self, operation: Binary, a: &Real, b: &Real, place: Place) -> Result<Real, Fault> {
        let rounded =
            || self.rounded(Float.binary(operation, &Exact::float(a)?, &Exact::float(b)?, place));
        let (Real::Exact(a), Real::Exact(b)) = (a, b) else {
            return rounded();
        };
        // Fractions reduce after every operation, which whole numbers can be spared.
        let are_whole = a.is_integer() && b.is_integer();
        self.exact(match operation {
            Binary::Divide | Binary::Remainder if b.is_zero() => return Err(Fault::DivisionByZero),
            Binary::Add if are_whole => (a.numer() + b.numer()).into(),
            Binary::Subtract if are_whole => (a.numer() - b.numer()).into(),
            Binary::Multiply if are_whole => (a.numer() * b.numer()).into(),
            Binary::Remainder if are_whole => a.numer().mod_floor(b.numer()).into(),
            Binary::Add => a + b,
            Binary::Subtract => a - b,
            Binary::Multiply => a * b,
            Binary::Divide => a / b,
            Binary::Remainder => a - b * (a / b).floor(),
            Binary::Power if a.is_negative() && !b.is_integer() => return Err(NEGATIVE_BASE),
            Binary::Power => match self.power(a, b)? {
                Some(power) => power,
                None => return rounded(),
            },
        })
    }

    fn function(&self, function: Function, a: &Real, place: Place) -> Result<Real, Fault> {
        match if let Real::Exact(a) = a {
            self.exact_function(function, a)?
        } else {
            None
        } {
            Some(result) => self.exact(result),
            None => {
                // Floats hold every whole number up to here, so rounding to one makes a number
                // exact again.
                const LARGEST_WHOLE: f64 = 9e15;
                let is_whole =
                    matches!(function, Function::Floor | Function::Ceil | Function::Round);
                match Float.function(function, &Exact::float(a)?, place) {
                    Ok(result) if is_whole && result.abs() < LARGEST_WHOLE => {
                        Ok(whole(result as i64))
                    }
                    result => self.rounded(result),
                }
            }
        }
    }

    fn order(&self, a: &Real, b: &Real, _: Place) -> Result<Ordering, Fault> {
        let fraction = |number: &Real| match number {
            Real::Exact(number) => number.clone(),
            Real::Rounded(number) => BigRational::from_float(*number).unwrap_or_default(),
        };
        let a = fraction(a);
        let b = fraction(b);
        Ok((a.numer() * b.denom()).cmp(&(b.numer() * a.denom())))
    }

    /// A decimal where one ends, and a fraction otherwise.
    fn show(&self, number: &Real) -> String {
        let number = match number {
            Real::Rounded(number) => return Float.show(number),
            Real::Exact(number) => number,
        };
        let twos = number.denom().trailing_zeros().unwrap_or(0);
        let odd: BigInt = number.denom() >> twos;
        let fives = (digits(&odd) / 5f64.log10()).round() as u32;
        if number.is_integer() || BigInt::from(5).pow(fives) != odd {
            return number.to_string();
        }
        let places = fives.max(twos as u32);
        let scaled =
            (number.numer().abs() * BigInt::from(10).pow(places) / number.denom()).to_string();
        let padded = "0".repeat((places as usize + 1).saturating_sub(scaled.len())) + &scaled;
        let (before, after) = padded.split_at(padded.len() - places as usize);
        format!(
            "{}{before}.{after}",
            if number.is_negative() { "-" } else { "" }
        )
    }

    fn has_rounded(&self) -> bool {
        self.has_rounded.get()
    }
}
