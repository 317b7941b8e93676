//! Finds the header, and where the table starts below its titles.

use super::names::{names_amounts, position};
use crate::money::cells::amount::{is_amount, is_blank};
use crate::money::cells::dates::{YEARS, is_date};
use crate::money::table::Row;
use itertools::Itertools;

pub(super) enum Start {
    Header(usize),
    /// The first row of a table without a header.
    Data(usize),
}

/// A row that has the name of the wanted column is the header, whatever else it looks like.
pub(super) fn find(rows: &[Row], column: Option<&str>) -> Start {
    let header = column
        .and_then(|name| header_with(rows, name))
        .or_else(|| guess_header(rows).map(|found| first_of_its_kind(rows, found)))
        .or_else(|| starts_with_years(rows).then_some(0));
    header.map_or_else(|| Start::Data(first_data_row(rows)), Start::Header)
}

/// The number of cells that most rows have, and of two such the smaller.
pub(super) fn usual_width(rows: &[Row]) -> usize {
    let counts = rows.iter().map(|row| row.cells.len()).counts();
    counts
        .into_iter()
        .max_by_key(|&(width, count)| (count, usize::MAX - width))
        .map_or(0, |usual| usual.0)
}

fn has_amount(row: &Row) -> bool {
    row.filled().any(is_amount)
}

/// Whether two rows have their dates and their amounts in the same columns, where both are filled.
fn are_alike(a: &Row, b: &Row) -> bool {
    let kind = |cell: &str| (is_date(cell), is_amount(cell));
    a.cells.iter().zip(&b.cells).all(|(a, b)| is_blank(a) || is_blank(b) || kind(a) == kind(b))
}

/// Without a header, the rows before the first amount are titles, unless they look like data. So
/// are those of another length and another shape than the table's.
fn first_data_row(rows: &[Row]) -> usize {
    let width = usual_width(rows);
    let usual = rows.iter().find(|row| row.cells.len() == width && has_amount(row));
    let is_title = |row: &Row| {
        usual.is_some_and(|usual| {
            let date_column = |row: &Row| row.cells.iter().position(|cell| is_date(cell));
            row.cells.len() != width
                && date_column(row) != date_column(usual)
                && !are_alike(row, usual)
        })
    };
    let first = rows.iter().position(|row| has_amount(row) && !is_title(row)).unwrap_or(0);
    let is_data = |row: &Row| {
        row.cells.len() == rows[first].cells.len()
            && resembles(row, &rows[first])
            && row.line + 1 >= rows[first].line
    };
    first - rows[..first].iter().rev().take_while(|row| is_data(row)).count()
}

/// The fullest row that has a name once. A number is a name only in a row that is a header on other
/// grounds.
fn header_with(rows: &[Row], name: &str) -> Option<usize> {
    let is_eligible = |row: &Row| {
        (!is_amount(name) || is_year(name.trim()))
            && row.filled().all(|cell| is_year(cell) || !is_amount(cell))
            && position(row, name).is_some()
    };
    let found = rows.iter().positions(is_eligible);
    found.min_by_key(|&index| (has_amount(&rows[index]), usize::MAX - rows[index].filled().count()))
}

/// A header has no amounts, is about as full as the rows below it, and comes before most of them.
fn guess_header(rows: &[Row]) -> Option<usize> {
    let with_amounts = rows.iter().positions(has_amount).collect_vec();
    let filled = |index: usize| rows[index].filled().count();
    let fillings = with_amounts.iter().map(|&index| filled(index)).sorted().collect_vec();
    let typical = fillings.get(fillings.len() / 2).copied().unwrap_or(1);
    let end = with_amounts.last().copied().unwrap_or(rows.len());
    let is_named = |index: usize| names_amounts(&rows[index]);
    let possible = (0..end).filter(|&index| {
        !has_amount(&rows[index])
            && 2 * filled(index) >= typical
            && (filled(index) > 1 || typical == 1 || is_named(index))
    });
    let is_title = |index: usize| {
        rows.get(index + 1)
            .is_some_and(|next| next.line > rows[index].line + 1 && !has_amount(next))
    };
    // A row of text in the middle of the table is a mistake in it, and not its header.
    let interrupts = |index: usize| {
        let (above, below) = with_amounts.split_at(with_amounts.partition_point(|&at| at < index));
        above.iter().any(|&above| {
            filled(above) >= typical
                && !rows[above].cell(0).ends_with(':')
                && below.iter().any(|&below| are_alike(&rows[above], &rows[below]))
        })
    };
    let ranked = possible.filter(|&index| {
        is_named(index)
            || !interrupts(index)
                && !rows.get(index + 1).is_some_and(|next| resembles(&rows[index], next))
    });
    ranked.min_by_key(|&index| (!is_named(index), usize::MAX - filled(index), is_title(index)))
}

/// An earlier section may have a shorter header, with most of the same names.
fn first_of_its_kind(rows: &[Row], header: usize) -> usize {
    let is_kin = |row: &Row| {
        2 * row.filled().filter(|name| position(&rows[header], name).is_some()).count()
            > row.filled().count()
    };
    let heads_transactions = |at: &usize| {
        !has_amount(&rows[*at])
            && names_amounts(&rows[*at])
            && is_kin(&rows[*at])
            && rows[at + 1].filled().any(is_date)
    };
    (0..header).find(heads_transactions).unwrap_or(header)
}

/// Whether a row without amounts is shaped like the next, and so is data with a bad amount.
fn resembles(row: &Row, next: &Row) -> bool {
    let has_digit = |cell: &str| cell.contains(|c: char| c.is_numeric());
    let is_faulty = |cell: &str| {
        cell.is_empty()
            || cell.starts_with('#')
            || ["nan", "inf", "n/a", "na"].contains(&cell.to_lowercase().as_str())
    };
    let mostly_digits = |cell: &str| {
        3 * cell.chars().filter(|c| c.is_numeric()).count() >= cell.chars().count()
            && !cell.is_empty()
    };
    let columns =
        || next.cells.iter().enumerate().map(|(column, below)| (row.cell(column), below.as_str()));
    columns().any(|(cell, below)| mostly_digits(cell) && has_digit(below))
        || columns()
            .filter(|(_, below)| is_amount(below))
            .map(|(cell, _)| is_faulty(cell))
            .all_equal_value()
            == Ok(true)
}

fn is_year(cell: &str) -> bool {
    cell.parse::<i16>().is_ok_and(|year| YEARS.contains(&year))
}

/// Whether the first row's only numbers are years, and it has a name above an amount.
fn starts_with_years(rows: &[Row]) -> bool {
    let [first, second, ..] = rows else { return false };
    has_amount(first)
        && first.filled().all(|cell| is_year(cell) || !is_amount(cell))
        && first
            .cells
            .iter()
            .zip(&second.cells)
            .any(|(name, below)| !is_blank(name) && !is_amount(name) && is_amount(below))
}
