use super::Ring;
use crate::budget::Budget;
use crate::poly::size::{WORKSPACE, bytes_of, integer_bytes, max_bits};
use crate::poly::{PolyError, Result};
use malachite::Integer;
use malachite::base::num::arithmetic::traits::{DivRem, Square, SubMulAssign};
use malachite::base::polynomial::{MulTruncated, Polynomial};
use malachite::integer_polynomial::IntegerPolynomial;

/// The ring Z.
pub(crate) struct Integers;

impl Integers {
    /// [`Ring::convolve`] for operands that the caller has no further use for. Without `b`, it
    /// squares `a`.
    pub(crate) fn convolve_owned(
        a: Vec<Integer>,
        b: Option<Vec<Integer>>,
        length: usize,
        budget: &Budget,
    ) -> Result<Vec<Integer>> {
        let other = b.as_ref().unwrap_or(&a);
        let full_length = a.len() + other.len() - 1;
        let bits = max_bits(&a) + max_bits(other) + u64::from(full_length.ilog2());
        budget.reserve(WORKSPACE * full_length as f64 * integer_bytes(bits as f64))?;
        let a = IntegerPolynomial::from_coefficients_asc(a);
        let product = match b.map(IntegerPolynomial::from_coefficients_asc) {
            Some(b) if length < full_length => a.mul_truncated(b, length as u64),
            Some(b) => a * b,
            None => a.square(),
        };
        let mut product = product.into_coefficients_asc();
        product.truncate(length);
        Ok(product)
    }
}

impl Ring for Integers {
    type Element = Integer;

    fn embed(&self, n: &Integer) -> Integer {
        n.clone()
    }

    fn index(&self, a: Integer) -> Integer {
        a
    }

    fn add_assign(&self, a: &mut Integer, b: &Integer) {
        *a += b;
    }

    fn sub_assign(&self, a: &mut Integer, b: &Integer) {
        *a -= b;
    }

    fn mul(&self, a: &Integer, b: &Integer) -> Integer {
        a * b
    }

    fn bytes(&self, a: &Integer) -> f64 {
        bytes_of(a)
    }

    fn divider(&self, divisor: &Integer) -> Result<impl Fn(&Integer) -> Option<Integer>> {
        if *divisor == 0 {
            return Err(PolyError::DivisionByZero);
        }
        Ok(move |a: &Integer| {
            let (quotient, remainder) = a.div_rem(divisor);
            (remainder == 0).then_some(quotient)
        })
    }

    fn sub_scaled(&self, target: &mut [Integer], row: &[Integer], factor: &Integer) {
        for (entry, a) in target.iter_mut().zip(row) {
            entry.sub_mul_assign(a, factor);
        }
    }

    fn convolve(
        &self,
        a: &[Integer],
        b: &[Integer],
        length: usize,
        budget: &Budget,
    ) -> Result<Vec<Integer>> {
        Self::convolve_owned(a.to_vec(), (!std::ptr::eq(a, b)).then(|| b.to_vec()), length, budget)
    }
}
