//! The vector kernels: up to three levels of a transform in one pass over memory.
//!
//! A *butterfly* takes a and b to a + w·b and a - w·b, where the *twiddle* w is a root of unity. A
//! *level* does that to every pair of values half a block apart. See [`super::truncated`] for
//! blocks.
//!
//! Going forward, every value stays within 3 times the prime; going back, within 2 times. The bound
//! of [`Modulo::mul`] gives both, with the few reductions below.
//!
//! A kernel must be inlined whole to get its vector instructions. A debug build does without, since
//! its one stack frame would then take megabytes.

use super::floats::{Floats, Modulo};
use super::primes::{Prime, Roots, TABLED_LEAVES};
use fearless_simd::{Simd, SimdBase, f64x8};

/// The shortest block: eight vectors, which are transposed for the last three levels.
pub(super) const LEAF: usize = 64;
/// A block up to this long is done level by level, within the fastest cache.
pub(super) const CACHED: usize = LEAF * TABLED_LEAVES;

/// Splits a block, given as N rows, into N blocks; or joins them, which multiplies it by N.
#[cfg_attr(not(debug_assertions), inline(always))]
fn butterflies<T: Floats, const N: usize, const FORWARD: bool>(
    modulo: Modulo<T>,
    rows: &mut [T; N],
    twiddles: &[T; N],
) {
    let levels = N.ilog2();
    if FORWARD {
        rows[0] = modulo.reduce(rows[0]);
    }
    for step in 0..levels {
        let level = if FORWARD { step } else { levels - 1 - step };
        let half = N >> (level + 1);
        if !FORWARD && step == 2 {
            (rows[0], rows[half]) = (modulo.reduce(rows[0]), modulo.reduce(rows[half]));
        }
        for pair in 0..N / 2 {
            let low = pair + pair / half * half;
            let (a, b, twiddle) =
                (rows[low], rows[low + half], twiddles[(1 << level) + pair / half]);
            (rows[low], rows[low + half]) = if FORWARD {
                let product = modulo.mul(b, twiddle);
                (a + product, a - product)
            } else {
                (a + b, modulo.mul(a - b, twiddle))
            };
        }
    }
    if !FORWARD {
        let largest = N / 8;
        rows[largest] = modulo.reduce(rows[largest]);
    }
}

/// One direction of the transform modulo one prime, with one set of instructions.
#[derive(Clone, Copy)]
pub(super) struct Kernel<S: Simd, const FORWARD: bool> {
    simd: S,
    modulo: Modulo<f64x8<S>>,
    roots: &'static Roots,
}

impl<S: Simd, const FORWARD: bool> Kernel<S, FORWARD> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn new(simd: S, prime: &'static Prime) -> Self {
        let roots = if FORWARD { &prime.roots } else { &prime.inverse_roots };
        Self { simd, modulo: prime.modulo.lanes(simd), roots }
    }

    /// Between the block with this index and its 2, 4 or 8 parts.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn pass(self, block: &mut [f64], index: usize, parts: usize) {
        match parts {
            2 => self.pass_of::<2>(block, index),
            4 => self.pass_of::<4>(block, index),
            _ => self.pass_of::<8>(block, index),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pass_of<const N: usize>(self, block: &mut [f64], index: usize) {
        let twiddles = self.splats(self.roots.tree::<N>(index));
        let vectors = block.as_chunks_mut::<8>().0;
        let (stride, mut rows) = (vectors.len() / N, twiddles);
        for column in 0..stride {
            for (at, row) in rows.iter_mut().enumerate() {
                *row = f64x8::load_array_ref(self.simd, &vectors[at * stride + column]);
            }
            butterflies::<_, N, FORWARD>(self.modulo, &mut rows, &twiddles);
            for (at, row) in rows.iter().enumerate() {
                row.store_array(&mut vectors[at * stride + column]);
            }
        }
    }

    /// All the levels of a block of at most [`CACHED`] values.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn whole(self, block: &mut [f64], index: usize) {
        let length = block.len();
        if !FORWARD {
            self.leaves(block, index);
        }
        let sizes = [length, length / parts(length)];
        for step in 0..2 {
            let size = sizes[if FORWARD { step } else { 1 - step }];
            if size > LEAF {
                for (at, part) in block.chunks_exact_mut(size).enumerate() {
                    self.pass(part, index * (length / size) + at, parts(size));
                }
            }
        }
        if FORWARD {
            self.leaves(block, index);
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn leaves(self, block: &mut [f64], index: usize) {
        let first = index * (block.len() / LEAF);
        let (low, high) = (first % TABLED_LEAVES, first / TABLED_LEAVES * TABLED_LEAVES);
        let (mut own, mut of_parts) = ([0.0; 8], [0.0; 8]);
        for place in 1..if high > 0 { 8usize } else { 0 } {
            own[place] = self.roots.at(high << place.ilog2());
            of_parts[place] = self.roots.at((8 * high) << place.ilog2());
        }
        let mut factors = self.splats(of_parts);
        factors[0] = f64x8::load_array(self.simd, own);
        let leaves = block.as_chunks_mut::<8>().0.as_chunks_mut::<8>().0;
        for (leaf, table) in leaves.iter_mut().zip(&self.roots.leaves[low..]) {
            let mut twiddles = self.load(table);
            if high > 0 {
                for (twiddle, factor) in twiddles.iter_mut().zip(factors) {
                    *twiddle = self.modulo.mul(*twiddle, factor);
                }
            }
            let (shared, mut rows) = (self.splats(twiddles[0].to_array()), self.load(leaf));
            let (before, after) = if FORWARD { (&shared, &twiddles) } else { (&twiddles, &shared) };
            butterflies::<_, 8, FORWARD>(self.modulo, &mut rows, before);
            rows = interleaved(interleaved(interleaved(rows)));
            butterflies::<_, 8, FORWARD>(self.modulo, &mut rows, after);
            for (row, place) in rows.into_iter().zip(leaf) {
                row.store_array(place);
            }
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn splats<const N: usize>(self, values: [f64; N]) -> [f64x8<S>; N] {
        let mut vectors = [f64x8::splat(self.simd, 0.0); N];
        for (vector, value) in vectors.iter_mut().zip(values) {
            *vector = f64x8::splat(self.simd, value);
        }
        vectors
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn load(self, rows: &[[f64; 8]; 8]) -> [f64x8<S>; 8] {
        let mut vectors = [f64x8::splat(self.simd, 0.0); 8];
        for (vector, row) in vectors.iter_mut().zip(rows) {
            *vector = f64x8::load_array_ref(self.simd, row);
        }
        vectors
    }
}

/// Into how many parts a pass cuts a block, so that every later pass can cut into eight.
pub(super) fn parts(length: usize) -> usize {
    [8, 2, 4][(length / LEAF).trailing_zeros() as usize % 3]
}

/// Three rounds of this transpose the rows.
#[cfg_attr(not(debug_assertions), inline(always))]
fn interleaved<S: Simd>(rows: [f64x8<S>; 8]) -> [f64x8<S>; 8] {
    let mut mixed = rows;
    for row in 0..4 {
        (mixed[2 * row], mixed[2 * row + 1]) = rows[row].interleave(rows[row + 4]);
    }
    mixed
}
