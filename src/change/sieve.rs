//! A bitmap that rules out most sums without a look-up.

use super::instance::Bounds;
use super::weight::Weight;

/// Bits for each sum that is put in, of which it sets two: about one false match in sixty.
const BITS_PER_SUM: usize = 16;

/// Answers whether any sum that was put in may lie in a window as wide as some bounds.
pub(super) struct Sieve {
    bits: Vec<u64>,
    /// Sums fall into cells of 2^shift, wider than the window.
    shift: u32,
    hash_shift: u32,
}

impl Sieve {
    pub(super) fn new<W: Weight>(capacity: usize, bounds: &Bounds<W>) -> Self {
        let size = (capacity.max(8) * BITS_PER_SUM).next_power_of_two();
        Self {
            bits: vec![0; size / 64],
            shift: bounds.high.minus(&bounds.low).bits(),
            hash_shift: 64 - (size / 64).ilog2(),
        }
    }

    fn place(&self, cell: u64) -> (usize, u64) {
        let hash = cell.wrapping_mul(0x9e37_79b9_7f4a_7c15);
        ((hash >> self.hash_shift) as usize, 1 << (hash >> 26 & 63) | 1 << (hash >> 32 & 63))
    }

    pub(super) fn insert<W: Weight>(&mut self, sum: &W) {
        let cell = sum.word(self.shift);
        let (word, bit) = self.place(cell);
        self.bits[word] |= bit;
        // A window that holds the sum may start in the cell before.
        if self.shift > 0 {
            let (word, bit) = self.place(cell.wrapping_sub(1));
            self.bits[word] |= bit;
        }
    }

    /// False if no sum lies in the window that starts at `start`.
    pub(super) fn may_hold<W: Weight>(&self, start: &W) -> bool {
        let (word, bit) = self.place(start.word(self.shift));
        self.bits[word] & bit == bit
    }
}
