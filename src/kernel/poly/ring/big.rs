//! Residues modulo an integer of any size, and the elements of finite fields by their indexes.

use super::{Integers, Residues, Ring, Spectral};
use crate::base::budget::Budget;
use crate::kernel::poly::size::bytes_of;
use crate::kernel::poly::{Modulus, Result};
use malachite::base::num::arithmetic::traits::{AddMul, AddMulAssign};
use malachite::{Integer, Natural};

/// From this length, transforms that are used more than once pay.
const SPECTRAL_LENGTH: usize = 16;

impl Ring for Modulus {
    type Element = Integer;

    fn embed(&self, n: &Integer) -> Integer {
        self.reduce(n)
    }

    fn element(&self, index: &Integer) -> Integer {
        if self.galois().is_some() { index.clone() } else { self.reduce(index) }
    }

    fn index(&self, a: Integer) -> Integer {
        a
    }

    fn add_assign(&self, a: &mut Integer, b: &Integer) {
        if let Some(field) = self.galois() {
            return *a = field.add(a, b);
        }
        *a += b;
        if *a >= *self.value() {
            a.mutate_unsigned_abs(|sum| *sum -= self.value());
        }
    }

    fn sub_assign(&self, a: &mut Integer, b: &Integer) {
        if let Some(field) = self.galois() {
            return *a = field.add(a, &field.neg(b));
        }
        *a -= b;
        if *a < 0 {
            *a = (self.value() - a.unsigned_abs_ref()).into();
        }
    }

    fn mul(&self, a: &Integer, b: &Integer) -> Integer {
        self.galois().map_or_else(|| self.reduce(&(a * b)), |field| field.mul(a, b))
    }

    fn bytes(&self, a: &Integer) -> f64 {
        self.galois()
            .map_or_else(|| bytes_of(a), |field| bytes_of(a) + 8.0 * field.size.limb_count() as f64)
    }

    fn divider(&self, divisor: &Integer) -> Result<impl Fn(&Integer) -> Option<Integer>> {
        let inverse = Residues::inverse(self, divisor)?;
        Ok(move |a: &Integer| Some(self.mul(a, &inverse)))
    }

    fn sub_scaled(&self, target: &mut [Integer], row: &[Integer], factor: &Integer) {
        // In a field a difference is a negation and a sum, so the factor is negated once.
        let negated = self.neg(factor);
        target
            .iter_mut()
            .zip(row)
            .for_each(|(entry, a)| self.add_assign(entry, &self.mul(a, &negated)));
    }

    /// Not malachite's `mod_mul`, which cannot be polled.
    fn convolve(
        &self,
        a: &[Integer],
        b: &[Integer],
        length: usize,
        budget: &Budget,
    ) -> Result<Vec<Integer>> {
        match self.galois() {
            Some(field) => field.convolve(a, b, length, budget),
            None => Ok(Integers
                .convolve(a, b, length, budget)?
                .iter()
                .map(|c| self.reduce(c))
                .collect()),
        }
    }
}

impl Residues for Modulus {
    type Sum = Integer;

    fn accumulate(&self, sum: &mut Integer, a: &Integer, b: &Integer) {
        match self.galois() {
            Some(field) => *sum = field.add(sum, &field.mul(a, b)),
            None => sum.add_mul_assign(a, b),
        }
    }

    fn drain(&self, sum: &mut Integer) -> Integer {
        self.element(&std::mem::take(sum))
    }

    fn size(&self) -> Natural {
        self.galois().map_or(self.value(), |field| &field.size).clone()
    }

    fn characteristic(&self) -> Natural {
        self.value().clone()
    }

    fn inverse(&self, a: &Integer) -> Result<Integer> {
        self.galois().map_or_else(|| self.invert_integer(a), |field| field.inverse(a))
    }

    fn sub_scaled_lazily(&self, target: &mut [Integer], row: &[Integer], factor: &Integer) {
        match self.galois() {
            Some(_) => self.sub_scaled(target, row, factor),
            None => Integers.sub_scaled(target, row, factor),
        }
    }

    fn spectral(&self, length: usize) -> Option<&dyn Spectral<Integer>> {
        (self.galois().is_none() && length >= SPECTRAL_LENGTH).then_some(self)
    }

    fn settle(&self, entries: &mut [Integer]) {
        entries
            .iter_mut()
            .filter(|entry| !self.is_reduced(entry))
            .for_each(|entry| *entry = self.reduce(entry));
    }

    fn dot(&self, a: &[Integer], b: &[Integer]) -> Integer {
        let sum = || a.iter().zip(b).fold(Integer::default(), |sum, (a, b)| sum.add_mul(a, b));
        self.galois().map_or_else(|| self.reduce(&sum()), |field| field.dot(a, b))
    }
}
