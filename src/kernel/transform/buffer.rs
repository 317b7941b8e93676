//! Memory for transforms.

use std::cell::RefCell;
use std::ops::{Deref, DerefMut};

const CACHE_LINE: usize = 64;
const SLACK: usize = CACHE_LINE / size_of::<f64>() - 1;
/// A thread keeps this many floats to use again. Fresh pages cost a third as much as a transform.
const SPARE_FLOATS: usize = 1 << 18;

thread_local!(static SPARE: RefCell<Vec<Vec<f64>>> = const { RefCell::new(Vec::new()) });

/// Floats that start on a cache line, so that no vector straddles two.
pub(super) struct Buffer {
    floats: Vec<f64>,
    start: usize,
}

impl Buffer {
    pub(super) fn zeros(length: usize) -> Self {
        let spare = SPARE.with_borrow_mut(|spare| {
            spare
                .iter()
                .rposition(|floats| floats.capacity() == length + SLACK)
                .map(|at| spare.remove(at))
        });
        let mut floats = spare.unwrap_or_else(|| vec![0.0; length + SLACK]);
        let start = floats.as_ptr().align_offset(CACHE_LINE).min(SLACK);
        floats.resize(start + length, 0.0);
        Self { floats, start }
    }
}

impl Drop for Buffer {
    fn drop(&mut self) {
        if self.floats.len() > SPARE_FLOATS / 4 + SLACK {
            return;
        }
        self.floats.clear();
        SPARE.with_borrow_mut(|spare| {
            spare.push(std::mem::take(&mut self.floats));
            while spare.len() > 64 || spare.iter().map(Vec::capacity).sum::<usize>() > SPARE_FLOATS
            {
                spare.remove(0);
            }
        });
    }
}

impl Deref for Buffer {
    type Target = [f64];

    #[inline(always)]
    fn deref(&self) -> &[f64] {
        &self.floats[self.start..]
    }
}

impl DerefMut for Buffer {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [f64] {
        &mut self.floats[self.start..]
    }
}
