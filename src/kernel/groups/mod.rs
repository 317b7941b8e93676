//! Multiplicative groups of finite rings: orders, generators and logarithms.

mod index_calculus;
mod logarithm;
mod polynomials;

use super::{Effort, Factors, Unfinished, factor_natural};
use crate::base::budget::Budget;
use crate::base::error::Error;
use crate::kernel::poly::ring::Residues;
use crate::kernel::poly::{Modulus, PolyError};
use malachite::base::num::arithmetic::traits::{DivExact, Pow};
use malachite::base::num::basic::traits::{One, Two};
use malachite::{Integer, Natural};
pub(crate) use polynomials::{default_polynomial, is_primitive, period};
use std::collections::BTreeMap;

/// Why a question about a group has no answer.
#[derive(Debug)]
pub(crate) enum Failure {
    Arithmetic(PolyError),
    Factoring(Unfinished),
}

impl<E: Into<PolyError>> From<E> for Failure {
    fn from(error: E) -> Self {
        Self::Arithmetic(error.into())
    }
}

impl From<Unfinished> for Failure {
    fn from(search: Unfinished) -> Self {
        Self::Factoring(search)
    }
}

type Result<T> = std::result::Result<T, Failure>;

fn product(factors: &Factors) -> Natural {
    factors.iter().map(|(prime, times)| prime.pow(*times)).product()
}

/// The least exponent that `gives_one`, from a multiple of it.
fn least_exponent(
    multiple: &Factors,
    gives_one: impl Fn(&Natural) -> Result<bool>,
) -> Result<Factors> {
    let (mut exponent, mut factors) = (product(multiple), multiple.clone());
    for (prime, times) in &mut factors {
        while *times > 0 && gives_one(&(&exponent).div_exact(&*prime))? {
            (exponent, *times) = (exponent.div_exact(&*prime), *times - 1);
        }
    }
    factors.retain(|(_, times)| *times > 0);
    Ok(factors)
}

/// The invertible residues modulo m, or the elements of a field other than zero.
pub(crate) struct Units<'a> {
    modulus: &'a Modulus,
    /// Of their number.
    factors: Factors,
    is_cyclic: bool,
    budget: &'a Budget,
}

impl<'a> Units<'a> {
    pub(crate) fn new(modulus: &'a Modulus, budget: &'a Budget) -> Result<Self> {
        let factor = |n: &Natural| factor_natural(n, Effort::Unlimited, budget);
        if modulus.galois().is_some() {
            return Ok(Self {
                modulus,
                factors: factor(&(modulus.size() - Natural::ONE))?,
                is_cyclic: true,
                budget,
            });
        }
        let (primes, mut factors) = (factor(modulus.value())?, BTreeMap::<Natural, u64>::new());
        for (prime, times) in &primes {
            for (own, times) in
                factor(&(prime - Natural::ONE))?.into_iter().chain([(prime.clone(), times - 1)])
            {
                *factors.entry(own).or_default() += times;
            }
        }
        let is_cyclic = match &primes[..] {
            [(Natural::TWO, times)] => *times <= 2,
            [_] | [(Natural::TWO, 1), _] => true,
            _ => false,
        };
        Ok(Self {
            modulus,
            factors: factors.into_iter().filter(|(_, times)| *times > 0).collect(),
            is_cyclic,
            budget,
        })
    }

    pub(crate) fn count(&self) -> Natural {
        product(&self.factors)
    }

    fn factors_of_order(&self, unit: &Integer) -> Result<Factors> {
        least_exponent(&self.factors, |exponent| {
            Ok(self.modulus.power(unit, exponent, self.budget)? == 1)
        })
    }

    pub(crate) fn order(&self, unit: &Integer) -> Result<Natural> {
        self.factors_of_order(unit).map(|factors| product(&factors))
    }

    pub(crate) fn is_generator(&self, element: &Integer) -> Result<bool> {
        Ok(self.modulus.inverse(element).is_ok() && self.order(element)? == self.count())
    }

    /// By index.
    pub(crate) fn least_generator(&self) -> Result<Option<Integer>> {
        // No element of a field's prime field is one.
        let mut element =
            self.modulus.galois().map_or(Integer::ONE, |_| self.modulus.value().into());
        while self.is_cyclic && !self.is_generator(&element)? {
            self.budget.check()?;
            element += Integer::ONE;
        }
        Ok(self.is_cyclic.then_some(element))
    }
}

impl From<Failure> for Error {
    fn from(failure: Failure) -> Self {
        match failure {
            Failure::Arithmetic(error) => error.into(),
            Failure::Factoring(search) => search.into(),
        }
    }
}
