//! Search by number of items, for when a few out of hundreds will do.
//!
//! To try every k items, it tabulates the sums of every k/2 and runs through the larger rest.

use super::search::{Goal, Search};
use super::sieve::Sieve;
use super::weight::Weight;
use crate::budget::{Budget, Halt};
use rayon::prelude::*;
use std::ops::ControlFlow;

const TABLE_ENTRY_COST: f64 = 60.0;
const LOOK_UP_COST: f64 = 5.0;
const MOST_ITEMS: u64 = 24;

/// Tries each number of items in turn, from the fewest, while it costs at most `allowance`.
pub(super) fn run<W: Weight>(search: &mut Search<W>, mut allowance: f64) -> Result<(), Halt> {
    while !search.is_over() && search.goal != Goal::Largest && search.bounds.fewest <= MOST_ITEMS {
        let size = search.bounds.fewest as usize;
        let copies = |(index, group): (usize, &super::instance::Group<W>)| {
            std::iter::repeat_n(index, group.count.min(size as u64) as usize)
        };
        let owners: Vec<usize> =
            search.instance.groups.iter().enumerate().flat_map(copies).collect();
        let choose = |k: usize| {
            (0..k).map(|i| owners.len().saturating_sub(i) as f64 / (i + 1) as f64).product::<f64>()
        };
        let cost =
            |tail: usize| TABLE_ENTRY_COST * choose(tail) + LOOK_UP_COST * choose(size - tail);
        let entry_bytes =
            (size_of::<(W, u32)>() + 4 + search.bounds.high.bits() as usize / 8) as f64;
        let tails = (0..=size / 2)
            .filter(|&tail| tail == 0 || search.budget.fits(2.0 * entry_bytes * choose(tail)));
        let tail = tails.min_by(|&a, &b| cost(a).total_cmp(&cost(b))).unwrap_or(0);
        allowance -= cost(tail);
        if allowance < 0.0 {
            break;
        }
        let values: Vec<W> =
            owners.iter().map(|&group| search.instance.groups[group].value.clone()).collect();
        match find(&Items::new(values, search.budget), size, tail, search)? {
            Some(items) => search.offer(items.into_iter().map(|item| (owners[item], 1)).collect()),
            None => search.bounds.fewest += 1,
        }
    }
    Ok(())
}

/// `size` items within the bounds, the smallest `tail` of them by way of a table.
fn find<W: Weight>(
    items: &Items<W>,
    size: usize,
    tail: usize,
    search: &Search<W>,
) -> Result<Option<Vec<usize>>, Halt> {
    let (low, high, n) = (&search.bounds.low, &search.bounds.high, items.values.len());
    if size == 0 || size > n {
        return Ok((size == 0 && search.bounds.accept(&W::default(), 0)).then(Vec::new));
    }
    // Each entry is a sum, and the first of its items, which must come after the others chosen.
    let mut table = Vec::new();
    let everything = (&items.run(n - tail, tail), &items.run(0, tail));
    _ = items.choose(&mut Vec::new(), &W::default(), tail, 0, everything, &mut |chosen, sum| {
        table.push((sum.clone(), chosen.first().map_or(n, |&first| first) as u32));
        ControlFlow::<()>::Continue(())
    })?;
    table.par_sort_unstable_by(|a, b| b.cmp(a));
    table.dedup_by(|later, earlier| later.0 == earlier.0);
    let mut sieve = Sieve::new(table.len(), &search.bounds);
    table.iter().for_each(|(sum, _)| sieve.insert(sum));

    let complete = |chosen: &[usize], sum: &W| {
        let start = low.minus(sum);
        if !sieve.may_hold(&start) {
            return ControlFlow::Continue(());
        }
        let end = high.minus(sum);
        let mut near = table[table.partition_point(|entry| entry.0 > end)..]
            .iter()
            .take_while(|entry| entry.0 >= start);
        match near.find(|entry| chosen.last() < Some(&(entry.1 as usize))) {
            Some((rest, _)) => ControlFlow::Break((chosen.to_vec(), rest.clone())),
            None => ControlFlow::Continue(()),
        }
    };
    let found = (0..n - size + 1).into_par_iter().with_max_len(1).find_map_first(|first| {
        let mut complete = complete;
        let flow = items.choose(
            &mut vec![first],
            &items.values[first],
            size - tail - 1,
            tail,
            (low, high),
            &mut complete,
        );
        flow.map(ControlFlow::break_value).transpose()
    });
    let Some((mut chosen, rest)) = found.transpose()? else { return Ok(None) };
    let mut keep = |all: &[usize], sum: &W| {
        if *sum == rest { ControlFlow::Break(all.to_vec()) } else { ControlFlow::Continue(()) }
    };
    Ok(items.choose(&mut chosen, &W::default(), tail, 0, (&rest, &rest), &mut keep)?.break_value())
}

/// Single amounts, descending.
struct Items<'a, W> {
    values: Vec<W>,
    sums: Vec<W>,
    budget: &'a Budget,
}

impl<'a, W: Weight> Items<'a, W> {
    fn new(values: Vec<W>, budget: &'a Budget) -> Self {
        let mut sums = vec![W::default()];
        values.iter().enumerate().for_each(|(index, value)| sums.push(sums[index].plus(value)));
        Self { values, sums, budget }
    }

    fn run(&self, start: usize, count: usize) -> W {
        self.sums[start + count].minus(&self.sums[start])
    }

    /// Visits the ways to add `count` later items to `chosen` after which `reserved` more could
    /// bring the sum into the window.
    fn choose<T>(
        &self,
        chosen: &mut Vec<usize>,
        sum: &W,
        count: usize,
        reserved: usize,
        (low, high): (&W, &W),
        visit: &mut impl FnMut(&[usize], &W) -> ControlFlow<T>,
    ) -> Result<ControlFlow<T>, Halt> {
        if count == 0 {
            return Ok(visit(chosen, sum));
        }
        self.budget.check()?;
        let (n, after) = (self.values.len(), count + reserved - 1);
        let (floor, ceiling) = (low.minus(sum), high.minus(sum).minus(&self.run(n - after, after)));
        let first = chosen
            .last()
            .map_or(0, |last| last + 1)
            .max(self.values.partition_point(|value| *value > ceiling));
        for item in (first..n - after).take_while(|&item| self.run(item, after + 1) >= floor) {
            chosen.push(item);
            let sum = sum.plus(&self.values[item]);
            let flow = match count {
                1 => visit(chosen, &sum),
                _ => self.choose(chosen, &sum, count - 1, reserved, (low, high), visit)?,
            };
            chosen.pop();
            if flow.is_break() {
                return Ok(flow);
            }
        }
        Ok(ControlFlow::Continue(()))
    }
}
