//! The roots of a polynomial in one variable.

use super::{Aligned, Coefficients, Math, Polynomial, VariableOrder};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::kernel::groebner::Parametrisation;
use crate::kernel::poly::{Number, Terms};
use crate::kernel::{self, Coordinate, Decimal, Effort, Interval};
use crate::math::number_fields::{Algebraic, Conjugates, Tower};
use itertools::Itertools;
use std::sync::{Arc, OnceLock};

/// The conjugates of each factor, by its address.
type Shared = rustc_hash::FxHashMap<*const Terms, Arc<Conjugates>>;

#[derive(Clone, Debug)]
pub(crate) struct Root {
    value: RootValue,
    /// The real and the imaginary part, unless both are rational.
    pub(crate) rounded: Option<[Decimal; 2]>,
    pub(crate) is_real: bool,
    pub(crate) multiplicity: u64,
}

#[derive(Clone, Debug)]
enum RootValue {
    /// A residue, or a root of a linear or a quadratic factor.
    Exact(Polynomial),
    /// Most of these are only ever printed, so the number is made when it is asked for.
    Isolated(Arc<Conjugates>, Box<[Interval; 2]>),
    /// A coordinate of a system's zero, for which even the polynomial is found only then.
    Deferred(Arc<Eliminant>, Box<[Interval; 2]>),
}

#[derive(Debug)]
struct Eliminant {
    zeros: Arc<Parametrisation>,
    coordinate: usize,
    roots: OnceLock<Arc<Conjugates>>,
}

impl Eliminant {
    fn roots(&self, budget: &Budget) -> Result<&Arc<Conjugates>> {
        if let Some(roots) = self.roots.get() {
            return Ok(roots);
        }
        let polynomial = self.zeros.eliminant(self.coordinate, budget)?;
        Ok(self.roots.get_or_init(|| Conjugates::new(polynomial.into())))
    }
}

impl Root {
    /// The value, if it is short enough to be printed in a report.
    pub(crate) fn exact(&self) -> Option<&Polynomial> {
        match &self.value {
            RootValue::Exact(value) => Some(value),
            RootValue::Isolated(..) | RootValue::Deferred(..) => None,
        }
    }

    /// Over Q, for one that has no short value.
    pub(crate) fn degree(&self) -> Option<u64> {
        match &self.value {
            RootValue::Exact(_) => None,
            RootValue::Isolated(conjugates, _) => Some(conjugates.polynomial().degree(0)),
            RootValue::Deferred(eliminant, _) => Some(eliminant.zeros.polynomial.degree(0)),
        }
    }

    pub(crate) fn value(&self, budget: &Budget) -> Result<Polynomial> {
        match &self.value {
            RootValue::Exact(value) => Ok(value.clone()),
            RootValue::Isolated(conjugates, sides) => Ok(conjugates.number(sides, budget)?.into()),
            RootValue::Deferred(eliminant, sides) => {
                Ok(eliminant.roots(budget)?.number(sides, budget)?.into())
            }
        }
    }

    /// The same number as a root of a rational, if it is a real one. Those combine at any degree.
    pub(crate) fn as_radical(&self, budget: &Budget) -> Result<Option<Math>> {
        let RootValue::Isolated(conjugates, _) = &self.value else { return Ok(None) };
        let f = conjugates.polynomial();
        if !self.is_real || f.len() != 2 {
            return Ok(None);
        }
        let size = Math::from(f.coefficient(1).div(&f.coefficient(0))?).abs(budget)?;
        let root = size.root(f.degree(0), budget)?;
        Ok(Some(if self.is_negative() { root.neg(budget)? } else { root }))
    }

    pub(crate) fn residue((residue, multiplicity): (Number, u64)) -> Self {
        Self { value: RootValue::Exact(residue.into()), rounded: None, is_real: true, multiplicity }
    }

