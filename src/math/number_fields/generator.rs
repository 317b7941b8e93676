//! The numbers that towers are built from, each with a way to enclose it as closely as is asked.

use super::{Algebraic, Ball, Conjugates};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::kernel::big::WORKSPACE;
use crate::kernel::real::{Precision, Unknown};
use malachite::base::num::arithmetic::traits::FloorRoot;
use malachite::base::num::logic::traits::SignificantBits;
use malachite::{Integer, Natural, Rational};
use std::cmp::Ordering;
use std::sync::{Arc, Mutex, PoisonError};

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Generator {
    Radical(Radical),
    ImaginaryUnit,
    Root(Arc<AdjoinedRoot>),
}

/// The positive `index`-th root of `base`.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Radical {
    pub(super) base: Natural,
    pub(super) index: u64,
}

/// One root of a polynomial.
#[derive(Debug)]
pub(super) struct AdjoinedRoot {
    pub(super) definition: Definition,
    pub(super) is_real: bool,
    /// A disc that holds no other root of the polynomial, with this one near its centre.
    isolating: Ball,
    /// The smallest disc that is known to hold it.
    best: Mutex<Ball>,
}

#[derive(Debug)]
pub(super) enum Definition {
    /// By its place, from 0, among the roots of an irreducible polynomial over Q.
    Listed(Arc<Conjugates>, usize),
    /// The principal root of a number that is neither rational nor negative. The index is prime.
    Nested(Algebraic, u64),
}

impl Definition {
    fn cmp_written(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Self::Listed(a, i), Self::Listed(b, j)) => {
                i.cmp(j).then_with(|| a.polynomial().cmp_written(b.polynomial()))
            }
            (Self::Nested(a, m), Self::Nested(b, n)) => m
                .cmp(n)
                .then_with(|| a.terms.cmp_written(&b.terms))
                .then_with(|| a.tower.cmp_written(&b.tower)),
            (Self::Listed(..), Self::Nested(..)) => Ordering::Less,
            (Self::Nested(..), Self::Listed(..)) => Ordering::Greater,
        }
    }
}

/// Equal definitions. Two others may still define one number.
impl PartialEq for AdjoinedRoot {
    fn eq(&self, other: &Self) -> bool {
        self.definition.cmp_written(&other.definition).is_eq()
    }
}

impl Generator {
    pub(super) fn is_real(&self) -> bool {
        match self {
            Self::Radical(_) => true,
            Self::ImaginaryUnit => false,
            Self::Root(root) => root.is_real,
        }
    }

    pub(super) fn cmp_written(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Self::Radical(a), Self::Radical(b)) => (&a.base, a.index).cmp(&(&b.base, b.index)),
            (Self::Root(a), Self::Root(b)) => a.definition.cmp_written(&b.definition),
            (Self::ImaginaryUnit, Self::ImaginaryUnit) => Ordering::Equal,
            (Self::Radical(_), _) | (_, Self::Root(_)) => Ordering::Less,
            (Self::Root(_), _) | (_, Self::Radical(_)) => Ordering::Greater,
        }
    }

    /// A ball of a few units of `2^-bits`.
    pub(super) fn ball(&self, bits: u64, budget: &Budget) -> Result<Ball> {
        match self {
            Self::Radical(Radical { base, index }) => {
                if *index > 3 && bits > 1000 || *index > 64 || *index == 2 && bits > 100_000 {
                    // The exact root would need `index` times the bits.
                    let precision = Precision { bits: bits + base.significant_bits() + 16, budget };
                    precision.check_room()?;
                    return match precision.root(&base.into(), *index) {
                        Err(Unknown::Halted(halt)) => Err(halt.into()),
                        root => {
                            Ok(Ball::of_real(&root.map_err(|_| super::index_too_large())?, bits))
                        }
                    };
                }
                let length = base.significant_bits() as f64 + *index as f64 * bits as f64;
                budget.check_room(WORKSPACE * length / 8.0)?;
                Ok(Ball::above((base << (index * bits)).floor_root(*index), bits))
            }
            Self::ImaginaryUnit => Ok(Ball::imaginary_unit(bits)),
            Self::Root(root) => root.ball(bits, budget),
        }
    }
}

