//! Products of arrays of residues.

use super::{Residues, Ring, WordResidues};
use crate::base::budget::Budget;
use crate::base::parallel::both;
use crate::base::vectors::vectorised;
use crate::kernel::array::{Array, Panels};
use crate::kernel::poly::Result;
use crate::kernel::transform::floats::to_float;

/// A residue and a piece of another have this many bits together, so that a slab of their products
/// adds up to less than 2^53.
const PRODUCT_BITS: u32 = 48;
/// With more pieces than this, products of words are the faster.
const MAX_PIECES: u32 = 5;
/// An array with a shorter side is not worth packing.
const PACKED_SIDE: usize = 4;
/// From this many products of entries, a second thread pays.
const PARALLEL_PRODUCTS: usize = 1 << 20;
/// So many columns are kept in the cache while the rows pass by.
const BLOCK_COLUMNS: usize = 32;

/// [`Residues::sub_product`] for any ring.
pub(super) fn by_dots<R: Residues + ?Sized>(
    ring: &R,
    target: &mut Array<R::Element>,
    [a, b]: [&Array<R::Element>; 2],
    budget: &Budget,
) -> Result<()> {
    if target.entries().is_empty() {
        return Ok(());
    }
    let (columns, width, half) = (b.transposed(), b.width(), a.height() / 2);
    let work = |first: usize, rows: &mut [R::Element]| {
        for start in (0..width).step_by(BLOCK_COLUMNS) {
            for (at, row) in rows.chunks_mut(width).enumerate() {
                budget.check()?;
                for (column, entry) in row.iter_mut().enumerate().skip(start).take(BLOCK_COLUMNS) {
                    ring.sub_assign(entry, &ring.dot(a.row(first + at), columns.row(column)));
                }
            }
        }
        Ok(())
    };
    let is_large = a.entries().len() * width >= PARALLEL_PRODUCTS;
    let (upper, lower) = target.entries_mut().split_at_mut(half * width);
    let (upper, lower): (Result<()>, _) = both(is_large, || work(0, upper), || work(half, lower));
    upper.and(lower)
}

/// The same in vectors of floats. Where a product of two residues is too long for that, b is cut
/// into pieces, and each is met by a times the place value of that piece.
pub(super) fn in_floats(
    ring: &WordResidues,
    target: &mut Array<u64>,
    [a, b]: [&Array<u64>; 2],
    budget: &Budget,
) -> Result<()> {
    let (bits, depth) = (ring.word().ilog2() + 1, a.width());
    let piece_bits = PRODUCT_BITS.saturating_sub(bits).max(1);
    let (pieces, side) = (bits.div_ceil(piece_bits), a.height().min(depth).min(b.width()));
    let Some(modulo) = ring.floats().filter(|_| pieces <= MAX_PIECES && side >= PACKED_SIDE) else {
        return by_dots(ring, target, [a, b], budget);
    };
    let (base, float) = ((1u64 << piece_bits) as f64, |entry: u64| to_float(entry as i64));
    let right = |at: usize, row: &mut [f64]| {
        let (pairs, unit) =
            (row.iter_mut().zip(b.row(at % depth)), base.powi(-((at / depth) as i32)));
        vectorised!(for (piece, &entry) in pairs {
            let shifted = modulo.reduce(float(entry)) * unit;
            *piece = shifted.round_ties_even() - (shifted * base.recip()).round_ties_even() * base;
        });
    };
    let place = |piece| ring.balanced(ring.pow(&(base as u64 % ring.word()), piece)) as f64;
    let places: Vec<f64> = (0..pieces).map(place).collect();
    let left = |at: usize, row: &mut [f64]| {
        for (part, &place) in row.chunks_mut(depth).zip(&places) {
            let pairs = part.iter_mut().zip(a.row(at));
            vectorised!(for (scaled, &entry) in pairs {
                *scaled = modulo.reduce(modulo.mul(float(entry), place));
            });
        }
    };
    let take = |_, sums: &[f64], row: &mut [u64]| {
        vectorised!(for (entry, sum) in row.iter_mut().zip(sums) {
            *entry = modulo.to_word(float(*entry) - sum);
        });
    };
    let panels = Panels::new([places.len() * depth, b.width()], Some(modulo), &right, budget)?;
    Ok(panels.times(a.height(), &left, target.entries_mut(), &take, budget)?)
}
