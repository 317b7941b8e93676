//! The results of elimination.

use crate::kernel::array::{Array, others};
use itertools::Itertools;

/// The rows that are not zero in a reduced echelon form.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Echelon<T> {
    /// The column in which each row leads, ascending.
    pub(crate) pivots: Vec<usize>,
    /// The entries in the other columns.
    pub(crate) free: Array<T>,
}

impl<T> Echelon<T> {
    pub(crate) fn free_columns(&self) -> Vec<usize> {
        others(&self.pivots, self.pivots.len() + self.free.width())
    }

    /// For the form of a square with more columns beside it: the inverse of the square times those.
    pub(crate) fn into_solution(self, size: usize) -> Option<Array<T>> {
        self.pivots.into_iter().eq(0..size).then_some(self.free)
    }
}

/// An echelon form whose rows are still in the order of those that they come from.
pub(crate) struct Elimination<T> {
    /// The rows that do not depend on those before them.
    pub(crate) sources: Vec<usize>,
    pub(super) pivots: Vec<usize>,
    pub(super) free: Array<T>,
    /// The product of the entries that rows were divided by.
    pub(super) scale: T,
}

impl<T: Clone> Elimination<T> {
    pub(crate) fn sorted(self) -> Echelon<T> {
        let order = (0..self.pivots.len()).sorted_by_key(|&row| self.pivots[row]);
        let free = self.free.select(order, 0..self.free.width());
        Echelon { pivots: self.pivots.into_iter().sorted().collect(), free }
    }
}
