//! A finite field as polynomials over a smaller one, modulo an irreducible polynomial.

use super::dense::{self, Dense};
use super::ring::{Residues, Ring};
use super::{PolyError, Result};
use crate::budget::Budget;
use malachite::base::num::arithmetic::traits::Pow;
use malachite::base::num::conversion::traits::Digits;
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
        let digits = index.unsigned_abs_ref().to_digits_asc(&self.base.size());
        digits.into_iter().map(|digit: Natural| self.base.element(&digit.into())).collect()
    }

    fn index(&self, a: Dense<R>) -> Integer {
        let size = Integer::from(self.base.size());
        a.into_iter().rev().fold(Integer::default(), |high, c| high * &size + self.base.index(c))
    }

    fn add_assign(&self, a: &mut Dense<R>, b: &Dense<R>) {
        *a = dense::add(&self.base, std::mem::take(a), b);
    }

    fn sub_assign(&self, a: &mut Dense<R>, b: &Dense<R>) {
        *a = dense::sub(&self.base, std::mem::take(a), b);
    }

    fn mul(&self, a: &Dense<R>, b: &Dense<R>) -> Dense<R> {
        let (base, budget) = (&self.base, &self.unlimited);
        dense::mul(base, a, b, budget)
            .and_then(|product| dense::remainder(base, &product, &self.modulus, budget))
            .expect("the modulus is monic and short")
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
    type Sum = Dense<R>;

    fn accumulate(&self, sum: &mut Dense<R>, a: &Dense<R>, b: &Dense<R>) {
        self.add_assign(sum, &self.mul(a, b));
    }

    fn drain(&self, sum: &mut Dense<R>) -> Dense<R> {
        std::mem::take(sum)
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
