//! Lays a search out as a table for dynamic programming, with a column for each sum from zero.
//!
//! Without a bound on the number of items there is one row, and a negative amount is folded: it
//! starts as taken, and its magnitude is the weight of leaving it out. With one there is a row for
//! each number of items, and the least amount is subtracted from all. Either way the table may
//! describe what is left out instead of what is taken, if that makes it smaller.

use super::instance::{Bounds, Instance, Selection};
use super::search::Search;
use super::weight::Weight;
use std::ops::RangeInclusive;

/// No table of this many cells could be filled.
const MOST_CELLS: f64 = (1u64 << 44) as f64;

pub(super) struct Layout<'a, W> {
    instance: &'a Instance<W>,
    /// Whether the table describes what is left out.
    pub(super) complemented: bool,
    /// What each row adds to the sum, if there are rows.
    row_value: Option<W>,
    /// The bounds on what the table's cells stand for.
    wanted: Bounds<W>,
    pub(super) rows: usize,
    pub(super) columns: usize,
}

impl<'a, W: Weight> Layout<'a, W> {
    /// `None` if the table would be absurdly large.
    pub(super) fn new(search: &Search<'a, W>) -> Option<Self> {
        let layouts = [false, true].map(|complemented| Self::oriented(search, complemented));
        layouts.into_iter().flatten().min_by_key(|layout| layout.rows * layout.columns)
    }

    pub(super) fn oriented(search: &Search<'a, W>, complemented: bool) -> Option<Self> {
        let (instance, Bounds { low, high, fewest, most }) = (search.instance, &search.bounds);
        let row_value =
            instance.groups.last().filter(|_| search.counts_items).map(|group| group.value.clone());
        let (all, counted) = (instance.items(), u64::from(row_value.is_some()));
        let wanted = if complemented {
            let base =
                if counted == 1 { instance.total().clone() } else { instance.greatest_sum() };
            let (fewest, most) = (counted * (all - most), counted * all.saturating_sub(*fewest));
            Bounds { low: base.minus(high), high: base.minus(low), fewest, most }
        } else {
            let base = if counted == 1 { W::default() } else { instance.least_sum() };
            Bounds {
                low: low.minus(&base),
                high: high.minus(&base),
                fewest: counted * fewest,
                most: counted * most,
            }
        };
        let rows = usize::try_from(wanted.most).ok()? + 1;
        let mut layout = Self { instance, complemented, row_value, wanted, rows, columns: 0 };
        let widest = [layout.wanted.fewest, layout.wanted.most]
            .map(|row| layout.wanted.high.minus(&layout.base(row)));
        layout.columns = widest.iter().map(W::to_index).max()?.checked_add(1)?;
        (layout.rows as f64 * layout.columns as f64 <= MOST_CELLS).then_some(layout)
    }

    fn base(&self, row: u64) -> W {
        self.row_value.as_ref().map_or_else(W::default, |value| value.times(row))
    }

    /// How far one item moves down the rows.
    pub(super) fn row_step(&self) -> usize {
        usize::from(self.row_value.is_some())
    }

    /// How far one item of a group moves along the columns, saturated.
    pub(super) fn weight(&self, group: usize) -> usize {
        let value = &self.instance.groups[group].value;
        match &self.row_value {
            Some(least) => value.minus(least).to_index(),
            None => value.magnitude().to_index(),
        }
    }

    pub(super) fn groups(&self) -> impl Iterator<Item = (usize, u64)> {
        self.instance.groups.iter().map(|group| group.count).enumerate()
    }

    /// The rows that are wanted, each with its columns, from the fewest items taken.
    pub(super) fn windows(&self) -> impl Iterator<Item = (usize, RangeInclusive<usize>)> {
        let Bounds { low, high, fewest, most } = &self.wanted;
        let rows = (*fewest..=*most)
            .map(move |row| if self.complemented { most - (row - fewest) } else { row });
        rows.filter_map(|row| {
            let (low, high) = (low.minus(&self.base(row)), high.minus(&self.base(row)));
            (!high.is_negative())
                .then(|| (row as usize, low.to_index()..=high.to_index().min(self.columns - 1)))
        })
    }

    /// Orders cells by the sums that they stand for.
    pub(super) fn merit(&self, row: usize, column: usize) -> W {
        let sum = self.base(row as u64).plus(&(column as i64).into());
        if self.complemented { sum.negated() } else { sum }
    }

    /// The selection for which the table used so many items of each group.
    pub(super) fn selection(&self, used: &[u64]) -> Selection {
        let taken = |(index, group): (usize, &super::instance::Group<W>)| {
            let folded = self.row_value.is_none() && group.value.is_negative();
            (
                index,
                if folded == self.complemented { used[index] } else { group.count - used[index] },
            )
        };
        self.instance.groups.iter().enumerate().map(taken).collect()
    }
}
