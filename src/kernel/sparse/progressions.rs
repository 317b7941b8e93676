//! The images of a polynomial as some of its variables run through the powers of a point.

use super::Bivariate;
use crate::kernel::poly::dense::Dense;
use crate::kernel::poly::ring::Residues;
use itertools::Itertools;

/// A row and a column of an image.
type Place = (u64, u64);

/// Each term is a geometric sequence, which is added to one place.
pub(super) struct Progressions<R: Residues> {
    /// The places that have terms, and how many each.
    places: Vec<(usize, Place)>,
    values: Dense<R>,
    ratios: Dense<R>,
}

impl<R: Residues> Progressions<R> {
    /// From each term's place, value and ratio.
    pub(super) fn new(
        field: &R,
        terms: impl Iterator<Item = (Place, R::Element, R::Element)>,
    ) -> Self {
        let merged = terms.coalesce(|mut this, next| {
            if this.0 != next.0 || this.2 != next.2 {
                return Err((this, next));
            }
            field.add_assign(&mut this.1, &next.1);
            Ok(this)
        });
        // Terms come by column. A stable sort by row, which has few values, groups them by place.
        let mut rows: Vec<Vec<_>> = Vec::new();
        for term in merged {
            let row = term.0.0 as usize;
            rows.resize_with(rows.len().max(row + 1), Vec::new);
            rows[row].push(term);
        }
        let places = rows.iter().flatten().map(|term| term.0).dedup_with_count().collect();
        let (values, ratios) =
            rows.into_iter().flatten().map(|(_, value, ratio)| (value, ratio)).unzip();
        Self { places, values, ratios }
    }

    /// Moves each term on to the next power of the point, and adds them up.
    pub(super) fn next_image(&mut self, field: &R) -> Bivariate<R> {
        field.mul_each(&mut self.values, &self.ratios);
        let (mut rows, mut values) = (Bivariate::<R>::new(), self.values.iter());
        for &(count, (row, column)) in &self.places {
            rows.resize_with(rows.len().max(row as usize + 1), Vec::new);
            let row = &mut rows[row as usize];
            row.resize_with(row.len().max(column as usize + 1), Default::default);
            let mut sum = std::mem::take(&mut row[column as usize]);
            values.by_ref().take(count).for_each(|value| field.add_assign(&mut sum, value));
            row[column as usize] = sum;
        }
        rows
    }
}
