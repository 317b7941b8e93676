//! Cyclotomic polynomials.

use crate::budget::Budget;
use crate::poly::size::integer_bytes;
use crate::poly::{Domain, Result, Terms};
use itertools::Itertools;
use malachite::Integer;
use malachite::base::num::factorization::traits::Factor;

/// The n-th, for n ≥ 1.
///
/// For the square-free part r of n it is the product of `(1 - x^d)^μ(r/d)` over the divisors of r,
/// and each of those is one pass over a power series. Then x is replaced by x^(n/r).
pub(crate) fn cyclotomic(n: u64, budget: &Budget) -> Result<Terms> {
    if n == 1 {
        return Ok(Terms::from_dense(vec![(-1).into(), 1.into()], Domain::INTEGERS));
    }
    let primes = n.factor().into_iter().map(|(prime, _)| prime).collect_vec();
    let (radical, degree): (u64, u64) =
        (primes.iter().product(), primes.iter().map(|prime| prime - 1).product());
    budget.check_room(3.0 * degree as f64 * integer_bytes(0.0))?;
    let mut series = vec![Integer::default(); degree as usize + 1];
    series[0] = 1.into();
    for left_out in primes.iter().powerset() {
        budget.check()?;
        let step = (radical / left_out.iter().copied().product::<u64>()) as usize;
        let mut update = |index: usize, divide: bool| {
            let (lower, upper) = series.split_at_mut(index);
            if divide { upper[0] += &lower[index - step] } else { upper[0] -= &lower[index - step] }
        };
        match left_out.len() % 2 {
            0 => (step..=degree as usize).rev().for_each(|index| update(index, false)),
            _ => (step..=degree as usize).for_each(|index| update(index, true)),
        }
    }
    Terms::from_dense(series, Domain::INTEGERS)
        .map_exponents(|_, exponent| u128::from(exponent) * u128::from(n / radical))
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
