//! Lists of polynomials: their bases and their common zeros.
//!
//! The generators of a number field count as further variables here, with their relations as
//! further polynomials.

use super::{Aligned, Coefficients, Polynomial, Root, Symbol, VariableOrder};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::kernel::groebner::{self, Order, Parametrisation, Zeros};
use crate::kernel::poly::Terms;
use crate::kernel::{self, Axis};
use crate::math::number_fields::{DEFAULT_DIGITS, Tower};
use itertools::Itertools;
use std::sync::Arc;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum TermOrder {
    #[default]
    Lex,
    Grevlex,
}

impl TermOrder {
    pub(crate) fn named(name: &str) -> Option<Self> {
        [Self::Lex, Self::Grevlex].into_iter().find(|order| order.name() == name)
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Lex => "lex",
            Self::Grevlex => "grevlex",
        }
    }

    fn over(self, variables: &[Symbol]) -> Order {
        match self {
            Self::Lex => Order::LEX,
            Self::Grevlex => Order { graded: variables.len() },
        }
    }
}

impl Aligned<'_> {
    fn with_relations(&self, budget: &Budget) -> Result<Vec<Terms>> {
        let tower = self.ready(4, budget)?.tower();
        let relations = tower.field(budget).relations(self.variables.len() + tower.len())?;
        Ok(self.terms.iter().map(|terms| terms.clone().into_owned()).chain(relations).collect())
    }
}

/// The reduced Gröbner basis, by descending leading term.
pub(crate) fn basis(
    polynomials: &[Polynomial],
    terms: TermOrder,
    order: &VariableOrder,
    budget: &Budget,
) -> Result<Vec<Polynomial>> {
    let aligned = Aligned::new(polynomials, order, budget)?;
    let basis =
        groebner::basis(&aligned.with_relations(budget)?, terms.over(&aligned.variables), budget)?;
    let is_relation =
        |f: &Terms| f.occurring().first().is_some_and(|&first| first >= aligned.variables.len());
    basis.into_iter().filter(|f| !is_relation(f)).map(|f| aligned.polynomial(f, budget)).collect()
}

impl Polynomial {
    /// What is left after dividing by some polynomials, earlier ones first.
    pub(crate) fn rem_by_list(
        &self,
        divisors: &[Self],
        terms: TermOrder,
        order: &VariableOrder,
        budget: &Budget,
    ) -> Result<Self> {
        let aligned = Aligned::new(std::iter::once(self).chain(divisors), order, budget)?;
        let (mut all, terms) = (aligned.with_relations(budget)?, terms.over(&aligned.variables));
        if let Coefficients::Algebraic(tower) = &aligned.coefficients {
            for divisor in all[1..=divisors.len()].iter_mut().filter(|divisor| !divisor.is_zero()) {
                let runs = divisor.runs(aligned.variables.len());
                let leading = runs
                    .max_by(|a, b| terms.compare(&a.0, &b.0))
                    .map(|run| run.1)
                    .unwrap_or_else(|| divisor.one());
                let field = tower.field(budget);
                *divisor = field
                    .mul(divisor, &field.widen(&field.inverse(&leading)?, divisor.variables())?)?;
            }
        }
        aligned.polynomial(groebner::remainder(&all[0], &all[1..], terms, budget)?, budget)
    }
}

/// The reduced echelon form of linear polynomials in just these unknowns. `None` if a coefficient
/// is irrational.
pub(crate) fn echelon(
    equations: &[Polynomial],
    unknowns: &[Symbol],
    budget: &Budget,
) -> Result<Option<Vec<Polynomial>>> {
    let aligned = Aligned::over(unknowns.into(), equations, budget)?;
    match aligned.coefficients {
        Coefficients::Algebraic(_) => Ok(None),
        Coefficients::Rationals | Coefficients::Residues(_) => {
            let rows = kernel::solve_linear(&aligned.with_relations(budget)?, budget)?;
            rows.into_iter().map(|row| aligned.polynomial(row, budget)).try_collect().map(Some)
        }
    }
}

/// Of at least one polynomial in just these unknowns: the complex zeros with the real ones first,
/// or those in a finite field. They ascend by their coordinates, in the order of roots.
pub(crate) fn zeros(
    equations: &[Polynomial],
    unknowns: &[Symbol],
    budget: &Budget,
) -> Result<Zeros<Vec<Vec<Root>>>> {
    let aligned = Aligned::over(unknowns.into(), equations, budget)?;
    let input = aligned.with_relations(budget)?;
    match &aligned.coefficients {
        Coefficients::Residues(modulus) => {
            modulus.require_prime(budget)?;
            let point = |point: Vec<_>| {
                point.into_iter().map(|residue| Root::residue((residue, 1))).collect()
            };
            groebner::points(&input, modulus, budget)?
                .try_map(|points| Ok(points.into_iter().map(point).collect()))
        }
        Coefficients::Rationals | Coefficients::Algebraic(_) => groebner::zeros(&input, budget)?
            .try_map(|parts| complex_zeros(parts, &aligned.coefficients.tower(), budget)),
    }
}

/// The last coordinates stand for the generators, and only zeros with their true values are kept.
fn complex_zeros(
    parts: Vec<Parametrisation>,
    tower: &Tower,
    budget: &Budget,
) -> Result<Vec<Vec<Root>>> {
    let parts = parts.into_iter().map(Arc::new).collect_vec();
    let mut axes = kernel::axes(&parts, DEFAULT_DIGITS, budget)?;
    let hidden = axes.split_off(axes.len() - tower.len());
    let wanted = tower.places_on(&hidden, budget)?;
    let count = parts.iter().map(|part| part.polynomial.degree(0) as usize).sum();
    let on = |axes: &[Axis], zero: usize| axes.iter().map(|axis| axis.places[zero]).collect_vec();
    let kept = (0..count).filter(|&zero| on(&hidden, zero) == wanted);
    let mut places = kept.map(|zero| on(&axes, zero)).collect_vec();
    let values = |(at, axis): (usize, Axis)| Root::of_coordinate(at, axis.values, &parts, budget);
    let roots: Vec<Vec<Root>> = axes.into_iter().enumerate().map(values).try_collect()?;
    let zero =
        |places: &[usize]| places.iter().zip(&roots).map(|(&at, all)| &all[at]).collect_vec();
    places.sort_by_cached_key(|own| (zero(own).iter().any(|root| !root.is_real), own.clone()));
    Ok(places.iter().map(|own| zero(own).into_iter().cloned().collect()).collect())
}
