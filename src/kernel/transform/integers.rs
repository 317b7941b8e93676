//! Products of polynomials over Z, whatever the size of their coefficients.
//!
//! Moderate coefficients are taken whole, with as many primes as they need. That costs the square
//! of their size, so larger ones are cut into *pieces* of two limbs. The pieces of all coefficients
//! form one sequence, in which each coefficient has a *stride* of places: enough for a product of
//! two.

use super::digits::magnitude;
use super::floats::{Modulo, to_float, to_integer};
use super::{Digits, Source, Transform, convolve, cost};
use crate::base::budget::{Budget, Halt};
use crate::base::parallel::try_map;
use crate::base::vectors::vectorised;
use itertools::Itertools;
use malachite::{Integer, Natural};
use std::convert::Infallible;

/// A product of two pieces has 256 bits, and six primes hold 290, which leaves 34 for the length
/// of a sum. [`Overlapping`] is written for this value.
const PIECE_LIMBS: usize = 2;
/// Integers are reduced by Horner's rule on digits of this many bits, so a digit is below a prime.
const DIGIT_BITS: usize = 48;
/// So many integers are made in one parallel job, and so many jobs are held at once.
const RUN: usize = 2048;
const RUNS_AT_ONCE: usize = 32;

/// A sign, true if negative, and the limbs of a magnitude.
pub(crate) trait Signed {
    fn parts(&self) -> (bool, &[u64]);
}

impl Signed for Integer {
    fn parts(&self) -> (bool, &[u64]) {
        (*self < 0, self.unsigned_abs_ref().as_limbs_asc())
    }
}

impl Signed for Natural {
    fn parts(&self) -> (bool, &[u64]) {
        (false, self.as_limbs_asc())
    }
}

/// Integers as signed digits, in a row for each place.
pub(crate) struct Planes {
    count: usize,
    digits: Vec<f64>,
}

impl Planes {
    pub(crate) fn new(integers: &[impl Signed]) -> Self {
        let bits = |limbs: &[u64]| {
            limbs.last().map_or(0, |top| 64 * limbs.len() - top.leading_zeros() as usize)
        };
        let most = integers.iter().map(|integer| bits(integer.parts().1)).max().unwrap_or(0);
        let (count, places) = (integers.len(), most.div_ceil(DIGIT_BITS).max(1));
        let mut digits = vec![0.0; count * places];
        for (position, (negative, limbs)) in integers.iter().map(Signed::parts).enumerate() {
            let limb = |at: usize| u128::from(limbs.get(at).copied().unwrap_or(0));
            for place in 0..places.min((64 * limbs.len()).div_ceil(DIGIT_BITS)) {
                let start = place * DIGIT_BITS;
                let window = (limb(start / 64 + 1) << 64 | limb(start / 64)) >> (start % 64);
                let digit = window as i64 & ((1 << DIGIT_BITS) - 1);
                digits[place * count + position] = to_float(if negative { -digit } else { digit });
            }
        }
        Self { count, digits }
    }
}

impl Source for Planes {
    fn count(&self) -> usize {
        self.count
    }

    fn load(&self, modulo: Modulo, residues: &mut [f64]) {
        let mut rows = self.digits.chunks_exact(self.count.max(1)).rev();
        residues.copy_from_slice(rows.next().unwrap_or_default());
        // Scaling by a power of two is exact.
        vectorised!(for row in rows {
            for (residue, digit) in residues.iter_mut().zip(row) {
                *residue = modulo.reduce(*residue * (1u64 << DIGIT_BITS) as f64) + digit;
            }
        });
    }
}

impl Digits {
    pub(crate) fn integers(&self) -> impl Iterator<Item = Integer> {
        let places = self.places();
        let run = move |&start: &usize| {
            let mut limbs = Vec::new();
            let integer = |at| {
                Integer::from_sign_and_abs(
                    !magnitude(&places, at, &mut limbs),
                    Natural::from_limbs_asc(&limbs),
                )
            };
            Ok::<_, Infallible>((start..self.count().min(start + RUN)).map(integer).collect_vec())
        };
        (0..self.count()).step_by(RUNS_AT_ONCE * RUN).flat_map(move |first| {
            let starts = (first..self.count()).step_by(RUN).take(RUNS_AT_ONCE).collect_vec();
            try_map(starts.len() > 2, &starts, &run).into_iter().flatten().flatten()
        })
    }
}

/// How to multiply two polynomials of known lengths and sizes.
pub(crate) struct Plan {
    /// The lengths of the sequences that are transformed.
    lengths: [usize; 2],
    /// A bound on the bits of each entry in their product.
    bits: f64,
    /// The pieces of a coefficient of the product, if they are cut.
    stride: Option<usize>,
}

