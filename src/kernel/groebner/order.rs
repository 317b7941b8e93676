//! Monomial orders.

use std::cmp::Ordering;

/// The first `graded` variables compare by the graded reverse lexicographic order, and the rest
/// break ties lexicographically.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Order {
    pub(crate) graded: usize,
}

impl Order {
    pub(crate) const LEX: Self = Self { graded: 0 };

    pub(crate) fn compare<E: Copy + Ord + Into<u128>>(self, a: &[E], b: &[E]) -> Ordering {
        let ((a, a_rest), (b, b_rest)) = (a.split_at(self.graded), b.split_at(self.graded));
        let degree =
            |exponents: &[E]| exponents.iter().map(|&exponent| exponent.into()).sum::<u128>();
        degree(a)
            .cmp(&degree(b))
            .then_with(|| b.iter().rev().cmp(a.iter().rev()))
            .then_with(|| a_rest.cmp(b_rest))
    }
}
