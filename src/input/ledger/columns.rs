//! Finds the header and the column of amounts.

use super::money::{currency_named, is_amount, is_blank};
use super::rows::Row;
use crate::error::{Error, Result, abridged};
use itertools::Itertools;

/// The header and the columns are judged on this many rows.
const SAMPLE_ROWS: usize = 200;
const AMOUNT_WORDS: [&str; 14] = [
    "amount", "amounts", "amt", "betrag", "umsatz", "montant", "importe", "importo", "bedrag",
    "valor", "kwota", "belopp", "beløb", "beløp",
];
/// `Invoice amount` is plainly the amount, but `VAT amount` is not.
const NEUTRAL_WORDS: [&str; 10] =
    ["transaction", "invoice", "payment", "total", "due", "open", "paid", "in", "debit", "credit"];
const KEY_WORDS: [&str; 12] = [
    "id",
    "no",
    "nr",
    "number",
    "ref",
    "reference",
    "invoice",
    "beleg",
    "account",
    "date",
    "datum",
    "year",
];
/// These name the amounts only if nothing above does, and only as the whole name.
const WEAK_AMOUNT_WORDS: [&str; 4] = ["total", "sum", "summe", "value"];

pub(super) struct Layout {
    pub(super) has_header: bool,
    /// The index of the first row after the titles and the header.
    pub(super) first_row: usize,
    pub(super) column: usize,
    pub(super) width: usize,
    /// Whether the next column holds text, so that digits there are out of place.
    pub(super) may_spill: bool,
}

pub(super) fn find(rows: &[Row], wanted: Option<&str>, file: &str) -> Result<Layout> {
    let rows = &rows[..rows.len().min(SAMPLE_ROWS)];
    let named = wanted.and_then(|name| header_with(rows, name));
    let header = named
        .map(|(row, _)| row)
        .or_else(|| guess_header(rows))
        .or_else(|| starts_with_years(rows).then_some(0));
    let first_row = header.map_or_else(|| first_data_row(rows), |header| header + 1);
    let (header, body) = (header.map(|header| &rows[header]), &rows[first_row..]);
    let usual_width = body
        .iter()
        .map(|row| row.cells.len())
        .counts()
        .into_iter()
        .max_by_key(|&(width, count)| (count, usize::MAX - width));
    let width = header.map_or(usual_width.map_or(0, |usual| usual.0), |header| header.cells.len());
    let describe = |column: usize| match header.map(|header| header.cell(column)) {
        None | Some("") => format!("column {}", column + 1),
        Some(name) => format!("`{}`", abridged(name)),
    };
    let column = match (named, wanted) {
        (Some((_, column)), _) => column,
        (None, Some(name)) => numbered_or_partly_named(name, header, width).ok_or_else(|| {
            let columns = (0..width).take(30).map(describe).join(", ");
            Error::new(format!("{file} has no single column `{}`", abridged(name)))
                .with_hint(format!("its columns are: {columns}"))
        })?,
        (None, None) => match candidates(header, body, width)[..] {
            [only] if !header.is_some_and(|header| names_a_key(header.cell(only))) => only,
            [] | [_] => {
                return Err(
                    Error::new(format!("{file} has no column of amounts")).with_hint(HOW_TO_CHOOSE)
                );
            }
            ref several => {
                let columns = several.iter().copied().take(30).map(describe).join(", ");
                let lone = if header.is_none() && width == 2 {
                    "; if each line is one amount, give --decimal"
                } else {
                    ""
                };
                return Err(Error::new(format!(
                    "{file} has several columns of amounts: {columns}"
                ))
                .with_hint(format!("{HOW_TO_CHOOSE}{lone}")));
            }
        },
    };
    let may_spill =
        body.iter().map(|row| row.cell(column + 1)).any(|cell| !is_blank(cell) && !is_amount(cell));
    Ok(Layout { has_header: header.is_some(), first_row, column, width, may_spill })
}

const HOW_TO_CHOOSE: &str =
    "choose one by name or number, with --column or as the second argument of `read`";

fn has_amount(row: &Row) -> bool {
    row.filled().any(is_amount)
}

/// Without a header, the rows before the first amount are titles, unless they look like data.
fn first_data_row(rows: &[Row]) -> usize {
    let first = rows.iter().position(has_amount).unwrap_or(0);
    let is_data = |row: &Row| {
        row.cells.len() == rows[first].cells.len()
            && resembles(row, &rows[first])
            && row.line + 1 >= rows[first].line
    };
    first - rows[..first].iter().rev().take_while(|row| is_data(row)).count()
}

fn words(name: &str) -> Vec<String> {
    name.split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .map(str::to_lowercase)
        .collect()
}

