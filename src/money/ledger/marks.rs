//! Finds the column that says which rows are debits and which credits.

use super::names::Names;
use super::{COLUMNS_READ, Entry, balance};
use crate::money::cells::currency::is_currency;
use crate::money::cells::spelling::fold;
use crate::money::cells::vocabulary::{Phrase, Sense, Side};
use itertools::Itertools;
use std::cmp::Reverse;

/// Marks that mean something only beside each other. The negative ones come first.
const PAIRS: &[[&[&str]; 2]] = &[
    [&["d"], &["c"]],
    [&["s"], &["h"]],
    [&["d"], &["k"]],
    [&["d"], &["h"]],
    [&["t"], &["j"]],
    [&["д"], &["к"]],
    [&["χ"], &["π"]],
    [&["-", "−"], &["+"]],
    [&["payment"], &["deposit", "receipt"]],
    [&["refund"], &["payment"]],
    [&["payment", "refund", "return", "credit"], &["purchase", "sale", "charge"]],
    [&["payment", "refund", "credit", "credit note", "credit memo"], &["invoice"]],
    [&["gutschrift"], &["rechnung"]],
    [&["avoir"], &["facture"]],
];
/// The marks of the first so many pairs are understood even without their partners.
const LONE_PAIRS: usize = 2;

/// The first so many pairs name sides, and the others kinds of transaction.
const SIDE_PAIRS: usize = 8;
/// A column with more different values than this does not mark sides.
const MOST_VALUES: usize = 12;
/// The characters of an unknown mark, and of one that stands alone among empty cells.
const LONGEST_MARK: usize = 16;
const LONGEST_LONE_MARK: usize = 4;

/// How well a column's values are understood, least first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Certainty {
    /// Every row has the same mark.
    Uniform,
    /// They may be marks.
    Unknown,
    /// Most rows have a known mark, and the rest have something else.
    Partial,
    /// One kind is marked, and the other rows are empty.
    Lone,
    Whole,
}

pub(super) struct Marks {
    pub(super) column: usize,
    pub(super) certainty: Certainty,
    /// Whether they name kinds of transaction, such as `Payment`, which can go either way.
    pub(super) are_kinds: bool,
    /// For each entry.
    pub(super) sides: Vec<Option<Side>>,
}

/// The column that is best understood, and of those the nearest to the amounts.
pub(super) fn find(
    entries: &[Entry],
    names: &Names,
    amounts: usize,
    shown: Option<&[Option<Side>]>,
) -> Option<Marks> {
    let columns =
        (0..names.width.max(amounts + 2).min(COLUMNS_READ)).filter(|&column| column != amounts);
    let found = columns.filter_map(|column| Column::new(entries, names, column)?.marks(shown));
    found.min_by_key(|marks| (Reverse(marks.certainty), marks.column.abs_diff(amounts)))
}

/// The sides of rows of which one kind is marked, or both.
pub(super) fn completed(sides: Vec<Option<Side>>) -> Vec<Option<Side>> {
    if sides.iter().all(Option::is_some) || !sides.iter().flatten().all_equal() {
        return sides;
    }
    sides.into_iter().map(|side| Some(side.map_or(Side::Credit, |_| Side::Debit))).collect()
}

struct Column {
    index: usize,
    /// Its different values, folded.
    values: Vec<String>,
    /// For each entry, which of them it has.
    rows: Vec<Option<usize>>,
    is_description: bool,
}

impl Column {
    fn new(entries: &[Entry], names: &Names, index: usize) -> Option<Self> {
        let (name, mut values) = (names.phrase(index), Vec::<String>::new());
        let mut rows = Vec::with_capacity(entries.len());
        for cell in entries.iter().map(|entry| entry.row.cell(index)) {
            let value = fold(cell.trim_end_matches('.'));
            if values.len() > MOST_VALUES || is_currency(cell) || name.has(Sense::Method) {
                return None;
            } else if !value.is_empty() && !values.contains(&value) {
                values.push(value.clone());
            }
            rows.push(values.iter().position(|known| *known == value));
        }
        let is_description = name.has(Sense::Description) && !name.has(Sense::Debit);
        (!values.is_empty()).then_some(Self { index, values, rows, is_description })
    }

