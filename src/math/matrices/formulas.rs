//! Elimination and determinants for entries that are not plain numbers.

use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::kernel::array::{Array, others};
use crate::kernel::linear::{Clearing, Echelon, Minors, fraction_free};
use crate::math::calculus::Assumed;
use crate::math::functions::{Facts, undecided};
use crate::math::{Coefficients, Comparison, Math, VariableOrder};
use itertools::Itertools;
use std::collections::BTreeMap;

/// Up to these sizes a determinant is expanded by minors: any, and one in several symbols.
const FEW_ROWS: usize = 4;
const EXPANDED_ROWS: usize = 14;

pub(crate) struct FormulaMinors<'a>(pub(crate) &'a Budget);

impl Minors for FormulaMinors<'_> {
    type Entry = Math;
    type Error = Error;

    fn minors_over(&self, divisor: Option<Math>) -> Result<impl Fn([&Math; 4]) -> Result<Math>> {
        let (budget, divisor) = (self.0, divisor.unwrap_or(Math::ONE));
        let reciprocal =
            divisor.is_scalar().then(|| Math::ONE.div(&divisor, budget)).transpose()?;
        Ok(move |[a, b, c, d]: [&Math; 4]| {
            budget.check()?;
            let difference = a.mul(d, budget)?.sub(&b.mul(c, budget)?, budget)?;
            match &reciprocal {
                Some(reciprocal) => difference.mul(reciprocal, budget),
                None => difference.div_freely(&divisor, budget)?.tidied(budget),
            }
        })
    }

    /// The simplest.
    fn pivot(&self, candidates: &[&Math]) -> Result<Option<usize>> {
        let size =
            |&at: &usize| (candidates[at].parts()[0].total_degree(), candidates[at].term_count());
        first_not_zero(candidates, (0..candidates.len()).sorted_by_key(size), self.0)
    }
}

/// The first of some places whose value is proven not to be zero, or `None` if all are zero.
pub(super) fn first_not_zero(
    values: &[&Math],
    places: impl Iterator<Item = usize>,
    budget: &Budget,
) -> Result<Option<usize>> {
    let mut is_undecided = false;
    for at in places.filter(|&at| !values[at].is_zero()) {
        match if values[at].has_functions() { values[at].vanishes(budget)? } else { Some(false) } {
            Some(false) => return Ok(Some(at)),
            Some(true) => {}
            None => is_undecided = true,
        }
    }
    if is_undecided { Err(undecided("whether a pivot is zero")) } else { Ok(None) }
}

/// Elimination makes sums that no person would leave as they are, such as sin² + cos².
pub(super) fn cleaned(value: Math, budget: &Budget) -> Result<Math> {
    if !value.has_functions() {
        Ok(value)
    } else if value.vanishes(budget)? == Some(true) {
        Ok(Math::ZERO)
    } else {
        value.simplified(&Facts::NONE, budget)
    }
}

pub(super) fn assume_not_zero(value: &Math, assumed: &mut Assumed, budget: &Budget) -> Result<()> {
    let value = Math::from(cleaned(value.clone(), budget)?.parts()[0].clone());
    let has_no_modulus = value.coefficients().modulus().is_none();
    if !(has_no_modulus && value.has_functions() && Facts::NONE.has_strict_sign(&value, budget)?) {
        let plain = match value.coefficients() {
            Coefficients::Rationals => value.split_multiple(budget)?.1,
            _ => value.parts()[0].monic(&VariableOrder::ALPHABETICAL, budget)?.into(),
        };
        assumed.add(&plain, Comparison::NotEqual);
    }
    Ok(())
}

/// The form holds wherever the minor in the pivots' rows and columns is not zero.
pub(super) fn echelon(
    mut rows: Array<Math>,
    assumed: &mut Assumed,
    budget: &Budget,
) -> Result<Echelon<Math>> {
    let width = rows.width();
    let done = fraction_free(&FormulaMinors(budget), &mut rows, width, Clearing::All)?;
    let minor = cleaned(done.minor.unwrap_or(Math::ONE), budget)?;
    assume_not_zero(&minor, assumed, budget)?;
    let (free, reciprocal) = (
        rows.select(0..done.pivots.len(), others(&done.pivots, width)),
        Math::ONE.div(&minor, budget)?,
    );
    let free = free.try_map(|entry| {
        cleaned(cleaned(entry.clone(), budget)?.mul(&reciprocal, budget)?, budget)
    })?;
    Ok(Echelon { pivots: done.pivots, free })
}

/// Before it is cleaned.
pub(super) fn determinant(mut square: Array<Math>, budget: &Budget) -> Result<Math> {
    let (size, entries) = (square.height(), square.entries());
    let symbols = entries.iter().flat_map(Math::generators).unique().take(2).count();
    let is_polynomial = entries.iter().all(|entry| entry.as_polynomial().is_some());
    if size <= FEW_ROWS || size <= EXPANDED_ROWS && symbols > 1 && is_polynomial {
        return by_minors(&square, budget);
    }
    let done = fraction_free(&FormulaMinors(budget), &mut square, size, Clearing::Below)?;
    match done.minor.filter(|_| done.pivots.len() == size) {
        Some(minor) if done.is_odd => minor.neg(budget),
        Some(minor) => Ok(minor),
        None => square[(0, 0)].mul(&Math::ZERO, budget),
    }
}

/// Each minor of the first rows is computed once, and is known by a bit for each of its columns.
/// Every product has one small factor, and nothing is divided.
fn by_minors(square: &Array<Math>, budget: &Budget) -> Result<Math> {
    let mut minors = BTreeMap::from([(0u32, Math::ONE)]);
    for (done, row) in square.rows().enumerate() {
        let negated: Vec<_> = row.iter().map(|entry| entry.neg(budget)).try_collect()?;
        let mut larger = BTreeMap::new();
        for columns in (0u32..1 << row.len()).filter(|bits| bits.count_ones() as usize == done + 1)
        {
            budget.check()?;
            let mut terms = Vec::new();
            for at in (0..row.len()).filter(|at| columns >> at & 1 == 1 && !row[*at].is_zero()) {
                let signed = if (columns >> at).count_ones() % 2 == 1 { row } else { &negated };
                terms.extend(
                    minors
                        .get(&(columns ^ 1 << at))
                        .map(|minor| minor.mul(&signed[at], budget))
                        .transpose()?,
                );
            }
            let sum = Math::sum(&terms, budget)?;
            larger.extend((!sum.is_zero()).then_some((columns, sum)));
        }
        minors = larger;
    }
    minors.into_values().next().map_or_else(|| square[(0, 0)].mul(&Math::ZERO, budget), Ok)
}
