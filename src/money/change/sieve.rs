//! A bitmap that rules out most sums without a look-up.
//!
//! It is a Bloom filter in which the bits of a sum share one word, so a test is one load. It may
//! pass a sum that was never put in, but never refuses one that was.

use super::instance::Bounds;
use super::weight::Weight;

/// Bits for each sum that is put in, of which it sets three: under one false match in fifty.
const BITS_PER_SUM: usize = 16;

/// Words with three scattered bits. Loading one is cheaper than three shifts.
static PATTERNS: [u64; 256] = {
    let (mut patterns, mut index) = ([0; 256], 0);
    while index < 256 {
        let scattered = hash((index * index + 1) as u64);
        patterns[index] = 1 << (index % 64) | 1 << (scattered >> 58) | 1 << (scattered >> 52 & 63);
        index += 1;
    }
    patterns
};

/// A product with 2^64 over the golden ratio. The hash of a sum is thus the sum of the hashes, so
/// those of parts can be worked out in advance.
pub(super) const fn hash(cell: u64) -> u64 {
    cell.wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

/// Answers whether any sum that was put in may lie in a window as wide as some bounds.
pub(super) struct Sieve {
    bits: Vec<u64>,
    /// Sums fall into cells of 2^shift, wider than the window.
    shift: u32,
}

impl Sieve {
    pub(super) fn new<W: Weight>(capacity: usize, bounds: &Bounds<W>) -> Self {
        let words = (capacity * BITS_PER_SUM / 64).clamp(1, u32::MAX as usize);
        Self { bits: vec![0; words], shift: bounds.high.minus(&bounds.low).bits() }
    }

    /// Holds these sums, with four times the usual room so that fewer others pass.
    pub(super) fn strict<'a, W: Weight + 'a>(
        sums: impl ExactSizeIterator<Item = &'a W>,
        bounds: &Bounds<W>,
    ) -> Self {
        let mut sieve = Self::new(4 * sums.len(), bounds);
        sums.for_each(|sum| sieve.insert(sum));
        sieve
    }

    /// Whether the window is one sum wide, so that the hash of a sum's low word will do for it.
    pub(super) fn is_exact(&self) -> bool {
        self.shift == 0
    }

    fn place(&self, hash: u64) -> (usize, u64) {
        (
            (((hash >> 32) * self.bits.len() as u64) >> 32) as usize,
            PATTERNS[usize::from((hash >> 24) as u8)],
        )
    }

    pub(super) fn insert_hash(&mut self, hash: u64) {
        let (word, pattern) = self.place(hash);
        self.bits[word] |= pattern;
    }

    pub(super) fn may_hold_hash(&self, hash: u64) -> bool {
        let (word, pattern) = self.place(hash);
        self.bits[word] & pattern == pattern
    }

    pub(super) fn insert<W: Weight>(&mut self, sum: &W) {
        let cell = sum.word(self.shift);
        self.insert_hash(hash(cell));
        // A window that holds the sum may start in the cell before.
        if !self.is_exact() {
            self.insert_hash(hash(cell.wrapping_sub(1)));
        }
    }

    /// False if no sum lies in the window that starts at `start`.
    pub(super) fn may_hold<W: Weight>(&self, start: &W) -> bool {
        self.may_hold_hash(hash(start.word(self.shift)))
    }
}
