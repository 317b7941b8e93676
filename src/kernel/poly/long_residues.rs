//! Long chains of products modulo one large odd number, as in powers and tests of primality.
//!
//! A residue is held in Montgomery's form (1985), as signed digits in floats. Products are taken by
//! columns, 32 at a time in vectors, and each column's sum is kept exactly as a high and a low
//! part. That is quadratic, and beats malachite from 1,000 to over 30,000 bits.

use super::binary::window;
use crate::base::budget::{Budget, Halt};
use crate::kernel::big;
use crate::kernel::transform::floats::{LongSum, to_float, to_integer};
use fearless_simd::{Level, Simd, SimdBase, dispatch, f64x8};
use malachite::base::num::arithmetic::traits::{ModPowerOf2Inverse, ModPowerOf2Neg, Parity};
use malachite::base::num::logic::traits::SignificantBits;
use malachite::{Integer, Natural};
use std::ops::{Range, RangeInclusive};

const BITS: RangeInclusive<u64> = 1000..=36_000;
const LANES: usize = 8;
/// So many columns are summed at once. A residue has as many zeros on each side.
const TILE: usize = 4 * LANES;

/// Arithmetic modulo a number, in whatever form suits it.
pub(super) trait Chain {
    type Residue: Clone;

    /// Of a number below the modulus.
    fn residue(&self, n: &Natural) -> Self::Residue;
    fn value(&mut self, a: &Self::Residue) -> Natural;
    /// `a·b`, plus a third that comes straight from [`residue`](Self::residue).
    fn mul_add(
        &mut self,
        factors: [&Self::Residue; 2],
        addend: Option<&Self::Residue>,
        budget: &Budget,
    ) -> Result<Self::Residue, Halt>;
}

pub(super) struct ByDivision<'a>(pub(super) &'a Natural);

impl Chain for ByDivision<'_> {
    type Residue = Natural;

    fn residue(&self, n: &Natural) -> Natural {
        n.clone()
    }

    fn value(&mut self, a: &Natural) -> Natural {
        a.clone()
    }

    fn mul_add(
        &mut self,
        [a, b]: [&Natural; 2],
        addend: Option<&Natural>,
        budget: &Budget,
    ) -> Result<Natural, Halt> {
        budget.check()?;
        Ok(addend.into_iter().fold(big::mul(a, b, budget)?, |sum, more| sum + more) % self.0)
    }
}

/// With R the base to the power of the length, a residue a is held as a·R, and is below 2m in
/// magnitude. R is over 16m, so a product comes out below 0.76m before the addend.
pub(super) struct InFloats<'a> {
    modulus: &'a Natural,
    digit_bits: u64,
    length: usize,
    digits: Vec<f64>,
    /// -1/m modulo R.
    inverse: Vec<f64>,
    /// Room for the sums of the columns, a product, and the multiple of m that clears its low half.
    high: Vec<f64>,
    low: Vec<f64>,
    product: Vec<f64>,
    multiple: Vec<f64>,
}

impl<'a> InFloats<'a> {
    /// `None` where other methods are faster, as they are without fused products in wide vectors.
    pub(super) fn if_faster(modulus: &'a Natural) -> Option<Self> {
        #[cfg(target_arch = "x86_64")]
        let has_vectors = Level::new().as_avx2().is_some();
        #[cfg(not(target_arch = "x86_64"))]
        let has_vectors = false;
        (has_vectors && modulus.odd() && BITS.contains(&modulus.significant_bits()))
            .then(|| Self::new(modulus))
    }

    pub(super) fn new(modulus: &'a Natural) -> Self {
        let bits = modulus.significant_bits() + 4;
        // A column has up to `length` products, and `LongSum` allows 2^(52 - digit_bits).
        let length_at =
            |digit_bits: u64| (bits.div_ceil(digit_bits) as usize).next_multiple_of(LANES);
        let digit_bits = (32..48).rfind(|&own| length_at(own) <= 1 << (52 - own)).unwrap_or(32);
        let (length, room) =
            (length_at(digit_bits), || vec![0.0; 2 * (length_at(digit_bits) + TILE)]);
        let mut ring = Self {
            modulus,
            digit_bits,
            length,
            digits: Vec::new(),
            inverse: Vec::new(),
            high: room(),
            low: room(),
            product: room(),
            multiple: vec![0.0; length + 2 * TILE],
        };
        let inverse = modulus.mod_power_of_2_inverse(ring.shift()).unwrap_or_default();
        ring.inverse = ring.digits_of(&inverse.mod_power_of_2_neg(ring.shift()));
        ring.digits = ring.digits_of(modulus);
        ring
    }

    fn shift(&self) -> u64 {
        self.digit_bits * self.length as u64
    }

    /// Modulo R, each of at most half the base.
    fn digits_of(&self, n: &Natural) -> Vec<f64> {
        let (mut digits, width) = (vec![0.0; self.length + 2 * TILE], self.digit_bits as usize);
        let mut carry = 0;
        for (place, digit) in digits[TILE..][..self.length].iter_mut().enumerate() {
            let whole = window(n.as_limbs_asc(), place * width, width) as i64 + carry;
            carry = i64::from(whole >= 1 << (width - 1));
            *digit = to_float(whole - (carry << width));
        }
        digits
    }

