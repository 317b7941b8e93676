//! Factoring integers: trial division, perfect powers, and Brent's form of Pollard's rho.

use crate::budget::{Budget, Halt};
use crate::poly::is_prime;
use malachite::Natural;
use malachite::base::num::arithmetic::traits::{CheckedRoot, DivExact, Gcd, ModPowerOf2Inverse};
use malachite::base::num::factorization::traits::{Factor, Primes, RemovePowerAssign};
use malachite::base::num::logic::traits::SignificantBits;
use std::collections::BTreeMap;

const TRIAL_BITS: u64 = 14;
/// Differences are multiplied together for this many steps between gcds.
const BATCH: u64 = 256;

/// The primes that divide `n`, ascending, with their multiplicities. 0 and 1 have none.
pub(crate) fn factor_natural(n: &Natural, budget: &Budget) -> Result<Vec<(Natural, u64)>, Halt> {
    let (mut factors, mut rest) = (BTreeMap::new(), n.clone());
    for prime in u64::primes_less_than(&(1 << TRIAL_BITS)).map(Natural::from) {
        budget.check()?;
        if rest.significant_bits() <= 64 {
            break;
        }
        match rest.remove_power_assign(&prime) {
            0 => {}
            times => _ = factors.insert(prime, times),
        }
    }
    let mut pending = vec![(rest, 1)];
    while let Some((n, times)) = pending.pop() {
        if let Ok(word) = u64::try_from(&n) {
            for (prime, more) in word.max(1).factor() {
                *factors.entry(prime.into()).or_default() += times * u64::from(more);
            }
        } else if is_prime(&n, budget)? {
            *factors.entry(n).or_default() += times;
        } else if let Some((root, power)) = perfect_power(&n, budget)? {
            pending.push((root, times * power));
        } else {
            let divisor = rho(&n, budget)?;
            pending.extend([(n.div_exact(&divisor), times), (divisor, times)]);
        }
    }
    Ok(factors.into_iter().collect())
}

/// For a number that trial division has found no factor of.
pub(crate) fn perfect_power(n: &Natural, budget: &Budget) -> Result<Option<(Natural, u64)>, Halt> {
    for power in u64::primes_less_than_or_equal_to(&(n.significant_bits() / TRIAL_BITS)) {
        budget.check()?;
        if let Some(root) = n.checked_root(power) {
            return Ok(Some((root, power)));
        }
    }
    Ok(None)
}

/// A proper divisor of an odd composite.
fn rho(n: &Natural, budget: &Budget) -> Result<Natural, Halt> {
    budget.report("looking for a factor", None);
    let mut ring = Montgomery::new(n.as_limbs_asc());
    // A batch that finds every factor at once is run again in single steps, and then given up.
    for (increment, batch) in (1..).flat_map(|increment| [(increment, BATCH), (increment, 1)]) {
        let (mut hare, mut product) = (ring.small(2), ring.small(1));
        let (mut tortoise, mut difference) = (hare.clone(), hare.clone());
        for step in 1u64.. {
            difference.copy_from_slice(&hare);
            ring.multiply(&mut hare, &difference, increment);
            distance(&mut difference, &hare, &tortoise);
            ring.multiply(&mut product, &difference, 0);
            if step.is_power_of_two() {
                tortoise.copy_from_slice(&hare);
            }
            if step.is_multiple_of(batch) {
                budget.check()?;
                match Natural::from_limbs_asc(&product).gcd(n) {
                    divisor if divisor == *n => break,
                    divisor if divisor != 1u32 => return Ok(divisor),
                    _ => {}
                }
            }
        }
    }
    unreachable!("the increments never run out")
}

/// Products divided by a power of two modulo an odd number, without allocating. The extra factor
/// changes neither the gcds nor how random the walk is.
struct Montgomery<'a> {
    modulus: &'a [u64],
    /// The negated inverse of the modulus, modulo 2^64.
    inverse: u64,
    sum: Vec<u64>,
}

impl<'a> Montgomery<'a> {
    fn new(modulus: &'a [u64]) -> Self {
        let inverse = modulus[0].mod_power_of_2_inverse(64).unwrap_or(0).wrapping_neg();
        Self { modulus, inverse, sum: vec![0; modulus.len()] }
    }

    fn small(&self, value: u64) -> Vec<u64> {
        std::iter::once(value).chain(std::iter::repeat_n(0, self.modulus.len() - 1)).collect()
    }

    /// Replaces `a` with `a·b + increment`, over the power of two.
    fn multiply(&mut self, a: &mut [u64], b: &[u64], increment: u64) {
        let length = self.modulus.len();
        let (sum, b, mut top) = (&mut self.sum[..length], &b[..length], 0u128);
        sum.fill(0);
        sum[0] = increment;
        for &word in a.iter() {
            let (low, mut carry) = word.carrying_mul_add(b[0], sum[0], 0);
            let multiple = low.wrapping_mul(self.inverse);
            let mut borrow = multiple.carrying_mul_add(self.modulus[0], low, 0).1;
            for index in 1..length {
                let low;
                (low, carry) = word.carrying_mul_add(b[index], sum[index], carry);
                (sum[index - 1], borrow) =
                    multiple.carrying_mul_add(self.modulus[index], low, borrow);
            }
            top += u128::from(carry) + u128::from(borrow);
            (sum[length - 1], top) = (top as u64, top >> 64);
        }
        if top > 0 || sum.iter().rev().ge(self.modulus.iter().rev()) {
            subtract(a, sum, self.modulus);
        } else {
            a.copy_from_slice(sum);
        }
    }
}

fn distance(out: &mut [u64], a: &[u64], b: &[u64]) {
    if a.iter().rev().ge(b.iter().rev()) { subtract(out, a, b) } else { subtract(out, b, a) }
}

fn subtract(out: &mut [u64], a: &[u64], b: &[u64]) {
    let mut borrow = false;
    for (out, (a, b)) in out.iter_mut().zip(a.iter().zip(b)) {
        (*out, borrow) = a.borrowing_sub(*b, borrow);
    }
}
