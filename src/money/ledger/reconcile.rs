//! Checks the amounts against the balances that a file states.
//!
//! A *step* leads from one row with a running balance to the next. Each column that may be that
//! balance is tried in both orders of the rows, growing or falling with the amounts, and with each
//! column that may be a fee. The reading under which most steps fit is taken. That needs no words,
//! so it finds fees, cancelled rows, turned signs and lost rows in any language.

use super::aside::{Aside, Fate, lines};
use super::{COLUMNS_READ, Ledger, SAMPLE_ROWS, balance, totals};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::money::Row;
use crate::money::cells::vocabulary::{Phrase, Sense};
use itertools::{Itertools, iproduct};
use malachite::Rational;
use malachite::base::num::arithmetic::traits::Abs;
use rustc_hash::FxHashSet;
use std::ops::Range;

const DOUBT: &str = "the amounts disagree with the balance";
/// Among more columns of numbers than this, only those that are named so count as fees.
const COLUMNS_COMPARED: usize = 8;

type Values = Vec<Option<Rational>>;

#[derive(Clone, Copy)]
struct Reading {
    balance: usize,
    is_newest_first: bool,
    /// As on a card, where the balance is what is owed.
    is_opposed: bool,
    fee: Option<usize>,
}

/// What the steps show. Rows go by their places among the entries.
#[derive(Default)]
struct Steps {
    fitting: usize,
    moved_nothing: Vec<usize>,
    misfits: Vec<usize>,
}

impl Reading {
    fn steps(self, amounts: &[Rational], balances: &Values) -> Steps {
        let known: FxHashSet<&Rational> = balances.iter().flatten().collect();
        let stated =
            balances.iter().enumerate().filter_map(|(at, balance)| Some((at, balance.as_ref()?)));
        let (mut steps, signed) =
            (Steps::default(), |value: Rational| if self.is_opposed { -value } else { value });
        for ((upper, above), (lower, below)) in stated.tuple_windows() {
            let (own, change, balance) = match self.is_newest_first {
                true => (upper, signed(above - below), above),
                false => (lower, signed(below - above), below),
            };
            let between: Range<usize> = upper + 1..lower;
            if change == &amounts[own] + amounts[between.clone()].iter().sum::<Rational>() {
                steps.fitting += 1;
            } else if change == amounts[own] {
                steps.fitting += 1;
                steps.moved_nothing.extend(between);
            } else if change == 0 && between.is_empty() {
                steps.moved_nothing.push(own);
            } else if !known.contains(&(balance - signed(amounts[own].clone()))) {
                // Otherwise rows of one day, or of several accounts, are merely shuffled.
                steps.misfits.push(own);
            }
        }
        steps
    }
}

impl Ledger {
    pub(super) fn reconcile(
        &mut self,
        titles: &[Row],
        aside: &mut Aside,
        notes: &mut Vec<String>,
        budget: &Budget,
    ) -> Result<()> {
        let sample = &self.entries[..self.entries.len().min(SAMPLE_ROWS)];
        let columns =
            (0..self.names.width.min(COLUMNS_READ)).filter(|&column| !self.holds_amounts(column));
        let numeric = columns
            .map(|column| (column, balance::values(sample.iter().map(|entry| &entry.row), column)));
        let numeric = numeric
            .filter(|(_, values)| values.iter().flatten().any(|value| *value != 0))
            .collect_vec();
        let is_sure = self.doubt.is_none();
        match self.best_reading(&numeric, budget)? {
            Some(reading) => self.follow(reading, aside, notes)?,
            None => {
                self.note_unfollowed(&numeric, notes);
                self.check_ends(titles.iter().chain(aside.rows()).collect(), is_sure, notes);
            }
        }
        let is_cancelled = |row: &&Row| {
            row.filled().any(|cell| {
                cell.len() < 20
                    && cell.contains(char::is_alphabetic)
                    && Phrase::new(cell).has_only(&[Sense::Cancelled])
            })
        };
        let doubtful = self
            .entries
            .iter()
            .map(|entry| &entry.row)
            .filter(is_cancelled)
            .map(|row| row.line)
            .collect_vec();
        if !doubtful.is_empty() {
            notes.push(self.provenance.note(format!(
                "{} may have moved no money; `--where COLUMN!=TEXT` leaves rows out",
                lines(doubtful.into_iter())
            )));
        }
        Ok(())
    }

    fn amounts_less(&self, fees: Option<&Values>, count: usize) -> Vec<Rational> {
        let fee =
            |at: usize| fees.and_then(|fees| fees[at].as_ref()).map(Abs::abs).unwrap_or_default();
        self.entries
            .iter()
            .take(count)
            .enumerate()
            .map(|(at, entry)| &entry.amount - fee(at))
            .collect()
    }