    fn complex(found: kernel::IsolatedRoot, value: RootValue, multiplicity: u64) -> Self {
        let is_plain = matches!(&value, RootValue::Exact(exact) if exact.tower().is_gaussian());
        Self {
            value,
            rounded: (!is_plain).then_some(found.rounded),
            is_real: found.sides[1].is_zero(),
            multiplicity,
        }
    }

    fn all_of(found: Vec<kernel::IsolatedRoot>, budget: &Budget) -> Result<Vec<Self>> {
        let shared = &mut Shared::default();
        found.into_iter().map(|found| Self::isolated(found, shared, budget)).collect()
    }

    fn isolated(found: kernel::IsolatedRoot, shared: &mut Shared, budget: &Budget) -> Result<Self> {
        let conjugates = shared
            .entry(Arc::as_ptr(&found.factor))
            .or_insert_with(|| Conjugates::new(found.factor.clone()));
        let value = match found.factor.degree(0) {
            ..=2 => RootValue::Exact(conjugates.number(&found.sides, budget)?.into()),
            _ => RootValue::Isolated(conjugates.clone(), found.sides.clone().into()),
        };
        let multiplicity = found.multiplicity;
        Ok(Self::complex(found, value, multiplicity))
    }

    /// The values of one coordinate of a system's zeros.
    pub(super) fn of_coordinate(
        coordinate: usize,
        values: Vec<Coordinate>,
        parts: &[Arc<Parametrisation>],
        budget: &Budget,
    ) -> Result<Vec<Self>> {
        let eliminant = |zeros: &Arc<Parametrisation>| {
            Arc::new(Eliminant { zeros: zeros.clone(), coordinate, roots: OnceLock::new() })
        };
        let (eliminants, shared) =
            (parts.iter().map(eliminant).collect_vec(), &mut Shared::default());
        let root = |value| match value {
            Coordinate::Root(found) => Self::isolated(found, shared, budget),
            Coordinate::Deferred { part, sides, rounded } => Ok(Self {
                is_real: sides[1].is_zero(),
                value: RootValue::Deferred(eliminants[part].clone(), sides.into()),
                rounded: Some(rounded),
                multiplicity: 1,
            }),
        };
        values.into_iter().map(root).collect()
    }

    /// For a real root.
    pub(crate) fn is_negative(&self) -> bool {
        match (&self.rounded, self.exact().and_then(Polynomial::as_number)) {
            (Some([real, _]), _) => real.digits < 0,
            (None, exact) => exact.is_some_and(|number| *number.value() < 0),
        }
    }
}

impl Math {
    /// Of the different complex roots in the one variable, by Vieta's formulas.
    pub(crate) fn sum_and_product_of_roots(&self, budget: &Budget) -> Result<[Self; 2]> {
        let f = self.parts()[0];
        let variable = &f.first_variable();
        let f = f
            .div_exact(&f.repeated_part(variable, budget)?, budget)?
            .monic(&VariableOrder::ALPHABETICAL, budget)?;
        let degree = f.degree_in(variable);
        let sum = f.coefficient(variable, degree.saturating_sub(1), budget)?.neg(budget)?;
        let last = f.coefficient(variable, 0, budget)?;
        let product = if degree % 2 == 0 { last } else { last.neg(budget)? };
        Ok([if degree == 0 { Polynomial::ZERO } else { sum }, product]
            .map(|value| Self::new(value, self.origin)))
    }
}

impl Polynomial {
    /// The different roots of a polynomial in one variable that is not zero: the real ones
    /// ascending, and then the others by real and then imaginary part.
    pub(crate) fn roots(&self, digits: u64, budget: &Budget) -> Result<Vec<Root>> {
        let aligned = Aligned::led_by(&self.first_variable(), [self], budget)?;
        let f = &aligned.terms[0];
        match aligned.ready(8, budget)? {
            Coefficients::Residues(modulus) if !modulus.is_prime(budget)? => {
                let factors = kernel::factor_natural(modulus.value(), Effort::Unlimited, budget)?;
                let roots = kernel::residue_roots(&f.numerator(), &factors, budget)?;
                Ok(roots.into_iter().map(|root| Root::residue((modulus.number(root), 1))).collect())
            }
            Coefficients::Residues(_) => {
                Ok(kernel::rational_roots(f, budget)?.into_iter().map(Root::residue).collect())
            }
            Coefficients::Rationals => Root::all_of(kernel::roots(f, digits, budget)?, budget),
            Coefficients::Algebraic(tower) => over_tower(tower, f, digits, budget),
        }
    }

