//! Algebraic numbers, and polynomials with such coefficients.
//!
//! A number is an element of a [`Tower`] whose every step is irreducible, so that equality is a
//! matter of comparing terms. Each generator has an enclosure that says which root it is. Those
//! decide signs and digits, with proof, and no float ever decides a result.

mod ball;
mod conjugates;
mod division;
mod factor;
mod gcd;
mod generator;
mod images;
mod join;
mod matching;
mod modular;
mod numeric;
mod radicals;
mod recognise;
mod spelling;
mod surds;
mod tower;

use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::kernel;
use crate::kernel::poly::{Number, Terms};
use ball::Ball;
pub(crate) use conjugates::{Conjugates, DEFAULT_DIGITS};
use generator::{AdjoinedRoot, Generator};
use malachite::Rational;
pub(crate) use radicals::index_too_large;
pub(crate) use spelling::{Summand, Surd};
use std::sync::Arc;
pub(crate) use tower::{Field, Tower};

/// A number, in the smallest part of a tower that holds it. Its terms have no other variables.
#[derive(Clone, Debug)]
pub(crate) struct Algebraic {
    tower: Tower,
    terms: Terms,
}

impl From<Rational> for Algebraic {
    fn from(rational: Rational) -> Self {
        Self { tower: Tower::default(), terms: Terms::constant(0, &rational.into()) }
    }
}

impl Algebraic {
    /// The terms are reduced, and have no variables but the generators.
    pub(crate) fn new(tower: &Tower, terms: Terms, budget: &Budget) -> Result<Self> {
        let (tower, terms) = tower.trim(terms, budget)?;
        Ok(Self { tower, terms })
    }

    pub(crate) fn into_parts(self) -> (Tower, Terms) {
        (self.tower, self.terms)
    }

    pub(crate) fn imaginary_unit() -> Self {
        Self::binomial_generator(Generator::ImaginaryUnit)
    }

    fn binomial_generator(generator: Generator) -> Self {
        Self {
            tower: Tower::of_binomials([generator]),
            terms: Terms::monomial(1, &Number::ONE, &[(0, 1)]),
        }
    }

    fn from_root(root: &Arc<AdjoinedRoot>, budget: &Budget) -> Result<Self> {
        let tower = Tower::holding(&[], Some(root), budget)?;
        Self::new(&tower, tower.element(root, tower.len(), budget)?, budget)
    }

    pub(crate) fn to_rational(&self) -> Option<Rational> {
        self.tower.is_empty().then(|| self.terms.leading_coefficient().into_value())
    }

    fn is_zero(&self) -> bool {
        self.terms.is_zero()
    }

    /// Its terms, with the rational one first.
    pub(crate) fn split_terms(&self, budget: &Budget) -> Result<Vec<Self>> {
        (0..self.terms.len())
            .rev()
            .map(|term| {
                self.monomial(term, budget)?
                    .scale(self.terms.coefficient(term).into_value(), budget)
            })
            .collect()
    }

    /// One of the terms, without its coefficient.
    fn monomial(&self, term: usize, budget: &Budget) -> Result<Self> {
        let powers: Vec<_> = self.terms.powers(term).collect();
        Self::new(&self.tower, Terms::monomial(self.tower.len(), &Number::ONE, &powers), budget)
    }

    /// Over Q, with coprime integer coefficients and a positive leading one.
    pub(crate) fn minimal_polynomial(&self, budget: &Budget) -> Result<Terms> {
        if let Some(binomial) = self.binomial(budget)? {
            return Ok(binomial);
        }
        let field = self.tower.field(budget);
        join::check_degree(field.degree())?;
        let x = Terms::monomial(self.tower.len() + 1, &Number::ONE, &[(0, 1)]);
        let linear = x.sub(&field.widen(&self.terms, x.variables())?, budget)?;
        field.minimal_multiple(&linear)
    }

    fn combine(
        &self,
        other: &Self,
        budget: &Budget,
        operation: impl FnOnce(Field, &Terms, &Terms) -> Result<Terms>,
    ) -> Result<Self> {
        let tower = self.tower.join(&other.tower, budget)?;
        let [a, b] = [self, other].map(|number| tower.import(&number.tower, &number.terms, budget));
        Self::new(&tower, operation(tower.field(budget), &a?, &b?)?, budget)
    }

    fn neg(&self) -> Self {
        Self { tower: self.tower.clone(), terms: self.terms.neg() }
    }

    fn add(&self, other: &Self, budget: &Budget) -> Result<Self> {
        self.combine(other, budget, |_, a, b| Ok(a.add(b, budget)?))
    }

    fn sub(&self, other: &Self, budget: &Budget) -> Result<Self> {
        self.add(&other.neg(), budget)
    }

    fn mul(&self, other: &Self, budget: &Budget) -> Result<Self> {
        self.combine(other, budget, |field, a, b| field.mul(a, b))
    }

    fn div(&self, other: &Self, budget: &Budget) -> Result<Self> {
        self.combine(other, budget, |field, a, b| field.mul(a, &field.inverse(b)?))
    }

    fn scale(&self, factor: Rational, budget: &Budget) -> Result<Self> {
        self.mul(&factor.into(), budget)
    }

    fn pow(&self, exponent: u64, budget: &Budget) -> Result<Self> {
        Self::new(&self.tower, self.tower.field(budget).pow(&self.terms, &exponent.into())?, budget)
    }
}

impl Field<'_> {
    /// For an irreducible polynomial in one variable, the irreducible one over Q that it divides,
    /// with coprime integer coefficients. The norm is a power of that.
    pub(crate) fn minimal_multiple(self, f: &Terms) -> Result<Terms> {
        let budget = self.budget;
        let norm = self.norm(f)?.rearranged(1, |_| 0, budget)?;
        let repeated = kernel::gcd(&norm, &norm.derivative(0, 1, budget)?, budget)?;
        Ok(norm.div_rem(&repeated, budget)?.0.primitive(budget)?.1)
    }
}
