//! Reduces sixteen rows at a time, each in one lane of the vectors.
//!
//! The reducers are stored by columns. Going from left to right, an entry of a row is final once
//! the multiples of the reducers that start before it have been taken away. So a column is one sum
//! of products, which stays in registers, and its result is the multiple of the column's own
//! reducer. A block costs one step for each entry of the reducers. They are taken a panel at a
//! time, so that their multiples stay in the cache.

use super::columns::{Columns, Entry, Panel, Row};
use super::matrix::{Matrix, Sparse};
use super::sorted::Sorted;
use crate::base::budget::Budget;
use crate::base::parallel::try_map;
use crate::kernel::poly::Result;
use crate::kernel::poly::ring::{AsWords, WordResidues};
use crate::kernel::transform::floats::{LongSum, Modulo};
use fearless_simd::{Level, Simd, SimdBase, dispatch, f64x8};
use itertools::Itertools;

const ROWS: usize = 16;
/// From this many entries in the reducers, blocks run in parallel.
const PARALLEL_ENTRIES: usize = 1 << 16;

/// One column of a block.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct Lanes([[f64; 8]; 2]);

/// A matrix with its coefficients in a field whose residues fit floats.
pub(super) struct Blocks<'a, E> {
    pub(super) matrix: &'a Matrix,
    pub(super) columns: &'a Columns,
    pub(super) polynomials: &'a [Sorted<E>],
    pub(super) words: AsWords<'a, E>,
    pub(super) modulo: Modulo,
}

impl<E: Send + Sync> Blocks<'_, E> {
    /// What is left of each row, without its first `skipped` entries.
    pub(super) fn remainders(&self, skipped: usize, budget: &Budget) -> Result<Vec<Sparse<E>>> {
        let sources = self.columns.sources.iter().map(|&at| &self.polynomials[at].coefficients);
        let negated = sources.flatten().map(|c| -self.float(c)).collect_vec();
        let reduce = |rows: &&[Row]| self.reduce(rows, skipped, &negated, budget);
        let blocks = self.matrix.rows.chunks(ROWS).collect_vec();
        let entries: usize = self.columns.panels.iter().map(|panel| panel.entries.len()).sum();
        let is_large = blocks.len() > 1 && entries >= PARALLEL_ENTRIES;
        Ok(try_map(is_large, &blocks, reduce)?.into_iter().flatten().collect())
    }

    fn ring(&self) -> &WordResidues {
        self.words.ring
    }

    fn float(&self, element: &E) -> f64 {
        self.ring().balanced((self.words.word)(element)) as f64
    }

    fn reduce(
        &self,
        rows: &[Row],
        skipped: usize,
        negated: &[f64],
        budget: &Budget,
    ) -> Result<Vec<Sparse<E>>> {
        let width = self.matrix.reducers.len();
        let first = rows.iter().map(|row| row.columns[0] as usize).min().unwrap_or(width);
        budget.check_room(3.0 * (width * size_of::<Lanes>()) as f64)?;
        let mut block = vec![Lanes::default(); width - first];
        for (lane, row) in rows.iter().enumerate() {
            let entries = row.columns.iter().zip(&self.polynomials[row.source].coefficients);
            for (&column, entry) in entries.skip(skipped) {
                block[column as usize - first].0.as_flattened_mut()[lane] = self.float(entry);
            }
        }
        for panel in self.columns.panels.iter().filter(|panel| panel.starts.end > first) {
            budget.check_time()?;
            dispatch!(Level::new(), simd => self.sweep(simd, panel, &mut block, first, negated));
        }
        let free = (first..width).filter(|&at| self.matrix.reducers[at].is_none()).collect_vec();
        let remainder = |lane: usize| {
            let entry = |&at: &usize| {
                let residue = block[at - first].0.as_flattened()[lane] as i64;
                let word = residue + (residue >> 63 & self.ring().word() as i64);
                (word != 0).then(|| (at as u32, (self.words.element)(word as u64)))
            };
            let mut row = (Vec::with_capacity(free.len()), Vec::with_capacity(free.len()));
            row.extend(free.iter().filter_map(entry));
            row.0.shrink_to_fit();
            row.1.shrink_to_fit();
            row
        };
        Ok((0..rows.len()).map(remainder).collect())
    }

    /// Takes away the multiples of a panel's reducers, in a block that begins with the column
    /// `first`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn sweep<S: Simd>(
        &self,
        simd: S,
        panel: &Panel,
        block: &mut [Lanes],
        first: usize,
        negated: &[f64],
    ) {
        let (modulo, (empty, most_terms)) =
            (self.modulo.lanes(simd), LongSum::new(simd, self.ring().word()));
        let columns = panel.bounds.array_windows().zip(panel.starts.start..);
        for (&[begin, end], column) in columns.skip(first.saturating_sub(panel.starts.start)) {
            let mut entries = &panel.entries[begin as usize..end as usize];
            if first > panel.starts.start {
                entries = &entries[entries.partition_point(|own| (own.start as usize) < first)..];
            }
            if entries.is_empty() {
                continue;
            }
            let [low, high] = block[column - first].0;
            let mut totals = [f64x8::load_array(simd, low), f64x8::load_array(simd, high)];
            for run in entries.chunks(2 * most_terms) {
                // Two sums for each vector, since each step of one must wait for the last.
                let (mut even, mut odd) = ([empty; 2], [empty; 2]);
                let (pairs, last) = run.as_chunks::<2>();
                for [a, b] in pairs {
                    a.add_to(simd, &mut even, &block[a.start as usize - first], negated);
                    b.add_to(simd, &mut odd, &block[b.start as usize - first], negated);
                }
                for a in last {
                    a.add_to(simd, &mut even, &block[a.start as usize - first], negated);
                }
                for half in 0..2 {
                    let more = even[half].residue(modulo) + odd[half].residue(modulo);
                    totals[half] = modulo.reduce(totals[half] + more);
                }
            }
            block[column - first].0 = [totals[0].into(), totals[1].into()];
        }
    }
}

impl Entry {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn add_to<S: Simd>(
        &self,
        simd: S,
        sums: &mut [LongSum<f64x8<S>>; 2],
        multiples: &Lanes,
        negated: &[f64],
    ) {
        let factor = f64x8::splat(simd, negated[self.coefficient as usize]);
        sums[0].add(factor, f64x8::load_array_ref(simd, &multiples.0[0]));
        sums[1].add(factor, f64x8::load_array_ref(simd, &multiples.0[1]));
    }
}
