//! A plot in characters. Each braille character is two dots wide and four high.

use crate::base::error::Result;
use crate::language::render::printer::Printed;
use crate::language::render::{Printer, wrap};
use crate::math::Origin;
use crate::math::plot::{Axis, Branch, Plot};
use itertools::Itertools;
use malachite::Rational;
use malachite::base::num::basic::traits::Zero;

/// The whole picture fits a screen of 80 by 24.
const WIDTH: usize = 78;
const ROWS: usize = 17;
const FEWEST_COLUMNS: usize = 12;
/// The bit of each dot in a braille character, by row and column.
const DOTS: [[u8; 2]; 4] = [[0x01, 0x08], [0x02, 0x10], [0x04, 0x20], [0x40, 0x80]];

struct Canvas {
    columns: usize,
    dots: Vec<u8>,
    /// The letters that tell curves apart.
    letters: Vec<Option<char>>,
}

impl Canvas {
    /// The dot of a point in the unit square, from the top left.
    fn dot(&self, (x, y): (f64, f64)) -> Option<(usize, usize)> {
        let scale = |place: f64, dots: usize| (place * (dots - 1) as f64).round() as usize;
        (0.0..=1.0).contains(&y).then(|| (scale(x, 2 * self.columns), scale(1.0 - y, 4 * ROWS)))
    }

    fn cell(&self, point: (f64, f64)) -> Option<(usize, usize)> {
        self.dot(point).map(|(x, y)| (x / 2, y / 4))
    }

    fn draw(&mut self, branches: &[Branch]) {
        for ((x0, y0), (x1, y1)) in
            branches.iter().flat_map(|run| run.iter().copied().tuple_windows())
        {
            let (y0, y1) = (y0.clamp(-0.1, 1.1), y1.clamp(-0.1, 1.1));
            let pieces = ((y1 - y0).abs() * (4 * ROWS) as f64)
                .max((x1 - x0).abs() * (2 * self.columns) as f64) as usize
                + 1;
            for share in (0..=pieces).map(|piece| piece as f64 / pieces as f64) {
                if let Some((x, y)) = self.dot((x0 + share * (x1 - x0), y0 + share * (y1 - y0))) {
                    self.dots[y / 4 * self.columns + x / 2] |= DOTS[y % 4][x % 2];
                }
            }
        }
    }

    /// Puts a letter on a curve in a few places, staggered by its index.
    fn mark(&mut self, branches: &[Branch], index: usize) {
        let cells = branches
            .iter()
            .flatten()
            .copied()
            .filter_map(|point| self.cell(point))
            .dedup()
            .collect_vec();
        let gap = (cells.len() / 3).max(1);
        for &(column, row) in cells.iter().skip((2 + 3 * index) % gap).step_by(gap) {
            self.letters[row * self.columns + column] = Some(letter(index));
        }
    }

    fn character(&self, column: usize, row: usize, origin: (Option<usize>, Option<usize>)) -> char {
        let index = row * self.columns + column;
        self.letters[index].unwrap_or(
            match (self.dots[index], Some(column) == origin.0, Some(row) == origin.1) {
                (0, true, true) => '┼',
                (0, true, false) => '│',
                (0, false, true) => '─',
                (0, false, false) => ' ',
                (dots, ..) => char::from_u32(0x2800 + u32::from(dots)).unwrap_or('*'),
            },
        )
    }
}

fn letter(index: usize) -> char {
    char::from(b'A' + (index % 26) as u8)
}

impl Printer<'_> {
    pub(in crate::language::render) fn braille(&mut self, plot: &Plot) -> Printed {
        let labels = |axis: &Axis| {
            axis.ticks()
                .into_iter()
                .map(|(value, place)| Ok((self.label(&value)?, place)))
                .collect::<Result<Vec<_>>>()
        };
        let (x_labels, y_labels) = (labels(&plot.x)?, labels(&plot.y)?);
        let margin = y_labels.iter().map(|(label, _)| label.chars().count()).max().unwrap_or(0);
        let width = self.screen_width().unwrap_or(WIDTH).min(WIDTH);
        let columns = width.saturating_sub(margin + 6).max(FEWEST_COLUMNS);
        let mut canvas =
            Canvas { columns, dots: vec![0; columns * ROWS], letters: vec![None; columns * ROWS] };
        for (index, (_, branches)) in plot.curves.iter().enumerate() {
            canvas.draw(branches);
            if plot.curves.len() > 1 {
                canvas.mark(branches, index);
            }
        }
        let column_at = |place: f64| {
            canvas.cell((place, 0.0)).filter(|_| (0.0..=1.0).contains(&place)).map(|cell| cell.0)
        };
        let poles = plot.poles.iter().filter_map(|&place| column_at(place)).collect_vec();
        let row_at = |place: f64| canvas.cell((0.0, place)).map(|cell| cell.1);
        let origin =
            (column_at(plot.x.place(&Rational::ZERO)), row_at(plot.y.place(&Rational::ZERO)));
        let mut lines = Vec::new();
        for row in 0..ROWS {
            let label = y_labels.iter().find(|(_, place)| row_at(*place) == Some(row));
            let (label, edge) = label.map_or(("", '│'), |(label, _)| (label, '┤'));
            let cells: String = (0..columns)
                .map(|column| match canvas.character(column, row, origin) {
                    ' ' | '│' if poles.contains(&column) => '┆',
                    other => other,
                })
                .collect();
            lines.push(format!("{label:>margin$} {edge}{}", cells.trim_end()));
        }
        let (mut edge, mut numbers) = (vec!['─'; columns], String::new());
        for (label, column) in
            x_labels.iter().filter_map(|(label, place)| Some((label, column_at(*place)?)))
        {
            edge[column] = '┬';
            let start = (margin + 2 + column).saturating_sub(label.len() / 2);
            if (numbers.is_empty() || start > numbers.len()) && start + label.len() <= width {
                numbers = format!("{numbers:start$}{label}");
            }
        }
        lines.extend([format!("{:margin$} └{}", "", String::from_iter(edge)), numbers]);
        for (index, caption) in self.captions(plot, columns - 4)?.into_iter().enumerate() {
            lines.push(if plot.curves.len() > 1 {
                format!("{:margin$}  {}: {caption}", "", letter(index))
            } else {
                format!("{:margin$}  {caption}", "")
            });
        }
        let end = |value| {
            self.capture(|printer| printer.rational(value, Origin::Decimal))
                .map(crate::base::error::abridged)
        };
        let range =
            format!("for {} from {} to {}", plot.variable, end(&plot.x.low)?, end(&plot.x.high)?);
        lines.push(format!("{:margin$}  {}", "", wrap(&range, margin + 2, width)));
        self.push(&lines.join("\n"))
    }
}
