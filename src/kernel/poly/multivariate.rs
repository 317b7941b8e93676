//! Polynomials in named variables, in distributive form.

use super::{Modulus, Number, PolyError, Result, Terms, Variable};
use crate::base::budget::Budget;
use itertools::Itertools;
use malachite::{Integer, Natural, Rational};
use std::sync::Arc;

/// A polynomial over a list of named variables: its non-zero terms, in descending lexicographic
/// order of their exponent vectors.
///
/// Operands must have the same list of variables, so `+`, `-` and `*` between polynomials give a
/// `Result`. [`merge`](Self::merge) brings two polynomials onto one list.
///
/// ```
/// use horner::{Multivariate, PolyError};
///
/// let p = Multivariate::zero(["x", "y"])?.with_term(3, &[1, 2])?.with_term(7, &[0, 0])?;
/// assert_eq!(p.to_string(), "3*x*y^2 + 7");
///
/// let z = Multivariate::zero(["z"])?.with_term(1, &[1])?;
/// assert_eq!(&p + &z, Err(PolyError::DifferentVariables));
/// let (p, z) = p.merge(&z)?;
/// assert_eq!((p + z)?.to_string(), "3*x*y^2 + z + 7");
/// # Ok::<(), PolyError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Multivariate {
    pub(super) variables: Arc<[Variable]>,
    pub(super) terms: Arc<Terms>,
}

impl Multivariate {
    /// Zero, over these variables in this order.
    pub fn zero(variables: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self> {
        let variables: Arc<[Variable]> =
            variables.into_iter().map(|name| Variable::new(name.as_ref())).collect();
        if let Some(repeated) = variables.iter().duplicates().next() {
            return Err(PolyError::RepeatedVariable(repeated.to_string()));
        }
        Ok(Self { terms: Terms::constant(variables.len(), &Number::ZERO).into(), variables })
    }

    /// This polynomial plus one term, in time linear in the terms.
    pub fn with_term(&self, coefficient: impl Into<Rational>, exponents: &[u64]) -> Result<Self> {
        self.with_terms([(coefficient, exponents)], &Budget::default())
    }

    /// This polynomial plus many terms in any order, in the time it takes to sort them.
    pub fn with_terms<C: Into<Rational>, E: AsRef<[u64]>>(
        &self,
        terms: impl IntoIterator<Item = (C, E)>,
        budget: &Budget,
    ) -> Result<Self> {
        let terms = terms.into_iter().map(|(c, e)| (Number::from(c.into()), e)).collect_vec();
        let added = Terms::from_terms(self.variables.len(), &terms, budget)?;
        Ok(self.with_storage(self.terms.add(&added, budget)?))
    }

    /// Both polynomials over one list: this one's variables, then the other's new ones.
    pub fn merge(&self, other: &Self) -> Result<(Self, Self)> {
        let variables = self.variables.iter().chain(&*other.variables).unique().cloned().collect();
        let budget = Budget::default();
        Ok((self.over(&variables, &budget)?, other.over(&variables, &budget)?))
    }

    /// The names of the variables, in the order of the exponent vectors.
    pub fn variables(&self) -> impl ExactSizeIterator<Item = &str> {
        self.variables.iter().map(Variable::name)
    }

    /// The non-zero coefficients with their exponent vectors, descending.
    pub fn terms(
        &self,
    ) -> impl DoubleEndedIterator<Item = (Rational, Vec<u64>)> + ExactSizeIterator {
        let term = |term| {
            (self.terms.coefficient(term).into_value(), self.terms.exponents(term).collect())
        };
        (0..self.terms.len()).map(term)
    }

    /// Whether there are no terms.
    pub fn is_zero(&self) -> bool {
        self.terms.is_zero()
    }

    /// The modulus of the coefficients, if they have one.
    pub fn modulus(&self) -> Option<&Natural> {
        self.terms.modulus().map(Modulus::value)
    }

    /// The polynomial with its coefficients taken modulo `modulus`.
    pub fn modulo(&self, modulus: impl Into<Integer>) -> Result<Self> {
        Ok(self.with_storage(self.terms.reduced(Some(&Modulus::new(modulus)?))?.into_owned()))
    }

    /// The sum.
    pub fn checked_add(&self, other: &Self, budget: &Budget) -> Result<Self> {
        Ok(self.with_storage(self.terms.add(self.operand(other)?, budget)?))
    }

    /// The difference.
    pub fn checked_sub(&self, other: &Self, budget: &Budget) -> Result<Self> {
        Ok(self.with_storage(self.terms.sub(self.operand(other)?, budget)?))
    }

    /// The product.
    pub fn checked_mul(&self, other: &Self, budget: &Budget) -> Result<Self> {
        Ok(self.with_storage(self.terms.mul(self.operand(other)?, budget)?))
    }

    /// The power. Anything to the power 0 is 1.
    pub fn pow(&self, exponent: u64, budget: &Budget) -> Result<Self> {
        Ok(self.with_storage(self.terms.pow(exponent, budget)?))
    }

    /// The quotient, and a remainder with no term that the divisor's leading term divides.
    pub fn div_rem(&self, divisor: &Self, budget: &Budget) -> Result<(Self, Self)> {
        let (quotient, remainder) = self.terms.div_rem(self.operand(divisor)?, budget)?;
        Ok((self.with_storage(quotient), self.with_storage(remainder)))
    }

    /// The partial derivative.
    pub fn derivative(&self, variable: &str, budget: &Budget) -> Result<Self> {
        Ok(self.with_storage(self.terms.derivative(self.position(variable)?, 1, budget)?))
    }

    /// The partial integral, with no constant added.
    pub fn integral(&self, variable: &str, budget: &Budget) -> Result<Self> {
        Ok(self.with_storage(self.terms.integral(self.position(variable)?, budget)?))
    }

    /// This polynomial with `value`, over the same variables, in the place of one of them.
    pub fn substitute(&self, variable: &str, value: &Self, budget: &Budget) -> Result<Self> {
        let composed =
            self.terms.compose(self.position(variable)?, self.operand(value)?, budget)?;
        Ok(self.with_storage(composed))
    }

    pub(crate) fn new(variables: &[Variable], terms: Terms) -> Self {
        Self { variables: variables.into(), terms: terms.into() }
    }

    pub(crate) fn storage(&self) -> &Terms {
        &self.terms
    }

    pub(crate) fn with_storage(&self, terms: Terms) -> Self {
        Self { variables: self.variables.clone(), terms: terms.into() }
    }

    fn over(&self, variables: &Arc<[Variable]>, budget: &Budget) -> Result<Self> {
        let place = |old: usize| variables.iter().position(|v| *v == self.variables[old]);
        let places = (0..self.variables.len()).filter_map(place).collect_vec();
        let terms = self.terms.rearranged(variables.len(), |old| places[old], budget)?;
        Ok(Self { variables: variables.clone(), terms: terms.into() })
    }

    pub(crate) fn operand<'a>(&self, other: &'a Self) -> Result<&'a Terms> {
        (self.variables == other.variables)
            .then_some(&*other.terms)
            .ok_or(PolyError::DifferentVariables)
    }

    fn position(&self, name: &str) -> Result<usize> {
        self.variables()
            .position(|v| v == name)
            .ok_or_else(|| PolyError::UnknownVariable(name.into()))
    }
}
