//! The methods that see every choice, and whose cost can be estimated in advance.

use super::search::{Search, cheapest};
use super::table::Layout;
use super::weight::Weight;
use super::{bitset, halves, quarters};
use crate::base::budget::Halt;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Exhaustive {
    Bitset,
    Halves,
    Quarters,
}

impl Exhaustive {
    /// Infinite if it would not fit in memory.
    pub(super) fn cost<W: Weight>(self, search: &Search<W>) -> f64 {
        match self {
            Self::Bitset => Layout::new(search)
                .map_or(f64::INFINITY, |layout| bitset::cost(&layout, search.budget)),
            Self::Halves => halves::cost(search),
            Self::Quarters => quarters::cost(search),
        }
    }

    pub(super) fn cheapest<W: Weight>(search: &Search<W>) -> (Self, f64) {
        let with_cost = |method: Self| (method, method.cost(search));
        cheapest(with_cost(Self::Bitset), [Self::Halves, Self::Quarters].map(with_cost))
    }

    pub(super) fn run<W: Weight>(self, search: &mut Search<W>) -> Result<(), Halt> {
        match self {
            Self::Bitset => match Layout::new(search) {
                Some(layout) => bitset::run(&layout, search).map(drop),
                None => return Ok(()),
            },
            Self::Halves => halves::run(search),
            Self::Quarters => quarters::run(search),
        }?;
        search.close();
        Ok(())
    }

    /// Does nothing if no method fits in memory.
    pub(super) fn run_cheapest<W: Weight>(search: &mut Search<W>) -> Result<(), Halt> {
        search.instance.narrow(&mut search.bounds);
        if search.is_over() {
            return Ok(());
        }
        let (method, cost) = Self::cheapest(search);
        if cost.is_finite() { method.run(search) } else { Ok(()) }
    }
}
