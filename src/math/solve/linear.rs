//! Linear systems: over a field, with parameters, and modulo a composite.

use super::conditions::Equations;
use super::{Coordinate, Modulus, Points, Solver};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::kernel::array::Array;
use crate::kernel::linear::{Clearing, fraction_free};
use crate::math::matrices::{Congruences, FormulaMinors};
use crate::math::statistics::dot;
use crate::math::{self, Math, Polynomial, Symbol};
use itertools::Itertools;
use malachite::Integer;
use malachite::base::num::conversion::traits::SaturatingFrom;

/// What a residue takes as a coordinate of a solution.
const RESIDUE_BYTES: f64 = 256.0;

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
        if let Some(modulus) =
            self.modulus.as_ref().filter(|_| is_numeric && equations.nonzero.is_empty())
            && !modulus.is_prime(budget)?
        {
            return self.congruences(&equations.zero, modulus);
        }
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

    /// Modulo a composite no formula gives the solutions, so they are listed.
    fn congruences(&self, equations: &[Polynomial], modulus: &Modulus) -> Result<Points> {
        let (count, budget) = (self.unknowns.len(), self.budget);
        let whole = |entry: Polynomial| {
            Ok(entry.modulo(modulus, budget)?.lifted(budget)?.to_integer().unwrap_or_default())
        };
        let entries = equations
            .iter()
            .map(|f| row(f, self.unknowns, budget))
            .flatten_ok()
            .map(|entry| whole(entry?));
        let mut rows = Array::new(equations.len(), count + 1, entries.collect::<Result<_>>()?);
        (0..equations.len()).for_each(|row| rows[(row, count)] *= Integer::from(-1));
        let Some(system) = Congruences::new(&rows, modulus, budget)? else { return Ok(Vec::new()) };
        let choices = system.choices().map(u64::saturating_from).collect_vec();
        budget.check_room(
            choices.iter().map(|&own| own as f64).product::<f64>() * count as f64 * RESIDUE_BYTES,
        )?;
        let solution = |chosen: Vec<u64>| {
            budget.check().map(|()| system.solution(chosen.into_iter().map_into().collect()))
        };
        let all: Vec<_> = choices
            .into_iter()
            .map(|own| 0..own)
            .multi_cartesian_product()
            .map(solution)
            .try_collect()?;
        let coordinate = |n| Coordinate::Value(modulus.number(n).into());
        Ok(all
            .into_iter()
            .sorted()
            .map(|point| point.into_iter().map(coordinate).collect())
            .collect())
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
        let entries: Vec<_> = equations
            .iter()
            .map(|f| row(f, unknowns, budget))
            .flatten_ok()
            .map_ok(Math::from)
            .try_collect()?;
        let mut rows = Array::new(equations.len(), unknowns.len() + 1, entries);
        let done = fraction_free(&FormulaMinors(budget), &mut rows, unknowns.len(), Clearing::All)?;
        for (row, (at, &column)) in
            (0..rows.height()).cartesian_product(done.pivots.iter().enumerate())
        {
            rows[(row, column)] = done.minor.clone().filter(|_| row == at).unwrap_or(Math::ZERO);
        }
        for entry in rows.entries_mut() {
            if entry.has_functions() && entry.vanishes(budget)? == Some(true) {
                *entry = Math::ZERO;
            }
        }
        let monomials = unknowns.iter().cloned().map(Math::from).chain([Math::ONE]).collect_vec();
        let polynomial = |row| Ok(dot(row, &monomials, budget)?.parts()[0].clone());
        rows.rows().map(polynomial).filter_ok(|row| !row.is_zero()).collect()
    }
}
