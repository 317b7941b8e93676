//! What the names in a header say about their columns.

use crate::base::error::{Error, abridged};
use crate::money::cells::spelling::{comparable, words};
use crate::money::cells::vocabulary::{Phrase, Sense, Side};
use crate::money::table::Row;
use itertools::Itertools;

/// A message lists this many columns at most.
const COLUMNS_NAMED: usize = 30;

/// The names of a table's columns, which it may lack.
#[derive(Debug)]
pub(super) struct Names {
    pub(super) header: Option<Row>,
    pub(super) width: usize,
}

impl Names {
    pub(super) fn text(&self, column: usize) -> &str {
        self.header.as_ref().map_or("", |header| header.cell(column))
    }

    pub(super) fn phrase(&self, column: usize) -> Phrase {
        Phrase::name(self.text(column))
    }

    pub(super) fn describe(&self, column: usize) -> String {
        match self.text(column) {
            "" => format!("column {}", column + 1),
            name => format!("`{}`", abridged(name)),
        }
    }

    pub(super) fn list(&self, columns: impl IntoIterator<Item = usize>) -> String {
        columns.into_iter().take(COLUMNS_NAMED).map(|column| self.describe(column)).join(", ")
    }

    /// The column with this whole name.
    pub(super) fn exactly(&self, name: &str) -> Option<usize> {
        position(self.header.as_ref()?, name)
    }

    /// By its name, by its number from 1, or by words that only its name has.
    pub(super) fn find(&self, name: &str) -> Option<usize> {
        let by_part = || {
            let wanted = comparable(name);
            let wanted = words(&wanted).collect_vec();
            let holds_words = |cell: &String| {
                let cell = comparable(cell);
                !wanted.is_empty()
                    && words(&cell).collect_vec().windows(wanted.len()).contains(&&wanted[..])
            };
            self.header.as_ref()?.cells.iter().positions(holds_words).exactly_one().ok()
        };
        self.exactly(name).or_else(|| match name.trim().parse::<usize>() {
            Ok(number) => number.checked_sub(1).filter(|&column| column < self.width),
            Err(_) => by_part(),
        })
    }

    pub(super) fn missing(&self, name: &str, file: &str) -> Error {
        Error::new(format!("{file} has no single column `{}`", abridged(name)))
            .with_hint(format!("its columns are: {}", self.list(0..self.width)))
    }

    /// Whether a column's numbers identify rows.
    pub(super) fn is_key(&self, column: usize) -> bool {
        self.text(column).contains(['#', '№'])
            || Phrase::new(self.text(column)).ends_with(Sense::Key)
    }
}

pub(super) fn position(header: &Row, name: &str) -> Option<usize> {
    let name = comparable(name);
    header.cells.iter().positions(|cell| comparable(cell) == name).exactly_one().ok()
}

/// Whether a row names a column of amounts, or those of debits and credits.
pub(super) fn names_amounts(row: &Row) -> bool {
    let columns = (0..row.cells.len()).collect_vec();
    !plainly_named(row, &columns).is_empty() || two_sides(row, &columns).is_some()
}

/// Those of some columns whose names say most plainly that they hold the amounts.
pub(super) fn plainly_named(header: &Row, columns: &[usize]) -> Vec<usize> {
    let vagueness = |column: usize| match Phrase::name(header.cell(column)) {
        name if name.means(Sense::Amount) => Some(usize::from(name.len() > 1)),
        name => (name.len() == 1 && name.has(Sense::Worth)).then_some(2),
    };
    least_by(columns, vagueness)
}

/// The one column of debits and the one of credits among some.
pub(super) fn two_sides(header: &Row, columns: &[usize]) -> Option<[usize; 2]> {
    let of_side = |side: Side| {
        let vagueness = |column: usize| match Phrase::name(header.cell(column)) {
            name if name.side() == Some(side) => Some(name.len()),
            name => (side == Side::Debit && name.side().is_none() && name.means(Sense::Payment))
                .then_some(usize::MAX),
        };
        least_by(columns, vagueness).into_iter().exactly_one().ok()
    };
    Some([of_side(Side::Debit)?, of_side(Side::Credit)?])
}

fn least_by(columns: &[usize], rank: impl Fn(usize) -> Option<usize>) -> Vec<usize> {
    let ranked = columns.iter().filter_map(|&column| Some((column, rank(column)?)));
    ranked.min_set_by_key(|entry| entry.1).into_iter().map(|entry| entry.0).collect()
}
