//! Lines of working in columns of characters: relations under each other, reasons beside, and long
//! lines wrapped between words.

use super::wrap;
use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

/// A formula that is wider than this does not push the other reasons to the right.
const WIDEST_COLUMN: usize = 52;
/// A left side that is wider than this does not push the other relations to the right.
const WIDEST_SIDE: usize = 28;
/// A reason goes under its formula if it would have fewer columns beside it.
const NARROWEST_REASON: usize = 22;
const GAP: usize = 4;

#[derive(Clone, Default)]
pub(super) struct Line {
    /// What stands before the first relation.
    pub(super) left: String,
    /// The relation and what follows it, if the line is one that others are aligned with.
    pub(super) right: String,
    pub(super) reason: String,
    /// Whether it is part of a table or a matrix, whose spaces count.
    pub(super) is_drawn: bool,
}

impl Line {
    pub(super) fn drawn(left: String, reason: String) -> Self {
        Self { left, reason, is_drawn: true, ..Self::default() }
    }
}

/// Some text, and whether it is what a step has changed.
pub(super) type Piece = (String, bool);

/// For each word, whether it lies outside a longest sequence that the line before has too.
fn changes(before: &[&str], words: &[&str]) -> Vec<bool> {
    let mut shared = vec![vec![0; words.len() + 1]; before.len() + 1];
    for (i, j) in (0..before.len()).rev().cartesian_product((0..words.len()).rev()) {
        shared[i][j] = if before[i] == words[j] {
            shared[i + 1][j + 1] + 1
        } else {
            shared[i + 1][j].max(shared[i][j + 1])
        };
    }
    let (mut is_new, mut i, mut j) = (vec![true; words.len()], 0, 0);
    while i < before.len() && j < words.len() {
        if before[i] == words[j] {
            (is_new[j], i, j) = (false, i + 1, j + 1);
        } else if shared[i + 1][j] >= shared[i][j + 1] {
            i += 1;
        } else {
            j += 1;
        }
    }
    is_new
}

/// Each formula, with the spaces before it that align its relation with those of its neighbours.
fn aligned(lines: &[Line], columns: usize) -> Vec<String> {
    let runs = lines.chunk_by(|a, b| !a.right.is_empty() && !b.right.is_empty());
    let run = |run: &[Line]| {
        let side = run
            .iter()
            .map(|line| line.left.width())
            .filter(|&own| own <= WIDEST_SIDE)
            .max()
            .unwrap_or(0);
        let side =
            if run.iter().all(|line| side + line.right.width() < columns) { side } else { 0 };
        let text = |line: &Line| {
            let (pad, space) = (
                " ".repeat(side.saturating_sub(line.left.width())),
                side + line.left.len() > 0 && !line.right.is_empty(),
            );
            format!("{pad}{}{}{}", line.left, if space { " " } else { "" }, line.right)
        };
        run.iter().map(text).collect_vec()
    };
    runs.flat_map(run).collect()
}

pub(super) fn laid_out(lines: &[Line], columns: usize) -> Vec<Piece> {
    let formulas = aligned(lines, columns);
    let most = WIDEST_COLUMN.min(columns.saturating_sub(NARROWEST_REASON + GAP));
    let widths =
        formulas.iter().zip(lines).filter(|own| !own.1.reason.is_empty()).map(|own| own.0.width());
    let column = widths.filter(|&width| width <= most).max().map_or(GAP, |width| width + GAP);
    let (mut pieces, mut before) = (Vec::<Piece>::new(), Vec::new());
    for (at, (formula, line)) in formulas.iter().zip(lines).enumerate() {
        pieces.extend((at > 0).then(|| ("\n".into(), false)));
        let body = if line.is_drawn { "" } else { formula.trim_start() };
        let words = body.split(' ').filter(|word| !word.is_empty()).collect_vec();
        let margin = &formula[..formula.len() - body.len()];
        let mut used = margin.rsplit('\n').next().unwrap_or_default().width();
        pieces.push((margin.into(), false));
        for (at, (word, is_new)) in words.iter().zip(changes(&before, &words)).enumerate() {
            let space = if at == 0 {
                ""
            } else if used + word.width() < columns {
                " "
            } else {
                "\n    "
            };
            used =
                if space.len() > 1 { space.len() - 1 } else { used + space.len() } + word.width();
            pieces.extend([
                (space.into(), false),
                ((*word).into(), is_new && !before.is_empty() && *word != "="),
            ]);
        }
        before = words;
        let beside = if used == 0 { 0 } else { column.max(used + GAP) };
        let fits = beside
            + if beside > column {
                line.reason.width()
            } else {
                NARROWEST_REASON.min(line.reason.width())
            }
            <= columns;
        let start = if fits { beside } else { column.min(columns / 2) };
        if !line.reason.is_empty() {
            let lead = if fits { " ".repeat(start - used) } else { format!("\n{:start$}", "") };
            pieces.push((lead + &wrap(&line.reason, start, columns), false));
        }
    }
    pieces
}
