//! Linear systems. Those with parameters or irrational numbers go through Bareiss's elimination
//! (1968), in which every entry is a minor of the matrix, and so no fraction arises.

use super::conditions::Equations;
use super::{Coordinate, Points, Solver};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::math::{self, Math, Polynomial, Symbol};
use itertools::Itertools;

/// The coefficient of each unknown in a linear polynomial, and then what is left.
pub(crate) fn row(f: &Polynomial, unknowns: &[Symbol], budget: &Budget) -> Result<Vec<Polynomial>> {
    let mut entries: Vec<_> =
        unknowns.iter().map(|unknown| f.coefficient(unknown, 1, budget)).try_collect()?;
    entries.push(
        unknowns
            .iter()
            .try_fold(f.clone(), |rest, unknown| rest.coefficient(unknown, 0, budget))?,
    );
    Ok(entries)
}

impl Solver<'_> {
    pub(super) fn linear(&mut self, equations: &Equations, is_numeric: bool) -> Result<Points> {
        let (unknowns, budget) = (self.unknowns, self.budget);
        let by_primes =
            if is_numeric { math::echelon(&equations.zero, unknowns, budget)? } else { None };
        let rows = by_primes.map_or_else(|| self.fraction_free(&equations.zero), Ok)?;
        let (mut point, mut values) = (vec![Coordinate::Free; unknowns.len()], Vec::new());
        let pivot =
            |row: &Polynomial| unknowns.iter().position(|unknown| row.degree_in(unknown) > 0);
        if let Some(contradiction) = rows.iter().find(|row| pivot(row).is_none()) {
            self.assume_nonzero(contradiction)?;
            return Ok(Vec::new());
        }
        for (row, at) in rows.iter().filter_map(|row| Some((row, pivot(row)?))) {
            let value = self.solved_for(row, &unknowns[at])?;
            values.push((unknowns[at].clone(), value.clone()));
            point[at] = Coordinate::Value(value);
        }
        let at_point =
            |divisor: &Polynomial| Math::from(divisor.clone()).substitute(&values, budget);
        let divisors: Vec<Math> = equations.nonzero.iter().map(at_point).try_collect()?;
        if divisors.iter().any(Math::is_zero) {
            return Ok(Vec::new());
        }
        divisors.iter().try_for_each(|divisor| self.assume_nonzero(divisor.parts()[0]))?;
        Ok(vec![point])
    }

    /// The root of a polynomial of degree 1 in an unknown.
    pub(super) fn solved_for(&mut self, f: &Polynomial, unknown: &Symbol) -> Result<Math> {
        let leading = f.coefficient(unknown, 1, self.budget)?;
        self.assume_nonzero(&leading)?;
        Math::ratio(
            &f.coefficient(unknown, 0, self.budget)?.neg(self.budget)?,
            &leading,
            self.budget,
        )
    }

    /// The reduced echelon form, with each row scaled to lead with one and the same determinant.
    fn fraction_free(&self, equations: &[Polynomial]) -> Result<Vec<Polynomial>> {
        let (unknowns, budget) = (self.unknowns, self.budget);
        let mut rows: Vec<_> = equations.iter().map(|f| row(f, unknowns, budget)).try_collect()?;
        let (mut rank, mut previous) = (0, Polynomial::ONE);
        for column in 0..unknowns.len() {
            let size =
                |&at: &usize| (rows[at][column].total_degree(), rows[at][column].term_count());
            let Some(simplest) =
                (rank..rows.len()).filter(|&at| !rows[at][column].is_zero()).min_by_key(size)
            else {
                continue;
            };
            rows.swap(rank, simplest);
            let pivot = rows[rank].clone();
            for (_, row) in rows.iter_mut().enumerate().filter(|(at, _)| *at != rank) {
                let factor = row[column].clone();
                for (entry, above) in row.iter_mut().zip(&pivot) {
                    budget.check()?;
                    let minor = entry
                        .mul(&pivot[column], budget)?
                        .sub(&above.mul(&factor, budget)?, budget)?;
                    *entry = minor.div_exact(&previous, budget)?;
                }
            }
            (rank, previous) = (rank + 1, pivot[column].clone());
        }
        let monomials =
            unknowns.iter().cloned().map(Polynomial::from).chain([Polynomial::ONE]).collect_vec();
        let polynomial = |row: &Vec<Polynomial>| {
            let terms: Vec<_> = row
                .iter()
                .zip(&monomials)
                .map(|(entry, monomial)| entry.mul(monomial, budget))
                .try_collect()?;
            Polynomial::sum(&terms, budget)
        };
        rows.iter().map(polynomial).filter_ok(|row| !row.is_zero()).collect()
    }
}
