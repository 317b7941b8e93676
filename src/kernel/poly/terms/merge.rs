//! A heap that yields the products of two lists of terms in descending order.

use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;

/// A packed monomial: an array where the size allows, since that keeps the heap flat.
pub(super) trait Key: Ord + Clone + AsRef<[u64]> + AsMut<[u64]> {
    fn set_product(&mut self, a: &[u64], b: &[u64]) {
        for ((word, a), b) in self.as_mut().iter_mut().zip(a).zip(b) {
            *word = a + b;
        }
    }
}

impl<K: Ord + Clone + AsRef<[u64]> + AsMut<[u64]>> Key for K {}

/// Evaluates `$body` with `$key` bound to a zero [`Key`] of `$words` words.
macro_rules! with_key {
    ($words:expr, |$key:ident| $body:expr) => {
        if $words == 1 {
            let $key = [0u64];
            $body
        } else {
            let $key = vec![0u64; $words];
            $body
        }
    };
}
pub(super) use with_key;

/// Holds, for each row that has been started, its next product with a column.
pub(super) struct Products<'a, K> {
    heap: BinaryHeap<(K, usize, usize)>,
    columns: &'a [u64],
    blank: K,
}

impl<'a, K: Key> Products<'a, K> {
    pub(super) fn new(columns: &'a [u64], blank: K) -> Self {
        Self { heap: BinaryHeap::new(), columns, blank }
    }

    /// Starts a row, if `rows` has it.
    pub(super) fn start_row(&mut self, rows: &[u64], row: usize) {
        let mut key = self.blank.clone();
        let start = row * key.as_ref().len();
        if start < rows.len() && !self.columns.is_empty() {
            key.set_product(&rows[start..], self.columns);
            self.heap.push((key, row, 0));
        }
    }

    pub(super) fn highest(&self) -> Option<&K> {
        self.heap.peek().map(|(key, ..)| key)
    }

    /// The row and column of a product with this key, if that is the highest.
    pub(super) fn pop(&mut self, key: &K, rows: &[u64]) -> Option<(usize, usize)> {
        let mut top = self.heap.peek_mut().filter(|top| top.0 == *key)?;
        let (words, row, column) = (key.as_ref().len(), top.1, top.2);
        let rest = &self.columns[(column + 1) * words..];
        if rest.is_empty() {
            PeekMut::pop(top);
        } else {
            top.0.set_product(&rows[row * words..], rest);
            top.2 += 1;
        }
        Some((row, column))
    }
}
