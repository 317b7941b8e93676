//! Dynamic programming with a bit for each sum (Bellman, 1957), 64 sums at a time.
//!
//! A bit is set if its sum can be made, so adding an amount is a shift and an or. The cost is the
//! words of the table times the amounts, which suits small targets.
//!
//! The items of a solution are recovered by Hirschberg's halving (1975): find what each half of the
//! amounts gives to the sum, and repeat in both. That at most doubles the time, and needs two
//! tables instead of one for each item.

use super::instance::Selection;
use super::search::{Goal, Search};
use super::table::Layout;
use super::weight::Weight;
use crate::base::budget::{Budget, Halt};
use crate::base::parallel::both;

const WORD_COST: f64 = 1.0;
/// Tables of fewer words are not worth a second thread.
const PARALLEL_WORDS: usize = 1 << 12;

/// Some items of a group, taken or left together. Bundles of 1, 2, 4, … make up any number.
struct Bundle {
    group: usize,
    times: u64,
    rows: usize,
    columns: usize,
}

/// The bundles that fit in the table, lightest first, which keeps it sparse for longest.
fn bundles<W: Weight>(layout: &Layout<W>) -> Vec<Bundle> {
    let mut bundles = Vec::new();
    for (group, mut left) in layout.groups() {
        let mut size = 1;
        while left > 0 {
            let times = left.min(size);
            let columns = layout.weight(group).saturating_mul(times as usize);
            bundles.push(Bundle {
                group,
                times,
                rows: layout.row_step() * times as usize,
                columns,
            });
            (left, size) = (left - times, 2 * size);
        }
    }
    bundles.retain(|bundle| bundle.rows < layout.rows && bundle.columns < layout.columns);
    bundles.sort_by_key(|bundle| bundle.columns);
    bundles
}

pub(super) fn cost<W: Weight>(layout: &Layout<W>, budget: &Budget) -> f64 {
    let words = layout.rows as f64 * layout.columns.div_ceil(64) as f64;
    let bundles: f64 = layout.groups().map(|(_, count)| f64::from(count.ilog2() + 1)).sum();
    if budget.fits(2.0 * 8.0 * words) {
        WORD_COST * (words + 4.0 * layout.rows as f64) * (bundles + 4.0)
    } else {
        f64::INFINITY
    }
}

/// Offers the best selection within the table, and returns it.
pub(super) fn run<W: Weight>(
    layout: &Layout<W>,
    search: &mut Search<W>,
) -> Result<Option<Selection>, Halt> {
    let bundles = bundles(layout);
    let table = Table::fill(&bundles, layout.rows, layout.columns, search.budget)?;
    let mut cells = layout.windows().filter_map(|(row, mut columns)| {
        let is_set = |&column: &usize| table.get(row, column);
        Some((row, if layout.complemented { columns.find(is_set) } else { columns.rfind(is_set) }?))
    });
    let cell = match search.goal {
        Goal::Largest => cells.max_by_key(|&(row, column)| layout.merit(row, column)),
        _ => cells.next(),
    };
    drop(table);
    let Some(cell) = cell else { return Ok(None) };
    let mut used = vec![0; search.instance.groups.len()];
    recover(&bundles, cell, &mut used, search.budget)?;
    let selection = layout.selection(&used);
    search.offer(selection.clone());
    Ok(Some(selection))
}

/// Finds bundles that reach a cell which some of them are known to reach.
fn recover(
    bundles: &[Bundle],
    (row, column): (usize, usize),
    used: &mut [u64],
    budget: &Budget,
) -> Result<(), Halt> {
    match bundles {
        _ if (row, column) == (0, 0) => return Ok(()),
        [] => return Ok(()),
        [only] => {
            used[only.group] += only.times;
            return Ok(());
        }
        _ => {}
    }
    let (light, heavy) = bundles.split_at(bundles.len() / 2);
    let fill = |bundles| Table::fill(bundles, row + 1, column + 1, budget);
    let large = (row + 1) * column / 64 >= PARALLEL_WORDS;
    let (first, second) = both(large, || fill(light), || fill(heavy));
    let (first, second) = (first?, second?);
    let split = first
        .cells()
        .find(|&(r, c)| c <= column && second.get(row - r, column - c))
        .unwrap_or_default();
    drop((first, second));
    recover(light, split, used, budget)?;
    recover(heavy, (row - split.0, column - split.1), used, budget)
}

/// The cells that some bundles can reach. Bits beyond the last column may be set too.
struct Table {
    bits: Vec<u64>,
    row_words: usize,
}

impl Table {
    fn fill(
        bundles: &[Bundle],
        rows: usize,
        columns: usize,
        budget: &Budget,
    ) -> Result<Self, Halt> {
        let row_words = columns.div_ceil(64);
        let (mut bits, mut last_row, mut last_column) = (vec![0; rows * row_words], 0, 0);
        bits[0] = 1;
        for (index, bundle) in
            bundles.iter().enumerate().filter(|(_, b)| b.rows < rows && b.columns < columns)
        {
            budget.check()?;
            budget.report("searching", Some(index as f64 / bundles.len() as f64));
            last_row = (last_row + bundle.rows).min(rows - 1);
            last_column = (last_column + bundle.columns).min(columns - 1);
            for row in (bundle.rows..=last_row).rev() {
                let (from, to) = ((row - bundle.rows) * row_words, row * row_words);
                or_shifted(&mut bits, from, to..to + last_column / 64 + 1, bundle.columns);
            }
        }
        Ok(Self { bits, row_words })
    }

    fn get(&self, row: usize, column: usize) -> bool {
        self.bits[row * self.row_words + column / 64] >> (column % 64) & 1 == 1
    }

    fn cells(&self) -> impl Iterator<Item = (usize, usize)> {
        let words = self.bits.iter().enumerate().filter(|&(_, &word)| word != 0);
        words.flat_map(|(index, &word)| {
            let (row, first) = (index / self.row_words, index % self.row_words * 64);
            (0..64).filter(move |bit| word >> bit & 1 == 1).map(move |bit| (row, first + bit))
        })
    }
}

/// Ors the row at `source`, moved up by `shift` bits, into `target`, which may be the same row.
///
/// It works down in chunks through a buffer, which lets the compiler use vector instructions.
fn or_shifted(bits: &mut [u64], source: usize, target: std::ops::Range<usize>, shift: usize) {
    const CHUNK: usize = 128;
    let (first, offset) = (target.start + shift / 64, shift % 64);
    let mut buffer = [0; CHUNK + 1];
    for start in (0..target.end - first).step_by(CHUNK).rev() {
        let length = CHUNK.min(target.end - first - start);
        buffer[0] = if start == 0 { 0 } else { bits[source + start - 1] };
        buffer[1..=length].copy_from_slice(&bits[source + start..][..length]);
        for ((word, lower), upper) in
            bits[first + start..][..length].iter_mut().zip(&buffer).zip(&buffer[1..])
        {
            *word |= upper << offset | lower >> 1 >> (63 - offset);
        }
    }
}
