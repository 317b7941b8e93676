//! Products of polynomials over GF(2) that are packed in words, lowest first.
//!
//! The product of two words is a *carry-less* one: long multiplication with exclusive or for
//! addition. Short factors are multiplied word by word. Long ones are cut into three products of
//! half the length (Karatsuba, 1962), which costs n^1.58 for n words.

use crate::base::budget::{Budget, Halt};

/// Up to this many words in the shorter factor, Karatsuba's rule does not pay.
const SCHOOLBOOK_WORDS: usize = 32;
const POLLED_WORDS: usize = 1024;

/// Adds the product of `a` and `b` to `sum`, which has room for it.
pub(super) fn add_product(
    sum: &mut [u64],
    a: &[u64],
    b: &[u64],
    budget: &Budget,
) -> Result<(), Halt> {
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    #[cfg(target_arch = "x86_64")]
    if super::wide::add_product(sum, long, short) {
        return Ok(());
    }
    if short.len() <= SCHOOLBOOK_WORDS {
        schoolbook(sum, long, short);
        return Ok(());
    } else if short.len() >= POLLED_WORDS {
        budget.check()?;
    }
    let half = long.len().div_ceil(2);
    let (a_low, a_high) = long.split_at(half);
    if short.len() <= half {
        add_product(sum, a_low, short, budget)?;
        return add_product(&mut sum[half..], a_high, short, budget);
    }
    let (b_low, b_high) = short.split_at(half);
    let (mut a_sum, mut b_sum, mut part) = (a_low.to_vec(), b_low.to_vec(), vec![0; 2 * half]);
    add(&mut a_sum, a_high);
    add(&mut b_sum, b_high);
    add_product(&mut sum[half..], &a_sum, &b_sum, budget)?;
    for (place, a, b) in [(0, a_low, b_low), (half, a_high, b_high)] {
        part.fill(0);
        add_product(&mut part, a, b, budget)?;
        add(&mut sum[place..], &part);
        add(&mut sum[place + half..], &part);
    }
    Ok(())
}

/// Adds `more` to `sum`, as far as both reach.
pub(super) fn add(sum: &mut [u64], more: &[u64]) {
    sum.iter_mut().zip(more).for_each(|(word, more)| *word ^= more);
}

/// [`add_product`] word by word, with the processor's instruction where it has one. A product
/// of degree 10^6 takes five times as long without it.
#[allow(unsafe_code)]
pub(crate) fn schoolbook(sum: &mut [u64], a: &[u64], b: &[u64]) {
    #[cfg(target_arch = "x86_64")]
    if std::arch::is_x86_feature_detected!("pclmulqdq") {
        // SAFETY: the processor has the one feature that this needs.
        return unsafe { with_pclmulqdq(sum, a, b) };
    }
    #[cfg(target_arch = "aarch64")]
    if std::arch::is_aarch64_feature_detected!("aes") {
        // SAFETY: the processor has the one feature that this needs.
        return unsafe { with_pmull(sum, a, b) };
    }
    by_columns(sum, a, b, |a, b| {
        a.iter().zip(b.iter().rev()).fold(0, |all, (&a, &b)| all ^ portable(a, b))
    });
}

/// `column` adds up the products of the words of one slice with those of another, reversed.
#[inline(always)]
fn by_columns(sum: &mut [u64], a: &[u64], b: &[u64], column: impl Fn(&[u64], &[u64]) -> u128) {
    let count = if a.is_empty() || b.is_empty() { 0 } else { a.len() + b.len() - 1 };
    for place in 0..count {
        let (first, last) = ((place + 1).saturating_sub(b.len()), place.min(a.len() - 1));
        let total = column(&a[first..=last], &b[place - last..=place - first]);
        sum[place] ^= total as u64;
        sum[place + 1] ^= (total >> 64) as u64;
    }
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "pclmulqdq")]
fn with_pclmulqdq(sum: &mut [u64], a: &[u64], b: &[u64]) {
    use std::arch::x86_64::*;
    by_columns(sum, a, b, |a, b| {
        let product = |(&a, &b): (&u64, &u64)| {
            _mm_clmulepi64_si128(_mm_cvtsi64_si128(a as i64), _mm_cvtsi64_si128(b as i64), 0)
        };
        let total = a
            .iter()
            .zip(b.iter().rev())
            .map(product)
            .fold(_mm_setzero_si128(), |all, next| _mm_xor_si128(all, next));
        let [low, high] =
            [total, _mm_unpackhi_epi64(total, total)].map(|half| _mm_cvtsi128_si64(half) as u64);
        u128::from(high) << 64 | u128::from(low)
    });
}

#[cfg(target_arch = "aarch64")]
#[target_feature(enable = "neon,aes")]
fn with_pmull(sum: &mut [u64], a: &[u64], b: &[u64]) {
    by_columns(sum, a, b, |a, b| {
        a.iter()
            .zip(b.iter().rev())
            .fold(0, |all, (&a, &b)| all ^ std::arch::aarch64::vmull_p64(a, b))
    });
}

/// A carry-less product from integer products of words that keep only every fifth bit. At most 13
/// ones meet in a column, and their sum fits in the five bits before the next.
pub(super) fn portable(a: u64, b: u64) -> u128 {
    const FIFTHS: u128 = (u128::MAX / 31) << 2 | 1;
    let part = |word: u64, shift: usize| u128::from(word & (FIFTHS << shift) as u64);
    let class = |shift: usize| {
        (0..5).fold(0, |all, own| all ^ (part(a, own) * part(b, (5 + shift - own) % 5)))
            & FIFTHS << shift
    };
    (0..5).fold(0, |all, shift| all | class(shift))
}
