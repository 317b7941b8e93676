//! For many amounts: fixes most of them greedily, and searches a small core exhaustively.
//!
//! The fixed amounts are fitted so that what is left lies in the middle of the core's sums, where
//! those are densest. This can find a solution, but never proves that there is none.
//!
//! The *core* is one item from each of c groups. Searching it takes at most about 2^(c/2) steps, so
//! c is set from the time allowed.

use super::exhaustive::Exhaustive;
use super::instance::{Group, Instance, Selection, first_where};
use super::search::{Goal, Search};
use super::weight::Weight;
use crate::base::budget::Halt;
use itertools::Itertools;

/// The estimated nanoseconds for each sum of half a core.
const HALF_SUM_COST: f64 = 12.0;

pub(super) fn run<W: Weight>(search: &mut Search<W>, allowance: f64) -> Result<(), Halt> {
    let groups = search.instance.groups.len();
    let size = ((2.0 * (allowance / HALF_SUM_COST).log2()) as usize).min(groups);
    if size as u64 == search.instance.items() {
        return Ok(());
    }
    // Neighbours differ little, so few of them cover a range. Scattered amounts make up for gaps
    // and for common factors among neighbours.
    let middle = search.bounds.fewest.midpoint(search.bounds.most);
    let items = if search.goal == Goal::Fewest { search.bounds.fewest } else { middle };
    let first = search.instance.group_at(items).saturating_sub(size / 2).min(groups - size);
    solve(search, (first..first + size).collect(), items)?;
    if !search.is_over() {
        let core = scattered(search.instance, size);
        solve(search, core, search.bounds.fewest.midpoint(search.bounds.most))?;
    }
    Ok(())
}

/// Random groups, the same on every run, with any that it takes to break a common factor.
fn scattered<W: Weight>(instance: &Instance<W>, size: usize) -> Vec<usize> {
    let mut core =
        fastrand::Rng::with_seed(size as u64).choose_multiple(0..instance.groups.len(), size);
    let mut divisor =
        core.iter().fold(W::default(), |gcd, &group| gcd.gcd(&instance.groups[group].value));
    for (index, group) in instance.groups.iter().enumerate() {
        if divisor > 1.into() && group.value.modulo(&divisor) != W::default() {
            divisor = divisor.gcd(&group.value);
            core.rotate_right(1);
            core[0] = index;
        }
    }
    core.into_iter().sorted().collect()
}

/// Looks for a solution of about `items` items, with one amount from each group of `core` free.
fn solve<W: Weight>(search: &mut Search<W>, core: Vec<usize>, items: u64) -> Result<(), Halt> {
    let groups = &search.instance.groups;
    let free = Instance::new(
        core.iter().map(|&group| Group { value: groups[group].value.clone(), count: 1 }).collect(),
    );
    let mut others = groups.clone();
    core.iter().for_each(|&group| others[group].count -= 1);
    let (owners, others): (Vec<usize>, Vec<_>) =
        others.into_iter().enumerate().filter(|(_, group)| group.count > 0).unzip();
    let others = Instance::new(others);

    let half = (0..core.len()).step_by(2).map(|group| (group, 1)).collect_vec();
    let (typical_sum, typical_items) = free.measure(&half);
    let count = items.saturating_sub(typical_items).min(others.items());
    let fixed = nearest(&others, count, &search.bounds.high.minus(&typical_sum));

    let mut wanted = search.bounds.after(&others.measure(&fixed).0, count);
    if search.goal == Goal::Fewest {
        wanted.most = items - count;
    }
    let goal = if search.goal == Goal::Largest { Goal::Largest } else { Goal::Any };
    let mut inner = Search::new(&free, wanted, goal, search.budget);
    Exhaustive::run_cheapest(&mut inner)?;
    if let Some(found) = inner.best {
        let fixed = fixed.into_iter().map(|(group, times)| (owners[group], times));
        search.offer(
            fixed.chain(found.into_iter().map(|(group, times)| (core[group], times))).collect(),
        );
    }
    Ok(())
}

/// `count` items whose sum is near `target`: some of the largest, one between, and the smallest.
fn nearest<W: Weight>(instance: &Instance<W>, count: u64, target: &W) -> Selection {
    let Some(outer) = count.checked_sub(1) else { return Vec::new() };
    let ends =
        |large: u64, total: u64| instance.largest(large).plus(&instance.smallest(total - large));
    let large = first_where(0, outer, |large| ends(large + 1, count) >= *target);
    let (missing, small_start) =
        (target.minus(&ends(large, outer)), instance.items() - (outer - large));
    let between = first_where(large, small_start - 1, |rank| {
        instance.groups[instance.group_at(rank)].value <= missing
    });
    let ranges = [(0, large), (between, between + 1), (small_start, instance.items())];
    ranges.into_iter().flat_map(|(from, to)| instance.between(from, to)).collect()
}
