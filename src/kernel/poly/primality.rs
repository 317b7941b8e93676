//! Primality: proven below 2^64 by malachite, which has no test for larger numbers.
//!
//! Those get the Baillie-PSW test (Baillie, Pomerance, Selfridge and Wagstaff, 1980): a strong test
//! to base 2, and then a strong Lucas test. No composite is known to pass both, but that is no
//! proof. It costs a few modular powers.

use super::powering::try_power;
use crate::base::budget::{Budget, Halt};
use malachite::base::num::arithmetic::traits::{
    DivisibleBy, JacobiSymbol, Mod, ModPow, Parity, Square,
};
use malachite::base::num::basic::traits::{One, Two};
use malachite::base::num::factorization::traits::{IsPrime, IsSquare, Primes};
use malachite::base::num::logic::traits::{BitIterable, SignificantBits};
use malachite::{Integer, Natural};

/// While the modulus and the exponent have at most this many bits, a power needs no polling.
const UNPOLLED_BITS: u64 = 4096;

pub(crate) fn is_prime(n: &Natural, budget: &Budget) -> Result<bool, Halt> {
    if let Ok(word) = u64::try_from(n) {
        return Ok(word.is_prime());
    }
    if u64::primes_less_than(&200).any(|p| n.divisible_by(Natural::from(p))) {
        return Ok(false);
    }
    Ok(passes_miller_rabin(n, budget)? && !n.is_square() && passes_lucas(n, budget)?)
}

/// `base^exponent` modulo `modulus`, for a reduced base, interruptibly.
pub(crate) fn power_modulo(
    base: &Natural,
    exponent: &Natural,
    modulus: &Natural,
    budget: &Budget,
) -> Result<Natural, Halt> {
    if modulus.significant_bits().max(exponent.significant_bits()) <= UNPOLLED_BITS {
        return Ok(base.mod_pow(exponent, modulus));
    }
    let power = try_power(base, exponent, |a, b| budget.check().map(|()| a * b % modulus))?;
    Ok(power.unwrap_or(Natural::ONE))
}

/// The strong test to base 2.
fn passes_miller_rabin(n: &Natural, budget: &Budget) -> Result<bool, Halt> {
    let minus_one = n - Natural::ONE;
    let twos = minus_one.trailing_zeros().unwrap_or(0);
    let mut power = power_modulo(&Natural::TWO, &(&minus_one >> twos), n, budget)?;
    if power == 1u32 {
        return Ok(true);
    }
    for _ in 0..twos {
        budget.check()?;
        if power == minus_one {
            return Ok(true);
        }
        power = power.square() % n;
    }
    Ok(false)
}

/// The strong Lucas test with Selfridge's parameters, for an odd `n` that is not a square.
fn passes_lucas(n: &Natural, budget: &Budget) -> Result<bool, Halt> {
    let n = Integer::from(n);
    let mut discriminant = 5i64;
    loop {
        match Integer::from(discriminant).jacobi_symbol(&n) {
            -1 => break,
            0 => return Ok(false),
            _ => discriminant = -discriminant - 2 * discriminant.signum(),
        }
    }
    let (d, q) = (Integer::from(discriminant), Integer::from((1 - discriminant) / 4));
    let halve = |x: Integer| (if x.odd() { x + &n } else { x } >> 1u32).mod_op(&n);
    let double = |v: Integer, q_power: Integer| {
        ((v.square() - (&q_power << 1u32)).mod_op(&n), q_power.square().mod_op(&n))
    };
    let successor = n.unsigned_abs_ref() + Natural::ONE;
    let twos = successor.trailing_zeros().unwrap_or(0);
    let (mut u, mut v, mut q_power) = (Integer::ONE, Integer::ONE, q.clone());
    for bit in (successor >> twos).bits().rev().skip(1) {
        budget.check()?;
        u = (u * &v).mod_op(&n);
        (v, q_power) = double(v, q_power);
        if bit {
            (u, v) = (halve(&u + &v), halve(&d * u + v));
            q_power = (q_power * &q).mod_op(&n);
        }
    }
    for _ in 0..twos {
        budget.check()?;
        if u == 0 || v == 0 {
            return Ok(true);
        }
        (v, q_power) = double(v, q_power);
    }
    Ok(false)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_two_tests_together_agree_with_the_proof_for_words() {
        let budget = Budget::default();
        for word in (1001..30_000u64).step_by(2).chain([3_215_031_751, (1 << 61) - 1]) {
            let n = Natural::from(word);
            let passes = passes_miller_rabin(&n, &budget).unwrap()
                && !n.is_square()
                && passes_lucas(&n, &budget).unwrap();
            assert_eq!(passes, word.is_prime(), "{word}");
        }
    }

    #[test]
    fn mersenne_numbers_are_told_apart() {
        let mersenne = |p: u64| (Natural::ONE << p) - Natural::ONE;
        let prime = |&p: &u64| is_prime(&mersenne(p), &Budget::default()).unwrap();
        assert_eq!((65..140).filter(prime).collect::<Vec<_>>(), [89, 107, 127]);
    }
}