    fn multiply(&mut self, a: &[f64], b: &[f64], addend: Option<&[f64]>) -> Vec<f64> {
        let mut result = vec![0.0; self.length + 2 * TILE];
        dispatch!(Level::new(), simd => self.multiply_into(simd, [a, b], addend, &mut result));
        result
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn multiply_into<S: Simd>(
        &mut self,
        simd: S,
        [a, b]: [&[f64]; 2],
        addend: Option<&[f64]>,
        result: &mut [f64],
    ) {
        let n = self.length;
        let mut sums = Columns { high: &mut self.high, low: &mut self.low, bits: self.digit_bits };
        sums.add_up(simd, &a[TILE..][..n], b, 0..2 * n);
        sums.carry(0..2 * n, &mut self.product[..2 * n]);
        sums.add_up(simd, &self.product[..n], &self.inverse, 0..n);
        sums.carry(0..n, &mut self.multiple[..n]);
        // The low half adds up to a multiple of R, which its last two columns are enough to tell.
        sums.add_up(simd, &self.multiple[..n], &self.digits, n - 2..2 * n);
        sums.low[n - 1..].iter_mut().zip(&self.product[n - 1..]).for_each(|(sum, own)| *sum += own);
        if let Some(addend) = addend {
            sums.low[n..].iter_mut().zip(&addend[TILE..]).for_each(|(sum, more)| *sum += more);
        }
        sums.carry(n - 1..2 * n, &mut result[TILE - 1..TILE + n]);
        result[TILE - 1] = 0.0;
    }
}

/// The sum of a column is its `low` part, and the base times the `high` part at the next place.
struct Columns<'a> {
    high: &'a mut [f64],
    low: &'a mut [f64],
    bits: u64,
}

impl Columns<'_> {
    /// Some columns of a product. `b` has its zeros on each side.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn add_up<S: Simd>(&mut self, simd: S, a: &[f64], b: &[f64], columns: Range<usize>) {
        let (empty, unit) = (LongSum::split_at(simd, self.bits), 1.0 / (1u64 << self.bits) as f64);
        for first in columns.step_by(TILE) {
            let places = (first + 1).saturating_sub(a.len())..a.len().min(first + TILE);
            let windows = b[TILE + first + 1 - places.end..].array_windows::<TILE>();
            let mut sums = [empty; TILE / LANES];
            for (&digit, window) in a[places].iter().rev().zip(windows) {
                for (sum, lanes) in sums.iter_mut().zip(window.as_chunks::<LANES>().0) {
                    sum.add(f64x8::splat(simd, digit), f64x8::load_array_ref(simd, lanes));
                }
            }
            for (at, sum) in (first..).step_by(LANES).zip(sums) {
                let [high, low] = sum.parts();
                self.high[at + 1..][..LANES].copy_from_slice(&(high * unit).to_array());
                self.low[at..][..LANES].copy_from_slice(&low.to_array());
            }
        }
    }

    /// Digits of a hair over half the base. The carries into and out of the range are lost.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn carry(&mut self, columns: Range<usize>, digits: &mut [f64]) {
        let (base, carries) = ((1u64 << self.bits) as f64, &mut self.low[columns.clone()]);
        for ((digit, low), high) in digits.iter_mut().zip(&mut *carries).zip(&self.high[columns]) {
            let sum = *low + high;
            *low = (sum * base.recip()).round_ties_even();
            *digit = sum - *low * base;
        }
        digits[1..].iter_mut().zip(carries).for_each(|(digit, carry)| *digit += *carry);
    }
}

impl Chain for InFloats<'_> {
    type Residue = Vec<f64>;

    fn residue(&self, n: &Natural) -> Vec<f64> {
        self.digits_of(&((n << self.shift()) % self.modulus))
    }

    fn value(&mut self, a: &Vec<f64>) -> Natural {
        let digits = self.multiply(a, &self.digits_of(&1u32.into()), None);
        let append = |high: Integer, &digit: &f64| {
            (high << self.digit_bits) + Integer::from(to_integer(digit))
        };
        let value = digits[TILE..].iter().rev().fold(0.into(), append);
        let magnitude = value.unsigned_abs_ref() % self.modulus;
        if value < 0 && magnitude != 0u32 { self.modulus - magnitude } else { magnitude }
    }

    fn mul_add(
        &mut self,
        [a, b]: [&Vec<f64>; 2],
        addend: Option<&Vec<f64>>,
        budget: &Budget,
    ) -> Result<Vec<f64>, Halt> {
        budget.check_time()?;
        Ok(self.multiply(a, b, addend.map(Vec::as_slice)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use malachite::base::num::basic::traits::One;

    #[test]
    fn chains_in_floats_agree_with_remainders() {
        let (mut source, budget) = (fastrand::Rng::with_seed(1), &Budget::default());
        for bits in [1000, 1500, 1501, 2940, 2941, 5756, 11_260, 11_261] {
            let mut random = || {
                let limbs = (0..bits / 64 + 1).map(|_| source.u64(..)).collect();
                Natural::from_owned_limbs_asc(limbs) % (Natural::ONE << bits)
            };
            let ones = (Natural::ONE << bits) - Natural::ONE;
            for modulus in [random() | Natural::ONE << (bits - 1) | Natural::ONE, ones] {
                let (mut ring, addend) = (InFloats::new(&modulus), &modulus - Natural::ONE);
                let mut plain = random() % &modulus;
                let (mut own, more) = (ring.residue(&plain), ring.residue(&addend));
                for _ in 0..3 {
                    own = ring.mul_add([&own, &own], Some(&more), budget).unwrap();
                    plain = (&plain * &plain + &addend) % &modulus;
                }
                assert_eq!(ring.value(&own), plain, "{bits}");
            }
        }
    }
}
