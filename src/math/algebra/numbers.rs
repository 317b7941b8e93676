//! What only numbers have: roots, order, real and imaginary parts, and digits.

use super::{Coefficients, Math, Origin, Polynomial, Symbol, VariableOrder};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result, abridged};
use crate::kernel::Decimal;
use crate::kernel::big::WORKSPACE;
use crate::kernel::poly::Number;
use crate::math::functions::Facts;
use crate::math::number_fields::{Algebraic, index_too_large};
use malachite::base::num::arithmetic::traits::{Abs, Floor};
use malachite::base::num::basic::traits::OneHalf;
use malachite::{Integer, Rational};
use std::cmp::Ordering;

impl Polynomial {
    /// `None` for a residue, and for what is not constant.
    pub(crate) fn to_algebraic(&self, budget: &Budget) -> Result<Option<Algebraic>> {
        match self.coefficients() {
            Coefficients::Residues(_) => Ok(None),
            _ if !self.is_scalar() => Ok(None),
            Coefficients::Rationals | Coefficients::Algebraic(_) => {
                Algebraic::new(&self.tower(), self.terms().into_owned(), budget).map(Some)
            }
        }
    }

    /// With each coefficient replaced.
    fn map_coefficients(
        &self,
        budget: &Budget,
        map: impl Fn(Algebraic) -> Result<Algebraic>,
    ) -> Result<Self> {
        let mut terms = Vec::new();
        self.each_term(&VariableOrder::ALPHABETICAL, budget, |(coefficient, exponents)| {
            terms
                .push((map(Math::from(coefficient).algebraic("this", budget)?)?.into(), exponents));
            Ok(())
        })?;
        Self::from_terms(self.generators(), terms, budget)
    }
}

impl Math {
    /// `what` names the operation that needs a number, for the error.
    pub(crate) fn algebraic(&self, what: &str, budget: &Budget) -> Result<Algebraic> {
        let number = self.as_polynomial().map(|p| p.to_algebraic(budget)).transpose()?.flatten();
        number.ok_or_else(|| match self.generators() {
            [] => Error::new(format!("{what} needs a plain number, and this is a residue"))
                .with_hint("`lift(v)` makes a residue an ordinary integer"),
            [.., last] => match self.free_variables() {
                [first, ..] => {
                    Error::new(format!("{what} needs a number, and this has the variable {first}"))
                }
                [] => Error::new(format!(
                    "{what} needs an algebraic number, and this has {}",
                    abridged(last)
                )),
            },
        })
    }

    fn with_number(&self, number: Algebraic) -> Self {
        Self::new(number, self.origin)
    }

    /// Whether it is a number that is no residue.
    pub(crate) fn is_plain_number(&self) -> bool {
        self.is_scalar() && self.coefficients().modulus().is_none()
    }

    pub(crate) fn is_irrational(&self) -> bool {
        matches!(self.coefficients(), Coefficients::Algebraic(_))
    }

    pub(crate) fn is_imaginary_unit(&self) -> bool {
        let unit = || Polynomial::from(Algebraic::imaginary_unit());
        self.is_irrational() && self.as_polynomial().is_some_and(|p| p.is_written_like(&unit()))
    }

    /// An odd root of a real number is real, and any other is the principal one.
    pub(crate) fn root(&self, index: u64, budget: &Budget) -> Result<Self> {
        if !self.is_scalar() {
            return Ok(self.root_of_formula(index, &Facts::NONE, budget)?.also_from(self.origin));
        }
        let hinted = |error: Error| {
            error.with_hint(format!("`roots(x^{index} - a)` lists the roots of a residue a"))
        };
        let radicand = self.algebraic("a root", budget).map_err(hinted)?;
        Ok(self.with_number(radicand.root(index, budget)?))
    }

    /// `a^(p/q)` is the p-th power of the q-th root.
    pub(crate) fn pow_rational(&self, exponent: &Number, budget: &Budget) -> Result<Self> {
        match u64::try_from(exponent.denominator()) {
            Ok(1) => self.pow(&exponent.numerator(), budget),
            Ok(index) => self.root(index, budget)?.pow(&exponent.numerator(), budget),
            Err(_) => Err(index_too_large()),
        }
    }

