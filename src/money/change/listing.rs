//! Lists solutions a size at a time, for a caller that weighs them against those of other targets.

use super::exhaustive::Exhaustive;
use super::instance::Selection;
use super::search::Search;
use super::weight::Weight;
use super::{all, few};
use crate::base::budget::Halt;

/// All sizes are listed at once if that costs at most so many times as much as the next size alone,
/// or at most so many nanoseconds.
const SIZES_WORTH_ALL: f64 = 4.0;
const TRIFLING_COST: f64 = 1e5;

/// Some solutions, and the fewest items of any others.
type Listed = (Vec<Selection>, Option<u64>);

pub(super) fn smallest<W: Weight>(
    mut search: Search<W>,
    most: usize,
    effort: f64,
) -> Result<Option<Listed>, Halt> {
    search.instance.narrow(&mut search.bounds);
    if search.is_over() {
        return Ok(Some((Vec::new(), None)));
    }
    let size = search.bounds.fewest;
    let items = (1..=few::MOST_ITEMS)
        .contains(&size)
        .then(|| few::Items::for_size(search.instance, size, search.budget));
    let of_size = items.as_ref().map_or(f64::INFINITY, |items| items.plan(size as usize).1);
    if Exhaustive::Quarters.cost(&search)
        <= TRIFLING_COST.max(effort.min(SIZES_WORTH_ALL * of_size))
        && let Some(solutions) = all::gather(&search, most)?
    {
        return Ok(Some((solutions, None)));
    }
    let Some(items) = items.filter(|_| of_size <= effort) else { return Ok(None) };
    let rest = (size < search.bounds.most).then_some(size + 1);
    Ok(items.list(size as usize, &search.bounds, most)?.map(|solutions| (solutions, rest)))
}
