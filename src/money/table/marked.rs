//! Writes rows back as CSV, each with the number of its target.

use super::Row;
use crate::money::cells::amount::is_amount;
use std::borrow::Cow;

/// With a byte-order mark, without which Excel would not take it for UTF-8.
pub(crate) fn marked_csv<'a>(
    header: Option<&Row>,
    rows: impl Iterator<Item = (&'a Row, Option<usize>)> + Clone,
) -> csv::Result<Vec<u8>> {
    let widths = rows.clone().map(|(row, _)| row.width()).chain(header.map(Row::width));
    let columns = 0..widths.max().unwrap_or(0);
    let mut writer = csv::Writer::from_writer(Vec::from("\u{feff}"));
    let name = |column: usize| match header {
        Some(header) => inert(header.cell(column)).into_owned(),
        None => format!("column {}", column + 1),
    };
    writer.write_record(columns.clone().map(name).chain(["match".into()]))?;
    for (row, target) in rows {
        columns
            .clone()
            .try_for_each(|column| writer.write_field(inert(row.cell(column)).as_bytes()))?;
        writer.write_record([target.map_or_else(String::new, |number| number.to_string())])?;
    }
    writer.into_inner().map_err(|error| error.into_error().into())
}

/// Text that a spreadsheet would run as a formula gets the apostrophe that keeps it text.
fn inert(cell: &str) -> Cow<'_, str> {
    let is_formula = cell.starts_with(['=', '@', '＝', '＠'])
        || cell.starts_with(['+', '-', '＋', '－']) && cell.chars().count() > 1 && !is_amount(cell);
    if is_formula { format!("'{cell}").into() } else { cell.into() }
}
