//! Factorials and binomials, each refused in advance if it would not fit the budget.
//!
//! Large ones are built from their primes, whose exponents Legendre's formula gives. That takes
//! a few large products, between which the work can be stopped. Malachite has these functions too,
//! but cannot be polled.

use crate::base::budget::{Budget, Halt};
use crate::kernel::big::{self, WORKSPACE};
use malachite::Natural;
use malachite::base::num::arithmetic::traits::{CheckedSub, DivExact, Factorial};
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::num::factorization::traits::Primes;
use malachite::base::num::logic::traits::SignificantBits;

/// Up to this, malachite's factorial is over in a few milliseconds.
const UNPOLLED_FACTORIAL: u64 = 20_000;
/// The peak memory for each bit of a result: the last product holds its operands, itself and some
/// partial products.
const BYTES_PER_BIT: f64 = 0.5;

pub(crate) fn factorial(n: u64, budget: &Budget) -> Result<Natural, Halt> {
    budget.check_room(BYTES_PER_BIT * n as f64 * (n.max(1) as f64).log2())?;
    if n <= UNPOLLED_FACTORIAL {
        return Ok(Natural::factorial(n));
    }
    from_primes(n, |prime| times_in_factorial(prime, n), budget)
}

pub(crate) fn binomial(n: &Natural, k: &Natural, budget: &Budget) -> Result<Natural, Halt> {
    let Some(others) = n.checked_sub(k) else { return Ok(Natural::ZERO) };
    let k = u64::try_from(k.min(&others)).unwrap_or(u64::MAX);
    // Finding the primes up to n pays only while k is a fair part of n.
    if let Some(n) = u64::try_from(n).ok().filter(|&n| k > n / 16) {
        budget.check_room(BYTES_PER_BIT * n as f64)?;
        let times = |prime| {
            let [whole, chosen, left] = [n, k, n - k].map(|n| times_in_factorial(prime, n));
            whole - chosen - left
        };
        return from_primes(n, times, budget);
    }
    let falling = falling_factorial(n, k, budget)?;
    budget.check_room(WORKSPACE * falling.significant_bits() as f64 / 8.0)?;
    Ok(falling.div_exact(factorial(k, budget)?))
}

/// `n (n - 1) … (n - k + 1)`, for k ≤ n.
pub(super) fn falling_factorial(n: &Natural, k: u64, budget: &Budget) -> Result<Natural, Halt> {
    budget.check_room(BYTES_PER_BIT * k as f64 * n.significant_bits() as f64)?;
    big::product(0..k, &|step| n - Natural::from(step), budget)
}

/// Legendre's formula: n/p + n/p² + …, each rounded down.
fn times_in_factorial(prime: u64, n: u64) -> u64 {
    std::iter::successors(Some(n / prime), |&rest| (rest > 0).then(|| rest / prime)).sum()
}

/// The product of `p^times(p)` over the primes up to n, a bit of all the exponents at a time.
fn from_primes(n: u64, times: impl Fn(u64) -> u64, budget: &Budget) -> Result<Natural, Halt> {
    budget.check_room(16.0 * n as f64 / (n.max(3) as f64).ln())?;
    let mut by_bit = vec![Vec::new(); n.significant_bits() as usize];
    for (step, prime) in u64::primes_less_than_or_equal_to(&n).skip(1).enumerate() {
        budget.check_at(step)?;
        let times = times(prime);
        for bit in (0..times.significant_bits()).filter(|bit| times >> bit & 1 == 1) {
            by_bit[bit as usize].push(prime);
        }
    }
    let mut odd = Natural::ONE;
    for primes in by_bit.into_iter().rev() {
        let more = big::product(0..primes.len() as u64, &|at| primes[at as usize].into(), budget)?;
        odd = big::mul(&odd, &odd, budget)?;
        odd = big::mul(&odd, &more, budget)?;
    }
    Ok(odd << times(2))
}

#[cfg(test)]
mod tests {
    use super::*;
    use malachite::base::num::arithmetic::traits::BinomialCoefficient;

    #[test]
    fn products_of_primes_agree_with_malachite() {
        let budget = &Budget::default();
        let n = UNPOLLED_FACTORIAL + 1;
        assert!(factorial(n, budget) == Ok(Natural::factorial(n)));
        for (n, k) in (0..70u32).flat_map(|n| (0..=n).map(move |k| (n, k))).chain([(5000, 2001)]) {
            let (n, k) = (Natural::from(n), Natural::from(k));
            assert_eq!(binomial(&n, &k, budget), Ok(Natural::binomial_coefficient(n, k)));
        }
    }
}
