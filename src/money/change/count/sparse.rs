//! Counts the ways to reach each sum that occurs and can still lead to a solution.
//!
//! It takes the groups in turn, and keeps a map from each *state*, a sum and a number of items, to
//! its count. The cost is the states times the items, however large the amounts are.

use super::{Supplies, ways};
use crate::base::budget::Halt;
use crate::money::change::instance::Reach;
use crate::money::change::search::Search;
use crate::money::change::weight::Weight;
use malachite::Natural;
use malachite::base::num::arithmetic::traits::AddMulAssign;
use malachite::base::num::basic::traits::One;
use rustc_hash::FxHashMap;

/// The estimated nanoseconds of extending one state.
const STEP_COST: f64 = 100.0;

/// `None` if it would take more than `allowance` nanoseconds.
pub(super) fn count<W: Weight>(
    search: &Search<W>,
    supplies: Supplies,
    mut allowance: f64,
) -> Result<Option<Natural>, Halt> {
    let Search { instance, budget, .. } = *search;
    let mut bounds = search.bounds.clone();
    if !search.counts_items {
        (bounds.fewest, bounds.most) = (0, u64::MAX);
    }
    let state_bytes = 3.0 * size_of::<((W, u64), Natural)>() as f64
        + (instance.log_selections() + f64::from(bounds.high.bits())) / 4.0;
    let mut states = FxHashMap::from_iter([((W::default(), 0), Natural::ONE)]);
    for (index, group) in instance.groups.iter().enumerate() {
        budget.report("counting", Some(index as f64 / instance.groups.len() as f64));
        allowance -= STEP_COST * states.len() as f64 * (group.count as f64 + 1.0);
        if allowance < 0.0 {
            return Ok(None);
        }
        let mut next = FxHashMap::<_, Natural>::default();
        for times in 0..=group.count {
            let (added, mut choices) = (group.value.times(times), None);
            for (step, ((sum, items), count)) in states.iter().enumerate() {
                if step.is_multiple_of(1024) {
                    budget.check_size(state_bytes * (states.len() + next.len()) as f64)?;
                }
                let (sum, items) =
                    (sum.plus(&added), items + if search.counts_items { times } else { 0 });
                if items <= bounds.most
                    && instance.reach(index + 1, &bounds.after(&sum, items)) == Reach::Possible
                {
                    let choices = choices.get_or_insert_with(|| ways(supplies, index, times));
                    next.entry((sum, items)).or_default().add_mul_assign(count, &*choices);
                }
            }
        }
        if next.is_empty() {
            return Ok(Some(Natural::default()));
        }
        states = next;
    }
    Ok(Some(states.into_values().sum()))
}
