//! Arithmetic in GF(p^k) on the digits of indexes, for an odd p.
//!
//! A product of elements is that of their digits as polynomials, reduced by the field's polynomial,
//! in k² steps. A product of polynomials over the field gives each coefficient 2k - 1 places in one
//! long polynomial over GF(p) (Kronecker substitution).

use super::Galois;
use crate::base::budget::Budget;
use crate::kernel::poly::Result;
use crate::kernel::poly::dense::{self, Dense};
use crate::kernel::poly::ring::Residues;
use malachite::Integer;

pub(super) struct ByDigits<'a, R> {
    /// The integers modulo p.
    pub(super) ring: &'a R,
    pub(super) field: &'a Galois,
}

impl<R: Residues> ByDigits<'_, R> {
    fn of(&self, a: &Integer) -> Dense<R> {
        self.ring.digits(a.unsigned_abs_ref())
    }

    pub(super) fn add(&self, a: &Integer, b: &Integer) -> Integer {
        self.ring.with_digits(dense::add(self.ring, self.of(a), &self.of(b)))
    }

    pub(super) fn neg(&self, a: &Integer) -> Integer {
        self.ring.with_digits(dense::sub(self.ring, Vec::new(), &self.of(a)))
    }

    fn tail(&self) -> Vec<(usize, R::Element)> {
        self.field.tail.iter().map(|(exponent, c)| (*exponent, self.ring.element(c))).collect()
    }

    /// Reduces the 2k - 1 coefficients of a product by the field's polynomial, and clears them.
    fn reduce(&self, sums: &mut [R::Sum], tail: &[(usize, R::Element)]) -> Integer {
        let (ring, degree) = (self.ring, self.field.degree());
        for high in (degree..sums.len()).rev() {
            let digit = ring.drain(&mut sums[high]);
            tail.iter().for_each(|(exponent, c)| {
                ring.accumulate(&mut sums[high - degree + exponent], &digit, c)
            });
        }
        ring.with_digits(sums[..degree].iter_mut().map(|sum| ring.drain(sum)).collect())
    }

    pub(super) fn dot(&self, a: &[Integer], b: &[Integer]) -> Integer {
        let (ring, degree, count) = (self.ring, self.field.degree(), a.len().min(b.len()));
        // With a row for each digit, and those of b reversed, each coefficient is one long dot
        // product.
        let rows = |f: &[Integer], row_of: &dyn Fn(usize) -> usize| {
            let mut rows = vec![R::Element::default(); degree * count];
            for (column, c) in f[..count].iter().enumerate() {
                self.of(c)
                    .into_iter()
                    .enumerate()
                    .for_each(|(at, digit)| rows[row_of(at) * count + column] = digit);
            }
            rows
        };
        let (a, b) = (rows(a, &|at| at), rows(b, &|at| degree - 1 - at));
        let mut sums = vec![R::Sum::default(); 2 * degree - 1];
        for (at, sum) in sums.iter_mut().enumerate() {
            let (first, other) = (at.saturating_sub(degree - 1), (degree - 1).saturating_sub(at));
            ring.accumulate(sum, &ring.dot(&a[first * count..], &b[other * count..]), &ring.one());
        }
        self.reduce(&mut sums, &self.tail())
    }

    pub(super) fn inverse(&self, a: &Integer) -> Option<Integer> {
        let unlimited = &Budget::default();
        let modulus = self.field.polynomial.to_dense(self.ring, unlimited).ok()?;
        let [_, inverse, _] =
            dense::extended_gcd(self.ring, self.of(a), modulus, unlimited).ok()?;
        Some(self.ring.with_digits(inverse))
    }

    pub(super) fn convolve(
        &self,
        a: &[Integer],
        b: &[Integer],
        length: usize,
        budget: &Budget,
    ) -> Result<Vec<Integer>> {
        let (ring, stride) = (self.ring, 2 * self.field.degree() - 1);
        budget.check_room(
            2.0 * ((a.len() + b.len()) * stride) as f64 * ring.bytes(&ring.neg(&ring.one())),
        )?;
        let pack = |f: &[Integer]| {
            let mut digits = vec![R::Element::default(); f.len() * stride];
            for (room, c) in digits.chunks_mut(stride).zip(f) {
                room.iter_mut().zip(self.of(c)).for_each(|(place, digit)| *place = digit);
            }
            dense::trimmed(digits)
        };
        let (first, other) = (pack(a), (!std::ptr::eq(a, b)).then(|| pack(b)));
        let product = dense::mul_low(
            ring,
            &first,
            other.as_ref().unwrap_or(&first),
            length * stride,
            budget,
        )?;
        let (mut sums, tail, one) = (vec![R::Sum::default(); stride], self.tail(), ring.one());
        let element = |digits: &[R::Element]| {
            sums.iter_mut().zip(digits).for_each(|(sum, digit)| ring.accumulate(sum, digit, &one));
            self.reduce(&mut sums, &tail)
        };
        Ok(product.chunks(stride).map(element).collect())
    }
}
