//! Repeated division by one polynomial over GF(2).
//!
//! A sparse divisor cancels up to a word of the dividend at a time, with a shift for each of its
//! terms, in linear time. For any other, the *reciprocal*, which is the quotient of a high power of
//! x by it, is found once by Newton's iteration. A block of the quotient then costs two products
//! (Barrett, 1986).

use super::{Bits, add_shifted, window};
use crate::base::budget::{Budget, Halt};
use crate::kernel::poly::powering::try_power;
use malachite::base::num::logic::traits::BitIterable;

/// A divisor is sparse if it needs at most this many shifts for a word of the quotient.
const SPARSE_SHIFTS: usize = 16;
/// A block of a long quotient has as many bits as the divisor, but at least this many.
const LEAST_REACH: usize = 256;

#[derive(Debug)]
pub(crate) struct Divisor {
    bits: Bits,
    method: Method,
}

#[derive(Debug)]
enum Method {
    /// The exponents, and the bits that can be cancelled at once.
    Shifts(Vec<usize>, usize),
    /// The quotient of a power of x. Its length is that of a block.
    Reciprocal(Bits),
}

impl Divisor {
    /// `bits` is not zero. Quotients are expected to have about `reach` bits.
    pub(crate) fn new(bits: Bits, reach: usize, budget: &Budget) -> Result<Self, Halt> {
        let exponents: Vec<usize> =
            bits.exponents().take(SPARSE_SHIFTS + 1).map(|exponent| exponent as usize).collect();
        let width = exponents.get(1).map_or(64, |second| (exponents[0] - second).min(64));
        let method = match exponents.len() * 64 / width <= SPARSE_SHIFTS {
            true => Method::Shifts(exponents, width),
            false => Method::Reciprocal(reciprocal(
                &bits,
                reach.min(bits.len().max(LEAST_REACH)),
                budget,
            )?),
        };
        Ok(Self { bits, method })
    }

    /// For remainders of products of remainders.
    pub(crate) fn for_products(bits: Bits, budget: &Budget) -> Result<Self, Halt> {
        let reach = bits.len();
        Self::new(bits, reach, budget)
    }

    pub(crate) fn bits(&self) -> &Bits {
        &self.bits
    }

    pub(crate) fn degree(&self) -> usize {
        self.bits.len() - 1
    }

    /// Hands each piece of the quotient, with its place, to `digits`.
    fn divide(
        &self,
        f: Bits,
        budget: &Budget,
        mut digits: impl FnMut(&[u64], usize),
    ) -> Result<Bits, Halt> {
        let (degree, mut end, mut rest) = (self.degree(), f.len(), f.0);
        while end > degree {
            let width = match &self.method {
                Method::Shifts(_, width) => *width,
                Method::Reciprocal(reciprocal) => reciprocal.len(),
            };
            let start = end.saturating_sub(width).max(degree);
            match &self.method {
                Method::Shifts(exponents, _) => {
                    let word = [window(&rest, start, end - start)];
                    exponents.iter().for_each(|exponent| {
                        add_shifted(&mut rest, &word, start - degree + exponent)
                    });
                    digits(&word, start - degree);
                }
                Method::Reciprocal(reciprocal) => {
                    let block =
                        Bits::slice(&rest, start, end).mul(reciprocal, budget)?.lowered(width - 1);
                    add_shifted(&mut rest, &block.mul(&self.bits, budget)?.0, start - degree);
                    digits(&block.0, start - degree);
                }
            }
            end = start;
        }
        Ok(Bits::new(rest))
    }

    pub(crate) fn reduce(&self, f: Bits, budget: &Budget) -> Result<Bits, Halt> {
        self.divide(f, budget, |_, _| {})
    }

    pub(crate) fn mul(&self, f: &Bits, g: &Bits, budget: &Budget) -> Result<Bits, Halt> {
        self.reduce(f.mul(g, budget)?, budget)
    }

    pub(crate) fn pow(
        &self,
        f: &Bits,
        exponent: impl BitIterable,
        budget: &Budget,
    ) -> Result<Bits, Halt> {
        let power =
            try_power(&self.reduce(f.clone(), budget)?, exponent, |f, g| self.mul(f, g, budget))?;
        power.map_or_else(|| self.reduce(Bits(vec![1]), budget), Ok)
    }
}

/// The quotient of x^(deg g + reach) by g. In characteristic 2, Newton's step r·(2 - g·r) is g·r².
fn reciprocal(g: &Bits, reach: usize, budget: &Budget) -> Result<Bits, Halt> {
    if reach == 0 {
        return Ok(Bits(vec![1]));
    }
    let rough = reciprocal(g, reach / 2, budget)?;
    let product =
        g.lowered((g.len() - 1).saturating_sub(reach)).mul(&rough.mul(&rough, budget)?, budget)?;
    let mut words = vec![0; reach / 64 + 1];
    let top = product.lowered(product.len().saturating_sub(reach + 1));
    add_shifted(&mut words, &top.0, reach + 1 - top.len());
    Ok(Bits::new(words))
}

impl Bits {
    /// `divisor` is not zero.
    pub(crate) fn div_rem(&self, divisor: &Self, budget: &Budget) -> Result<(Self, Self), Halt> {
        let divisor =
            Divisor::new(divisor.clone(), self.len().saturating_sub(divisor.len()), budget)?;
        let mut quotient = vec![0; self.0.len()];
        let remainder = divisor.divide(self.clone(), budget, |digits, place| {
            add_shifted(&mut quotient, digits, place)
        })?;
        Ok((Self::new(quotient), remainder))
    }
}