    fn best_reading(
        &self,
        numeric: &[(usize, Values)],
        budget: &Budget,
    ) -> Result<Option<Reading>> {
        let is_named = |column: usize, sense| self.names.phrase(column).has(sense);
        let tried = |sense| {
            numeric
                .iter()
                .filter(move |own| numeric.len() <= COLUMNS_COMPARED || is_named(own.0, sense))
        };
        let mut best: Option<(usize, Reading)> = None;
        for fees in [None].into_iter().chain(tried(Sense::Fee).map(Some)) {
            let amounts = self.amounts_less(fees.map(|own| &own.1), SAMPLE_ROWS);
            for ((balance, values), is_newest_first, is_opposed) in
                iproduct!(tried(Sense::Balance), [false, true], [false, true])
            {
                budget.check()?;
                let reading = Reading {
                    balance: *balance,
                    is_newest_first,
                    is_opposed,
                    fee: fees.map(|own| own.0),
                };
                let Steps { fitting, misfits, moved_nothing } = reading.steps(&amounts, values);
                let least = if is_named(*balance, Sense::Balance)
                    && fees.is_none_or(|own| is_named(own.0, Sense::Fee))
                {
                    1
                } else {
                    2
                };
                let is_plausible = reading.fee != Some(*balance)
                    && fitting >= least
                    && fitting >= misfits.len().max(moved_nothing.len() / 2);
                if is_plausible && best.is_none_or(|(most, _)| fitting > most) {
                    best = Some((fitting, reading));
                }
            }
        }
        Ok(best.map(|(_, reading)| reading))
    }

    fn follow(
        &mut self,
        reading: Reading,
        aside: &mut Aside,
        notes: &mut Vec<String>,
    ) -> Result<()> {
        let values = |column| balance::values(self.entries.iter().map(|entry| &entry.row), column);
        let amounts = self.amounts_less(reading.fee.map(values).as_ref(), usize::MAX);
        let Steps { moved_nothing, misfits, .. } =
            reading.steps(&amounts, &values(reading.balance));
        if let Some(fee) = reading.fee {
            let fee = self.names.describe(fee);
            notes.push(self.provenance.note(format!(
                "the balance shows that {fee} is charged as well, so it is taken from each amount"
            )));
            self.has_decimals |= amounts.iter().any(|amount| *amount.denominator_ref() != 1u32);
        }
        if !misfits.is_empty() && self.doubt.is_none() {
            let (column, lines) = (
                self.names.describe(reading.balance),
                lines(misfits.iter().map(|&at| self.entries[at].row.line)),
            );
            notes.push(self.provenance.note(format!(
                "{column} does not move by the amount on {lines}, so a row may be missing or \
                 misread"
            )));
            self.doubt = Some(DOUBT);
        }
        let entries =
            std::mem::take(&mut self.entries).into_iter().zip(amounts).enumerate().collect();
        self.entries = aside.sift(entries, |(at, (entry, amount))| {
            Ok(match moved_nothing.binary_search(&at) {
                Ok(_) => Fate::LeftOut(entry.row, "the balance shows that it moved no money"),
                Err(_) => Fate::Kept(super::Entry { amount, ..entry }),
            })
        })?;
        Ok(())
    }

    /// Speaks of the columns that are named as fees or balances, where no running balance was
    /// found.
    fn note_unfollowed(&mut self, numeric: &[(usize, Values)], notes: &mut Vec<String>) {
        for (column, values) in numeric {
            let (name, described) = (self.names.phrase(*column), self.names.describe(*column));
            let pairs = || {
                values
                    .iter()
                    .zip(&self.entries)
                    .filter_map(|(value, entry)| Some((value.as_ref()?, &entry.amount)))
            };
            let is_part = pairs().all(|(value, amount)| {
                *value == 0 || (*value < 0) == (*amount < 0) && value.abs() <= amount.abs()
            });
            let note = if name.has(Sense::Fee) {
                format!(
                    "{described} is not taken from the amounts, since no balance shows whether it \
                     is charged as well"
                )
            } else if !name.has(Sense::Balance)
                || self.doubt.is_some()
                || pairs().all(|(value, amount)| value == amount)
            {
                continue;
            } else if is_part {
                format!("{described} may be what is still to pay; `--column` chooses it")
            } else if pairs().count() > 2 && !self.follows_in_any_order(values) {
                self.doubt = Some(DOUBT);
                format!(
                    "{described} does not move by the amounts, so they may be misread, or rows \
                     missing"
                )
            } else {
                continue;
            };
            notes.push(self.provenance.note(note));
        }
    }

    /// Whether most rows start from the balance that another ends with.
    fn follows_in_any_order(&self, balances: &Values) -> bool {
        let known: FxHashSet<&Rational> = balances.iter().flatten().collect();
        let starts = balances
            .iter()
            .zip(&self.entries)
            .filter_map(|(balance, entry)| Some(balance.as_ref()? - &entry.amount));
        2 * starts.filter(|start| known.contains(start)).count() >= known.len()
    }

    /// The amounts must lead from an opening balance to a closing one, if there are just those two.
    fn check_ends(&mut self, others: Vec<&Row>, is_sure: bool, notes: &mut Vec<String>) {
        let stated =
            others.into_iter().filter(|row| totals::is_stated_balance(row)).filter_map(|row| {
                let amounts = (0..row.cells.len())
                    .filter(|&column| !crate::money::cells::dates::is_date(row.cell(column)));
                let money = amounts.filter_map(|column| row.money(column)).next_back()?;
                Some((
                    row.line,
                    money.clone().amount(money.sure_mark().or(self.decimal)).ok()?.value,
                ))
            });
        let Some(((first, a), (last, b))) = stated.sorted().collect_tuple().filter(|_| is_sure)
        else {
            return;
        };
        let sum: Rational = self.entries.iter().map(|entry| &entry.amount).sum();
        // A balance may show its side by a column or a mark, and not by a sign.
        if [&a - &b, &a + &b].iter().all(|change| change.abs() != (&sum).abs()) {
            notes.push(self.provenance.note(format!(
                "the amounts do not lead from the balance on line {first} to that on line {last}"
            )));
            self.doubt = Some(DOUBT);
        }
    }
}
