//! Residues modulo an integer of any size.

use super::{Integers, Residues, Ring};
use crate::budget::Budget;
use crate::poly::size::bytes_of;
use crate::poly::{Modulus, Result};
use malachite::base::num::arithmetic::traits::{AddMul, AddMulAssign};
use malachite::{Integer, Natural};

impl Ring for Modulus {
    type Element = Integer;

    fn embed(&self, n: &Integer) -> Integer {
        self.reduce(n)
    }

    fn index(&self, a: Integer) -> Integer {
        a
    }

    fn add_assign(&self, a: &mut Integer, b: &Integer) {
        *a += b;
        if *a >= *self.value() {
            a.mutate_unsigned_abs(|sum| *sum -= self.value());
        }
    }

    fn sub_assign(&self, a: &mut Integer, b: &Integer) {
        *a -= b;
        if *a < 0 {
            *a = (self.value() - a.unsigned_abs_ref()).into();
        }
    }

    fn mul(&self, a: &Integer, b: &Integer) -> Integer {
        self.reduce(&(a * b))
    }

    fn bytes(&self, a: &Integer) -> f64 {
        bytes_of(a)
    }

    fn divider(&self, divisor: &Integer) -> Result<impl Fn(&Integer) -> Option<Integer>> {
        let inverse = Modulus::inverse(self, divisor)?;
        Ok(move |a: &Integer| Some(self.mul(a, &inverse)))
    }

    fn convolve(
        &self,
        a: &[Integer],
        b: &[Integer],
        length: usize,
        budget: &Budget,
    ) -> Result<Vec<Integer>> {
        Ok(Integers.convolve(a, b, length, budget)?.iter().map(|c| self.reduce(c)).collect())
    }
}

impl Residues for Modulus {
    type Sum = Integer;

    fn accumulate(&self, sum: &mut Integer, a: &Integer, b: &Integer) {
        sum.add_mul_assign(a, b);
    }

    fn drain(&self, sum: &mut Integer) -> Integer {
        self.reduce(&std::mem::take(sum))
    }

    fn size(&self) -> Natural {
        self.value().clone()
    }

    fn characteristic(&self) -> Natural {
        self.size()
    }

    fn inverse(&self, a: &Integer) -> Result<Integer> {
        Modulus::inverse(self, a)
    }

    fn sub_scaled_lazily(&self, target: &mut [Integer], row: &[Integer], factor: &Integer) {
        Integers.sub_scaled(target, row, factor);
    }

    fn settle(&self, entries: &mut [Integer]) {
        entries.iter_mut().for_each(|entry| *entry = self.reduce(entry));
    }

    fn dot(&self, a: &[Integer], b: &[Integer]) -> Integer {
        self.reduce(&a.iter().zip(b).fold(Integer::default(), |sum, (a, b)| sum.add_mul(a, b)))
    }
}
