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
    /// The columns that the file holds as numbers and not as text.
    pub(super) numbers: Vec<usize>,
}

impl Row {
    pub(super) fn of_text<'a>(line: usize, cells: impl IntoIterator<Item = &'a str>) -> Self {
        let cells = cells.into_iter().map(|cell| cell.trim().into()).collect();
        Self { line, cells, numbers: Vec::new() }
    }

    pub(in crate::money) fn money(&self, column: usize) -> Option<Money> {
        let read = if self.numbers.contains(&column) { Money::of_number } else { Money::parse };
        read(self.cell(column))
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
