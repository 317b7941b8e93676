//! A matrix: on one line, as a grid that fits the screen, or in the notation's own way.

use super::Printer;
use super::printer::Printed;
use crate::base::error::Result;
use crate::kernel::poly::Modulus;
use crate::language::value::{List, Value};
use itertools::Itertools;
use std::collections::BTreeMap;
use unicode_width::UnicodeWidthStr;

/// A matrix of at most so many columns loses none of them, but has its rows wrapped.
const FEW_COLUMNS: usize = 6;
const GAP: &str = "…";

/// The rows of a matrix, and the modulus that is printed once for all of its entries.
struct Rows {
    rows: Vec<List>,
    width: usize,
    modulus: Option<Modulus>,
}

/// The first and the last places, with `None` for those between, if there are more than `most`.
fn ends(count: usize, most: usize) -> Vec<Option<usize>> {
    if count <= most {
        return (0..count).map(Some).collect();
    }
    let last = (most - 1) / 3;
    (0..most - 1 - last).map(Some).chain([None]).chain((count - last..count).map(Some)).collect()
}

impl Printer<'_> {
    fn rows_of(&self, matrix: &List) -> Result<Rows> {
        let rows: Vec<List> =
            matrix.iter(self.budget).map(|row| row?.to_list().cloned()).try_collect()?;
        let width = rows.first().map_or(Ok(0u8.into()), |row| row.len(self.budget))?;
        let modulus_of = |entry: &Value| match entry {
            Value::Math(math) => math.coefficients().modulus().cloned(),
            _ => None,
        };
        let shared =
            || rows.iter().flat_map(List::stored).map(modulus_of).all_equal_value().ok().flatten();
        let modulus = matrix.as_packed().map_or_else(shared, |packed| packed.modulus());
        Ok(Rows { width: usize::try_from(&width).unwrap_or(usize::MAX), rows, modulus })
    }

    fn entry(&mut self, all: &Rows, entry: &Value) -> Printed {
        match entry {
            Value::Math(math) if all.modulus.is_some() => self.without_modulus(math),
            _ => self.value(entry),
        }
    }

    fn rows_with(&mut self, all: &Rows, [open, entry_end, row_end, close]: [&str; 4]) -> Printed {
        self.between([open, close], |printer| {
            printer.join(&all.rows, row_end, |printer, row| {
                printer.join(row.iter(printer.budget), entry_end, |printer, entry| {
                    printer.entry(all, &entry?)
                })
            })
        })?;
        self.modulus(all.modulus.as_ref())
    }

    /// It has rows, which may be empty.
    pub(super) fn matrix(&mut self, matrix: &List) -> Printed {
        let all = self.rows_of(matrix)?;
        let saved = ["[", ", ", "; ", if all.rows.len() == 1 { ";]" } else { "]" }];
        self.rows_with(
            &all,
            if self.saving.is_some() && all.width > 0 { saved } else { self.notation.matrix() },
        )
    }

    pub(super) fn grids(&mut self, value: &Value, lines: usize) -> Printed {
        let list = value.to_list()?;
        if list.is_matrix() {
            return self.grid(list, "", lines);
        }
        let (parts, lines) = (list.stored(), lines / list.stored().len());
        self.between(["[", "]"], |printer| {
            printer.join(parts, ",\n ", |printer, part| printer.grid(part.to_list()?, " ", lines))
        })
    }

    fn grid(&mut self, matrix: &List, indent: &str, lines: usize) -> Printed {
        let all = self.rows_of(matrix)?;
        let (shown, row_end) =
            (ends(all.rows.len(), lines.saturating_sub(1).max(4)), format!("],\n{indent} ["));
        let margins = 2 * indent.len()
            + 3
            + self.capture(|printer| printer.modulus(all.modulus.as_ref()))?.width();
        let room = self.screen_width().unwrap_or(usize::MAX).saturating_sub(margins);
        let mut cells = BTreeMap::new();
        let mut width_of = |column: Option<usize>| -> Result<usize> {
            if let std::collections::btree_map::Entry::Vacant(place) = cells.entry(column) {
                let cell = |row: &Option<usize>| match row.zip(column) {
                    Some((row, column)) => {
                        let entry = all.rows[row]
                            .get(&column.into(), self.budget)?
                            .unwrap_or(Value::Nothing);
                        self.capture(|printer| printer.entry(&all, &entry))
                    }
                    None => Ok(GAP.into()),
                };
                place.insert(shown.iter().map(cell).collect::<Result<Vec<String>>>()?);
            }
            Ok(cells[&column].iter().map(|cell| cell.width()).max().unwrap_or(0))
        };
        let least = if all.width <= FEW_COLUMNS || lines > usize::MAX / 8 { all.width } else { 3 };
        for most in (least..=all.width.min(room / 3)).rev() {
            let columns = ends(all.width, most);
            let widths: Vec<_> = columns.iter().map(|&column| width_of(column)).try_collect()?;
            if widths.iter().map(|width| width + 2).sum::<usize>() <= room + 1 {
                let line = |row: usize| {
                    let padded = |(column, width): (_, &usize)| {
                        let cell: &String = &cells[column][row];
                        " ".repeat(width - cell.width()) + cell
                    };
                    columns.iter().zip(&widths).map(padded).join(", ")
                };
                self.is_elided |= shown.contains(&None) || columns.contains(&None);
                self.push(&format!("[[{}]]", (0..shown.len()).map(line).join(&row_end)))?;
                return self.modulus(all.modulus.as_ref());
            }
        }
        self.rows_with(&all, ["[[", ", ", &row_end, "]]"])
    }
}
