//! Cyclotomic polynomials (Arnold and Monagan, "Calculating cyclotomic polynomials", 2011).
//!
//! Let r be the product of the k different primes of n. The r-th polynomial is the product of
//! `(1 - x^d)^μ(r/d)` over the divisors d of r, and each of those is one pass of additions over a
//! power series. Half of the series is enough, as the polynomial reads the same backwards. So it
//! costs 2^k passes over φ(r)/2 coefficients. Replacing x by x^(n/r) then gives the n-th.

use crate::base::budget::Budget;
use crate::base::vectors::vectorised;
use crate::kernel::poly::size::integer_bytes;
use crate::kernel::poly::{Domain, Result, Terms};
use itertools::Itertools;
use malachite::Integer;
use malachite::base::num::factorization::traits::Factor;

/// The n-th, for n ≥ 1.
pub(crate) fn cyclotomic(n: u64, budget: &Budget) -> Result<Terms> {
    if n == 1 {
        return Ok(Terms::from_dense(vec![(-1).into(), 1.into()], Domain::INTEGERS));
    }
    let primes = n.factor().into_iter().map(|(prime, _)| prime).collect_vec();
    let (radical, degree): (u64, u64) =
        (primes.iter().product(), primes.iter().map(|prime| prime - 1).product());
    budget.check_room(32.0 * degree as f64)?;
    let length = degree as usize / 2 + 1;
    // While all lie in -2^60..2^60, no sum of two overflows. The mask negates without a branch.
    let in_words = |target: &mut [i64], source: &[i64], adding: bool| {
        let sign = -i64::from(!adding);
        let sizes = target.iter_mut().zip(source).map(move |(a, b)| {
            *a = a.wrapping_add((b ^ sign).wrapping_sub(sign));
            a.wrapping_add(1 << 60)
        });
        sizes.fold(0, |all, size| all | size) >> 61 == 0
    };
    let whole = match series(&primes, length, in_words, budget)? {
        Some(half) => Terms::from_words(mirrored(half, degree), Domain::INTEGERS),
        None => Terms::from_dense(
            mirrored(series_in_integers(&primes, length, budget)?, degree),
            Domain::INTEGERS,
        ),
    };
    if n == radical {
        Ok(whole)
    } else {
        whole.map_exponents(|_, exponent| u128::from(exponent) * u128::from(n / radical))
    }
}

fn mirrored<T: Clone>(mut half: Vec<T>, degree: u64) -> Vec<T> {
    let known = half.len();
    half.extend_from_within(..degree as usize + 1 - known);
    half[known..].reverse();
    half
}

fn series_in_integers(primes: &[u64], length: usize, budget: &Budget) -> Result<Vec<Integer>> {
    budget.check_room(6.0 * length as f64 * integer_bytes(0.0))?;
    let update = |target: &mut [Integer], source: &[Integer], adding: bool| {
        target.iter_mut().zip(source).for_each(|(a, b)| if adding { *a += b } else { *a -= b });
        true
    };
    Ok(series(primes, length, update, budget)?.unwrap_or_default())
}

/// The lowest coefficients. `update` adds or subtracts a run of them, and says whether they still
/// fit.
fn series<T: Clone + From<i32>>(
    primes: &[u64],
    length: usize,
    update: impl Fn(&mut [T], &[T], bool) -> bool,
    budget: &Budget,
) -> Result<Option<Vec<T>>> {
    let mut series = vec![T::from(0); length];
    series[0] = 1.into();
    // In this order, the product so far is made of a few smaller cyclotomic polynomials, and stays
    // small.
    for chosen in 0..1usize << primes.len() {
        budget.check()?;
        let step: usize = primes
            .iter()
            .enumerate()
            .filter(|(at, _)| chosen >> at & 1 == 1)
            .map(|(_, &prime)| prime as usize)
            .product();
        let dividing = (primes.len() as u32 - chosen.count_ones()) % 2 == 1;
        let (series, update) = (&mut series[..], &update);
        let fits = vectorised!({
            let (runs, mut fits) = (length.div_ceil(step), true);
            for run in 1..runs {
                let (lower, upper) =
                    series.split_at_mut(step * if dividing { run } else { runs - run });
                fits &= update(upper, &lower[lower.len() - step..], dividing);
            }
            fits
        });
        if !fits {
            return Ok(None);
        }
    }
    Ok(Some(series))
}

/// The irreducible factors of `x^n - 1`, or with `plus` of `x^n + 1`, for n below 2^63.
pub(super) fn binomial_factors(n: u64, plus: bool, budget: &Budget) -> Result<Vec<Terms>> {
    let order = if plus { 2 * n } else { n };
    let powers = order
        .factor()
        .into_iter()
        .map(|(prime, most)| (0..=most).map(move |power| prime.pow(power.into())));
    let divisors =
        powers.multi_cartesian_product().map(|powers| powers.into_iter().product::<u64>());
    let mut bytes = 0.0;
    let counted = |divisor| {
        let factor = cyclotomic(divisor, budget)?;
        bytes += factor.bytes();
        budget.check_size(bytes)?;
        Ok(factor)
    };
    divisors
        .filter(|&divisor| !plus || !n.is_multiple_of(divisor))
        .sorted()
        .rev()
        .map(counted)
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_and_integers_give_one_series() {
        let budget = &Budget::default();
        let half = series_in_integers(&[3, 5, 7, 11], 241, budget).unwrap();
        assert_eq!(
            cyclotomic(1155, budget).unwrap(),
            Terms::from_dense(mirrored(half, 480), Domain::INTEGERS)
        );
    }
}
