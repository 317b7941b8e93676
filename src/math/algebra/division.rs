//! Division with remainder. Two integers divide as integers, and all else by leading terms.

use super::{Aligned, Coefficients, Polynomial, VariableOrder};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::kernel::big::WORKSPACE;
use crate::kernel::poly::{Modulus, Number, PolyError};
use malachite::base::num::arithmetic::traits::{Abs, DivModEuclidean};
use malachite::base::num::logic::traits::SignificantBits;
use malachite::{Integer, Natural};

/// The quotient, and a remainder from 0 to below the divisor's magnitude.
pub(crate) fn divide_integers(a: Integer, b: Integer, budget: &Budget) -> Result<[Number; 2]> {
    if b == 0 {
        return Err(PolyError::DivisionByZero.into());
    }
    let workspace = if b.significant_bits() <= 64 { 1.0 } else { WORKSPACE };
    budget.check_room(workspace * a.significant_bits() as f64 / 8.0)?;
    let (quotient, remainder) = a.div_mod_euclidean(b);
    Ok([quotient.into(), remainder.into()])
}

impl Polynomial {
    fn integers_with(&self, other: &Self) -> Option<(Integer, Integer)> {
        let (a, b) = self.as_number().zip(other.as_number())?;
        a.to_integer().zip(b.to_integer())
    }

    /// For a division that is known to leave no remainder.
    pub(crate) fn div_exact(&self, divisor: &Self, budget: &Budget) -> Result<Self> {
        Ok(self.try_div(divisor, budget)?.ok_or(PolyError::InexactDivision)?)
    }

    /// The quotient, if it is a polynomial.
    pub(crate) fn try_div(&self, divisor: &Self, budget: &Budget) -> Result<Option<Self>> {
        if let Some(number) = divisor.as_number() {
            if *number == Number::ZERO {
                return Err(PolyError::DivisionByZero.into());
            }
            let number = number.reduced(self.coefficients().modulus())?;
            return self.mul(&number.inverse()?.into(), budget).map(Some);
        }
        let aligned = Aligned::new([self, divisor], &VariableOrder::ALPHABETICAL, budget)?;
        let (f, g) = aligned.pair();
        let quotient = match aligned.ready(2, budget)? {
            Coefficients::Rationals | Coefficients::Residues(_) => f.div_exact(g, budget)?,
            Coefficients::Algebraic(tower) => tower.field(budget).div_exact(f, g)?,
        };
        quotient.map(|quotient| aligned.polynomial(quotient, budget)).transpose()
    }

    pub(crate) fn div_rem(
        &self,
        divisor: &Self,
        order: &VariableOrder,
        budget: &Budget,
    ) -> Result<[Self; 2]> {
        if let Some((a, b)) = self.integers_with(divisor) {
            return Ok(divide_integers(a, b, budget)?.map(Self::from));
        }
        Aligned::new([self, divisor], order, budget)?.div_rem(budget)
    }

    /// The remainder of [`div_rem`](Self::div_rem), which is quick even for a huge degree.
    pub(crate) fn rem(
        &self,
        divisor: &Self,
        order: &VariableOrder,
        budget: &Budget,
    ) -> Result<Self> {
        if let Some((a, b)) = self.integers_with(divisor) {
            let [_, remainder] = divide_integers(a, b, budget)?;
            return Ok(remainder.into());
        }
        let aligned = Aligned::new([self, divisor], order, budget)?;
        let (f, g) = aligned.pair();
        let remainder = match aligned.ready(2, budget)? {
            Coefficients::Algebraic(tower) => tower.field(budget).rem(f, g)?,
            Coefficients::Rationals | Coefficients::Residues(_) => f.rem(g, budget)?,
        };
        aligned.polynomial(remainder, budget)
    }

    /// The remainder of a power, which is never formed. The exponent may be negative.
    pub(crate) fn pow_mod(
        &self,
        exponent: &Integer,
        divisor: &Self,
        order: &VariableOrder,
        budget: &Budget,
    ) -> Result<Self> {
        let times: &Natural = exponent.unsigned_abs_ref();
        if divisor.is_zero() {
            return Err(PolyError::DivisionByZero.into());
        } else if let Some((base, divisor)) = self.integers_with(divisor) {
            let Ok(modulus) = Modulus::new(divisor.abs()) else { return Ok(Self::ZERO) };
            let base = if *exponent < 0 { modulus.invert_integer(&base)? } else { base };
            return Ok(Number::from(modulus.power(&base, times, budget)?).into());
        }
        let base = if *exponent < 0 { &self.inverse_modulo(divisor, order, budget)? } else { self };
        let aligned = Aligned::new([base, divisor], order, budget)?;
        let (f, g) = aligned.pair();
        let power = match aligned.ready(2, budget)? {
            Coefficients::Algebraic(tower) => tower.field(budget).pow_mod(f, times, g)?,
            Coefficients::Rationals | Coefficients::Residues(_) => f.pow_mod(times, g, budget)?,
        };
        aligned.polynomial(power, budget)
    }

    fn inverse_modulo(
        &self,
        divisor: &Self,
        order: &VariableOrder,
        budget: &Budget,
    ) -> Result<Self> {
        let [shared, inverse, _] = self.rem(divisor, order, budget)?.bezout(divisor, budget)?;
        if !shared.is_scalar() {
            return Err(Error::new(
                "the polynomial is not invertible, because it shares a factor with the modulus",
            )
            .with_hint("`gcd(f, g)` shows the factor"));
        }
        Ok(inverse)
    }
}

impl Aligned<'_> {
    /// The first polynomial by the second.
    pub(super) fn div_rem(&self, budget: &Budget) -> Result<[Polynomial; 2]> {
        let (f, g) = self.pair();
        let (quotient, remainder) = match self.ready(2, budget)? {
            Coefficients::Algebraic(tower) => tower.field(budget).div_rem(f, g)?,
            Coefficients::Rationals | Coefficients::Residues(_) => f.div_rem(g, budget)?,
        };
        Ok([self.polynomial(quotient, budget)?, self.polynomial(remainder, budget)?])
    }
}
