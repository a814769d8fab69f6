//! Arithmetic modulo a number. Values are only reduced when they are used, as the same value may
//! also serve as an exponent.

use super::arithmetic::{Arithmetic, Binary, Domain, Fault, Place};
use super::exact::{Exact, Real, whole};
use super::float::WHOLE;
use super::function::Function;
use crate::base::limits::Limits;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};
use std::cmp::Ordering;

pub(crate) struct Modular {
    modulus: BigInt,
    plain: Exact,
}

const MEANINGLESS: Fault = Fault::Domain(Domain::NotModular);

impl Modular {
    pub(crate) fn new(modulus: BigInt, limits: &Limits) -> Modular {
        Modular {
            modulus,
            plain: Exact::new(limits),
        }
    }

    fn inverse(&self, number: &BigInt) -> Result<BigInt, Fault> {
        let residue = number.mod_floor(&self.modulus);
        let fault = if residue.is_zero() {
            Fault::DivisionByZero
        } else {
            Fault::Domain(Domain::NoInverse)
        };
        residue.modinv(&self.modulus).ok_or(fault)
    }

    fn residue(&self, number: &Real) -> Result<BigInt, Fault> {
        let Real::Exact(number) = number else {
            return Err(MEANINGLESS);
        };
        Ok((number.numer() * self.inverse(number.denom())?).mod_floor(&self.modulus))
    }

    fn reduced(&self, number: BigInt) -> Real {
        whole(number.mod_floor(&self.modulus))
    }
}

fn integer(number: &Real) -> Option<&BigInt> {
    if let Real::Exact(number) = number {
        number.is_integer().then(|| number.numer())
    } else {
        None
    }
}

impl Arithmetic for Modular {
    type Number = Real;

    fn literal(&self, text: &str) -> Result<Real, Fault> {
        if text.starts_with(char::is_alphabetic) {
            Err(MEANINGLESS)
        } else {
            self.plain.literal(text)
        }
    }

    fn truth(&self, is_true: bool) -> Real {
        self.plain.truth(is_true)
    }

    fn is_true(&self, number: &Real) -> bool {
        self.plain.is_true(number)
    }

    fn binary(&self, operation: Binary, a: &Real, b: &Real, place: Place) -> Result<Real, Fault> {
        if place == Place::Count {
            return self.plain.binary(operation, a, b, place);
        }
        let a = self.residue(a)?;
        Ok(self.reduced(match operation {
            Binary::Add => a + self.residue(b)?,
            Binary::Subtract => a - self.residue(b)?,
            Binary::Multiply => a * self.residue(b)?,
            Binary::Divide => a * self.inverse(&self.residue(b)?)?,
            Binary::Remainder => return Err(MEANINGLESS),
            Binary::Power => {
                let exponent = integer(b).ok_or(Fault::Domain(Domain::FractionalExponent))?;
                if exponent.is_negative() {
                    self.inverse(&a)?
                } else {
                    a
                }
                .modpow(&exponent.abs(), &self.modulus)
            }
        }))
    }

    fn function(&self, function: Function, a: &Real, place: Place) -> Result<Real, Fault> {
        match function {
            _ if place == Place::Count => self.plain.function(function, a, place),
            Function::Neg => Ok(self.reduced(-self.residue(a)?)),
            Function::Factorial => {
                let n = integer(a).filter(|n| !n.is_negative()).ok_or(WHOLE)?;
                if *n >= self.modulus {
                    return Ok(whole(0));
                }
                // The limit on digits also bounds the work here, at 100 factors a digit.
                self.plain.allow(n.to_f64().unwrap_or(f64::MAX) / 100.0)?;
                Ok(self.reduced(
                    (1..=n.to_u64().unwrap_or(0)).fold(BigInt::from(1), |product, factor| {
                        product * factor % &self.modulus
                    }),
                ))
            }
            _ => Err(MEANINGLESS),
        }
    }

    fn order(&self, a: &Real, b: &Real, place: Place) -> Result<Ordering, Fault> {
        if place == Place::Count {
            self.plain.order(a, b, place)
        } else {
            Err(Fault::Domain(Domain::NoOrder))
        }
    }

    fn are_equal(&self, a: &Real, b: &Real, place: Place) -> Result<bool, Fault> {
        if place == Place::Count {
            self.plain.are_equal(a, b, place)
        } else {
            Ok(self.residue(a)? == self.residue(b)?)
        }
    }

    fn show(&self, number: &Real) -> String {
        self.plain.show(number)
    }

    fn result(&self, number: Real) -> Result<Real, Fault> {
        self.residue(&number).map(whole)
    }
}
