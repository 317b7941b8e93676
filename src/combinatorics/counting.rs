//! Counts, each refused in advance if it would not fit the budget.

use crate::budget::{Budget, Halt};
use malachite::Natural;
use malachite::base::num::arithmetic::traits::{
    BinomialCoefficient, CheckedSub, DivExact, Factorial,
};
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::num::logic::traits::SignificantBits;

/// The bytes that computing a number takes, for each of its bits.
const BYTES_PER_BIT: f64 = 0.5;

pub(crate) fn factorial(n: u64, budget: &Budget) -> Result<Natural, Halt> {
    budget.reserve(BYTES_PER_BIT * n as f64 * (n.max(1) as f64).log2())?;
    Ok(Natural::factorial(n))
}

pub(crate) fn binomial(n: &Natural, k: &Natural, budget: &Budget) -> Result<Natural, Halt> {
    let Some(others) = n.checked_sub(k) else { return Ok(Natural::ZERO) };
    let k = u64::try_from(k.min(&others)).unwrap_or(u64::MAX);
    let Ok(word) = u64::try_from(n) else {
        return Ok(falling_factorial(n, k, budget)?.div_exact(factorial(k, budget)?));
    };
    let bits = k as f64 * (std::f64::consts::E * word as f64 / k.max(1) as f64).max(1.0).log2();
    budget.reserve(BYTES_PER_BIT * bits)?;
    // Malachite sieves the primes up to n, which pays only while k is a fair part of n.
    if k > word / 16 {
        return Ok(Natural::binomial_coefficient(n.clone(), k.into()));
    }
    Ok(falling_factorial(n, k, budget)?.div_exact(factorial(k, budget)?))
}

/// `n (n - 1) … (n - k + 1)`, for k ≤ n.
pub(super) fn falling_factorial(n: &Natural, k: u64, budget: &Budget) -> Result<Natural, Halt> {
    budget.reserve(BYTES_PER_BIT * k as f64 * n.significant_bits() as f64)?;
    if k <= 16 {
        return Ok((0..k).fold(Natural::ONE, |product, i| product * (n - Natural::from(i))));
    }
    let half = k / 2;
    Ok(falling_factorial(n, half, budget)?
        * falling_factorial(&(n - Natural::from(half)), k - half, budget)?)
}
