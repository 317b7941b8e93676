//! A polynomial's degrees, coefficients and terms.

use super::fields::at_generator;
use super::{Aligned, Coefficients, Fold, Math, Polynomial, Symbol, VariableOrder};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::kernel::poly::{Number, PolyError, Terms};
use itertools::{Either, Itertools};
use std::borrow::Cow;

/// Loose terms are bulky, so they are packed in batches of this many.
const TERMS_AT_ONCE: usize = 1 << 16;

/// A coefficient, and an exponent for each variable.
pub(crate) type Term = (Polynomial, Vec<u64>);

impl Polynomial {
    /// The sum of terms in any order, whose coefficients may be any polynomials.
    pub(crate) fn from_terms(
        variables: &[Symbol],
        terms: impl IntoIterator<Item = Term>,
        budget: &Budget,
    ) -> Result<Self> {
        let build = |terms: &[(Number, Vec<u64>)]| {
            let terms = Terms::from_terms(variables.len(), terms, budget)?;
            Self::new(variables, at_generator(terms, variables, budget)?, budget)
        };
        let (mut numeric, mut sum) = (Vec::new(), Fold::free_sum());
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
        sum.finish(budget).and_then(Math::into_polynomial_in_generators)
    }

    /// Visits the terms in printing order.
    pub(crate) fn each_term(
        &self,
        order: &VariableOrder,
        budget: &Budget,
        mut visit: impl FnMut(Term) -> Result<()>,
    ) -> Result<()> {
        Aligned::new([self], order, budget)?.each_term(budget).try_for_each(|term| visit(term?))
    }

    pub(crate) fn term_count(&self) -> usize {
        let (terms, named) = (self.terms(), self.generators().len());
        if terms.variables() == named {
            return terms.len();
        }
        (0..terms.len())
            .dedup_by(|&a, &b| terms.exponents(a).take(named).eq(terms.exponents(b).take(named)))
            .count()
    }

    /// Zero has degree 0.
    pub(crate) fn degree_in(&self, variable: &Symbol) -> u64 {
        self.generators().binary_search(variable).map_or(0, |at| self.terms().degree(at))
    }

    pub(crate) fn total_degree(&self) -> u128 {
        self.degree_where(|at| at < self.generators().len())
    }

    /// The total degree in some of the variables.
    pub(crate) fn degree_among(&self, variables: &[Symbol]) -> u128 {
        let counts = self.generators().iter().map(|own| variables.contains(own)).collect_vec();
        self.degree_where(|at| counts.get(at) == Some(&true))
    }

    fn degree_where(&self, counts: impl Fn(usize) -> bool) -> u128 {
        let terms = self.terms();
        let degree = |term| {
            terms
                .powers(term)
                .filter(|power| counts(power.0))
                .map(|power| u128::from(power.1))
                .sum()
        };
        (0..terms.len()).map(degree).max().unwrap_or(0)
    }

    /// The coefficient of a power of one variable.
    pub(crate) fn coefficient(
        &self,
        variable: &Symbol,
        exponent: u64,
        budget: &Budget,
    ) -> Result<Self> {
        self.map_in(variable, budget, |terms, at| Ok(terms.coefficient_in(at, exponent)))
    }

    /// The coefficient of the highest power of one variable.
    pub(crate) fn leading_in(&self, variable: &Symbol, budget: &Budget) -> Result<Self> {
        self.coefficient(variable, self.degree_in(variable), budget)
    }

    /// The constant in the first term, or zero.
    pub(crate) fn leading_coefficient(
        &self,
        order: &VariableOrder,
        budget: &Budget,
    ) -> Result<Self> {
        if self.is_scalar() {
            return Ok(self.clone());
        }
        let aligned = Aligned::new([self], order, budget)?;
        let first = aligned.terms[0].runs(aligned.variables.len()).next();
        first.map_or(Ok(Self::ZERO), |(_, coefficient)| {
            Self::over(&[], &self.tower(), coefficient, budget)
        })
    }

    /// Divided by its leading coefficient. Zero stays zero.
    pub(crate) fn monic(&self, order: &VariableOrder, budget: &Budget) -> Result<Self> {
        match self.leading_coefficient(order, budget)? {
            zero if zero.is_zero() => Ok(zero),
            leading => self.div_exact(&leading, budget),
        }
    }

    /// The lowest exponent of a variable.
    pub(crate) fn lowest_in(&self, variable: &Symbol) -> u64 {
        self.generators()
            .binary_search(variable)
            .map_or(0, |at| self.terms().lowest_exponents()[at])
    }

    /// The terms in which a variable's exponent is below `end`.
    pub(super) fn below_in(&self, variable: &Symbol, end: u64, budget: &Budget) -> Result<Self> {
        self.map_in(variable, budget, |terms, at| {
            let power = Terms::monomial(terms.variables(), &Number::ONE, &[(at, end)]);
            Ok(terms.div_rem(&power, budget)?.1)
        })
    }

    /// With each exponent of one variable replaced, zero too.
    pub(in crate::math) fn map_exponents_in(
        &self,
        variable: &Symbol,
        map: impl Fn(u64) -> u64,
        budget: &Budget,
    ) -> Result<Self> {
        self.map_in(variable, budget, |terms, at| {
            terms.map_monomials(terms.variables(), budget, |old, new| {
                new.extend(old);
                new[at] = map(old[at]);
            })
        })
    }

    /// The powers of one variable that occur, descending, with their coefficients.
    pub(crate) fn powers_of(&self, variable: &Symbol, budget: &Budget) -> Result<Vec<(u64, Self)>> {
        let aligned = Aligned::led_by(variable, [self], budget)?;
        let powers = aligned.terms[0].coefficients_in(0, budget)?.into_iter().rev();
        powers.map(|(exponent, c)| Ok((exponent, aligned.polynomial(c, budget)?))).collect()
    }

    /// Applies an operation that is linear over the coefficients to one variable, which need not
    /// occur. The operation gets its position.
    pub(super) fn map_in(
        &self,
        variable: &Symbol,
        budget: &Budget,
        operation: impl FnOnce(&Terms, usize) -> Result<Terms, PolyError>,
    ) -> Result<Self> {
        let mut variables = Cow::Borrowed(self.generators());
        let position = variables.binary_search(variable).unwrap_or_else(|gap| {
            variables.to_mut().insert(gap, variable.clone());
            gap
        });
        let aligned = Aligned::over(variables, [self], budget)?;
        aligned.polynomial(operation(&aligned.terms[0], position)?, budget)
    }
}

impl Aligned<'_> {
    /// The terms of the first polynomial.
    pub(crate) fn each_term<'a>(
        &'a self,
        budget: &'a Budget,
    ) -> impl Iterator<Item = Result<Term>> + 'a {
        let terms = &*self.terms[0];
        match &self.coefficients {
            Coefficients::Rationals | Coefficients::Residues(_) => {
                Either::Left((0..terms.len()).map(|term| {
                    Ok((terms.coefficient(term).into(), terms.exponents(term).collect()))
                }))
            }
            Coefficients::Algebraic(tower) => {
                Either::Right(terms.runs(self.variables.len()).map(|(exponents, c)| {
                    Ok((Polynomial::over(&[], tower, c, budget)?, exponents))
                }))
            }
        }
    }
}
