//! Products of long sequences of integers, by number-theoretic transforms.
//!
//! Each factor is evaluated at roots of unity modulo a few 49-bit primes, which gives its
//! *spectrum*. Spectra multiply point by point, and the way back gives the product modulo each
//! prime. With enough primes, that determines it. The cost is n·log n for n coefficients.
//!
//! The widest vector instructions that the processor has are chosen at run time. All the
//! arithmetic is exact, so results do not depend on them.

mod buffer;
mod butterflies;
mod convolve;
mod digits;
pub(crate) mod floats;
pub(crate) mod integers;
mod primes;
#[cfg(test)]
mod tests;
mod truncated;

use crate::base::budget::{Budget, Halt};
use crate::base::parallel::both;
use crate::base::vectors::vectorised;
use buffer::Buffer;
use butterflies::LEAF;
pub(crate) use convolve::{convolve, cost};
pub(crate) use digits::Digits;
use fearless_simd::Level;
use floats::{Modulo, to_float};
use primes::{MAX_LENGTH, MAX_PRIMES, PRIME_BITS, Primes};
use std::ops::Range;
use truncated::{LONG_BLOCK, Truncated};

/// The coefficients of a factor.
pub(crate) trait Source: Sync {
    fn count(&self) -> usize;

    /// Writes residues of at most twice the modulus, or for a small one of at most 33 bits.
    fn load(&self, modulo: Modulo, residues: &mut [f64]);
}

/// Coefficients that `value` turns into signed words.
pub(crate) struct Words<'a, T, F> {
    pub(crate) items: &'a [T],
    pub(crate) value: F,
}

impl<T: Copy + Sync, F: Copy + Sync + Fn(T) -> i64> Source for Words<'_, T, F> {
    fn count(&self) -> usize {
        self.items.len()
    }

    fn load(&self, modulo: Modulo, residues: &mut [f64]) {
        let (items, value) = (self.items, self.value);
        vectorised!(for (residue, &item) in residues.iter_mut().zip(items) {
            let word = value(item);
            // Scaling by a power of two is exact.
            let high = to_float(word >> 32) * (1u64 << 32) as f64;
            *residue = modulo.reduce(high) + to_float(word & 0xffff_ffff);
        });
    }
}

/// The values of a polynomial modulo each prime.
pub(crate) struct Spectrum(Vec<Buffer>);

/// What is known of the coefficients of a product.
#[derive(Clone, Copy)]
pub(crate) struct Bound {
    /// None has a magnitude above 2^bits.
    pub(crate) bits: f64,
    /// They are wanted only modulo this.
    pub(crate) modulus: Option<u64>,
}

impl From<f64> for Bound {
    fn from(bits: f64) -> Self {
        Self { bits, modulus: None }
    }
}

/// A number of primes and of points, for products whose coefficients have a known bound.
#[derive(Clone, Copy)]
pub(crate) struct Transform {
    primes: Primes,
    points: usize,
    level: Level,
}

impl Transform {
    /// For products of up to `length` coefficients. If `length`
    /// is a power of two, at least [`MIN_POINTS`](Self::MIN_POINTS), longer products come out
    /// modulo x^length - 1. `None` if it would need more primes or roots of unity than there are.
    pub(crate) fn new(length: usize, bound: impl Into<Bound>) -> Option<Self> {
        let (Bound { bits, modulus }, size) = (bound.into(), length.next_power_of_two().max(LEAF));
        let (count, points) =
            (Self::primes_for(bits), length.next_multiple_of((size / 16).max(LEAF)));
        let own = modulus.filter(|_| count > 1).and_then(|modulus| Primes::own(modulus, size));
        (count <= MAX_PRIMES && points as u64 <= MAX_LENGTH).then(|| Self {
            primes: own.unwrap_or(Primes::First(count)),
            points,
            level: Level::new(),
        })
    }

    pub(crate) const MIN_POINTS: usize = LEAF;

    /// Roughly reduced digits reach 0.75 of the primes' product, so a coefficient must stay below a
    /// quarter of it.
    fn primes_for(bits: f64) -> usize {
        ((bits + 2.0) / PRIME_BITS).ceil() as usize
    }