    /// Those of them that are rationals or residues.
    pub(crate) fn rational_roots(&self, budget: &Budget) -> Result<Vec<Number>> {
        let aligned = Aligned::led_by(&self.first_variable(), [self], budget)?;
        let f = &aligned.terms[0];
        let roots = match aligned.ready(8, budget)? {
            Coefficients::Residues(_) => {
                return Ok(self
                    .roots(1, budget)?
                    .iter()
                    .filter_map(|root| root.exact()?.as_number().cloned())
                    .collect());
            }
            Coefficients::Rationals => kernel::rational_roots(f, budget)?,
            // At a rational, the part that goes with each product of generators must vanish.
            Coefficients::Algebraic(_) => {
                let last = f.variables() - 1;
                let turned =
                    f.rearranged(f.variables(), |old| old.checked_sub(1).unwrap_or(last), budget)?;
                let zero = Terms::constant(1, &Number::ZERO);
                let shared = turned
                    .runs(last)
                    .try_fold(zero, |all, (_, part)| kernel::gcd(&all, &part, budget))?;
                kernel::rational_roots(&shared, budget)?
            }
        };
        Ok(roots.into_iter().map(|(root, _)| root).collect())
    }

    /// The real roots, ascending.
    pub(crate) fn real_roots(&self, budget: &Budget) -> Result<Vec<Math>> {
        let real = self
            .roots(crate::math::number_fields::DEFAULT_DIGITS, budget)?
            .into_iter()
            .filter(|root| root.is_real);
        real.map(|root| root.value(budget).map(Math::from)).collect()
    }
}

/// Each irreducible factor divides one over Q, among whose roots its own are picked out.
fn over_tower(tower: &Tower, f: &Terms, digits: u64, budget: &Budget) -> Result<Vec<Root>> {
    let field = tower.field(budget);
    let factors = field.factor(f, &[])?;
    let norms: Vec<Terms> =
        factors.iter().map(|(factor, _)| field.minimal_multiple(factor)).try_collect()?;
    let mut different: Vec<(Arc<Terms>, u64)> = Vec::new();
    for norm in &norms {
        if different.iter().all(|(known, _)| **known != *norm) {
            different.push((norm.clone().into(), 1));
        }
    }
    let (found, mut roots) =
        (kernel::roots_of_irreducibles(&different, digits, budget)?, Vec::new());
    for ((factor, multiplicity), norm) in factors.iter().zip(norms) {
        let candidates = found.iter().positions(|root| *root.factor == norm).collect_vec();
        let sides = candidates.iter().map(|&at| &found[at].sides).collect_vec();
        let conjugates = Conjugates::new(norm.into());
        let exact = if factor.degree(0) <= 2 {
            Algebraic::solve(tower, factor, budget)?
        } else {
            Vec::new()
        };
        for own in tower.roots_among(factor, &conjugates, &sides, budget)? {
            let value = match exact.is_empty() {
                true => RootValue::Isolated(conjugates.clone(), sides[own].clone().into()),
                false => {
                    RootValue::Exact(Algebraic::within(exact.clone(), sides[own], budget)?.into())
                }
            };
            roots.push((
                candidates[own],
                Root::complex(found[candidates[own]].clone(), value, *multiplicity),
            ));
        }
    }
    Ok(roots.into_iter().sorted_by_key(|(at, _)| *at).map(|(_, root)| root).collect())
}
