//! Carry-less products of eight words at a time, on x86 processors with AVX-512.

use std::arch::x86_64::*;
use std::ops::RangeInclusive;

const LANES: usize = 8;
/// The lengths of the shorter factor at which this beats both single words and Karatsuba's rule.
const WORDS: RangeInclusive<usize> = 12..=MOST_WORDS;
const MOST_WORDS: usize = 96;

/// Adds the product to `sum`, and returns true, if this is the fastest way to. A product of degree
/// 10^6 takes three times as long without it.
#[allow(unsafe_code)]
pub(super) fn add_product(sum: &mut [u64], long: &[u64], short: &[u64]) -> bool {
    let applies = WORDS.contains(&short.len())
        && is_x86_feature_detected!("avx512f")
        && is_x86_feature_detected!("vpclmulqdq");
    if applies {
        // SAFETY: the processor has the two features that this needs.
        unsafe { by_windows(sum, long, short) }
    }
    applies
}

/// Each word of `long` meets a window of `short`, which gives its share of eight columns.
#[target_feature(enable = "avx512f,vpclmulqdq")]
fn by_windows(sum: &mut [u64], long: &[u64], short: &[u64]) {
    let (mut padded, length) = ([0; MOST_WORDS + 2 * LANES], long.len() + short.len());
    padded[LANES..][..short.len()].copy_from_slice(short);
    let mut earlier = _mm512_setzero_si512();
    for (first, words) in (0..).step_by(LANES).zip(sum[..length].chunks_mut(LANES)) {
        let places = (first + 1usize).saturating_sub(short.len())..long.len().min(first + LANES);
        let windows = padded[LANES + first + 1 - places.end..].array_windows::<LANES>();
        let (mut even, mut odd) = (_mm512_setzero_si512(), _mm512_setzero_si512());
        for (&word, window) in long[places].iter().rev().zip(windows) {
            let [a, b, c, d, e, f, g, h] = window.map(|word| word as i64);
            let (word, window) =
                (_mm512_set1_epi64(word as i64), _mm512_setr_epi64(a, b, c, d, e, f, g, h));
            even = _mm512_xor_si512(even, _mm512_clmulepi64_epi128(word, window, 0x00));
            odd = _mm512_xor_si512(odd, _mm512_clmulepi64_epi128(word, window, 0x10));
        }
        // The products in odd columns lie one word higher.
        let mut lanes = _mm512_xor_si512(even, _mm512_alignr_epi64(odd, earlier, 7));
        earlier = odd;
        for word in words {
            *word ^= _mm_cvtsi128_si64(_mm512_castsi512_si128(lanes)) as u64;
            lanes = _mm512_alignr_epi64(lanes, lanes, 1);
        }
    }
}
