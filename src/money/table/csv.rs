//! Text to rows of cells, with the separator that the text itself shows.

use super::Row;
use super::row::CELL_BYTES;
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::source::Span;
use crate::money::cells::amount::{DecimalMark, Money, is_amount};
use itertools::Itertools;

/// The separator is judged on this many lines.
const SAMPLE_LINES: usize = 200;
/// A separator that no text holds, for files of one column.
const NO_SEPARATOR: u8 = 0;

pub(super) fn split(text: &str, decimal: Option<DecimalMark>, budget: &Budget) -> Result<Vec<Row>> {
    let first_line = text.lines().next().unwrap_or_default().trim_matches('"');
    // Excel's way to name the separator.
    if let Some(&[separator]) = first_line.strip_prefix("sep=").map(str::as_bytes) {
        return Ok(split_at(text, separator, budget)?
            .into_iter()
            .filter(|row| row.line > 1)
            .collect());
    }
    let sample = text.lines().take(SAMPLE_LINES).map(without_padding).join("\n");
    split_at(text, separator(&sample, decimal, budget), budget)
}

/// Drops the tabs that stand beside another separator, which some banks pad their cells with.
fn without_padding(line: &str) -> String {
    const SEPARATORS: [char; 3] = [',', ';', '|'];
    let is_padding = |(before, after): (&str, &str)| {
        before.trim_end_matches([' ', '"']).ends_with(SEPARATORS)
            || after.trim_start_matches([' ', '"']).starts_with(SEPARATORS)
    };
    let pieces = line
        .trim_end_matches(['\t', ' ', '"'])
        .split('\t')
        .filter(|piece| !piece.trim().is_empty());
    let is_padded = line.contains(SEPARATORS)
        && pieces.clone().count() > 1
        && pieces.tuple_windows().all(is_padding);
    if is_padded { line.replace('\t', "") } else { line.into() }
}

/// Commas also occur inside amounts, so any other separator that most rows have wins, unless a
/// header split by commas stands above those rows.
fn separator(sample: &str, decimal: Option<DecimalMark>, budget: &Budget) -> u8 {
    let rows =
        |separator| records(sample, separator, budget).map(|(rows, _)| rows).unwrap_or_default();
    let by_comma = rows(b',');
    for separator in [b'\t', b';', b'|'] {
        let rows = rows(separator);
        // A tab at the end of a line separates nothing.
        let has_it =
            |row: &Row| if separator == b'\t' { row.width() > 1 } else { row.cells.len() > 1 };
        let Some(first) = rows.iter().position(has_it) else { continue };
        let below = &rows[first..];
        let most_have_it = 2 * below.iter().filter(|row| row.cells.len() > 1).count() > below.len();
        let from_above =
            by_comma.iter().skip_while(|row| row.line + 1 < rows[first].line).collect_vec();
        let commas_are_even = from_above.len() > below.len()
            && from_above
                .iter()
                .all(|row| row.cells.len() > 1 && row.cells.len() == from_above[0].cells.len());
        if most_have_it && !commas_are_even {
            return separator;
        }
    }
    if is_one_column(&rows(NO_SEPARATOR), &by_comma, decimal) { NO_SEPARATOR } else { b',' }
}

/// Lines such as `12,50` are single amounts, unless they could as well be a table of two columns.
fn is_one_column(lines: &[Row], by_comma: &[Row], decimal: Option<DecimalMark>) -> bool {
    let is_lone_amount = |row: &Row| is_amount(row.cell(0));
    let Some(first) = lines.iter().position(is_lone_amount) else { return false };
    if lines[first..].iter().any(|row| !is_lone_amount(row) && row.cell(0).contains(',')) {
        return false;
    }
    let has_currency =
        |row: &Row| Money::parse(row.cell(0)).is_some_and(|money| money.currency.is_some());
    match lines[..first].last() {
        Some(header) => !header.cell(0).contains(','),
        None => {
            decimal.is_some()
                || lines.iter().any(has_currency)
                || !by_comma.iter().map(|row| row.cells.len()).all_equal()
        }
    }
}

