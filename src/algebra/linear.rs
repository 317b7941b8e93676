//! Gaussian elimination over a finite field.

use crate::budget::Budget;
use crate::poly::Result;
use crate::poly::ring::Residues;

/// Brings rows of one length into reduced echelon form, drops those that become zero, and returns
/// the column of each one's leading 1.
pub(crate) fn row_reduce<R: Residues>(
    field: &R,
    rows: &mut Vec<Vec<R::Element>>,
    budget: &Budget,
) -> Result<Vec<usize>> {
    let mut pivots = Vec::new();
    for column in 0..rows.first().map_or(0, Vec::len) {
        let rank = pivots.len();
        let Some(found) = (rank..rows.len()).find(|&row| !field.is_zero(&rows[row][column])) else {
            continue;
        };
        rows.swap(rank, found);
        let mut pivot = std::mem::take(&mut rows[rank]);
        let inverse = field.inverse(&pivot[column])?;
        pivot[column..].iter_mut().for_each(|entry| *entry = field.mul(entry, &inverse));
        for row in
            rows.iter_mut().filter(|row| row.get(column).is_some_and(|entry| !field.is_zero(entry)))
        {
            budget.check()?;
            let factor = row[column].clone();
            field.sub_scaled(&mut row[column..], &pivot[column..], &factor);
        }
        rows[rank] = pivot;
        pivots.push(column);
    }
    rows.truncate(pivots.len());
    Ok(pivots)
}
