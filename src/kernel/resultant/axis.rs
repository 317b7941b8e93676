//! Interpolation many times over, through the same points.
//!
//! Lagrange's formula is set up once for the k points. As a matrix it takes k² products for each
//! polynomial, and as a tree of products it takes nearly linear time with a larger constant.

use crate::base::budget::Budget;
use crate::kernel::poly::Result;
use crate::kernel::poly::dense::{Dense, Tree};
use crate::kernel::poly::ring::Residues;
use itertools::Itertools;

/// Up to this many points, a matrix interpolates faster than a tree.
pub(super) const MATRIX_POINTS: usize = 1024;

/// The points of one parameter.
pub(super) struct Axis<'a, R: Residues> {
    pub(super) points: Dense<R>,
    tree: Tree<'a, R>,
    weights: Dense<R>,
    /// For each coefficient, what each value adds to it. It is empty if the tree is faster.
    matrix: Vec<Dense<R>>,
}

impl<'a, R: Residues> Axis<'a, R> {
    /// `lines` is how many polynomials are to be found.
    pub(super) fn new(field: &'a R, count: u64, lines: f64, budget: &Budget) -> Result<Self> {
        let points = (0..count).map(|index| field.element(&index.into())).collect_vec();
        let tree = Tree::new(field, &points, budget)?;
        let (weights, mut matrix) = (tree.weights(budget)?, Vec::new());
        if points.len() <= MATRIX_POINTS && lines * 100.0 > count as f64 {
            // Horner's rule divides the product by each x - point, from the top coefficient down.
            let mut row = vec![R::Element::default(); points.len()];
            for c in tree.product()[1..].iter().rev() {
                for ((entry, point), weight) in row.iter_mut().zip(&points).zip(&weights) {
                    *entry = field.mul(entry, point);
                    field.add_assign(entry, &field.mul(c, weight));
                }
                matrix.push(row.clone());
            }
            matrix.reverse();
        }
        Ok(Self { points, tree, weights, matrix })
    }

    pub(super) fn interpolate(
        &self,
        field: &R,
        values: &[R::Element],
        budget: &Budget,
    ) -> Result<Dense<R>> {
        budget.check()?;
        if values.iter().all(|value| field.is_zero(value)) {
            Ok(Vec::new())
        } else if self.matrix.is_empty() {
            self.tree.interpolate(values, &self.weights, budget)
        } else {
            Ok(self.matrix.iter().map(|row| field.dot(row, values)).collect())
        }
    }
}
