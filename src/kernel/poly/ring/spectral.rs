//! Residues as the transform sees them: integers going in, and reduced coming out.

use super::{Ring, WordResidues};
use crate::base::budget::{Budget, Halt};
use crate::base::vectors::vectorised;
use crate::kernel::poly::Modulus;
use crate::kernel::poly::size::log2;
use crate::kernel::transform::floats::{Modulo, to_float, to_integer};
use crate::kernel::transform::integers::Planes;
use crate::kernel::transform::{Bound, Digits, Source, Spectrum, Transform, Words};
use malachite::Integer;

/// So many coefficients are reduced at a time, within the cache.
const BATCH: usize = 256;

/// How the elements of a ring enter and leave a transform.
pub(crate) trait Spectral<E>: Sync {
    /// For a sum of so many products of elements.
    fn bound(&self, terms: usize) -> Bound;

    fn spectrum(&self, f: &[E], transform: &Transform, budget: &Budget) -> Result<Spectrum, Halt>;

    /// Appends the residues.
    fn reduce_into(&self, elements: &mut Vec<E>, digits: &Digits);
}

impl Spectral<Integer> for Modulus {
    fn bound(&self, terms: usize) -> Bound {
        (2.0 * log2(self.value()) + (terms as f64).log2()).into()
    }

    fn spectrum(
        &self,
        f: &[Integer],
        transform: &Transform,
        budget: &Budget,
    ) -> Result<Spectrum, Halt> {
        transform.spectrum(&Planes::new(f), budget)
    }

    fn reduce_into(&self, elements: &mut Vec<Integer>, digits: &Digits) {
        elements.extend(digits.integers().map(|n| self.reduce(&n)));
    }
}

impl WordResidues {
    /// The residue of least magnitude.
    #[inline(always)]
    pub(crate) fn balanced(&self, a: u64) -> i64 {
        a as i64 - if a > self.word() / 2 { self.word() as i64 } else { 0 }
    }

    pub(super) fn source<'a>(&self, f: &'a [u64]) -> impl Source + use<'a> {
        let ring = *self;
        Words { items: f, value: move |a| ring.balanced(a) }
    }
}

impl Spectral<u64> for WordResidues {
    fn bound(&self, terms: usize) -> Bound {
        let bits = 2.0 * ((self.word() / 2) as f64).log2() + (terms as f64).log2();
        Bound { bits, modulus: Some(self.word()) }
    }

    fn spectrum(
        &self,
        f: &[u64],
        transform: &Transform,
        budget: &Budget,
    ) -> Result<Spectrum, Halt> {
        transform.spectrum(&self.source(f), budget)
    }

    fn reduce_into(&self, elements: &mut Vec<u64>, digits: &Digits) {
        let (mut weight, mut places) = (1, digits.places());
        for (radix, _) in &mut places {
            (*radix, weight) = (weight, self.mul(&weight, &(*radix % self.word())));
        }
        let start = elements.len();
        elements.resize(start + digits.count(), 0);
        for (first, batch) in (0..).step_by(BATCH).zip(elements[start..].chunks_mut(BATCH)) {
            match self.floats() {
                Some(modulo) => sum_in_floats(modulo, &places, first, batch),
                None => self.sum_in_words(&places, first, batch),
            }
        }
    }
}

/// Each place is a weight, and the digits that it multiplies.
fn sum_in_floats(modulo: Modulo, places: &[(u64, &[f64])], first: usize, batch: &mut [u64]) {
    vectorised!({
        let mut sums = [0.0; BATCH];
        for &(weight, digits) in places {
            for (sum, &digit) in sums.iter_mut().zip(&digits[first..]) {
                *sum += modulo.mul(digit, to_float(weight as i64));
            }
        }
        batch.iter_mut().zip(&sums).for_each(|(element, &sum)| *element = modulo.to_word(sum));
    });
}

impl WordResidues {
    fn sum_in_words(&self, places: &[(u64, &[f64])], first: usize, batch: &mut [u64]) {
        // There are at most 40 digits, each below 2^49 and with a weight below m. So adding 2^60·m
        // makes the sum positive, and leaves its high word below m.
        let offset = i128::from(self.word()) << 60;
        for (at, element) in (first..).zip(batch) {
            let term = |&(weight, digits): &(u64, &[f64])| {
                i128::from(weight as i64) * i128::from(to_integer(digits[at]))
            };
            *element = self.divide((offset + places.iter().map(term).sum::<i128>()) as u128).1;
        }
    }
}
