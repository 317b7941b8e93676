//! For amounts with more bits than there are amounts: finds the solution as a short vector.
//!
//! Write +1 for an amount that is taken and -1 for one that is left. Those signs, and a 1 for a
//! counterweight, make the amounts cancel. Among all vectors that do so, and whose entries are all
//! odd or all even, this one is then by far the shortest (Coster, Joux, LaMacchia, Odlyzko, Schnorr
//! and Stern, "Improved low-density subset sum algorithms", 1992). This can find a solution, but is
//! never taken to prove that there is none.
//!
//! The *counterweight* is the total less twice the target. A try is one lattice reduction,
//! estimated at n³ steps for each bit of n amounts.

use super::instance::Selection;
use super::search::Search;
use super::weight::Weight;
use crate::base::budget::{Budget, Halt};
use crate::kernel::lattice::{Column, Lattice};
use itertools::Itertools;
use malachite::Integer;
use malachite::base::num::logic::traits::SignificantBits;

const MOST_ITEMS: u64 = 400;
/// The estimated nanoseconds of a reduction, for each bit and each cube of the number of items.
const STEP_COST: f64 = 0.1;
/// Zeros after the amounts, so that their last bits tell as much as the others.
const SPARE_PLACES: u64 = 48;

/// Each try takes the amounts in another order, and so ends on another basis.
pub(super) fn run<W: Weight>(search: &mut Search<W>, allowance: f64) -> Result<(), Halt> {
    let (instance, items) = (search.instance, search.instance.items());
    let bits = u64::from(instance.greatest_sum().minus(&instance.least_sum()).bits());
    if search.bounds.low != search.bounds.high
        || search.best.is_some()
        || items > MOST_ITEMS.min(bits)
    {
        return Ok(());
    }
    let counterweight = instance.total().minus(&search.bounds.high.times(2)).to_integer();
    let cost = STEP_COST * (items as f64).powi(3) * bits.min(items * items) as f64;
    let (mut owners, mut random) =
        (instance.owners(), fastrand::Rng::with_seed(allowance.to_bits()));
    for _ in 0..(allowance / cost).min(items as f64) as usize {
        random.shuffle(&mut owners);
        let amounts = owners.iter().map(|&group| instance.groups[group].value.to_integer());
        if let Some(taken) =
            cancel(&amounts.chain([counterweight.clone()]).collect_vec(), search.budget)?
        {
            search.offer(taken.into_iter().map(|item| (owners[item], 1)).collect::<Selection>());
            break;
        }
    }
    Ok(())
}

/// Those of the weights that have the sign of the last, when signs are found that make them cancel.
fn cancel(weights: &[Integer], budget: &Budget) -> Result<Option<Vec<usize>>, Halt> {
    let bits = weights.iter().map(SignificantBits::significant_bits).max().unwrap_or(0);
    // Read as fractions with this many binary places, the weights add up to less than 1/2 with any
    // signs. So such a sum is an integer only if it is zero.
    let places = bits + u64::from(weights.len().ilog2()) + 2 + SPARE_PLACES;
    let mut column =
        Column::new(weights.iter().map(|weight| weight << SPARE_PLACES).collect(), places);
    let mut lattice = Lattice::of_signs(weights.len());
    let solution = |signs: Vec<i64>| {
        let sum = || {
            weights
                .iter()
                .zip(&signs)
                .map(|(weight, &sign)| weight * Integer::from(sign))
                .sum::<Integer>()
        };
        let (last, rest) = signs.split_last()?;
        (signs.iter().all(|sign| sign.abs() == 1) && sum() == 0)
            .then(|| rest.iter().positions(|sign| sign == last).collect())
    };
    let found = |lattice: &Lattice| lattice.vectors().map(Vec::from_iter).find_map(solution);
    while lattice.feed(&mut column, budget)? {
        if let Some(taken) = found(&lattice) {
            return Ok(Some(taken));
        }
    }
    lattice.deepen(budget)?;
    Ok(found(&lattice))
}
