//! Residues that fit a machine word.
//!
//! A remainder costs two multiplications by way of a stored reciprocal (Möller and Granlund,
//! "Improved division by invariant integers", 2011). Malachite's modular arithmetic is not used,
//! since the inner loops here also need quotients, sums that are reduced only at the end, and
//! vector instructions.

use super::{AsWords, Residues, Ring, Spectral};
use crate::base::budget::Budget;
use crate::base::vectors::vectorised;
use crate::kernel::array::Array;
use crate::kernel::poly::{PolyError, Result};
use crate::kernel::transform::floats::{Modulo, to_float};
use crate::kernel::transform::{self};
use malachite::base::num::arithmetic::traits::{ModInverse, Sign};
use malachite::base::num::conversion::traits::Digits;
use malachite::{Integer, Natural};

/// From this length, transforms that are used more than once pay.
const SPECTRAL_LENGTH: usize = 32;
/// From this length, a row is worth vector instructions.
const VECTOR_LENGTH: usize = 12;

/// The integers modulo an m from 2 to 2^63 - 1, so that a sum of two residues fits a word.
#[derive(Clone, Copy, Debug)]
pub(crate) struct WordResidues {
    modulus: u64,
    shift: u32,
    /// Möller and Granlund's reciprocal of `modulus << shift`.
    reciprocal: u64,
    floats: Option<Modulo>,
}

impl WordResidues {
    pub(crate) fn new(modulus: u64) -> Option<Self> {
        (2..1 << 63).contains(&modulus).then(|| {
            let shift = modulus.leading_zeros();
            let reciprocal = (u128::MAX / u128::from(modulus << shift)) as u64;
            Self { modulus, shift, reciprocal, floats: Modulo::new(modulus) }
        })
    }

    pub(crate) fn word(&self) -> u64 {
        self.modulus
    }

    /// Arithmetic in vectors of floats, if the modulus is small enough.
    pub(crate) fn floats(&self) -> Option<Modulo> {
        self.floats
    }

    /// Quotient and remainder of a `wide` whose high word is below the modulus.
    #[inline]
    pub(super) fn divide(&self, wide: u128) -> (u64, u64) {
        let (wide, divisor) = (wide << self.shift, self.modulus << self.shift);
        let estimate = (u128::from(self.reciprocal) * (wide >> 64)).wrapping_add(wide);
        let mut quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let mut remainder = (wide as u64).wrapping_sub(quotient.wrapping_mul(divisor));
        let overshot = remainder > estimate as u64;
        quotient = quotient.wrapping_sub(u64::from(overshot));
        remainder = remainder.wrapping_add(if overshot { divisor } else { 0 });
        if remainder >= divisor {
            (quotient, remainder) = (quotient + 1, remainder - divisor);
        }
        (quotient, remainder >> self.shift)
    }

    /// The residue of a number given by its words, least significant first.
    fn reduce_words(&self, words: &[u64]) -> u64 {
        let step = |high: u64, &low| self.divide(u128::from(high) << 64 | u128::from(low)).1;
        words.iter().rev().fold(0, step)
    }

    pub(crate) fn reduce_integer(&self, n: &Integer) -> u64 {
        let magnitude = match n.unsigned_abs_ref().as_limbs_asc() {
            &[word] if word < self.modulus => word,
            words => self.reduce_words(words),
        };
        if n.sign().is_lt() { self.neg(&magnitude) } else { magnitude }
    }

    #[inline]
    pub(crate) fn reduce_wide(&self, n: i128) -> u64 {
        let magnitude = match n.unsigned_abs() {
            short if short >> 64 < u128::from(self.modulus) => self.divide(short).1,
            long => self.reduce_words(&[long as u64, (long >> 64) as u64]),
        };
        if n < 0 { self.neg(&magnitude) } else { magnitude }
    }

    /// Brings a value below twice the modulus into range, without a branch.
    fn fold(&self, a: u64) -> u64 {
        a.min(a.wrapping_sub(self.modulus))
    }

    fn convolve_by_rows(&self, short: &[u64], long: &[u64], length: usize) -> Vec<u64> {
        let mut product = vec![0; length];
        for (start, factor) in short.iter().enumerate().take(length) {
            self.sub_scaled(&mut product[start..], long, &self.neg(factor));
        }
        product
    }