    fn marks(&self, shown: Option<&[Option<Side>]>) -> Option<Marks> {
        let meanings = self.meanings();
        let sides = self.rows.iter().map(|value| meanings[(*value)?]).collect_vec();
        let known = sides.iter().flatten().count();
        let has_both = !meanings.iter().flatten().all_equal();
        let is_lone = self.values.len() == 1 && known > 0 && !self.is_description;
        let (certainty, sides) = match known == sides.len() {
            true if has_both => (Certainty::Whole, sides),
            true if is_lone => (Certainty::Uniform, sides),
            false if is_lone => (Certainty::Lone, completed(sides)),
            false if has_both && 2 * known >= sides.len() => (Certainty::Partial, sides),
            _ if self.is_description || !self.may_be_marks() => return None,
            _ => match shown.and_then(|shown| self.sides_by_balance(shown)) {
                Some(sides) => (Certainty::Whole, sides),
                None if known < sides.len()
                    && 2 * known >= sides.len()
                    && sides.contains(&Some(Side::Debit)) =>
                {
                    (Certainty::Partial, sides)
                }
                None => (Certainty::Unknown, vec![None; sides.len()]),
            },
        };
        let is_kind = |value: &String| {
            Phrase::new(value).side().is_none()
                && PAIRS[SIDE_PAIRS..].iter().flatten().any(|words| words.contains(&value.as_str()))
        };
        Some(Marks {
            column: self.index,
            certainty,
            sides,
            are_kinds: self.values.iter().any(is_kind),
        })
    }

    /// The side of each value.
    fn meanings(&self) -> Vec<Option<Side>> {
        let by_pair = |(place, [debits, credits]): (usize, &[&[&str]; 2])| {
            let side = |value: &String| match value.as_str() {
                value if debits.contains(&value) => Some(Side::Debit),
                value => credits.contains(&value).then_some(Side::Credit),
            };
            let sides = self.values.iter().map(side).collect_vec();
            (!sides.contains(&None) && (place < LONE_PAIRS || !sides.iter().all_equal()))
                .then_some(sides)
        };
        let by_word = || self.values.iter().map(|value| Phrase::new(value).side()).collect();
        PAIRS.iter().enumerate().find_map(by_pair).unwrap_or_else(by_word)
    }

    /// Whether it has two short values, or words of both sides.
    fn may_be_marks(&self) -> bool {
        let is_short = |value: &String, longest: usize| {
            value.chars().count() <= longest && !value.contains(|c: char| c.is_ascii_digit())
        };
        let mentions = |sense| self.values.iter().any(|value| Phrase::new(value).has(sense));
        match &self.values[..] {
            [only] => self.rows.contains(&None) && is_short(only, LONGEST_LONE_MARK),
            [a, b]
                if self.rows.iter().flatten().count() > 2
                    && is_short(a, LONGEST_MARK)
                    && is_short(b, LONGEST_MARK) =>
            {
                true
            }
            _ => {
                2 * self.values.len() <= self.rows.len() + 1
                    && mentions(Sense::Debit)
                    && mentions(Sense::Credit)
            }
        }
    }

    fn sides_by_balance(&self, shown: &[Option<Side>]) -> Option<Vec<Option<Side>>> {
        let is_first = |row: usize| self.rows[row] == Some(0);
        let is_telling = self.values.len() <= 2 && !shown.iter().flatten().all_equal();
        let first = balance::side_of_kind(shown, is_first).filter(|_| is_telling)?;
        let side =
            |row| if is_first(row) == (first == Side::Debit) { Side::Debit } else { Side::Credit };
        Some((0..self.rows.len()).map(side).map(Some).collect())
    }
}
