//! Equal targets, and the draws that meet them.

use crate::base::budget::Budget;
use crate::money::change::{ChangeError, Solution};
use crate::money::matching::{Pool, Target, Way};
use itertools::Itertools;
use malachite::Rational;
use malachite::base::num::arithmetic::traits::Abs;

/// The estimated nanoseconds that each listed draw costs, now and in the searches to come.
const DRAW_COST: f64 = 1e3;

/// The rows of a group.
#[derive(Clone, Copy)]
pub(super) struct Stocks<'a> {
    pub(super) pool: &'a Pool,
    /// The rows of each stock, ascending.
    pub(super) rows: &'a [Vec<usize>],
    /// The stock of each row.
    pub(super) of_row: &'a [usize],
}

impl Stocks<'_> {
    pub(super) fn amount(&self, stock: usize) -> &Rational {
        &self.pool.amounts[self.rows[stock][0]]
    }

    pub(super) fn draw(&self, rows: &[usize]) -> Draw {
        let stocks = rows.iter().map(|&row| self.of_row[row]).sorted();
        Draw::new(stocks.dedup_with_count().map(|(count, stock)| (stock, count)).collect())
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Draw {
    /// A bit for each stock, modulo 64. Draws without a common bit have no common stock.
    pub(super) signature: u64,
    pub(super) size: usize,
    /// Stocks in ascending order, each with its number of rows.
    pub(super) parts: Vec<(usize, usize)>,
}

impl Draw {
    fn new(mut parts: Vec<(usize, usize)>) -> Self {
        parts.sort_unstable();
        let signature = parts.iter().fold(0, |bits, part| bits | 1 << (part.0 % 64));
        Self { signature, size: parts.iter().map(|part| part.1).sum(), parts }
    }
}

pub(super) struct Demand<'a> {
    pub(super) target: &'a Target,
    /// The index of each of these equal targets among all targets.
    pub(super) places: Vec<usize>,
    /// Smallest first.
    pub(super) draws: Vec<Draw>,
    /// For each way, the fewest rows of a draw that may be missing.
    unlisted: Vec<Option<u64>>,
    /// The greatest effort that was too little to list more.
    refused: f64,
}

impl<'a> Demand<'a> {
    pub(super) fn new(pool: &Pool, target: &'a Target, places: Vec<usize>) -> Self {
        let unlisted = vec![Some(*pool.items.start()); 1 + usize::from(pool.has_two_ways(target))];
        Self { target, places, draws: Vec::new(), unlisted, refused: 0.0 }
    }

    pub(super) fn least_unlisted(&self) -> Option<usize> {
        self.unlisted.iter().flatten().min().map(|&size| size as usize)
    }

    /// Lists the next size, if that takes at most `effort`. Says whether it did.
    pub(super) fn list_more(
        &mut self,
        stocks: Stocks,
        effort: f64,
        budget: &Budget,
    ) -> Result<bool, ChangeError> {
        if self.least_unlisted().is_none() || effort <= self.refused {
            return Ok(false);
        }
        let (most, mut has_grown) = ((effort / DRAW_COST) as usize, false);
        for (way, unlisted) in
            stocks.pool.ways(self.target, |_| true).iter().zip(&mut self.unlisted)
        {
            let Some(fewest) = *unlisted else { continue };
            let Some(mut listing) = way.sized(fewest, u64::MAX).list(most, effort, budget)? else {
                continue;
            };
            listing.solutions.sort_by_cached_key(|solution| (solution.sum() - &way.aim).abs());
            if let Some(draws) = draws_of(&listing.solutions, way, stocks, most) {
                self.draws.extend(draws);
                (*unlisted, has_grown) = (listing.rest, true);
            }
        }
        self.draws.sort_by_key(|draw| draw.size);
        self.refused = if has_grown { self.refused } else { effort };
        Ok(has_grown)
    }

    /// Skips the sizes that a search for the fewest rows shows to have no draw.
    pub(super) fn skip_sizes(
        &mut self,
        stocks: Stocks,
        effort: f64,
        budget: &Budget,
    ) -> Result<(), ChangeError> {
        for (way, unlisted) in
            stocks.pool.ways(self.target, |_| true).iter().zip(&mut self.unlisted)
        {
            let Some(fewest) = *unlisted else { continue };
            let attempt = way.sized(fewest, u64::MAX).try_best(effort, budget)?;
            if attempt.is_proven {
                *unlisted = attempt.found.map(|solution| solution.len());
            }
        }
        Ok(())
    }

    /// For when it is proven that there is no other draw.
    pub(super) fn set_only_draw(&mut self, draw: Draw) {
        self.draws = vec![draw];
        self.unlisted.fill(None);
    }
}

/// A solution says how often it takes each amount, and several stocks can have that amount.
/// `None` if the draws are more than `most`.
fn draws_of(solutions: &[Solution], way: &Way, stocks: Stocks, most: usize) -> Option<Vec<Draw>> {
    if solutions.is_empty() {
        return Some(Vec::new());
    }
    let with_amount = way
        .rows
        .iter()
        .map(|&row| stocks.of_row[row])
        .unique()
        .into_group_map_by(|&stock| stocks.amount(stock));
    let mut draws = Vec::new();
    for solution in solutions {
        let amounts = solution.positions().map(|position| &way.problem.amounts()[position]);
        let mut partial = vec![(Vec::new(), 0)];
        for (times, amount) in amounts.sorted().dedup_with_count() {
            partial.iter_mut().for_each(|(_, missing)| *missing = times);
            let mut later: usize =
                with_amount[amount].iter().map(|&stock| stocks.rows[stock].len()).sum();
            for &stock in &with_amount[amount] {
                let supply = stocks.rows[stock].len();
                later -= supply;
                let grow = |(parts, missing): (Vec<_>, usize)| {
                    let counts = (missing.saturating_sub(later)..missing.min(supply) + 1).rev();
                    std::iter::repeat_n(parts, counts.len()).zip(counts).map(
                        move |(mut parts, count)| {
                            parts.extend((count > 0).then_some((stock, count)));
                            (parts, missing - count)
                        },
                    )
                };
                partial = partial.into_iter().flat_map(grow).take(most.saturating_add(1)).collect();
                if draws.len() + partial.len() > most {
                    return None;
                }
            }
        }
        draws.extend(partial.into_iter().map(|(parts, _)| Draw::new(parts)));
    }
    Some(draws)
}
