//! For about ten items out of many: guesses that half of them lie in a random half of the amounts.
//!
//! A guess is right about once in four tries, and matching the sums of two halves costs far less
//! than [`few`](super::few) does on the whole (Coppersmith's splitting systems, in Stinson, "Some
//! baby-step giant-step algorithms for the low hamming weight discrete logarithm problem", 2002).
//! This can find a solution, but never proves that there is none.

use super::few::{Items, MOST_ITEMS};
use super::instance::{Bounds, Selection};
use super::search::{Goal, Search};
use super::sieve::Sieve;
use super::weight::Weight;
use crate::base::budget::Halt;
use itertools::Itertools;
use std::ops::ControlFlow::{Break, Continue};

const LEAST_ITEMS: u64 = 6;
/// The estimated nanoseconds for each sum of a half, and its bytes.
const SUM_COST: f64 = 15.0;
const SUM_BYTES: f64 = 4.0;
const MOST_GUESSES: usize = 16;

pub(super) fn run<W: Weight>(search: &mut Search<W>, allowance: f64) -> Result<(), Halt> {
    let (instance, size) = (search.instance, search.bounds.fewest);
    if search.goal == Goal::Largest || !(LEAST_ITEMS..=MOST_ITEMS).contains(&size) {
        return Ok(());
    }
    let mut owners = Items::for_size(instance, size, search.budget).owners;
    let mut random = fastrand::Rng::with_seed(allowance.to_bits());
    let sizes = [size as usize / 2, size.div_ceil(2) as usize];
    for guess in 1..=MOST_GUESSES {
        random.shuffle(&mut owners);
        let halves = <[_; 2]>::from(owners.split_at(owners.len() / 2)).map(|half| {
            Items::of_groups(instance, half.iter().copied().sorted().collect(), search.budget)
        });
        let sums = halves[0].choices(sizes[0]) + halves[1].choices(sizes[1]);
        if SUM_COST * sums * guess as f64 > allowance || !search.budget.fits(SUM_BYTES * sums) {
            break;
        } else if let Some(selection) = pair_up(&halves, sizes, &search.bounds)? {
            search.offer(selection);
            break;
        }
    }
    Ok(())
}

/// The left sums sift the right ones, and the few that pass are looked up from the left again.
fn pair_up<W: Weight>(
    [left, right]: &[Items<W>; 2],
    sizes: [usize; 2],
    bounds: &Bounds<W>,
) -> Result<Option<Selection>, Halt> {
    let window =
        |(least, greatest): (W, W)| (bounds.low.minus(&greatest), bounds.high.minus(&least));
    let (firsts, seconds) = (window(right.extremes(sizes[1])), window(left.extremes(sizes[0])));
    let mut sieve = Sieve::new(left.choices(sizes[0]) as usize, bounds);
    left.each::<()>(sizes[0], (&firsts.0, &firsts.1), |_, sum| {
        sieve.insert(sum);
        Continue(())
    })?;
    let mut passed = Vec::new();
    right.each::<()>(sizes[1], (&seconds.0, &seconds.1), |_, sum| {
        passed.extend(sieve.may_hold(&bounds.low.minus(sum)).then(|| sum.clone()));
        Continue(())
    })?;
    passed.sort_unstable();
    let sieve = Sieve::strict(passed.iter(), bounds);
    let taken = |half: &Items<W>, chosen: &[usize]| {
        chosen.iter().map(|&item| (half.owners[item], 1)).collect_vec()
    };
    let found = left.each(sizes[0], (&firsts.0, &firsts.1), |chosen, sum| {
        let least = bounds.low.minus(sum);
        let partner = sieve
            .may_hold(&least)
            .then(|| passed.get(passed.partition_point(|other| *other < least)));
        match partner.flatten().filter(|partner| sum.plus(partner) <= bounds.high) {
            Some(partner) => Break((taken(left, chosen), partner)),
            None => Continue(()),
        }
    })?;
    let Some((first, partner)) = found else { return Ok(None) };
    right.each(sizes[1], (partner, partner), |chosen, _| {
        Break([first.clone(), taken(right, chosen)].concat())
    })
}
