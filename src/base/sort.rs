//! Sorting by a comparison that can fail, as an exact one can when it runs out of budget.

use std::cmp::Ordering;

/// A stable merge sort. The standard one may panic if a comparison changes its mind, which is all
/// that a failed one could do.
pub(crate) fn try_sort<T, E>(
    mut items: Vec<T>,
    compare: &impl Fn(&T, &T) -> Result<Ordering, E>,
) -> Result<Vec<T>, E> {
    if items.len() < 2 {
        return Ok(items);
    }
    let later = items.split_off(items.len() / 2);
    items.shrink_to_fit();
    let (earlier, later) = (try_sort(items, compare)?, try_sort(later, compare)?);
    let mut merged = Vec::with_capacity(earlier.len() + later.len());
    let mut later = later.into_iter().peekable();
    for item in earlier {
        while let Some(next) = later.peek()
            && compare(next, &item)?.is_lt()
        {
            merged.extend(later.next());
        }
        merged.push(item);
    }
    merged.extend(later);
    Ok(merged)
}