    fn convolve_by_dots(&self, short: &[u64], long: &[u64], length: usize) -> Vec<u64> {
        let reversed: Vec<u64> = short.iter().rev().copied().collect();
        let last = short.len() - 1;
        (0..length)
            .map(|k| self.dot(&reversed[last.saturating_sub(k)..], &long[k.saturating_sub(last)..]))
            .collect()
    }

    /// (2^64 - 1) / m, rounded down.
    fn reciprocal_of_word(&self) -> u64 {
        ((1 << 64 | u128::from(self.reciprocal)) >> (64 - self.shift)) as u64
    }
}

impl Ring for WordResidues {
    type Element = u64;

    fn embed(&self, n: &Integer) -> u64 {
        self.reduce_integer(n)
    }

    fn index(&self, a: u64) -> Integer {
        a.into()
    }

    fn add_assign(&self, a: &mut u64, b: &u64) {
        *a = self.fold(*a + b);
    }

    fn sub_assign(&self, a: &mut u64, b: &u64) {
        *a = self.fold(*a + self.modulus - b);
    }

    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.divide(u128::from(*a) * u128::from(*b)).1
    }

    fn bytes(&self, _: &u64) -> f64 {
        8.0
    }

    fn divider(&self, divisor: &u64) -> Result<impl Fn(&u64) -> Option<u64>> {
        let inverse = self.inverse(divisor)?;
        Ok(move |a: &u64| Some(self.mul(a, &inverse)))
    }

    fn sub_scaled(&self, target: &mut [u64], row: &[u64], factor: &u64) {
        if let Some(modulo) = self.floats.filter(|_| target.len().min(row.len()) >= VECTOR_LENGTH) {
            let factor = to_float(*factor as i64);
            return vectorised!(for (entry, &a) in target.iter_mut().zip(row) {
                *entry = modulo
                    .to_word(to_float(*entry as i64) - modulo.mul(to_float(a as i64), factor));
            });
        }
        // Shoup's method: one division, for the factor, serves the whole row.
        let scaled = self.divide(u128::from(*factor) << 64).0;
        for (entry, &a) in target.iter_mut().zip(row) {
            let quotient = ((u128::from(a) * u128::from(scaled)) >> 64) as u64;
            let product = a.wrapping_mul(*factor).wrapping_sub(quotient.wrapping_mul(self.modulus));
            self.sub_assign(entry, &self.fold(product));
        }
    }

    fn convolve(&self, a: &[u64], b: &[u64], length: usize, budget: &Budget) -> Result<Vec<u64>> {
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        let length = length.min(short.len() + long.len() - 1);
        budget.check_room(8.0 * length as f64)?;
        // The costs are rough nanoseconds.
        let (terms, bound) = (short.len() as f64, self.bound(short.len()));
        let by_rows =
            terms * (20.0 + long.len() as f64 * if self.floats.is_some() { 0.35 } else { 1.1 });
        let by_dots = length as f64 * 10.0 + terms * long.len() as f64 * 0.6;
        if short.len() > 4 && transform::cost([a.len(), b.len()], bound) < by_rows.min(by_dots) {
            let mut product = Vec::with_capacity(length);
            let reduce = |digits| self.reduce_into(&mut product, &digits);
            transform::convolve([a, b], |f| self.source(f), bound, length, budget, reduce)?;
            Ok(product)
        } else if by_rows < by_dots {
            Ok(self.convolve_by_rows(short, long, length))
        } else {
            Ok(self.convolve_by_dots(short, long, length))
        }
    }

    fn one(&self) -> u64 {
        1
    }
}

impl Residues for WordResidues {
    /// Its high word stays below the modulus.
    type Sum = u128;

    #[inline]
    fn accumulate(&self, sum: &mut u128, a: &u64, b: &u64) {
        let total = *sum + u128::from(*a) * u128::from(*b);
        *sum = u128::from(self.fold((total >> 64) as u64)) << 64 | u128::from(total as u64);
    }

    #[inline]
    fn drain(&self, sum: &mut u128) -> u64 {
        if *sum == 0 { 0 } else { self.divide(std::mem::take(sum)).1 }
    }

    fn size(&self) -> Natural {
        self.modulus.into()
    }

