//! Writes rows back as CSV or as a workbook, each with the numbers of its targets.

use super::Row;
use crate::money::Ledger;
use crate::money::cells::amount::is_amount;
use malachite::Rational;
use malachite::base::num::conversion::traits::{FromSciString, RoundingFrom};
use malachite::base::rounding_modes::RoundingMode;
use rust_xlsxwriter::{Format, Workbook, XlsxError};
use std::borrow::Cow;

/// What is said of one row. All of it is empty if the row is left over.
#[derive(Default)]
pub(crate) struct Mark {
    /// As `1 3`.
    pub(crate) numbers: String,
    pub(crate) targets: String,
    pub(crate) forced: &'static str,
}

pub(crate) fn column_names(ledger: &Ledger) -> Vec<String> {
    let widths =
        ledger.entries.iter().map(|entry| entry.row.width()).chain(ledger.header().map(Row::width));
    let name = |column: usize| {
        ledger
            .header()
            .map_or_else(|| format!("column {}", column + 1), |header| header.cell(column).into())
    };
    (0..widths.max().unwrap_or(0)).map(name).collect()
}

/// With a byte-order mark, without which Excel would not take it for UTF-8.
pub(crate) fn marked_csv(ledger: &Ledger, marks: &[Mark]) -> csv::Result<Vec<u8>> {
    let (names, mut writer) =
        (column_names(ledger), csv::Writer::from_writer(Vec::from("\u{feff}")));
    writer
        .write_record(names.iter().map(|name| inert(name).into_owned()).chain(["match".into()]))?;
    for (entry, mark) in ledger.entries.iter().zip(marks) {
        (0..names.len())
            .try_for_each(|column| writer.write_field(inert(entry.row.cell(column)).as_bytes()))?;
        writer.write_record([&mark.numbers])?;
    }
    writer.into_inner().map_err(|error| error.into_error().into())
}

/// Amounts are numbers, and all else is text, so that no ID loses its zeros or its last digits.
pub(crate) fn marked_workbook(ledger: &Ledger, marks: &[Mark]) -> Result<Vec<u8>, XlsxError> {
    let (names, mut workbook) = (column_names(ledger), Workbook::new());
    let (sheet, bold, cents) = (
        workbook.add_worksheet(),
        Format::new().set_bold(),
        Format::new().set_num_format("0.00######"),
    );
    for (column, name) in
        (0..=u16::MAX).zip(names.iter().map(String::as_str).chain(["match", "target", "forced"]))
    {
        sheet.write_string_with_format(0, column, name, &bold)?;
    }
    for (line, (entry, mark)) in (1..).zip(ledger.entries.iter().zip(marks)) {
        let cells = (0..names.len()).map(|column| entry.row.cell(column)).chain([
            &mark.numbers,
            &mark.targets,
            mark.forced,
        ]);
        for (column, text) in (0..=u16::MAX).zip(cells) {
            match ledger.plain_amount(entry, column.into()).and_then(as_float) {
                Some(number) => sheet.write_number_with_format(line, column, number, &cents)?,
                None => sheet.write_string(
                    line,
                    column,
                    &text[..text.floor_char_boundary(LONGEST_CELL)],
                )?,
            };
        }
    }
    sheet.set_freeze_panes(1, 0)?.set_autofit_max_width(400).autofit();
    workbook.save_to_buffer()
}

/// Excel holds no longer text.
const LONGEST_CELL: usize = 32_767;

/// `None` if a spreadsheet would not show just this amount.
fn as_float(amount: Rational) -> Option<f64> {
    let float = f64::rounding_from(&amount, RoundingMode::Nearest).0;
    (Rational::from_sci_string(&format!("{float:.14e}"))? == amount).then_some(float)
}

/// Text that a spreadsheet would run as a formula gets the apostrophe that keeps it text.
fn inert(cell: &str) -> Cow<'_, str> {
    let is_formula = cell.starts_with(['=', '@', '＝', '＠'])
        || cell.starts_with(['+', '-', '＋', '－']) && cell.chars().count() > 1 && !is_amount(cell);
    if is_formula { format!("'{cell}").into() } else { cell.into() }
}
