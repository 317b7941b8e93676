//! Selections as lists of positions: counting, unranking and stepping.

use super::counting::{binomial, falling_factorial};
use crate::base::budget::{Budget, Halt};
use malachite::Natural;
use malachite::base::num::arithmetic::traits::{DivAssignMod, DivExact, PowerOf2};
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::num::conversion::traits::WrappingFrom;
use rustc_hash::FxHashSet;

/// Unranking steps through gaps between positions up to this long on average, and bisects beyond.
const STEPPED_GAP: usize = 256;

/// A way of selecting from `n` positions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Family {
    Combinations { n: usize, k: usize },
    Subsets { n: usize },
    Variations { n: usize, k: usize },
}

impl Family {
    /// The length of the first selection, which is the longest, if there is one.
    pub(crate) fn width(self) -> Option<usize> {
        match self {
            Self::Combinations { n, k } | Self::Variations { n, k } => (k <= n).then_some(k),
            Self::Subsets { n } => (n > 0).then_some(n),
        }
    }

    pub(crate) fn len(self, budget: &Budget) -> Result<Natural, Halt> {
        match self {
            _ if self.width().is_none() => Ok(Natural::ZERO),
            Self::Combinations { n, k } => binomial(&n.into(), &k.into(), budget),
            Self::Variations { n, k } => falling_factorial(&n.into(), k as u64, budget),
            Self::Subsets { n } => {
                budget.check_room(n as f64 / 4.0)?;
                Ok(Natural::power_of_2(n as u64) - Natural::ONE)
            }
        }
    }

    pub(crate) fn positions(self) -> Positions {
        Positions { family: self, upcoming: self.width().map(|k| (0..k).collect()) }
    }

    /// The selection at `index`, counting from 0.
    pub(crate) fn unrank(
        self,
        mut index: Natural,
        budget: &Budget,
    ) -> Result<Option<Vec<usize>>, Halt> {
        let len = self.len(budget)?;
        if index >= len {
            return Ok(None);
        }
        match self {
            Self::Combinations { n, k } => {
                unrank_combination(n, k, &len - index, len, budget).map(Some)
            }
            Self::Variations { n, k } => unrank_variation(n, k, index, budget).map(Some),
            Self::Subsets { n } => {
                let (mut k, mut of_size) = (n, Natural::ONE);
                while index >= of_size {
                    budget.check()?;
                    index -= &of_size;
                    of_size = (of_size * Natural::from(k)).div_exact(Natural::from(n - k + 1));
                    k -= 1;
                }
                Self::Combinations { n, k }.unrank(index, budget)
            }
        }
    }
}

/// The combination that is `from_end`-th from the end, out of `count` = C(n, k).
///
/// Those that use only the last m positions come last and number C(m, k), so the first position
/// is n - m for the least m with C(m, k) ≥ `from_end`.
fn unrank_combination(
    n: usize,
    k: usize,
    mut from_end: Natural,
    mut count: Natural,
    budget: &Budget,
) -> Result<Vec<usize>, Halt> {
    let (mut positions, mut m) = (Vec::with_capacity(k), n);
    for left in (1..=k).rev() {
        if m / left > STEPPED_GAP {
            let mut too_few = left - 1;
            while m - too_few > 1 {
                let middle = too_few.midpoint(m);
                match binomial(&middle.into(), &left.into(), budget)? {
                    enough if enough >= from_end => (m, count) = (middle, enough),
                    _ => too_few = middle,
                }
            }
        }
        loop {
            budget.check()?;
            let later = (&count * Natural::from(m - left)).div_exact(Natural::from(m));
            m -= 1;
            if later < from_end {
                positions.push(n - m - 1);
                from_end -= &later;
                count -= later;
                break;
            }
            count = later;
        }
    }
    Ok(positions)
}

/// The index is a number whose digits, in falling radixes, count among the unused positions.
fn unrank_variation(
    n: usize,
    k: usize,
    mut index: Natural,
    budget: &Budget,
) -> Result<Vec<usize>, Halt> {
    let mut positions = vec![0; k];
    for (place, digit) in positions.iter_mut().enumerate().rev() {
        budget.check()?;
        *digit = usize::wrapping_from(&index.div_assign_mod(Natural::from(n - place)));
    }
    let mut used: Vec<usize> = Vec::with_capacity(k);
    for position in &mut positions {
        budget.check()?;
        // `used[i] - i` positions are free below `used[i]`, and that never falls as `i` grows.
        let (mut below, mut above) = (0, used.len());
        while below < above {
            let middle = below.midpoint(above);
            if used[middle] - middle <= *position { below = middle + 1 } else { above = middle }
        }
        *position += below;
        used.insert(below, *position);
    }
    Ok(positions)
}

/// Steps through a [`Family`].
#[derive(Clone, Debug)]
pub(crate) struct Positions {
    family: Family,
    upcoming: Option<Vec<usize>>,
}

impl Iterator for Positions {
    type Item = Vec<usize>;

    fn next(&mut self) -> Option<Vec<usize>> {
        let current = self.upcoming.take()?;
        self.upcoming = match self.family {
            Family::Combinations { n, .. } => next_combination(n, &current),
            Family::Variations { n, .. } => next_variation(n, &current),
            Family::Subsets { n } => next_combination(n, &current)
                .or_else(|| (current.len() > 1).then(|| (0..current.len() - 1).collect())),
        };
        Some(current)
    }
}

fn next_combination(n: usize, current: &[usize]) -> Option<Vec<usize>> {
    let k = current.len();
    let place = (0..k).rfind(|&place| current[place] < n - k + place)?;
    Some(current[..place].iter().copied().chain(current[place] + 1..).take(k).collect())
}

fn next_variation(n: usize, current: &[usize]) -> Option<Vec<usize>> {
    let mut used: FxHashSet<usize> = current.iter().copied().collect();
    let (place, raised) = (0..current.len()).rev().find_map(|place| {
        used.remove(&current[place]);
        Some((place, (current[place] + 1..n).find(|position| !used.contains(position))?))
    })?;
    let lowest_free = (0..n).filter(|position| *position != raised && !used.contains(position));
    Some(
        current[..place]
            .iter()
            .copied()
            .chain([raised])
            .chain(lowest_free)
            .take(current.len())
            .collect(),
    )
}
