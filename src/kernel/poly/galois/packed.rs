//! Arithmetic in GF(2^k), where the bits of an index are the element's polynomial.

use crate::base::budget::Budget;
use crate::kernel::poly::Result;
use crate::kernel::poly::binary::{Bits, Divisor, add_shifted, schoolbook, window};
use malachite::{Integer, Natural};

/// Up to this degree, a product of two elements is reduced by a table for each of its high bytes.
const TABLED_DEGREE: usize = 32;

#[derive(Debug)]
pub(super) struct Packed {
    divisor: Divisor,
    /// For each byte above the degree, the remainder of each of its values.
    remainders: Vec<[u32; 256]>,
    /// Arithmetic on elements is too short to need limits.
    unlimited: Budget,
}

fn bits(a: &Integer) -> Bits {
    a.unsigned_abs_ref().into()
}

impl Packed {
    pub(super) fn new(divisor: Divisor) -> Self {
        let degree = divisor.degree();
        let mut packed = Self { divisor, remainders: Vec::new(), unlimited: Budget::default() };
        for shift in (degree..2 * degree - 1).step_by(8).filter(|_| degree <= TABLED_DEGREE) {
            let of_byte = |byte: usize| {
                u32::try_from(&packed.reduce(bits(&(Integer::from(byte) << shift)))).unwrap_or(0)
            };
            packed.remainders.push(std::array::from_fn(of_byte));
        }
        packed
    }

    fn reduce(&self, f: Bits) -> Integer {
        Natural::from(self.divisor.reduce(f, &self.unlimited).expect("there is no limit")).into()
    }

    /// Reduces the product of two elements that starts at this bit of `words`.
    fn reduce_at(&self, words: &[u64], start: usize) -> Integer {
        let degree = self.divisor.degree();
        if degree > TABLED_DEGREE {
            return self.reduce(Bits::slice(words, start, start + 2 * degree - 1));
        }
        let high = window(words, start + degree, degree - 1).to_le_bytes();
        let folded = self
            .remainders
            .iter()
            .zip(high)
            .fold(0, |all, (table, byte)| all ^ table[usize::from(byte)]);
        (window(words, start, degree) ^ u64::from(folded)).into()
    }

    pub(super) fn dot(&self, a: &[Integer], b: &[Integer]) -> Integer {
        let mut sum = vec![0; 2 * self.divisor.bits().words().len()];
        for (a, b) in a.iter().zip(b) {
            schoolbook(
                &mut sum,
                a.unsigned_abs_ref().as_limbs_asc(),
                b.unsigned_abs_ref().as_limbs_asc(),
            );
        }
        self.reduce_at(&sum, 0)
    }

    pub(super) fn inverse(&self, a: &Integer) -> Option<Integer> {
        Some(Natural::from(bits(a).inverse(self.divisor.bits())?).into())
    }

    pub(super) fn convolve(
        &self,
        a: &[Integer],
        b: &[Integer],
        length: usize,
        budget: &Budget,
    ) -> Result<Vec<Integer>> {
        let stride = 2 * self.divisor.degree() - 1;
        budget.check_room((a.len() + b.len()) as f64 * (stride as f64 / 2.0 + 32.0))?;
        let pack = |f: &[Integer]| {
            let mut words = vec![0; f.len() * stride / 64 + 1];
            f.iter().enumerate().for_each(|(at, c)| {
                add_shifted(&mut words, c.unsigned_abs_ref().as_limbs_asc(), at * stride)
            });
            Bits::new(words)
        };
        let (first, other) = (pack(a), (!std::ptr::eq(a, b)).then(|| pack(b)));
        let product = first.mul(other.as_ref().unwrap_or(&first), budget)?;
        Ok((0..length).map(|at| self.reduce_at(product.words(), at * stride)).collect())
    }
}
