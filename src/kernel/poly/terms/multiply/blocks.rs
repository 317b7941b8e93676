//! Multiplies a block of the grid at a time, adding products straight into an array.
//!
//! A *block* is a range of cells that fits the cache, and a *run* is the terms of a factor that lie
//! in one block. A block of the result is the sum of the products of some pairs of runs, so blocks
//! are independent and run in parallel. It costs one step for each pair of terms, with no
//! comparisons.

use super::{Grid, Layout, Product, Terms};
use crate::base::budget::{Budget, Pace};
use crate::base::parallel;
use crate::kernel::poly::Result;
use crate::kernel::poly::terms::accumulator::{
    Accumulator, Factor, add_products, with_accumulator,
};
use crate::kernel::poly::terms::grid::runs;
use crate::kernel::poly::terms::{Domain, Numerators};
use std::borrow::Cow;
use std::cmp::Reverse;
use std::ops::Range;

/// A block of two-word sums fills half of a 512 KiB cache.
const BLOCK_CELLS: u64 = 1 << 14;
/// The products in one parallel job: enough to pay for its array, few enough to poll often.
const JOB_PRODUCTS: usize = 1 << 18;
/// Jobs whose results are held at once, before they join the product.
const JOBS_AT_ONCE: usize = 16;
/// The table of pairs of runs may take 64 MiB.
const MAX_RUN_PAIRS: f64 = (1 << 22) as f64;

/// The estimated nanoseconds beyond those of the products themselves.
pub(super) fn overhead(grid: &Grid) -> f64 {
    let size = grid.block_size(BLOCK_CELLS);
    let run_pairs: f64 = grid.factors.iter().map(|cells| runs(cells, size).len() as f64).product();
    if run_pairs > MAX_RUN_PAIRS { f64::INFINITY } else { 80.0 * run_pairs + 30.0 * size as f64 }
}

pub(super) fn multiply(
    a: &Terms,
    b: &Terms,
    grid: &Grid,
    layout: Layout,
    budget: &Budget,
) -> Result<Product> {
    with_accumulator!([a.max_bits(), b.max_bits()], a.len(), |Sum| {
        Plan::<Sum>::new(a, b, grid, layout).run(budget)
    })
}

struct Operand<'a, A: Accumulator> {
    runs: Vec<(u64, Range<usize>)>,
    /// Each term's cell within its block.
    offsets: Vec<u32>,
    factors: Cow<'a, [A::Factor]>,
}

impl<'a, A: Accumulator> Operand<'a, A> {
    fn new(terms: &'a Terms, cells: &[u64], size: u64) -> Self {
        let offsets = cells.iter().map(|cell| (cell % size) as u32).collect();
        Self {
            runs: runs(cells, size),
            offsets,
            factors: Factor::from_numerators(&terms.numerators),
        }
    }

    fn run(&self, run: u32) -> (&[u32], &[A::Factor]) {
        let terms = &self.runs[run as usize].1;
        (&self.offsets[terms.clone()], &self.factors[terms.clone()])
    }
}

/// A run of each factor, and the block that their product falls into.
struct RunPair {
    block: u64,
    a: u32,
    b: u32,
}

struct Plan<'a, A: Accumulator> {
    a: Operand<'a, A>,
    b: Operand<'a, A>,
    grid: &'a Grid,
    layout: Layout,
    domain: &'a Domain,
    size: usize,
    /// The key of each cell of the first block. Those of other blocks differ by a constant.
    first_keys: Vec<u64>,
}

impl<'a, A: Accumulator> Plan<'a, A> {
    fn new(a: &'a Terms, b: &'a Terms, grid: &'a Grid, layout: Layout) -> Self {
        let size = grid.block_size(BLOCK_CELLS);
        let mut first_keys = Vec::new();
        (0..size).for_each(|cell| grid.push_key(&mut first_keys, cell, layout));
        let domain = &a.domain;
        let a = Operand::new(a, &grid.factors[0], size);
        let b = Operand::new(b, &grid.factors[1], size);
        Self { a, b, grid, layout, domain, size: size as usize, first_keys }
    }

