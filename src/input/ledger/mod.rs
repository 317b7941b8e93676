//! A column of amounts from a CSV file, as spreadsheets and banks save them.

mod columns;
mod money;
mod rows;
#[cfg(test)]
mod tests;
mod totals;
mod warnings;

pub(crate) use money::{DecimalMark, Money};
pub(crate) use rows::Row;

use crate::budget::Budget;
use crate::error::{Error, Result, abridged};
use crate::source::Source;
use itertools::Itertools;
use malachite::Rational;
use money::is_amount;
use std::sync::Arc;

/// Rows that are left out for one reason are named up to this many.
const LINES_NAMED: usize = 20;

/// How to find the amounts.
#[derive(Clone, Copy, Default)]
pub(crate) struct Reading<'a> {
    /// A name from the header, or a number from 1.
    pub(crate) column: Option<&'a str>,
    pub(crate) decimal: Option<DecimalMark>,
}

#[derive(Debug)]
pub(crate) struct Ledger {
    pub(crate) entries: Vec<(Row, Rational)>,
    /// Whether any amount is written with decimals.
    pub(crate) has_decimals: bool,
    /// The decimal mark, if it was given or the amounts show it.
    pub(crate) decimal: Option<DecimalMark>,
    /// What was left out, which the user must be told.
    pub(crate) notes: Vec<String>,
}

impl Ledger {
    pub(crate) fn parse(source: Source, reading: Reading, budget: &Budget) -> Result<Self> {
        let source = Arc::new(source);
        Self::read(&source, reading, budget).map_err(|error| error.in_source(&source))
    }

    fn read(source: &Source, reading: Reading, budget: &Budget) -> Result<Self> {
        let name = &source.name;
        let mut rows = rows::split(&source.text, reading.decimal, budget)?;
        if rows.is_empty() {
            return Err(Error::new(format!("{name} is empty")));
        }
        let layout = columns::find(&rows, reading.column, name)?;
        let (column, body) = (layout.column, rows.split_off(layout.first_row));
        let header = rows.pop().filter(|_| layout.has_header);
        let titles = rows.iter().filter(|row| is_amount(row.cell(column)));
        let mut left_out = titles.map(|row| ("it is above the header", row.line)).collect_vec();
        let mut cells = Vec::new();
        for row in body {
            budget.check()?;
            match Money::parse(row.cell(column)) {
                _ if row.width() > layout.width || layout.may_spill && row.spills_from(column) => {
                    return Err(too_wide(&row, layout.width, &source.text));
                }
                Some(money) => cells.push((row, money)),
                None if money::is_blank(row.cell(column)) => {
                    left_out.push(("the amount is empty", row.line))
                }
                None if header.as_ref().is_some_and(|header| header.cells == row.cells) => {
                    left_out.push(("it repeats the header", row.line));
                }
                None if totals::is_labelled(&row) => left_out.push(("it is a total", row.line)),
                None => {
                    let message = format!(
                        "`{}` on line {} is not an amount",
                        abridged(row.cell(column)),
                        row.line
                    );
                    let error =
                        Error::new(message).with_hint("correct the cell, or choose another column");
                    return Err(error.at(row.span_of(column, &source.text)));
                }
            }
        }
        let decimal =
            reading.decimal.or_else(|| cells.iter().find_map(|(_, money)| money.sure_mark()));
        let decimal = decimal.or_else(|| cells.iter().find_map(|(_, money)| money.likely_mark()));
        let notes = warnings::warnings(&cells, name);
        let mut ledger = Self { entries: Vec::new(), has_decimals: false, decimal, notes };
        for (row, money) in cells {
            let amount = money
                .amount(decimal)
                .map_err(|fault| fault.at(row.span_of(column, &source.text)))?;
            ledger.has_decimals |= amount.has_decimals;
            ledger.entries.push((row, amount.value));
        }
        left_out.extend(
            totals::remove(&mut ledger.entries).into_iter().map(|line| ("it is a total", line)),
        );
        left_out.sort_unstable();
        ledger.notes.extend(left_out.chunk_by(|a, b| a.0 == b.0).map(|group| note(name, group)));
        Ok(ledger)
    }
}

fn note(file: &str, group: &[(&str, usize)]) -> String {
    let mut lines = group.iter().take(LINES_NAMED).map(|(_, line)| line).join(", ");
    if group.len() > LINES_NAMED {
        lines += &format!(" and {} more", group.len() - LINES_NAMED);
    }
    format!(
        "note: {file}: left out line{} {lines}: {}",
        if group.len() > 1 { "s" } else { "" },
        group[0].0
    )
}

/// An amount with an unquoted comma in it would otherwise be read as its first part.
fn too_wide(row: &Row, width: usize, text: &str) -> Error {
    let fault = if row.width() > width {
        format!("has {} cells, but the table has {width} columns", row.width())
    } else {
        "seems to have an amount split over two cells".into()
    };
    Error::new(format!("line {} {fault}", row.line))
        .with_hint("a cell with the separator in it, such as 1,200.50, must be in double quotes")
        .at(row.span_of(0, text))
}
