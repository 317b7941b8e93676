//! Branch and bound: takes the largest amounts first, and turns back when the rest cannot help.
//!
//! It turns back if the largest items left fall short, the smallest overshoot, or no multiple of
//! their gcd is wanted. That is quick where solutions are many or the bounds are tight, and takes
//! 2^n steps at worst. It needs no memory to speak of, so it is also the method of last resort.

use super::instance::{Bounds, Instance, Reach, Selection};
use super::search::{Goal, Search};
use super::weight::Weight;
use crate::base::budget::{Budget, Halt};
use malachite::Integer;
use malachite::base::num::arithmetic::traits::{ExtendedGcd, Mod};
use malachite::base::num::conversion::traits::SaturatingFrom;
use rustc_hash::FxHashSet;

/// The estimated nanoseconds of one step.
pub(super) const NODE_COST: f64 = 40.0;

/// From this many of one amount, solving a congruence beats trying each number of them.
const PLENTY: u64 = 8;

/// Searches all of the bounds for so many nanoseconds.
pub(super) fn run<W: Weight>(search: &mut Search<W>, allowance: f64) -> Result<(), Halt> {
    let mut walk = Walk::new(search.instance, search.bounds.clone(), search.budget);
    walk.steps = (allowance / NODE_COST) as u64;
    while !search.is_over() && walk.advance()? {
        // Better solutions come in quick succession on a descent, and only its last is copied.
        let goal = search.goal;
        goal.demand_better(&mut walk.bounds, &walk.sum, walk.items);
        walk.extend_while_better(goal);
        search.offer(walk.taken.clone());
    }
    if walk.steps > 0 {
        search.close();
    }
    Ok(())
}

/// Searches with the fewest items that could do, then one more, and so on.
pub(super) fn deepen<W: Weight>(search: &mut Search<W>, allowance: f64) -> Result<(), Halt> {
    let mut steps = (allowance / NODE_COST) as u64;
    while steps > 0 && !search.is_over() {
        let mut walk = Walk::new(
            search.instance,
            search.bounds.with_items(search.bounds.fewest),
            search.budget,
        );
        walk.steps = steps;
        if walk.advance()? {
            search.offer(walk.taken);
        } else if walk.steps > 0 {
            search.bounds.fewest += 1;
        }
        steps = walk.steps;
    }
    Ok(())
}

/// A depth-first walk that stops at each non-empty selection within its bounds. They come in
/// lexicographic order: earlier groups first, and more of a group before fewer.
pub(super) struct Walk<'a, W> {
    instance: &'a Instance<W>,
    bounds: Bounds<W>,
    budget: &'a Budget,
    pub(super) taken: Selection,
    sum: W,
    items: u64,
    /// The first group that may still be taken from.
    next: usize,
    steps: u64,
    dead_ends: Option<DeadEnds<W>>,
}

/// States from which the walk found nothing, so that it need not try them again.
struct DeadEnds<W> {
    states: FxHashSet<(usize, W, u64)>,
    capacity: usize,
    /// How many of the present picks have led to a solution.
    fruitful: usize,
}

impl<'a, W: Weight> Walk<'a, W> {
    pub(super) fn new(instance: &'a Instance<W>, bounds: Bounds<W>, budget: &'a Budget) -> Self {
        let (taken, sum) = (Vec::new(), W::default());
        Self {
            instance,
            bounds,
            budget,
            taken,
            sum,
            items: 0,
            next: 0,
            steps: u64::MAX,
            dead_ends: None,
        }
    }

    /// Remembers dead ends, which pays where many selections have the same sum.
    pub(super) fn remembering(self) -> Self {
        let bytes = 2 * size_of::<(usize, W, u64)>() + self.bounds.high.bits() as usize / 8;
        let capacity = (self.budget.max_memory() / 8 / bytes as u64).min(1 << 22) as usize;
        Self {
            dead_ends: Some(DeadEnds { states: FxHashSet::default(), capacity, fruitful: 0 }),
            ..self
        }
    }

