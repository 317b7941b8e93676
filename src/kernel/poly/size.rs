//! Estimates of how much memory numbers take.

use malachite::base::num::logic::traits::SignificantBits;
use malachite::{Integer, Natural};

/// The memory of one integer of so many bits, with its header.
pub(crate) fn integer_bytes(bits: f64) -> f64 {
    const ALLOCATION_OVERHEAD: f64 = 16.0;
    let heap = if bits > 64.0 { bits / 8.0 + ALLOCATION_OVERHEAD } else { 0.0 };
    size_of::<Integer>() as f64 + heap
}

pub(crate) fn bytes_of(integer: &Integer) -> f64 {
    integer_bytes(integer.significant_bits() as f64)
}

/// What a product counts as for a [`Pace`](crate::base::budget::Pace). The shortest costs a call
/// too.
pub(crate) fn product_work(a: &Integer, b: &Integer) -> u64 {
    let words = |n: &Integer| n.unsigned_abs_ref().limb_count() + 4;
    words(a).saturating_mul(words(b))
}

pub(crate) fn max_bits(integers: &[Integer]) -> u64 {
    integers.iter().map(SignificantBits::significant_bits).max().unwrap_or(0)
}

/// The binary logarithm, or 0 for 0, where malachite's `approx_ln` would panic.
pub(crate) fn log2(n: &Natural) -> f64 {
    match n.as_limbs_asc() {
        [] => 0.0,
        [only] => (*only as f64).max(1.0).log2(),
        [rest @ .., next, top] => {
            (*top as f64 * 2f64.powi(64) + *next as f64).log2() + 64.0 * rest.len() as f64
        }
    }
}

/// The binary logarithm of `n` choose `k`, from above and within a few bits.
pub(crate) fn log2_binomial(n: f64, k: f64) -> f64 {
    let k = k.min(n - k);
    if k <= 64.0 {
        (0..k as u32).map(|i| ((n - f64::from(i)) / f64::from(i + 1)).log2()).sum()
    } else {
        k * (n / k).log2() - (n - k) * (-k / n).ln_1p() / std::f64::consts::LN_2
    }
}
