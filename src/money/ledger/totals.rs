//! Tells rows that sum up others from rows of their own.

use super::aside::{Aside, Fate};
use super::{Entry, SAMPLE_ROWS};
use crate::base::error::Result;
use crate::money::cells::amount::is_amount;
use crate::money::cells::dates::is_date;
use crate::money::cells::vocabulary::Phrase;
use crate::money::cells::vocabulary::Sense::*;
use crate::money::table::Row;
use malachite::Rational;
use malachite::base::num::comparison::traits::EqAbs;

/// How surely a row's words say that it is no transaction, least first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Label {
    None,
    /// As `Total Energies`.
    Doubtful,
    Total,
    Balance,
    /// As `Opening balance`.
    DatedBalance,
    Turnover,
}

impl Label {
    fn of(row: &Row) -> Self {
        let texts = row.filled().filter(|cell| cell.contains(char::is_alphabetic));
        texts.map(|cell| Self::of_phrase(&Phrase::new(cell))).max().unwrap_or(Self::None)
    }

    fn of_phrase(phrase: &Phrase) -> Self {
        let is_plain = phrase.has_only(&[Total, Balance, Extent]);
        let is_formal =
            phrase.has_only(&[Total, Balance, Turnover, Extent, Moment, Number, Debit, Credit]);
        match (phrase.has(Turnover), phrase.has(Balance), phrase.has(Total)) {
            (false, false, false) => Self::None,
            (true, ..) if is_formal => Self::Turnover,
            (_, true, _) if is_formal && phrase.has(Moment) => Self::DatedBalance,
            (_, true, _) if is_plain => Self::Balance,
            (.., true) if is_plain => Self::Total,
            _ => Self::Doubtful,
        }
    }

    fn reason(self) -> &'static str {
        match self {
            Self::Balance | Self::DatedBalance => "it is a balance",
            Self::Turnover => "it is a turnover",
            _ => "it is a total",
        }
    }
}

/// Why a row is no transaction, if its words alone say so.
pub(super) fn stated_reason(row: &Row) -> Option<&'static str> {
    Some(Label::of(row)).filter(|&label| label > Label::Doubtful).map(Label::reason)
}

/// Running sums of the rows that have been kept.
#[derive(Default)]
struct Sums {
    count: usize,
    whole: Rational,
    /// Since the last total.
    section: Rational,
    /// The number and the sum of the positive amounts, and of the negative ones.
    sides: [(usize, Rational); 2],
    opening: Option<Rational>,
}

impl Sums {
    fn add(&mut self, amount: &Rational) {
        let (count, side) = &mut self.sides[usize::from(*amount < 0)];
        (*count, self.count) = (*count + 1, self.count + 1);
        [side, &mut self.whole, &mut self.section].into_iter().for_each(|sum| *sum += amount);
    }

    fn has_total(&self, amount: &Rational) -> bool {
        self.count > 1 && (*amount == self.section || *amount == self.whole)
    }

    /// Whether an amount is a total, the total of one side, or the balance that the rows lead to.
    fn explain(&self, amount: &Rational) -> bool {
        self.has_total(amount)
            || self.sides.iter().any(|(count, sum)| *count > 1 && sum.eq_abs(amount))
            || self.lead_to(amount)
    }

    fn lead_to(&self, balance: &Rational) -> bool {
        self.opening.as_ref().is_some_and(|opening| opening + &self.whole == *balance)
    }
}

/// The entries without totals, balances and turnovers.
pub(super) fn remove(entries: Vec<Entry>, aside: &mut Aside) -> Result<Vec<Entry>> {
    let texts = |row: &Row| row.filled().filter(|cell| !is_amount(cell)).count();
    let last_line = entries.last().map(|entry| entry.row.line);
    let has_labels = entries.first().is_some_and(|entry| texts(&entry.row) > 0);
    let is_dated = |row: &Row| row.filled().any(is_date);
    let are_dated =
        entries.iter().take(SAMPLE_ROWS).filter(|entry| is_dated(&entry.row)).count() > 1;
    let (mut sums, mut previous_line) = (Sums::default(), 0);
    aside.sift(entries, |entry| {
        let Entry { row, amount, .. } = &entry;
        let (label, is_last) = (Label::of(row), Some(row.line) == last_line);
        let is_summary = match label {
            Label::DatedBalance | Label::Turnover => true,
            Label::Balance if previous_line == 0 => true,
            Label::Total | Label::Balance => sums.explain(amount) || texts(row) == 1 || is_last,
            Label::Doubtful => {
                sums.explain(amount) || are_dated && !is_dated(row) && speaks_of_balance(row)
            }
            Label::None => {
                let stands_apart = has_labels || row.line > previous_line + 1;
                is_last
                    && (stands_apart && texts(row) == 0 && sums.has_total(amount)
                        || sums.count > 1 && sums.lead_to(amount))
            }
        };
        if is_summary {
            sums.section = Rational::default();
            sums.opening = sums.opening.take().or((sums.count == 0).then(|| amount.clone()));
        } else {
            sums.add(amount);
        }
        previous_line = row.line;
        let reason =
            if label == Label::Doubtful && speaks_of_balance(row) { Label::Balance } else { label }
                .reason();
        Ok(if is_summary { Fate::LeftOut(entry.row, reason) } else { Fate::Kept(entry) })
    })
}

pub(super) fn speaks_of_balance(row: &Row) -> bool {
    row.filled().any(|cell| Phrase::new(cell).has(Balance))
}

/// Whether it is an opening or a closing balance.
pub(super) fn is_stated_balance(row: &Row) -> bool {
    matches!(Label::of(row), Label::DatedBalance)
}

/// The lines of the first and the last row, if the rows between lead from one to the other. Among
/// amounts of one sign, or very few, that could well be chance.
pub(super) fn unnamed_balances(entries: &[Entry]) -> Option<[usize; 2]> {
    let [first, between @ .., last] = entries else { return None };
    let amounts = || between.iter().map(|entry| &entry.amount);
    let change: Rational = amounts().sum();
    let goes_both_ways = amounts().any(|amount| *amount < 0) && amounts().any(|amount| *amount > 0);
    let fits = goes_both_ways
        && between.len() > 2
        && change != 0
        && (&last.amount - &first.amount).eq_abs(&change);
    fits.then_some([first.row.line, last.row.line])
}