    /// Variables and the values of functions are real.
    pub(crate) fn is_real(&self, budget: &Budget) -> Result<bool> {
        if !self.is_scalar() {
            let is_real = |all: bool, own: &Polynomial| {
                Ok::<_, Error>(all && Self::from(own.clone()).is_real(budget)?)
            };
            return self.irrational_coefficients(budget)?.iter().try_fold(true, is_real);
        }
        Ok(self.as_rational().is_some() || self.algebraic("this", budget)?.is_real(budget)?)
    }

    /// The order of two real numbers.
    pub(crate) fn compare(&self, other: &Self, budget: &Budget) -> Result<Ordering> {
        match self.as_rational().zip(other.as_rational()) {
            Some((a, b)) => Ok(a.compare(b, budget)?),
            None if self.is_constant()
                && other.is_constant()
                && (self.has_functions() || other.has_functions()) =>
            {
                let difference = self.sub(other, budget)?;
                if difference.has_functions() {
                    difference.sign_of_constant(budget)
                } else {
                    difference.sign(budget)
                }
            }
            None => {
                self.algebraic("order", budget)?.compare(&other.algebraic("order", budget)?, budget)
            }
        }
    }

    /// Of a real number.
    pub(crate) fn sign(&self, budget: &Budget) -> Result<Ordering> {
        self.compare(&Self::ZERO, budget)
    }

    pub(crate) fn abs(&self, budget: &Budget) -> Result<Self> {
        if !self.is_scalar() && self.coefficients().modulus().is_none() {
            return self.abs_of_formula(&Facts::NONE, budget);
        }
        if self.as_rational().is_none()
            && !self.algebraic("an absolute value", budget)?.is_real(budget)?
        {
            return self.mul(&self.conjugate(budget)?, budget)?.root(2, budget);
        }
        if self.sign(budget)?.is_lt() { self.neg(budget) } else { Ok(self.clone()) }
    }

    /// The conjugate of every coefficient, as if the variables were real.
    pub(crate) fn conjugate(&self, budget: &Budget) -> Result<Self> {
        match self.coefficients() {
            Coefficients::Rationals => Ok(self.clone()),
            Coefficients::Residues(_) => {
                Err(Error::new("a residue has no complex conjugate or parts"))
            }
            Coefficients::Algebraic(_) => {
                let [above, below] =
                    self.parts().map(|p| p.map_coefficients(budget, |c| c.conjugate(budget)));
                Ok(Self::from_coprime(above?, below?, budget)?.also_from(self.origin))
            }
        }
    }

    /// The real part (0) or the imaginary part (1), as if the variables were real.
    pub(crate) fn part(&self, part: usize, budget: &Budget) -> Result<Self> {
        let (conjugate, two) = (self.conjugate(budget)?, Self::from(Number::word(2)));
        match part {
            0 => self.add(&conjugate, budget)?.div(&two, budget),
            _ => self
                .sub(&conjugate, budget)?
                .div(&two.mul(&Algebraic::imaginary_unit().into(), budget)?, budget),
        }
    }

    fn part_if_complex(&self, part: usize, budget: &Budget) -> Result<Self> {
        match (self.is_real(budget)?, part) {
            (true, 0) => Ok(self.clone()),
            (true, _) => Ok(Self::ZERO),
            (false, _) => self.part(part, budget),
        }
    }

