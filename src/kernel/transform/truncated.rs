//! The transform modulo one prime, for any number of values.
//!
//! Block k of length n is a polynomial A + x^(n/2)·B modulo x^n - w(k)². Its halves are the blocks
//! 2k and 2k + 1, which hold A + w(k)·B and A - w(k)·B, and so on down to single values. Only the
//! first values are computed, as many as the product has coefficients. On the way back, the
//! coefficients that are known to be zero stand in for the rest (van der Hoeven, "The truncated
//! Fourier transform and applications", 2004).

use super::butterflies::{CACHED, Kernel, LEAF, parts};
use super::primes::Prime;
use crate::base::budget::{Budget, Halt};
use crate::base::parallel::both;
use crate::base::vectors::vectorised;
use fearless_simd::{Level, dispatch};

/// A block this long polls the budget, and its parts run in parallel.
pub(super) const LONG_BLOCK: usize = 1 << 16;

#[derive(Clone, Copy)]
pub(super) struct Truncated<'a> {
    pub(super) prime: &'static Prime,
    pub(super) level: Level,
    pub(super) budget: &'a Budget,
}

impl Truncated<'_> {
    /// Replaces coefficients, zero from `filled` on, with the first `wanted` values: whole leaves.
    pub(super) fn forward(
        self,
        block: &mut [f64],
        index: usize,
        filled: usize,
        wanted: usize,
    ) -> Result<(), Halt> {
        let half = block.len() / 2;
        if wanted == 0 {
            return Ok(());
        } else if block.len() == LEAF || wanted == block.len() && filled > half / 4 {
            return self.whole::<true>(block, index);
        }
        if filled > half {
            self.pass::<true>(block, index, 2);
        } else if wanted > half {
            block.copy_within(..filled, half);
        }
        let ((low, high), filled) = (block.split_at_mut(half), filled.min(half));
        let (low, high) = both(
            half >= LONG_BLOCK,
            || self.forward(low, 2 * index, filled, wanted.min(half)),
            || self.forward(high, 2 * index + 1, filled, wanted.saturating_sub(half)),
        );
        low.and(high)
    }

    /// The block holds `known` values, and after them its later coefficients times its length.
    /// This replaces the values with the earlier coefficients, also times the length.
    pub(super) fn inverse(self, block: &mut [f64], index: usize, known: usize) -> Result<(), Halt> {
        if known == 0 {
            return Ok(());
        } else if known == block.len() {
            return self.whole::<false>(block, index);
        }
        let (half, modulo) = (block.len() / 2, self.prime.modulo);
        let ((low, high), twiddle) = (block.split_at_mut(half), self.prime.roots.at(index));
        if let Some(known) = known.checked_sub(half) {
            self.whole::<false>(low, 2 * index)?;
            self.update(&mut low[known..], &mut high[known..], move |left, b| {
                let right = modulo.reduce(left - modulo.mul(b, twiddle));
                (modulo.reduce(left + right), right)
            });
            self.inverse(high, 2 * index + 1, known)?;
            let twiddle = self.prime.inverse_roots.at(index);
            self.update(&mut low[..known], high, move |left, right| {
                (modulo.reduce(left + right), modulo.mul(left - right, twiddle))
            });
        } else {
            let one_half = self.prime.inverse_of_length(2);
            self.update(&mut low[known..], &mut high[known..], move |a, b| {
                (modulo.mul(a + modulo.mul(b, twiddle), one_half), b)
            });
            self.inverse(low, 2 * index, known)?;
            self.update(&mut low[..known], high, move |left, b| {
                (modulo.reduce(left + left - modulo.mul(b, twiddle)), b)
            });
        }
        Ok(())
    }

    /// The transform of a block with no truncation.
    fn whole<const FORWARD: bool>(self, block: &mut [f64], index: usize) -> Result<(), Halt> {
        if block.len() <= CACHED {
            dispatch!(self.level, simd => {
                Kernel::<_, FORWARD>::new(simd, self.prime).whole(block, index)
            });
            return Ok(());
        }
        let parts = parts(block.len());
        if FORWARD {
            self.pass::<true>(block, index, parts);
        }
        self.each_whole::<FORWARD>(block, parts * index, parts)?;
        if !FORWARD {
            self.pass::<false>(block, index, parts);
        }
        Ok(())
    }

    /// [`whole`](Self::whole) for `count` blocks that lie side by side.
    fn each_whole<const FORWARD: bool>(
        self,
        blocks: &mut [f64],
        first: usize,
        count: usize,
    ) -> Result<(), Halt> {
        if count == 1 {
            return self.whole::<FORWARD>(blocks, first);
        }
        let is_long = blocks.len() >= LONG_BLOCK;
        if is_long {
            self.budget.check_time()?;
        }
        let (low, high) = blocks.split_at_mut(blocks.len() / 2);
        let (low, high) = both(
            is_long,
            || self.each_whole::<FORWARD>(low, first, count / 2),
            || self.each_whole::<FORWARD>(high, first + count / 2, count / 2),
        );
        low.and(high)
    }

    fn pass<const FORWARD: bool>(self, block: &mut [f64], index: usize, parts: usize) {
        dispatch!(self.level, simd => {
            Kernel::<_, FORWARD>::new(simd, self.prime).pass(block, index, parts)
        });
    }

    fn update(self, low: &mut [f64], high: &mut [f64], rule: impl Fn(f64, f64) -> (f64, f64)) {
        vectorised!(at self.level, for (a, b) in low.iter_mut().zip(high) {
            (*a, *b) = rule(*a, *b);
        });
    }
}
