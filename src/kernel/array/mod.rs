//! Rectangular arrays, and their products in floats.

mod panels;

use itertools::Itertools;
pub(crate) use panels::Panels;
use std::ops::{Index, IndexMut, Range};

/// Entries in one allocation, row after row.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Array<T> {
    height: usize,
    width: usize,
    entries: Vec<T>,
}

impl<T> Array<T> {
    pub(crate) fn new(height: usize, width: usize, entries: Vec<T>) -> Self {
        debug_assert_eq!(entries.len(), height * width);
        Self { height, width, entries }
    }

    pub(crate) fn from_fn(
        height: usize,
        width: usize,
        mut entry: impl FnMut(usize, usize) -> T,
    ) -> Self {
        let mut entries = Vec::with_capacity(height * width);
        for row in 0..height {
            entries.extend((0..width).map(|column| entry(row, column)));
        }
        Self { height, width, entries }
    }

    pub(crate) fn try_from_fn<E>(
        height: usize,
        width: usize,
        mut entry: impl FnMut(usize, usize) -> Result<T, E>,
    ) -> Result<Self, E> {
        let places = (0..height).cartesian_product(0..width);
        Ok(Self::new(height, width, places.map(|(row, column)| entry(row, column)).try_collect()?))
    }

    pub(crate) fn column(entries: Vec<T>) -> Self {
        Self::new(entries.len(), 1, entries)
    }

    pub(crate) fn height(&self) -> usize {
        self.height
    }

    pub(crate) fn width(&self) -> usize {
        self.width
    }

    pub(crate) fn entries(&self) -> &[T] {
        &self.entries
    }

    pub(crate) fn entries_mut(&mut self) -> &mut [T] {
        &mut self.entries
    }

    pub(crate) fn into_entries(self) -> Vec<T> {
        self.entries
    }

    pub(crate) fn row(&self, at: usize) -> &[T] {
        &self.entries[at * self.width..][..self.width]
    }

    pub(crate) fn row_mut(&mut self, at: usize) -> &mut [T] {
        &mut self.entries[at * self.width..][..self.width]
    }

    pub(crate) fn rows(&self) -> impl ExactSizeIterator<Item = &[T]> + Clone {
        (0..self.height).map(|at| self.row(at))
    }

    /// Two different rows.
    pub(crate) fn two_rows(&mut self, first: usize, second: usize) -> [&mut [T]; 2] {
        let (before, after) = self.entries.split_at_mut(first.max(second) * self.width);
        let upper = &mut before[first.min(second) * self.width..][..self.width];
        let lower = &mut after[..self.width];
        if first < second { [upper, lower] } else { [lower, upper] }
    }

    pub(crate) fn swap_rows(&mut self, first: usize, second: usize) {
        if first != second {
            let [first, second] = self.two_rows(first, second);
            first.swap_with_slice(second);
        }
    }

    /// Keeps so many rows, and returns the others.
    pub(crate) fn split_off(&mut self, rows: usize) -> Self {
        let entries = self.entries.split_off(rows * self.width);
        Self::new(std::mem::replace(&mut self.height, rows) - rows, self.width, entries)
    }

    pub(crate) fn above(mut self, other: Self) -> Self {
        self.entries.extend(other.entries);
        Self::new(self.height + other.height, self.width, self.entries)
    }

    pub(crate) fn map<U>(&self, change: impl FnMut(&T) -> U) -> Array<U> {
        Array::new(self.height, self.width, self.entries.iter().map(change).collect())
    }

    pub(crate) fn try_map<U, E>(
        &self,
        change: impl FnMut(&T) -> Result<U, E>,
    ) -> Result<Array<U>, E> {
        Ok(Array::new(self.height, self.width, self.entries.iter().map(change).try_collect()?))
    }
}

impl<T: Clone> Array<T> {
    pub(crate) fn filled(height: usize, width: usize, entry: T) -> Self {
        Self::new(height, width, vec![entry; height * width])
    }

    pub(crate) fn transposed(&self) -> Self {
        Self::from_fn(self.width, self.height, |row, column| self[(column, row)].clone())
    }

    pub(crate) fn beside(&self, other: &Self) -> Self {
        let rows = self.rows().interleave(other.rows()).collect_vec();
        Self::new(self.height, self.width + other.width, rows.concat())
    }

    /// The entries in some rows and columns.
    pub(crate) fn select(
        &self,
        rows: impl IntoIterator<Item = usize>,
        columns: impl IntoIterator<Item = usize>,
    ) -> Self {
        let joined = |run: Range<usize>, next: Range<usize>| match run.end == next.start {
            true => Ok(run.start..next.end),
            false => Err((run, next)),
        };
        let runs = columns.into_iter().map(|at| at..at + 1).coalesce(joined).collect_vec();
        let (rows, width) = (Vec::from_iter(rows), runs.iter().map(Range::len).sum());
        let mut entries = Vec::with_capacity(rows.len() * width);
        for &row in &rows {
            runs.iter().for_each(|run| entries.extend_from_slice(&self.row(row)[run.clone()]));
        }
        Self::new(rows.len(), width, entries)
    }

    pub(crate) fn columns(&self, columns: impl IntoIterator<Item = usize>) -> Self {
        self.select(0..self.height, columns)
    }
}

impl<T: Default> Array<T> {
    /// A square with one entry along its diagonal.
    pub(crate) fn diagonal(size: usize, entry: &T) -> Self
    where
        T: Clone,
    {
        Self::from_fn(size, size, |i, j| if i == j { entry.clone() } else { T::default() })
    }
}

impl<T> Index<(usize, usize)> for Array<T> {
    type Output = T;

    fn index(&self, (row, column): (usize, usize)) -> &T {
        &self.entries[row * self.width + column]
    }
}

impl<T> IndexMut<(usize, usize)> for Array<T> {
    fn index_mut(&mut self, (row, column): (usize, usize)) -> &mut T {
        &mut self.entries[row * self.width + column]
    }
}

/// The places below `count` that are not among the given ones, ascending.
pub(crate) fn others(places: &[usize], count: usize) -> Vec<usize> {
    let mut is_taken = vec![false; count];
    places.iter().for_each(|&place| is_taken[place] = true);
    is_taken.iter().positions(|is_taken| !is_taken).collect()
}
