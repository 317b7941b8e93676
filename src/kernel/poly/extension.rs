//! A finite field as polynomials over a smaller one, modulo an irreducible polynomial.

use super::dense::{self, Dense};
use super::ring::{Residues, Ring};
use super::{PolyError, Result};
use crate::base::budget::Budget;
use malachite::base::num::arithmetic::traits::Pow;
use malachite::{Integer, Natural};

/// The digits of an element's index, to the base of the smaller field's size, are the indexes of
/// its coefficients. So the elements of that field keep theirs.
pub(crate) struct Extension<R: Residues> {
    base: R,
    modulus: Dense<R>,
    /// Arithmetic on elements is too short to need limits.
    unlimited: Budget,
}

impl<R: Residues> Extension<R> {
    /// The modulus is monic. Unless it is irreducible too, some elements have no inverse.
    pub(crate) fn new(base: R, modulus: Dense<R>) -> Self {
        Self { base, modulus, unlimited: Budget::default() }
    }

    #[cfg(test)]
    pub(super) fn modulus(&self) -> &[R::Element] {
        &self.modulus
    }

    pub(crate) fn of_degree(base: R, degree: usize, budget: &Budget) -> Result<Self> {
        let mut source = fastrand::Rng::with_seed(0);
        loop {
            let modulus: Dense<R> =
                (0..degree).map(|_| base.random(&mut source)).chain([base.one()]).collect();
            if dense::is_irreducible(&base, &modulus, budget)? {
                return Ok(Self::new(base, modulus));
            }
        }
    }
}

impl<R: Residues> Ring for Extension<R> {
    type Element = Dense<R>;

    fn embed(&self, n: &Integer) -> Dense<R> {
        dense::trimmed(vec![self.base.embed(n)])
    }

    fn element(&self, index: &Integer) -> Dense<R> {
        self.base.digits(index.unsigned_abs_ref())
    }

    fn index(&self, a: Dense<R>) -> Integer {
        self.base.with_digits(a)
    }

    fn add_assign(&self, a: &mut Dense<R>, b: &Dense<R>) {
        *a = dense::add(&self.base, std::mem::take(a), b);
    }

    fn sub_assign(&self, a: &mut Dense<R>, b: &Dense<R>) {
        *a = dense::sub(&self.base, std::mem::take(a), b);
    }

    fn mul(&self, a: &Dense<R>, b: &Dense<R>) -> Dense<R> {
        let mut sum = Vec::new();
        self.accumulate(&mut sum, a, b);
        self.drain(&mut sum)
    }

    fn bytes(&self, _: &Dense<R>) -> f64 {
        (size_of::<Dense<R>>() + 2 * size_of_val(&self.modulus[..])) as f64
    }

    fn divider(&self, divisor: &Dense<R>) -> Result<impl Fn(&Dense<R>) -> Option<Dense<R>>> {
        let inverse = self.inverse(divisor)?;
        Ok(move |a: &Dense<R>| Some(self.mul(a, &inverse)))
    }

    fn convolve(
        &self,
        a: &[Dense<R>],
        b: &[Dense<R>],
        length: usize,
        budget: &Budget,
    ) -> Result<Vec<Dense<R>>> {
        let mut product = vec![Vec::new(); length.min(a.len() + b.len() - 1)];
        for (shift, factor) in a.iter().enumerate().take(length) {
            budget.check()?;
            self.sub_scaled(&mut product[shift..], b, &self.neg(factor));
        }
        Ok(product)
    }
}

impl<R: Residues> Residues for Extension<R> {
    type Sum = Vec<R::Sum>;

    fn accumulate(&self, sum: &mut Self::Sum, a: &Dense<R>, b: &Dense<R>) {
        sum.resize(sum.len().max(a.len() + b.len()), R::Sum::default());
        for (shift, factor) in a.iter().enumerate().filter(|(_, factor)| !self.base.is_zero(factor))
        {
            sum[shift..]
                .iter_mut()
                .zip(b)
                .for_each(|(sum, c)| self.base.accumulate(sum, c, factor));
        }
    }

    fn drain(&self, sum: &mut Self::Sum) -> Dense<R> {
        let (base, degree) = (&self.base, self.modulus.len() - 1);
        while sum.len() > degree
            && let Some(mut top) = sum.pop()
        {
            let (factor, start) = (base.neg(&base.drain(&mut top)), sum.len() - degree);
            if !base.is_zero(&factor) {
                sum[start..]
                    .iter_mut()
                    .zip(&self.modulus)
                    .for_each(|(sum, c)| base.accumulate(sum, c, &factor));
            }
        }
        dense::trimmed(sum.drain(..).map(|mut sum| base.drain(&mut sum)).collect())
    }

    fn size(&self) -> Natural {
        self.base.size().pow(self.modulus.len() as u64 - 1)
    }

    fn characteristic(&self) -> Natural {
        self.base.characteristic()
    }

    fn inverse(&self, a: &Dense<R>) -> Result<Dense<R>> {
        let [shared, inverse, _] =
            dense::extended_gcd(&self.base, a.clone(), self.modulus.clone(), &self.unlimited)?;
        Some(inverse).filter(|_| shared.len() == 1).ok_or(PolyError::DivisionByZero)
    }
}
