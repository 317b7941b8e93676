//! The pairs whose S-polynomials are still to be reduced, less those that Gebauer and Möller's
//! criteria (1988) show to be needless.

use super::monomials::{Id, Monomials};
use crate::base::budget::Budget;
use crate::kernel::poly::Result;
use itertools::Itertools;

/// A monomial, and the place in the basis of the polynomial that it multiplies.
pub(super) type Multiple = (Id, usize);

#[derive(Default)]
pub(super) struct Pairs {
    /// Of each polynomial so far.
    leading: Vec<Id>,
    /// The leading monomials that no later one divides, with their places.
    pub(super) minimal: Vec<(Id, usize)>,
    waiting: Vec<Pair>,
}

#[derive(Clone, Copy)]
struct Pair {
    places: [usize; 2],
    lcm: Id,
}

impl Pairs {
    /// Takes in the next polynomial, whose leading monomial no earlier one divides.
    pub(super) fn add(&mut self, new: Id, table: &mut Monomials, budget: &Budget) -> Result<()> {
        budget.check_room(size_of_val(&self.waiting[..]) as f64)?;
        let place = self.leading.len();
        let shares_lcm = |at: usize, lcm: Id| {
            let pairs = table.exponents(self.leading[at]).iter().zip(table.exponents(new));
            pairs.map(|(a, b)| a.max(b)).eq(table.exponents(lcm))
        };
        self.waiting.retain(|pair| {
            !table.divides(new, pair.lcm) || pair.places.iter().any(|&at| shares_lcm(at, pair.lcm))
        });
        // Among the new pairs, each lcm counts once, and not at all if it is also a product.
        let mut fresh = Vec::with_capacity(self.minimal.len());
        for &(old, at) in &self.minimal {
            let lcm = table.lcm(old, new, budget)?;
            let is_needed = table.degree(lcm) < table.degree(old) + table.degree(new);
            fresh.push((is_needed, Pair { places: [at, place], lcm }));
        }
        fresh.sort_by_key(|(is_needed, pair)| (table.degree(pair.lcm), *is_needed));
        let mut lowest: Vec<Id> = Vec::new();
        for (is_needed, pair) in fresh {
            if !lowest.iter().any(|&lcm| table.divides(lcm, pair.lcm)) {
                lowest.push(pair.lcm);
                self.waiting.extend(is_needed.then_some(pair));
            }
        }
        self.minimal.retain(|&(old, _)| !table.divides(new, old));
        self.minimal.push((new, place));
        self.leading.push(new);
        Ok(())
    }

    /// Removes the pairs of the lowest degree, and gives the halves of their S-polynomials.
    pub(super) fn take_lowest(
        &mut self,
        table: &mut Monomials,
        budget: &Budget,
    ) -> Result<Vec<Multiple>> {
        let degree = self.waiting.iter().map(|pair| table.degree(pair.lcm)).min();
        let taken = self.waiting.extract_if(.., |pair| Some(table.degree(pair.lcm)) == degree);
        let halves = taken.flat_map(|pair| pair.places.map(|at| (pair.lcm, at))).sorted().dedup();
        halves.map(|(lcm, at)| Ok((table.quotient(lcm, self.leading[at], budget)?, at))).collect()
    }
}
