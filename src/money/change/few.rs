//! Search by number of items, for when a few out of hundreds will do, or all but a few.
//!
//! A choice of k items is cut into a *head*, its larger items, and a *tail* of at most k/2. The
//! sums of all tails go into a sorted table, and each head looks up what it lacks. For n amounts
//! and a tail of t, that takes C(n, t) entries and C(n, k - t) look-ups. A size at which it finds
//! nothing is proven to have no solution.

use super::instance::{Bounds, Instance, Selection};
use super::search::{Goal, Search, cheapest};
use super::sieve::Sieve;
use super::weight::Weight;
use crate::base::budget::{Budget, Halt};
use crate::base::parallel;
use itertools::Itertools;
use std::ops::ControlFlow;

const TABLE_ENTRY_COST: f64 = 60.0;
const LOOK_UP_COST: f64 = 5.0;
/// The largest size of choice that is tried.
pub(super) const MOST_ITEMS: u64 = 24;

/// Tries each number of items in turn, from the end of the bounds that is cheaper, while that
/// costs at most `allowance`.
pub(super) fn run<W: Weight>(search: &mut Search<W>, mut allowance: f64) -> Result<(), Halt> {
    let (instance, all) = (search.instance, search.instance.items());
    while !search.is_over() && search.goal != Goal::Largest {
        let Bounds { low, high, fewest, most } = search.bounds.clone();
        let complemented = all - most < fewest;
        let size = fewest.min(all - most);
        if size > MOST_ITEMS {
            break;
        }
        let items = Items::for_size(instance, size, search.budget);
        let (tail, cost) = items.plan(size as usize);
        allowance -= cost;
        if allowance < 0.0 {
            break;
        }
        let total = instance.total();
        let window =
            if complemented { (total.minus(&high), total.minus(&low)) } else { (low, high) };
        match items.find(
            size as usize,
            tail,
            &Bounds { low: window.0, high: window.1, fewest: size, most: size },
        )? {
            Some(found) => {
                let mut used = vec![0; instance.groups.len()];
                found.into_iter().for_each(|item| used[items.owners[item]] += 1);
                let taken = |(group, used): (usize, u64)| {
                    (group, if complemented { instance.groups[group].count - used } else { used })
                };
                search.offer(used.into_iter().enumerate().map(taken).collect());
            }
            None if complemented => search.bounds.most -= 1,
            None => search.bounds.fewest += 1,
        }
    }
    Ok(())
}

/// Single amounts, descending.
pub(super) struct Items<'a, W> {
    /// The group of each.
    pub(super) owners: Vec<usize>,
    values: Vec<W>,
    sums: Vec<W>,
    budget: &'a Budget,
}

/// The sums of every few items, descending, each with the first of its items.
struct Table<W> {
    entries: Vec<(W, u32)>,
    sieve: Sieve,
}

impl<W: Weight> Table<W> {
    /// The sums that complete `chosen`, with items that all come after its own.
    fn completions(
        &self,
        chosen: &[usize],
        sum: &W,
        bounds: &Bounds<W>,
    ) -> impl Iterator<Item = &W> {
        let (start, last) = (bounds.low.minus(sum), chosen.last().copied());
        let near = self.sieve.may_hold(&start).then(|| {
            let end = bounds.high.minus(sum);
            &self.entries[self.entries.partition_point(|entry| entry.0 > end)..]
        });
        let within = near.unwrap_or_default().iter().take_while(move |entry| entry.0 >= start);
        within.filter(move |entry| last < Some(entry.1 as usize)).map(|entry| &entry.0)
    }
}

impl<'a, W: Weight> Items<'a, W> {
    pub(super) fn new(
        instance: &Instance<W>,
        copies: impl Fn(usize) -> u64,
        budget: &'a Budget,
    ) -> Self {
        let owners: Vec<usize> = (0..instance.groups.len())
            .flat_map(|group| std::iter::repeat_n(group, copies(group) as usize))
            .collect();
        Self::of_groups(instance, owners, budget)
    }

    /// With as many of each amount as a choice of this size could use.
    pub(super) fn for_size(instance: &Instance<W>, size: u64, budget: &'a Budget) -> Self {
        Self::new(instance, |group| instance.groups[group].count.min(size), budget)
    }

