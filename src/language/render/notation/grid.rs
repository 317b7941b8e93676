//! Tables and working, laid out in columns of characters.

use crate::language::render::steps::Line;
use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

/// The terms of a line of long division under their monomials: whether each is negative, and the
/// rest of it.
pub(in crate::language::render) type DivisionRow = Vec<Option<(bool, String)>>;

#[derive(Clone, Copy)]
pub(in crate::language::render) struct Rules {
    pub(super) upright: &'static str,
    pub(super) level: &'static str,
    pub(super) cross: &'static str,
    pub(super) top_left: &'static str,
    pub(super) bottom_left: &'static str,
}

fn left_aligned(text: &str, width: usize) -> String {
    text.to_owned() + &" ".repeat(width.saturating_sub(text.width()))
}

fn right_aligned(text: &str, width: usize) -> String {
    " ".repeat(width.saturating_sub(text.width())) + text
}

fn column_widths(rows: &[Vec<String>]) -> Vec<usize> {
    (0..rows[0].len())
        .map(|column| rows.iter().map(|row| row[column].width()).max().unwrap_or(0))
        .collect()
}

pub(super) fn augmented_matrix(
    cells: &[Vec<String>],
    columns: usize,
    reasons: Vec<String>,
    rules: Rules,
) -> Vec<Line> {
    let widths = column_widths(cells);
    let line = |(row, reason): (&Vec<String>, String)| {
        let entries =
            row.iter().zip(&widths).map(|(cell, &width)| right_aligned(cell, width)).collect_vec();
        let halves =
            [&entries[..columns], &entries[columns..]].into_iter().filter(|half| !half.is_empty());
        Line::drawn(
            format!(
                "[ {} ]",
                halves.map(|half| half.join("  ")).join(&format!(" {} ", rules.upright))
            ),
            reason,
        )
    };
    cells.iter().zip(reasons).map(line).chain([Line::default()]).collect()
}

pub(super) fn table(cells: &[Vec<String>], rules: Rules) -> String {
    let (widths, Rules { upright, level, cross, .. }) = (column_widths(cells), rules);
    let line = |row: &Vec<String>| {
        let centred = |(cell, &width): (&String, &usize)| {
            left_aligned(&(" ".repeat((width - cell.width()) / 2) + cell), width)
        };
        let rest = row.iter().zip(&widths).skip(1).map(centred).join("   ");
        format!("{} {upright} {rest}", left_aligned(&row[0], widths[0]))
    };
    let mut lines = cells.iter().map(line).collect_vec();
    let [left, right] = [widths[0] + 1, lines[0].width() - widths[0] - 2].map(|n| level.repeat(n));
    lines.insert(1, [&left, cross, &right].concat());
    format!("\n{}\n", lines.iter().map(|line| line.trim_end()).join("\n"))
}

pub(super) fn horner_table(point: &str, rows: &[Vec<String>], rules: Rules) -> String {
    let (widths, Rules { upright, level, bottom_left, .. }) = (column_widths(rows), rules);
    let [top, middle, bottom] = [0, 1, 2].map(|row| {
        rows[row].iter().zip(&widths).map(|(cell, width)| right_aligned(cell, width + 2)).join("")
    });
    let margin = " ".repeat(point.width());
    [
        format!("{point} {upright}{top}"),
        format!("{margin} {upright}{}", middle.trim_end()),
        format!("{margin} {bottom_left}{}", level.repeat(top.width())),
        format!("{margin}  {bottom}"),
    ]
    .join("\n")
}

/// The cells of a row with their signs, and what the odd rows subtract in brackets. Each is the
/// sign that stands before it, its term, and what follows it.
pub(super) fn signed(index: usize, cells: &DivisionRow) -> Vec<[String; 3]> {
    let (first, last) =
        (cells.iter().position(Option::is_some), cells.iter().rposition(Option::is_some));
    let (open, close) = if index % 2 == 1 { ("-(", ")") } else { ("", "") };
    let parts = |(column, cell): (usize, &Option<(bool, String)>)| {
        let Some((negative, term)) = cell else { return Default::default() };
        let after = if Some(column) == last { close } else { "" }.into();
        match Some(column) == first {
            true => {
                [String::new(), format!("{open}{}{term}", if *negative { "-" } else { "" }), after]
            }
            false => [if *negative { " - " } else { " + " }.into(), term.clone(), after],
        }
    };
    cells.iter().enumerate().map(parts).collect()
}

pub(super) fn long_division(
    quotient: &str,
    divisor: &str,
    rows: &[DivisionRow],
    rules: Rules,
) -> String {
    const SIGN_WIDTH: usize = 3;
    let width = |column: usize| {
        SIGN_WIDTH
            + rows.iter().flat_map(|row| &row[column]).map(|cell| cell.1.width()).max().unwrap_or(0)
    };
    let line = |(index, cells)| {
        let cell = |(column, [sign, term, after]): (usize, [String; 3])| {
            format!("{sign}{}{after}", right_aligned(&term, width(column) - sign.len()))
        };
        signed(index, cells).into_iter().enumerate().map(cell).join("").trim_end().to_owned()
    };
    let lines = rows.iter().enumerate().map(line).collect_vec();
    let Rules { upright: bracket, top_left: corner, level: rule, .. } = rules;
    let margin = " ".repeat(divisor.width() + 1);
    let mut text = vec![
        format!("{margin} {}", right_aligned(quotient, lines[0].width())),
        format!("{margin}{corner}{}", rule.repeat(lines[0].width().max(quotient.width()))),
        format!("{divisor} {bracket}{}", lines[0]),
    ];
    for [subtracted, left] in lines[1..].as_chunks().0 {
        let indent = subtracted.len() - subtracted.trim_start().len();
        let underline = " ".repeat(indent) + &rule.repeat(subtracted.width() - indent);
        text.extend([subtracted, &underline, left].map(|line| format!("{margin} {line}")));
    }
    text.join("\n")
}