    fn characteristic(&self) -> Natural {
        self.size()
    }

    fn inverse(&self, a: &u64) -> Result<u64> {
        let inverse = (*a != 0).then(|| a.mod_inverse(self.modulus)).flatten();
        inverse.ok_or_else(|| PolyError::NotInvertible((*a).into(), self.size()))
    }

    fn mul_each(&self, target: &mut [u64], factors: &[u64]) {
        let pairs = target.iter_mut().zip(factors);
        match self.floats {
            Some(modulo) => vectorised!(for (a, &b) in pairs {
                *a = modulo.to_word(modulo.mul(to_float(*a as i64), to_float(b as i64)));
            }),
            None => pairs.for_each(|(a, b)| *a = self.mul(a, b)),
        }
    }

    fn combine_rows(&self, f: &mut [u64], g: &[u64], factors: impl FnOnce() -> [u64; 3]) -> bool {
        let Some(modulo) = self.floats else { return false };
        let float = move |a: u64| to_float(a as i64);
        let [scale, high, low] = factors().map(float);
        let entry = move |own: u64, below: u64, beside: u64| {
            modulo.to_word(
                modulo.mul(float(own), scale)
                    - modulo.mul(float(below), high)
                    - modulo.mul(float(beside), low),
            )
        };
        vectorised!({
            f[0] = entry(f[0], 0, g[0]);
            for (own, (&below, &beside)) in f[1..].iter_mut().zip(g.iter().zip(&g[1..])) {
                *own = entry(*own, below, beside);
            }
        });
        true
    }

    fn sub_product(
        &self,
        target: &mut Array<u64>,
        factors: [&Array<u64>; 2],
        budget: &Budget,
    ) -> Result<()> {
        super::arrays::in_floats(self, target, factors, budget)
    }

    fn spectral(&self, length: usize) -> Option<&dyn Spectral<u64>> {
        (length >= SPECTRAL_LENGTH).then_some(self)
    }

    fn as_words(&self) -> Option<AsWords<'_, u64>> {
        Some(AsWords { ring: self, word: |a| *a, element: |a| a })
    }

    fn digits(&self, n: &Natural) -> Vec<u64> {
        let Ok(mut rest) = u64::try_from(n) else { return n.to_digits_asc(&self.modulus) };
        let mut digits =
            Vec::with_capacity((64 - rest.leading_zeros()).div_ceil(63 - self.shift) as usize);
        // The multiplier is 2^64 / m rounded up, so the high word of its product with a number is
        // the exact quotient while that number times m is below 2^64.
        let (multiplier, small) = (u128::from(self.reciprocal_of_word()) + 1, 1 << self.shift);
        while rest > 0 {
            let digit;
            (rest, digit) = if rest < small {
                let quotient = ((u128::from(rest) * multiplier) >> 64) as u64;
                (quotient, rest - quotient * self.modulus)
            } else {
                self.divide(rest.into())
            };
            digits.push(digit);
        }
        digits
    }

    fn with_digits(&self, digits: Vec<u64>) -> Integer {
        let in_word = digits
            .iter()
            .rev()
            .try_fold(0u64, |high, &digit| high.checked_mul(self.modulus)?.checked_add(digit));
        let in_words = || {
            Natural::from_digits_asc(&self.modulus, digits.iter().copied())
                .unwrap_or_default()
                .into()
        };
        in_word.map_or_else(in_words, Integer::from)
    }

    /// Reduces once, at the end, in as few words as the sum needs.
    fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        let pairs = a.iter().zip(b);
        if 2 * (64 - self.shift) + (pairs.len() | 1).ilog2() < 64 {
            // The narrowing lets the compiler use 32-bit vector multiplications.
            let sum =
                vectorised!(pairs.map(|(&a, &b)| u64::from(a as u32) * u64::from(b as u32)).sum());
            return self.reduce_words(&[sum]);
        }
        let (mut sum, mut carries) = (0u128, 0u64);
        for (&a, &b) in pairs {
            let carry;
            (sum, carry) = sum.overflowing_add(u128::from(a) * u128::from(b));
            carries += u64::from(carry);
        }
        self.reduce_words(&[sum as u64, (sum >> 64) as u64, carries])
    }
}
