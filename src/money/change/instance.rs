//! The amounts that the methods work on, and the bounds on what they can add up to.
//!
//! An *item* is one amount, and a *group* is all the equal ones. An item's *rank* is its place in
//! descending order, from 0. The *window* is the range of sums that is wanted.

use super::weight::Weight;

/// So many equal amounts.
#[derive(Clone, Debug)]
pub(super) struct Group<W> {
    pub(super) value: W,
    pub(super) count: u64,
}

/// Which groups are taken from, and how many times.
pub(super) type Selection = Vec<(usize, u64)>;

/// The sums and the numbers of items that are wanted, all four ends included.
#[derive(Clone, Debug)]
pub(super) struct Bounds<W> {
    pub(super) low: W,
    pub(super) high: W,
    pub(super) fewest: u64,
    pub(super) most: u64,
}

impl<W: Weight> Bounds<W> {
    pub(super) fn is_empty(&self) -> bool {
        self.low > self.high || self.fewest > self.most
    }

    /// Leaves nothing wanted.
    pub(super) fn close(&mut self) {
        self.fewest = self.most + 1;
    }

    pub(super) fn accept(&self, sum: &W, items: u64) -> bool {
        (self.fewest..=self.most).contains(&items) && self.low <= *sum && *sum <= self.high
    }

    /// What is wanted of the rest, once `items` items with this sum are taken. There must be room
    /// for that many.
    pub(super) fn after(&self, sum: &W, items: u64) -> Self {
        let (low, high) = (self.low.minus(sum), self.high.minus(sum));
        Self { low, high, fewest: self.fewest.saturating_sub(items), most: self.most - items }
    }

    pub(super) fn with_items(&self, items: u64) -> Self {
        Self { fewest: items, most: items, ..self.clone() }
    }

    /// Whether some number that is `residue` modulo `divisor` lies between the sums.
    pub(super) fn meets_class(&self, residue: &W, divisor: &W) -> bool {
        *divisor <= 1.into()
            || self.high.minus(residue).modulo(divisor) <= self.high.minus(&self.low)
    }
}

/// Whether some of the remaining items might meet the bounds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reach {
    Possible,
    /// Even the largest fall short.
    TooLow,
    Impossible,
}

/// Groups in descending order of value.
#[derive(Debug)]
pub(super) struct Instance<W> {
    pub(super) groups: Vec<Group<W>>,
    /// The number and the sum of the items before each group, and after the last.
    ranks: Vec<u64>,
    sums: Vec<W>,
    /// The gcd of the values from each group on.
    divisors: Vec<W>,
    positives: u64,
    negatives: u64,
}

impl<W: Weight> Instance<W> {
    pub(super) fn new(groups: Vec<Group<W>>) -> Self {
        let (mut ranks, mut sums) = (vec![0], vec![W::default()]);
        for (index, group) in groups.iter().enumerate() {
            ranks.push(ranks[index] + group.count);
            sums.push(sums[index].plus(&group.value.times(group.count)));
        }
        let mut divisors = vec![W::default(); groups.len() + 1];
        for (index, group) in groups.iter().enumerate().rev() {
            let later = &divisors[index + 1];
            divisors[index] =
                if *later == 1.into() { later.clone() } else { later.gcd(&group.value) };
        }
        let positives = ranks[groups.partition_point(|group| group.value > W::default())];
        let negatives =
            ranks[groups.len()] - ranks[groups.partition_point(|group| !group.value.is_negative())];
        Self { groups, ranks, sums, divisors, positives, negatives }
    }

    pub(super) fn items(&self) -> u64 {
        self.ranks[self.groups.len()]
    }

    /// The group of each item.
    pub(super) fn owners(&self) -> Vec<usize> {
        (0..self.items()).map(|rank| self.group_at(rank)).collect()
    }

    /// The gcd of the values from this group on.
    pub(super) fn divisor_from(&self, group: usize) -> &W {
        &self.divisors[group]
    }

    /// The group of the item that has `rank` larger ones before it.
    pub(super) fn group_at(&self, rank: u64) -> usize {
        if self.items() == self.groups.len() as u64 {
            return rank as usize;
        }
        self.ranks.partition_point(|&start| start <= rank) - 1
    }

    /// The items of ranks `from..to`.
    pub(super) fn between(&self, from: u64, to: u64) -> impl Iterator<Item = (usize, u64)> {
        let groups = (self.group_at(from)..self.groups.len())
            .take_while(move |&group| self.ranks[group] < to);
        groups
            .map(move |group| (group, self.ranks[group + 1].min(to) - self.ranks[group].max(from)))
    }

