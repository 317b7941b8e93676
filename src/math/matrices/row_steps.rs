//! Row reduction as it is done on paper, for the working and for the factors P, L and U.

use super::Matrix;
use super::formulas::{assume_not_zero, cleaned, first_not_zero};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::kernel::array::Array;
use crate::kernel::linear::Clearing;
use crate::math::Math;
use crate::math::calculus::Assumed;
use itertools::Itertools;

pub(crate) enum RowStep {
    Swap(usize, usize),
    Divide {
        row: usize,
        by: Math,
    },
    /// Multiples of one row are taken from others.
    Subtract {
        source: usize,
        multiples: Vec<(usize, Math)>,
    },
}

/// The pivot is the first entry that is not zero, in each of the first so many columns. If it is
/// cleared from all rows, it is first made 1. `record` sees each step with the rows after it.
pub(crate) fn reduce_by_steps(
    rows: &mut Array<Math>,
    columns: usize,
    clearing: Clearing,
    assumed: &mut Assumed,
    budget: &Budget,
    mut record: impl FnMut(RowStep, &Array<Math>) -> Result<()>,
) -> Result<()> {
    let mut rank = 0;
    for column in 0..columns {
        let entries = rows.rows().map(|row| &row[column]).collect_vec();
        let Some(found) = first_not_zero(&entries, rank..entries.len(), budget)? else { continue };
        if found != rank {
            rows.swap_rows(rank, found);
            record(RowStep::Swap(rank, found), rows)?;
        }
        let mut reciprocal = Math::ONE.div(&rows[(rank, column)], budget)?;
        let (first, pivot) =
            (if clearing == Clearing::All { 0 } else { rank }, rows[(rank, column)].clone());
        let mut is_divisor = clearing == Clearing::All && !pivot.equals(&Math::ONE, budget)?;
        if is_divisor {
            for entry in rows.row_mut(rank) {
                *entry = cleaned(entry.mul(&reciprocal, budget)?, budget)?;
            }
            reciprocal = Math::ONE;
            record(RowStep::Divide { row: rank, by: pivot.clone() }, rows)?;
        }
        let mut multiples = Vec::new();
        for other in (first..rows.height()).filter(|&other| other != rank) {
            let [row, leading] = rows.two_rows(other, rank);
            let multiple = cleaned(row[column].mul(&reciprocal, budget)?, budget)?;
            if !multiple.is_zero() {
                budget.check()?;
                for (entry, above) in row.iter_mut().zip(&*leading).skip(column) {
                    *entry = cleaned(entry.sub(&above.mul(&multiple, budget)?, budget)?, budget)?;
                }
                multiples.push((other, multiple));
            }
        }
        if !multiples.is_empty() {
            is_divisor = true;
            record(RowStep::Subtract { source: rank, multiples }, rows)?;
        }
        if is_divisor {
            assume_not_zero(&pivot, assumed, budget)?;
        }
        rank += 1;
    }
    Ok(())
}

impl Matrix {
    /// A permutation, a lower triangle with ones on its diagonal, and an echelon form.
    pub(crate) fn plu(&self, assumed: &mut Assumed, budget: &Budget) -> Result<[Self; 3]> {
        self.require_field(budget)?;
        let ([height, width], mut upper) = (self.size(), self.formulas(budget)?);
        budget.check_room((height as f64).powi(2) * size_of::<Math>() as f64)?;
        let mut lower = Array::filled(height, height, Math::ZERO);
        let mut order = (0..height).collect_vec();
        reduce_by_steps(&mut upper, width, Clearing::Below, assumed, budget, |step, _| {
            match step {
                RowStep::Swap(first, second) => {
                    order.swap(first, second);
                    lower.swap_rows(first, second);
                }
                RowStep::Subtract { source, multiples } => {
                    multiples
                        .into_iter()
                        .for_each(|(row, multiple)| lower[(row, source)] = multiple);
                }
                RowStep::Divide { .. } => {}
            }
            Ok(())
        })?;
        let unit = self.unit(budget)?;
        Ok([
            unit.columns(&order, budget)?,
            Self::new(lower, budget)?.add(&unit, budget)?,
            Self::new(upper, budget)?,
        ])
    }
}
