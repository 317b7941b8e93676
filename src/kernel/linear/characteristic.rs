//! The characteristic polynomial over a finite field, by way of a similar matrix that is zero below
//! its subdiagonal (Hessenberg's form).

use crate::base::budget::Budget;
use crate::kernel::array::Array;
use crate::kernel::poly::Result;
use crate::kernel::poly::dense::Dense;
use crate::kernel::poly::ring::Residues;

pub(crate) fn characteristic<R: Residues>(
    field: &R,
    mut square: Array<R::Element>,
    budget: &Budget,
) -> Result<Dense<R>> {
    for column in 0..square.height().saturating_sub(2) {
        budget.check()?;
        clear_below_subdiagonal(field, &mut square, column)?;
    }
    // That of each leading square, expanded along its last column.
    let mut leading: Vec<Dense<R>> = vec![vec![field.one()]];
    for last in 0..square.height() {
        budget.check()?;
        let mut next = [&[R::Element::default()], leading[last].as_slice()].concat();
        let mut subdiagonal = field.one();
        for row in (0..=last).rev() {
            field.sub_scaled(
                &mut next,
                &leading[row],
                &field.mul(&square[(row, last)], &subdiagonal),
            );
            if row > 0 {
                subdiagonal = field.mul(&subdiagonal, &square[(row, row - 1)]);
            }
        }
        leading.push(next);
    }
    Ok(leading.swap_remove(square.height()))
}

/// Each operation on rows is undone on the columns, so that the result is similar.
fn clear_below_subdiagonal<R: Residues>(
    field: &R,
    square: &mut Array<R::Element>,
    column: usize,
) -> Result<()> {
    let (size, top) = (square.height(), column + 1);
    let Some(pivot) = (top..size).find(|&row| !field.is_zero(&square[(row, column)])) else {
        return Ok(());
    };
    square.swap_rows(top, pivot);
    (0..size).for_each(|row| square.row_mut(row).swap(top, pivot));
    let (inverse, mut factors) = (field.inverse(&square[(top, column)])?, vec![field.one()]);
    for row in top + 1..size {
        let [target, source] = square.two_rows(row, top);
        let factor = field.mul(&target[column], &inverse);
        field.sub_scaled(&mut target[column..], &source[column..], &factor);
        factors.push(factor);
    }
    for row in 0..size {
        square[(row, top)] = field.dot(&square.row(row)[top..], &factors);
    }
    Ok(())
}
