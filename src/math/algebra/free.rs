//! Arithmetic that takes every generator for a free variable, and so applies no rule of a function.

use super::quotient::in_one_ring;
use super::{Math, Origin, Parts, Polynomial};
use crate::base::budget::Budget;
use crate::base::error::Result;
use malachite::Integer;

impl Math {
    pub(in crate::math) fn sum_freely(parts: &[Self], budget: &Budget) -> Result<Self> {
        let origin = parts.iter().map(Self::origin).fold(Origin::Exact, Origin::and);
        let sum = match parts
            .iter()
            .map(|part| part.as_polynomial().cloned())
            .collect::<Option<Vec<_>>>()
        {
            Some(polynomials) => Polynomial::sum(&polynomials, budget)?.into(),
            None if parts.len() == 1 => parts[0].clone(),
            None => {
                let (left, right) = parts.split_at(parts.len() / 2);
                Self::sum_freely(left, budget)?
                    .add_quotients(&Self::sum_freely(right, budget)?, budget)?
            }
        };
        Ok(sum.also_from(origin))
    }

    pub(in crate::math) fn mul_freely(&self, other: &Self, budget: &Budget) -> Result<Self> {
        let product = match self.as_polynomial().zip(other.as_polynomial()) {
            Some((a, b)) => a.mul(b, budget)?.into(),
            None => self.mul_quotients(other, budget)?,
        };
        Ok(product.also_from(self.origin.and(other.origin)))
    }

    pub(in crate::math) fn div_freely(&self, divisor: &Self, budget: &Budget) -> Result<Self> {
        let quotient = match self.as_polynomial().zip(divisor.as_polynomial()) {
            Some((a, b)) => Self::ratio_freely(a, b, budget)?,
            None => {
                let [this, divisor] = in_one_ring([self, divisor], budget)?;
                this.mul_quotients(&divisor.reciprocal(budget)?, budget)?
            }
        };
        Ok(quotient.also_from(self.origin.and(divisor.origin)))
    }

    pub(in crate::math) fn pow_freely(&self, exponent: &Integer, budget: &Budget) -> Result<Self> {
        let power = match &self.form {
            _ if *exponent < 0 && self.as_number().is_none() => {
                self.reciprocal(budget)?.pow_freely(&-exponent, budget)?
            }
            Parts::Polynomial(polynomial) => polynomial.pow(exponent, budget)?.into(),
            Parts::Quotient(parts) => Self::from_coprime(
                parts.numerator.pow(exponent, budget)?,
                parts.denominator.pow(exponent, budget)?,
                budget,
            )?,
        };
        Ok(power.also_from(self.origin))
    }
}
