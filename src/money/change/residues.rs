//! For amounts that are round, all but a few: tries each choice of the few whose sum has a
//! remainder that fits, and searches the round ones in their own larger unit.
//!
//! The *unit* is a factor of most amounts, as 100 is of prices in cents that are mostly whole. The
//! others are called *odd*. The cost is one smaller search for each choice of odd amounts that
//! fits.

use super::instance::{Bounds, Group, Instance, Selection};
use super::search::Search;
use super::weight::Weight;
use crate::base::budget::Halt;
use itertools::Itertools;
use malachite::base::num::arithmetic::traits::DivRound;
use malachite::base::rounding_modes::RoundingMode;

/// The unit is guessed as the gcd of a few groups, from each of so many samples.
const SAMPLES: usize = 8;
const SAMPLE_GROUPS: usize = 6;
const MOST_CHOICES: f64 = 4096.0;

/// The largest unit that leaves few choices among the other groups, and those groups.
fn unit<W: Weight>(groups: &[Group<W>]) -> Option<(W, Vec<usize>)> {
    let stride = (groups.len() / (SAMPLES * SAMPLE_GROUPS)).max(1);
    let sample = |first: usize| {
        let members = groups.iter().step_by(stride).skip(first).step_by(SAMPLES);
        members.fold(W::default(), |gcd, group| gcd.gcd(&group.value))
    };
    let candidates =
        (0..SAMPLES).map(sample).filter(|unit| *unit > 1.into()).sorted().dedup().collect_vec();
    candidates.into_iter().rev().find_map(|unit| {
        let odd = groups
            .iter()
            .positions(|group| group.value.modulo(&unit) != W::default())
            .collect_vec();
        let choices: f64 = odd.iter().map(|&group| groups[group].count as f64 + 1.0).product();
        (choices <= MOST_CHOICES && 2 * odd.len() < groups.len()).then_some((unit, odd))
    })
}

/// The result is proven if `solve` proves each search of the round amounts, with its part of
/// `allowance`.
/// `allowance`.
pub(super) fn run<W: Weight>(
    search: &mut Search<W>,
    allowance: f64,
    solve: fn(&mut Search<W>, f64) -> Result<(), Halt>,
) -> Result<(), Halt> {
    let instance = search.instance;
    let Some((unit, odd)) = unit(&instance.groups) else { return Ok(()) };
    let in_units =
        |value: &W, mode| W::from_integer(&value.to_integer().div_round(unit.to_integer(), mode).0);
    let owners = (0..instance.groups.len()).filter(|group| !odd.contains(group)).collect_vec();
    let scaled = |&group: &usize| Group {
        value: in_units(&instance.groups[group].value, RoundingMode::Exact),
        ..instance.groups[group]
    };
    let round = Instance::new(owners.iter().map(scaled).collect());

    let takes = odd
        .iter()
        .map(|&group| (0..=instance.groups[group].count).map(move |times| (group, times)));
    let mut choices: Vec<(Selection, (W, u64))> = takes
        .multi_cartesian_product()
        .map(|choice| (choice.clone(), instance.measure(&choice)))
        .collect();
    choices.retain(|(_, (sum, _))| search.bounds.meets_class(sum, &unit));
    // Those that can come nearest go first, and so rule out most of the others.
    choices.sort_by_cached_key(|(_, (sum, items))| {
        (search.bounds.high.minus(sum).modulo(&unit), *items)
    });
    let effort = allowance / (choices.len() as f64).sqrt();
    for (choice, (sum, items)) in choices {
        if search.is_over() || items > search.bounds.most {
            continue;
        }
        let Bounds { low, high, fewest, most } = search.bounds.after(&sum, items);
        let wanted = Bounds {
            low: in_units(&low, RoundingMode::Ceiling),
            high: in_units(&high, RoundingMode::Floor),
            fewest,
            most,
        };
        let mut inner = Search {
            counts_items: search.counts_items,
            ..Search::new(&round, wanted, search.goal, search.budget)
        };
        let outcome = if inner.is_over() { Ok(()) } else { solve(&mut inner, effort) };
        if let Some(found) = inner.best.take() {
            search.offer(
                found
                    .into_iter()
                    .map(|(group, times)| (owners[group], times))
                    .chain(choice)
                    .collect(),
            );
        }
        outcome?;
        if !inner.is_over() {
            return Ok(());
        }
    }
    search.close();
    Ok(())
}