    /// One amount for each of some groups, which ascend.
    pub(super) fn of_groups(
        instance: &Instance<W>,
        owners: Vec<usize>,
        budget: &'a Budget,
    ) -> Self {
        let values: Vec<W> =
            owners.iter().map(|&group| instance.groups[group].value.clone()).collect();
        let mut sums = vec![W::default()];
        values.iter().enumerate().for_each(|(index, value)| sums.push(sums[index].plus(value)));
        Self { owners, values, sums, budget }
    }

    /// How many of `size` items are best taken from a table, and the cost then.
    pub(super) fn plan(&self, size: usize) -> (usize, f64) {
        let n = self.values.len();
        let choose = |k| self.choices(k);
        let entry_bytes = (size_of::<(W, u32)>() + 4 + self.sums[n].bits() as usize / 8) as f64;
        let tails =
            (1..=size / 2).filter(|&tail| self.budget.fits(2.0 * entry_bytes * choose(tail)));
        let cost = |tail: usize| {
            (tail, TABLE_ENTRY_COST * choose(tail) + LOOK_UP_COST * choose(size - tail))
        };
        cheapest(cost(0), tails.map(cost))
    }

    fn table(&self, tail: usize, bounds: &Bounds<W>) -> Result<Table<W>, Halt> {
        let (n, mut entries) = (self.values.len(), Vec::new());
        let everything = (&self.sum_from(n - tail, tail), &self.sum_from(0, tail));
        _ = self.choose(
            &mut Vec::new(),
            &W::default(),
            tail,
            0,
            everything,
            &mut |chosen, sum| {
                entries.push((sum.clone(), chosen.first().map_or(n, |&first| first) as u32));
                ControlFlow::<()>::Continue(())
            },
        )?;
        parallel::sort_descending(&mut entries);
        let mut sieve = Sieve::new(entries.len(), bounds);
        entries.iter().for_each(|(sum, _)| sieve.insert(sum));
        Ok(Table { entries, sieve })
    }

    /// Visits the ways to choose all but `tail` of `size` items, starting with `first`.
    fn heads<T>(
        &self,
        first: usize,
        (size, tail): (usize, usize),
        bounds: &Bounds<W>,
        mut visit: impl FnMut(&[usize], &W) -> ControlFlow<T>,
    ) -> Result<ControlFlow<T>, Halt> {
        self.choose(
            &mut vec![first],
            &self.values[first],
            size - tail - 1,
            tail,
            (&bounds.low, &bounds.high),
            &mut visit,
        )
    }

    /// `size` items whose sum is within the bounds.
    fn find(
        &self,
        size: usize,
        tail: usize,
        bounds: &Bounds<W>,
    ) -> Result<Option<Vec<usize>>, Halt> {
        if size == 0 || size > self.values.len() {
            return Ok((size == 0 && bounds.accept(&W::default(), 0)).then(Vec::new));
        }
        let mut table = self.table(tail, bounds)?;
        // Of equal sums, the one that starts last completes whatever the others do.
        table.entries.dedup_by(|later, earlier| later.0 == earlier.0);
        let complete =
            |chosen: &[usize], sum: &W| match table.completions(chosen, sum, bounds).next() {
                Some(rest) => ControlFlow::Break((chosen.to_vec(), rest.clone())),
                None => ControlFlow::Continue(()),
            };
        let found = parallel::find_first(0..self.values.len() - size + 1, |first| {
            self.heads(first, (size, tail), bounds, complete)
                .map(ControlFlow::break_value)
                .transpose()
        });
        let Some((chosen, rest)) = found.transpose()? else { return Ok(None) };
        Ok(self.tails(chosen, tail, &rest, |all| ControlFlow::Break(all.to_vec()))?.break_value())
    }

    /// Visits the ways to add `tail` later items to `chosen` that sum to `rest`.
    fn tails<T>(
        &self,
        mut chosen: Vec<usize>,
        tail: usize,
        rest: &W,
        mut visit: impl FnMut(&[usize]) -> ControlFlow<T>,
    ) -> Result<ControlFlow<T>, Halt> {
        let mut exact = |all: &[usize], sum: &W| {
            if sum == rest { visit(all) } else { ControlFlow::Continue(()) }
        };
        self.choose(&mut chosen, &W::default(), tail, 0, (rest, rest), &mut exact)
    }

