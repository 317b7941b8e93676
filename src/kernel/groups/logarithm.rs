//! Discrete logarithms. Pohlig and Hellman (1978) take them a digit at a time, for each prime in
//! the order of the base. One digit costs the square root of its prime: by Shanks's baby and giant
//! steps if that is small, and otherwise by Pollard's rho, which needs no memory. Modulo a prime,
//! index calculus is often faster.

use super::{Result, Units, index_calculus, product};
use crate::base::budget::Budget;
use crate::kernel::poly::Modulus;
use crate::kernel::poly::ring::{Residues, Ring, with_residues};
use malachite::base::num::arithmetic::traits::{DivExact, Gcd, ModInverse};
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::num::logic::traits::SignificantBits;
use malachite::{Integer, Natural};
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::hash::{BuildHasher, Hash};

const MOST_TABLED: u32 = u32::MAX;
/// Teske found that this many kinds of step make a walk as good as a random one.
const KINDS_OF_STEP: usize = 32;

impl Units<'_> {
    /// The least n with `base^n = power`, for any two elements.
    pub(crate) fn logarithm(
        power: &Integer,
        base: &Integer,
        modulus: &Modulus,
        budget: &Budget,
    ) -> Result<Option<Natural>> {
        if modulus.inverse(base).is_ok() {
            return Units::new(modulus, budget)?.logarithm_of_unit(power, base);
        }
        // From here on the powers are zero modulo the base's primes, and repeat modulo the rest.
        let (start, mut reached) = (modulus.value().significant_bits(), Integer::ONE);
        for exponent in 0..start {
            budget.check()?;
            if reached == *power {
                return Ok(Some(exponent.into()));
            }
            reached = modulus.mul(&reached, base);
        }
        let Ok(rest) = Modulus::new(
            modulus.value().div_exact(reached.unsigned_abs_ref().gcd(modulus.value())),
        ) else {
            return Ok(None);
        };
        let further = Units::new(&rest, budget)?.logarithm_of_unit(
            &rest.mul(power, &rest.invert_integer(&reached)?),
            &rest.reduce(base),
        )?;
        let Some(exponent) = further.map(|further| further + Natural::from(start)) else {
            return Ok(None);
        };
        Ok((modulus.power(base, &exponent, budget)? == *power).then_some(exponent))
    }

    fn logarithm_of_unit(&self, power: &Integer, base: &Integer) -> Result<Option<Natural>> {
        let (modulus, budget, factors) = (self.modulus, self.budget, self.factors_of_order(base)?);
        let (order, raise) = (product(&factors), |n: &Integer, exponent: &Natural| {
            modulus.power(n, exponent, budget)
        });
        if raise(power, &order)? != 1 || modulus.inverse(power).is_err() {
            return Ok(None);
        }
        // The logarithm is `known` modulo `step`.
        let (mut known, mut step) = (Natural::ZERO, Natural::ONE);
        for (prime, times) in &factors {
            for _ in 0..*times {
                let cofactor = (&order).div_exact(&step * prime);
                let left =
                    raise(&modulus.mul(power, &raise(base, &(&order - &known))?), &cofactor)?;
                let unit = raise(base, &(&order).div_exact(prime))?;
                let digit =
                    if *prime > MOST_TABLED && index_calculus::suits(modulus, prime, budget)? {
                        let pair = [&left, &unit].map(Integer::unsigned_abs_ref);
                        Some(index_calculus::logarithm(pair, modulus.value(), prime, budget)?)
                    } else {
                        with_residues!(modulus, |ring| in_prime_order(
                            ring,
                            &ring.element(&left),
                            &ring.element(&unit),
                            prime,
                            budget
                        ))?
                    };
                let Some(digit) = digit else { return Ok(None) };
                known += digit * &step;
                step *= prime;
            }
        }
        Ok((raise(base, &known)? == *power).then_some(known))
    }
}

fn in_prime_order<R: Residues<Element: Hash>>(
    ring: &R,
    power: &R::Element,
    base: &R::Element,
    prime: &Natural,
    budget: &Budget,
) -> Result<Option<Natural>> {
    if *prime > MOST_TABLED {
        return by_walking(ring, power, base, prime, budget);
    }
    let span = u64::try_from(prime).unwrap_or(0).isqrt() + 1;
    let (mut babies, mut reached) = (FxHashMap::default(), ring.one());
    for exponent in 0..span {
        budget.check_at(exponent as usize)?;
        babies.entry(reached.clone()).or_insert(exponent);
        reached = ring.mul(&reached, base);
    }
    let (back, mut rest) = (ring.inverse(&reached)?, power.clone());
    for giant in 0..span {
        budget.check_at(giant as usize)?;
        if let Some(baby) = babies.get(&rest) {
            return Ok(Some((giant * span + baby).into()));
        }
        rest = ring.mul(&rest, &back);
    }
    Ok(None)
}

/// A walk by products of known powers comes round to a place where it has been (Brent). The steps
/// in between multiply to 1, which is an equation for the logarithm.
fn by_walking<R: Residues<Element: Hash>>(
    ring: &R,
    power: &R::Element,
    base: &R::Element,
    prime: &Natural,
    budget: &Budget,
) -> Result<Option<Natural>> {
    let (mut source, expected) =
        (fastrand::Rng::with_seed(0), 2f64.powf(prime.significant_bits() as f64 / 2.0 + 1.0));
    loop {
        let exponents: [[u64; 2]; KINDS_OF_STEP] =
            std::array::from_fn(|_| [source.u64(..), source.u64(..)]);
        let steps = exponents.map(|[a, b]| ring.mul(&ring.pow(base, a), &ring.pow(power, b)));
        let (mut here, mut mark, mut counts) = (ring.one(), ring.one(), [0u64; KINDS_OF_STEP]);
        for taken in 1usize.. {
            let kind = (FxBuildHasher.hash_one(&here) >> 16) as usize % KINDS_OF_STEP;
            here = ring.mul(&here, &steps[kind]);
            counts[kind] += 1;
            if here == mark {
                break;
            } else if taken.is_power_of_two() {
                (mark, counts) = (here.clone(), [0; KINDS_OF_STEP]);
            }
            if taken.is_multiple_of(1024) {
                budget.check()?;
                budget.report(
                    "looking for a logarithm",
                    Some(taken as f64 / (taken as f64 + expected)),
                );
            }
        }
        let total = |side: usize| {
            exponents
                .iter()
                .zip(counts)
                .map(|(own, count)| Natural::from(own[side]) * Natural::from(count))
                .sum::<Natural>()
                % prime
        };
        if let Some(inverse) =
            Some(total(1)).filter(|total| *total != 0u32).and_then(|total| total.mod_inverse(prime))
        {
            return Ok(Some((prime - total(0)) * inverse % prime));
        }
    }
}
