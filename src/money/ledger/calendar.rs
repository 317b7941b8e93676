//! The date of each row.

use super::{Ledger, SAMPLE_ROWS};
use crate::base::error::{Error, Result, abridged};
use crate::money::cells::dates::{DateOrder, WrittenDate, is_date};
use crate::money::cells::vocabulary::Sense;
use itertools::Itertools;
use jiff::civil::Date;

impl Ledger {
    /// For each entry, or `None` where the cell is empty, and the order that they were read in. The
    /// `likely` one is taken if nothing shows where the year stands.
    pub(crate) fn dates(
        &self,
        column: Option<usize>,
        order: Option<DateOrder>,
        likely: Option<DateOrder>,
        notes: &mut Vec<String>,
    ) -> Result<(Vec<Option<Date>>, DateOrder)> {
        let column = column.map_or_else(|| self.date_column(notes), Ok)?;
        let cells = self.entries.iter().map(|entry| entry.row.cell(column));
        let is_serial = |cell: &str| !is_date(cell) && self.date_in(column, cell).is_some();
        if cells.clone().any(is_serial) {
            notes.push(self.provenance.note(format!(
                "the numbers in {} are read as a spreadsheet's days",
                self.names.describe(column)
            )));
        }
        let written = cells.clone().map(|cell| self.date_in(column, cell)).collect_vec();
        let order = order.map_or_else(|| self.shown_order(&written, column, likely, notes), Ok)?;
        let read = |(index, cell): (usize, &str)| match written[index]
            .and_then(|date| date.in_order(order))
        {
            None if !cell.is_empty() => {
                let row = &self.entries[index].row;
                let error =
                    Error::new(format!("`{}` on line {} is not a date", abridged(cell), row.line))
                        .with_hint("all dates must be in one order, which --dates can set");
                Err(self.provenance.blame(error, row, column))
            }
            date => Ok(date),
        };
        let dates: Vec<_> = cells.enumerate().map(read).try_collect()?;
        let undated = self.entries.iter().zip(&dates).filter(|(_, date)| date.is_none());
        let undated = undated.map(|(entry, _)| entry.row.line).collect_vec();
        if !undated.is_empty() {
            notes.push(self.provenance.note(format!(
                "left out {}: the date is empty",
                super::aside::lines(undated.into_iter())
            )));
        }
        Ok((dates, order))
    }

    /// A bare number is a date only in a column that is named so.
    fn date_in(&self, column: usize, cell: &str) -> Option<WrittenDate> {
        WrittenDate::parse(cell).or_else(|| {
            WrittenDate::of_serial_number(cell)
                .filter(|_| self.names.phrase(column).has(Sense::Date))
        })
    }

    /// The first column of dates, among those that are named so if any is.
    fn date_column(&self, notes: &mut Vec<String>) -> Result<usize> {
        let holds_dates = |&column: &usize| {
            let rows = self.entries.iter().take(SAMPLE_ROWS);
            let cells = rows.map(|entry| entry.row.cell(column)).filter(|cell| !cell.is_empty());
            2 * cells.clone().filter(|cell| self.date_in(column, cell).is_some()).count()
                > cells.count()
        };
        let all = (0..self.names.width).filter(|column| !self.amounts.columns().contains(column));
        let all = all.filter(holds_dates).collect_vec();
        let named = all.iter().find(|&&column| self.names.phrase(column).has(Sense::Date));
        let &column = named.or(all.first()).ok_or_else(|| {
            Error::new(format!("{} has no column of dates", self.name()))
                .with_hint("a date has a year, as in 2026-04-21 or 21.04.26")
        })?;
        if all.len() > 1 {
            let name = self.names.describe(column);
            notes.push(
                self.provenance
                    .note(format!("dates are taken from {name}; --date-column names another")),
            );
        }
        Ok(column)
    }

    fn shown_order(
        &self,
        written: &[Option<WrittenDate>],
        column: usize,
        likely: Option<DateOrder>,
        notes: &mut Vec<String>,
    ) -> Result<DateOrder> {
        let dates = || written.iter().flatten();
        let readable =
            |order: &DateOrder| dates().filter(|date| date.in_order(*order).is_some()).count();
        let mut orders =
            [DateOrder::Dmy, DateOrder::Mdy, DateOrder::Ymd].into_iter().max_set_by_key(readable);
        let span = |order| {
            dates()
                .filter_map(|date| date.in_order(order))
                .minmax()
                .into_option()
                .map_or(0, |(first, last)| first.duration_until(last).as_hours() / 24)
        };
        let may_lead_with_year = orders.len() > 1
            && orders.contains(&DateOrder::Ymd)
            && dates().any(|date| date.in_order(DateOrder::Ymd) != date.in_order(orders[0]));
        // `26-03-14` can be read from either end. A statement covers days, and the wrong end makes
        // them years.
        if may_lead_with_year && span(DateOrder::Ymd) <= span(orders[0]) {
            let is_ymd = orders[..orders.len() - 1]
                .iter()
                .all(|&other| span(DateOrder::Ymd) < span(other).min(366))
                && span(orders[0]) > 300
                || span(DateOrder::Ymd) == span(orders[0]) && likely == Some(DateOrder::Ymd);
            if is_ymd {
                orders = vec![DateOrder::Ymd];
            }
            notes.push(self.provenance.note(format!(
                "dates are read with the year {}; --dates sets the order",
                if is_ymd { "first" } else { "last" }
            )));
        }
        let doubtful =
            written.iter().position(|date| date.is_some_and(|date| date.certain().is_none()));
        match (&orders[..], doubtful) {
            ([DateOrder::Dmy, DateOrder::Mdy, ..], Some(_))
                if dates().all(|date| date.has_dots) =>
            {
                notes.push(self.provenance.note("dates with dots are read with the day first"));
            }
            ([DateOrder::Dmy, DateOrder::Mdy, ..], Some(index)) => {
                let row = &self.entries[index].row;
                let error = Error::new(format!(
                    "`{}` could have its day or its month first",
                    abridged(row.cell(column))
                ))
                .with_hint("say which: `--dates dmy` or `--dates mdy`");
                return Err(self.provenance.blame(error, row, column));
            }
            _ => {}
        }
        Ok(orders[0])
    }
}