fn split_at(text: &str, separator: u8, budget: &Budget) -> Result<Vec<Row>> {
    match records(text, separator, budget)? {
        (rows, None) => Ok(rows),
        (_, Some(quote)) => Err(Error::new("this quote is never closed at the end of a cell")
            .at(Span::new(quote..quote + 1))),
    }
}

/// The rows, and the place of a quote that is left open.
fn records(text: &str, separator: u8, budget: &Budget) -> Result<(Vec<Row>, Option<usize>)> {
    let (bytes, open_quote) = tidy_quotes(text, separator);
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(separator)
        .from_reader(&bytes[..]);
    budget.check_room(
        CELL_BYTES
            * bytes.iter().filter(|&&byte| byte == separator || byte == b'\n').count() as f64,
    )?;
    let mut rows = Vec::new();
    for record in reader.records() {
        budget.check()?;
        let record =
            record.map_err(|error| Error::new(format!("cannot read the rows: {error}")))?;
        // The reader's position is before any empty lines that it skipped.
        let (line, start) =
            record.position().map_or((1, 0), |at| (at.line() as usize, at.byte() as usize));
        let line = line + bytes[start..].iter().take_while(|&&byte| byte == b'\n').count();
        let row = Row::of_text(line, record.iter());
        rows.extend((row.width() > 0).then_some(row));
    }
    Ok((rows, open_quote))
}

/// Drops the spaces before an opening quote, which would hide it from the reader. The reader also
/// lets a quote stay open to the end of the file, so this finds the place of one that does.
fn tidy_quotes(text: &str, separator: u8) -> (Vec<u8>, Option<usize>) {
    let mut bytes = Vec::with_capacity(text.len());
    let (mut cell_start, mut open, mut quoted_cell) = (Some(0), None, false);
    for (at, byte) in text.bytes().enumerate() {
        match (byte, cell_start) {
            (b'"', _) if let Some(opened) = open.take() => {
                // A stray quote would swallow the lines up to the next one, which opens a cell of
                // its own.
                let next = text.as_bytes()[at + 1..]
                    .iter()
                    .find(|&&next| next == separator || !matches!(next, b' ' | b'\t'));
                let ends_cell =
                    next.is_none_or(|&next| next == separator || matches!(next, b'"' | b'\n'));
                let starts_cell = [separator, b'\n'].contains(&text.as_bytes()[at - 1]);
                if !ends_cell
                    && starts_cell
                    && separator != NO_SEPARATOR
                    && text[opened..at].contains('\n')
                {
                    return (bytes, Some(opened));
                }
            }
            _ if open.is_some() => {}
            (b'"', Some(start)) => {
                bytes.truncate(start);
                (open, cell_start, quoted_cell) = (Some(at), None, true);
            }
            (b'"', None) if quoted_cell && bytes.ends_with(b"\"") => open = Some(at),
            _ if byte == separator || byte == b'\n' => {
                (cell_start, quoted_cell) = (Some(bytes.len() + 1), false)
            }
            (b' ' | b'\t', _) => {}
            _ => cell_start = None,
        }
        bytes.push(byte);
    }
    (bytes, open)
}

/// Whether a cell has several lines, of which the first ends as a row would, with a separator and
/// cents.
pub(super) fn may_join_rows(row: &Row) -> bool {
    let is_row = |line: &str| {
        line.split([',', ';', '\t'])
            .skip(1)
            .any(|cell| !cell.starts_with(' ') && cell.contains('.') && is_amount(cell))
            || line.split([';', '\t']).skip(1).any(|cell| cell.contains(',') && is_amount(cell))
    };
    row.filled().filter_map(|cell| cell.split_once('\n')).any(|(first, _)| is_row(first))
}
