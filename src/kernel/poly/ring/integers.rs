//! The ring Z, and the choice of method for a dense product over it.
//!
//! A product goes to the transform if that is estimated to be the cheapest, and otherwise to
//! malachite. Malachite cannot be polled, so a huge product is first cut up by Karatsuba's rule.

use super::Ring;
use crate::base::budget::Budget;
use crate::kernel::big::{self, UNPOLLED_BITS, WORKSPACE};
use crate::kernel::poly::size::{bytes_of, integer_bytes, max_bits};
use crate::kernel::poly::{PolyError, Result};
use crate::kernel::transform::integers::Plan;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::{DivRem, Square, SubMulAssign};
use malachite::base::polynomial::{MulTruncated, Polynomial};
use malachite::integer_polynomial::IntegerPolynomial;

/// The ring Z.
pub(crate) struct Integers;

/// While the smaller factor is below both this many limbs and this many coefficients, malachite's
/// direct methods are the faster.
const TRANSFORM_LIMBS: u64 = 160;
const TRANSFORM_LENGTH: usize = 24;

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
    let middle = {
        let (first, other) = (folded(a), (!std::ptr::eq(a, b)).then(|| folded(b)));
        times(&first, other.as_ref().unwrap_or(&first))?
    };
    add(&mut product[half..], middle);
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
        let (lengths, bits) = ([a.len(), b.len()], [a, b].map(max_bits));
        let (shorter, full_length) = (a.len().min(b.len()), a.len() + b.len() - 1);
        let narrower = bits[0].min(bits[1]).div_ceil(64);
        if shorter >= TRANSFORM_LENGTH || shorter as u64 * narrower >= TRANSFORM_LIMBS {
            let plan = Plan::new(lengths, bits);
            let schoolbook = (a.len() * b.len()) as f64
                * (20.0 + (narrower * bits[0].max(bits[1]).div_ceil(64)) as f64 * 0.7);
            if plan.cost() < schoolbook && budget.fits(plan.bytes()) {
                return Ok(plan.multiply(a, b, length, budget)?);
            }
        }
        let (cells, bits) =
            (full_length as f64, (bits[0] + bits[1] + u64::from(full_length.ilog2())) as f64);
        let workspace = cells * (WORKSPACE * bits / 8.0 + 2.0 * integer_bytes(0.0));
        if cells * bits > UNPOLLED_BITS || !budget.fits(workspace) {
            budget.check_room(3.5 * cells * integer_bytes(bits))?;
            let mut product = by_halves(a, b, budget)?;
            product.truncate(length);
            return Ok(product);
        }
        budget.check()?;
        let copy = |f: &[Integer]| IntegerPolynomial::from_coefficients_asc(f.to_vec());
        let product = if length < full_length {
            copy(a).mul_truncated(copy(b), length as u64)
        } else if std::ptr::eq(a, b) {
            copy(a).square()
        } else {
            copy(a) * copy(b)
        };
        Ok(product.into_coefficients_asc())
    }
}