impl Plan {
    /// Whole or in pieces, whichever is cheaper, for non-empty factors whose coefficients have up
    /// to so many bits.
    pub(crate) fn new(lengths: [usize; 2], bits: [u64; 2]) -> Self {
        let terms = lengths[0].min(lengths[1]) as f64;
        let whole = Self { lengths, bits: (bits[0] + bits[1]) as f64 + terms.log2(), stride: None };
        let pieces = bits.map(|bits| (bits.max(1) as usize).div_ceil(64 * PIECE_LIMBS));
        let stride = pieces[0] + pieces[1] - 1;
        let cut = Self {
            lengths: [0, 1].map(|side| (lengths[side] - 1) * stride + pieces[side]),
            bits: (128 * PIECE_LIMBS) as f64 + (terms * pieces[0].min(pieces[1]) as f64).log2(),
            stride: Some(stride),
        };
        if whole.cost() <= cut.cost() { whole } else { cut }
    }

    fn cells(&self) -> f64 {
        (self.lengths[0] + self.lengths[1]) as f64
    }

    /// In rough nanoseconds.
    pub(crate) fn cost(&self) -> f64 {
        let primes = Transform::primes_for(self.bits) as f64;
        cost(self.lengths, self.bits) + self.cells() * (30.0 + 0.45 * primes * primes)
    }

    /// The most memory that it takes, with the product.
    pub(crate) fn bytes(&self) -> f64 {
        self.cells() * (48.0 + 24.0 * Transform::primes_for(self.bits) as f64)
    }

    /// The lowest `length` coefficients. To square, pass one slice twice.
    pub(crate) fn multiply<T: Signed>(
        &self,
        a: &[T],
        b: &[T],
        length: usize,
        budget: &Budget,
    ) -> Result<Vec<Integer>, Halt> {
        budget.check_room(self.bytes())?;
        let length = length.min(a.len() + b.len() - 1);
        let mut product = Vec::with_capacity(length);
        let Some(stride) = self.stride else {
            convolve([a, b], Planes::new, self.bits, length, budget, |digits| {
                product.extend(digits.integers())
            })?;
            return Ok(product);
        };
        let (first, other) = (
            pieces(a, stride, self.lengths[0]),
            (!std::ptr::eq(a, b)).then(|| pieces(b, stride, self.lengths[1])),
        );
        let mut sum = Overlapping::default();
        convolve(
            [&first, other.as_ref().unwrap_or(&first)],
            Planes::new,
            self.bits,
            length * stride,
            budget,
            |digits| {
                let places = weighted(digits.places());
                for at in 0..digits.count() {
                    sum.push(places.iter().map(|(weight, row)| (weight, to_integer(row[at]))));
                    if sum.settled.len() == stride * PIECE_LIMBS {
                        product.push(sum.take());
                    }
                }
            },
        )?;
        Ok(product)
    }
}

#[derive(Clone, Copy, Default)]
struct Piece {
    negative: bool,
    limbs: [u64; PIECE_LIMBS],
}

impl Signed for Piece {
    fn parts(&self) -> (bool, &[u64]) {
        (self.negative, &self.limbs)
    }
}

fn pieces(coefficients: &[impl Signed], stride: usize, count: usize) -> Vec<Piece> {
    let mut pieces = vec![Piece::default(); count];
    for (room, (negative, limbs)) in
        pieces.chunks_mut(stride).zip(coefficients.iter().map(Signed::parts))
    {
        for (piece, limbs) in room.iter_mut().zip(limbs.chunks(PIECE_LIMBS)) {
            piece.negative = negative;
            piece.limbs.iter_mut().zip(limbs).for_each(|(place, limb)| *place = *limb);
        }
    }
    pieces
}

/// The value of a place in signed limbs, for up to seven primes.
type Weight = [i64; WEIGHT_LIMBS];
const WEIGHT_LIMBS: usize = 5;

/// From the radix of each place to its value.
fn weighted<T>(places: Vec<(u64, T)>) -> Vec<(Weight, T)> {
    let mut value = [1, 0, 0, 0, 0];
    let place = |(radix, digits): (u64, T)| {
        let (own, mut carry) = (value, 0);
        for limb in &mut value {
            let wide = i128::from(*limb) * i128::from(radix) + carry;
            (*limb, carry) = (wide as i64, (wide - i128::from(wide as i64)) >> 64);
        }
        (own, digits)
    };
    places.into_iter().map(place).collect()
}

/// A sum of signed integers of up to three pieces, each of which starts a piece above the last.
#[derive(Default)]
struct Overlapping {
    /// The low limbs, in two's complement.
    settled: Vec<u64>,
    pending: [i128; WEIGHT_LIMBS],
}

impl Overlapping {
    /// The integer comes as digits with their weights.
    #[inline]
    fn push<'a>(&mut self, digits: impl Iterator<Item = (&'a Weight, i64)>) {
        let mut pending = self.pending;
        for (weight, digit) in digits {
            pending
                .iter_mut()
                .zip(weight)
                .for_each(|(sum, &limb)| *sum += i128::from(limb) * i128::from(digit));
        }
        let [low, next, third, fourth, fifth] = pending;
        let next = next + (low >> 64);
        self.settled.extend([low as u64, next as u64]);
        self.pending = [third + (next >> 64), fourth, fifth, 0, 0];
    }

    fn take(&mut self) -> Integer {
        (0..2).for_each(|_| self.push(std::iter::empty()));
        let sum = Integer::from_twos_complement_limbs_asc(&self.settled);
        self.settled.clear();
        self.pending = Default::default();
        sum
    }
}
