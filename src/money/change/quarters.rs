//! Schroeppel and Shamir's meet in the middle (1981), which lists only quarters of the amounts.
//!
//! The sums of each half are made from two quarters as they are needed. For n amounts that takes
//! about 2^(n/2) steps, as [`halves`] does, but room for only about 2^(n/4) sums.
//!
//! A *slice* is a range of left sums, with the right sums that could complete them. It is small
//! enough for the cache, and slices are independent. A *job* is a few neighbouring slices on one
//! thread, and a *wave* is the jobs that run at once.

use super::halves::{self, MOST_SUMS, best_match};
use super::instance::{Bounds, Selection};
use super::search::Search;
use super::sieve::Sieve;
use super::slices::{Half, Pair};
use super::weight::Weight;
use crate::base::budget::Halt;
use crate::base::parallel;
use std::ops::ControlFlow;

/// The estimated nanoseconds for each sum of a half.
const SUM_COST: f64 = 4.0;
/// The sums of both halves in one slice, on average.
const SLICE_SUMS: f64 = (1 << 18) as f64;
const MOST_SLICES: f64 = (1 << 18) as f64;
const SAMPLES_PER_SLICE: usize = 8;
const SLICES_PER_JOB: usize = 8;
const JOBS_AT_ONCE: usize = 8;
/// The first quarter of each half is the smaller, so that the runs of the second are long.
const SHARES: [f64; 4] = [0.42, 0.58, 0.42, 0.58];

pub(super) fn cost<W: Weight>(search: &Search<W>) -> f64 {
    if search.instance.log_selections() > 4.0 * MOST_SUMS.log2() {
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
        let found: Result<Vec<_>, Halt> = parallel::try_map(true, wave, best_of);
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
                    if flow.is_break() {
                        return bounds.close();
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
    halves: [Half<W>; 2],
    /// Each slice holds the left sums from one cut up to the next.
    cuts: Vec<W>,
}

impl<W: Weight> Quarters<W> {
    fn new(search: &Search<W>) -> Result<Self, Halt> {
        let [a, b, c, d] = halves::split(search, SHARES);
        let (left, right) = (Half::new([a, b], search)?, Half::new([c, d], search)?);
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
        Ok(Self { halves: [left, right], cuts })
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
            search.budget.check_room(2.0 * (count * JOBS_AT_ONCE) as f64)?;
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
        [self.halves[0].decode(codes.0, search), self.halves[1].decode(codes.1, search)].concat()
    }
}

fn sieve_of<W: Weight>(pairs: &[Pair<W>], bounds: &Bounds<W>) -> Sieve {
    Sieve::strict(pairs.iter().map(|pair| &pair.sum), bounds)
}
