//! The first dependence in a sequence of vectors.

use crate::base::budget::Budget;
use crate::kernel::poly::Result;
use crate::kernel::poly::dense::scale;
use crate::kernel::poly::ring::Residues;

/// Vectors that are added one at a time, until one depends on the others.
pub(crate) struct Span<'a, R: Residues> {
    field: &'a R,
    /// Each is the place of its leading 1, and its entries followed by the multiples of the added
    /// vectors that make it.
    rows: Vec<(usize, Vec<R::Element>)>,
}
impl<'a, R: Residues> Span<'a, R> {
    pub(crate) fn new(field: &'a R) -> Self {
        Self { field, rows: Vec::new() }
    }

    /// Adds a vector, or returns the multiples of those before it that it adds up to zero with.
    pub(crate) fn add(
        &mut self,
        vector: &[R::Element],
        budget: &Budget,
    ) -> Result<Option<Vec<R::Element>>> {
        let (field, mut row) = (self.field, vector.to_vec());
        row.resize_with(vector.len() + self.rows.len(), Default::default);
        budget.check_room(row.len() as f64 * field.bytes(&field.one()))?;
        for (pivot, earlier) in &self.rows {
            let factor = row[*pivot].clone();
            if !field.is_zero(&factor) {
                field.sub_scaled(&mut row[*pivot..], &earlier[*pivot..], &factor);
            }
        }
        let Some(pivot) = row[..vector.len()].iter().position(|entry| !field.is_zero(entry)) else {
            return Ok(Some(row.split_off(vector.len())));
        };
        row.push(field.one());
        self.rows.push((pivot, scale(field, &row, &field.inverse(&row[pivot])?)));
        Ok(None)
    }
}
