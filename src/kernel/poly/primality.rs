//! Primality: proven below 2^64 by malachite, which has no test for larger numbers.
//!
//! Those get the Baillie-PSW test (Baillie, Pomerance, Selfridge and Wagstaff, 1980): a strong test
//! to base 2, and then a strong Lucas test. No composite is known to pass both, but that is no
//! proof. It costs a few modular powers.

use super::long_residues::{ByDivision, Chain, InFloats};
use super::small_primes::{is_prime_word, odd_primes};
use crate::base::budget::{Budget, Halt};
use malachite::base::num::arithmetic::traits::{
    DivisibleBy, JacobiSymbol, Mod, ModInverse, ModNeg, ModPow, Parity, UnsignedAbs,
};
use malachite::base::num::basic::traits::{One, Two};
use malachite::base::num::factorization::traits::IsSquare;
use malachite::base::num::logic::traits::{BitAccess, BitIterable, SignificantBits};
use malachite::{Integer, Natural};

/// While the exponent's bits times the square of the modulus's words are below this, a power needs
/// no polling.
const UNPOLLED_WORK: f64 = 2e8;
/// A shorter exponent does not repay converting to floats and back.
const LEAST_CHAIN: u64 = 32;

/// Evaluates `$body` with `$chain` bound to the fastest [`Chain`] for a modulus.
macro_rules! with_chain {
    ($modulus:expr, |$chain:ident| $body:expr) => {
        match &mut InFloats::if_faster($modulus) {
            Some($chain) => $body,
            None => {
                let $chain = &mut ByDivision($modulus);
                $body
            }
        }
    };
}

pub(crate) fn is_prime(n: &Natural, budget: &Budget) -> Result<bool, Halt> {
    if let Ok(word) = u64::try_from(n) {
        return Ok(is_prime_word(word));
    }
    // The dearer the tests, the more divisions are worth trying first.
    for prime in odd_primes().iter().take(n.significant_bits() as usize / 2) {
        budget.check_at(prime.value as usize - 1)?;
        if n.even() || n.divisible_by(Natural::from(prime.value)) {
            return Ok(false);
        }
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
    let bits = exponent.significant_bits();
    match (bits >= LEAST_CHAIN).then(|| InFloats::if_faster(modulus)).flatten() {
        Some(mut chain) => by_windows(&mut chain, base, exponent, budget),
        None if bits as f64 * (modulus.limb_count() as f64 + 4.0).powi(2) < UNPOLLED_WORK
            || bits == 0 =>
        {
            Ok(base.mod_pow(exponent, modulus))
        }
        None => by_windows(&mut ByDivision(modulus), base, exponent, budget),
    }
}

/// The exponent is read in windows that end in a 1, so only odd powers need be at hand.
fn by_windows<C: Chain>(
    chain: &mut C,
    base: &Natural,
    exponent: &Natural,
    budget: &Budget,
) -> Result<Natural, Halt> {
    let mut unread = exponent.significant_bits();
    let (width, mut odd) = (u64::from(unread.ilog2() / 2).clamp(1, 6), vec![chain.residue(base)]);
    let square = chain.mul_add([&odd[0], &odd[0]], None, budget)?;
    while odd.len() < 1 << (width - 1) {
        odd.push(chain.mul_add([&odd[odd.len() - 1], &square], None, budget)?);
    }
    let mut power = chain.residue(&Natural::ONE);
    while unread > 0 {
        let window = unread.saturating_sub(width)..unread;
        let is_open = exponent.get_bit(unread - 1);
        let end = window.clone().find(|&at| is_open && exponent.get_bit(at)).unwrap_or(unread - 1);
        let mut digit = 0;
        for at in (end..unread).rev() {
            power = chain.mul_add([&power, &power], None, budget)?;
            digit = 2 * digit + usize::from(exponent.get_bit(at));
        }
        if is_open {
            power = chain.mul_add([&power, &odd[digit / 2]], None, budget)?;
        }
        unread = end;
    }
    Ok(chain.value(&power))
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
        if power == minus_one {
            return Ok(true);
        }
        power = ByDivision(n).mul_add([&power, &power], None, budget)?;
    }
    Ok(false)
}

/// The strong Lucas test with Selfridge's parameters, for an odd `n` that is not a square.
///
/// With g the quotient of the roots of x² - x + Q, and n + 1 = d·2^s, it asks whether g^d is ±1 or
/// one of its next s - 1 squares is -1. The sums W(k) = g^k + g^-k tell, at two products for each
/// bit.
fn passes_lucas(n: &Natural, budget: &Budget) -> Result<bool, Halt> {
    let (signed, mut discriminant) = (Integer::from(n), 5i64);
    loop {
        match Integer::from(discriminant).jacobi_symbol(&signed) {
            -1 => break,
            0 => return Ok(false),
            _ => discriminant = -discriminant - 2 * discriminant.signum(),
        }
    }
    let q = Integer::from((1 - discriminant) / 4).mod_op(&signed).unsigned_abs();
    let Some(inverse) = q.mod_inverse(n) else { return Ok(false) };
    let (minus_two, successor) = (n - Natural::TWO, n + Natural::ONE);
    let (first, twos) = ((inverse + &minus_two) % n, successor.trailing_zeros().unwrap_or(0));
    let minus_first = (&first).mod_neg(n);
    let [mut sum, next] = with_chain!(n, |chain| {
        let less = [&minus_two, &minus_first].map(|own| chain.residue(own));
        let mut pair = [&Natural::TWO, &first].map(|own| chain.residue(own));
        for bit in (&successor >> twos).bits().rev().map(usize::from) {
            let between = chain.mul_add(pair.each_ref(), Some(&less[1]), budget)?;
            pair[bit] = chain.mul_add([&pair[bit]; 2], Some(&less[0]), budget)?;
            pair[1 - bit] = between;
        }
        pair.map(|own| chain.value(&own))
    });
    if sum == 2u32 && next == first || sum == minus_two && next == minus_first {
        return Ok(true);
    }
    for _ in 1..twos {
        if sum == 0u32 {
            return Ok(true);
        }
        sum = ByDivision(n).mul_add([&sum, &sum], Some(&minus_two), budget)?;
    }
    Ok(false)
}

#[cfg(test)]
mod tests {
    use super::*;
    use malachite::base::num::factorization::traits::IsPrime;

    #[test]
    fn the_first_composites_to_pass_the_lucas_test_are_the_known_ones() {
        let passes = |n: Natural| !n.is_square() && passes_lucas(&n, &Budget::default()).unwrap();
        let fooling = (1001..20_000u64).step_by(2).filter(|&n| !n.is_prime() && passes(n.into()));
        itertools::assert_equal(fooling, [5459, 5777, 10877, 16109, 18971]);
    }

    #[test]
    fn powers_by_windows_agree_with_malachites() {
        let (mut source, budget) = (fastrand::Rng::with_seed(1), &Budget::default());
        let mut random =
            |words| Natural::from_owned_limbs_asc((0..words).map(|_| source.u64(..)).collect());
        let modulus = random(16) | Natural::ONE;
        for exponent in [Natural::ONE, Natural::ONE << 70u32, random(1), random(5)] {
            let base = random(15);
            let expected = Ok((&base).mod_pow(&exponent, &modulus));
            assert_eq!(by_windows(&mut ByDivision(&modulus), &base, &exponent, budget), expected);
            assert_eq!(power_modulo(&base, &exponent, &modulus, budget), expected);
        }
    }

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
        assert_eq!(
            (65..140).chain([1277, 1279]).filter(prime).collect::<Vec<_>>(),
            [89, 107, 127, 1279]
        );
    }
}
