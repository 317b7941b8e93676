//! One row of a table.

use crate::base::source::Span;
use crate::money::cells::amount::Money;

/// The memory that a cell takes beside its text.
pub(super) const CELL_BYTES: f64 = 80.0;

/// A row that is not blank.
#[derive(Clone, Debug, Default)]
pub(crate) struct Row {
    /// Where it starts, counting from 1.
    pub(crate) line: usize,
    /// Trimmed.
    pub(crate) cells: Vec<String>,
    /// The columns that the file holds as numbers and not as text, each with the currency or the
    /// mark that its format shows.
    pub(super) numbers: Vec<(usize, Option<Box<str>>)>,
    /// Why it moved no money, if the format says so.
    pub(in crate::money) void: Option<&'static str>,
}

impl Row {
    pub(super) fn of_text<'a>(line: usize, cells: impl IntoIterator<Item = &'a str>) -> Self {
        let cells = cells.into_iter().map(|cell| cell.trim().into()).collect();
        Self { line, cells, ..Self::default() }
    }

    pub(in crate::money) fn money(&self, column: usize) -> Option<Money> {
        let cell = self.cell(column);
        match self.numbers.iter().find(|number| number.0 == column) {
            Some((_, Some(unit))) => Money::of_number(&format!("{cell} {unit}")),
            Some(_) => Money::of_number(cell),
            None => Money::parse(cell),
        }
    }

    /// With the cell of each of these columns in turn, or an empty one.
    pub(in crate::money) fn rearrange(&mut self, columns: &[Option<usize>]) {
        self.cells = columns
            .iter()
            .map(|column| column.map_or("", |column| self.cell(column)).into())
            .collect();
        self.numbers.retain_mut(|(column, _)| {
            columns.iter().position(|own| *own == Some(*column)).map(|new| *column = new).is_some()
        });
    }

    pub(crate) fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    /// The number of cells up to the last that is filled.
    pub(in crate::money) fn width(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
    }

    pub(in crate::money) fn filled(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().map(String::as_str).filter(|cell| !cell.is_empty())
    }

    /// Where a cell is in the file, or else its line.
    pub(super) fn span_of(&self, column: usize, text: &str) -> Span {
        let start: usize = text.split_inclusive('\n').take(self.line - 1).map(str::len).sum();
        let line = text[start..].lines().next().unwrap_or_default();
        let locate = |end: std::ops::Range<usize>, cell: &String| {
            line[end.end..].find(cell.as_str()).map(|at| end.end + at..end.end + at + cell.len())
        };
        let found =
            self.cells.iter().take(column + 1).try_fold(0..0, locate).unwrap_or(0..line.len());
        Span::new(start + found.start..start + found.end)
    }
}
