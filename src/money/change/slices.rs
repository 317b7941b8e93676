//! The sums of half of the amounts, made from two lists a slice of values at a time.
//!
//! Both lists ascend, so the sums of one row that lie in a slice are a *run* of neighbouring
//! columns. Each run slides along from one slice to the next, and the whole table is never stored.

use super::halves::{self, Entry, Part};
use super::instance::Selection;
use super::search::Search;
use super::sieve::{Sieve, hash};
use super::weight::Weight;
use crate::base::budget::Halt;
use std::ops::Range;

/// One slice may keep this fraction of the memory, since several are at work.
const MEMORY_SHARES: f64 = 32.0;

/// A sum of a half, coded by its row and column.
pub(super) type Pair<W> = Entry<W, (u32, u32)>;

/// A table of sums, with a row for each sum of one part and a column for each of another.
pub(super) struct Half<W> {
    parts: [Part; 2],
    rows: Vec<Entry<W>>,
    columns: Vec<Entry<W>>,
    /// The sums of `columns` and their hashes, apart, as they are all that the inner loops read.
    sums: Vec<W>,
    hashes: Vec<u64>,
}

impl<W: Weight> Half<W> {
    pub(super) fn new(parts: [Part; 2], search: &Search<W>) -> Result<Self, Halt> {
        let (rows, columns) = (parts[0].sums(search)?, parts[1].sums(search)?);
        let sums: Vec<W> = columns.iter().map(|entry| entry.sum.clone()).collect();
        Ok(Self {
            parts,
            rows,
            columns,
            hashes: sums.iter().map(|sum| hash(sum.word(0))).collect(),
            sums,
        })
    }

    pub(super) fn decode(&self, (row, column): (u32, u32), search: &Search<W>) -> Selection {
        let codes = [self.rows[row as usize].code, self.columns[column as usize].code];
        self.parts.iter().zip(codes).flat_map(|(part, code)| part.decode(code, search)).collect()
    }

    pub(super) fn len(&self) -> f64 {
        self.rows.len() as f64 * self.sums.len() as f64
    }

    pub(super) fn least(&self) -> W {
        self.rows[0].sum.plus(&self.sums[0])
    }

    pub(super) fn greatest(&self) -> W {
        self.rows[self.rows.len() - 1].sum.plus(&self.sums[self.sums.len() - 1])
    }

    pub(super) fn sample(&self, random: &mut fastrand::Rng) -> W {
        let mut below = |len: usize| random.u32(..len as u32) as usize;
        self.rows[below(self.rows.len())].sum.plus(&self.sums[below(self.sums.len())])
    }

    /// Sets each row's run of columns to those whose sums lie in `from..to`, and counts them.
    pub(super) fn slide(&self, runs: &mut Vec<Range<usize>>, from: &W, to: &W) -> usize {
        if runs.is_empty() {
            let start =
                |row: &Entry<W>| self.sums.partition_point(|sum| sum.plus(&row.sum) < *from);
            runs.extend(self.rows.iter().map(start).map(|start| start..start));
        }
        let seek = |mut place: usize, bound: W| {
            place += self.sums[place..].iter().take_while(|&sum| *sum < bound).count();
            place - self.sums[..place].iter().rev().take_while(|&sum| *sum >= bound).count()
        };
        for (run, row) in runs.iter_mut().zip(&self.rows) {
            // The next slice starts where this one ends, on whichever side that is.
            let (from, to) = (from.minus(&row.sum), to.minus(&row.sum));
            let rising = self.sums.get(run.start).is_some_and(|sum| *sum < from);
            let near = if rising { run.end } else { run.start };
            *run = seek(near, from)..seek(near, to);
        }
        runs.iter().map(Range::len).sum()
    }

    pub(super) fn fill(&self, runs: &[Range<usize>], sieve: &mut Sieve) {
        for (run, row) in runs.iter().zip(&self.rows) {
            if sieve.is_exact() {
                let base = hash(row.sum.word(0));
                self.hashes[run.clone()]
                    .iter()
                    .for_each(|&own| sieve.insert_hash(base.wrapping_add(own)));
            } else {
                self.sums[run.clone()].iter().for_each(|sum| sieve.insert(&row.sum.plus(sum)));
            }
        }
    }

    /// The sums that may reach `low` together with one in the sieve.
    pub(super) fn sift(
        &self,
        runs: &[Range<usize>],
        sieve: &Sieve,
        low: &W,
        search: &Search<W>,
    ) -> Result<Vec<Pair<W>>, Halt> {
        let most = (search.budget.max_memory() as f64 / halves::list_bytes(MEMORY_SHARES, search))
            as usize;
        let mut kept = Vec::new();
        for ((index, run), row) in (0..).zip(runs).zip(&self.rows) {
            let rest = low.minus(&row.sum);
            let mut keep = |place: usize| {
                let (sum, items) =
                    (row.sum.plus(&self.sums[place]), row.items + self.columns[place].items);
                kept.push(Entry { sum, items, code: (index, place as u32) });
            };
            if sieve.is_exact() {
                let base = hash(rest.word(0));
                let hashes = run.clone().zip(&self.hashes[run.clone()]);
                hashes
                    .filter(|&(_, &own)| sieve.may_hold_hash(base.wrapping_sub(own)))
                    .for_each(|(place, _)| keep(place));
            } else {
                run.clone()
                    .filter(|&place| sieve.may_hold(&rest.minus(&self.sums[place])))
                    .for_each(keep);
            }
            if kept.len() > most {
                break;
            }
        }
        if kept.len() > most {
            let limit = search.budget.max_memory();
            return Err(Halt::Memory { needed: limit.saturating_add(1), limit });
        }
        Ok(kept)
    }
}