    /// Each selection of `size` items within the bounds, unless they are more than `most`.
    pub(super) fn list(
        &self,
        size: usize,
        bounds: &Bounds<W>,
        most: usize,
    ) -> Result<Option<Vec<Selection>>, Halt> {
        let (tail, mut heads) = (self.plan(size).0, Vec::new());
        let table = self.table(tail, bounds)?;
        for first in 0..=self.values.len() - size {
            let flow = self.heads(first, (size, tail), bounds, |chosen, sum| {
                heads.extend(
                    table
                        .completions(chosen, sum, bounds)
                        .map(|rest| (chosen.to_vec(), rest.clone())),
                );
                if heads.len() > most { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            })?;
            if flow.is_break() {
                return Ok(None);
            }
        }
        let mut selections = Vec::new();
        for (chosen, rest) in heads.into_iter().dedup() {
            _ = self.tails(chosen, tail, &rest, |all| {
                let runs = all.iter().map(|&item| self.owners[item]).dedup_with_count();
                selections.push(runs.map(|(times, group)| (group, times as u64)).collect());
                ControlFlow::<()>::Continue(())
            })?;
        }
        Ok(Some(selections.into_iter().unique().collect()))
    }

    /// About how many choices of `size` items have a sum within the bounds.
    pub(super) fn expected(&self, size: usize, bounds: &Bounds<W>) -> f64 {
        let (least, greatest) = self.extremes(size);
        let spread = greatest.minus(&least);
        self.choices(size)
            / f64::from(spread.bits().saturating_sub(bounds.high.minus(&bounds.low).bits())).exp2()
    }

    pub(super) fn choices(&self, size: usize) -> f64 {
        (0..size).map(|i| self.values.len().saturating_sub(i) as f64 / (i + 1) as f64).product()
    }

    /// The number of ways to choose `size` items whose sum is within the bounds.
    pub(super) fn count(&self, size: usize, bounds: &Bounds<W>) -> Result<u64, Halt> {
        if size == 0 || size > self.values.len() {
            return Ok(u64::from(size == 0 && bounds.accept(&W::default(), 0)));
        }
        let tail = self.plan(size).0;
        let table = self.table(tail, bounds)?;
        let starting_with = |&first: &usize| {
            let mut count = 0;
            _ = self.heads(first, (size, tail), bounds, |chosen, sum| {
                count += table.completions(chosen, sum, bounds).count() as u64;
                ControlFlow::<()>::Continue(())
            })?;
            Ok(count)
        };
        let firsts = Vec::from_iter(0..self.values.len() - size + 1);
        Ok(parallel::try_map(true, &firsts, starting_with)?.into_iter().sum())
    }

    /// The least and the greatest sum of so many items.
    pub(super) fn extremes(&self, size: usize) -> (W, W) {
        (self.sum_from(self.values.len() - size, size), self.sum_from(0, size))
    }

    /// Visits each choice of `size` items, at least one, whose sum is in the window.
    pub(super) fn each<T>(
        &self,
        size: usize,
        window: (&W, &W),
        mut visit: impl FnMut(&[usize], &W) -> ControlFlow<T>,
    ) -> Result<Option<T>, Halt> {
        Ok(self.choose(&mut Vec::new(), &W::default(), size, 0, window, &mut visit)?.break_value())
    }

    /// The sum of `count` neighbours, the first of which is `start`.
    fn sum_from(&self, start: usize, count: usize) -> W {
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
        if count > 1 || chosen.len() < 2 {
            self.budget.check()?;
        }
        let (n, after) = (self.values.len(), count + reserved - 1);
        let (floor, ceiling) =
            (low.minus(sum), high.minus(sum).minus(&self.sum_from(n - after, after)));
        let first = chosen
            .last()
            .map_or(0, |last| last + 1)
            .max(self.values.partition_point(|value| *value > ceiling));
        for item in (first..n - after).take_while(|&item| self.sum_from(item, after + 1) >= floor) {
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
