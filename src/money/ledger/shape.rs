//! Tells a row with spare cells from one whose amount has been cut in two or pushed aside.

use super::SAMPLE_ROWS;
use crate::base::error::Error;
use crate::money::cells::amount::{is_amount, is_blank};
use crate::money::table::Row;

/// What the rows that fit the header hold.
pub(super) struct Shape {
    /// For each column, whether it has amounts, and whether it has other text.
    holds: Vec<(bool, bool)>,
}

impl Shape {
    pub(super) fn new(rows: &[Row], width: usize) -> Self {
        let holds = |column: usize| {
            let fitting = rows.iter().take(SAMPLE_ROWS).filter(|row| row.width() <= width);
            let mut cells = fitting.map(|row| row.cell(column)).filter(|cell| !is_blank(cell));
            (cells.clone().any(is_amount), cells.any(|cell| !is_amount(cell)))
        };
        Self { holds: (0..width).map(holds).collect() }
    }

    /// An amount with an unquoted comma in it would otherwise be read as its first part.
    pub(super) fn fault(&self, row: &Row, column: usize) -> Option<Error> {
        let width = self.holds.len();
        let (next_has_amounts, next_has_text) =
            self.holds.get(column + 1).copied().unwrap_or_default();
        let fault = if row.width() > width {
            let next = row.cell(column + 1);
            let may_be_cut = is_amount(next)
                && (!next_has_amounts || is_amount(&format!("{},{next}", row.cell(column))));
            let is_displaced = |(at, holds): (usize, &(bool, bool))| {
                *holds == (true, false) && !is_blank(row.cell(at)) && !is_amount(row.cell(at))
            };
            // A cell too many on the left pushes an amount into the first spare cell.
            let is_pushed = self.holds.iter().take(column + 1).enumerate().any(is_displaced)
                || self.holds.last() == Some(&(true, false)) && is_amount(row.cell(width));
            (may_be_cut || is_pushed)
                .then(|| format!("has {} cells, but the table has {width} columns", row.width()))
        } else {
            (next_has_text && spills(row, column))
                .then(|| "seems to have an amount split over two cells".into())
        };
        fault.map(|fault| {
            Error::new(format!("line {} {fault}", row.line)).with_hint(
                "a cell with the separator in it, such as 1,200.50, must be in double quotes",
            )
        })
    }
}

/// Whether a cell and the next look like `1` and `200.50`.
fn spills(row: &Row, column: usize) -> bool {
    let digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit()).then_some(text.len());
    let head = row.cell(column).trim_start_matches(['-', '$', '£', '€']);
    let tail = row.cell(column + 1).split_once('.');
    matches!(digits(head), Some(1..=3))
        && tail.is_some_and(|(whole, cents)| digits(whole) == Some(3) && digits(cents).is_some())
}
