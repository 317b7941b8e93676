//! Matrices of integers as lattices, and the linear systems modulo a composite that they solve.

use super::elimination::{Particular, no_solution};
use super::fractions::Fractions;
use super::storage::Kind;
use super::{Cell, Matrix};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::kernel::array::Array;
use crate::kernel::lattice::reduced_basis;
use crate::kernel::linear::{hermite, smith, triangle_modulo};
use crate::kernel::poly::Modulus;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::{DivExact, Mod};

/// A linear system modulo any integer, with its equations in a triangle.
pub(crate) struct Congruences {
    triangle: Array<Integer>,
    modulus: Integer,
}

impl Congruences {
    /// Each row has the coefficients, and then the right side. `None` if there is no solution.
    pub(crate) fn new(
        rows: &Array<Integer>,
        modulus: &Modulus,
        budget: &Budget,
    ) -> Result<Option<Self>> {
        let (modulus, last) = (Integer::from(modulus.value()), rows.width() - 1);
        let triangle = triangle_modulo(rows, &modulus, budget)?;
        Ok((triangle[(last, last)] == modulus).then_some(Self { triangle, modulus }))
    }

    /// How many values each unknown can take, once the later ones have theirs.
    pub(crate) fn choices(&self) -> impl Iterator<Item = &Integer> {
        (0..self.triangle.height() - 1).map(|at| &self.triangle[(at, at)])
    }

    /// The solution that takes, for each unknown, the choice with this number.
    pub(crate) fn solution(&self, mut chosen: Vec<Integer>) -> Vec<Integer> {
        for at in (0..chosen.len()).rev() {
            let row = self.triangle.row(at);
            let known: Integer = row.iter().zip(&chosen).skip(at + 1).map(|(a, x)| a * x).sum();
            let rest = (&row[chosen.len()] - known).mod_op(&self.modulus);
            chosen[at] = (rest + &chosen[at] * &self.modulus).div_exact(&row[at]);
        }
        chosen
    }
}

impl Matrix {
    fn integers(&self, budget: &Budget) -> Result<Array<Integer>> {
        let whole = match self.kind() {
            Kind::Fractions(all, _) => all.clone().cancelled(budget)?.as_integers().cloned(),
            _ => None,
        };
        whole.ok_or_else(|| Error::new("this needs a matrix of integers"))
    }

    /// With as many rows as this, of which the last may be zero.
    pub(crate) fn hermite_form(&self, budget: &Budget) -> Result<Self> {
        let form = Self::from(Fractions::whole(hermite(&self.integers(budget)?, budget)?));
        let rank = form.height();
        form.arranged(
            self.size(),
            budget,
            |i, j| if i < rank { Cell::At(i, j) } else { Cell::Zero },
        )
    }

    pub(crate) fn smith_form(&self, budget: &Budget) -> Result<Self> {
        let diagonal = smith(&self.integers(budget)?, budget)?;
        let entry = |i, j| diagonal.get(i).filter(|_| i == j).cloned().unwrap_or_default();
        Ok(Fractions::whole(Array::from_fn(self.height(), self.width(), entry)).into())
    }

    /// Of the lattice that the rows span. They may be fractions.
    pub(crate) fn reduced_basis(&self, budget: &Budget) -> Result<Self> {
        let Kind::Fractions(all, _) = self.kind() else {
            return Err(Error::new(
                "this needs a matrix of integers, or of fractions with a short common denominator",
            ));
        };
        let (numerators, denominator) = all.over_one(budget)?;
        Ok(Self::from(Fractions::over(reduced_basis(&numerators, budget)?, &denominator))
            .also_from(self.origin))
    }

    /// For a matrix of integers that has its right sides after the columns of the unknowns.
    pub(super) fn solved_modulo(
        &self,
        unknowns: usize,
        modulus: &Modulus,
        budget: &Budget,
    ) -> Result<Particular> {
        let (rows, mut entries, mut freedom) = (self.integers(budget)?, Vec::new(), 0);
        for side in unknowns..rows.width() {
            let system =
                Congruences::new(&rows.columns((0..unknowns).chain([side])), modulus, budget)?;
            let system = system.ok_or_else(no_solution)?;
            freedom = system.choices().filter(|count| **count != 1).count();
            entries.extend(system.solution(vec![Integer::default(); unknowns]));
        }
        let columns = Array::new(rows.width() - unknowns, unknowns, entries).transposed();
        let solution = Self::from(Fractions::whole(columns)).modulo(modulus, budget)?.into_owned();
        Ok(Particular { solution, freedom })
    }
}
