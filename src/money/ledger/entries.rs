//! From the rows below the header to their amounts.

use super::aside::{Aside, Fate};
use super::columns::Amounts;
use super::shape::Shape;
use super::signs::mostly_negative;
use super::{COLUMNS_READ, Entry, Ledger, totals};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result, abridged};
use crate::money::cells::amount::{DecimalMark, Money, is_blank, shown_mark};
use crate::money::cells::currency::is_currency;
use crate::money::cells::vocabulary::{Phrase, Sense};
use crate::money::table::Row;
use itertools::Itertools;
use malachite::Rational;

/// A row, and its cell in each column of amounts.
type Line = (Row, Vec<Option<Money>>);

impl Ledger {
    pub(super) fn read_entries(
        &mut self,
        body: Vec<Row>,
        aside: &mut Aside,
        notes: &mut Vec<String>,
        budget: &Budget,
    ) -> Result<()> {
        let lines = self.lines(body, aside, budget)?;
        let has_remark = |(row, cells): &&Line| {
            self.amounts.columns().iter().zip(cells).any(|(&column, money)| {
                money.is_some()
                    && row.cell(column).ends_with([')', '）', ']', '*'])
                    && row.money(column).is_none()
            })
        };
        let remarked = lines.iter().filter(has_remark).map(|line| line.0.line).collect_vec();
        if !remarked.is_empty() {
            notes.push(self.provenance.note(format!(
                "the remark after the amount is passed over on {}",
                super::aside::lines(remarked.into_iter())
            )));
        }
        self.decimal = self
            .decimal
            .or_else(|| shown_mark(lines.iter().flat_map(|line| line.1.iter().flatten())))
            .or_else(|| {
                self.names
                    .text(self.amounts.columns()[0])
                    .contains(never_has_decimal_comma)
                    .then_some(DecimalMark::Point)
            });
        self.note_currencies(&lines, notes);
        let mut values = Vec::with_capacity(lines.len());
        for (row, cells) in lines {
            budget.check()?;
            let written_side = cells.iter().flatten().find_map(|money| money.side);
            let has_plus = cells.iter().flatten().any(Money::has_plus);
            let mut both = <[Rational; 2]>::default();
            for ((money, &column), value) in
                cells.into_iter().zip(self.amounts.columns()).zip(&mut both)
            {
                let amount = money.map(|money| money.amount(self.decimal)).transpose();
                if let Some(amount) =
                    amount.map_err(|error| self.provenance.blame(error, &row, column))?
                {
                    (*value, self.has_decimals) =
                        (amount.value, self.has_decimals || amount.has_decimals);
                }
            }
            values.push(both);
            self.entries.push(Entry { row, amount: Rational::default(), written_side, has_plus });
        }
        // Some banks write a sign on each debit or each credit, which only repeats its column.
        let negates = match self.amounts {
            Amounts::One(_) => [false; 2],
            Amounts::Two(_) => {
                let is_signed =
                    |side: usize| mostly_negative(values.iter().map(|both| &both[side]));
                [!is_signed(0), is_signed(1)]
            }
        };
        for (entry, both) in self.entries.iter_mut().zip(values) {
            let signed = both
                .into_iter()
                .zip(negates)
                .map(|(value, negate)| if negate { -value } else { value });
            entry.amount = signed.sum();
        }
        Ok(())
    }

    fn lines(&self, body: Vec<Row>, aside: &mut Aside, budget: &Budget) -> Result<Vec<Line>> {
        let (shape, columns) = (Shape::new(&body, self.names.width), self.amounts.columns());
        aside.sift(body, |row| {
            budget.check()?;
            let cells = columns
                .iter()
                .map(|&column| row.money(column).or_else(|| Money::before_remark(row.cell(column))))
                .collect_vec();
            let mut unread = columns.iter().zip(&cells).filter(|(_, money)| money.is_none());
            let faulty =
                unread.find(|(column, _)| !is_blank(row.cell(**column))).map(|(&column, _)| column);
            if let Some(reason) = row.void.or_else(|| self.reason_for_text(&row, faulty?)) {
                Ok(Fate::LeftOut(row, reason))
            } else if let Some(fault) = columns.iter().find_map(|&column| shape.fault(&row, column))
            {
                Err(self.provenance.blame(fault, &row, 0))
            } else if let Some(column) = faulty {
                Err(self.provenance.blame(no_amount(&row, column), &row, column))
            } else if cells.iter().all(Option::is_none) {
                Ok(Fate::LeftOut(row, "the amount is empty"))
            } else {
                Ok(Fate::Kept((row, cells)))
            }
        })
    }

    /// Why a row may have text where its amount should be.
    fn reason_for_text(&self, row: &Row, column: usize) -> Option<&'static str> {
        let header = self.names.header.as_ref();
        let unit = row
            .cell(column)
            .trim_matches(['(', ')', '[', ']', '（', '）'])
            .trim_start_matches("in ");
        let name = Phrase::name(row.cell(column));
        let has_digits = row.filled().any(|cell| cell.contains(char::is_numeric));
        if header.is_some_and(|header| header.cells == row.cells)
            || !has_digits
                && (name.means(Sense::Amount) || name.side().is_some())
                && !is_currency(unit)
        {
            Some("it repeats the header")
        } else if !has_digits
            && is_currency(unit)
            && header.is_some_and(|header| header.line + 1 == row.line)
        {
            Some("it gives the units")
        } else {
            totals::stated_reason(row)
        }
    }

    fn note_currencies(&mut self, lines: &[Line], notes: &mut Vec<String>) {
        let written = lines
            .iter()
            .flat_map(|line| line.1.iter().flatten())
            .filter_map(|money| money.currency.as_deref());
        let in_column = |column: usize| {
            let cells =
                lines.iter().map(move |line| line.0.cell(column)).filter(|cell| !cell.is_empty());
            cells.clone().all(is_currency).then(|| (column, cells.unique().collect_vec()))
        };
        // Of several columns of currencies, the others belong to other amounts.
        let columns = (0..self.names.width.min(COLUMNS_READ))
            .filter_map(in_column)
            .filter(|found| !found.1.is_empty());
        let own = self.amounts.columns()[0];
        let nearest = columns
            .min_by_key(|(column, found)| (column.abs_diff(own), found.len()))
            .map(|found| found.1);
        if let Some(several) =
            nearest.into_iter().chain([written.unique().collect()]).find(|found| found.len() > 1)
        {
            let (name, several) = (self.name(), several.join(", "));
            notes.push(format!(
                "note: {name} has several currencies ({several}), which are taken as one"
            ));
            self.doubt = Some("the amounts are in several currencies");
        }
    }
}

/// The scripts of Chinese, Japanese, Korean and Thai.
fn never_has_decimal_comma(c: char) -> bool {
    matches!(c, '\u{e00}'..='\u{e7f}' | '\u{3040}'..='\u{9fff}' | '\u{ac00}'..='\u{d7a3}')
}

fn no_amount(row: &Row, column: usize) -> Error {
    let (cell, line) = (abridged(row.cell(column)), row.line);
    match cell.starts_with('=') {
        true => Error::new(format!("`{cell}` on line {line} is a formula with no stored value"))
            .with_hint("open the file in a spreadsheet, and save it again"),
        false => Error::new(format!("`{cell}` on line {line} is not an amount"))
            .with_hint("correct the cell, or choose another column"),
    }
}
