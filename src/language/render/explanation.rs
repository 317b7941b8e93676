//! The working of `solve` and `apart`: formulas on the left, and their reasons in a column beside.

use super::printer::Printed;
use super::{Format, Printer};
use crate::base::error::Result;
use crate::math::Math;
use crate::math::solve::{Block, Explanation, Phrase, Piece};
use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

/// A formula that is longer than this does not push the other reasons to the right.
const WIDEST_COLUMN: usize = 48;

fn left_aligned(text: &str, width: usize) -> String {
    text.to_owned() + &" ".repeat(width.saturating_sub(text.width()))
}

pub(super) fn right_aligned(text: &str, width: usize) -> String {
    " ".repeat(width.saturating_sub(text.width())) + text
}

pub(super) fn column_widths(rows: &[Vec<String>]) -> Vec<usize> {
    (0..rows[0].len())
        .map(|column| rows.iter().map(|row| row[column].width()).max().unwrap_or(0))
        .collect()
}

impl Printer<'_> {
    pub(super) fn explanation(&mut self, page: &Explanation) -> Printed {
        self.collected_by(&page.variable, |printer| {
            printer.writing_i(true, |printer| {
                let blocks: Vec<_> =
                    page.blocks.iter().map(|block| printer.block(block, page)).try_collect()?;
                let mut lines = blocks.concat();
                if let Some(modulus) = &page.modulus {
                    let heading = printer.capture(|printer| {
                        printer.words("all").and_then(|()| printer.modulus(Some(modulus)))
                    })?;
                    lines.insert(0, [heading, String::new()]);
                }
                printer.side_by_side(&lines)
            })
        })
    }

    fn side_by_side(&mut self, lines: &[[String; 2]]) -> Printed {
        if self.format == Format::Latex {
            let rows = lines
                .iter()
                .map(|[formula, reason]| format!(r"{formula} & \quad {reason}"))
                .join(" \\\\[1ex]\n");
            return self.push(&format!("\\begin{{array}}{{ll}}\n{rows}\n\\end{{array}}"));
        }
        let widths = lines.iter().map(|line| line[0].width());
        let width = widths.filter(|&width| width <= WIDEST_COLUMN).max().unwrap_or(0);
        self.join(lines, "\n", |printer, [formula, reason]| {
            printer.push(format!("{}    {reason}", left_aligned(formula, width)).trim_end())
        })
    }

    /// Its lines, each a formula and a reason.
    fn block(&self, block: &Block, page: &Explanation) -> Result<Vec<[String; 2]>> {
        let phrase = |phrase: &Phrase| {
            self.capture(|printer| phrase.iter().try_for_each(|piece| printer.piece(piece, page)))
        };
        match block {
            Block::Step(formula, reason) => Ok(vec![[phrase(formula)?, phrase(reason)?]]),
            Block::Matrix(rows) => {
                let entries = |row: &[Math]| {
                    row.iter()
                        .map(|entry| phrase(&vec![Piece::Math(entry.clone())]))
                        .collect::<Result<_>>()
                };
                let cells: Vec<_> = rows.iter().map(|row| entries(&row.0)).try_collect()?;
                Ok(self.matrix(&cells, rows.iter().map(|row| phrase(&row.1)).try_collect()?))
            }
            Block::Table(rows) => {
                let cells: Vec<_> = rows
                    .iter()
                    .map(|row| row.iter().map(phrase).collect::<Result<_>>())
                    .try_collect()?;
                Ok(self.table(&cells).into_iter().map(|line| [line, String::new()]).collect())
            }
        }
    }

    fn matrix(&self, cells: &[Vec<String>], reasons: Vec<String>) -> Vec<[String; 2]> {
        let widths = column_widths(cells);
        if self.format == Format::Latex {
            let (columns, rows) = (
                "r".repeat(widths.len() - 1),
                cells.iter().map(|row| row.join(" & ")).join(r" \\ "),
            );
            let matrix =
                format!(r"\left[\begin{{array}}{{{columns}|r}} {rows} \end{{array}}\right]");
            return vec![[
                matrix,
                format!(r"\begin{{array}}{{l}} {} \strut \end{{array}}", reasons.join(r" \\ ")),
            ]];
        }
        let bar = if self.format == Format::Unicode { "│" } else { "|" };
        let line = |(row, reason): (&Vec<String>, String)| {
            let entries = row
                .iter()
                .zip(&widths)
                .map(|(cell, &width)| right_aligned(cell, width))
                .collect_vec();
            let (left, right) = entries.split_at(entries.len() - 1);
            [format!("[ {} {bar} {} ]", left.join("  "), right[0]), reason]
        };
        cells.iter().zip(reasons).map(line).chain([Default::default()]).collect()
    }

    fn table(&self, cells: &[Vec<String>]) -> Vec<String> {
        let widths = column_widths(cells);
        if self.format == Format::Latex {
            let (columns, rows) = (
                "c".repeat(widths.len() - 1),
                cells.iter().map(|row| row.join(" & ")).collect_vec(),
            );
            return vec![format!(
                r"\begin{{array}}{{l|{columns}}} {} \\ \hline {} \end{{array}}",
                rows[0],
                rows[1..].join(r" \\ ")
            )];
        }
        let (bar, cross, rule) =
            if self.format == Format::Unicode { ("│", "┼", "─") } else { ("|", "+", "-") };
        let line = |row: &Vec<String>| {
            let centred = |(cell, &width): (&String, &usize)| {
                left_aligned(&(" ".repeat((width - cell.width()) / 2) + cell), width)
            };
            format!(
                "{} {bar} {}",
                left_aligned(&row[0], widths[0]),
                row.iter().zip(&widths).skip(1).map(centred).join("   ")
            )
        };
        let mut lines = cells.iter().map(line).collect_vec();
        lines.insert(
            1,
            format!(
                "{}{cross}{}",
                rule.repeat(widths[0] + 1),
                rule.repeat(lines[0].width() - widths[0] - 2)
            ),
        );
        [vec![String::new()], lines, vec![String::new()]].concat()
    }

    fn piece(&mut self, piece: &Piece, page: &Explanation) -> Printed {
        match piece {
            Piece::Words(words) => self.words(words),
            Piece::Sign([text, unicode, latex]) => self.choose(text, unicode, latex),
            Piece::Compare(comparison) => self.comparison(*comparison),
            Piece::Math(math) => self.without_modulus(&math.clone().also_from(page.origin)),
            Piece::Operand(math) => {
                let text = self.capture(|printer| {
                    printer.without_modulus(&math.clone().also_from(page.origin))
                })?;
                let is_fraction =
                    math.as_number().is_some() && (text.contains('/') || text.starts_with('\\'));
                let is_sum =
                    math.as_polynomial().map_or(Ok(false), |polynomial| self.is_sum(polynomial))?;
                self.bracketed(is_sum || is_fraction || text.starts_with('-'), |printer| {
                    printer.push(&text)
                })
            }
            Piece::Factored(factored, value) => self.factors(factored, value),
        }
    }
}
