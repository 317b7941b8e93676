//! One sheet of a workbook. calamine reads all kinds but OpenDocument.

mod archive;
mod grid;
mod number_format;
mod ods;

use super::format::ZIP;
use super::{Choice, Provenance, Row, Table};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result, abridged};
use crate::money::cells::amount::is_amount;
use crate::money::cells::spelling::comparable;
use archive::Archive;
use calamine::{
    Data, Reader, Sheet, SheetType, SheetVisible, Sheets, Xls, XlsError, XlsOptions, Xlsb, Xlsx,
};
use grid::{Content, Grid};
use itertools::Itertools;
use rustc_hash::FxHashSet;
use std::cell::Cell;
use std::io::Cursor;
use std::panic;

/// A message lists this many sheets at most.
const SHEETS_NAMED: usize = 30;

#[allow(clippy::large_enum_variant, reason = "there is only ever one; sizes vary by target")]
enum Workbook<'a> {
    Excel(Sheets<Cursor<&'a [u8]>>),
    OpenDocument(Vec<(Sheet, Grid)>),
}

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
        None => return open_xls(file, name, budget).map(Sheets::Xls).map(Workbook::Excel),
        Some(Archive::Xlsx) => Xlsx::new(file).map(Sheets::Xlsx).map_err(Into::into),
        Some(Archive::Xlsb) => Xlsb::new(file).map(Sheets::Xlsb).map_err(Into::into),
        Some(Archive::Ods) => return ods::sheets(bytes, name, budget).map(Workbook::OpenDocument),
    };
    opened.map(Workbook::Excel).map_err(|error| unreadable(name, error))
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
    let mut sheets = match workbook {
        Workbook::Excel(book) => book.sheets_metadata().to_vec(),
        Workbook::OpenDocument(all) => all.iter().map(|own| own.0.clone()).collect(),
    };
    sheets.retain(|sheet| sheet.typ == SheetType::WorkSheet);
    let list = sheets
        .iter()
        .take(SHEETS_NAMED)
        .map(|sheet| format!("`{}`", abridged(&sheet.name)))
        .join(", ");
    let table = |rows| Table::new(Provenance::Named(name.into()), rows);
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
    let mut grid = Grid::default();
    let position = |cell: (u32, u32)| (cell.0 as usize, cell.1 as usize);
    // A whole range is dense, so one far cell would make it huge. Where there is no other way to
    // read, `open` has checked its size.
    let merged = match workbook {
        Workbook::OpenDocument(all) => {
            grid = all
                .iter_mut()
                .find(|own| own.0.name == sheet)
                .map(|own| std::mem::take(&mut own.1))
                .unwrap_or_default();
            Vec::new()
        }
        Workbook::Excel(Sheets::Xlsx(book)) => {
            read_xlsx(book, sheet, name, &mut grid, budget)?;
            book.merge_cells_by_sheet_name(sheet).map_err(|error| unreadable(name, error))?
        }
        Workbook::Excel(Sheets::Xlsb(book)) => {
            let mut cells = book.worksheet_cells_reader(sheet).map_err(|e| unreadable(name, e))?;
            while let Some(cell) = cells.next_cell().map_err(|error| unreadable(name, error))? {
                grid.set(
                    position(cell.get_position()),
                    Content::of(&cell.get_value().clone().into(), None),
                    budget,
                )?;
            }
            drop(cells);
            book.merge_cells_by_sheet_name(sheet).unwrap_or_default()
        }
        Workbook::Excel(book) => {
            let range = book.worksheet_range(sheet).map_err(|error| unreadable(name, error))?;
            let (top, left) = position(range.start().unwrap_or_default());
            for (row, column, value) in range.used_cells() {
                grid.set((top + row, left + column), Content::of(value, None), budget)?;
            }
            if let Sheets::Xls(book) = book {
                book.merge_cells_by_sheet_name(sheet).unwrap_or_default()
            } else {
                Vec::new()
            }
        }
    };
    merged.iter().for_each(|region| grid.merge_down(position(region.start), region.end.0 as usize));
    grid.into_rows(budget)
}

fn read_xlsx(
    book: &mut Xlsx<Cursor<&[u8]>>,
    sheet: &str,
    name: &str,
    grid: &mut Grid,
    budget: &Budget,
) -> Result<()> {
    let failed = |error| unreadable(name, error);

    let (mut cells, mut valueless) =
        (book.worksheet_cells_reader(sheet).map_err(failed)?, FxHashSet::default());
    let formats = cells
        .styles()
        .iter()
        .map(|style| Some(number_format::units(&style.number_format.as_ref()?.format_code)))
        .collect_vec();
    while let Some((cell, style)) = cells.next_cell_with_style_id().map_err(failed)? {
        let ((row, column), value) = (cell.get_position(), Data::from(cell.get_value().clone()));
        valueless.extend((value == Data::Empty).then_some((row, column)));
        grid.set(
            (row as usize, column as usize),
            Content::of(&value, formats.get(style).and_then(Option::as_ref)),
            budget,
        )?;
    }
    drop(cells);
    if valueless.is_empty() {
        return Ok(());
    }
    let mut formulas = book.worksheet_cells_reader(sheet).map_err(failed)?;
    while let Some(cell) = formulas.next_formula().map_err(failed)? {
        let (row, column) = cell.get_position();
        budget.check()?;
        if !cell.get_value().is_empty() && valueless.contains(&(row, column)) {
            grid.set((row as usize, column as usize), Content::formula(cell.get_value()), budget)?;
        }
    }
    Ok(())
}

fn unreadable(name: &str, cause: impl std::fmt::Display) -> Error {
    Error::new(format!("cannot read the workbook {name}: {}", abridged(cause)))
        .with_hint("save it again from a spreadsheet, without a password")
}
