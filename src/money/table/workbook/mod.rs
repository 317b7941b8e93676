//! One sheet of a workbook, read by calamine.

mod archive;

use super::format::ZIP;
use super::row::CELL_BYTES;
use super::{Choice, Provenance, Row, Table};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result, abridged};
use crate::money::cells::amount::is_amount;
use crate::money::cells::spelling::comparable;
use archive::Archive;
use calamine::{
    Data, DataRef, Ods, Reader, SheetType, SheetVisible, Sheets, Xls, XlsError, XlsOptions, Xlsb,
    Xlsx,
};
use itertools::Itertools;
use std::cell::Cell;
use std::collections::BTreeMap;
use std::io::Cursor;
use std::panic;

/// A message lists this many sheets at most.
const SHEETS_NAMED: usize = 30;

type Workbook<'a> = Sheets<Cursor<&'a [u8]>>;

thread_local! {
    static IS_READING: Cell<bool> = const { Cell::new(false) };
}

/// calamine panics on some damaged files. That becomes an error, and this keeps it from printing.
pub(crate) fn hush_workbook_panics() {
    let report = panic::take_hook();
    panic::set_hook(Box::new(move |cause| {
        if !IS_READING.get() {
            report(cause)
        }
    }));
}

pub(super) fn read(
    bytes: &[u8],
    name: &str,
    sheet: Option<Choice>,
    notes: &mut Vec<String>,
    budget: &Budget,
) -> Result<Table> {
    IS_READING.set(true);
    let outcome = panic::catch_unwind(panic::AssertUnwindSafe(|| {
        read_sheet(&mut open(bytes, name, budget)?, name, sheet, notes, budget)
    }));
    IS_READING.set(false);
    outcome.unwrap_or_else(|_| Err(unreadable(name, "it is damaged")))
}

fn open<'a>(bytes: &'a [u8], name: &str, budget: &Budget) -> Result<Workbook<'a>> {
    let archive = bytes.starts_with(ZIP).then(|| Archive::inspect(bytes, name, budget));
    let file = Cursor::new(bytes);
    let opened: Result<_, calamine::Error> = match archive.transpose()? {
        None => return open_xls(file, name, budget).map(Sheets::Xls),
        Some(Archive::Xlsx) => Xlsx::new(file).map(Sheets::Xlsx).map_err(Into::into),
        Some(Archive::Xlsb) => Xlsb::new(file).map(Sheets::Xlsb).map_err(Into::into),
        Some(Archive::Ods) => Ods::new(file).map(Sheets::Ods).map_err(Into::into),
    };
    opened.map_err(|error| unreadable(name, error))
}

/// Every sheet is read at once, and is filled up to its last row and column.
fn open_xls<'a>(
    file: Cursor<&'a [u8]>,
    name: &str,
    budget: &Budget,
) -> Result<Xls<Cursor<&'a [u8]>>> {
    // The sheet that is chosen is copied.
    let cell_bytes = 2.0 * size_of::<Data>() as f64;
    let mut options = XlsOptions::default();
    options.max_cells = (budget.room() / cell_bytes) as usize;
    Xls::new_with_options(file, options).or_else(|error| {
        if let XlsError::CellLimitExceeded { requested, .. } = error {
            budget.check_room(requested as f64 * cell_bytes)?;
        }
        Err(unreadable(name, error))
    })
}

/// The sheet that is named, or else the first visible one with an amount in it.
fn read_sheet(
    workbook: &mut Workbook,
    name: &str,
    wanted: Option<Choice>,
    notes: &mut Vec<String>,
    budget: &Budget,
) -> Result<Table> {
    let mut sheets = workbook.sheets_metadata().to_vec();
    sheets.retain(|sheet| sheet.typ == SheetType::WorkSheet);
    let list = sheets
        .iter()
        .take(SHEETS_NAMED)
        .map(|sheet| format!("`{}`", abridged(&sheet.name)))
        .join(", ");
    let table = |rows| Table { provenance: Provenance::Named(name.into()), rows };
    if let Some(wanted) = wanted {
        let named = sheets.iter().find(|sheet| comparable(&sheet.name) == comparable(wanted.name));
        if let Some(sheet) = named {
            return rows(workbook, &sheet.name, name, budget).map(table);
        } else if wanted.is_required {
            return Err(Error::new(format!("{name} has no sheet `{}`", abridged(wanted.name)))
                .with_hint(format!("its sheets are: {list}")));
        }
    }
    for sheet in sheets.iter().filter(|sheet| sheet.visible == SheetVisible::Visible) {
        let rows = rows(workbook, &sheet.name, name, budget)?;
        if rows.iter().any(|row| row.filled().any(is_amount)) {
            let note =
                format!("note: {name}: read the sheet `{}`, of {list}", abridged(&sheet.name));
            notes.extend((sheets.len() > 1).then_some(note));
            return Ok(table(rows));
        }
    }
    Err(Error::new(format!("{name} has no amounts")).with_hint(format!("its sheets are: {list}")))
}

