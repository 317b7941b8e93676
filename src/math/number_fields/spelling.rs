//! A number as it is written: a sum of rational multiples of products of roots.

use super::Algebraic;
use super::generator::{Definition, Generator, Radical};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::kernel::poly::Terms;
use crate::kernel::poly::size::log2;
use malachite::base::num::arithmetic::traits::{Gcd, Pow};
use malachite::{Natural, Rational};
use std::collections::BTreeMap;
use std::sync::Arc;

pub(crate) struct Summand {
    pub(crate) coefficient: Rational,
    /// Each with its exponent.
    pub(crate) surds: Vec<(Surd, u64)>,
    /// Whether it has the factor i.
    pub(crate) is_imaginary: bool,
}

pub(crate) enum Surd {
    /// The root of this index.
    Radical(Natural, u64),
    Nested(Algebraic, u64),
    /// The root at this place, from 0, among those of a polynomial.
    Listed(Arc<Terms>, usize),
}

impl Algebraic {
    /// The real summands come first, and among each kind the smaller radicals. Zero has none.
    pub(crate) fn summands(&self, budget: &Budget) -> Result<Vec<Summand>> {
        let simpler = self.as_square_roots(budget)?;
        let Self { tower, terms } = simpler.as_ref().unwrap_or(self);
        budget.check_room(terms.bytes() + 512.0 * terms.len() as f64)?;
        let generators: Vec<&Generator> = tower.generators().rev().collect();
        let mut summands = Vec::new();
        for term in 0..terms.len() {
            let (mut radicands, mut others) = (BTreeMap::<(u64, u64), Natural>::new(), Vec::new());
            let (mut is_imaginary, mut size, mut rank) = (false, 0.0, Vec::new());
            for (at, exponent) in terms.powers(term) {
                match generators[at] {
                    Generator::Radical(Radical { base, index }) => {
                        let shared = index.gcd(exponent);
                        let (index, exponent) = (index / shared, exponent / shared);
                        size += log2(base) * exponent as f64 / index as f64;
                        // Square and cube roots take all their factors inside.
                        let inside = if index <= 3 { exponent } else { 1 };
                        *radicands.entry((index, exponent / inside)).or_insert(1u32.into()) *=
                            base.pow(inside);
                    }
                    Generator::ImaginaryUnit => is_imaginary = true,
                    Generator::Root(root) => {
                        let surd = match &root.definition {
                            Definition::Nested(radicand, index) => {
                                Surd::Nested(radicand.clone(), *index)
                            }
                            Definition::Listed(all, place) => {
                                Surd::Listed(all.polynomial().clone(), *place)
                            }
                        };
                        rank.push((generators.len() - at, exponent));
                        others.push((surd, exponent));
                    }
                }
            }
            let exact: Vec<_> = radicands.clone().into_iter().collect();
            let radicals = radicands
                .into_iter()
                .map(|((index, exponent), n)| (Surd::Radical(n, index), exponent));
            let surds = radicals.chain(others.into_iter().rev()).collect();
            let summand =
                Summand { coefficient: terms.coefficient(term).into_value(), surds, is_imaginary };
            // Sizes that floats cannot part are ordered by their radicands.
            summands.push(((is_imaginary, rank, (size * 1e9) as u64, exact), summand));
        }
        summands.sort_by(|a, b| a.0.cmp(&b.0));
        Ok(summands.into_iter().map(|(_, summand)| summand).collect())
    }
}

impl From<Rational> for Summand {
    fn from(coefficient: Rational) -> Self {
        Self { coefficient, surds: Vec::new(), is_imaginary: false }
    }
}

impl Surd {
    pub(crate) fn index(&self) -> Option<u64> {
        match self {
            Self::Radical(_, index) | Self::Nested(_, index) => Some(*index),
            Self::Listed(..) => None,
        }
    }
}
