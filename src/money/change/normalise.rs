//! From a problem to integers, and from a selection back to a checked solution.

use super::instance::{Bounds, Group, Instance};
use super::search::Goal;
use super::weight::Weight;
use super::{ChangeError, Problem, Solution};
use crate::base::budget::Budget;
use itertools::Itertools;
use malachite::base::num::arithmetic::traits::{
    Abs, BinomialCoefficient, Ceiling, DivExact, DivRound, DivisibleBy, Floor, GcdAssign, Lcm, Sign,
};
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::num::conversion::traits::SaturatingFrom;
use malachite::base::num::logic::traits::SignificantBits;
use malachite::base::rounding_modes::RoundingMode;
use malachite::{Integer, Natural, Rational};
use std::ops::Range;

/// The most times that one amount is reused.
const MAX_REUSE: u64 = 1 << 40;
/// The memory that normalising takes for each amount, apart from its digits.
const BYTES_PER_AMOUNT: f64 = 200.0;

/// A problem scaled to coprime integers, with equal amounts grouped and useless ones dropped.
pub(super) struct Normalised<'a> {
    pub(super) problem: &'a Problem,
    goal: Goal,
    pub(super) groups: Vec<Group<Integer>>,
    /// The positions of the amounts, largest first, and each group's run of them.
    positions: Vec<usize>,
    runs: Vec<Range<usize>>,
    pub(super) bounds: Bounds<Integer>,
    /// Whether [`MAX_REUSE`] may have cut off solutions.
    pub(super) truncated: bool,
}

/// Evaluates `$body` with the instance and its bounds in the narrowest [`Weight`] that holds them.
/// The limits leave three bits beside the sign, since methods add and subtract a few such sums.
macro_rules! with_instance {
    ($normalised:expr, |$instance:ident, $bounds:ident| $body:expr) => {
        match $normalised.bits() {
            ..=60 => with_instance!($normalised, i64, $instance, $bounds, $body),
            ..=124 => with_instance!($normalised, i128, $instance, $bounds, $body),
            _ => with_instance!($normalised, malachite::Integer, $instance, $bounds, $body),
        }
    };
    ($normalised:expr, $weight:ty, $instance:ident, $bounds:ident, $body:expr) => {{
        let ($instance, $bounds) = $normalised.instance::<$weight>();
        $body
    }};
}
pub(super) use with_instance;

impl<'a> Normalised<'a> {
    pub(super) fn new(
        problem: &'a Problem,
        goal: Goal,
        budget: &Budget,
    ) -> Result<Self, ChangeError> {
        let tolerance = problem.within.clone().unwrap_or_default();
        if tolerance < 0 {
            return Err(ChangeError::NegativeTolerance);
        } else if problem.reuse && problem.amounts.iter().any(|amount| *amount <= 0) {
            return Err(ChangeError::ReuseNeedsPositive);
        }
        let (scale, values) = to_integers(&problem.amounts, budget)?;
        let floor: Integer = values.iter().filter(|&value| *value < 0).sum();
        let above = if goal == Goal::Largest { &Rational::ZERO } else { &tolerance };
        let high = ((&problem.target + above) * &scale).floor();
        let low = match problem.within {
            None if goal == Goal::Largest => floor.clone(),
            _ => ((&problem.target - &tolerance) * &scale).ceiling().max(floor.clone()),
        };
        let bounds =
            Bounds { low, high, fewest: *problem.items.start(), most: *problem.items.end() };
        let (groups, positions, runs) = Default::default();
        let mut this = Self { problem, goal, groups, positions, runs, bounds, truncated: false };
        // A common factor can settle the matter before anything is sorted.
        if !this.bounds.meets_class(&Integer::ZERO, &common_factor(&values)) {
            this.bounds.low = &this.bounds.high + Integer::ONE;
            return Ok(this);
        }
        let headroom = &this.bounds.high - floor;
        let (descending, mut start) = (descending(&values), 0);
        for equal in descending.chunk_by(|&a, &b| values[a] == values[b]) {
            this.add_group(&values[equal[0]], start..start + equal.len(), &headroom);
            start += equal.len();
        }
        this.positions = descending;
        this.divide_by_gcd();
        Ok(this)
    }

    /// Keeps as many of some equal amounts as a solution could use.
    fn add_group(&mut self, value: &Integer, run: Range<usize>, headroom: &Integer) {
        let mut count =
            if self.problem.reuse { u64::MAX } else { run.len() as u64 }.min(self.bounds.most);
        if *value > 0 {
            count = count.min(headroom.quotient(value));
        } else if *value == 0 && self.goal != Goal::Every {
            count = count.min(self.bounds.fewest);
        }
        let cap = self.reuse_cap();
        self.truncated |= count > cap;
        if count > 0 {
            self.groups.push(Group { value: value.clone(), count: count.min(cap) });
            self.runs.push(run);
        }
    }

    /// Lower for very many amounts, so that the number of all items stays within 2^62.
    pub(super) fn reuse_cap(&self) -> u64 {
        MAX_REUSE.min((1 << 62) / self.problem.amounts.len().max(1) as u64)
    }

    fn divide_by_gcd(&mut self) {
        let divisor = common_factor(self.groups.iter().map(|group| &group.value));
        if divisor > 1 {
            self.groups.iter_mut().for_each(|group| group.value /= &divisor);
            self.bounds.low = (&self.bounds.low).div_round(&divisor, RoundingMode::Ceiling).0;
            self.bounds.high = (&self.bounds.high).div_round(&divisor, RoundingMode::Floor).0;
        }
    }

