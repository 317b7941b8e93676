//! Chooses the column of amounts, or those of debits and credits.

use super::names::{Names, plainly_named, two_sides};
use super::{SAMPLE_ROWS, Signs, balance};
use crate::base::error::{Error, Result};
use crate::money::cells::amount::{is_amount, is_blank};
use crate::money::cells::dates::is_date;
use crate::money::cells::vocabulary::{Sense, Side};
use crate::money::table::Row;
use itertools::Itertools;
use malachite::Rational;
use malachite::base::num::comparison::traits::EqAbs;

const HOW_TO_CHOOSE: &str =
    "choose one by name or number, with --column or as the second argument of `read`";
/// Among more columns than this, no balance is looked for.
const COLUMNS_COMPARED: usize = 12;
/// A column of bare digits holds no amounts if each cell is the same and has this many, as an
/// account number does, or if each has the second number of them.
const ACCOUNT_DIGITS: usize = 6;
const REFERENCE_DIGITS: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Amounts {
    One(usize),
    /// The debits and the credits.
    Two([usize; 2]),
}

impl Amounts {
    pub(super) fn columns(&self) -> &[usize] {
        match self {
            Self::One(column) => std::slice::from_ref(column),
            Self::Two(columns) => columns,
        }
    }
}

/// The first rows of a table, on which its columns are judged.
pub(super) struct Sample<'a> {
    names: &'a Names,
    rows: &'a [Row],
    all_rows: &'a [Row],
}

impl<'a> Sample<'a> {
    pub(super) fn new(names: &'a Names, all_rows: &'a [Row]) -> Self {
        Self { names, rows: &all_rows[..all_rows.len().min(SAMPLE_ROWS)], all_rows }
    }

    /// Also says whether other columns of numbers were passed over without a name to go by.
    pub(super) fn choose(&self, signs: Signs, file: &str) -> Result<(Amounts, bool)> {
        let numeric =
            (0..self.names.width).filter(|&column| self.holds_amounts(column)).collect_vec();
        if let Some(amounts) = self.by_name(signs, file)? {
            return Ok((amounts, false));
        }
        let mut plausible =
            numeric.iter().copied().filter(|&column| !self.names.is_key(column)).collect_vec();
        if numeric.len() > 1 {
            plausible.retain(|&column| !self.identifies_rows(column));
        }
        if let Some(sides) = self.sides_by_balance(&plausible) {
            return Ok((Amounts::Two(sides), true));
        }
        let balances = plausible
            .iter()
            .copied()
            .filter(|&column| self.is_balance(column, &plausible))
            .collect_vec();
        if balances.len() < plausible.len() {
            plausible.retain(|column| !balances.contains(column));
        }
        match plausible[..] {
            [] if numeric.len() < 2 => {
                Err(Error::new(format!("{file} has no column of amounts")).with_hint(HOW_TO_CHOOSE))
            }
            [] => Err(self.several(&numeric, file)),
            [only] => Ok((Amounts::One(only), numeric.len() > 1)),
            _ => Err(self.several(&plausible, file)),
        }
    }

    fn by_name(&self, signs: Signs, file: &str) -> Result<Option<Amounts>> {
        let Some(header) = &self.names.header else { return Ok(None) };
        let is_empty = |column: usize| self.all_rows.iter().all(|row| is_blank(row.cell(column)));
        let all = (0..self.names.width).collect_vec();
        let mut usable = all.clone();
        usable.retain(|&column| self.cells(column).next().is_none() || self.holds_amounts(column));
        let filled = usable.iter().copied().filter(|&column| !is_empty(column)).collect_vec();
        let sides = two_sides(header, &filled)
            .or_else(|| two_sides(header, &usable))
            .filter(|sides| !sides.iter().all(|&side| is_empty(side)));
        usable.retain(|column| {
            self.holds_amounts(*column) && !sides.iter().flatten().contains(column)
        });
        Ok(match (&plainly_named(header, &usable)[..], sides) {
            (&[only], Some(sides)) if signs == Signs::Marks && self.gives_signs(sides, only) => {
                Some(Amounts::Two(sides))
            }
            (&[only], _) => Some(Amounts::One(only)),
            (_, Some([only, other] | [other, only]))
                if signs == Signs::Amounts && is_empty(other) =>
            {
                Some(Amounts::One(only))
            }
            (_, Some(sides)) => Some(Amounts::Two(sides)),
            // A named column without amounts is still the one meant, and its cells are the fault.
            ([], None) => plainly_named(header, &all).first().copied().map(Amounts::One),
            (several, None) => return Err(self.several(several, file)),
        })
    }

