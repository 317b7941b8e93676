//! Elimination in a [`Matrix`] over a finite field.
//!
//! The reducers clear their columns from the other rows, one row or one block of rows at a time.
//! What is left is usually dense, and far smaller.

use super::blocks::Blocks;
use super::columns::Columns;
use super::matrix::{Matrix, Sparse};
use super::sorted::Sorted;
use crate::base::budget::Budget;
use crate::kernel::array::Array;
use crate::kernel::linear::eliminate;
use crate::kernel::poly::Result;
use crate::kernel::poly::ring::Residues;
use itertools::Itertools;

/// From this many rows, a block is faster than taking them singly.
const BLOCK_ROWS: usize = 3;
/// Rows count as dense if one entry in so many is not zero.
const DENSE_SPACING: usize = 6;

/// The polynomials that a matrix's rows are multiples of. Those of its reducers are monic.
pub(super) struct Eliminator<'a, R: Residues> {
    pub(super) field: &'a R,
    pub(super) matrix: &'a Matrix,
    pub(super) polynomials: &'a [Sorted<R::Element>],
    pub(super) budget: &'a Budget,
}

/// A reduced echelon form.
pub(super) struct Reduced<E> {
    /// Descending.
    pub(super) polynomials: Vec<Sorted<E>>,
    /// Rows of the matrix that are enough to give it.
    pub(super) needed: Vec<usize>,
}