    /// Each part to so many decimal places, with halves away from zero.
    pub(crate) fn round(&self, places: &Integer, budget: &Budget) -> Result<Self> {
        let scale = Number::word(10).pow(places, budget)?;
        let bits = scale.bits() + self.as_number().map_or(0, Number::bits);
        budget.check_room(WORKSPACE * bits as f64 / 8.0)?;
        let scale = scale.into_value();
        let round = |value: &Rational| {
            let magnitude =
                Rational::from((value.abs() * &scale + Rational::ONE_HALF).floor()) / &scale;
            if *value < 0 { -magnitude } else { magnitude }
        };
        let origin = if *places > 0 { Origin::Decimal } else { self.origin };
        if let Some(number) = self.as_rational() {
            return Ok(Self::new(Number::from(round(&number.value())), origin));
        }
        let nearest = |part| {
            let part = self.part_if_complex(part, budget)?;
            Ok::<_, Error>(match part.to_rational() {
                Some(rational) => round(&rational),
                None => Rational::from(part.nearest_integer(&scale, budget)?) / &scale,
            })
        };
        let parts = match self.is_constant() && (self.has_functions() || self.is_real(budget)?) {
            true => [nearest(0)?, nearest(1)?],
            false => self.algebraic("rounding", budget)?.rounded(bits, round, budget)?,
        };
        let [real, imaginary] = parts.map(|part| Self::new(Number::from(part), origin));
        real.add(&imaginary.mul(&Algebraic::imaginary_unit().into(), budget)?, budget)
    }

    /// The number if it is an integer, and else the next one below or above it.
    pub(crate) fn integer_beside(&self, side: Ordering, budget: &Budget) -> Result<Self> {
        if self.is_plain_number() && self.as_rational().is_none() && self.is_real(budget)? {
            let floor = self.algebraic("rounding", budget)?.floor(budget)?;
            return Ok(Self::new(Number::from(floor + Integer::from(side.is_gt())), self.origin));
        }
        let nearest = self.round(&Integer::from(0), budget)?;
        let step = if nearest.compare(self, budget)? == side.reverse() { side as i64 } else { 0 };
        nearest.add(&Self::new(Number::word(step), Origin::Exact), budget)
    }

    /// The real and the imaginary part of a plain number, to so many significant digits.
    pub(crate) fn digits(&self, digits: u64, budget: &Budget) -> Result<[Decimal; 2]> {
        let round = |value: &Rational| Decimal::round(value, digits);
        match self.as_rational() {
            Some(number) => {
                budget.check_room(WORKSPACE * number.bits() as f64 / 8.0)?;
                Ok([round(&number.value()), Decimal::default()])
            }
            None if self.has_functions() && self.is_constant() => {
                let [real, imaginary] = [0, 1].map(|part| {
                    self.part_if_complex(part, budget)?.significant_digits(digits, budget)
                });
                Ok([real?, imaginary?])
            }
            None => self.algebraic("rounding", budget)?.rounded(4 * digits, round, budget),
        }
    }

    /// To so many digits. A number such as `e^(10^9)` is short, but that rational is not.
    pub(crate) fn rounded_real_part(&self, digits: u64, budget: &Budget) -> Result<Rational> {
        let [Decimal { digits, exponent }, _] = self.digits(digits, budget)?;
        let scale = Number::word(10).pow(&exponent.into(), budget)?;
        Ok(Rational::from(digits) * &*scale.value())
    }

    /// With each coefficient that is not rational rounded to so many digits. They must be real.
    pub(crate) fn approximated(&self, digits: u64, budget: &Budget) -> Result<Self> {
        let round = |number: Algebraic| match number.to_rational() {
            Some(rational) => Ok(rational.into()),
            None if !number.is_real(budget)? => {
                Err(Error::new("this has a coefficient that is not real"))
            }
            None => Ok(Self::from(number).rounded_real_part(digits, budget)?.into()),
        };
        if !self.is_irrational() {
            return Ok(self.clone());
        }
        let [above, below] = self.parts().map(|part| part.map_coefficients(budget, round));
        Self::ratio(&above?, &below?, budget)
    }

    /// Over the prime field, or over Q with coprime integer coefficients.
    pub(crate) fn minimal_polynomial(
        &self,
        variable: &Symbol,
        budget: &Budget,
    ) -> Result<Polynomial> {
        if let Some((element, field)) =
            self.as_number().and_then(|number| Some((number, number.modulus()?)))
        {
            return Self::minimal_polynomial_in(element, field, variable, budget);
        }
        let terms = self.algebraic("a minimal polynomial", budget)?.minimal_polynomial(budget)?;
        Polynomial::new(std::slice::from_ref(variable), terms, budget)
    }
}
