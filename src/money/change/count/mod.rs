//! Counts solutions without listing them, where that is cheaper.
//!
//! The series is used where it applies. Otherwise the sparse method gets a short try, and then the
//! cheapest of the others by estimate runs. An amount that occurs twice in the input counts as two
//! choices.

mod dense;
mod planes;
mod series;
mod sparse;

use super::exhaustive::Exhaustive;
use super::normalise::{Normalised, choices, with_instance};
use super::search::{Goal, Search, cheapest};
use super::weight::Weight;
use super::{ChangeError, few, quarters};
use crate::base::budget::{Budget, Halt};
use malachite::Natural;
use malachite::base::num::basic::traits::{One, Zero};
use std::ops::ControlFlow;

/// The estimated nanoseconds of visiting one solution.
const MATCH_COST: f64 = 500.0;

#[derive(Clone, Copy, Debug)]
pub(super) enum Method {
    Dense,
    Sparse,
    /// Visits each solution, by meeting in the middle.
    Matches,
    Few,
    Planes,
}

/// How many of the input's amounts each group stands for, or `None` if amounts are reused.
type Supplies<'a> = Option<&'a [u64]>;

pub(super) fn count(normalised: &Normalised, budget: &Budget) -> Result<Natural, ChangeError> {
    if let Some(count) = series::count(normalised, budget)? {
        return Ok(count);
    } else if normalised.truncated {
        return Err(ChangeError::TooManyItems);
    }
    Ok(count_by(None, normalised, budget)?)
}

/// Counts by the given method, or by the cheapest.
pub(super) fn count_by(
    method: Option<Method>,
    normalised: &Normalised,
    budget: &Budget,
) -> Result<Natural, Halt> {
    let supplies = normalised.supplies();
    with_instance!(normalised, |instance, bounds| {
        let mut search = Search::new(&instance, bounds, Goal::Every, budget);
        // Groups were cut down to what a solution can use, so they no longer show such a limit.
        search.counts_items = normalised.problem.items != (0..=u64::MAX);
        count_in(method, search, supplies.as_deref())
    })
}

fn count_in<W: Weight>(
    method: Option<Method>,
    mut search: Search<W>,
    supplies: Supplies,
) -> Result<Natural, Halt> {
    search.instance.narrow(&mut search.bounds);
    if search.is_over() {
        return Ok(Natural::ZERO);
    }
    let (instance, bounds) = (search.instance, &search.bounds);
    let expected_matches = (instance.log_matches(bounds) + 3.0).exp2();
    let by_matches = Exhaustive::Quarters.cost(&search) + MATCH_COST * expected_matches;
    let by_table = dense::cost(&search, supplies);
    let few = supplies.filter(|_| bounds.most <= few::MOST_ITEMS);
    let few = few.map(|supplies| few::Items::new(instance, |group| supplies[group], search.budget));
    let sizes = bounds.fewest as usize..=bounds.most as usize;
    let by_few = few.as_ref().map_or(f64::INFINITY, |items| {
        sizes
            .clone()
            .map(|size| items.plan(size).1 + MATCH_COST / 10.0 * items.expected(size, bounds))
            .sum()
    });
    let of_any_size = supplies.filter(|_| !search.counts_items);
    let by_planes = of_any_size.map_or(f64::INFINITY, |supplies| planes::cost(&search, supplies));
    let costs = [(Method::Matches, by_matches), (Method::Few, by_few), (Method::Planes, by_planes)];
    let (cheaper, cost) = cheapest((Method::Dense, by_table), costs);
    // The sparse method wins when few sums occur, which only trying it can tell.
    if method.is_none() && cost.is_finite() {
        match sparse::count(&search, supplies, cost / 16.0) {
            Ok(Some(count)) => return Ok(count),
            Ok(None) | Err(Halt::Memory { .. }) => {}
            Err(halt) => return Err(halt),
        }
    }
    match method.unwrap_or(if cost.is_finite() { cheaper } else { Method::Sparse }) {
        Method::Dense => dense::count(&search, supplies),
        Method::Few if let Some(items) = few => {
            sizes.map(|size| items.count(size, bounds).map(Natural::from)).sum()
        }
        Method::Planes if let Some(supplies) = of_any_size => planes::count(&search, supplies),
        Method::Matches | Method::Few | Method::Planes => count_matches(&search, supplies),
        Method::Sparse => Ok(sparse::count(&search, supplies, f64::INFINITY)?.unwrap_or_default()),
    }
}

/// The choices of positions for taking so many from a group.
fn ways(supplies: Supplies, group: usize, times: u64) -> Natural {
    supplies.map_or(Natural::ONE, |supplies| choices(supplies[group], times))
}

fn count_matches<W: Weight>(search: &Search<W>, supplies: Supplies) -> Result<Natural, Halt> {
    let mut total = Natural::ZERO;
    _ = quarters::each_match(search, |selection| {
        total += selection
            .into_iter()
            .map(|(group, times)| ways(supplies, group, times))
            .product::<Natural>();
        ControlFlow::Continue(())
    })?;
    Ok(total)
}
