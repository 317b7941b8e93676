//! The date of each row.

use super::{Ledger, SAMPLE_ROWS};
use crate::base::error::{Error, Result, abridged};
use crate::money::cells::dates::{DateOrder, WrittenDate, is_date};
use crate::money::cells::vocabulary::Sense;
use itertools::Itertools;
use jiff::civil::Date;

impl Ledger {
    /// For each entry, or `None` where the cell is empty.
    pub(crate) fn dates(
        &self,
        column: Option<usize>,
        order: Option<DateOrder>,
        notes: &mut Vec<String>,
    ) -> Result<Vec<Option<Date>>> {
        let column = column.map_or_else(|| self.date_column(notes), Ok)?;
        let cells = self.entries.iter().map(|entry| entry.row.cell(column));
        let written = cells.clone().map(WrittenDate::parse).collect_vec();
        let order = order.map_or_else(|| self.shown_order(&written, column, notes), Ok)?;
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
        self.note_left_out(
            undated.map(|(entry, _)| ("the date is empty", entry.row.line)).collect(),
            notes,
        );
        Ok(dates)
    }

    /// The first column of dates, among those that are named so if any is.
    fn date_column(&self, notes: &mut Vec<String>) -> Result<usize> {
        let holds_dates = |&column: &usize| {
            let rows = self.entries.iter().take(SAMPLE_ROWS);
            let cells = rows.map(|entry| entry.row.cell(column)).filter(|cell| !cell.is_empty());
            2 * cells.clone().filter(|cell| is_date(cell)).count() > cells.count()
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
        notes: &mut Vec<String>,
    ) -> Result<DateOrder> {
        let dates = || written.iter().flatten();
        let readable =
            |order: &DateOrder| dates().filter(|date| date.in_order(*order).is_some()).count();
        let orders =
            [DateOrder::Dmy, DateOrder::Mdy, DateOrder::Ymd].into_iter().max_set_by_key(readable);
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
