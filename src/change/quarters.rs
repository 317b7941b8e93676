//! Schroeppel and Shamir's meet in the middle, which lists only quarters of the amounts.
//!
//! The sums of each half are made from two quarters as they are needed, a slice of values at a
//! time. A slice is small enough for the cache, and slices are independent.

use super::halves::{self, Entry, MOST_SUMS, Part, best_match};
use super::instance::{Bounds, Selection};
use super::search::Search;
use super::sieve::Sieve;
use super::weight::Weight;
use crate::budget::Halt;
use itertools::Itertools;
use rayon::prelude::*;
use std::ops::{ControlFlow, Range};

const SUM_COST: f64 = 4.0;
/// The sums of both halves in one slice, on average.
const SLICE_SUMS: f64 = (1 << 17) as f64;
const MOST_SLICES: f64 = (1 << 18) as f64;
const SAMPLES_PER_SLICE: usize = 8;
const SLICES_PER_JOB: usize = 8;
const JOBS_AT_ONCE: usize = 8;
/// The first quarter of each half is the smaller, so that the runs of the second are long.
const SHARES: [f64; 4] = [0.36, 0.64, 0.36, 0.64];

/// A sum of a half, coded by its places in the two quarters.
type Pair<W> = Entry<W, (u32, u32)>;

pub(super) fn cost<W: Weight>(log_selections: f64, search: &Search<W>) -> f64 {
    if log_selections > 4.0 * MOST_SUMS.log2() {
        return f64::INFINITY;
    }
    let sizes = halves::split(search, SHARES).map(|part| part.size(search));
    let (listed, made) = (sizes.iter().sum::<f64>(), sizes[0] * sizes[1] + sizes[2] * sizes[3]);
    let slice = (made / slices(made)).min(made);
    let fits = sizes.iter().all(|&size| size <= MOST_SUMS)
        && search.budget.fits(halves::list_bytes(
            1.5 * listed + 2.0 * slice + slices(made) * SAMPLES_PER_SLICE as f64,
            search,
        ));
    if fits {
        halves::slowdown::<W>() * (SUM_COST * made + 40.0 * listed + 2e4)
    } else {
        f64::INFINITY
    }
}

fn slices(sums: f64) -> f64 {
    (sums / SLICE_SUMS).clamp(2.0, MOST_SLICES)
}

pub(super) fn run<W: Weight>(search: &mut Search<W>) -> Result<(), Halt> {
    let quarters = Quarters::new(search)?;
    let jobs = quarters.jobs();
    for (index, wave) in jobs.chunks(JOBS_AT_ONCE).enumerate() {
        search.budget.report("searching", Some((index * JOBS_AT_ONCE) as f64 / jobs.len() as f64));
        // Every job of a wave starts from the same bounds, so timing cannot change the answer.
        let best_of = |cuts: &&[W]| {
            let mut best = None;
            quarters.scan(cuts, search, |left, right, bounds| {
                best = best_match(left, right, bounds, search).or(best)
            })?;
            Ok(best)
        };
        let found: Result<Vec<_>, Halt> = wave.par_iter().with_max_len(1).map(best_of).collect();
        for codes in found?.into_iter().flatten() {
            search.offer(quarters.decode(codes, search));
        }
        if search.is_over() {
            break;
        }
    }
    Ok(())
}

/// Visits every selection within the bounds, in no useful order.
pub(super) fn each_match<W: Weight>(
    search: &Search<W>,
    mut visit: impl FnMut(Selection) -> ControlFlow<()>,
) -> Result<ControlFlow<()>, Halt> {
    let quarters = Quarters::new(search)?;
    let jobs = quarters.jobs();
    let mut flow = ControlFlow::Continue(());
    for (index, cuts) in jobs.iter().enumerate() {
        search.budget.report("searching", Some(index as f64 / jobs.len() as f64));
        quarters.scan(cuts, search, |left, right, bounds| {
            for second in right.iter().take_while(|_| search.budget.check().is_ok()) {
                let wanted = bounds.after(&second.sum, 0);
                let near = left[left.partition_point(|first| first.sum < wanted.low)..].iter();
                for first in near.take_while(|first| first.sum <= wanted.high) {
                    let items = u64::from(first.items + second.items);
                    if flow.is_continue()
                        && (!search.counts_items || wanted.accept(&first.sum, items))
                    {
                        flow = visit(quarters.decode((first.code, second.code), search));
                    }
                }
            }
        })?;
        search.budget.check()?;
        if flow.is_break() {
            break;
        }
    }
    Ok(flow)
}

struct Quarters<W> {
    parts: [Part; 4],
    halves: [Half<W>; 2],
    /// Each slice holds the left sums from one cut up to the next.
    cuts: Vec<W>,
}

struct Half<W> {
    rows: Vec<Entry<W>>,
    columns: Vec<Entry<W>>,
    /// The sums of `columns` alone, which is all that the inner loops read.
    sums: Vec<W>,
}

