//! Polynomials whose terms descend in a monomial order, and the way to and from [`Terms`].

use super::monomials::{Id, Monomials};
use crate::base::budget::Budget;
use crate::kernel::poly::ring::Residues;
use crate::kernel::poly::{Number, Result, Terms};
use itertools::Itertools;
use malachite::Integer;

/// It is never zero.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Sorted<E> {
    pub(super) monomials: Vec<Id>,
    pub(super) coefficients: Vec<E>,
}

impl<E> Sorted<E> {
    /// The monomials are different.
    pub(super) fn new(mut terms: Vec<(Id, E)>, table: &Monomials) -> Self {
        terms.sort_by(|a, b| table.compare(b.0, a.0));
        let (monomials, coefficients) = terms.into_iter().unzip();
        Self { monomials, coefficients }
    }

    pub(super) fn leading(&self) -> Id {
        self.monomials[0]
    }

    /// The same in another table, which may have one variable more or one fewer. The extra one
    /// makes it homogeneous, and is taken away by setting it to 1.
    pub(super) fn moved(
        self,
        from: &Monomials,
        to: &mut Monomials,
        budget: &Budget,
    ) -> Result<Self> {
        let degree = self.monomials.iter().map(|&id| from.degree(id)).max().unwrap_or(0);
        let mut terms = Vec::new();
        for (id, coefficient) in self.monomials.into_iter().zip(self.coefficients) {
            let exponents = from.exponents(id).iter().copied().chain([degree - from.degree(id)]);
            terms.push((
                to.intern(exponents.take(to.variables()).map(u64::from), budget)?,
                coefficient,
            ));
        }
        Ok(Self::new(terms, to))
    }

    pub(super) fn to_terms(
        &self,
        table: &Monomials,
        number: impl Fn(&E) -> Number,
        budget: &Budget,
    ) -> Result<Terms> {
        let exponents = |&id: &Id| table.exponents(id).iter().copied().map(u64::from).collect_vec();
        let terms = self.coefficients.iter().map(number).zip(self.monomials.iter().map(exponents));
        Terms::from_terms(table.variables(), &terms.collect_vec(), budget)
    }
}

impl Sorted<Integer> {
    /// The numerators of each polynomial that is not zero.
    pub(super) fn all(
        polynomials: &[Terms],
        table: &mut Monomials,
        budget: &Budget,
    ) -> Result<Vec<Self>> {
        let sorted = |f: &Terms| {
            let terms = (0..f.len()).map(|term| {
                Ok((table.intern(f.exponents(term), budget)?, f.numerator_at(term).into_owned()))
            });
            Ok(Self::new(terms.collect::<Result<_>>()?, table))
        };
        polynomials.iter().filter(|f| !f.is_zero()).map(sorted).collect()
    }

    /// Each made monic. `None` if a leading coefficient vanishes.
    pub(super) fn images<R: Residues>(all: &[Self], field: &R) -> Option<Vec<Sorted<R::Element>>> {
        let image = |f: &Self| {
            let unit = field.inverse(&field.element(&f.coefficients[0])).ok()?;
            let coefficients =
                f.coefficients.iter().map(|c| field.mul(&field.element(c), &unit)).collect();
            Some(Sorted { monomials: f.monomials.clone(), coefficients })
        };
        all.iter().map(image).collect()
    }
}
