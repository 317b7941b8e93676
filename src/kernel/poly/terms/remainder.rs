//! Remainders without the quotient, by powering.
//!
//! The remainder by one polynomial is unique in any number of variables, so it can be taken after
//! every product. That of x^n then costs about log n products and divisions, where the quotient
//! could have n terms.

use super::Terms;
use crate::base::budget::Budget;
use crate::kernel::poly::binary::Divisor;
use crate::kernel::poly::dense::Reducer;
use crate::kernel::poly::powering::try_power;
use crate::kernel::poly::ring::with_residues;
use crate::kernel::poly::{Number, Result};
use malachite::Natural;
use malachite::base::num::logic::traits::BitIterable;

/// Powering wins once the dividend's degree is this many times the divisor's for each term.
const POWERING_RATIO: u64 = 64;

impl Terms {
    pub(crate) fn rem(&self, divisor: &Self, budget: &Budget) -> Result<Self> {
        match self.powering_variable(divisor) {
            Some(variable) => self.rem_by_powering(divisor, variable, budget),
            None => Ok(self.div_rem(divisor, budget)?.1),
        }
    }

    /// The divisor's leading variable, if this polynomial is sparse enough in it for powering.
    pub(crate) fn powering_variable(&self, divisor: &Self) -> Option<usize> {
        let (variable, degree) = (!divisor.is_zero()).then(|| divisor.powers(0).next())??;
        (self.degree(variable) / degree / POWERING_RATIO > self.len() as u64).then_some(variable)
    }

    /// Horner's rule in `variable`, leaping over each gap with a modular power.
    pub(super) fn rem_by_powering(
        &self,
        divisor: &Self,
        variable: usize,
        budget: &Budget,
    ) -> Result<Self> {
        let (f, g) = self.unify(divisor)?;
        let x = Self::monomial(f.variables(), &Number::ONE, &[(variable, 1)]);
        let mut coefficients = f.coefficients_in(variable, budget)?;
        let mut remainder = f.zero();
        while let Some((exponent, coefficient)) = coefficients.pop() {
            let gap = exponent - coefficients.last().map_or(0, |next| next.0);
            remainder = remainder.add(&coefficient, budget)?.div_rem(&g, budget)?.1;
            if !remainder.is_zero() {
                let leap = x.pow_mod(&gap.into(), &g, budget)?;
                remainder = remainder.mul(&leap, budget)?.div_rem(&g, budget)?.1;
            }
        }
        Ok(remainder)
    }

    /// The remainder of `self^exponent` by `divisor`.
    pub(crate) fn pow_mod(
        &self,
        exponent: &Natural,
        divisor: &Self,
        budget: &Budget,
    ) -> Result<Self> {
        let (f, g) = self.unify(divisor)?;
        let base = f.rem(&g, budget)?;
        if g.packs_well() {
            let power = Divisor::for_products(g.to_bits(budget)?, budget)?.pow(
                &base.to_bits(budget)?,
                exponent,
                budget,
            )?;
            return Self::from_bits(&power, &g.domain, budget);
        } else if let Some(modulus) = g.modulus().filter(|_| g.divides_densely_by(&g)) {
            return with_residues!(modulus, |ring| {
                let reducer = Reducer::new(ring, &g.to_dense(ring, budget)?, budget)?;
                let power = reducer.pow(&base.to_dense(ring, budget)?, exponent, budget)?;
                Ok(Self::from_elements(ring, power, g.whole_domain()))
            });
        }
        let mut growth = Doubling::new(exponent);
        let power = try_power(&base, exponent, |a, b| -> Result<_> {
            if std::ptr::eq(a, b) {
                growth.watch(a, budget)?;
            }
            Ok(a.mul(b, budget)?.div_rem(&g, budget)?.1)
        })?;
        power.map_or_else(|| Ok(f.one().div_rem(&g, budget)?.1), Ok)
    }
}

/// Refuses a modular power over Q early if it cannot fit: coefficients that have doubled in length
/// at several squarings in a row are taken to do so at all the rest.
pub(crate) struct Doubling {
    squarings_left: usize,
    bytes: f64,
    run: usize,
}

impl Doubling {
    pub(crate) fn new(exponent: &Natural) -> Self {
        Self { squarings_left: exponent.bits().len(), bytes: 0.0, run: 0 }
    }

    /// To be called with each power before it is squared.
    pub(crate) fn watch(&mut self, power: &Terms, budget: &Budget) -> Result<()> {
        let previous = std::mem::replace(&mut self.bytes, power.bytes());
        self.run = if self.bytes > 1.9 * previous { self.run + 1 } else { 0 };
        self.squarings_left -= 1;
        if self.run >= 4 && power.modulus().is_none() && self.bytes > 4096.0 * power.len() as f64 {
            // The last product is held beside its factors, its remainder and the room to cancel
            // that.
            budget.check_room(4.0 * self.bytes * (self.squarings_left as f64).exp2())?;
        }
        Ok(())
    }
}
