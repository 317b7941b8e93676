//! A polynomial's degrees, coefficients and terms.

use super::{Aligned, Fold, Math, Polynomial};
use crate::budget::Budget;
use crate::error::Result;
use crate::poly::{Number, PolyError, Terms, Variable, VariableOrder};
use std::borrow::Cow;

/// Loose terms are bulky, so they are packed in batches of this many.
const TERMS_AT_ONCE: usize = 1 << 16;

/// A coefficient, and an exponent for each variable.
pub(crate) type Term = (Polynomial, Vec<u64>);

impl Polynomial {
    /// The sum of terms in any order, whose coefficients may be any polynomials.
    pub(crate) fn from_terms(
        variables: &[Variable],
        terms: impl IntoIterator<Item = Term>,
        budget: &Budget,
    ) -> Result<Self> {
        let build = |terms: &[(Number, Vec<u64>)]| {
            Self::new(variables, Terms::from_terms(variables.len(), terms, budget)?, budget)
        };
        let (mut numeric, mut sum) = (Vec::new(), Fold::sum());
        for (step, (coefficient, exponents)) in terms.into_iter().enumerate() {
            budget.check_at(step)?;
            if numeric.len() == TERMS_AT_ONCE {
                sum.push(build(&std::mem::take(&mut numeric))?.into(), budget)?;
            }
            match coefficient.as_number() {
                Some(number) => numeric.push((number.clone(), exponents)),
                None => {
                    let term = coefficient.mul(&build(&[(Number::ONE, exponents)])?, budget)?;
                    sum.push(term.into(), budget)?;
                }
            }
        }
        sum.push(build(&numeric)?.into(), budget)?;
        sum.finish(budget).and_then(Math::into_polynomial)
    }

    /// Visits the terms in printing order.
    pub(crate) fn each_term(
        &self,
        order: &VariableOrder,
        budget: &Budget,
        mut visit: impl FnMut(Term) -> Result<()>,
    ) -> Result<()> {
        let terms = &Aligned::new([self], order, budget)?.terms[0];
        (0..terms.len()).try_for_each(|term| {
            visit((terms.coefficient(term).into(), terms.exponents(term).collect()))
        })
    }

    pub(crate) fn term_count(&self) -> usize {
        self.terms().len()
    }

    /// Zero has degree 0.
    pub(crate) fn degree_in(&self, variable: &Variable) -> u64 {
        self.variables().binary_search(variable).map_or(0, |at| self.terms().degree(at))
    }

    pub(crate) fn total_degree(&self) -> u128 {
        self.terms().total_degree()
    }

    /// The coefficient of a power of one variable.
    pub(crate) fn coefficient(
        &self,
        variable: &Variable,
        exponent: u64,
        budget: &Budget,
    ) -> Result<Self> {
        self.map_in(variable, budget, |terms, at| Ok(terms.coefficient_in(at, exponent)))
    }

    /// The coefficient of the highest power of one variable.
    pub(crate) fn leading_in(&self, variable: &Variable, budget: &Budget) -> Result<Self> {
        self.coefficient(variable, self.degree_in(variable), budget)
    }

    /// The constant in the first term, or zero.
    pub(crate) fn leading_coefficient(
        &self,
        order: &VariableOrder,
        budget: &Budget,
    ) -> Result<Self> {
        Ok(Aligned::new([self], order, budget)?.terms[0].leading_coefficient().into())
    }

    /// Divided by its leading coefficient. Zero stays zero.
    pub(crate) fn monic(&self, order: &VariableOrder, budget: &Budget) -> Result<Self> {
        match self.leading_coefficient(order, budget)? {
            zero if zero.is_zero() => Ok(zero),
            leading => self.div_exact(&leading, budget),
        }
    }

    /// Applies an operation that is linear over the coefficients to one variable, which need not
    /// occur. The operation gets its position.
    pub(super) fn map_in(
        &self,
        variable: &Variable,
        budget: &Budget,
        operation: impl FnOnce(&Terms, usize) -> Result<Terms, PolyError>,
    ) -> Result<Self> {
        let mut variables = Cow::Borrowed(self.variables());
        let position = variables.binary_search(variable).unwrap_or_else(|gap| {
            variables.to_mut().insert(gap, variable.clone());
            gap
        });
        let aligned = Aligned::over(variables, [self], budget)?;
        aligned.polynomial(operation(&aligned.terms[0], position)?, budget)
    }
}
