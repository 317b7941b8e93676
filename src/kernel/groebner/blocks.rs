//! Reduces sixteen rows at a time, each in one lane of the vectors.
//!
//! The reducers are stored by columns. Going from left to right, an entry of a row is final once the
//! multiples of the reducers that start before it have been taken away. So a column is one sum of
//! products, which stays in registers, and its result is the multiple of the column's own reducer.
//! A block costs one step for each entry of the reducers.

use super::matrix::{Matrix, Row, Sparse};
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
const POLLED_COLUMNS: usize = 4096;

/// One column of a block.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct Lanes([[f64; 8]; 2]);

#[derive(Clone, Copy, Default)]
struct Entry {
    /// The column in which its reducer starts.
    start: u32,
    /// Its place among the coefficients of all the sources.
    coefficient: u32,
}

/// The entries of the reducers, but for their leading ones.
pub(super) struct Columns {
    /// Column after column, each by ascending start.
    entries: Vec<Entry>,
    ends: Vec<usize>,
    /// The polynomials that reducers are multiples of.
    sources: Vec<usize>,
}

impl Columns {
    /// `None` if the entries cannot be numbered in 32 bits.
    pub(super) fn new(matrix: &Matrix, budget: &Budget) -> Result<Option<Self>> {
        let reducers = || matrix.reducers.iter().flatten();
        let count: usize = reducers().map(|row| row.columns.len() - 1).sum();
        let bytes = count as f64 * size_of::<Entry>() as f64;
        if u32::try_from(count + matrix.reducers.len()).is_err() || !budget.fits(2.0 * bytes) {
            return Ok(None);
        }
        let mut ends = vec![0; matrix.reducers.len() + 1];
        reducers().flat_map(|row| &row.columns[1..]).for_each(|&at| ends[at as usize + 1] += 1);
        (1..ends.len()).for_each(|at| ends[at] += ends[at - 1]);
        let (mut entries, mut sources) = (vec![Entry::default(); count], Vec::new());
        let (mut offsets, mut total) = (rustc_hash::FxHashMap::default(), 0);
        for (at, row) in reducers().enumerate() {
            budget.check_at(at)?;
            let offset = *offsets.entry(row.source).or_insert_with(|| {
                sources.push(row.source);
                let next = total + row.columns.len() as u32;
                std::mem::replace(&mut total, next)
            });
            for (&column, coefficient) in row.columns.iter().zip(offset..).skip(1) {
                entries[ends[column as usize]] = Entry { start: row.columns[0], coefficient };
                ends[column as usize] += 1;
            }
        }
        Ok(Some(Self { entries, ends, sources }))
    }

    fn at(&self, column: usize) -> &[Entry] {
        &self.entries
            [column.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[column]]
    }
}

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
        let is_large = blocks.len() > 1 && self.columns.entries.len() >= PARALLEL_ENTRIES;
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
        for start in (first..width).step_by(POLLED_COLUMNS) {
            budget.check_time()?;
            let known = &mut block[..width.min(start + POLLED_COLUMNS) - first];
            dispatch!(Level::new(), simd => self.sweep(simd, known, [first, start], negated));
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

    /// Finishes the columns from `start` on, in a block that begins with the column `first`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn sweep<S: Simd>(
        &self,
        simd: S,
        block: &mut [Lanes],
        [first, start]: [usize; 2],
        negated: &[f64],
    ) {
        let (modulo, (empty, most_terms)) =
            (self.modulo.lanes(simd), LongSum::new(simd, self.ring().word()));
        for column in start..first + block.len() {
            let entries = self.columns.at(column);
            let entries = &entries[entries.partition_point(|own| (own.start as usize) < first)..];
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
