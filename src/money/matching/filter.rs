//! Which rows take part, and which of them may serve which target.

use super::RangeInclusive;
use crate::base::budget::Budget;
use crate::base::error::{Error, Result, abridged};
use crate::money::{DateOrder, Entry, Ledger, comparable};
use itertools::Itertools;
use jiff::civil::Date;
use rustc_hash::FxHashMap;
use std::sync::Arc;

const VALUES_NAMED: usize = 10;

/// A column must have this text, or must not, apart from case and spacing.
#[derive(Clone)]
pub(crate) struct Condition {
    pub(crate) column: String,
    pub(crate) text: String,
    pub(crate) excludes: bool,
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
    pub(crate) order: Option<DateOrder>,
    pub(crate) kept: Vec<usize>,
}

impl Listed {
    pub(crate) fn new(ledger: Ledger) -> Self {
        Self { kept: (0..ledger.entries.len()).collect(), dates: Vec::new(), order: None, ledger }
    }

    pub(crate) fn entry(&self, index: usize) -> &Entry {
        &self.ledger.entries[index]
    }

    fn cells(&self, column: usize) -> impl Iterator<Item = &str> {
        self.kept.iter().map(move |&index| self.entry(index).row.cell(column))
    }

    /// The texts that are wanted in one column are alternatives. All else must hold.
    pub(crate) fn keep_where<'a>(
        &mut self,
        conditions: impl Iterator<Item = &'a Condition>,
    ) -> Result<()> {
        let placed = conditions
            .map(|condition| Ok::<_, Error>((self.ledger.column(&condition.column)?, condition)));
        let by_column = placed.process_results(|placed| placed.into_group_map())?;
        for (column, conditions) in by_column.into_iter().sorted_by_key(|entry| entry.0) {
            let texts = |excludes| {
                conditions
                    .iter()
                    .filter(move |own| own.excludes == excludes)
                    .map(|own| comparable(&own.text))
            };
            let (wanted, unwanted) = (texts(false).collect_vec(), texts(true).collect_vec());
            let holds = |text: String| {
                (wanted.is_empty() || wanted.contains(&text)) && !unwanted.contains(&text)
            };
            let cell = |index: &usize| self.entry(*index).row.cell(column);
            let kept = self
                .kept
                .iter()
                .filter(|index| holds(comparable(cell(index))))
                .copied()
                .collect_vec();
            if kept.is_empty() {
                let Condition { column, text, excludes } = conditions[0];
                let verb = if *excludes { "lacks" } else { "has" };
                let values = self.kept.iter().map(cell).unique().take(VALUES_NAMED);
                let hint = format!(
                    "it has {}",
                    values.map(|value| format!("`{}`", abridged(value))).join(", ")
                );
                let (file, column, text) = (self.ledger.name(), abridged(column), abridged(text));
                return Err(Error::new(format!("no row of {file} {verb} `{text}` in `{column}`"))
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
    /// How many days a target may lie after its rows.
    pub(crate) days: Option<RangeInclusive<i64>>,
}

impl Link {
    /// For each target that is kept, the rows that may serve it. Equal lists are shared.
    pub(crate) fn eligible(
        &self,
        rows: &Listed,
        targets: &Listed,
        notes: &mut Vec<String>,
        budget: &Budget,
    ) -> Result<Vec<Arc<[usize]>>> {
        let names = self
            .columns
            .iter()
            .map(|&[own, theirs]| {
                super::names::resolve(rows.cells(own), targets.cells(theirs), notes)
            })
            .collect_vec();
        let row_key = |&row: &usize| {
            self.columns
                .iter()
                .map(|pair| comparable(rows.entry(row).row.cell(pair[0])))
                .collect_vec()
        };
        let target_key = |target| {
            self.columns
                .iter()
                .zip(&names)
                .map(|(pair, names)| names[targets.entry(target).row.cell(pair[1])].clone())
                .collect_vec()
        };
        let by_key = rows.kept.iter().copied().into_group_map_by(row_key);
        let mut lists = FxHashMap::<_, Arc<[usize]>>::default();
        let list = |&target: &usize| {
            budget.check()?;
            let date = self.days.as_ref().and_then(|_| targets.dates[target]);
            let is_near = |&row: &usize| {
                self.days.as_ref().is_none_or(|days| {
                    let apart =
                        date.zip(rows.dates[row]).map(|(a, b)| b.duration_until(a).as_hours() / 24);
                    apart.is_some_and(|apart| days.contains(&apart))
                })
            };
            let list = lists.entry((target_key(target), date)).or_insert_with_key(|(key, _)| {
                by_key.get(key).into_iter().flatten().copied().filter(is_near).collect()
            });
            Ok(list.clone())
        };
        targets.kept.iter().map(list).collect()
    }
}