impl<W: Weight> Quarters<W> {
    fn new(search: &Search<W>) -> Result<Self, Halt> {
        let parts = halves::split(search, SHARES);
        let half = |rows: &Part, columns: &Part| -> Result<_, Halt> {
            let columns = columns.sums(search)?;
            let sums = columns.iter().map(|entry| entry.sum.clone()).collect();
            Ok(Half { rows: rows.sums(search)?, columns, sums })
        };
        let [left, right] = [half(&parts[0], &parts[1])?, half(&parts[2], &parts[3])?];
        let Bounds { low, high, .. } = &search.bounds;
        let start = left.least().max(low.minus(&right.greatest()));
        let end = left.greatest().min(high.minus(&right.least())).plus(&1.into());
        // Cutting at the quantiles of a sample evens out the slices, however the sums cluster.
        let samples = |half: &Half<W>| {
            (half.len() / (left.len() + right.len()) * slices(left.len() + right.len())) as usize
                * SAMPLES_PER_SLICE
        };
        let mut random = fastrand::Rng::with_seed(0);
        let mut sample: Vec<W> = (0..samples(&left)).map(|_| left.sample(&mut random)).collect();
        sample.extend((0..samples(&right)).map(|_| high.minus(&right.sample(&mut random))));
        sample.retain(|sum| start < *sum && *sum < end);
        sample.sort_unstable();
        let mut cuts = vec![start.clone()];
        cuts.extend(sample.into_iter().skip(SAMPLES_PER_SLICE / 2).step_by(SAMPLES_PER_SLICE));
        cuts.push(end.max(start));
        cuts.dedup();
        Ok(Self { parts, halves: [left, right], cuts })
    }

    /// Runs of neighbouring cuts, each starting where the last ended.
    fn jobs(&self) -> Vec<&[W]> {
        let last = self.cuts.len() - 1;
        (0..last)
            .step_by(SLICES_PER_JOB)
            .map(|start| &self.cuts[start..=last.min(start + SLICES_PER_JOB)])
            .collect()
    }

    /// For each slice, passes on the sums of both halves that may have a partner, ascending.
    fn scan(
        &self,
        cuts: &[W],
        search: &Search<W>,
        mut pair_up: impl FnMut(&[Pair<W>], &[Pair<W>], &mut Bounds<W>),
    ) -> Result<(), Halt> {
        let [left, right] = &self.halves;
        let (mut left_runs, mut right_runs) = (Vec::new(), Vec::new());
        let mut bounds = search.bounds.clone();
        for slice in cuts.windows(2) {
            search.budget.check()?;
            if bounds.is_empty() {
                break;
            }
            let (low, one) = (bounds.low.clone(), W::from(1));
            let count = left.slide(&mut left_runs, &slice[0], &slice[1]);
            right.slide(
                &mut right_runs,
                &low.minus(&slice[1]).plus(&one),
                &bounds.high.minus(&slice[0]).plus(&one),
            );
            // Each side in turn is sifted by the other, so that few sums are left to sort.
            let mut sieve = Sieve::new(count, &bounds);
            left.fill(&left_runs, &mut sieve);
            let mut seconds = right.sift(&right_runs, &sieve, &low, search)?;
            let mut firsts = left.sift(&left_runs, &sieve_of(&seconds, &bounds), &low, search)?;
            let sieve = sieve_of(&firsts, &bounds);
            seconds.retain(|second| sieve.may_hold(&low.minus(&second.sum)));
            firsts.sort_unstable();
            seconds.sort_unstable();
            pair_up(&firsts, &seconds, &mut bounds);
        }
        Ok(())
    }

    fn decode(&self, codes: ((u32, u32), (u32, u32)), search: &Search<W>) -> Selection {
        let side = |side: usize, (row, column): (u32, u32)| {
            let half = &self.halves[side];
            let codes = [half.rows[row as usize].code, half.columns[column as usize].code];
            self.parts[2 * side..]
                .iter()
                .zip(codes)
                .flat_map(|(part, code)| part.decode(code, search))
        };
        side(0, codes.0).chain(side(1, codes.1)).collect()
    }
}

fn sieve_of<W: Weight>(pairs: &[Pair<W>], bounds: &Bounds<W>) -> Sieve {
    let mut sieve = Sieve::new(4 * pairs.len(), bounds);
    pairs.iter().for_each(|pair| sieve.insert(&pair.sum));
    sieve
}

impl<W: Weight> Half<W> {
    fn len(&self) -> f64 {
        self.rows.len() as f64 * self.sums.len() as f64
    }

    fn least(&self) -> W {
        self.rows[0].sum.plus(&self.sums[0])
    }

    fn greatest(&self) -> W {
        self.rows[self.rows.len() - 1].sum.plus(&self.sums[self.sums.len() - 1])
    }

    fn sample(&self, random: &mut fastrand::Rng) -> W {
        let mut below = |len: usize| random.u32(..len as u32) as usize;
        self.rows[below(self.rows.len())].sum.plus(&self.sums[below(self.sums.len())])
    }

    /// Sets each row's run of columns to those whose sums lie in `from..to`, and counts them.
    fn slide(&self, runs: &mut Vec<Range<usize>>, from: &W, to: &W) -> usize {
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

    fn fill(&self, runs: &[Range<usize>], sieve: &mut Sieve) {
        for (run, row) in runs.iter().zip(&self.rows) {
            self.sums[run.clone()].iter().for_each(|sum| sieve.insert(&row.sum.plus(sum)));
        }
    }

    /// The sums that may reach `low` together with one in the sieve.
    fn sift(
        &self,
        runs: &[Range<usize>],
        sieve: &Sieve,
        low: &W,
        search: &Search<W>,
    ) -> Result<Vec<Pair<W>>, Halt> {
        let most = (search.budget.max_memory() as f64
            / halves::list_bytes(4.0 * JOBS_AT_ONCE as f64, search)) as usize;
        let mut kept = Vec::new();
        for ((index, run), row) in (0..).zip(runs).zip(&self.rows) {
            let rest = low.minus(&row.sum);
            let passing =
                self.sums[run.clone()].iter().positions(|sum| sieve.may_hold(&rest.minus(sum)));
            for place in passing.map(|offset| run.start + offset) {
                let (sum, items) =
                    (row.sum.plus(&self.sums[place]), row.items + self.columns[place].items);
                kept.push(Entry { sum, items, code: (index, place as u32) });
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
