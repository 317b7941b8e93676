//! What the integers that a polynomial stores stand for: fractions, residues or elements of a
//! field.

use super::Numerators;
use crate::base::budget::Budget;
use crate::kernel::poly::ring::{Residues, Ring};
use crate::kernel::poly::{Modulus, Number, Result};
use malachite::base::num::arithmetic::traits::{AddMulAssign, DivExactAssign, Gcd};
use malachite::base::num::basic::traits::One;
use malachite::{Integer, Natural, Rational};

/// What the integer numerators of a polynomial stand for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Domain {
    /// Fractions over this common denominator, which lets them use the integer algorithms.
    Fractions(Natural),
    Residues(Modulus),
}

impl Domain {
    pub(crate) const INTEGERS: Self = Self::Fractions(Natural::ONE);

    /// Residues if there is a modulus, or else fractions over `denominator`.
    pub(crate) fn new(modulus: Option<&Modulus>, denominator: Natural) -> Self {
        modulus.map_or(Self::Fractions(denominator), |m| Self::Residues(m.clone()))
    }

    pub(crate) fn modulus(&self) -> Option<&Modulus> {
        match self {
            Self::Fractions(_) => None,
            Self::Residues(modulus) => Some(modulus),
        }
    }

    pub(crate) fn denominator(&self) -> &Natural {
        static ONE: Natural = Natural::ONE;
        match self {
            Self::Fractions(denominator) => denominator,
            Self::Residues(_) => &ONE,
        }
    }

    /// The domain of a product, for operands that have the same modulus or none.
    pub(crate) fn times(&self, other: &Self) -> Self {
        Self::new(self.modulus(), self.denominator() * other.denominator())
    }

    pub(crate) fn number(&self, numerator: Integer) -> Number {
        match self {
            Self::Fractions(denominator) if *denominator != 1u32 => {
                Rational::from_integers(numerator, denominator.into()).into()
            }
            Self::Fractions(_) => Number::integer_in(numerator, None),
            Self::Residues(modulus) => modulus.number(numerator),
        }
    }

    /// Reduces residues, or cancels what the numerators share with the denominator.
    pub(super) fn normalise(&mut self, mut numerators: Numerators) -> Numerators {
        match self {
            Self::Residues(modulus) => match (&mut numerators, modulus.word()) {
                (Numerators::Words(words), Some(ring)) => {
                    let outside = words.iter_mut().filter(|word| **word as u64 >= ring.word());
                    outside.for_each(|word| *word = ring.reduce_wide((*word).into()) as i64);
                }
                (Numerators::Words(words), None) if words.iter().all(|&word| word >= 0) => {}
                _ => modulus.settle(numerators.widened()),
            },
            Self::Fractions(denominator) if *denominator == 1u32 => {}
            Self::Fractions(denominator) => {
                let shared = common_divisor(denominator.clone(), &numerators);
                if shared != 1u32 {
                    denominator.div_exact_assign(&shared);
                    let shared = Integer::from(shared);
                    numerators.widened().iter_mut().for_each(|n| n.div_exact_assign(&shared));
                }
            }
        }
        numerators.tightened()
    }

    /// Appends a plain integer, as a residue if that keeps it to a word.
    #[inline]
    pub(super) fn push(&self, numerators: &mut Numerators, n: i128) {
        let ring = self.modulus().and_then(Modulus::word);
        numerators.push_wide(ring.map_or(n, |ring| ring.reduce_wide(n).into()));
    }

    /// The field GF(p^k), if the numerators are indexes of its elements. In any other domain they
    /// can be added and multiplied as plain integers, and reduced afterwards.
    #[inline]
    pub(crate) fn indexed(&self) -> Option<&Modulus> {
        self.modulus().filter(|modulus| modulus.galois().is_some())
    }

    #[inline]
    pub(super) fn add_assign(&self, sum: &mut Integer, more: &Integer) {
        match self.indexed() {
            Some(field) => field.add_assign(sum, more),
            None => *sum += more,
        }
    }

    #[inline]
    pub(super) fn add_product(&self, sum: &mut Integer, a: &Integer, b: &Integer) {
        match self.indexed() {
            Some(field) => field.accumulate(sum, a, b),
            None => sum.add_mul_assign(a, b),
        }
    }

    #[inline]
    pub(super) fn mul(&self, a: &Integer, b: &Integer) -> Integer {
        self.indexed().map_or_else(|| a * b, |field| field.mul(a, b))
    }

    pub(super) fn neg(&self, a: &Integer) -> Integer {
        self.indexed().map_or_else(|| -a, |field| field.neg(a))
    }

    /// The image of the integer n: in a field, n modulo the characteristic.
    pub(crate) fn integer(&self, n: impl Into<Integer>) -> Number {
        Number::integer_in(n.into(), self.modulus())
    }

    pub(crate) fn is_field(&self, budget: &Budget) -> Result<bool> {
        match self {
            Self::Fractions(_) => Ok(true),
            Self::Residues(modulus) => modulus.is_prime(budget),
        }
    }

    pub(crate) fn require_field(&self, budget: &Budget) -> Result<()> {
        match self {
            Self::Fractions(_) => Ok(()),
            Self::Residues(modulus) => modulus.require_prime(budget),
        }
    }
}

/// The greatest common divisor of `start` and all of `integers`.
pub(super) fn common_divisor(start: Natural, integers: &Numerators) -> Natural {
    // Taking the two ends first settles most polynomials at once.
    let mut divisor = start;
    for integer in integers.iter().next_back().into_iter().chain(integers.iter()) {
        if divisor == 1u32 {
            break;
        }
        divisor = divisor.gcd(integer.unsigned_abs_ref());
    }
    divisor
}
