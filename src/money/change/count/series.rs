//! Counts multisets of small reused amounts for a target of any size.
//!
//! Those that add up to at most n are the coefficient of x^n in 1 / ((1 - x) ∏ (1 - x^amount)).
//! Bostan and Mori's method finds it by halving n at each step.
//!
//! A step is two products of polynomials whose degree is the sum of the amounts, and there is one
//! step for each bit of n (Bostan and Mori, 2021).

use crate::base::budget::{Budget, Halt};
use crate::money::change::normalise::Normalised;
use crate::money::change::weight::Weight;
use malachite::base::num::arithmetic::traits::UnsignedAbs;
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::num::logic::traits::{BitIterable, SignificantBits};
use malachite::base::polynomial::Polynomial;
use malachite::integer_polynomial::IntegerPolynomial;
use malachite::{Integer, Natural};

/// A table is cheaper until the target is this many times the sum of the amounts.
const TARGET_RATIO: usize = 1 << 10;

/// `None` if the method does not apply or does not pay.
pub(super) fn count(normalised: &Normalised, budget: &Budget) -> Result<Option<Natural>, Halt> {
    let Normalised { problem, groups, bounds, .. } = normalised;
    let amounts: Vec<usize> = groups.iter().map(|group| group.value.to_index()).collect();
    let degree = amounts.iter().fold(1usize, |sum, &amount| sum.saturating_add(amount));
    let coefficient_bits =
        (amounts.len() as f64 + 1.0) * (bounds.high.significant_bits() as f64 + 1.0);
    let applies = problem.reuse && problem.items == (0..=u64::MAX) && bounds.low <= bounds.high;
    if !applies
        || bounds.high.to_index() / TARGET_RATIO < degree
        || !budget.fits(degree as f64 * (300.0 + coefficient_bits))
    {
        return Ok(None);
    }
    let mut denominator = vec![Integer::ZERO; degree + 1];
    denominator[0] = Integer::ONE;
    for amount in amounts.into_iter().chain([1]) {
        budget.check()?;
        for index in (amount..=degree).rev() {
            let (lower, upper) = denominator.split_at_mut(index);
            upper[0] -= &lower[index - amount];
        }
    }
    let at_most = |n: Integer| {
        if n < 0 {
            Ok(Integer::ZERO)
        } else {
            coefficient(denominator.clone(), &n.unsigned_abs(), budget)
        }
    };
    Ok(Some((at_most(bounds.high.clone())? - at_most(&bounds.low - Integer::ONE)?).unsigned_abs()))
}

/// The coefficient of x^n in 1 / denominator, whose constant term is 1.
fn coefficient(
    mut denominator: Vec<Integer>,
    n: &Natural,
    budget: &Budget,
) -> Result<Integer, Halt> {
    let mut numerator = vec![Integer::ONE];
    for odd in n.bits() {
        budget.check()?;
        // Multiplying above and below by Q(-x) leaves only even powers below.
        let mirrored = denominator
            .iter()
            .enumerate()
            .map(|(power, c)| if power % 2 == 1 { -c } else { c.clone() });
        let mirrored = IntegerPolynomial::from_coefficients_asc(mirrored.collect());
        let half = |coefficients: Vec<Integer>, first: usize| -> Vec<Integer> {
            let product = IntegerPolynomial::from_coefficients_asc(coefficients) * &mirrored;
            product.into_coefficients_asc().into_iter().skip(first).step_by(2).collect()
        };
        (numerator, denominator) = (half(numerator, odd.into()), half(denominator, 0));
    }
    Ok(numerator.into_iter().next().unwrap_or_default())
}
