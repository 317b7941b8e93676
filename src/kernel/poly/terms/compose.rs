//! Composition, by halving the range of exponents.
//!
//! If f = low + x^h·high, then f(v) = low(v) + v^h·high(v). The powers of v are computed once for
//! each level, and a level costs about one product of the size of the result, where Horner's rule
//! would take one for each coefficient.

use super::Terms;
use crate::base::budget::Budget;
use crate::base::parallel::both;
use crate::kernel::poly::Result;
use crate::kernel::poly::size::{integer_bytes, log2};
use itertools::Itertools;

/// From this many coefficients, the two halves run in parallel.
const PARALLEL_COEFFICIENTS: usize = 256;
/// A polynomial is composed a term at a time if fewer than one exponent in this many occurs.
const SPARSE_SPACING: u64 = 8;

impl Terms {
    /// Puts `value`, which has the same variables, in the place of one of them.
    pub(crate) fn compose(&self, variable: usize, value: &Self, budget: &Budget) -> Result<Self> {
        let (f, value) = self.unify(value)?;
        let degree = f.degree(variable);
        // The denominator is put back at the end, so that the parts share one domain.
        let coefficients = Self { domain: f.whole_domain(), ..f.as_ref().clone() }
            .coefficients_in(variable, budget)?;
        let whole = if value.len() <= 1 || degree / SPARSE_SPACING >= coefficients.len() as u64 {
            term_by_term(&coefficients, &value, budget)?
        } else {
            if f.modulus().is_none() {
                let bits = degree as f64 * log2(&value.norm()) + f.max_bits() as f64;
                budget.check_room(degree as f64 * integer_bytes(bits))?;
            }
            let spans = std::iter::successors(Some(degree + 1), |span| Some(span.div_ceil(2)));
            let halves = spans.take_while(|&span| span > 1).map(|span| span.div_ceil(2));
            let powers: Vec<_> = halves
                .map(|half| value.pow(half, budget).map(|power| (half, power)))
                .try_collect()?;
            by_halves(&coefficients, 0, &powers, budget)?
        };
        Ok(Self::from_sorted(
            whole.layout,
            whole.keys,
            whole.numerators,
            whole.domain.times(&f.domain),
        ))
    }
}

fn term_by_term(coefficients: &[(u64, Terms)], value: &Terms, budget: &Budget) -> Result<Terms> {
    let (mut parts, mut bytes) = (vec![value.zero()], 0.0);
    for (exponent, coefficient) in coefficients.iter().rev() {
        let part = coefficient.mul(&value.pow(*exponent, budget)?, budget)?;
        bytes += part.bytes();
        budget.check_size(bytes)?;
        parts.push(part);
    }
    Terms::sum(value.variables(), &parts.iter().collect_vec(), budget)
}

/// The sum of `coefficient · v^(exponent - start)`, for at least one coefficient. Each of `powers`
/// is an exponent, half the one before, and that power of v.
fn by_halves(
    coefficients: &[(u64, Terms)],
    start: u64,
    powers: &[(u64, Terms)],
    budget: &Budget,
) -> Result<Terms> {
    let Some(((half, power), smaller)) = powers.split_first() else {
        return Ok(coefficients[0].1.clone());
    };
    let (lower, upper) = coefficients
        .split_at(coefficients.partition_point(|(exponent, _)| *exponent < start + half));
    let lower_half = || by_halves(lower, start, smaller, budget);
    let upper_half = || by_halves(upper, start + half, smaller, budget)?.mul(power, budget);
    let (low, high) = match (lower.len(), upper.len()) {
        (_, 0) => return lower_half(),
        (0, _) => return upper_half(),
        _ => both(coefficients.len() >= PARALLEL_COEFFICIENTS, lower_half, upper_half),
    };
    high?.add_owned(low?, budget)
}
