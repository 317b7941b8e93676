//! The transactions in a table, as spreadsheets and banks save them.
//!
//! The header is found first, then the columns of amounts, then each row's amount. Rows that only
//! sum up others are taken out, and the amounts get their signs. Last they are checked against any
//! balance that the file has.

mod aside;
mod balance;
mod calendar;
mod columns;
mod entries;
mod header;
mod marks;
mod names;
mod reconcile;
mod sections;
mod shape;
mod signs;
#[cfg(test)]
mod tests;
mod totals;

use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::money::cells::amount::{DecimalMark, is_amount};
use crate::money::cells::dates::is_date;
use crate::money::cells::vocabulary::Side;
use crate::money::table::{Choice, Opening, Provenance, Row, Table};
use aside::{Aside, Fate};
use columns::{Amounts, Sample};
use header::Start;
use malachite::Rational;
use names::Names;
use std::path::Path;

/// The header and the columns are judged on this many rows.
const SAMPLE_ROWS: usize = 200;
/// Marks and currencies are looked for in this many columns.
const COLUMNS_READ: usize = 100;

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
    /// The columns of debits and of credits.
    pub(crate) sides: Option<[Choice<'a>; 2]>,
    pub(crate) signs: Signs,
}

#[derive(Debug)]
pub(crate) struct Entry {
    pub(crate) row: Row,
    pub(crate) amount: Rational,
    written_side: Option<Side>,
    has_plus: bool,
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
        let Table { provenance, mut rows, is_itemised, doubt } = table;
        let file = provenance.name();
        if rows.is_empty() {
            return Err(Error::new(format!("{file} is empty")));
        }
        let start = header::find(
            &rows[..rows.len().min(SAMPLE_ROWS)],
            reading.column.map(|column| column.name),
        );
        let (mut body, header) = match start {
            Start::Header(index) => (rows.split_off(index + 1), rows.pop()),
            Start::Data(index) => (rows.split_off(index), None),
        };
        if let Some(header) = &header {
            sections::align(header, &mut body, &provenance, notes)?;
        }
        let width =
            header.as_ref().map_or_else(|| header::usual_width(&body), |row| row.cells.len());
        let names = Names { header, width };
        let find = |Choice { name, is_required }| match is_required {
            true => names.find(name).map(Some).ok_or_else(|| names.missing(name, file)),
            false => Ok(names.exactly(name)),
        };
        let sides = reading
            .sides
            .map(|[debit, credit]| Ok::<_, Error>(find(debit)?.zip(find(credit)?)))
            .transpose()?
            .flatten();
        let (amounts, was_inferred) = match reading.column.map(find).transpose()?.flatten() {
            Some(column) => (Amounts::One(column), false),
            None if let Some((debit, credit)) = sides => (Amounts::Two([debit, credit]), false),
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
        let mut aside = Aside::default();
        let has_amount = |title: &Row| {
            amounts.columns().iter().any(|&column| is_amount(title.cell(column)))
                || title.filled().count() > 2
                    && title.cell(0).starts_with(char::is_numeric)
                    && title.filled().any(is_date)
        };
        let titles = aside.sift(rows, |row| {
            Ok(if has_amount(&row) {
                Fate::LeftOut(row, "it is above the table")
            } else {
                Fate::Kept(row)
            })
        })?;
        let mut ledger = Self {
            entries: Vec::new(),
            has_decimals: false,
            decimal: reading.opening.decimal,
            has_sides: matches!(amounts, Amounts::Two(_)),
            doubt,
            provenance,
            names,
            amounts,
        };
        ledger.read_entries(body, &mut aside, notes, budget)?;
        let mut later = Vec::new();
        if !is_itemised {
            ledger.entries = totals::remove(std::mem::take(&mut ledger.entries), &mut aside)?;
            ledger.apply_signs(reading.signs, &mut later);
            ledger.reconcile(&titles, &mut aside, &mut later, budget)?;
        }
        aside.tell(&ledger.provenance, notes);
        notes.append(&mut later);
        if ledger.entries.is_empty() {
            return Err(Error::new(format!(
                "{} has no row with an amount in {}",
                ledger.name(),
                ledger.names.list(ledger.amounts.columns().iter().copied())
            ))
            .with_hint("check that its rows fit its header, or name another column"));
        }
        if let Some([first, last]) =
            totals::unnamed_balances(&ledger.entries).filter(|_| !is_itemised)
        {
            notes.push(ledger.provenance.note(format!(
                "lines {first} and {last} may be balances, since the rows between lead from one \
                 to the other"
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

    pub(crate) fn holds_amounts(&self, column: usize) -> bool {
        self.amounts.columns().contains(&column)
    }

    /// The number in a cell of the amounts, if that has no mark of a side.
    pub(crate) fn plain_amount(&self, entry: &Entry, column: usize) -> Option<Rational> {
        let money = self
            .holds_amounts(column)
            .then(|| entry.row.money(column))?
            .filter(|money| !money.is_marked())?;
        Some(money.amount(self.decimal).ok()?.value)
    }

    pub(crate) fn width(&self) -> usize {
        self.names.width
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
}