impl AdjoinedRoot {
    pub(super) fn new(definition: Definition, is_real: bool, isolating: Ball) -> Arc<Self> {
        Arc::new(Self { definition, is_real, best: isolating.clone().into(), isolating })
    }

    /// How many roots lie inside one another.
    pub(super) fn depth(&self) -> usize {
        match &self.definition {
            Definition::Listed(..) => 0,
            Definition::Nested(radicand, _) => {
                1 + radicand.tower.roots().map(|root| root.depth()).max().unwrap_or(0)
            }
        }
    }

    fn degree(&self) -> u64 {
        match &self.definition {
            Definition::Listed(conjugates, _) => conjugates.polynomial().degree(0),
            Definition::Nested(_, index) => *index,
        }
    }

    /// Puts a root after those that it is defined by, and otherwise in an order that does not
    /// depend on how a calculation went.
    pub(super) fn rank(&self) -> (usize, u64, bool, [Rational; 2]) {
        (
            self.depth(),
            self.degree(),
            !self.is_real,
            [0, 1].map(|part| self.isolating.centre().interval(part).low),
        )
    }

    /// The polynomial that defines it, as exponents and coefficients, descending.
    fn polynomial(&self, bits: u64, budget: &Budget) -> Result<Vec<(u64, Ball)>> {
        Ok(match &self.definition {
            Definition::Listed(conjugates, _) => {
                let f = conjugates.polynomial();
                (0..f.len())
                    .map(|term| (f.exponent(term, 0), Ball::integer(&f.numerator_at(term), bits)))
                    .collect()
            }
            Definition::Nested(radicand, index) => {
                let constant = radicand.ball(bits, budget)?.times(&(-1).into());
                vec![(*index, Ball::integer(&1.into(), bits)), (0, constant)]
            }
        })
    }

    /// Newton's method, doubling the bits. A disc that holds some root, and lies within the
    /// isolating one, holds this root.
    pub(super) fn ball(&self, wanted: u64, budget: &Budget) -> Result<Ball> {
        let mut best = self.best.lock().unwrap_or_else(PoisonError::into_inner).clone();
        // A tiny root has a far tinier power, which must still show in the polynomial's value.
        let guard = 32
            + match &self.definition {
                Definition::Nested(radicand, index) => {
                    index * best.leading_zeros() + radicand.terms.max_bits()
                }
                Definition::Listed(..) => 0,
            };
        let (mut point, mut bits, mut guard) = (best.centre(), best.bits() + guard - 32, guard);
        while best.accuracy() < wanted as i64 {
            if 2 * bits >= wanted + guard {
                guard += guard / 2;
            }
            bits = (2 * bits).min(wanted + guard).max(bits + 16);
            budget.check_room(WORKSPACE * bits as f64)?;
            point = point.with_bits(bits).centre();
            let terms = self.polynomial(bits, budget)?;
            let derivative = terms
                .iter()
                .filter(|term| term.0 > 0)
                .map(|(e, c)| (e - 1, c.times(&Integer::from(*e))));
            let (value, slope) =
                (evaluate(&terms, &point), evaluate(&derivative.collect::<Vec<_>>(), &point));
            if let Some((disc, next)) = point.newton(&value, &slope, terms[0].0) {
                if disc.lies_within(&self.isolating) && disc.accuracy() > best.accuracy() {
                    best = disc;
                }
                point = next;
            }
        }
        *self.best.lock().unwrap_or_else(PoisonError::into_inner) = best.clone();
        Ok(best.with_bits(wanted))
    }
}

/// Horner's rule, on exponents and coefficients that descend.
pub(super) fn evaluate(terms: &[(u64, Ball)], point: &Ball) -> Ball {
    let lower = terms.iter().skip(1).map(|term| term.0).chain([0]);
    let zero = Ball::integer(&0.into(), point.bits());
    terms.iter().zip(lower).fold(zero, |value, ((exponent, coefficient), lower)| {
        match exponent - lower {
            0 => value.add(coefficient),
            gap => value.add(coefficient).mul(&point.pow(gap)),
        }
    })
}
