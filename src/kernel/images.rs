//! Fractions of unknown size, from their images modulo primes.
//!
//! A few primes give a result of another shape, such as a lower degree. So images are combined only
//! with those of their own shape, and fractions are offered only once a further prime agrees.
//!
//! The residues are combined by the Chinese remainder theorem, and Euclid's algorithm turns each
//! into a fraction. Both take time quadratic in the number of primes.

use super::multimodular::Remainders;
use crate::base::budget::Budget;
use crate::kernel::poly::ring::{Ring, WordResidues};
use crate::kernel::poly::{Result, Terms};
use itertools::Itertools;
use malachite::base::num::arithmetic::traits::{DivMod, Mod};
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::num::factorization::traits::IsPrime;
use malachite::base::num::logic::traits::SignificantBits;
use malachite::{Integer, Rational};
use rustc_hash::FxBuildHasher;
use std::hash::{BuildHasher, Hash};

/// A fraction is believed if it is this many bits shorter than the modulus.
const SPARE_BITS: u64 = 32;

/// Random primes of 62 bits. The input seeds them, so there is no fixed list for it to be unlucky
/// with.
pub(crate) fn primes_for<'a>(
    input: impl IntoIterator<Item = &'a Terms>,
) -> impl Iterator<Item = WordResidues> {
    random_primes(input.into_iter().flat_map(Terms::numerators), 62)
}

pub(super) fn random_primes<T: Hash, Input: IntoIterator<Item = T>>(
    input: Input,
    bits: u32,
) -> impl Iterator<Item = WordResidues> + use<T, Input> {
    let seed = input.into_iter().fold(0, |seed: u64, n| FxBuildHasher.hash_one((seed, n)));
    let mut source = fastrand::Rng::with_seed(seed);
    let odd = std::iter::repeat_with(move || source.u64(1 << (bits - 1)..1 << bits) | 1);
    odd.filter(u64::is_prime).unique().filter_map(WordResidues::new)
}

pub(crate) struct Images<Shape>(Vec<(Shape, Combined)>);

struct Combined {
    remainders: Remainders,
    count: usize,
    /// The place that last had no small fraction, which is tried first.
    hardest: usize,
    candidate: Option<Vec<Rational>>,
}

impl<Shape: Clone + PartialEq> Images<Shape> {
    pub(crate) fn new() -> Self {
        Self(Vec::new())
    }

    /// Images of one shape have one length. Returns the fractions, once they have settled.
    pub(crate) fn add(
        &mut self,
        shape: &Shape,
        field: &WordResidues,
        image: &[u64],
        budget: &Budget,
    ) -> Result<Option<Vec<Rational>>> {
        let at = self.0.iter().position(|(own, _)| own == shape).unwrap_or_else(|| {
            let remainders = Remainders::new(image.len());
            self.0.push((
                shape.clone(),
                Combined { remainders, count: 0, hardest: 0, candidate: None },
            ));
            self.0.len() - 1
        });
        let combined = &mut self.0[at].1;
        let agrees = |(fraction, residue): (&Rational, &u64)| {
            let [above, below] = [fraction.numerator_ref(), fraction.denominator_ref()]
                .map(|n| field.embed(&n.into()));
            field.mul(&below, residue) == if *fraction < 0 { field.neg(&above) } else { above }
        };
        if let Some(fractions) =
            combined.candidate.take().filter(|all| all.iter().zip(image).all(agrees))
        {
            return Ok(Some(fractions));
        }
        combined.remainders.add(field, image, budget)?;
        combined.count += 1;
        // Fractions are costly to look for, so it is done only 8 times for each doubling of the
        // count.
        if combined.count.is_multiple_of(combined.count.next_power_of_two().div_ceil(16)) {
            combined.candidate = combined.fractions(budget)?;
        }
        Ok(None)
    }
}

impl Combined {
    fn fractions(&mut self, budget: &Budget) -> Result<Option<Vec<Rational>>> {
        let Remainders { values, modulus } = &self.remainders;
        let times = |at: usize, factor: &Integer| {
            small_fraction((&values[at] * factor).mod_op(modulus), modulus, budget)
        };
        if self.hardest < values.len() && times(self.hardest, &Integer::ONE)?.is_none() {
            return Ok(None);
        }
        // Neighbours share most of a denominator, which then need not be found again.
        let (mut shared, mut fractions) = (Integer::ONE, Vec::with_capacity(values.len()));
        for at in 0..values.len() {
            let mut found = times(at, &shared)?;
            if found.is_none() {
                shared = Integer::ONE;
                found = times(at, &shared)?;
            }
            let Some([above, below]) = found else {
                self.hardest = at;
                return Ok(None);
            };
            shared *= below;
            fractions.push(Rational::from_integers(above, shared.clone()));
        }
        Ok(Some(fractions))
    }
}

/// A numerator and a denominator whose product is far below the modulus. Euclid's algorithm has a
/// large quotient just there (Monagan, "Maximal quotient rational reconstruction", 2004).
/// Malachite's `Rational::reconstruct` needs a bound on each of the two, and cannot be polled.
pub(super) fn small_fraction(
    residue: Integer,
    modulus: &Integer,
    budget: &Budget,
) -> Result<Option<[Integer; 2]>> {
    let (mut this, mut next) = ([modulus.clone(), Integer::ZERO], [residue, Integer::ONE]);
    while next[0].significant_bits() + next[1].significant_bits() + SPARE_BITS
        > modulus.significant_bits()
    {
        budget.check()?;
        if next[0] == 0 {
            return Ok(None);
        }
        let (quotient, remainder) = (&this[0]).div_mod(&next[0]);
        let cofactor = &this[1] - quotient * &next[1];
        this = std::mem::replace(&mut next, [remainder, cofactor]);
    }
    Ok((next[0] != 0 || next[1] == 1).then_some(next))
}