fn rows(workbook: &mut Workbook, sheet: &str, name: &str, budget: &Budget) -> Result<Vec<Row>> {
    let mut grid = Grid { rows: BTreeMap::new(), bytes: 0.0, budget };
    // A whole range is dense, so one far cell would make it huge. Where there is no other way to
    // read, `open` has checked its size.
    match workbook {
        Sheets::Xlsx(workbook) => {
            let mut cells =
                workbook.worksheet_cells_reader(sheet).map_err(|e| unreadable(name, e))?;
            grid.fill(|| cells.next_cell().map_err(|error| unreadable(name, error)))?;
        }
        Sheets::Xlsb(workbook) => {
            let mut cells =
                workbook.worksheet_cells_reader(sheet).map_err(|e| unreadable(name, e))?;
            grid.fill(|| cells.next_cell().map_err(|error| unreadable(name, error)))?;
        }
        Sheets::Xls(_) | Sheets::Ods(_) => {
            let range = workbook.worksheet_range(sheet).map_err(|error| unreadable(name, error))?;
            let (top, left) = range.start().unwrap_or_default();
            for (row, column, value) in range.used_cells() {
                grid.set(top as usize + row, left as usize + column, value)?;
            }
        }
    }
    grid.into_rows()
}

struct Grid<'a> {
    rows: BTreeMap<usize, Row>,
    bytes: f64,
    budget: &'a Budget,
}

impl Grid<'_> {
    fn fill<'c>(
        &mut self,
        mut next: impl FnMut() -> Result<Option<calamine::Cell<DataRef<'c>>>>,
    ) -> Result<()> {
        while let Some(cell) = next()? {
            let (row, column) = cell.get_position();
            self.set(row as usize, column as usize, &cell.get_value().clone().into())?;
        }
        Ok(())
    }

    fn set(&mut self, index: usize, column: usize, value: &Data) -> Result<()> {
        let text = shown(value);
        if text.is_empty() {
            return Ok(self.budget.check()?);
        }
        let row =
            self.rows.entry(index).or_insert_with(|| Row { line: index + 1, ..Row::default() });
        let added = (column + 1).saturating_sub(row.cells.len());
        self.bytes += CELL_BYTES * added as f64 + text.len() as f64;
        self.budget.check_size(self.bytes)?;
        row.cells.resize(row.cells.len() + added, String::new());
        row.cells[column] = text;
        row.numbers.extend(matches!(value, Data::Int(_) | Data::Float(_)).then_some(column));
        Ok(())
    }

    /// All of one length, as a spreadsheet would save them.
    fn into_rows(self) -> Result<Vec<Row>> {
        let mut rows = self.rows.into_values().collect_vec();
        let width = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
        self.budget.check_room((rows.len() * size_of::<String>()) as f64 * width as f64)?;
        rows.iter_mut().for_each(|row| row.cells.resize(width, String::new()));
        Ok(rows)
    }
}

fn shown(value: &Data) -> String {
    match value {
        // A spreadsheet shows 15 digits at most, and so hides the errors of its binary sums.
        Data::Float(number) => format!("{number:.14e}").parse().unwrap_or(*number).to_string(),
        Data::DateTime(moment) if moment.is_datetime() => match moment.to_ymd_hms_milli() {
            (.., hour, minute, _, _) if moment.as_f64() < 1.0 => format!("{hour:02}:{minute:02}"),
            (year, month, day, 0, 0, ..) => format!("{year}-{month:02}-{day:02}"),
            (year, month, day, hour, minute, ..) => {
                format!("{year}-{month:02}-{day:02} {hour:02}:{minute:02}")
            }
        },
        Data::DateTime(duration) => format!("{duration} days"),
        _ => value.to_string().trim().into(),
    }
}

fn unreadable(name: &str, cause: impl std::fmt::Display) -> Error {
    Error::new(format!("cannot read the workbook {name}: {}", abridged(cause)))
        .with_hint("save it again from a spreadsheet, without a password")
}
