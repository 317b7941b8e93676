//! A field of p^k elements, for when a prime field has too few points to evaluate at.

use crate::algebra::factor::is_irreducible_in;
use crate::algebra::field;
use crate::algebra::gcd::euclid;
use crate::budget::Budget;
use crate::poly::ring::{Residues, Ring, WordResidues};
use crate::poly::{PolyError, Result, dense};
use malachite::base::num::arithmetic::traits::Pow;
use malachite::base::num::conversion::traits::Digits;
use malachite::{Integer, Natural};

/// Elements are polynomials modulo an irreducible one. An integer stands for the element whose
/// coefficients are its digits in base p, so the residues from 0 to p - 1 stand for themselves.
pub(super) struct Extension {
    base: WordResidues,
    modulus: Vec<u64>,
    /// Arithmetic on elements is too short to need limits.
    unlimited: Budget,
}

impl Extension {
    /// One with at least `2^bits` elements.
    pub(super) fn new(base: WordResidues, bits: u32, budget: &Budget) -> Result<Self> {
        let degree = (f64::from(bits) / (base.word() as f64).log2()).ceil() as usize;
        let mut random = fastrand::Rng::with_seed(0);
        loop {
            let modulus: Vec<u64> =
                (0..degree).map(|_| field::random(&base, &mut random)).chain([1]).collect();
            if is_irreducible_in(&base, &modulus, budget)? {
                return Ok(Self { base, modulus, unlimited: Budget::default() });
            }
        }
    }
}

impl Ring for Extension {
    type Element = Vec<u64>;

    fn embed(&self, n: &Integer) -> Vec<u64> {
        n.unsigned_abs_ref().to_digits_asc(&self.base.word())
    }

    fn lift(&self, a: Vec<u64>) -> Integer {
        Natural::from_digits_asc(&self.base.word(), a.into_iter()).unwrap_or_default().into()
    }

    fn add_assign(&self, a: &mut Vec<u64>, b: &Vec<u64>) {
        *a = dense::add(&self.base, std::mem::take(a), b);
    }

    fn sub_assign(&self, a: &mut Vec<u64>, b: &Vec<u64>) {
        *a = dense::sub(&self.base, std::mem::take(a), b);
    }

    fn mul(&self, a: &Vec<u64>, b: &Vec<u64>) -> Vec<u64> {
        dense::mul(&self.base, a, b, &self.unlimited)
            .and_then(|product| {
                field::remainder(&self.base, &product, &self.modulus, &self.unlimited)
            })
            .expect("the modulus is monic and short")
    }

    fn bytes(&self, _: &Vec<u64>) -> f64 {
        (size_of::<Vec<u64>>() + 2 * size_of_val(&self.modulus[..])) as f64
    }

    fn divider(&self, divisor: &Vec<u64>) -> Result<impl Fn(&Vec<u64>) -> Option<Vec<u64>>> {
        let inverse = self.inverse(divisor)?;
        Ok(move |a: &Vec<u64>| Some(self.mul(a, &inverse)))
    }

    fn convolve(
        &self,
        a: &[Vec<u64>],
        b: &[Vec<u64>],
        length: usize,
        budget: &Budget,
    ) -> Result<Vec<Vec<u64>>> {
        let mut product = vec![Vec::new(); length.min(a.len() + b.len() - 1)];
        for (shift, factor) in a.iter().enumerate().take(length) {
            budget.check()?;
            self.sub_scaled(&mut product[shift..], b, &self.neg(factor));
        }
        Ok(product)
    }
}

impl Residues for Extension {
    fn size(&self) -> Natural {
        self.base.size().pow(self.modulus.len() as u64 - 1)
    }

    fn inverse(&self, a: &Vec<u64>) -> Result<Vec<u64>> {
        let [_, inverse, _] =
            euclid::extended_gcd(&self.base, a.clone(), self.modulus.clone(), &self.unlimited)?;
        Some(inverse).filter(|_| !a.is_empty()).ok_or(PolyError::DivisionByZero)
    }

    fn dot(&self, a: &[Vec<u64>], b: &[Vec<u64>]) -> Vec<u64> {
        a.iter().zip(b).fold(Vec::new(), |sum, (a, b)| dense::add(&self.base, sum, &self.mul(a, b)))
    }
}
