//! Factors and roots, by the method that suits the coefficients.

use super::{Aligned, Coefficients, Polynomial};
use crate::algebra::{self, Root};
use crate::budget::Budget;
use crate::error::Result;
use crate::poly::{Number, VariableOrder};
use itertools::Itertools;
use malachite::Rational;

/// A constant, and irreducible factors with their multiplicities, which are negative below the line.
#[derive(Clone, Debug)]
pub(crate) struct Factorisation {
    pub(crate) constant: Polynomial,
    pub(crate) factors: Vec<(Polynomial, i64)>,
}

impl Factorisation {
    /// The sign and the primes.
    fn of_rational(value: &Rational, budget: &Budget) -> Result<Self> {
        let primes = |n, sign: i64| {
            algebra::factor_natural(n, budget).map(|primes| {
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

impl Polynomial {
    /// A plain number falls into primes.
    pub(crate) fn factor(&self, order: &VariableOrder, budget: &Budget) -> Result<Factorisation> {
        match (self.as_number(), self.coefficients()) {
            (Some(n), Coefficients::Rationals) => Factorisation::of_rational(&n.value(), budget),
            _ => self.factor_over_field(order, budget),
        }
    }

    /// A constant has no factors.
    fn factor_over_field(&self, order: &VariableOrder, budget: &Budget) -> Result<Factorisation> {
        let aligned = Aligned::new([self], order, budget)?;
        let (constant, factors) = match aligned.ready(8, budget)? {
            Coefficients::Rationals | Coefficients::Residues(_) => {
                algebra::factor(&aligned.terms[0], budget)?
            }
        };
        let named = |(factor, times)| Ok((aligned.polynomial(factor, budget)?, times as i64));
        let factors = factors.into_iter().map(named).collect::<Result<_>>()?;
        Ok(Factorisation { constant: constant.into(), factors })
    }

    pub(crate) fn is_irreducible(&self, budget: &Budget) -> Result<bool> {
        let factored = self.factor_over_field(&VariableOrder::ALPHABETICAL, budget)?;
        Ok(matches!(factored.factors[..], [(_, 1)]))
    }

    /// All the roots of a polynomial in one variable that is not zero.
    pub(crate) fn roots(&self, digits: u64, budget: &Budget) -> Result<Vec<Root>> {
        let aligned = Aligned::led_by(&self.first_variable(), [self], budget)?;
        match aligned.ready(8, budget)? {
            Coefficients::Rationals | Coefficients::Residues(_) => {
                Ok(algebra::roots(&aligned.terms[0], digits, budget)?)
            }
        }
    }

    /// Those of them that are rationals or residues, ascending.
    pub(crate) fn rational_roots(&self, budget: &Budget) -> Result<Vec<Number>> {
        let aligned = Aligned::led_by(&self.first_variable(), [self], budget)?;
        let roots = match aligned.ready(8, budget)? {
            Coefficients::Rationals | Coefficients::Residues(_) => {
                algebra::rational_roots(&aligned.terms[0], budget)?
            }
        };
        Ok(roots.into_iter().map(|(root, _)| root).collect())
    }
}