    /// Moves to the next solution. Returns false at the end, or when the steps run out.
    pub(super) fn advance(&mut self) -> Result<bool, Halt> {
        while self.steps > 0 {
            self.steps -= 1;
            self.budget.check_at(self.steps as usize)?;
            let moved = match self.descend() {
                Reach::Possible => true,
                _ if self.taken.is_empty() => return Ok(false),
                reach => self.retreat(reach),
            };
            if moved && self.bounds.accept(&self.sum, self.items) {
                self.dead_ends
                    .iter_mut()
                    .for_each(|dead_ends| dead_ends.fruitful = self.taken.len());
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Takes as many as fit of the largest amount that fits.
    fn descend(&mut self) -> Reach {
        let groups = &self.instance.groups;
        if self.items >= self.bounds.most || self.bounds.is_empty() || self.is_dead_end() {
            return if self.sum < self.bounds.low && self.items == self.bounds.most {
                Reach::TooLow
            } else {
                Reach::Impossible
            };
        }
        let mut wanted = self.bounds.after(&self.sum, self.items);
        let reach = self.instance.reach(self.next, &wanted);
        if reach != Reach::Possible {
            return reach;
        }
        wanted.fewest = wanted.fewest.max(1);
        let ceiling =
            wanted.high.minus(&self.instance.least_sum_of(wanted.fewest - 1, wanted.most - 1));
        let mut group = self.next;
        if groups.get(group).is_some_and(|group| group.value > ceiling) {
            group += groups[group..].partition_point(|group| group.value > ceiling);
        }
        let Some(found) = groups.get(group) else { return Reach::Impossible };
        let mut times = found.count.min(wanted.most);
        if times > 1 && found.value > W::default() {
            times = times.min(wanted.high.minus(&self.instance.least_sum()).quotient(&found.value));
        }
        self.take(group, times);
        Reach::Possible
    }

    /// Of a plentiful amount, takes the most that leaves a multiple of the later ones' gcd.
    fn skip_to_congruent(&self, group: usize, times: u64) -> u64 {
        let divisor = self.instance.divisor_from(group + 1);
        if times < PLENTY || *divisor <= 1.into() || self.bounds.low != self.bounds.high {
            return times;
        }
        let (value, divisor) =
            (self.instance.groups[group].value.to_integer(), divisor.to_integer());
        let excess = &value * Integer::from(times) - self.bounds.high.minus(&self.sum).to_integer();
        let (shared, inverse, _) = value.extended_gcd(&divisor);
        let shared = Integer::from(shared);
        let fewer = (excess / &shared * inverse).mod_op(divisor / shared);
        times.saturating_sub(u64::saturating_from(&fewer)).max(1)
    }

    fn take(&mut self, group: usize, times: u64) {
        let times = self.skip_to_congruent(group, times);
        self.taken.push((group, times));
        self.sum = self.sum.plus(&self.instance.groups[group].value.times(times));
        (self.items, self.next) = (self.items + times, group + 1);
    }

    /// Takes one fewer of the last group. Returns whether that is a selection not seen before.
    fn retreat(&mut self, reach: Reach) -> bool {
        let Some((group, times)) = self.taken.pop() else { return false };
        if let Some(dead_ends) = &mut self.dead_ends {
            if dead_ends.fruitful <= self.taken.len() && dead_ends.states.len() < dead_ends.capacity
            {
                dead_ends.states.insert((group + 1, self.sum.clone(), self.items));
            }
            dead_ends.fruitful = dead_ends.fruitful.min(self.taken.len());
        }
        let value = &self.instance.groups[group].value;
        // If all that follows falls short, swapping this amount for smaller ones cannot help.
        let hopeless = reach == Reach::TooLow
            && self.next == group + 1
            && (!value.is_negative() || self.bounds.fewest == self.bounds.most);
        self.sum = self.sum.minus(&value.times(times));
        (self.items, self.next) = (self.items - times, group + 1);
        let again = times > 1 && !hopeless;
        if again {
            self.take(group, times - 1);
        }
        again
    }

    fn is_dead_end(&self) -> bool {
        let state = || (self.next, self.sum.clone(), self.items);
        self.dead_ends.as_ref().is_some_and(|dead_ends| dead_ends.states.contains(&state()))
    }

    /// Goes on down for as long as each further pick is a better solution.
    fn extend_while_better(&mut self, goal: Goal) {
        while self.descend() == Reach::Possible {
            if !self.bounds.accept(&self.sum, self.items) {
                return self.undo();
            }
            goal.demand_better(&mut self.bounds, &self.sum, self.items);
        }
    }

    fn undo(&mut self) {
        if let Some((group, times)) = self.taken.pop() {
            self.sum = self.sum.minus(&self.instance.groups[group].value.times(times));
            (self.items, self.next) = (self.items - times, group);
        }
    }
}