/// The fullest row that has a name once, and its column there. A number is a name only in a row
/// that is a header on other grounds.
fn header_with(rows: &[Row], name: &str) -> Option<(usize, usize)> {
    let name = name.trim().to_lowercase();

    let eligible = !is_amount(&name) || is_year(&name);
    let column = |row: &Row| {
        row.cells.iter().positions(|cell| cell.to_lowercase() == name).exactly_one().ok()
    };
    let found = rows
        .iter()
        .enumerate()
        .filter(|(_, row)| eligible && row.filled().all(|cell| is_year(cell) || !is_amount(cell)))
        .filter_map(|(index, row)| Some((index, column(row)?)));
    found.min_by_key(|&(index, _)| {
        (has_amount(&rows[index]), usize::MAX - rows[index].filled().count())
    })
}

fn numbered_or_partly_named(name: &str, header: Option<&Row>, width: usize) -> Option<usize> {
    if let Ok(number) = name.trim().parse::<usize>() {
        return number.checked_sub(1).filter(|&column| column < width);
    }
    let wanted = words(name);
    let holds_words = |cell: &String| {
        !wanted.is_empty() && words(cell).windows(wanted.len()).any(|run| run == wanted)
    };
    header?.cells.iter().positions(holds_words).exactly_one().ok()
}

/// A header has no amounts, is about as full as the rows below it, and comes before most of them.
fn guess_header(rows: &[Row]) -> Option<usize> {
    let with_amounts = rows.iter().positions(has_amount).collect_vec();
    let fullest = with_amounts.iter().map(|&index| rows[index].filled().count()).max().unwrap_or(1);
    let end = with_amounts.last().copied().unwrap_or(rows.len());
    let possible = (0..end).filter(|&index| {
        let filled = rows[index].filled().count();
        !has_amount(&rows[index])
            && 2 * filled >= fullest
            && (filled > 1 || fullest == 1 || !plainly_named(&rows[index]).is_empty())
    });
    let is_title = |index: usize| {
        rows.get(index + 1)
            .is_some_and(|next| next.line > rows[index].line + 1 && !has_amount(next))
    };
    // A row of text in the middle of the table is a mistake in it, and not its header.
    let interrupts = |index: usize| {
        with_amounts.iter().any(|&above| {
            above < index
                && rows[above].filled().count() >= fullest
                && !rows[above].cell(0).ends_with(':')
        })
    };
    let is_named = |index: usize| !plainly_named(&rows[index]).is_empty();
    let ranked = possible.filter(|&index| {
        is_named(index)
            || !interrupts(index)
                && !rows.get(index + 1).is_some_and(|next| resembles(&rows[index], next))
    });
    ranked.min_by_key(|&index| {
        (!is_named(index), usize::MAX - rows[index].filled().count(), is_title(index))
    })
}

/// Whether a column's numbers identify rows.
fn names_a_key(name: &str) -> bool {
    name.contains('#') || words(name).last().is_some_and(|word| KEY_WORDS.contains(&word.as_str()))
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
    cell.parse::<u16>().is_ok_and(|year| (1900..2200).contains(&year))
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

/// The columns whose names say most plainly that they hold the amounts.
fn plainly_named(header: &Row) -> Vec<usize> {
    let is_neutral = |word: &String| {
        AMOUNT_WORDS.contains(&word.as_str())
            || NEUTRAL_WORDS.contains(&word.as_str())
            || currency_named(&word.to_uppercase()).is_some()
    };
    let plainness = |cell: &String| {
        let words = words(cell.split('(').next().unwrap_or_default());
        match &words[..] {
            [only] if AMOUNT_WORDS.contains(&only.as_str()) => Some(0),
            _ if words.iter().any(|word| AMOUNT_WORDS.contains(&word.as_str()))
                && words.iter().all(is_neutral) =>
            {
                Some(1)
            }
            [only] if WEAK_AMOUNT_WORDS.contains(&only.as_str()) => Some(2),
            _ => None,
        }
    };
    let named = header
        .cells
        .iter()
        .enumerate()
        .filter_map(|(column, cell)| Some((column, plainness(cell)?)));
    named.min_set_by_key(|entry| entry.1).into_iter().map(|entry| entry.0).collect()
}

fn candidates(header: Option<&Row>, body: &[Row], width: usize) -> Vec<usize> {
    let named = header.map(plainly_named).unwrap_or_default();
    if !named.is_empty() {
        return named;
    }
    let mostly_amounts = |&column: &usize| {
        let cells =
            body.iter().map(|row| row.cell(column)).filter(|cell| !is_blank(cell)).collect_vec();
        !cells.is_empty() && 2 * cells.iter().filter(|cell| is_amount(cell)).count() >= cells.len()
    };
    (0..width).filter(mostly_amounts).collect()
}