    fn several(&self, columns: &[usize], file: &str) -> Error {
        let other_way = match *columns {
            [_, _] if self.names.header.is_none() && self.names.width == 2 => {
                "; if each line is one amount, give --decimal"
            }
            [a, b, ..] if self.take_turns([a, b]) => {
                "; or name two of them Debit and Credit in the file"
            }
            _ => "",
        };
        let columns = self.names.list(columns.iter().copied());
        Error::new(format!("{file} has several columns of amounts: {columns}"))
            .with_hint(format!("{HOW_TO_CHOOSE}{other_way}"))
    }

    fn cells(&self, column: usize) -> impl Iterator<Item = &str> + Clone {
        self.rows.iter().map(move |row| row.cell(column)).filter(|cell| !is_blank(cell))
    }

    fn values(&self, column: usize) -> Vec<Option<Rational>> {
        balance::values(self.rows.iter(), column)
    }

    /// For each row, the amount that is not zero in either of two columns.
    fn merged(&self, columns: [usize; 2]) -> Vec<Option<Rational>> {
        let [a, b] = columns.map(|column| self.values(column));
        a.into_iter().zip(b).map(|(a, b)| a.filter(|a| *a != 0).or(b)).collect()
    }

    fn holds_amounts(&self, column: usize) -> bool {
        let amounts = self.cells(column).filter(|cell| is_amount(cell)).count();
        amounts > 0 && 2 * amounts >= self.cells(column).count()
    }

    /// Whether a column has only whole numbers that are dates, count the rows, or name something.
    fn identifies_rows(&self, column: usize) -> bool {
        let cells =
            self.cells(column).map(|cell| cell.trim_matches(['=', '"', '\''])).collect_vec();
        let all = |test: fn(&str) -> bool| cells.iter().all(|cell| test(cell));
        let numbers = || cells.iter().map(|cell| cell.parse::<u64>().ok());
        all(|cell| cell.bytes().all(|byte| byte.is_ascii_digit()))
            && (all(is_date)
                || all(|cell| cell.len() >= REFERENCE_DIGITS)
                || cells.iter().any(|cell| cell.len() > 1 && cell.starts_with('0'))
                || cells.len() > 1
                    && all(|cell| cell.len() >= ACCOUNT_DIGITS)
                    && cells.iter().all_equal()
                || cells.len() > 2
                    && numbers().zip(1..).all(|(number, place)| number == Some(place)))
    }

    fn is_balance(&self, column: usize, others: &[usize]) -> bool {
        let follows = |&other: &usize| {
            other != column && balance::sides(&self.values(other), &self.values(column)).is_some()
        };
        // In a list of invoices, the balance is what is still to be paid.
        let is_named = self.names.phrase(column).has(Sense::Balance)
            && others
                .iter()
                .any(|&other| self.values(other).iter().flatten().any(|value| *value < 0));
        others.len() <= COLUMNS_COMPARED && (is_named || others.iter().any(follows))
    }

    /// Whether no row has an amount in both of two columns.
    fn take_turns(&self, columns: [usize; 2]) -> bool {
        let [a, b] = columns.map(|column| self.values(column));
        a.iter()
            .zip(&b)
            .all(|(a, b)| [a, b].into_iter().flatten().filter(|value| **value != 0).count() < 2)
    }

    /// Debits and credits that a third column is the balance of.
    fn sides_by_balance(&self, columns: &[usize]) -> Option<[usize; 2]> {
        let &[a, b, balance] = columns else { return None };
        let sides = balance::sides(&self.merged([a, b]), &self.values(balance))
            .filter(|_| self.take_turns([a, b]))?;
        let first = self.values(a);
        let side = balance::side_of_kind(&sides, |row| {
            first[row].as_ref().is_some_and(|value| *value != 0)
        })?;
        Some(if side == Side::Debit { [a, b] } else { [b, a] })
    }

    /// Whether two sides hold the same amounts as a column without signs.
    fn gives_signs(&self, sides: [usize; 2], column: usize) -> bool {
        let both = self.values(column).into_iter().zip(self.merged(sides));
        both.filter_map(|(own, theirs)| own.zip(theirs))
            .all(|(own, theirs)| own >= 0 && own.eq_abs(&theirs))
    }
}
