//! Modular arithmetic on integers that are held in floats, one at a time or eight.
//!
//! A fused multiply-add gives the rounding error of a product exactly, so a product of two 49-bit
//! numbers can be reduced with no integer instruction (van der Hoeven, Lecerf and Quintin, "Modular
//! SIMD arithmetic in Mathemagix", 2014). Residues are signed, and only roughly reduced.

use fearless_simd::{Simd, SimdBase, SimdFloat, f64x8};
use std::ops::{Add, Mul, Neg, Sub};

/// Moduli are below this: 0.9 · 2^49, so that 8 · 0.54 times a modulus is below 2^51.
pub(crate) const MODULUS_LIMIT: u64 = (1 << 49) / 10 * 9;

/// 1.5 · 2^52. Floats from 2^52 to 2^53 are 1 apart, so a float of magnitude below 2^51 that is
/// added to this is rounded to an integer, in the low bits of the sum.
const ROUNDER: f64 = (3u64 << 51) as f64;

/// A float or a vector of them.
pub(crate) trait Floats:
    Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Neg<Output = Self>
{
    /// `self · factor + addend`, rounded once.
    fn fused(self, factor: Self, addend: Self) -> Self;
}

impl Floats for f64 {
    #[inline(always)]
    fn fused(self, factor: Self, addend: Self) -> Self {
        self.mul_add(factor, addend)
    }
}

impl<S: Simd> Floats for f64x8<S> {
    #[inline(always)]
    fn fused(self, factor: Self, addend: Self) -> Self {
        self.mul_add_precise(factor, addend)
    }
}

/// Arithmetic modulo an m below [`MODULUS_LIMIT`].
#[derive(Clone, Copy, Debug)]
pub(crate) struct Modulo<T = f64> {
    modulus: T,
    reciprocal: T,
    rounder: T,
}

impl<T: Floats> Modulo<T> {
    /// A residue of magnitude at most m/2, or a hair more.
    #[inline(always)]
    pub(crate) fn reduce(self, a: T) -> T {
        let quotient = a.fused(self.reciprocal, self.rounder) - self.rounder;
        (-quotient).fused(self.modulus, a)
    }

    /// The product must be below 2^51·m. The quotient is off by 1/2 for its own rounding, and by
    /// 2^-52 of itself for those of the product and the reciprocal. So if `a` is at most K·m, with
    /// K up to 8, and `b` at most 0.54·m, the result is at most (1/2 + K/16)·m.
    #[inline(always)]
    pub(crate) fn mul(self, a: T, b: T) -> T {
        let rounded = a * b;
        self.reduce(rounded) + a.fused(b, -rounded)
    }
}

impl Modulo {
    pub(crate) fn new(modulus: u64) -> Option<Self> {
        let float = modulus as f64;
        (modulus < MODULUS_LIMIT).then(|| Self {
            modulus: float,
            reciprocal: 1.0 / float,
            rounder: ROUNDER,
        })
    }

    #[inline(always)]
    pub(crate) fn lanes<S: Simd>(self, simd: S) -> Modulo<f64x8<S>> {
        Modulo {
            modulus: f64x8::splat(simd, self.modulus),
            reciprocal: f64x8::splat(simd, self.reciprocal),
            rounder: f64x8::splat(simd, self.rounder),
        }
    }

    /// The residue from 0 to m - 1.
    #[inline(always)]
    pub(crate) fn to_word(self, a: f64) -> u64 {
        let reduced = self.reduce(a);
        to_integer(if reduced < 0.0 { reduced + self.modulus } else { reduced }) as u64
    }
}

/// An exact sum of products of reduced residues, at four operations each and with no reduction.
///
/// `high` starts so far above any such sum that its exponent never changes. So what it gains from a
/// product is known exactly, and `low` takes the rest.
#[derive(Clone, Copy)]
pub(crate) struct LongSum<T> {
    start: T,
    high: T,
    low: T,
}

impl<S: Simd> LongSum<f64x8<S>> {
    /// Zero, and how many products it can take.
    ///
    /// For a modulus of b bits, 2^n products add up to under 2^(n + 2b - 1). Each leaves up to
    /// 2^(n + 2b - 53) for `low`, which stays below 2^52 while n + b is at most 52.
    #[inline(always)]
    pub(crate) fn new(simd: S, modulus: u64) -> (Self, usize) {
        let bits = modulus.ilog2() + 1;
        let doublings = (52 - bits).min(16);
        (Self::starting_at(simd, doublings + 2 * bits), 1 << doublings)
    }

    /// Zero, for 2^(52 - bits) products of digits to the base 2^bits. The high part will be a
    /// multiple of the base.
    #[inline(always)]
    pub(crate) fn split_at(simd: S, bits: u64) -> Self {
        Self::starting_at(simd, 52 + bits as u32)
    }

    #[inline(always)]
    fn starting_at(simd: S, exponent: u32) -> Self {
        let start = f64x8::splat(simd, 1.5 * f64::from_bits(u64::from(1023 + exponent) << 52));
        Self { start, high: start, low: f64x8::splat(simd, 0.0) }
    }

    /// Two that add up to it, the high one first.
    #[inline(always)]
    pub(crate) fn parts(self) -> [f64x8<S>; 2] {
        [self.high - self.start, self.low]
    }

    #[inline(always)]
    pub(crate) fn add(&mut self, a: f64x8<S>, b: f64x8<S>) {
        let high = a.fused(b, self.high);
        (self.low, self.high) = (self.low + a.fused(b, self.high - high), high);
    }

    #[inline(always)]
    pub(crate) fn residue(self, modulo: Modulo<f64x8<S>>) -> f64x8<S> {
        modulo.reduce(modulo.reduce(self.high - self.start) + self.low)
    }
}

/// For a magnitude below 2^51. Unlike a cast, it has a vector instruction on every processor.
#[inline(always)]
pub(crate) fn to_float(n: i64) -> f64 {
    f64::from_bits(ROUNDER.to_bits().wrapping_add(n as u64)) - ROUNDER
}

/// The inverse of [`to_float`].
#[inline(always)]
pub(crate) fn to_integer(a: f64) -> i64 {
    (a + ROUNDER).to_bits().wrapping_sub(ROUNDER.to_bits()) as i64
}
