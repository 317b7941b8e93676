//! The filled cells of a sheet, which become rows.

use super::number_format::Units;
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::money::cells::amount::is_amount;
use crate::money::table::Row;
use crate::money::table::row::CELL_BYTES;
use calamine::Data;
use std::collections::{BTreeMap, BTreeSet};

/// A longer run of empty columns is closed up, so that one far cell does not widen every row.
const WIDEST_GAP: usize = 64;

#[derive(Clone, Default)]
pub(super) struct Content {
    pub(super) text: String,
    pub(super) is_number: bool,
    pub(super) unit: Option<Box<str>>,
}

impl Content {
    pub(super) fn of(value: &Data, units: Option<&Units>) -> Self {
        let (text, is_number) = (shown(value), matches!(value, Data::Int(_) | Data::Float(_)));
        let unit = units
            .filter(|_| is_number)
            .and_then(|units| units[usize::from(text.starts_with('-'))].clone());
        Self { text, is_number, unit }
    }

    /// One that has no stored value.
    pub(super) fn formula(text: &str) -> Self {
        Self { text: format!("={}", text.trim_start_matches('=')), ..Self::default() }
    }
}

#[derive(Default)]
pub(super) struct Grid {
    /// By row and column, from 0.
    cells: BTreeMap<(usize, usize), Content>,
    /// The first cell and the last row of each merged region.
    merged: Vec<((usize, usize), usize)>,
    bytes: f64,
}

impl Grid {
    pub(super) fn set(
        &mut self,
        place: (usize, usize),
        content: Content,
        budget: &Budget,
    ) -> Result<()> {
        if !content.text.is_empty() {
            self.bytes += 2.0 * CELL_BYTES + content.text.len() as f64;
            self.cells.insert(place, content);
        }
        Ok(budget.check_size(self.bytes)?)
    }

    pub(super) fn merge_down(&mut self, first: (usize, usize), last_row: usize) {
        self.merged.extend((last_row > first.0).then_some((first, last_row)));
    }

    /// All of one length, as a spreadsheet would save them. A merged name or date holds for each of
    /// its rows, but a merged amount counts once.
    pub(super) fn into_rows(mut self, budget: &Budget) -> Result<Vec<Row>> {
        let lines: BTreeSet<usize> = self.cells.keys().map(|place| place.0).collect();
        for ((top, column), bottom) in std::mem::take(&mut self.merged) {
            let shared =
                self.cells.get(&(top, column)).filter(|own| !is_amount(&own.text)).cloned();
            for (content, &row) in shared.iter().cycle().zip(lines.range(top + 1..=bottom)) {
                self.set((row, column), content.clone(), budget)?;
            }
        }
        let (mut places, mut width, mut next) = (BTreeMap::new(), 0, 0);
        for column in self.cells.keys().map(|place| place.1).collect::<BTreeSet<_>>() {
            width += if column - next > WIDEST_GAP { 1 } else { column - next + 1 };
            places.insert(column, width - 1);
            next = column + 1;
        }
        budget.check_room((lines.len() * size_of::<String>()) as f64 * width as f64)?;
        let mut rows: Vec<Row> = Vec::new();
        for ((index, column), Content { text, is_number, unit }) in self.cells {
            if rows.last().is_none_or(|row| row.line != index + 1) {
                rows.push(Row {
                    line: index + 1,
                    cells: vec![String::new(); width],
                    ..Row::default()
                });
            }
            let (last, column) = (rows.len() - 1, places[&column]);
            rows[last].cells[column] = text;
            rows[last].numbers.extend(is_number.then_some((column, unit)));
        }
        Ok(rows)
    }
}

/// A spreadsheet shows 15 digits at most, which hides the errors of its binary sums. A difference
/// of large amounts keeps an error in higher digits, but is still all but a short decimal.
fn without_residue(number: f64) -> f64 {
    let fixed = format!("{number:.8}");
    let is_residue =
        fixed.ends_with("0000") && number.abs() < 1e7 && !(1e-11..1e-8).contains(&number.abs());
    if is_residue { fixed } else { format!("{number:.14e}") }
        .parse()
        .map_or(number, |own: f64| own + 0.0)
}

fn shown(value: &Data) -> String {
    match value {
        Data::Float(number) => without_residue(*number).to_string(),
        Data::DateTime(moment) if moment.is_datetime() => match moment.to_ymd_hms_milli() {
            (.., hour, minute, _, _) if moment.as_f64() < 1.0 => format!("{hour:02}:{minute:02}"),
            (year, month, day, 0, 0, ..) => format!("{year}-{month:02}-{day:02}"),
            (year, month, day, hour, minute, ..) => {
                format!("{year}-{month:02}-{day:02} {hour:02}:{minute:02}")
            }
        },
        Data::DateTime(duration) => format!("{duration} days"),
        _ => value.to_string().trim().into(),
    }
}
