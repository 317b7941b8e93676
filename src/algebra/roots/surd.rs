//! Roots of linear and quadratic polynomials, exactly.

use crate::algebra::factor::factor_natural;
use crate::budget::Budget;
use crate::poly::ring::Integers;
use crate::poly::{Result, Terms};
use malachite::base::num::arithmetic::traits::{CheckedSqrt, Pow, Square};
use malachite::base::num::basic::traits::One;
use malachite::base::num::factorization::traits::{Primes, RemovePowerAssign};
use malachite::base::num::logic::traits::SignificantBits;
use malachite::{Integer, Natural, Rational};

/// A radicand is factored in full up to this many bits, and beyond by trial division only.
const FACTORED_BITS: u64 = 80;
const TRIAL_PRIMES_BELOW: u64 = 1 << 16;

/// `rational + coefficient · √radicand`, where a negative radicand makes the second part imaginary.
#[derive(Clone, Debug)]
pub(crate) struct Surd {
    pub(crate) rational: Rational,
    pub(crate) coefficient: Rational,
    pub(crate) radicand: Integer,
}

impl From<Rational> for Surd {
    fn from(rational: Rational) -> Self {
        Self { rational, coefficient: Rational::default(), radicand: Integer::ONE }
    }
}

impl Surd {
    /// The roots of an irreducible polynomial with a positive leading coefficient, the lower first.
    /// There are none here above degree 2.
    pub(super) fn roots_of(f: &Terms, budget: &Budget) -> Result<Vec<Self>> {
        if f.degree(0) > 2 {
            return Ok(Vec::new());
        }
        let [c, b, a] = &f.to_dense(&Integers, budget)?[..] else {
            return Ok(vec![super::root_of_linear(f)?.into_value().into()]);
        };
        let discriminant = b.square() - ((a * c) << 2u32);
        let (root, rest) = split_square(discriminant.unsigned_abs_ref().clone(), budget)?;
        let over_two_a = |n: Integer| Rational::from_integers(n, a << 1u32);
        let radicand = Integer::from_sign_and_abs(discriminant > 0, rest);
        let surd = |sign| Self {
            rational: over_two_a(-b),
            coefficient: over_two_a(Integer::from_sign_and_abs_ref(sign, &root)),
            radicand: radicand.clone(),
        };
        Ok(vec![surd(false), surd(true)])
    }

    pub(super) fn is_irrational(&self) -> bool {
        *self.radicand.unsigned_abs_ref() != 1u32
    }
}

/// `root` and `rest` with `n = root² · rest`.
fn split_square(mut n: Natural, budget: &Budget) -> Result<(Natural, Natural)> {
    let mut powers = Vec::new();
    for prime in u64::primes_less_than(&TRIAL_PRIMES_BELOW).map(Natural::from) {
        budget.check()?;
        if n.significant_bits() <= FACTORED_BITS {
            break;
        }
        powers.push((prime.clone(), n.remove_power_assign(prime)));
    }
    match (&n).checked_sqrt() {
        Some(root) => powers.push((root, 2)),
        None if n.significant_bits() <= FACTORED_BITS => powers.extend(factor_natural(&n, budget)?),
        None => powers.push((n, 1)),
    }
    let part = |exponent: fn(u64) -> u64| {
        powers.iter().map(|(base, times)| base.pow(exponent(*times))).product()
    };
    Ok((part(|times| times / 2), part(|times| times % 2)))
}
