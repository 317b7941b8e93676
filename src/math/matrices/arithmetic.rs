//! Sums, products and powers of matrices.

use super::Matrix;
use super::storage::{Entries, Kind, Storage};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::kernel::linear::{product, residue_product};
use crate::kernel::poly::ring::{Ring, with_residues};
use crate::math::calculus::Assumed;
use crate::math::statistics::dot;
use crate::math::{Math, Polynomial, Symbol};
use itertools::Itertools;
use malachite::Integer;
use malachite::base::num::logic::traits::{BitIterable, SignificantBits};

/// After so many squarings, entries that still double in length will go on so.
const TELLING_SQUARINGS: usize = 16;

impl Matrix {
    /// They have one size.
    pub(crate) fn add(&self, other: &Self, budget: &Budget) -> Result<Self> {
        budget.check_room(self.bytes().max(other.bytes()))?;
        let sum: Self = match Kind::of_both(self, other)? {
            Kind::Fractions(a, b) => a.add(b, budget)?.into(),
            Kind::Residues(modulus) => with_residues!(&modulus, |ring| {
                let mut sum = self.residues(ring, &modulus, budget)?.into_owned();
                let more = other.residues(ring, &modulus, budget)?;
                sum.entries_mut()
                    .iter_mut()
                    .zip(more.entries())
                    .for_each(|(a, b)| ring.add_assign(a, b));
                ring.stored(sum, &modulus).into()
            }),
            Kind::Formulas => Self::from_fn(self.size(), budget, |i, j| {
                self.entry(i, j).add(&other.entry(i, j), budget)
            })?,
        };
        Ok(sum.also_from(self.origin.and(other.origin)))
    }

    pub(crate) fn scaled(&self, factor: &Math, budget: &Budget) -> Result<Self> {
        budget.check_room(self.bytes())?;
        let scaled: Self = match (self.kind(), factor.as_number()) {
            (Kind::Fractions(all, _), Some(number)) if number.modulus().is_none() => {
                all.scaled(number, budget)?.into()
            }
            (Kind::Residues(modulus), Some(number)) => with_residues!(&modulus, |ring| {
                let factor = ring.of_number(number, &modulus)?;
                ring.stored(
                    self.residues(ring, &modulus, budget)?.map(|a| ring.mul(a, &factor)),
                    &modulus,
                )
                .into()
            }),
            _ => return self.map(budget, |entry| entry.mul(factor, budget)),
        };
        Ok(scaled.also_from(self.origin.and(factor.origin())))
    }

    pub(crate) fn neg(&self, budget: &Budget) -> Result<Self> {
        self.scaled(&Math::ONE.neg(budget)?, budget)
    }

    /// Of a square: with a number added along the diagonal.
    pub(super) fn shifted(&self, by: &Math, budget: &Budget) -> Result<Self> {
        self.add(&self.unit(budget)?.scaled(by, budget)?, budget)
    }

    /// The other has as many rows as this has columns.
    pub(crate) fn mul(&self, other: &Self, budget: &Budget) -> Result<Self> {
        let product: Self = match Kind::of_both(self, other)? {
            Kind::Fractions(a, b) => a.mul(b, budget)?.into(),
            Kind::Residues(modulus) => match modulus.word() {
                None if modulus.galois().is_none() => {
                    let (a, b) = (
                        self.residues(&modulus, &modulus, budget)?,
                        other.residues(&modulus, &modulus, budget)?,
                    );
                    let reduced = product([&a, &b], budget)?.map(|n| modulus.reduce(n));
                    Entries::Residues(reduced, modulus).into()
                }
                _ => with_residues!(&modulus, |ring| {
                    let (a, b) = (
                        self.residues(ring, &modulus, budget)?,
                        other.residues(ring, &modulus, budget)?,
                    );
                    ring.stored(residue_product(ring, [&a, &b], budget)?, &modulus).into()
                }),
            },
            Kind::Formulas => {
                let (rows, columns) =
                    (self.formulas(budget)?, other.formulas(budget)?.transposed());
                Self::from_fn([self.height(), other.width()], budget, |i, j| {
                    dot(rows.row(i), columns.row(j), budget)
                })?
            }
        };
        Ok(product.also_from(self.origin.and(other.origin)))
    }

    pub(crate) fn pow(
        &self,
        exponent: &Integer,
        assumed: &mut Assumed,
        budget: &Budget,
    ) -> Result<Self> {
        self.side()?;
        if *exponent < 0 {
            return self.inverse(assumed, budget)?.pow(&-exponent, assumed, budget);
        } else if *exponent == 0 {
            return self.unit(budget);
        }
        let length = |matrix: &Self| {
            if let Kind::Fractions(all, _) = matrix.kind() { all.bits() as f64 } else { 0.0 }
        };
        let (mut power, squarings) = (self.clone(), exponent.significant_bits() as f64 - 1.0);
        for (done, bit) in exponent.unsigned_abs_ref().bits().rev().skip(1).enumerate() {
            budget.check()?;
            let before = length(&power);
            power = power.mul(&power, budget)?;
            if done >= TELLING_SQUARINGS && length(&power) > 1.9 * before.max(64.0) {
                budget.check_room(before * (squarings - done as f64).exp2() / 8.0)?;
            }
            if bit {
                power = power.mul(self, budget)?;
            }
        }
        Ok(power)
    }

    /// A polynomial, or a quotient, with this square in the place of a variable.
    pub(crate) fn put_in(&self, f: &Math, variable: &Symbol, budget: &Budget) -> Result<Self> {
        f.require_rational_in(variable)?;
        self.side()?;
        let assumed = &mut Assumed::default();
        let mut by_horner = |f: &Polynomial| {
            let terms = f
                .powers_of(variable, budget)?
                .into_iter()
                .sorted_by_key(|term| term.0)
                .rev()
                .collect_vec();
            let mut value = self.scaled(&Math::ZERO, budget)?;
            for (at, (exponent, coefficient)) in terms.iter().enumerate() {
                let gap = exponent - terms.get(at + 1).map_or(0, |next| next.0);
                value = value.shifted(&coefficient.clone().into(), budget)?;
                value = value.mul(&self.pow(&gap.into(), assumed, budget)?, budget)?;
            }
            Ok(value.also_from(self.origin))
        };
        let [above, below]: [Result<Self>; 2] = f.parts().map(&mut by_horner);
        let value = if f.as_polynomial().is_some() {
            above?
        } else {
            below?.solved(&above?, assumed, budget)?
        };
        Ok(value.also_from(f.origin()))
    }

    pub(crate) fn trace(&self, budget: &Budget) -> Result<Math> {
        Math::sum(&(0..self.side()?).map(|at| self.entry(at, at)).collect_vec(), budget)
    }
}
