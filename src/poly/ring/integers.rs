use super::Ring;
use crate::big::{self, UNPOLLED_BITS, WORKSPACE};
use crate::budget::Budget;
use crate::poly::size::{bytes_of, integer_bytes, max_bits};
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
        let (cells, bits) = (full_length as f64, bits as f64);
        let workspace = cells * (WORKSPACE * bits / 8.0 + 2.0 * integer_bytes(0.0));
        if cells * bits > UNPOLLED_BITS || !budget.fits(workspace) {
            budget.check_room(3.5 * cells * integer_bytes(bits))?;
            let mut product = by_halves(&a, other, budget)?;
            product.truncate(length);
            return Ok(product);
        }
        budget.check()?;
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

/// Karatsuba's rule, for a product that is too long to go unpolled or too large to fit.
fn by_halves(a: &[Integer], b: &[Integer], budget: &Budget) -> Result<Vec<Integer>> {
    let (a, b) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    if let [factor] = b {
        return a.iter().map(|n| Ok(big::mul_signed(n, factor, budget)?)).collect();
    }
    let half = a.len().div_ceil(2);
    let mut product = vec![Integer::default(); a.len() + b.len() - 1];
    let times = |a: &[Integer], b: &[Integer]| Integers.convolve(a, b, usize::MAX, budget);
    let add = |sums: &mut [Integer], more: Vec<Integer>| {
        sums.iter_mut().zip(more).for_each(|(sum, n)| *sum += n);
    };
    if b.len() <= half {
        add(&mut product, times(&a[..half], b)?);
        add(&mut product[half..], times(&a[half..], b)?);
        return Ok(product);
    }
    let folded = |p: &[Integer]| {
        let mut sums = p[..half].to_vec();
        add(&mut sums, p[half..].to_vec());
        sums
    };
    let other = (!std::ptr::eq(a, b)).then(|| folded(b));
    add(&mut product[half..], Integers::convolve_owned(folded(a), other, usize::MAX, budget)?);
    for (place, a, b) in [(0, &a[..half], &b[..half]), (2 * half, &a[half..], &b[half..])] {
        let outer = times(a, b)?;
        product[half..].iter_mut().zip(&outer).for_each(|(sum, n)| *sum -= n);
        add(&mut product[place..], outer);
    }
    Ok(product)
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
