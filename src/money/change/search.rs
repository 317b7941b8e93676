//! The state that all methods share: the best selection so far, and what would beat it.

use super::instance::{Bounds, Instance, Selection};
use super::weight::Weight;
use crate::base::budget::Budget;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Goal {
    Any,
    Fewest,
    Largest,
    /// For counting and listing.
    Every,
}

impl Goal {
    /// Shrinks the bounds to what would be better than a solution with this sum and size.
    pub(super) fn demand_better<W: Weight>(self, bounds: &mut Bounds<W>, sum: &W, items: u64) {
        match self {
            Self::Fewest if items > 0 => bounds.most = items - 1,
            Self::Any | Self::Fewest => bounds.close(),
            Self::Largest => bounds.low = sum.plus(&1.into()),
            Self::Every => {}
        }
    }
}

/// A search is over when its bounds are empty: nothing better than `best` exists.
#[derive(Clone)]
pub(super) struct Search<'a, W> {
    pub(super) instance: &'a Instance<W>,
    pub(super) bounds: Bounds<W>,
    pub(super) goal: Goal,
    pub(super) budget: &'a Budget,
    pub(super) best: Option<Selection>,
    /// Whether the caller limits or minimises the number of items.
    pub(super) counts_items: bool,
}

impl<'a, W: Weight> Search<'a, W> {
    pub(super) fn new(
        instance: &'a Instance<W>,
        bounds: Bounds<W>,
        goal: Goal,
        budget: &'a Budget,
    ) -> Self {
        let counts_items =
            goal == Goal::Fewest || bounds.fewest > 0 || bounds.most < instance.items();
        let bounds = Bounds { most: bounds.most.min(instance.items()), ..bounds };
        Self { instance, bounds, goal, budget, best: None, counts_items }
    }

    /// Keeps a selection if it is better than the best.
    pub(super) fn offer(&mut self, mut selection: Selection) {
        let (sum, items) = self.instance.measure(&selection);
        if self.bounds.accept(&sum, items) {
            self.goal.demand_better(&mut self.bounds, &sum, items);
            selection.retain(|pick| pick.1 > 0);
            selection.sort_unstable();
            selection.dedup_by(|later, earlier| {
                earlier.1 += if later.0 == earlier.0 { later.1 } else { 0 };
                later.0 == earlier.0
            });
            self.best = Some(selection);
        }
    }

    /// Records that a method has seen everything within the bounds.
    pub(super) fn close(&mut self) {
        self.bounds.close();
    }

    pub(super) fn is_over(&self) -> bool {
        self.bounds.is_empty()
    }
}

/// The option of least cost, and of equals the earliest.
pub(super) fn cheapest<T>(first: (T, f64), others: impl IntoIterator<Item = (T, f64)>) -> (T, f64) {
    others.into_iter().fold(first, |best, other| if other.1 < best.1 { other } else { best })
}
