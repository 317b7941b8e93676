//! Rows of cells from a CSV file, a workbook or a bank's statement.

mod csv;
mod encoding;
mod format;
mod marked;
mod row;
mod statement;
mod workbook;

use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::source::Source;
use crate::base::text::read_data;
use crate::money::cells::amount::DecimalMark;
pub(crate) use encoding::encoding_named;
use encoding_rs::Encoding;
use format::Format;
pub(crate) use marked::{Mark, column_names, marked_csv, marked_workbook};
pub(crate) use row::Row;
use std::path::Path;
use std::sync::Arc;
pub(crate) use workbook::hush_workbook_panics;

/// The name of a sheet or a column.
#[derive(Clone, Copy)]
pub(crate) struct Choice<'a> {
    pub(crate) name: &'a str,
    /// If not, a file that lacks it is read as if nothing were named.
    pub(crate) is_required: bool,
}

impl<'a> Choice<'a> {
    pub(crate) fn required(name: &'a str) -> Self {
        Self { name, is_required: true }
    }

    pub(crate) fn preferred(name: &'a str) -> Self {
        Self { name, is_required: false }
    }
}

/// Where rows came from, for messages about them.
#[derive(Debug)]
pub(super) enum Provenance {
    Text(Arc<Source>),
    /// The name of a file that has no lines to show.
    Named(String),
}

impl Provenance {
    pub(super) fn name(&self) -> &str {
        match self {
            Self::Text(source) => &source.name,
            Self::Named(name) => name,
        }
    }

    /// Points an error at a cell.
    pub(super) fn blame(&self, error: Error, row: &Row, column: usize) -> Error {
        match self {
            Self::Text(source) => error.at(row.span_of(column, &source.text)).in_source(source),
            Self::Named(name) => {
                let placed = format!("{name}, row {}: {}", row.line, error.message());
                error.reworded(placed)
            }
        }
    }

    pub(super) fn note(&self, text: impl std::fmt::Display) -> String {
        format!("note: {}: {text}", self.name())
    }
}

pub(super) struct Table {
    pub(super) provenance: Provenance,
    pub(super) rows: Vec<Row>,
    /// Whether the format says that each row is a transaction, with its sign.
    pub(super) is_itemised: bool,
    /// Why the rows may not be what the file means.
    pub(super) doubt: Option<&'static str>,
}

/// What a file does not always say of itself.
#[derive(Clone, Copy, Default)]
pub(crate) struct Opening<'a> {
    pub(crate) sheet: Option<Choice<'a>>,
    pub(crate) encoding: Option<&'static Encoding>,
    pub(crate) decimal: Option<DecimalMark>,
}

impl Table {
    pub(super) fn open(
        path: &Path,
        opening: Opening,
        notes: &mut Vec<String>,
        budget: &Budget,
    ) -> Result<Self> {
        Self::of_bytes(
            &read_data(path, budget)?,
            &path.display().to_string(),
            opening,
            notes,
            budget,
        )
    }

    /// The format is known by the contents, since banks call many things `.xls`.
    pub(super) fn of_bytes(
        bytes: &[u8],
        name: &str,
        opening: Opening,
        notes: &mut Vec<String>,
        budget: &Budget,
    ) -> Result<Self> {
        if Format::of_bytes(bytes).readable(name)? == Format::Workbook {
            return workbook::read(bytes, name, opening.sheet, notes, budget);
        } else if opening.sheet.is_some_and(|sheet| sheet.is_required) {
            return Err(Error::new(format!("{name} is not a workbook, so it has no sheets")));
        }
        let text = encoding::decode(bytes, name, opening.encoding, notes)?;
        if let Format::Statement(standard) = Format::of_text(&text).readable(name)? {
            return standard.read(&text, name, notes, budget);
        }
        let source = Arc::new(Source::new(name, text));
        let rows = csv::split(&source.text, opening.decimal, budget)
            .map_err(|error| error.in_source(&source))?;
        let table = Self::new(Provenance::Text(source), rows);
        let joined = table.rows.iter().find(|row| csv::may_join_rows(row));
        notes.extend(joined.map(|row| {
            table.provenance.note(format!(
                "a quote on line {} joins lines that look like rows of their own",
                row.line
            ))
        }));
        Ok(Self { doubt: joined.map(|_| "a quote may have joined rows"), ..table })
    }

    fn new(provenance: Provenance, rows: Vec<Row>) -> Self {
        Self { provenance, rows, is_itemised: false, doubt: None }
    }
}
