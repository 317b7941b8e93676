//! Factors, by the method that suits the coefficients.

use super::{Aligned, Coefficients, Math, Polynomial, VariableOrder};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::sort::try_sort;
use crate::kernel;
use crate::kernel::Effort;
use crate::kernel::poly::{Number, Terms};
use itertools::Itertools;
use malachite::Rational;
use std::cmp::Ordering;

/// A constant, and irreducible factors with their multiplicities, which are negative below the
/// line.
#[derive(Clone, Debug)]
pub(crate) struct Factorisation {
    pub(crate) constant: Polynomial,
    pub(crate) factors: Vec<(Polynomial, i64)>,
}

impl Factorisation {
    /// The sign and the primes.
    fn of_rational(value: &Rational, budget: &Budget) -> Result<Self> {
        let primes = |n, sign: i64| {
            kernel::factor_natural(n, Effort::Unlimited, budget).map(|primes| {
                primes.into_iter().map(move |(prime, times)| (prime, sign * times as i64))
            })
        };
        let all = primes(value.numerator_ref(), 1)?.merge(primes(value.denominator_ref(), -1)?);
        Ok(Self {
            constant: Number::word(value.cmp(&0.into()) as i64).into(),
            factors: all.map(|(prime, times)| (Number::from(prime).into(), times)).collect(),
        })
    }
}

impl Math {
    /// Over the field of the coefficients and some more numbers. With none, a rational falls into
    /// primes.
    pub(crate) fn factor(
        &self,
        numbers: &[Polynomial],
        order: &VariableOrder,
        budget: &Budget,
    ) -> Result<Factorisation> {
        let [above, below] = self.parts();
        if let Some(rational) =
            self.as_rational().filter(|_| numbers.iter().all(|n| n.as_number().is_some()))
        {
            return Factorisation::of_rational(&rational.value(), budget);
        } else if self.as_polynomial().is_some() {
            return above.factor_over(numbers, order, budget);
        }
        let numbers = [numbers, &self.irrational_coefficients(budget)?].concat();
        let (above, below) = (
            above.factor_over(&numbers, order, budget)?,
            below.factor_over(&numbers, order, budget)?,
        );
        let lower = below.factors.into_iter().map(|(factor, times)| (factor, -times));
        Ok(Factorisation {
            constant: above.constant.div_exact(&below.constant, budget)?,
            factors: above.factors.into_iter().chain(lower).collect(),
        })
    }

    pub(super) fn irrational_coefficients(&self, budget: &Budget) -> Result<Vec<Polynomial>> {
        let mut numbers = Vec::new();
        for part in self.parts().into_iter().filter(|part| !part.tower().is_empty()) {
            part.each_term(&VariableOrder::ALPHABETICAL, budget, |(coefficient, _)| {
                numbers.extend(coefficient.as_number().is_none().then_some(coefficient));
                Ok(())
            })?;
        }
        Ok(numbers)
    }
}

impl Polynomial {
    /// Over the field of the coefficients and some more numbers. A constant has no factors.
    pub(crate) fn factor_over(
        &self,
        numbers: &[Self],
        order: &VariableOrder,
        budget: &Budget,
    ) -> Result<Factorisation> {
        let aligned = Aligned::new(std::iter::once(self).chain(numbers), order, budget)?;
        let named =
            |(factor, times): (Terms, u64)| Ok((aligned.polynomial(factor, budget)?, times as i64));
        match aligned.ready(8, budget)? {
            Coefficients::Rationals | Coefficients::Residues(_) => {
                let (constant, factors) = kernel::factor(&aligned.terms[0], budget)?;
                Ok(Factorisation {
                    constant: constant.into(),
                    factors: factors.into_iter().map(named).collect::<Result<_>>()?,
                })
            }
            Coefficients::Algebraic(tower) => {
                let numbers = aligned.terms[1..]
                    .iter()
                    .map(|number| number.clone().into_owned())
                    .collect_vec();
                let factors = if self.is_scalar() {
                    Vec::new()
                } else {
                    tower.field(budget).factor(&aligned.terms[0], &numbers)?
                };
                let factors = factors.into_iter().map(named).collect::<Result<_>>()?;
                let factors = try_sort(factors, &|(f, _): &(Self, _), (g, _)| {
                    f.factor_order(g, order, budget)
                })?;
                Ok(Factorisation { constant: self.leading_coefficient(order, budget)?, factors })
            }
        }
    }

    /// For monic factors: by degree, by leading monomial, and by the first coefficient that
    /// differs.
    fn factor_order(
        &self,
        other: &Self,
        order: &VariableOrder,
        budget: &Budget,
    ) -> Result<Ordering> {
        let aligned = Aligned::new([self, other], order, budget)?;
        let monomials = aligned.terms[1].exponents(0).cmp(aligned.terms[0].exponents(0));
        let shapes = self.total_degree().cmp(&other.total_degree()).then(monomials);
        if shapes.is_ne() {
            return Ok(shapes);
        }
        let difference = Math::from(self.sub(other, budget)?.leading_coefficient(order, budget)?);
        Ok(difference.digits(1, budget)?.map(|part| part.digits).cmp(&Default::default()))
    }

    /// Over the field of the coefficients and some more numbers.
    pub(crate) fn is_irreducible(&self, numbers: &[Self], budget: &Budget) -> Result<bool> {
        match (self.coefficients(), numbers) {
            (Coefficients::Rationals | Coefficients::Residues(_), []) => {
                Ok(kernel::is_irreducible(&self.terms(), budget)?)
            }
            _ => Ok(matches!(
                self.factor_over(numbers, &VariableOrder::ALPHABETICAL, budget)?.factors[..],
                [(_, 1)]
            )),
        }
    }
}
