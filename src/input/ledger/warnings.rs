//! What other columns say about the amounts, and reading them alone would miss.

use super::money::{Money, currency_named};
use super::rows::Row;
use itertools::Itertools;

const COLUMNS_READ: usize = 100;
const SIDES: [&str; 10] = ["d", "c", "dr", "cr", "debit", "credit", "s", "h", "soll", "haben"];

pub(super) fn warnings(cells: &[(Row, Money)], file: &str) -> Vec<String> {
    let width = cells.iter().map(|(row, _)| row.width()).max().unwrap_or(0).min(COLUMNS_READ);
    let column = |column: usize| {
        cells.iter().map(move |(row, _)| row.cell(column)).filter(|cell| !cell.is_empty())
    };
    let mut currencies = cells.iter().filter_map(|(_, money)| money.currency).collect_vec();
    let mut notes = Vec::new();
    for index in 0..width {
        currencies.extend(
            column(index).map(currency_named).collect::<Option<Vec<_>>>().unwrap_or_default(),
        );
        if column(index).all(|cell| SIDES.iter().any(|side| side.eq_ignore_ascii_case(cell)))
            && !column(index).all_equal()
        {
            notes.push(format!(
                "note: {file}: column {} marks debits and credits, but signs are taken from the \
                 amounts alone",
                index + 1
            ));
        }
    }
    if !currencies.iter().all_equal() {
        notes.push(format!(
            "note: {file} has several currencies ({}), which are taken as one",
            currencies.iter().unique().join(", ")
        ));
    }
    notes
}
