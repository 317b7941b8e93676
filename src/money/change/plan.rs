//! Chooses the method.
//!
//! The exhaustive methods have costs that can be estimated. The others are often far quicker, but
//! cannot say so in advance. So the plan works in rounds, and in each gives them a *share* of work
//! that is four times the last, until the cheapest exhaustive one is affordable. All costs are
//! estimated nanoseconds.

use super::exhaustive::Exhaustive;
use super::instance::Bounds;
use super::search::{Goal, Search};
use super::table::Layout;
use super::weight::Weight;
use super::{bitset, branch, differencing, few, greedy_core, low_density, residues, splitting};
use crate::base::budget::Halt;

const FIRST_SHARE: f64 = 5e4;
const GROWTH: f64 = 4.0;
/// An exhaustive method is run once it costs no more than this many shares.
const AFFORDABLE_SHARES: f64 = 24.0;

/// Searches until the answer is proven, or a share of the work would pass `effort`.
pub(super) fn run<W: Weight>(search: &mut Search<W>, effort: f64) -> Result<(), Halt> {
    search.offer(Vec::new());
    // A first descent must be able to reach the last amount.
    let mut share = FIRST_SHARE.max(2.0 * branch::NODE_COST * search.instance.groups.len() as f64);
    loop {
        search.budget.report("searching", None);
        if search.goal == Goal::Fewest {
            step(search, |search| branch::deepen(search, share))?;
        }
        step(search, |search| branch::run(search, share))?;
        step(search, |search| match Exhaustive::cheapest(search) {
            (method, cost) if cost <= AFFORDABLE_SHARES * share => match method.run(search) {
                // Sums that cluster can defeat the estimate, and the other methods can go on.
                Err(Halt::Memory { .. }) => Ok(()),
                outcome => outcome,
            },
            _ => ignore_counts(search, AFFORDABLE_SHARES * share),
        })?;
        step(search, |search| specialists(search, share))?;
        if search.goal == Goal::Largest {
            // The target itself is often reachable, and more methods can look for one sum.
            let bounds = Bounds {
                low: search.bounds.low.clone().max(search.bounds.high.clone()),
                ..search.bounds.clone()
            };
            let mut exact = Search { goal: Goal::Any, bounds, best: None, ..*search };
            step(&mut exact, |exact| branch::run(exact, share))?;
            step(&mut exact, |exact| few::run(exact, GROWTH * share))?;
            exact.best.into_iter().for_each(|selection| search.offer(selection));
        }
        share *= GROWTH;
        if search.is_over() || share > effort {
            return Ok(());
        }
    }
}

/// The methods that suit only some problems.
fn specialists<W: Weight>(search: &mut Search<W>, share: f64) -> Result<(), Halt> {
    residues::run(search, share, run)?;
    step(search, |search| few::run(search, GROWTH * share))?;
    step(search, |search| splitting::run(search, GROWTH * share))?;
    step(search, |search| low_density::run(search, GROWTH * share))?;
    step(search, |search| greedy_core::run(search, share))?;
    step(search, |search| differencing::run(search, GROWTH * share))
}

/// Runs a method if the bounds leave anything to find.
fn step<'a, W: Weight>(
    search: &mut Search<'a, W>,
    method: impl FnOnce(&mut Search<'a, W>) -> Result<(), Halt>,
) -> Result<(), Halt> {
    search.instance.narrow(&mut search.bounds);
    if search.is_over() { Ok(()) } else { method(search) }
}

/// A bitset without the number of items is much cheaper, and may show that no sum fits at all.
fn ignore_counts<W: Weight>(search: &mut Search<W>, affordable: f64) -> Result<(), Halt> {
    let mut relaxed = Search { counts_items: false, ..search.clone() };
    if search.counts_items
        && search.best.is_none()
        && let Some(layout) =
            Layout::new(&relaxed).filter(|layout| bitset::cost(layout, search.budget) <= affordable)
    {
        match bitset::run(&layout, &mut relaxed)? {
            Some(selection) => search.offer(selection),
            None => search.close(),
        }
    }
    Ok(())
}
