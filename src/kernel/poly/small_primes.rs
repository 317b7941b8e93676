//! The primes that are tried as divisors, and words taken apart with them.

use malachite::base::num::arithmetic::traits::ModPowerOf2Inverse;
use malachite::base::num::factorization::traits::{Factor, IsPrime, Primes};
use std::sync::LazyLock;

/// Trial division is by the primes of up to this many bits.
pub(crate) const TRIAL_BITS: u64 = 14;
/// A word is tried with so many of them before a test of primality, or before other methods.
const BEFORE_TESTING: usize = 40;
const BEFORE_SPLITTING: usize = 200;

/// An odd prime. Multiplying by its inverse modulo 2^64 takes its multiples to their quotients, and
/// so takes every other word above those.
pub(crate) struct SmallPrime {
    pub(crate) value: u64,
    inverse: u64,
    most_quotient: u64,
}

impl SmallPrime {
    #[inline]
    pub(crate) fn quotient_of(&self, n: u64) -> Option<u64> {
        Some(n.wrapping_mul(self.inverse)).filter(|&quotient| quotient <= self.most_quotient)
    }
}

/// Ascending.
pub(crate) fn odd_primes() -> &'static [SmallPrime] {
    static ALL: LazyLock<Vec<SmallPrime>> = LazyLock::new(|| {
        let prime = |value: u64| SmallPrime {
            value,
            inverse: value.mod_power_of_2_inverse(64).unwrap_or(0),
            most_quotient: u64::MAX / value,
        };
        u64::primes_less_than(&(1 << TRIAL_BITS)).skip(1).map(prime).collect()
    });
    &ALL
}

pub(crate) fn is_prime_word(n: u64) -> bool {
    let has_factor = || odd_primes()[..BEFORE_TESTING].iter().any(|p| p.quotient_of(n).is_some());
    (n < 1 << TRIAL_BITS || n % 2 == 1 && !has_factor()) && n.is_prime()
}

/// Hands over each prime of a positive word with its multiplicity.
pub(crate) fn factor_word(n: u64, mut found: impl FnMut(u64, u32)) {
    let mut rest = n >> n.trailing_zeros();
    if rest < n {
        found(2, n.trailing_zeros());
    }
    for prime in &odd_primes()[..BEFORE_SPLITTING] {
        if prime.value * prime.value > rest {
            return if rest > 1 {
                found(rest, 1)
            };
        }
        let mut times = 0;
        while let Some(quotient) = prime.quotient_of(rest) {
            (rest, times) = (quotient, times + 1);
        }
        if times > 0 {
            found(prime.value, times);
        }
    }
    rest.factor().into_iter().for_each(|(prime, times)| found(prime, times.into()));
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn trial_division_changes_no_answer() {
        let mut source = fastrand::Rng::with_seed(1);
        let random = (0..300).map(|round| source.u64(1..=u64::MAX >> (16 + round % 40)));
        for n in (1..20_000).chain(random).chain([1229 * 1229, 1231 * 1231, 1229 * 1231, u64::MAX])
        {
            let mut found = Vec::new();
            factor_word(n, |prime, times| found.push((prime, times as u8)));
            found.sort_unstable();
            assert_eq!((found, is_prime_word(n)), (Vec::from_iter(n.factor()), n.is_prime()));
        }
    }
}
