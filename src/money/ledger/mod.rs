//! The transactions in a table, as spreadsheets and banks save them.
//!
//! The header is found first, then the columns of amounts, then each row's amount. Rows that only
//! sum up others are taken out, and last the amounts get their signs.

mod balance;
mod calendar;
mod columns;
mod entries;
mod header;
mod marks;
mod names;
mod shape;
mod signs;
#[cfg(test)]
mod tests;
mod totals;

use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::money::cells::amount::{DecimalMark, is_amount};
use crate::money::cells::vocabulary::Side;
use crate::money::table::{Choice, Opening, Provenance, Row, Table};
use columns::{Amounts, Sample};
use header::Start;
use itertools::Itertools;
use malachite::Rational;
use names::Names;
use std::path::Path;

/// The header and the columns are judged on this many rows.
const SAMPLE_ROWS: usize = 200;
/// Marks and currencies are looked for in this many columns.
const COLUMNS_READ: usize = 100;
/// Rows that are left out for one reason are named up to this many.
const LINES_NAMED: usize = 20;

/// The reason and the line of each row that is left out.
type LeftOut = Vec<(&'static str, usize)>;

/// Where signs come from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Signs {
    /// Also from a column of debit and credit marks.
    #[default]
    Marks,
    Amounts,
}

/// How to find the amounts.
#[derive(Clone, Copy, Default)]
pub(crate) struct Reading<'a> {
    pub(crate) opening: Opening<'a>,
    pub(crate) column: Option<Choice<'a>>,
    pub(crate) signs: Signs,
}

#[derive(Debug)]
pub(crate) struct Entry {
    pub(crate) row: Row,
    pub(crate) amount: Rational,
    written_side: Option<Side>,
}

#[derive(Debug)]
pub(crate) struct Ledger {
    pub(crate) entries: Vec<Entry>,
    /// Whether any amount is written with decimals.
    pub(crate) has_decimals: bool,
    /// The decimal mark, if it was given or the amounts show it.
    pub(crate) decimal: Option<DecimalMark>,
    /// Whether signs come from columns or marks, so that the user sees the amounts without them.
    pub(crate) has_sides: bool,
    /// Why the amounts may not be what the file means.
    pub(crate) doubt: Option<&'static str>,
    provenance: Provenance,
    names: Names,
    amounts: Amounts,
}

impl Ledger {
    /// Adds to `notes` what was assumed or left out, which the user must be told even on an error.
    pub(crate) fn open(
        path: &Path,
        reading: Reading,
        notes: &mut Vec<String>,
        budget: &Budget,
    ) -> Result<Self> {
        Self::new(Table::open(path, reading.opening, notes, budget)?, reading, notes, budget)
    }

    fn new(
        table: Table,
        reading: Reading,
        notes: &mut Vec<String>,
        budget: &Budget,
    ) -> Result<Self> {
        let Table { provenance, mut rows } = table;
        let file = provenance.name();
        if rows.is_empty() {
            return Err(Error::new(format!("{file} is empty")));
        }
        let start = header::find(
            &rows[..rows.len().min(SAMPLE_ROWS)],
            reading.column.map(|column| column.name),
        );
        let (body, header) = match start {
            Start::Header(index) => (rows.split_off(index + 1), rows.pop()),
            Start::Data(index) => (rows.split_off(index), None),
        };
        let width =
            header.as_ref().map_or_else(|| header::usual_width(&body), |row| row.cells.len());
        let names = Names { header, width };
        let (amounts, was_inferred) = match reading.column {
            Some(Choice { name, is_required: true }) => {
                (Amounts::One(names.find(name).ok_or_else(|| names.missing(name, file))?), false)
            }
            Some(Choice { name, .. }) if let Some(column) = names.exactly(name) => {
                (Amounts::One(column), false)
            }
            _ => Sample::new(&names, &body).choose(reading.signs, file)?,
        };
        notes.extend(
            match amounts {
                Amounts::One(column) if was_inferred => {
                    Some(format!("the amounts are taken from {}", names.describe(column)))
                }
                Amounts::One(_) => None,
                Amounts::Two(sides) => {
                    let [debit, credit] = sides.map(|column| names.describe(column));
                    Some(format!("amounts in {credit} are positive, and those in {debit} negative"))
                }
            }
            .map(|note| provenance.note(note)),
        );
        rows.retain(|title| amounts.columns().iter().any(|&column| is_amount(title.cell(column))));
        let mut left_out = rows.iter().map(|title| ("it is above the table", title.line)).collect();
        let mut ledger = Self {
            entries: Vec::new(),
            has_decimals: false,
            decimal: reading.opening.decimal,
            has_sides: matches!(amounts, Amounts::Two(_)),
            doubt: None,
            provenance,
            names,
            amounts,
        };
        ledger.read_entries(body, &mut left_out, notes, budget)?;
        left_out.extend(totals::remove(&mut ledger.entries));
        ledger.note_left_out(left_out, notes);
        ledger.apply_signs(reading.signs, notes);
        if let Some([first, last]) = totals::unnamed_balances(&ledger.entries) {
            notes.push(ledger.provenance.note(format!(
                "lines {first} and {last} may be balances, since the rows between lead from one to \
                 the other"
            )));
            ledger.doubt = Some("two rows may be balances");
        }
        if matches!(ledger.provenance, Provenance::Named(_)) {
            ledger.decimal.get_or_insert(DecimalMark::Point);
        }
        Ok(ledger)
    }

    pub(crate) fn name(&self) -> &str {
        self.provenance.name()
    }

    pub(crate) fn header(&self) -> Option<&Row> {
        self.names.header.as_ref()
    }

    /// By its name, by its number from 1, or by words that only its name has.
    pub(crate) fn column(&self, name: &str) -> Result<usize> {
        self.names.find(name).ok_or_else(|| self.names.missing(name, self.name()))
    }

    /// The column with this whole name, if there is one.
    pub(crate) fn column_named(&self, name: &str) -> Option<usize> {
        self.names.exactly(name)
    }

    fn note_left_out(&self, mut left_out: LeftOut, notes: &mut Vec<String>) {
        left_out.sort_unstable();
        notes.extend(left_out.chunk_by(|a, b| a.0 == b.0).map(|group| {
            let mut lines = group.iter().take(LINES_NAMED).map(|(_, line)| line).join(", ");
            if group.len() > LINES_NAMED {
                lines += &format!(" and {} more", group.len() - LINES_NAMED);
            }
            let plural = if group.len() > 1 { "s" } else { "" };
            self.provenance.note(format!("left out line{plural} {lines}: {}", group[0].0))
        }));
    }
}
