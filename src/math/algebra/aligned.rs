//! Brings polynomials onto common ground, where their terms can be computed with.

use super::fields::at_generator;
use super::{Coefficients, Polynomial, Symbol, VariableOrder};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::kernel::big::WORKSPACE;
use crate::kernel::poly::Terms;
use itertools::Itertools;
use rustc_hash::FxHashMap;
use std::borrow::Cow;

/// Some polynomials over one list of variables and one ring of coefficients.
pub(crate) struct Aligned<'a> {
    pub(crate) variables: Cow<'a, [Symbol]>,
    pub(crate) coefficients: Coefficients,
    pub(crate) terms: Vec<Cow<'a, Terms>>,
}

impl<'a> Aligned<'a> {
    /// The list is every variable that occurs, in `order`.
    pub(crate) fn new(
        polynomials: impl IntoIterator<Item = &'a Polynomial> + Clone,
        order: &VariableOrder,
        budget: &Budget,
    ) -> Result<Self> {
        let lists = || polynomials.clone().into_iter().map(Polynomial::generators);
        let longest = lists().max_by_key(|list| list.len()).unwrap_or_default();
        let mut variables = Cow::Borrowed(longest);
        if lists().any(|list| !list.is_empty() && list != longest) {
            variables = lists().flatten().sorted().dedup().cloned().collect();
        }
        if variables.len() > 1 && !order.declared().is_empty() {
            order.sort(variables.to_mut());
        }
        Self::over(variables, polynomials, budget)
    }

    /// The list starts with `first`, which need not occur.
    pub(super) fn led_by(
        first: &Symbol,
        polynomials: impl IntoIterator<Item = &'a Polynomial> + Clone,
        budget: &Budget,
    ) -> Result<Self> {
        let occurring = polynomials.clone().into_iter().flat_map(Polynomial::generators);
        let others = occurring.filter(|&variable| variable != first).sorted().dedup();
        Self::over(std::iter::once(first).chain(others).cloned().collect(), polynomials, budget)
    }

    /// `variables` must include all that occur.
    pub(super) fn over(
        variables: Cow<'a, [Symbol]>,
        polynomials: impl IntoIterator<Item = &'a Polynomial> + Clone,
        budget: &Budget,
    ) -> Result<Self> {
        let mut rings = polynomials.clone().into_iter().map(Polynomial::coefficients);
        let coefficients =
            rings.try_fold(Coefficients::Rationals, |all, next| all.join(next, budget))?;
        let (tower, mut places, mut bytes) = (coefficients.tower(), FxHashMap::default(), 0.0);
        let (named, count) = (variables.len(), variables.len() + tower.len());
        let mut align = |polynomial: &'a Polynomial| -> Result<_> {
            let own = polynomial.generators();
            let mut terms = match polynomial.as_number() {
                Some(number) => Cow::Owned(Terms::constant(count, number)),
                None if polynomial.tower() == tower => polynomial.terms(),
                None => {
                    Cow::Owned(tower.import(&polynomial.tower(), &polynomial.terms(), budget)?)
                }
            };
            if polynomial.as_number().is_none() && own != &*variables {
                if places.is_empty() {
                    places.extend(variables.iter().zip(0..));
                }
                let places =
                    own.iter().map(|variable| places[variable]).chain(named..count).collect_vec();
                terms = Cow::Owned(terms.rearranged(count, |old| places[old], budget)?);
            }
            bytes += count as f64 / 8.0 * terms.len() as f64;
            budget.check_size(bytes)?;
            Ok(match &coefficients {
                Coefficients::Residues(modulus) if Coefficients::of(&terms) != coefficients => {
                    Cow::Owned(at_generator(terms.modulo(modulus, budget)?, &variables, budget)?)
                }
                Coefficients::Rationals
                | Coefficients::Residues(_)
                | Coefficients::Algebraic(_) => terms,
            })
        };
        let terms = polynomials.into_iter().map(&mut align).try_collect()?;
        drop(places);
        Ok(Self { variables, coefficients, terms })
    }

    /// The terms of the first two polynomials.
    pub(super) fn pair(&self) -> (&Terms, &Terms) {
        (&self.terms[0], &self.terms[1])
    }

    /// The polynomial over these variables, from terms in which the generators may have any
    /// exponents.
    pub(super) fn reduced(&self, terms: Terms, budget: &Budget) -> Result<Polynomial> {
        self.polynomial(self.coefficients.tower().field(budget).reduce(terms)?, budget)
    }

    /// The polynomial that `terms` is over these variables.
    pub(crate) fn polynomial(&self, terms: Terms, budget: &Budget) -> Result<Polynomial> {
        Polynomial::over(&self.variables, &self.coefficients.tower(), terms, budget)
    }

    /// The coefficients, once there is room for an algorithm that holds so many copies of the
    /// terms, and divides the largest number in them.
    pub(super) fn ready(&self, copies: u8, budget: &Budget) -> Result<&Coefficients> {
        let bytes: f64 = self.terms.iter().map(|terms| terms.bytes()).sum();
        let largest = self.terms.iter().map(|terms| terms.max_bits()).max().unwrap_or(0);
        budget.check_room(f64::from(copies) * bytes + WORKSPACE * largest as f64 / 8.0)?;
        Ok(&self.coefficients)
    }
}