    /// The memory of one spectrum.
    pub(crate) fn bytes(&self) -> f64 {
        8.0 * (self.primes.count() * self.size()) as f64
    }

    fn size(&self) -> usize {
        self.points.next_power_of_two()
    }

    fn for_each_prime<'a>(
        &self,
        budget: &'a Budget,
    ) -> impl Iterator<Item = Truncated<'a>> + use<'a> {
        let Self { primes, level, .. } = *self;
        (0..primes.count()).map(move |index| Truncated { prime: primes.at(index), level, budget })
    }

    /// The buffer holds zeros after the source's coefficients.
    fn evaluate(
        &self,
        source: &impl Source,
        truncated: Truncated,
        values: &mut [f64],
    ) -> Result<(), Halt> {
        source.load(truncated.prime.modulo, &mut values[..source.count()]);
        truncated.forward(values, 0, source.count(), self.points)
    }

    pub(crate) fn spectrum(&self, source: &impl Source, budget: &Budget) -> Result<Spectrum, Halt> {
        budget.check_room(self.bytes())?;
        let values = |truncated| {
            let mut values = Buffer::zeros(self.size());
            self.evaluate(source, truncated, &mut values).map(|()| values)
        };
        self.for_each_prime(budget).map(values).collect::<Result<_, _>>().map(Spectrum)
    }

    /// Some coefficients of a product, or without `b` of a square. It takes the memory of one
    /// spectrum, and of one prime more.
    fn product<S: Source>(
        &self,
        a: &S,
        b: Option<&S>,
        wanted: Range<usize>,
        budget: &Budget,
    ) -> Result<Digits, Halt> {
        budget.check_room(self.bytes() * (1.0 + 1.0 / self.primes.count() as f64))?;
        let mut other = b.map(|b| (b, Buffer::zeros(self.size())));
        let mut residues = Vec::with_capacity(self.primes.count());
        for truncated in self.for_each_prime(budget) {
            let (mut values, modulo) = (Buffer::zeros(self.size()), truncated.prime.modulo);
            let of_other = |(b, other): &mut (&S, Buffer)| {
                other[b.count()..].fill(0.0);
                self.evaluate(*b, truncated, other)
            };
            let (own, others) = both(
                self.points * self.primes.count() >= LONG_BLOCK,
                || self.evaluate(a, truncated, &mut values),
                || other.as_mut().map_or(Ok(()), of_other),
            );
            own.and(others)?;
            let (points, rest) = values.split_at_mut(self.points);
            if let Some((_, other)) = &other {
                vectorised!(at self.level, for (a, &b) in points.iter_mut().zip(other.iter()) {
                    *a = modulo.mul(b, modulo.reduce(*a));
                });
            } else {
                vectorised!(at self.level, for a in points {
                    *a = modulo.mul(*a, modulo.reduce(*a));
                });
            }
            rest.fill(0.0);
            truncated.inverse(&mut values, 0, self.points)?;
            residues.push(values);
        }
        Ok(Digits::from_residues(residues, self.primes, wanted, self.level))
    }

    /// Some coefficients of the sum of the products of pairs.
    pub(crate) fn sum_of_products(
        &self,
        pairs: &[[&Spectrum; 2]],
        wanted: Range<usize>,
        budget: &Budget,
    ) -> Result<Digits, Halt> {
        budget.check_room(self.bytes())?;
        let mut residues = Vec::with_capacity(self.primes.count());
        for (index, truncated) in self.for_each_prime(budget).enumerate() {
            let (mut sums, modulo) = (Buffer::zeros(self.size()), truncated.prime.modulo);
            for [a, b] in pairs {
                let factors = a.0[index][..self.points].iter().zip(b.0[index].iter());
                let sums = sums.iter_mut();
                vectorised!(at self.level, for (sum, (&a, &b)) in sums.zip(factors) {
                    *sum = modulo.reduce(*sum) + modulo.mul(b, modulo.reduce(a));
                });
            }
            truncated.inverse(&mut sums, 0, self.points)?;
            residues.push(sums);
        }
        Ok(Digits::from_residues(residues, self.primes, wanted, self.level))
    }
}
