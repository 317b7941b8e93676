//! Which rows take part, and which of them may serve which target.

use crate::base::budget::Budget;
use crate::base::error::{Error, Result, abridged};
use crate::money::{Entry, Ledger, comparable};
use itertools::Itertools;
use jiff::civil::Date;
use rustc_hash::FxHashMap;
use std::sync::Arc;

const VALUES_NAMED: usize = 10;

/// A column must have this text, apart from case and spacing.
#[derive(Clone)]
pub(crate) struct Condition {
    pub(crate) column: String,
    pub(crate) text: String,
}

/// Both ends are included.
#[derive(Clone, Copy)]
pub(crate) struct Period {
    pub(crate) from: Option<Date>,
    pub(crate) to: Option<Date>,
}

/// A ledger, and those of its entries that are still in play.
pub(crate) struct Listed {
    pub(crate) ledger: Ledger,
    /// For each entry, once a filter or a link has needed them.
    pub(crate) dates: Vec<Option<Date>>,
    pub(crate) kept: Vec<usize>,
}

impl Listed {
    pub(crate) fn new(ledger: Ledger) -> Self {
        Self { kept: (0..ledger.entries.len()).collect(), dates: Vec::new(), ledger }
    }

    pub(crate) fn entry(&self, index: usize) -> &Entry {
        &self.ledger.entries[index]
    }

    /// Conditions on one column are alternatives. Those on different columns must all hold.
    pub(crate) fn keep_where<'a>(
        &mut self,
        conditions: impl Iterator<Item = &'a Condition>,
    ) -> Result<()> {
        let placed = conditions
            .map(|condition| Ok::<_, Error>((self.ledger.column(&condition.column)?, condition)));
        let by_column = placed.process_results(|placed| placed.into_group_map())?;
        for (column, conditions) in by_column.into_iter().sorted_by_key(|entry| entry.0) {
            let texts =
                conditions.iter().map(|condition| comparable(&condition.text)).collect_vec();
            let cell = |index: &usize| self.entry(*index).row.cell(column);
            let kept = self
                .kept
                .iter()
                .filter(|index| texts.contains(&comparable(cell(index))))
                .copied()
                .collect_vec();
            if kept.is_empty() {
                let Condition { column, text } = conditions[0];
                let values = self.kept.iter().map(cell).unique().take(VALUES_NAMED);
                let hint = format!(
                    "it has {}",
                    values.map(|value| format!("`{}`", abridged(value))).join(", ")
                );
                let (file, column, text) = (self.ledger.name(), abridged(column), abridged(text));
                return Err(Error::new(format!("no row of {file} has `{text}` in `{column}`"))
                    .with_hint(hint));
            }
            self.kept = kept;
        }
        Ok(())
    }

    pub(crate) fn keep_within(&mut self, period: Period) -> Result<()> {
        let days = period.from.unwrap_or(Date::MIN)..=period.to.unwrap_or(Date::MAX);
        let span = self.kept.iter().filter_map(|&index| self.dates[index]).minmax().into_option();
        self.kept.retain(|&index| self.dates[index].is_some_and(|date| days.contains(&date)));
        match span.filter(|_| self.kept.is_empty()) {
            Some((first, last)) => Err(Error::new(format!(
                "no row of {} lies between those dates",
                self.ledger.name()
            ))
            .with_hint(format!("its rows run from {first} to {last}"))),
            None => Ok(()),
        }
    }
}

/// What a row must have in common with its target.
pub(crate) struct Link {
    /// Columns that must agree: each one's place among the rows, and among the targets.
    pub(crate) columns: Vec<[usize; 2]>,
    /// The most days between them.
    pub(crate) days: Option<u32>,
}

impl Link {
    /// For each target that is kept, the rows that may serve it. Equal lists are shared.
    pub(crate) fn eligible(
        &self,
        rows: &Listed,
        targets: &Listed,
        budget: &Budget,
    ) -> Result<Vec<Arc<[usize]>>> {
        let key = |listed: &Listed, side: usize, index: usize| {
            self.columns
                .iter()
                .map(|pair| comparable(listed.entry(index).row.cell(pair[side])))
                .collect_vec()
        };
        let by_key = rows.kept.iter().copied().into_group_map_by(|&index| key(rows, 0, index));
        let mut lists = FxHashMap::<_, Arc<[usize]>>::default();
        let list = |&target: &usize| {
            budget.check()?;
            let date = self.days.and_then(|_| targets.dates[target]);
            let is_near = |&row: &usize| {
                self.days.is_none_or(|days| {
                    let apart =
                        date.zip(rows.dates[row]).map(|(a, b)| a.duration_until(b).as_hours() / 24);
                    apart.is_some_and(|apart| apart.unsigned_abs() <= u64::from(days))
                })
            };
            let list =
                lists.entry((key(targets, 1, target), date)).or_insert_with_key(|(key, _)| {
                    by_key.get(key).into_iter().flatten().copied().filter(is_near).collect()
                });
            Ok(list.clone())
        };
        targets.kept.iter().map(list).collect()
    }
}
