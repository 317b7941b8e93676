//! The formats in which a bank lists transactions field by field, so that nothing must be guessed.

mod camt;
mod mt940;
mod ofx;
mod qif;

use super::{Provenance, Row, Table};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::money::{DecimalMark, Money};
use itertools::Itertools;
use malachite::Rational;

const HEADER: [&str; 8] = ["Date", "Name", "Amount", "Memo", "Type", "Id", "Check No", "Currency"];
const AMOUNT: usize = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Standard {
    Ofx,
    Qif,
    Mt940,
    Camt,
}

#[derive(Default)]
struct Transaction {
    date: String,
    name: String,
    amount: String,
    /// Whether the amount has a decimal point, if any mark, and no marks between thousands.
    is_plain: bool,
    memo: String,
    kind: String,
    id: String,
    check: String,
    currency: String,
    /// Why it moved no money, if it did not.
    void: Option<&'static str>,
}

impl Transaction {
    /// From digits with either decimal mark.
    fn set_amount(&mut self, digits: &str, is_negative: bool) {
        self.is_plain = digits.matches(['.', ',']).count() <= 1;
        self.amount = if self.is_plain { plain(digits, is_negative) } else { digits.into() };
    }
}

fn plain(digits: &str, is_negative: bool) -> String {
    [if is_negative { "-" } else { "" }, digits.trim().replace(',', ".").trim_end_matches('.')]
        .concat()
}

fn value_of(plain: &str) -> Option<Rational> {
    Some(Money::of_number(plain)?.amount(Some(DecimalMark::Point)).ok()?.value)
}

fn append(field: &mut String, more: &str) {
    if !field.is_empty() && !more.trim().is_empty() {
        field.push(' ');
    }
    field.push_str(more.trim());
}

#[derive(Default)]
struct Statement {
    transactions: Vec<Transaction>,
    /// The balance that is stated before the transactions from this place on.
    opening: Option<(usize, String)>,
    /// What shows that transactions are missing or misread.
    faults: Vec<String>,
}

impl Statement {
    fn open(&mut self, balance: String) {
        self.opening = Some((self.transactions.len(), balance));
    }

    fn close(&mut self, closing: &str) {
        let Some((first, opening)) = self.opening.take() else { return };
        let booked = self.transactions[first..].iter().filter(|own| own.void.is_none());
        let reached: Option<Rational> =
            booked.map(|own| &own.amount).chain([&opening]).map(|text| value_of(text)).sum();
        if reached != value_of(closing) {
            self.faults.push(format!(
                "the amounts do not lead from the opening balance {opening} to the closing one \
                 {closing}"
            ));
        }
    }

    fn end_early(&mut self) {
        self.faults.push("the file is cut short, so transactions may be missing".into());
    }
}

impl Standard {
    /// A header and a row for each transaction, numbered as in a CSV file.
    pub(super) fn read(
        self,
        text: &str,
        name: &str,
        notes: &mut Vec<String>,
        budget: &Budget,
    ) -> Result<Table> {
        let statement = match self {
            Self::Ofx => ofx::read(text, budget),
            Self::Qif => qif::read(text, budget),
            Self::Mt940 => mt940::read(text, budget),
            Self::Camt => camt::read(text, budget),
        };
        let Statement { transactions, faults, .. } =
            statement.map_err(|error| match error.kind() {
                crate::base::error::ErrorKind::Input => Error::new(format!(
                    "{name} is a damaged {} file: {}",
                    self.name(),
                    error.message()
                )),
                _ => error,
            })?;
        if transactions.is_empty() {
            return Err(Error::new(format!(
                "{name} is {} file without transactions",
                self.with_article()
            )));
        }
        let currencies = transactions.iter().map(|own| &own.currency).filter(|own| !own.is_empty());
        let width = HEADER.len() - usize::from(currencies.clone().all_equal());
        let mut rows = vec![Row::of_text(1, HEADER.into_iter().take(width))];
        for (line, own) in (2..).zip(&transactions) {
            let cells = [
                &own.date,
                &own.name,
                &own.amount,
                &own.memo,
                &own.kind,
                &own.id,
                &own.check,
                &own.currency,
            ];
            let mut row = Row::of_text(line, cells.into_iter().take(width).map(String::as_str));
            row.numbers.extend(own.is_plain.then_some((AMOUNT, None)));
            rows.push(Row { void: own.void, ..row });
        }
        let provenance = Provenance::Named(name.into());
        notes.extend(faults.iter().unique().take(5).map(|fault| provenance.note(fault)));
        let doubt = (!faults.is_empty()).then_some("transactions may be missing");
        Ok(Table { provenance, rows, is_itemised: true, doubt })
    }

    fn with_article(self) -> &'static str {
        match self {
            Self::Ofx => "an OFX",
            Self::Qif => "a QIF",
            Self::Mt940 => "an MT940",
            Self::Camt => "a camt",
        }
    }

    fn name(self) -> &'static str {
        self.with_article().split_once(' ').map_or("", |words| words.1)
    }
}
