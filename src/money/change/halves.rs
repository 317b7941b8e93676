//! Meet in the middle (Horowitz and Sahni, 1974).
//!
//! It lists the sums of each half of the amounts in order, and walks up one list and down the other
//! to find a pair within the bounds. For n amounts, time and memory are both about 2^(n/2).

use super::instance::{Bounds, Selection};
use super::search::{Goal, Search};
use super::weight::Weight;
use crate::base::budget::Halt;

const SUM_COST: f64 = 30.0;
/// The most sums in one list, so that a `u32` can name each.
pub(super) const MOST_SUMS: f64 = (1u64 << 31) as f64;

/// A sum of some of a part's amounts.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Entry<W, Code = u32> {
    pub(super) sum: W,
    /// Zero if the search does not count items.
    pub(super) items: u32,
    /// How many it takes from each group, as the digits of a mixed-radix number.
    pub(super) code: Code,
}

/// The memory of a list of sums while it is sorted.
pub(super) fn list_bytes<W: Weight>(sums: f64, search: &Search<W>) -> f64 {
    let digits = if size_of::<W>() > 16 {
        32 + search.instance.greatest_sum().bits() as usize / 8
    } else {
        0
    };
    1.5 * sums * (size_of::<Entry<W>>() + digits) as f64
}

/// Big integers are this much slower than machine ones.
pub(super) fn slowdown<W>() -> f64 {
    if size_of::<W>() > 16 { 10.0 } else { 1.0 }
}

pub(super) fn cost<W: Weight>(search: &Search<W>) -> f64 {
    if search.instance.log_selections() > 2.0 * MOST_SUMS.log2() {
        return f64::INFINITY;
    }
    let sizes = split(search, [1.0, 1.0]).map(|part| part.size(search));
    let fits = sizes.iter().all(|&size| size <= MOST_SUMS)
        && search.budget.fits(list_bytes(sizes[0] + sizes[1], search));
    if fits { SUM_COST * slowdown::<W>() * (sizes[0] + sizes[1]) } else { f64::INFINITY }
}

pub(super) fn run<W: Weight>(search: &mut Search<W>) -> Result<(), Halt> {
    let [left, right] = split(search, [1.0, 1.0]);
    let (left_sums, right_sums) = (left.sums(search)?, right.sums(search)?);
    if let Some(codes) = best_match(&left_sums, &right_sums, &mut search.bounds.clone(), search) {
        search.offer([left.decode(codes.0, search), right.decode(codes.1, search)].concat());
    }
    Ok(())
}

/// Some of the groups.
#[derive(Default)]
pub(super) struct Part(Vec<usize>);

/// Deals out the groups so that the parts' logarithmic sizes are near the given proportions.
pub(super) fn split<W: Weight, const N: usize>(search: &Search<W>, shares: [f64; N]) -> [Part; N] {
    let groups = &search.instance.groups;
    let mut order: Vec<usize> = (0..groups.len()).collect();
    order.sort_by_key(|&group| std::cmp::Reverse(groups[group].count));
    let (mut parts, mut loads) = (std::array::from_fn(|_| Part::default()), [0.0; N]);
    for group in order {
        let weight = (groups[group].count as f64 + 1.0).log2();
        let load = |&part: &usize| (loads[part] + weight) / shares[part];
        let lightest = (0..N).min_by(|a, b| load(a).total_cmp(&load(b))).unwrap_or(0);
        loads[lightest] += weight;
        parts[lightest].0.push(group);
    }
    parts
}

impl Part {
    /// The number of selections.
    pub(super) fn size<W>(&self, search: &Search<W>) -> f64 {
        self.0.iter().map(|&group| search.instance.groups[group].count as f64 + 1.0).product()
    }

    /// The sums, ascending. Unless every solution is wanted, one stands for all that are alike.
    pub(super) fn sums<W: Weight>(&self, search: &Search<W>) -> Result<Vec<Entry<W>>, Halt> {
        let mut entries = vec![Entry { sum: W::default(), items: 0, code: 0 }];
        let (mut radix, counted) = (1, u32::from(search.counts_items));
        for group in self.0.iter().map(|&group| &search.instance.groups[group]) {
            search.budget.check()?;
            let earlier = entries.len();
            entries.reserve_exact(earlier * group.count as usize);
            for times in 1..=group.count as u32 {
                let added = group.value.times(times.into());
                for index in 0..earlier {
                    let Entry { sum, items, code } = &entries[index];
                    let entry = Entry {
                        sum: sum.plus(&added),
                        items: items + counted * times,
                        code: code + radix * times,
                    };
                    entries.extend((u64::from(entry.items) <= search.bounds.most).then_some(entry));
                }
            }
            radix = radix.wrapping_mul(group.count as u32 + 1);
            entries.sort();
            if search.goal != Goal::Every {
                entries.dedup_by(|a, b| a.sum == b.sum && a.items == b.items);
            }
        }
        Ok(entries)
    }

    pub(super) fn decode<W>(&self, mut code: u32, search: &Search<W>) -> Selection {
        let digit = |&group: &usize| {
            let radix = search.instance.groups[group].count as u32 + 1;
            let times = code % radix;
            code /= radix;
            (group, u64::from(times))
        };
        self.0.iter().map(digit).filter(|pick| pick.1 > 0).collect()
    }
}

/// The best pair from two ascending lists. The bounds shrink to what would be better still.
pub(super) fn best_match<W: Weight, Code: Copy>(
    left: &[Entry<W, Code>],
    right: &[Entry<W, Code>],
    bounds: &mut Bounds<W>,
    search: &Search<W>,
) -> Option<(Code, Code)> {
    // For each number of items, the largest left sum that is not too large for this right one.
    let most_items = left.iter().map(|entry| entry.items).max()? as usize;
    let mut largest: Vec<Option<&Entry<W, Code>>> = vec![None; most_items + 1];
    let (mut passed, mut best) = (0, None);
    for second in right.iter().rev() {
        let room = bounds.high.minus(&second.sum);
        while let Some(first) = left.get(passed).filter(|first| first.sum <= room) {
            largest[first.items as usize] = Some(first);
            passed += 1;
        }
        if passed == 0 || left[passed - 1].sum.plus(&second.sum) < bounds.low {
            continue;
        }
        for first in largest.iter().flatten() {
            let items = if search.counts_items {
                u64::from(first.items + second.items)
            } else {
                bounds.fewest
            };
            let sum = first.sum.plus(&second.sum);
            if bounds.accept(&sum, items) {
                search.goal.demand_better(bounds, &sum, items);
                best = Some((first.code, second.code));
            }
        }
        if bounds.is_empty() {
            break;
        }
    }
    best
}
