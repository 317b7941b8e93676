//! The reduced echelon form over a finite field.
//!
//! The upper half of the rows is reduced, and cleared from the lower half. Then the lower half is
//! reduced, and cleared from the upper. Nearly all the work is in those two products, and there is
//! no more of it than in Gauss's method.

use super::binary;
use super::reduced::{Echelon, Elimination};
use crate::base::budget::Budget;
use crate::kernel::array::{Array, others};
use crate::kernel::poly::Result;
use crate::kernel::poly::ring::Residues;
use itertools::Itertools;

/// Up to this many rows are cleared from each other one at a time.
const FEW_ROWS: usize = 8;

pub(crate) fn echelon<R: Residues>(
    field: &R,
    rows: Array<R::Element>,
    budget: &Budget,
) -> Result<Echelon<R::Element>> {
    Ok(eliminate(field, rows, budget)?.sorted())
}

pub(crate) fn determinant<R: Residues>(
    field: &R,
    square: Array<R::Element>,
    budget: &Budget,
) -> Result<R::Element> {
    let size = square.height();
    let Elimination { pivots, scale, .. } = eliminate(field, square, budget)?;
    let inversions = pivots.iter().tuple_combinations().filter(|(a, b)| a > b).count();
    Ok(match pivots.len() == size {
        false => R::Element::default(),
        true if inversions % 2 == 1 => field.neg(&scale),
        true => scale,
    })
}

pub(crate) fn eliminate<R: Residues>(
    field: &R,
    rows: Array<R::Element>,
    budget: &Budget,
) -> Result<Elimination<R::Element>> {
    budget.check_room(2.0 * rows.entries().len() as f64 * field.bytes(&field.neg(&field.one())))?;
    if field.size() == 2u32 {
        return binary::eliminate(field, &rows, budget);
    }
    by_halves(field, rows, budget)
}

fn by_halves<R: Residues>(
    field: &R,
    mut rows: Array<R::Element>,
    budget: &Budget,
) -> Result<Elimination<R::Element>> {
    if rows.height() <= FEW_ROWS || rows.width() == 0 {
        return row_by_row(field, rows, budget);
    }
    let (half, width) = (rows.height().div_ceil(2 * FEW_ROWS) * FEW_ROWS, rows.width());
    let below = rows.split_off(half);
    let cleared = |rows: Array<R::Element>, by: &Elimination<R::Element>| -> Result<_> {
        let mut rest = rows.columns(others(&by.pivots, rows.width()));
        field.sub_product(
            &mut rest,
            [&rows.columns(by.pivots.iter().copied()), &by.free],
            budget,
        )?;
        Ok(rest)
    };
    let mut upper = by_halves(field, rows, budget)?;
    let lower = by_halves(field, cleared(below, &upper)?, budget)?;
    let columns = others(&upper.pivots, width);
    upper.pivots.extend(lower.pivots.iter().map(|&pivot| columns[pivot]));
    upper.sources.extend(lower.sources.iter().map(|source| source + half));
    upper.scale = field.mul(&upper.scale, &lower.scale);
    upper.free = cleared(upper.free, &lower)?.above(lower.free);
    Ok(upper)
}

pub(super) fn row_by_row<R: Residues>(
    field: &R,
    mut rows: Array<R::Element>,
    budget: &Budget,
) -> Result<Elimination<R::Element>> {
    let (mut sources, mut pivots, mut scale) = (Vec::new(), Vec::new(), field.one());
    for source in 0..rows.height() {
        let Some(pivot) = rows.row(source).iter().position(|entry| !field.is_zero(entry)) else {
            continue;
        };
        budget.check()?;
        let row = &mut rows.row_mut(source)[pivot..];
        scale = field.mul(&scale, &row[0]);
        field.mul_each(row, &vec![field.inverse(&row[0])?; row.len()]);
        for other in (0..rows.height()).filter(|&other| other != source) {
            let [target, row] = rows.two_rows(other, source);
            let factor = target[pivot].clone();
            if !field.is_zero(&factor) {
                field.sub_scaled(&mut target[pivot..], &row[pivot..], &factor);
            }
        }
        sources.push(source);
        pivots.push(pivot);
    }
    let free = rows.select(sources.iter().copied(), others(&pivots, rows.width()));
    Ok(Elimination { sources, pivots, free, scale })
}
