//! Approximate values of a polynomial, with bounds on their errors.
//!
//! A "size" is the binary logarithm of a magnitude.

use super::complex::{Complex, Precise, size_of_integer};
use crate::kernel::poly::Terms;
use malachite::Integer;

/// A polynomial is evaluated by powers if fewer than one exponent in this many occurs.
const SPARSE_SPACING: usize = 16;

/// A polynomial over Z that is not zero.
pub(super) struct Approximation<C> {
    /// Exponents, coefficients and their sizes, descending.
    terms: Vec<(u64, C, f64)>,
}

impl<C: Complex> Approximation<C> {
    pub(super) fn new(f: &Terms) -> Self {
        let term = |(exponent, n): (u64, &Integer)| {
            (exponent, C::from_precise(&Precise::from(n)), size_of_integer(n))
        };
        Self {
            terms: f
                .exponents_of(0)
                .zip(f.numerators())
                .map(|(exponent, n)| term((exponent, &n)))
                .collect(),
        }
    }

    /// The size of the largest term, at a point of this size.
    fn largest_term(&self, size: f64) -> f64 {
        self.terms
            .iter()
            .map(|&(exponent, _, own)| own + exponent as f64 * size.max(f64::MIN))
            .fold(f64::MIN, f64::max)
    }

    /// The bits that rounding errors can cost.
    ///
    /// A term passes through at most three operations for each degree, so the error is below that
    /// many times the error of one, times the sum of the terms' magnitudes.
    fn lost_bits(&self) -> f64 {
        (3.0 * (self.terms[0].0 as f64 + 1.0) * self.terms.len() as f64).log2() + 4.0
    }

    /// The value at a precision, and the size of a bound on its error.
    pub(super) fn at(&self, z: &C, bits: u64) -> (C, f64) {
        let (mut value, lower) =
            (C::default(), self.terms.iter().skip(1).map(|term| term.0).chain([0]));
        for ((exponent, coefficient, _), lower) in self.terms.iter().zip(lower) {
            value = match (value.add(coefficient, bits), exponent - lower) {
                (value, 0) => value,
                (value, 1) => value.mul(z, bits),
                (value, gap) => value.mul(&z.pow(gap, bits), bits),
            };
        }
        (value, self.largest_term(z.size()) + self.lost_bits() - bits as f64)
    }
}

impl Approximation<Precise> {
    /// The size of a bound on how far the value moves within a disc that is tiny beside its centre.
    pub(super) fn drift(&self, centre: &Precise, radius: f64) -> f64 {
        self.largest_term(centre.size()) + self.lost_bits() + radius - centre.size()
    }

    /// The value, with an error of at most this size.
    pub(super) fn within(&self, z: &Precise, error: f64) -> Precise {
        let (degree, size) = (self.terms[0].0, z.size());
        if degree as usize / SPARSE_SPACING > self.terms.len() || size == f64::NEG_INFINITY {
            return self
                .at(z, (self.largest_term(size) + self.lost_bits() - error).max(64.0) as u64 + 1)
                .0;
        }
        // Goertzel's recurrence b(k) = c(k) + 2·Re(z)·b(k+1) - |z|²·b(k+2) has real numbers only.
        // Cutting b(k) is the same as changing c(k), so each is kept to a unit whose product with
        // z^k is small. There are up to three cuts for each degree.
        let unit =
            |k: u64| (error - (degree as f64 + 2.0).log2() - 2.0 - k as f64 * size).floor() as i64;
        let is_real = z.im == 0;
        let (trace, norm) = (&z.re << u32::from(!is_real), &z.re * &z.re + &z.im * &z.im);
        let (mut terms, mut b, mut previous) =
            (self.terms.iter().peekable(), Integer::default(), Integer::default());
        for k in (0..=degree).rev() {
            let mut next = (&trace * &b) << (z.exponent + unit(k + 1) - unit(k));
            if !is_real {
                next -= (previous * &norm) << (2 * z.exponent + unit(k + 2) - unit(k));
            }
            if let Some((_, coefficient, _)) = terms.next_if(|term| term.0 == k) {
                next += &coefficient.re >> unit(k);
            }
            (previous, b) = (b, next);
        }
        let times = |part: &Integer| (part * &previous) << (z.exponent + unit(1) - unit(0));
        let (re, im) =
            if is_real { (b, Integer::default()) } else { (b - times(&z.re), times(&z.im)) };
        Precise { re, im, exponent: unit(0) }
    }

    /// The value to so many bits of its own, unless that needs over `most` bits of precision. Its
    /// size is expected to be about `guess`.
    pub(super) fn to_bits(&self, z: &Precise, bits: f64, guess: f64, most: f64) -> Option<Precise> {
        let largest = self.largest_term(z.size());
        let mut error = guess.min(largest) - bits - 16.0;
        loop {
            let value = self.within(z, error);
            if value.size() >= error + bits {
                return Some(value);
            } else if largest - error > most {
                return None;
            }
            error = if value.size() > error + 2.0 {
                value.size() - bits - 2.0
            } else {
                error - (largest - error).max(64.0)
            };
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernel::poly::testing::{integer, integer_terms, seeded};
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn the_real_recurrence_keeps_within_its_error(
            f in integer_terms(1, 12, 30, 80),
            (re, im) in (integer(50), prop_oneof![Just(Integer::from(0)), integer(3), integer(50)]),
            exponent in -70..-30i64,
            error in -300.0..100.0,
        ) {
            prop_assume!(!f.is_zero());
            let (f, z) = (Approximation::<Precise>::new(&f), Precise { re, im, exponent });
            prop_assert!(f.within(&z, error).sub(&f.at(&z, 4000).0, 4000).size() <= error);
        }
    }
}
