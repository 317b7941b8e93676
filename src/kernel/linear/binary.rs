//! Arrays modulo 2, with 64 entries to a word.

use super::reduced::Elimination;
use crate::base::budget::Budget;
use crate::base::vectors::vectorised;
use crate::kernel::array::{Array, others};
use crate::kernel::poly::Result;
use crate::kernel::poly::ring::Residues;

fn packed<R: Residues>(field: &R, rows: &Array<R::Element>) -> Array<u64> {
    let word = |entries: &[R::Element]| {
        entries
            .iter()
            .enumerate()
            .fold(0, |word, (at, a)| word | u64::from(!field.is_zero(a)) << at)
    };
    let words = vectorised!(rows.rows().flat_map(|row| row.chunks(64)).map(word).collect());
    Array::new(rows.height(), rows.width().div_ceil(64), words)
}

fn has(words: &[u64], column: usize) -> bool {
    words[column / 64] >> (column % 64) & 1 == 1
}

fn entry<R: Residues>(field: &R, words: &[u64], column: usize) -> R::Element {
    if has(words, column) { field.one() } else { R::Element::default() }
}

/// Adds the rows that the bits choose.
#[inline(always)]
fn add_chosen(sum: &mut [u64], bits: &[u64], rows: &Array<u64>) {
    for (at, mut word) in bits.iter().copied().enumerate() {
        while word != 0 {
            let row = rows.row(64 * at + word.trailing_zeros() as usize);
            sum.iter_mut().zip(row).for_each(|(a, b)| *a ^= b);
            word &= word - 1;
        }
    }
}

pub(super) fn product<R: Residues>(
    field: &R,
    [a, b]: [&Array<R::Element>; 2],
    budget: &Budget,
) -> Result<Array<R::Element>> {
    let (left, right) = (&packed(field, a), &packed(field, b));
    let mut sums = Array::filled(a.height(), right.width(), 0);
    for at in 0..a.height() {
        budget.check_time()?;
        let sum = sums.row_mut(at);
        vectorised!(add_chosen(sum, left.row(at), right));
    }
    Ok(Array::from_fn(a.height(), b.width(), |row, column| entry(field, sums.row(row), column)))
}

pub(super) fn eliminate<R: Residues>(
    field: &R,
    rows: &Array<R::Element>,
    budget: &Budget,
) -> Result<Elimination<R::Element>> {
    let mut words = packed(field, rows);
    let (mut sources, mut pivots) = (Vec::new(), Vec::new());
    // The row that leads in each column. It is zero in the columns where others lead.
    let (mut leading, mut is_pivot) = (vec![0; rows.width()], vec![0u64; words.width()]);
    for source in 0..rows.height() {
        budget.check_time()?;
        let (words, leading, is_pivot) = (&mut words, &mut leading, &mut is_pivot);
        let (earlier, pivots) = (&mut sources, &mut pivots);
        vectorised!({
            for at in 0..is_pivot.len() {
                let mut chosen = words[(source, at)] & is_pivot[at];
                while chosen != 0 {
                    add(words, source, leading[64 * at + chosen.trailing_zeros() as usize], at);
                    chosen &= chosen - 1;
                }
            }
            if let Some(at) = words.row(source).iter().position(|word| *word != 0) {
                let pivot = 64 * at + words[(source, at)].trailing_zeros() as usize;
                let holders: Vec<usize> =
                    earlier.iter().copied().filter(|&row| has(words.row(row), pivot)).collect();
                for row in holders {
                    add(words, row, source, at);
                }
                (leading[pivot], is_pivot[at]) = (source, is_pivot[at] | 1 << (pivot % 64));
                earlier.push(source);
                pivots.push(pivot);
            }
        });
    }
    let columns = others(&pivots, rows.width());
    let free = Array::from_fn(sources.len(), columns.len(), |row, column| {
        entry(field, words.row(sources[row]), columns[column])
    });
    Ok(Elimination { sources, pivots, free, scale: field.one() })
}

/// Adds one row to another, from a word on.
#[inline(always)]
fn add(words: &mut Array<u64>, target: usize, source: usize, first: usize) {
    let [target, source] = words.two_rows(target, source);
    target[first..].iter_mut().zip(&source[first..]).for_each(|(a, b)| *a ^= b);
}
