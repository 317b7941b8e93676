//! Gives unsigned amounts the signs that the rest of their rows show.

use super::columns::Amounts;
use super::marks::{self, Certainty, Marks};
use super::{Ledger, Signs, balance};
use crate::money::cells::vocabulary::{Sense, Side};
use itertools::Itertools;
use malachite::Rational;
use malachite::base::num::arithmetic::traits::NegAssign;

const DOUBT: &str = "the signs of the amounts are in doubt";
/// A balance is looked for in this many columns on each side of the amounts.
const BALANCE_DISTANCE: usize = 8;
const VALUES_NAMED: usize = 4;

/// Whether more of some amounts are negative than positive. The others are then the reversals.
pub(super) fn mostly_negative<'a>(amounts: impl Iterator<Item = &'a Rational>) -> bool {
    amounts.map(|amount| i64::from(*amount < 0) - i64::from(*amount > 0)).sum::<i64>() > 0
}

impl Ledger {
    pub(super) fn apply_signs(&mut self, signs: Signs, notes: &mut Vec<String>) {
        match self.amounts {
            Amounts::Two(_) => {}
            _ if self.entries.iter().any(|entry| entry.written_side.is_some()) => {
                self.apply_written_marks(notes)
            }
            Amounts::One(column) => self.apply_column_of_marks(column, signs, notes),
        }
    }

    /// Marks such as the `CR` of `50.25 CR` are part of the amount, and so always count.
    fn apply_written_marks(&mut self, notes: &mut Vec<String>) {
        let sides = marks::completed(self.entries.iter().map(|entry| entry.written_side).collect());
        if !self.shows_signs(&sides) {
            self.negate_debits(&sides);
            notes.push(self.provenance.note(format!(
                "the marks beside the amounts make {} of them negative",
                sides.iter().filter(|&&side| side == Some(Side::Debit)).count()
            )));
        }
    }

    fn apply_column_of_marks(&mut self, column: usize, signs: Signs, notes: &mut Vec<String>) {
        let name = self.names.phrase(column);
        if name.side().is_some() && !name.has(Sense::Amount) || name.has(Sense::Balance) {
            return;
        }
        let is_unsigned = self.entries.iter().all(|entry| entry.amount >= 0);
        let shown = is_unsigned.then(|| self.sides_by_balance(column)).flatten();
        let marks = marks::find(&self.entries, &self.names, column, shown.as_deref());
        let marks = marks.filter(|marks| {
            is_unsigned || marks.certainty > Certainty::Unknown && !self.shows_signs(&marks.sides)
        });
        // Under plain debits and credits, a rare minus is a reversal. Otherwise it is the sign.
        let has_signs = |marks: &Marks| {
            !is_unsigned && (marks.are_kinds || self.entries.iter().any(|entry| entry.has_plus))
        };
        let note = match marks {
            Some(marks) if has_signs(&marks) => format!(
                "the amounts have signs of their own, so {} does not turn them",
                self.names.describe(marks.column)
            ),
            Some(marks) if marks.certainty != Certainty::Unknown && signs == Signs::Amounts => {
                format!(
                    "{} marks debits and credits, but signs are taken from the amounts alone",
                    self.names.describe(marks.column)
                )
            }
            Some(marks) if marks.certainty != Certainty::Unknown => self.apply(&marks),
            Some(marks) => {
                let (column, unknown) =
                    (self.names.describe(marks.column), self.values_where(&marks, None));
                let note = format!(
                    "{column} may mark debits and credits, but {unknown} is not understood, so no \
                     amount is negative"
                );
                self.doubting(signs, note)
            }
            None if shown.is_some_and(|shown| !shown.iter().flatten().all_equal()) => {
                let note = "the balance goes both up and down, but no amount is negative";
                self.doubting(signs, note.into())
            }
            None => return,
        };
        notes.push(self.provenance.note(note));
    }

    fn apply(&mut self, marks: &Marks) -> String {
        self.negate_debits(&marks.sides);
        let column = self.names.describe(marks.column);
        let note = match self.values_where(marks, Some(Side::Debit)) {
            negative if negative.is_empty() => format!("{column} marks every row as a credit"),
            negative => format!("rows with {negative} in {column} are negative"),
        };
        if marks.certainty < Certainty::Lone && marks.sides.contains(&None) {
            let unknown = self.values_where(marks, None);
            return self.doubting(
                Signs::Marks,
                format!("{note}; {unknown} is not understood, and is taken as positive"),
            );
        }
        note
    }

    fn doubting(&mut self, signs: Signs, note: String) -> String {
        self.doubt = self.doubt.or((signs == Signs::Marks).then_some(DOUBT));
        note
    }

    fn negate_debits(&mut self, sides: &[Option<Side>]) {
        let debits =
            self.entries.iter_mut().zip(sides).filter(|(_, side)| **side == Some(Side::Debit));
        debits.for_each(|(entry, _)| entry.amount.neg_assign());
        self.has_sides = true;
    }

    /// Whether the amounts of one side are negative already.
    fn shows_signs(&self, sides: &[Option<Side>]) -> bool {
        [Some(Side::Debit), Some(Side::Credit), None].into_iter().any(|wanted| {
            let on_side = self.entries.iter().zip(sides).filter(|(_, side)| **side == wanted);
            mostly_negative(on_side.map(|(entry, _)| &entry.amount))
        })
    }

    fn sides_by_balance(&self, column: usize) -> Option<Vec<Option<Side>>> {
        let amounts = self.entries.iter().map(|entry| Some(entry.amount.clone())).collect_vec();
        let near = column.saturating_sub(BALANCE_DISTANCE)
            ..self.names.width.min(column + BALANCE_DISTANCE);
        near.filter(|&other| other != column).find_map(|other| {
            balance::sides(
                &amounts,
                &balance::values(self.entries.iter().map(|entry| &entry.row), other),
            )
        })
    }

    fn values_where(&self, marks: &Marks, wanted: Option<Side>) -> String {
        let rows = self.entries.iter().zip(&marks.sides).filter(|(_, side)| **side == wanted);
        let describe = |value: &str| match value {
            "" => "an empty cell".into(),
            _ => format!("`{}`", crate::base::error::abridged(value)),
        };
        rows.map(|(entry, _)| entry.row.cell(marks.column))
            .unique()
            .take(VALUES_NAMED)
            .map(describe)
            .join(" or ")
    }
}
