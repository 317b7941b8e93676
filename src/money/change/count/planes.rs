//! Counts the subsets of each half of the amounts by their sums, and then pairs the halves.
//!
//! The counts of a half have half the digits of the whole's, and it has half the amounts. They are
//! stored a digit at a time, in planes, with room for carries to wait, so that adding an amount is
//! a plain sum of two slices.
//!
//! A *plane* holds one digit of the count for every sum. The cost is the sums up to the target
//! times the amounts times the digits.

use crate::base::budget::{Budget, Halt};
use crate::base::parallel::both;
use crate::base::vectors::vectorised;
use crate::money::change::search::Search;
use crate::money::change::weight::Weight;
use itertools::Itertools;
use malachite::Natural;
use malachite::base::num::arithmetic::traits::AddMulAssign;
use malachite::base::num::conversion::traits::PowerOf2Digits;

const DIGIT_BITS: u64 = 56;
/// Each amount at most doubles a digit, so 56 + 7 bits leave one of the word spare for the carry
/// that comes in.
const AMOUNTS_BETWEEN_CARRIES: usize = 7;
/// The estimated nanoseconds for each digit that an amount adds to, and for pairing two counts.
const DIGIT_COST: f64 = 0.15;
const PAIRING_COST: f64 = 200.0;

/// The same problem without negative amounts, and with the lower of its two windows.
struct Plain {
    /// Ascending, each with its number of copies.
    weights: Vec<(usize, u64)>,
    low: usize,
    high: usize,
}

impl Plain {
    /// Leaving out a negative amount is like taking its opposite. A subset and its complement are
    /// counted alike, so the window may be mirrored.
    fn new<W: Weight>(search: &Search<W>, supplies: &[u64]) -> Self {
        let (mut least, mut total, mut weights) = (W::default(), W::default(), Vec::new());
        for (group, &supply) in search.instance.groups.iter().zip(supplies) {
            let size = group.value.magnitude();
            least = least.plus(&group.value.clone().min(W::default()).times(supply));
            total = total.plus(&size.times(supply));
            weights.push((size.to_index(), supply));
        }
        weights.sort_unstable();
        let (low, high) = (search.bounds.low.minus(&least), search.bounds.high.minus(&least));
        let (low, high) = if total.minus(&low) < high {
            (total.minus(&high), total.minus(&low))
        } else {
            (low, high)
        };
        Self { weights, low: low.to_index(), high: high.to_index() }
    }

    fn items(&self) -> impl Iterator<Item = usize> {
        self.weights
            .iter()
            .flat_map(|&(weight, copies)| std::iter::repeat_n(weight, copies as usize))
    }
}

/// Infinite if it would not fit in memory.
pub(super) fn cost<W: Weight>(search: &Search<W>, supplies: &[u64]) -> f64 {
    let (cells, items) =
        (Plain::new(search, supplies).high as f64 + 1.0, supplies.iter().sum::<u64>() as f64);
    let digits = cells * (items / DIGIT_BITS as f64 + 4.0);
    if search.budget.fits(8.0 * digits) {
        DIGIT_COST * digits * items + PAIRING_COST * cells
    } else {
        f64::INFINITY
    }
}

pub(super) fn count<W: Weight>(search: &Search<W>, supplies: &[u64]) -> Result<Natural, Halt> {
    let (plain, budget) = (Plain::new(search, supplies), search.budget);
    let half =
        |first| Counts::of(&plain.items().skip(first).step_by(2).collect_vec(), plain.high, budget);
    let (left, right) = both(plain.high >= 1 << 16, || half(0), || half(1));
    let (left, right) = (left?, right?);
    // The window holds the right counts that complete the present left sum.
    let (mut total, mut window) = (Natural::default(), Natural::default());
    for sum in (0..=plain.high).rev() {
        budget.check_at(sum)?;
        window += right.at(plain.high - sum);
        total.add_mul_assign(left.at(sum), &window);
        window -= plain.low.checked_sub(sum).map(|leaving| right.at(leaving)).unwrap_or_default();
    }
    Ok(total)
}

/// For each digit, that digit of the number of subsets with each sum.
struct Counts(Vec<Vec<u64>>);

impl Counts {
    fn of(weights: &[usize], greatest: usize, budget: &Budget) -> Result<Self, Halt> {
        let mut planes = vec![vec![0u64; greatest + 1]];
        planes[0][0] = 1;
        let mut reach = 1usize;
        for (index, batch) in weights.chunks(AMOUNTS_BETWEEN_CARRIES).enumerate() {
            budget.report(
                "counting",
                Some((index * AMOUNTS_BETWEEN_CARRIES) as f64 / weights.len() as f64),
            );
            reach = batch
                .iter()
                .fold(reach, |reach, &weight| reach.saturating_add(weight))
                .min(greatest + 1);
            let mut carries = vec![0u8; reach];
            for plane in &mut planes {
                budget.check()?;
                let (digits, carries) = (&mut plane[..reach], &mut carries[..]);
                vectorised!({
                    batch.iter().for_each(|&weight| add_shifted(digits, weight));
                    for (digit, carry) in digits.iter_mut().zip(carries) {
                        let sum = *digit + u64::from(*carry);
                        (*digit, *carry) = (sum % (1 << DIGIT_BITS), (sum >> DIGIT_BITS) as u8);
                    }
                });
            }
            if carries.iter().any(|&carry| carry > 0) {
                planes.push(
                    carries.into_iter().map(u64::from).pad_using(greatest + 1, |_| 0).collect(),
                );
            }
        }
        Ok(Self(planes))
    }

    fn at(&self, sum: usize) -> Natural {
        Natural::from_power_of_2_digits_asc(DIGIT_BITS, self.0.iter().map(|plane| plane[sum]))
            .unwrap_or_default()
    }
}

/// Adds to each digit what the one `distance` before it was.
#[inline(always)]
fn add_shifted(digits: &mut [u64], distance: usize) {
    if distance == 0 {
        return digits.iter_mut().for_each(|digit| *digit *= 2);
    }
    let mut end = digits.len();
    while end > distance {
        let start = (end - distance).max(distance);
        let (lower, upper) = digits[..end].split_at_mut(start);
        for (digit, earlier) in upper.iter_mut().zip(&lower[start - distance..]) {
            *digit += earlier;
        }
        end = start;
    }
}
