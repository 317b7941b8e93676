//! Lists every solution: fewest items first, then ascending.
//!
//! Where solutions are rare, meet in the middle finds them all and they are sorted. Otherwise each
//! number of items is taken in turn, by [`few`] if that is cheap, or by a [`Walk`], which meets
//! them in order.

use super::branch::Walk;
use super::exhaustive::Exhaustive;
use super::instance::{Bounds, Group, Instance, Selection};
use super::search::{Goal, Search};
use super::weight::Weight;
use super::{few, plan, quarters};
use crate::base::budget::{Budget, Halt};
use std::cmp::Reverse;
use std::ops::ControlFlow;

/// Up to this many selections, a walk through all of them is quick.
const WALKED_LOG_SELECTIONS: f64 = 20.0;
/// So is a walk through the choices of up to this many items.
const WALKED_ITEMS: u64 = 3;
/// The estimated nanoseconds that the first solution may be held up for, to find all at once.
const GATHERING_COST: f64 = 6e10;
const MOST_GATHERED: usize = 1 << 16;

type Visit<'a> = dyn FnMut(&[(usize, u64)]) -> ControlFlow<()> + 'a;

pub(super) fn each_solution<W: Weight>(
    instance: &Instance<W>,
    bounds: Bounds<W>,
    budget: &Budget,
    visit: &mut Visit,
) -> Result<(), Halt> {
    let mut search = Search::new(instance, bounds.clone(), Goal::Every, budget);
    instance.narrow(&mut search.bounds);
    if search.is_over() {
        return Ok(());
    }
    // Where sums are sparse, a walk would spend nearly all its time in dead ends that never repeat.
    if instance.log_selections() > WALKED_LOG_SELECTIONS
        && instance.log_matches(&bounds) < f64::from(MOST_GATHERED.ilog2())
        && Exhaustive::Quarters.cost(&search) <= GATHERING_COST
        && let Some(solutions) = gather(&search, MOST_GATHERED)?
    {
        _ = solutions.iter().try_for_each(|selection| visit(selection));
        return Ok(());
    }
    let mut first = Search::new(instance, bounds, Goal::Fewest, budget);
    plan::run(&mut first, f64::INFINITY)?;
    if let Some(fewest) = first.best {
        search.bounds.fewest = instance.measure(&fewest).1;
        walk(&search, visit)?;
    }
    Ok(())
}

/// All solutions in order, unless there are too many.
pub(super) fn gather<W: Weight>(
    search: &Search<W>,
    most: usize,
) -> Result<Option<Vec<Selection>>, Halt> {
    let mut solutions = Vec::new();
    let flow = quarters::each_match(search, |selection| {
        solutions.push(selection);
        if solutions.len() > most { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    })?;
    Ok(flow.is_continue().then(|| in_order(solutions, search.instance)))
}

/// The solutions of one small size in order, if they are few and far between.
fn gather_few<W: Weight>(search: &Search<W>, size: u64) -> Result<Option<Vec<Selection>>, Halt> {
    if !(WALKED_ITEMS + 1..=few::MOST_ITEMS).contains(&size) {
        return Ok(None);
    }
    let Search { instance, bounds, budget, .. } = search;
    let (items, size) = (few::Items::for_size(instance, size, budget), size as usize);
    if items.plan(size).1 > GATHERING_COST
        || items.expected(size, bounds) > MOST_GATHERED as f64 / 64.0
    {
        return Ok(None);
    }
    Ok(items.list(size, bounds, MOST_GATHERED)?.map(|solutions| in_order(solutions, instance)))
}

fn in_order<W: Weight>(mut solutions: Vec<Selection>, instance: &Instance<W>) -> Vec<Selection> {
    // Later groups are the smaller amounts, and more of a small one comes first.
    solutions
        .iter_mut()
        .for_each(|selection| selection.sort_unstable_by_key(|&(group, _)| Reverse(group)));
    solutions.sort_by_cached_key(|selection| {
        (instance.measure(selection).1, Reverse(selection.clone()))
    });
    solutions
}

/// A walk takes the largest amounts first, so it runs on the negated amounts.
pub(super) fn walk<W: Weight>(search: &Search<W>, visit: &mut Visit) -> Result<(), Halt> {
    let groups = &search.instance.groups;
    let negated =
        groups.iter().rev().map(|group| Group { value: group.value.negated(), count: group.count });
    let mirror = Instance::new(negated.collect());
    let Bounds { low, high, fewest, most } = &search.bounds;
    let bounds = Bounds { low: high.negated(), high: low.negated(), fewest: *fewest, most: *most };
    if bounds.accept(&W::default(), 0) && visit(&[]).is_break() {
        return Ok(());
    }
    for items in *fewest.max(&1)..=*most {
        search.budget.check()?;
        if let Some(solutions) = gather_few(search, items)? {
            if solutions.iter().try_for_each(|selection| visit(selection)).is_break() {
                return Ok(());
            }
            continue;
        }
        let mut walk = Walk::new(&mirror, bounds.with_items(items), search.budget).remembering();
        while walk.advance()? {
            let selection: Selection = walk
                .taken
                .iter()
                .map(|&(group, times)| (groups.len() - 1 - group, times))
                .collect();
            if visit(&selection).is_break() {
                return Ok(());
            }
        }
    }
    Ok(())
}