impl<R: Residues> Eliminator<'_, R> {
    /// What the reducers leave of each row, without its first `skipped` entries.
    pub(super) fn remainders(&self, skipped: usize) -> Result<Vec<Sparse<R::Element>>> {
        let Self { field, matrix, polynomials, budget } = *self;
        if let Some(words) = field.as_words().filter(|_| matrix.rows.len() >= BLOCK_ROWS)
            && let Some(modulo) = words.ring.floats()
        {
            if matrix.columns.get().is_none() {
                _ = matrix.columns.set(Columns::new(&matrix.reducers, budget)?);
            }
            if let Some(Some(columns)) = matrix.columns.get() {
                let blocks = Blocks { matrix, columns, polynomials, words, modulo };
                return blocks.remainders(skipped, budget);
            }
        }
        self.remainders_singly(skipped)
    }

    pub(super) fn remainders_singly(&self, skipped: usize) -> Result<Vec<Sparse<R::Element>>> {
        let mut sums = vec![R::Sum::default(); self.matrix.reducers.len()];
        let entries = |source: usize| &self.polynomials[source].coefficients[..];
        let reducer = |column: usize| {
            self.matrix.reducers[column].as_ref().map(|row| (&row.columns[..], entries(row.source)))
        };
        let rows = self.matrix.rows.iter();
        rows.map(|row| {
            self.reduce(
                &mut sums,
                &row.columns[skipped..],
                &entries(row.source)[skipped..],
                reducer,
            )
        })
        .collect()
    }

    /// Each row, with all but its leading term reduced.
    pub(super) fn with_reduced_tails(&self) -> Result<Vec<Sorted<R::Element>>> {
        let rows = self.matrix.rows.iter().zip(self.remainders(1)?);
        Ok(rows.map(|(row, tail)| self.monic(row.columns[0], tail)).collect())
    }

    /// Of what the reducers leave of the rows.
    pub(super) fn echelon(&self) -> Result<Reduced<R::Element>> {
        let left = self.remainders(0)?.into_iter().enumerate();
        let (places, rows): (Vec<_>, Vec<_>) = left.filter(|(_, row)| !row.0.is_empty()).unzip();
        let mut is_used = vec![false; self.matrix.reducers.len()];
        rows.iter().flat_map(|row| &row.0).for_each(|&column| is_used[column as usize] = true);
        let used = is_used.iter().positions(|&is_used| is_used).collect_vec();
        let entries: usize = rows.iter().map(|row| row.0.len()).sum();
        let mut reduced = match entries.saturating_mul(DENSE_SPACING) / used.len().max(1) {
            room if room >= rows.len() => self.dense_echelon(rows, &used)?,
            _ => self.sparse_echelon(&rows)?,
        };
        reduced.needed.iter_mut().for_each(|row| *row = places[*row]);
        Ok(reduced)
    }

    fn dense_echelon(
        &self,
        rows: Vec<Sparse<R::Element>>,
        used: &[usize],
    ) -> Result<Reduced<R::Element>> {
        let field = self.field;
        self.budget.check_room((rows.len() * used.len()) as f64 * field.bytes(&field.one()))?;
        let mut places = vec![0; self.matrix.reducers.len()];
        used.iter().enumerate().for_each(|(place, &column)| places[column] = place);
        let mut array = Array::filled(rows.len(), used.len(), R::Element::default());
        for (at, (columns, entries)) in rows.into_iter().enumerate() {
            let row = array.row_mut(at);
            columns.into_iter().zip(entries).for_each(|(own, c)| row[places[own as usize]] = c);
        }
        let mut elimination = eliminate(field, array, self.budget)?;
        let needed = std::mem::take(&mut elimination.sources);
        let echelon = elimination.sorted();
        let free = echelon.free_columns();
        let polynomial = |(&pivot, row): (&usize, &[R::Element])| {
            let terms = free.iter().zip(row).filter(|(_, entry)| !field.is_zero(entry));
            let tail = terms.map(|(&at, entry)| (used[at] as u32, entry.clone())).unzip();
            self.monic(used[pivot] as u32, tail)
        };
        let polynomials = echelon.pivots.iter().zip(echelon.free.rows()).map(polynomial).collect();
        Ok(Reduced { polynomials, needed })
    }

    fn sparse_echelon(&self, rows: &[Sparse<R::Element>]) -> Result<Reduced<R::Element>> {
        let (field, width) = (self.field, self.matrix.reducers.len());
        let (mut sums, mut needed) = (vec![R::Sum::default(); width], Vec::new());
        let mut found: Vec<Option<Sparse<R::Element>>> = vec![None; width];
        let mut reduce = |columns: &[u32], entries: &[_], found: &[Option<Sparse<_>>]| {
            let reducer = |at: usize| found[at].as_ref().map(|row| (&row.0[..], &row.1[..]));
            self.reduce(&mut sums, columns, entries, reducer)
        };
        for (at, row) in rows.iter().enumerate() {
            let (columns, entries) = reduce(&row.0, &row.1, &found)?;
            if let Some(&first) = columns.first() {
                let unit = field.inverse(&entries[0])?;
                let entries = entries.iter().map(|entry| field.mul(entry, &unit)).collect();
                found[first as usize] = Some((columns, entries));
                needed.push(at);
            }
        }
        let mut polynomials = Vec::new();
        for column in (0..width).rev() {
            if let Some((mut columns, mut entries)) = found[column].take() {
                let tail = reduce(&columns[1..], &entries[1..], &found)?;
                columns.splice(1.., tail.0.iter().copied());
                entries.splice(1.., tail.1.iter().cloned());
                found[column] = Some((columns, entries));
                polynomials.push(self.monic(column as u32, tail));
            }
        }
        polynomials.reverse();
        Ok(Reduced { polynomials, needed })
    }

    /// What monic rows leave of one row. It is worked on in `sums`, which are zero before and
    /// after.
    fn reduce<'r>(
        &self,
        sums: &mut [R::Sum],
        columns: &[u32],
        entries: &[R::Element],
        reducer: impl Fn(usize) -> Option<(&'r [u32], &'r [R::Element])>,
    ) -> Result<Sparse<R::Element>>
    where
        R::Element: 'r,
    {
        let (field, mut left) = (self.field, (Vec::new(), Vec::new()));
        let Some(&first) = columns.first() else { return Ok(left) };
        let add =
            |sums: &mut [R::Sum], columns: &[u32], entries: &[R::Element], factor: &R::Element| {
                for (&column, entry) in columns.iter().zip(entries) {
                    field.accumulate(&mut sums[column as usize], entry, factor);
                }
            };
        self.budget.check_room(sums.len() as f64 * field.bytes(&entries[0]))?;
        add(sums, columns, entries, &field.one());
        for column in first as usize..sums.len() {
            let entry = field.drain(&mut sums[column]);
            if field.is_zero(&entry) {
                continue;
            }
            match reducer(column) {
                Some((columns, entries)) => {
                    add(sums, &columns[1..], &entries[1..], &field.neg(&entry))
                }
                None => left.extend([(column as u32, entry)]),
            }
        }
        Ok(left)
    }

    fn monic(&self, leading: u32, (columns, entries): Sparse<R::Element>) -> Sorted<R::Element> {
        let columns = [leading].into_iter().chain(columns);
        Sorted {
            monomials: columns.map(|column| self.matrix.monomials[column as usize]).collect(),
            coefficients: [self.field.one()].into_iter().chain(entries).collect(),
        }
    }
}