    /// The sum of all the items.
    pub(super) fn total(&self) -> &W {
        &self.sums[self.groups.len()]
    }

    /// The sum of the `count` largest items.
    pub(super) fn largest(&self, count: u64) -> W {
        let group = self.group_at(count);
        match count - self.ranks[group] {
            0 => self.sums[group].clone(),
            part => self.sums[group].plus(&self.groups[group].value.times(part)),
        }
    }

    /// The sum of the `count` smallest items.
    pub(super) fn smallest(&self, count: u64) -> W {
        self.total().minus(&self.largest(self.items() - count))
    }

    pub(super) fn greatest_sum(&self) -> W {
        self.largest(self.positives)
    }

    pub(super) fn least_sum(&self) -> W {
        self.smallest(self.negatives)
    }

    /// The least sum of between `fewest` and `most` items.
    pub(super) fn least_sum_of(&self, fewest: u64, most: u64) -> W {
        self.smallest(self.negatives.clamp(fewest, most).min(self.items()))
    }

    pub(super) fn measure(&self, selection: &[(usize, u64)]) -> (W, u64) {
        selection.iter().fold((W::default(), 0), |(sum, items), &(group, times)| {
            (sum.plus(&self.groups[group].value.times(times)), items + times)
        })
    }

    /// The binary logarithm of the number of different selections.
    pub(super) fn log_selections(&self) -> f64 {
        self.groups.iter().map(|group| (group.count as f64 + 1.0).log2()).sum()
    }

    /// The binary logarithm of about how many selections have a sum within the bounds.
    pub(super) fn log_matches(&self, bounds: &Bounds<W>) -> f64 {
        let spread = self.greatest_sum().minus(&self.least_sum());
        self.log_selections() - f64::from(spread.bits())
            + f64::from(bounds.high.minus(&bounds.low).bits())
    }

    /// What sums alone say about taking items from group `first` on.
    pub(super) fn reach(&self, first: usize, wanted: &Bounds<W>) -> Reach {
        let start = self.ranks[first];
        let (fewest, most) = (wanted.fewest, wanted.most.min(self.items() - start));
        if fewest > most {
            return Reach::Impossible;
        }
        let goal = wanted.low.plus(&self.sums[first]);
        let peak = self.positives.saturating_sub(start).clamp(fewest, most);
        if self.largest(start + peak) < goal {
            return Reach::TooLow;
        }
        let needed = first_where(fewest, peak, |count| self.largest(start + count) >= goal);
        let fits = self.least_sum_of(needed, most) <= wanted.high;
        if fits && wanted.meets_class(&W::default(), &self.divisors[first]) {
            Reach::Possible
        } else {
            Reach::Impossible
        }
    }

    /// Narrows the number of items to those for which the sums can be met.
    pub(super) fn narrow(&self, bounds: &mut Bounds<W>) {
        const CLASSES_TRIED: usize = 1 << 16;
        if bounds.is_empty() || self.reach(0, bounds) != Reach::Possible {
            return bounds.close();
        }
        let (fewest, most) = (bounds.fewest, bounds.most);
        let (peak, trough) =
            (self.positives.clamp(fewest, most), self.negatives.clamp(fewest, most));
        let (reaches, fits) =
            (|k| self.largest(k) >= bounds.low, |k| self.smallest(k) <= bounds.high);
        let least = first_where(fewest, peak, reaches).max(first_where(fewest, trough, fits));
        let beyond =
            first_where(peak, most + 1, |k| !reaches(k))
                .min(first_where(trough, most + 1, |k| !fits(k)));
        (bounds.fewest, bounds.most) = (least, beyond - 1);
        // All values agree modulo the gcd of their differences, so k items have a known residue.
        let Some(top) = self.groups.first().map(|group| &group.value) else { return };
        let mut divisor = W::default();
        for group in &self.groups {
            divisor = divisor.gcd(&top.minus(&group.value));
            if divisor == 1.into() {
                return;
            }
        }
        for _ in 0..CLASSES_TRIED {
            if bounds.is_empty() || bounds.meets_class(&top.times(bounds.fewest), &divisor) {
                return;
            }
            bounds.fewest += 1;
        }
    }
}

/// The first of `from..to` that passes a test which stays passed from there on, or else `to`.
pub(super) fn first_where(mut from: u64, mut to: u64, test: impl Fn(u64) -> bool) -> u64 {
    while from < to {
        let middle = from.midpoint(to);
        if test(middle) { to = middle } else { from = middle + 1 }
    }
    from
}
