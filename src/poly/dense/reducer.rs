//! Repeated division by one polynomial modulo m, with Newton's inverse of it.

use super::divide::{Block, divide_by_blocks};
use super::{Dense, divide_residues, high, mul, mul_low};
use crate::budget::Budget;
use crate::poly::powering::try_power;
use crate::poly::ring::Residues;
use crate::poly::{PolyError, Result};
use malachite::Natural;

/// A quotient this short is not worth two products.
const SHORT_QUOTIENT: usize = 32;

/// A divisor, prepared so that each division costs two products.
pub(crate) struct Reducer<'a, R: Residues> {
    ring: &'a R,
    divisor: Dense<R>,
    /// The power series inverse of the reversed divisor, to `precision` terms.
    inverse: Dense<R>,
    precision: usize,
}

impl<'a, R: Residues> Reducer<'a, R> {
    pub(crate) fn new(ring: &'a R, divisor: &[R::Element], budget: &Budget) -> Result<Self> {
        Self::with_precision(ring, divisor, divisor.len(), budget)
    }

    pub(super) fn with_precision(
        ring: &'a R,
        divisor: &[R::Element],
        precision: usize,
        budget: &Budget,
    ) -> Result<Self> {
        let reversed: Dense<R> = divisor.iter().rev().take(precision).cloned().collect();
        let inverse = invert_series(ring, &reversed, precision, budget)?;
        Ok(Self { ring, divisor: divisor.to_vec(), inverse, precision })
    }

    pub(crate) fn degree(&self) -> usize {
        self.divisor.len() - 1
    }

    pub(crate) fn divide(&self, f: &[R::Element], budget: &Budget) -> Result<(Dense<R>, Dense<R>)> {
        let mut by_inverse = |top: &mut [R::Element]| {
            if top.len() > self.precision {
                return Ok(Block::TooLong);
            }
            top.reverse();
            let mut digits = mul_low(self.ring, top, &self.inverse, top.len(), budget)?.into_iter();
            top.iter_mut().rev().for_each(|entry| *entry = digits.next().unwrap_or_default());
            Ok(Block::Solved)
        };
        divide_by_blocks(self.ring, f, &self.divisor, &mut by_inverse, budget)?
            .ok_or(PolyError::InexactDivision)
    }

    pub(crate) fn reduce(&self, f: &[R::Element], budget: &Budget) -> Result<Dense<R>> {
        let short = f.len() < self.divisor.len() + SHORT_QUOTIENT;
        let (_, remainder) = if short {
            divide_residues(self.ring, f, &self.divisor, budget)?
        } else {
            self.divide(f, budget)?
        };
        Ok(remainder)
    }

    pub(crate) fn mul(
        &self,
        f: &[R::Element],
        g: &[R::Element],
        budget: &Budget,
    ) -> Result<Dense<R>> {
        self.reduce(&mul(self.ring, f, g, budget)?, budget)
    }

    pub(crate) fn pow(
        &self,
        f: &[R::Element],
        exponent: &Natural,
        budget: &Budget,
    ) -> Result<Dense<R>> {
        let base = self.reduce(f, budget)?;
        let power = try_power(&base, exponent, |f, g| self.mul(f, g, budget))?;
        power.map_or_else(|| self.reduce(&[self.ring.one()], budget), Ok)
    }
}

/// The inverse of `series` modulo x^precision, by doubling the precision.
pub(crate) fn invert_series<R: Residues>(
    ring: &R,
    series: &[R::Element],
    precision: usize,
    budget: &Budget,
) -> Result<Dense<R>> {
    if precision <= 1 {
        return Ok(vec![ring.inverse(&series[0])?]);
    }
    let known = precision.div_ceil(2);
    let mut inverse = invert_series(ring, series, known, budget)?;
    let almost_one = mul_low(ring, series, &inverse, precision, budget)?;
    let correction = mul_low(ring, &inverse, high(&almost_one, known), precision - known, budget)?;
    inverse.resize_with(known, Default::default);
    inverse.extend(correction.iter().map(|c| ring.neg(c)));
    Ok(inverse)
}