    /// The bits of a bound on every sum, and on any amount times any number of items.
    pub(super) fn bits(&self) -> u64 {
        let largest =
            self.groups.iter().map(|group| group.value.significant_bits()).max().unwrap_or(0);
        // Counting goes back to all of the input's amounts, and not only those that were kept.
        let items = self
            .groups
            .iter()
            .map(|group| group.count)
            .sum::<u64>()
            .max(self.positions.len() as u64);
        largest + items.significant_bits()
    }

    pub(super) fn instance<W: Weight>(&self) -> (Instance<W>, Bounds<W>) {
        let group = |group: &Group<Integer>| Group {
            value: W::from_integer(&group.value),
            count: group.count,
        };
        let instance = Instance::new(self.groups.iter().map(group).collect());
        // Beyond the sums that exist, one bound is as good as another, and a near one fits in `W`.
        let (least, greatest) =
            (instance.least_sum().to_integer(), instance.greatest_sum().to_integer());
        let low = self.bounds.low.clone().clamp(least.clone(), &greatest + Integer::ONE);
        let high = self.bounds.high.clone().clamp(least - Integer::ONE, greatest);
        let (fewest, most) = (self.bounds.fewest, self.bounds.most.min(instance.items()));
        (
            instance,
            Bounds { low: W::from_integer(&low), high: W::from_integer(&high), fewest, most },
        )
    }

    /// How many amounts in the input each group stands for, or `None` if they are reused.
    pub(super) fn supplies(&self) -> Option<Vec<u64>> {
        (!self.problem.reuse).then(|| self.runs.iter().map(|run| run.len() as u64).collect())
    }

    /// The solution that takes so many from each group, checked against the original input.
    pub(super) fn solution(&self, selection: &[(usize, u64)]) -> Result<Solution, ChangeError> {
        let (mut picks, mut ways) = (Vec::new(), Natural::ONE);
        for &(group, times) in selection {
            let positions = &self.positions[self.runs[group].clone()];
            if self.problem.reuse {
                picks.push((positions[0], times));
            } else {
                picks.extend(positions.iter().take(times as usize).map(|&position| (position, 1)));
                ways *= choices(positions.len() as u64, times);
            }
        }
        picks.sort_unstable();
        let amount = |&(position, times): &(usize, u64)| {
            &self.problem.amounts[position] * Rational::from(times)
        };
        let solution = Solution { sum: picks.iter().map(amount).sum(), picks, ways };
        self.accepts(&solution).then_some(solution).ok_or(ChangeError::FailedCheck)
    }

    fn accepts(&self, solution: &Solution) -> bool {
        let Problem { target, within, items, .. } = self.problem;
        let near = match within {
            Some(tolerance) => (&solution.sum - target).abs() <= *tolerance,
            None => self.goal == Goal::Largest || solution.sum == *target,
        };
        near && (self.goal != Goal::Largest || solution.sum <= *target)
            && items.contains(&solution.len())
            && solution.picks.is_sorted_by(|a, b| a.0 < b.0)
    }
}

fn common_factor<'a>(values: impl IntoIterator<Item = &'a Integer>) -> Integer {
    let mut divisor = Natural::ZERO;
    for value in values.into_iter().map(Integer::unsigned_abs_ref) {
        if divisor == 1u32 {
            break;
        } else if !value.divisible_by(&divisor) {
            divisor.gcd_assign(value);
        }
    }
    divisor.into()
}

/// The positions from the largest value down, and in their own order among equals.
fn descending(values: &[Integer]) -> Vec<usize> {
    // A word of each value rides along, which settles most comparisons without a look-up.
    let mut keyed = values.iter().map(i64::saturating_from).zip(0..).collect_vec();
    keyed.sort_by(|a: &(i64, usize), b| b.0.cmp(&a.0).then_with(|| values[b.1].cmp(&values[a.1])));
    keyed.into_iter().map(|(_, position)| position).collect()
}

/// The common denominator, and the amounts multiplied by it.
fn to_integers(
    amounts: &[Rational],
    budget: &Budget,
) -> Result<(Rational, Vec<Integer>), ChangeError> {
    let largest =
        amounts.iter().map(|amount| amount.numerator_ref().significant_bits()).max().unwrap_or(0);
    let check_room = |scale: &Natural| {
        let digits = (largest + scale.significant_bits()) as f64 / 8.0;
        budget.check_room(amounts.len() as f64 * (BYTES_PER_AMOUNT + 4.0 * digits))
    };
    let mut scale = Natural::ONE;
    check_room(&scale)?;
    for denominator in
        amounts.iter().map(Rational::denominator_ref).filter(|&denominator| *denominator != 1u32)
    {
        scale = scale.lcm(denominator);
        check_room(&scale)?;
    }
    let scaled = |amount: &Rational| {
        let mut magnitude = amount.to_numerator();
        if scale != *amount.denominator_ref() {
            magnitude *= (&scale).div_exact(amount.denominator_ref());
        }
        Integer::from_sign_and_abs(amount.sign().is_ge(), magnitude)
    };
    let values = amounts.iter().map(scaled).collect();
    Ok((scale.into(), values))
}

/// The ways to take `times` out of `supply` equal amounts.
pub(super) fn choices(supply: u64, times: u64) -> Natural {
    if times < supply {
        Natural::binomial_coefficient(Natural::from(supply), Natural::from(times))
    } else {
        Natural::ONE
    }
}
