//! From residues modulo the primes p0, p1, … to integers, by Garner's method (1959).
//!
//! Each digit in the mixed radix of the primes comes from one residue and the digits below it, so k
//! primes cost k²/2 modular products for each integer. Malachite's Chinese remaindering is not
//! used, since these loops run in vectors of floats and often need no big integer at all.

use super::buffer::Buffer;
use super::floats::to_integer;
use super::primes::Primes;
use crate::base::vectors::vectorised;
use fearless_simd::Level;
use std::ops::Range;

/// So many coefficients are converted at a time, within the cache.
const BATCH: usize = 256;

/// Integers as signed digits in a mixed radix: d0 + p0·(d1 + p1·(d2 + …)).
pub(crate) struct Digits {
    rows: Vec<Buffer>,
    primes: Primes,
    wanted: Range<usize>,
}

impl Digits {
    /// The residues are those of the integers times the length of a buffer.
    pub(super) fn from_residues(
        mut rows: Vec<Buffer>,
        primes: Primes,
        wanted: Range<usize>,
        level: Level,
    ) -> Self {
        for start in wanted.clone().step_by(BATCH) {
            let batch = start..wanted.end.min(start + BATCH);
            for index in 0..rows.len() {
                let ((lower, row), prime) = (rows.split_at_mut(index), primes.at(index));
                let (modulo, scale) = (prime.modulo, prime.inverse_of_length(row[0].len()));
                let (row, batch) = (&mut row[0][batch.clone()], batch.clone());
                vectorised!(at level, {
                    for residue in row.iter_mut() {
                        *residue = modulo.mul(*residue, scale);
                    }
                    for (digits, &inverse) in lower.iter().zip(&prime.inverses) {
                        for (residue, digit) in row.iter_mut().zip(&digits[batch.clone()]) {
                            *residue = modulo.mul(*residue - digit, inverse);
                        }
                    }
                });
            }
        }
        Self { rows, primes, wanted }
    }

    /// The number of integers.
    pub(crate) fn count(&self) -> usize {
        self.wanted.len()
    }

    /// From the lowest place up: its radix, and that digit of every integer.
    pub(crate) fn places(&self) -> Vec<(u64, &[f64])> {
        let place =
            |index: usize| (self.primes.at(index).value, &self.rows[index][self.wanted.clone()]);
        (0..self.rows.len()).map(place).collect()
    }

    /// The integers, which must fit an `i128`.
    pub(crate) fn double_words(&self) -> impl Iterator<Item = i128> {
        let places = self.places();
        (0..self.count()).map(move |at| {
            places.iter().rev().fold(0, |high, &(radix, row)| {
                high * i128::from(radix) + i128::from(to_integer(row[at]))
            })
        })
    }
}

/// Writes the magnitude of integer number `at` to `limbs`. Returns whether it is negative.
pub(super) fn magnitude(places: &[(u64, &[f64])], at: usize, limbs: &mut Vec<u64>) -> bool {
    limbs.clear();
    let mut digits = places.iter().rev().map(|(radix, row)| (*radix, to_integer(row[at])));
    // The highest digit outweighs all the others.
    let Some((_, top)) = digits.find(|&(_, digit)| digit != 0) else { return false };
    limbs.push(top.unsigned_abs());
    for (radix, digit) in digits {
        let mut carry = i128::from(digit * top.signum());
        for limb in limbs.iter_mut() {
            let sum = (u128::from(*limb) * u128::from(radix)) as i128 + carry;
            (*limb, carry) = (sum as u64, sum >> 64);
        }
        if carry != 0 {
            limbs.push(carry as u64);
        }
    }
    top < 0
}
