//! Products that share factors, each of which is transformed once.

use super::{Dense, add};
use crate::base::budget::Budget;
use crate::kernel::poly::Result;
use crate::kernel::poly::ring::{Residues, Spectral};
use crate::kernel::transform::{Spectrum, Transform};
use std::ops::Range;

/// A transform over a ring of residues.
pub(super) struct Spectra<'a, R: Residues> {
    ring: &'a R,
    coding: &'a dyn Spectral<R::Element>,
    transform: Transform,
    length: usize,
}

impl<'a, R: Residues> Spectra<'a, R> {
    /// For sums of two products of up to `length` coefficients, whose shorter factors have up to
    /// `shorter`. `None` if other methods are faster, or a few spectra would not fit.
    pub(super) fn new(ring: &'a R, shorter: usize, length: usize, budget: &Budget) -> Option<Self> {
        let coding = ring.spectral(shorter)?;
        let transform = Transform::new(length, coding.bound(2 * shorter))?;
        budget.fits(10.0 * transform.bytes()).then_some(Self { ring, coding, transform, length })
    }

    /// The same, where the final result is known to have at most `needed` coefficients. Products
    /// may then be taken modulo x^n - 1 for an n of at least that, which is a shorter transform.
    pub(super) fn wrapping(
        ring: &'a R,
        shorter: usize,
        length: usize,
        needed: usize,
        budget: &Budget,
    ) -> Option<Self> {
        Self::new(
            ring,
            shorter,
            length.min(needed.next_power_of_two().max(Transform::MIN_POINTS)),
            budget,
        )
    }

    /// Modulo x^length - 1.
    pub(super) fn wrap(&self, f: &[R::Element]) -> Dense<R> {
        f.chunks(self.length).fold(Vec::new(), |sum, part| add(self.ring, sum, part))
    }

    pub(super) fn of(&self, f: &[R::Element], budget: &Budget) -> Result<Spectrum> {
        let f = if f.len() > self.length { &self.wrap(f) } else { f };
        Ok(self.coding.spectrum(f, &self.transform, budget)?)
    }

    /// Some coefficients of the sum of the products of pairs, with any zeros at the top.
    pub(super) fn sum(
        &self,
        pairs: &[[&Spectrum; 2]],
        wanted: Range<usize>,
        budget: &Budget,
    ) -> Result<Dense<R>> {
        let mut elements = Vec::new();
        self.coding
            .reduce_into(&mut elements, &self.transform.sum_of_products(pairs, wanted, budget)?);
        Ok(elements)
    }
}

/// A factor of many products.
pub(super) struct Fixed<'a, R: Residues> {
    pub(super) spectra: Spectra<'a, R>,
    spectrum: Spectrum,
}

impl<'a, R: Residues> Fixed<'a, R> {
    pub(super) fn new(spectra: Spectra<'a, R>, f: &[R::Element], budget: &Budget) -> Result<Self> {
        Ok(Self { spectrum: spectra.of(f, budget)?, spectra })
    }

    pub(super) fn times(
        &self,
        f: &[R::Element],
        wanted: Range<usize>,
        budget: &Budget,
    ) -> Result<Dense<R>> {
        self.spectra.sum(&[[&self.spectra.of(f, budget)?, &self.spectrum]], wanted, budget)
    }
}