    fn run(&self, budget: &Budget) -> Result<Product> {
        let mut pairs = Vec::with_capacity(self.a.runs.len() * self.b.runs.len());
        for (a, (a_block, _)) in (0..).zip(&self.a.runs) {
            let row = (0..).zip(&self.b.runs);
            pairs.extend(row.map(|(b, (b_block, _))| RunPair { block: a_block + b_block, a, b }));
        }
        pairs.sort_by_key(|pair| Reverse(pair.block));
        let jobs = self.split_into_jobs(&pairs);
        if let [only] = jobs[..] {
            return Ok(self.multiply_blocks(only, budget)?.0);
        }
        let (mut keys, mut numerators, mut bytes) = (Vec::new(), Numerators::default(), 0.0);
        let mut finished: Vec<Product> = Vec::new();
        // One wave is appended while the next is computed; an empty one drains the last.
        for (index, wave) in jobs.chunks(JOBS_AT_ONCE).chain([&[][..]]).enumerate() {
            budget.report("multiplying", Some((index * JOBS_AT_ONCE) as f64 / jobs.len() as f64));
            let append = || {
                for (more_keys, more_numerators) in finished {
                    keys.extend(more_keys);
                    numerators.append(more_numerators);
                }
            };
            let compute = || parallel::try_map(true, wave, |job| self.multiply_blocks(job, budget));
            let sizes: Vec<f64>;
            (finished, sizes) = parallel::both(true, append, compute).1?.into_iter().unzip();
            bytes += sizes.iter().sum::<f64>();
            budget.check_size(bytes)?;
        }
        Ok((keys, numerators))
    }

    fn products(&self, pairs: &[RunPair]) -> usize {
        pairs.iter().map(|pair| self.a.run(pair.a).0.len() * self.b.run(pair.b).0.len()).sum()
    }

    fn split_into_jobs<'p>(&self, pairs: &'p [RunPair]) -> Vec<&'p [RunPair]> {
        let (mut jobs, mut start, mut end, mut products) = (Vec::new(), 0, 0, 0);
        for block in pairs.chunk_by(|p, q| p.block == q.block) {
            end += block.len();
            products += self.products(block);
            if products >= JOB_PRODUCTS || end == pairs.len() {
                jobs.push(&pairs[start..end]);
                (start, products) = (end, 0);
            }
        }
        jobs
    }

    /// The terms of some whole blocks, and the bytes that they take.
    fn multiply_blocks(&self, pairs: &[RunPair], budget: &Budget) -> Result<(Product, f64)> {
        let mut sums = vec![A::default(); self.size];
        let mut touched = vec![0u64; self.size.div_ceil(64)];
        let (mut keys, mut numerators, mut bytes) = (Vec::new(), Numerators::default(), 0.0);
        let (words, mut shift) = (self.layout.words(), Vec::new());
        for block in pairs.chunk_by(|p, q| p.block == q.block) {
            // Scanning every cell is cheaper than marking once the products outnumber the cells.
            let marking = self.products(block) < self.size;
            for pair in block {
                budget.check()?;
                self.accumulate(pair, &mut sums, marking.then_some(&mut touched), budget)?;
            }
            if !marking {
                for (marks, cells) in touched.iter_mut().zip(sums.chunks(64)) {
                    let mark = |marks, sum: &A| marks << 1 | u64::from(*sum != A::default());
                    *marks = cells.iter().rev().fold(0, mark);
                }
            }
            let before = numerators.len();
            shift.clear();
            self.grid.push_key(&mut shift, block[0].block * self.size as u64, self.layout);
            shift.iter_mut().zip(&self.first_keys).for_each(|(word, origin)| *word -= origin);
            for (index, marks) in touched.iter_mut().enumerate().rev() {
                while let Some(bit) = marks.checked_ilog2() {
                    *marks ^= 1 << bit;
                    let cell = index * 64 + bit as usize;
                    let key = shift.iter().zip(&self.first_keys[cell * words..]);
                    keys.extend(key.map(|(shift, word)| shift + word));
                    std::mem::take(&mut sums[cell]).push_onto(&mut numerators, self.domain);
                }
            }
            bytes +=
                numerators.bytes_from(before) + (8 * words * (numerators.len() - before)) as f64;
            budget.check_size(bytes)?;
        }
        Ok(((keys, numerators), bytes))
    }

    fn accumulate(
        &self,
        pair: &RunPair,
        sums: &mut [A],
        touched: Option<&mut Vec<u64>>,
        budget: &Budget,
    ) -> Result<()> {
        let (a, b) = (self.a.run(pair.a), self.b.run(pair.b));
        add_products(sums, a, b, &mut Pace::new(budget))?;
        let Some(touched) = touched else { return Ok(()) };
        for start in a.0 {
            for cell in b.0.iter().map(|offset| (start + offset) as usize) {
                touched[cell / 64] |= 1 << (cell % 64);
            }
        }
        Ok(())
    }
}
