//! For many large amounts: shrinks them to a few small ones, and searches those exhaustively.
//!
//! Taking or leaving an amount puts it on one of two scales, which a counterweight balances exactly
//! when the sum is the target. Deciding that the two heaviest go on opposite scales replaces them
//! by their difference, which is far lighter (Karmarkar and Karp, "The differencing method of set
//! partitioning", 1982). A thousand amounts lose some 25 bits that way. This can find a solution,
//! but never proves that there is none.
//!
//! For n amounts the differences take n log n steps. As many weights are left as the time allowed
//! can search exhaustively.

use super::exhaustive::Exhaustive;
use super::instance::{Bounds, Group, Instance};
use super::search::{Goal, Search};
use super::weight::Weight;
use crate::base::budget::Halt;
use itertools::Itertools;
use std::collections::BinaryHeap;

/// The estimated nanoseconds for each amount, and for each sum of half of those that are left.
const ITEM_COST: f64 = 200.0;
const HALF_SUM_COST: f64 = 8.0;
const ITEM_BYTES: f64 = 100.0;
/// What is left is searched only if it is expected to have more than 2 to this power solutions.
const LEAST_LOG_MATCHES: f64 = -3.0;

pub(super) fn run<W: Weight>(search: &mut Search<W>, allowance: f64) -> Result<(), Halt> {
    let (instance, items) = (search.instance, search.instance.items() as f64);
    let kept = (2.0 * (allowance / HALF_SUM_COST).log2()) as usize;
    let bytes = items * (ITEM_BYTES + f64::from(instance.greatest_sum().bits()) / 4.0);
    if items <= kept as f64 || ITEM_COST * items > allowance || !search.budget.fits(bytes) {
        return Ok(());
    }
    let owners = instance.owners();
    let counterweight = instance.total().minus(&search.bounds.high.times(2));
    let weights = owners
        .iter()
        .map(|&group| &instance.groups[group].value)
        .chain([&counterweight])
        .collect_vec();
    let mut heap: BinaryHeap<_> =
        weights.iter().map(|&weight| weight.magnitude()).zip(0..).collect();
    let mut opposed: Vec<(usize, usize)> = Vec::new();
    while heap.len() > kept.max(1)
        && let (Some(heavier), Some(lighter)) = (heap.pop(), heap.pop())
    {
        search.budget.check_at(opposed.len())?;
        heap.push((heavier.0.minus(&lighter.0), heavier.1));
        opposed.push((heavier.1, lighter.1));
    }
    let Some(on_left) = balance(&heap.into_sorted_vec(), search)? else { return Ok(()) };
    let mut is_left = vec![false; weights.len()];
    on_left.into_iter().for_each(|item| is_left[item] = true);
    opposed.into_iter().rev().for_each(|(heavier, lighter)| is_left[lighter] = !is_left[heavier]);
    // A negative weight acts on the other scale. Those that act with the counterweight are taken.
    let pulls_left = |item: usize| is_left[item] != weights[item].is_negative();
    let taken = (0..owners.len()).filter(|&item| pulls_left(item) == pulls_left(owners.len()));
    search.offer(taken.map(|item| (owners[item], 1)).collect());
    Ok(())
}

/// The indices of some weights that add up to half of all. The weights ascend.
fn balance<W: Weight>(
    weights: &[(W, usize)],
    search: &Search<W>,
) -> Result<Option<Vec<usize>>, Halt> {
    let runs = weights
        .chunk_by(|a, b| a.0 == b.0)
        .filter(|run| run[0].0 != W::default())
        .rev()
        .collect_vec();
    let rest = Instance::new(
        runs.iter().map(|run| Group { value: run[0].0.clone(), count: run.len() as u64 }).collect(),
    );
    let half = W::from_integer(&(rest.greatest_sum().to_integer() >> 1));
    let bounds = Bounds { low: half.clone(), high: half, fewest: 0, most: rest.items() };
    let is_promising = rest.log_matches(&bounds) > LEAST_LOG_MATCHES;
    let mut inner = Search::new(&rest, bounds, Goal::Any, search.budget);
    inner.offer(Vec::new());
    if is_promising {
        Exhaustive::run_cheapest(&mut inner)?;
    }
    let names =
        |(group, times): (usize, u64)| runs[group][..times as usize].iter().map(|weight| weight.1);
    Ok(inner.best.map(|selection| selection.into_iter().flat_map(names).collect()))
}
