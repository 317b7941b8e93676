//! Repeated division by one polynomial modulo m.
//!
//! With the coefficients reversed, a quotient is the dividend times the inverse of the divisor as a
//! power series. Newton's iteration finds that inverse once, for the cost of a few products. After
//! that a block of the quotient costs one product, and its remainder another.

use super::divide::{Block, divide_by_blocks};
use super::spectra::{Fixed, Spectra};
use super::{Dense, divide_residues, high, mul, mul_low, trimmed};
use crate::base::budget::Budget;
use crate::kernel::poly::powering::try_power;
use crate::kernel::poly::ring::Residues;
use crate::kernel::poly::{PolyError, Result};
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
    /// The inverse and the divisor, where transforms apply.
    transformed: Option<[Fixed<'a, R>; 2]>,
}

impl<'a, R: Residues> Reducer<'a, R> {
    pub(crate) fn new(ring: &'a R, divisor: &[R::Element], budget: &Budget) -> Result<Self> {
        Self::with_precision(ring, divisor, (divisor.len() - 1).max(1), budget)
    }

    pub(super) fn with_precision(
        ring: &'a R,
        divisor: &[R::Element],
        precision: usize,
        budget: &Budget,
    ) -> Result<Self> {
        let reversed: Dense<R> = divisor.iter().rev().take(precision).cloned().collect();
        let inverse = invert_series(ring, &reversed, precision, budget)?;
        let degree = divisor.len() - 1;
        let for_inverse = Spectra::new(ring, precision, 2 * precision - 1, budget);
        let for_divisor = Spectra::wrapping(ring, precision, degree + precision, degree, budget);
        let transformed = match for_inverse.zip(for_divisor) {
            Some((a, b)) => {
                Some([Fixed::new(a, &inverse, budget)?, Fixed::new(b, divisor, budget)?])
            }
            None => None,
        };
        Ok(Self { ring, divisor: divisor.to_vec(), inverse, precision, transformed })
    }

    pub(crate) fn degree(&self) -> usize {
        self.divisor.len() - 1
    }

    pub(crate) fn divide(&self, f: &[R::Element], budget: &Budget) -> Result<(Dense<R>, Dense<R>)> {
        if let Some(transformed) = &self.transformed {
            return self.divide_transformed(f, transformed, budget);
        }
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

    /// A block of the quotient at a time. Its product with the divisor may wrap round, since the
    /// part that does cancels against the dividend's.
    fn divide_transformed(
        &self,
        f: &[R::Element],
        [inverse, divisor]: &[Fixed<R>; 2],
        budget: &Budget,
    ) -> Result<(Dense<R>, Dense<R>)> {
        let (degree, mut rest, mut quotient) = (self.degree(), f.to_vec(), Vec::new());
        while rest.len() > degree {
            let count = self.precision.min(rest.len() - degree);
            let window = rest.split_off(rest.len() - degree - count);
            let top: Dense<R> = window[degree..].iter().rev().cloned().collect();
            let mut digits = inverse.times(&top, 0..count, budget)?;
            quotient.extend_from_slice(&digits);
            digits.reverse();
            let mut remainder = divisor.spectra.wrap(&window);
            remainder.resize(degree, R::Element::default());
            let product = divisor.times(&digits, 0..degree, budget)?;
            remainder.iter_mut().zip(&product).for_each(|(a, b)| self.ring.sub_assign(a, b));
            rest.extend(remainder);
        }
        quotient.reverse();
        Ok((trimmed(quotient), trimmed(rest)))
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
