//! Lazy combinations, subsets, variations and permutations.
//!
//! Items are chosen by position, so equal items repeat. Iterating takes memory for one selection.
//!
//! ```
//! use horner::combinatorics::{combinations, permutations};
//!
//! let pairs: Vec<_> = combinations(['a', 'b', 'c'], 2).collect();
//! assert_eq!(pairs, [['a', 'b'], ['a', 'c'], ['b', 'c']]);
//!
//! let budget = horner::Budget::default();
//! let orders = permutations(1..=25);
//! assert_eq!(orders.total(&budget)?.to_string(), "15511210043330985984000000");
//! assert_eq!(orders.unrank(1u32, &budget)?.unwrap()[23..], [25, 24]);
//! # Ok::<(), horner::Halt>(())
//! ```

mod counting;
mod family;
#[cfg(test)]
mod tests;

use crate::base::budget::{Budget, Halt};
pub(crate) use counting::{binomial, factorial};
pub(crate) use family::{Family, Positions};
use malachite::Natural;

/// An iterator over selections of some items, which can also count them and jump to any.
#[derive(Clone, Debug)]
pub struct Selections<T> {
    items: Vec<T>,
    family: Family,
    positions: Positions,
}

/// The ways to choose `k` items, in lexicographic order of positions.
pub fn combinations<T: Clone>(items: impl IntoIterator<Item = T>, k: usize) -> Selections<T> {
    Selections::new(items, |n| Family::Combinations { n, k })
}

/// The non-empty subsets, largest first.
pub fn subsets<T: Clone>(items: impl IntoIterator<Item = T>) -> Selections<T> {
    Selections::new(items, |n| Family::Subsets { n })
}

/// The ways to arrange `k` of the items, in lexicographic order of positions.
pub fn variations<T: Clone>(items: impl IntoIterator<Item = T>, k: usize) -> Selections<T> {
    Selections::new(items, |n| Family::Variations { n, k })
}

/// The ways to arrange all the items, in lexicographic order of positions.
pub fn permutations<T: Clone>(items: impl IntoIterator<Item = T>) -> Selections<T> {
    Selections::new(items, |n| Family::Variations { n, k: n })
}

impl<T: Clone> Selections<T> {
    fn new(items: impl IntoIterator<Item = T>, family: impl FnOnce(usize) -> Family) -> Self {
        let items = Vec::from_iter(items);
        let family = family(items.len());
        Self { items, family, positions: family.positions() }
    }

    /// How many selections there are in all, by a formula.
    pub fn total(&self, budget: &Budget) -> Result<Natural, Halt> {
        self.family.len(budget)
    }

    /// The selection at `index`, counting from 0 at the very first, without visiting the others.
    pub fn unrank(
        &self,
        index: impl Into<Natural>,
        budget: &Budget,
    ) -> Result<Option<Vec<T>>, Halt> {
        Ok(self.family.unrank(index.into(), budget)?.map(|positions| self.pick(positions)))
    }

    fn pick(&self, positions: Vec<usize>) -> Vec<T> {
        positions.into_iter().map(|position| self.items[position].clone()).collect()
    }
}

impl<T: Clone> Iterator for Selections<T> {
    type Item = Vec<T>;

    fn next(&mut self) -> Option<Vec<T>> {
        self.positions.next().map(|positions| self.pick(positions))
    }
}
