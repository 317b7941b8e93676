//! The product of arrays of integers that are held in floats. It is exact, since callers keep every
//! sum below 2^53.
//!
//! A tile of the product stays in vector registers, while a slab of one panel of the right factor
//! stays in the first cache (Goto and van de Geijn, "Anatomy of high-performance matrix
//! multiplication", 2008).

use crate::base::budget::{Budget, Halt};
use crate::base::parallel::both;
use crate::kernel::transform::floats::Modulo;
use fearless_simd::{Level, Simd, SimdBase, SimdFloat, dispatch, f64x8};

const TILE_ROWS: usize = 6;
const LANES: usize = 8;
/// A block of rows has at most so many, or as many as make so many sums.
const BLOCK_ROWS: usize = 48;
const BLOCK_SUMS: usize = 1 << 18;
/// From this many products of entries, a second thread pays.
const PARALLEL_PRODUCTS: usize = 1 << 23;

/// Writes the row at a place.
type Fill<'a> = &'a (dyn Fn(usize, &mut [f64]) + Sync);
/// Turns the row of the product at a place into that row's share of the target.
type Take<'a, T> = &'a (dyn Fn(usize, &[f64], &mut [T]) + Sync);

/// A right factor, cut into panels of eight columns.
pub(crate) struct Panels {
    depth: usize,
    width: usize,
    vectors: Vec<[f64; LANES]>,
    modulo: Option<Modulo>,
}

impl Panels {
    /// With a modulus, sums are reduced after every so many products.
    pub(crate) const SLAB: usize = 120;

    pub(crate) fn new(
        [depth, width]: [usize; 2],
        modulo: Option<Modulo>,
        fill: Fill<'_>,
        budget: &Budget,
    ) -> Result<Self, Halt> {
        let count = width.div_ceil(LANES);
        budget.check_room(8.0 * (depth * count * LANES) as f64)?;
        let (mut vectors, mut row) = (vec![[0.0; LANES]; depth * count], vec![[0.0; LANES]; count]);
        for at in 0..depth {
            fill(at, &mut row.as_flattened_mut()[..width]);
            row.iter().enumerate().for_each(|(panel, lanes)| vectors[panel * depth + at] = *lanes);
        }
        Ok(Self { depth, width, vectors, modulo })
    }

    /// Multiplies `height` rows by this. Each has an equal share of the target.
    pub(crate) fn times<T: Send>(
        &self,
        height: usize,
        fill: Fill<'_>,
        target: &mut [T],
        take: Take<'_, T>,
        budget: &Budget,
    ) -> Result<(), Halt> {
        if target.is_empty() {
            return Ok(());
        }
        let (share, half) = (target.len() / height, height.div_ceil(2 * TILE_ROWS) * TILE_ROWS);
        let work = |rows, target: &mut [T]| self.blocks(rows, fill, target, take, budget);
        if half >= height || height * self.depth * self.width < PARALLEL_PRODUCTS {
            return work(0..height, target);
        }
        let (upper, lower) = target.split_at_mut(half * share);
        let (upper, lower) = both(true, || work(0..half, upper), || work(half..height, lower));
        upper.and(lower)
    }

    fn blocks<T>(
        &self,
        rows: std::ops::Range<usize>,
        fill: Fill<'_>,
        target: &mut [T],
        take: Take<'_, T>,
        budget: &Budget,
    ) -> Result<(), Halt> {
        let (depth, count, share) =
            (self.depth, self.width.div_ceil(LANES), target.len() / rows.len());
        let block = (BLOCK_SUMS / self.width.max(1)).clamp(1, BLOCK_ROWS).min(rows.len());
        let block = block.next_multiple_of(TILE_ROWS);
        budget.check_room(8.0 * (block * (depth + count * LANES)) as f64)?;
        let (mut left, mut sums) = (vec![0.0; block * depth], vec![[0.0; LANES]; block * count]);
        for (first, target) in rows.step_by(block).zip(target.chunks_mut(block * share)) {
            budget.check_time()?;
            let height = target.len() / share;
            (0..height).for_each(|at| fill(first + at, &mut left[at * depth..][..depth]));
            let tiles = height.div_ceil(TILE_ROWS);
            dispatch!(Level::new(), simd => self.multiply(simd, tiles, &left, &mut sums));
            for (at, target) in target.chunks_mut(share).enumerate() {
                take(first + at, &sums[at * count..].as_flattened()[..self.width], target);
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn multiply<S: Simd>(&self, simd: S, tiles: usize, left: &[f64], sums: &mut [[f64; LANES]]) {
        let (depth, count) = (self.depth, self.width.div_ceil(LANES));
        for start in (0..depth).step_by(Self::SLAB) {
            let length = Self::SLAB.min(depth - start);
            for panel in 0..count {
                let slab = &self.vectors[panel * depth + start..][..length];
                for top in (0..tiles).map(|tile| tile * TILE_ROWS) {
                    let mut rows = [&left[..length]; TILE_ROWS];
                    let mut tile = [f64x8::splat(simd, 0.0); TILE_ROWS];
                    for at in 0..TILE_ROWS {
                        rows[at] = &left[(top + at) * depth + start..][..length];
                        if start > 0 {
                            tile[at] = f64x8::load_array(simd, sums[(top + at) * count + panel]);
                        }
                    }
                    for (step, lanes) in slab.iter().enumerate() {
                        let right = f64x8::load_array_ref(simd, lanes);
                        for (sum, row) in tile.iter_mut().zip(rows) {
                            *sum = f64x8::splat(simd, row[step]).mul_add(right, *sum);
                        }
                    }
                    for (at, mut sum) in tile.into_iter().enumerate() {
                        if let Some(modulo) = self.modulo.filter(|_| start + length < depth) {
                            sum = modulo.lanes(simd).reduce(sum);
                        }
                        sums[(top + at) * count + panel] = sum.into();
                    }
                }
            }
        }
    }
}
