//! Exact subset sum: which of some amounts add up to a target.
//!
//! The method is chosen from estimated time and memory, never from the clock, so the answer is the
//! same on every run. `None` and "fewest" are proofs; a search that stops early is an error.
//!
//! ```
//! use horner::Budget;
//! use horner::change::Problem;
//!
//! let problem = Problem::new([50, 10, 1, 69, 51, 9, 73, 89, 30], 221);
//! let solution = problem.best(&Budget::default())?.unwrap();
//! assert_eq!(solution.picks().map(|(position, _)| position).collect::<Vec<_>>(), [0, 5, 6, 7]);
//! assert_eq!(problem.count(&Budget::default())?, 2u32);
//! # Ok::<(), horner::change::ChangeError>(())
//! ```

mod all;
mod bitset;
mod branch;
mod count;
mod differencing;
mod exhaustive;
mod few;
mod greedy_core;
mod halves;
mod instance;
mod listing;
mod low_density;
mod normalise;
mod outcome;
mod plan;
mod quarters;
#[cfg(test)]
mod reference;
mod residues;
mod search;
mod sieve;
mod slices;
mod splitting;
mod table;
#[cfg(test)]
mod tests;
mod weight;

use crate::base::budget::Budget;
use malachite::base::num::arithmetic::traits::Abs;
use malachite::{Natural, Rational};
use normalise::{Normalised, with_instance};
pub(crate) use outcome::{Attempt, Listing};
pub use outcome::{ChangeError, Solution};
use search::{Goal, Search};
use std::ops::{ControlFlow, RangeInclusive};

/// The searches for a nearer sum within a tolerance, and the estimated nanoseconds of each.
const POLISHING_STEPS: usize = 16;
const POLISHING_EFFORT: f64 = 3e6;

/// Amounts, a target, and the options of a search. Each amount is used at most once by default.
#[derive(Clone, Debug)]
pub struct Problem {
    amounts: Vec<Rational>,
    target: Rational,
    reuse: bool,
    items: RangeInclusive<u64>,
    within: Option<Rational>,
}

type Found = Result<Option<Solution>, ChangeError>;

impl Problem {
    /// Amounts may be of any size, negative or zero.
    pub fn new(
        amounts: impl IntoIterator<Item = impl Into<Rational>>,
        target: impl Into<Rational>,
    ) -> Self {
        let amounts = amounts.into_iter().map(Into::into).collect();
        Self { amounts, target: target.into(), reuse: false, items: 0..=u64::MAX, within: None }
    }

    /// Lets each amount be used any number of times. All must be positive.
    #[must_use]
    pub fn reuse(self) -> Self {
        Self { reuse: true, ..self }
    }

    /// Bounds the number of items.
    #[must_use]
    pub fn items(self, items: RangeInclusive<u64>) -> Self {
        Self { items, ..self }
    }

    /// Accepts a sum that is at most `tolerance` from the target.
    #[must_use]
    pub fn within(self, tolerance: impl Into<Rational>) -> Self {
        Self { within: Some(tolerance.into()), ..self }
    }

    /// The amounts, by position.
    pub fn amounts(&self) -> &[Rational] {
        &self.amounts
    }

    /// The sum that is wanted.
    pub fn target(&self) -> &Rational {
        &self.target
    }

    /// Whether amounts are reused, the bounds on their number, and the tolerance.
    pub(crate) fn options(&self) -> (bool, &RangeInclusive<u64>, Rational) {
        (self.reuse, &self.items, self.within.clone().unwrap_or_default())
    }

    /// Any solution. Within a tolerance it prefers a nearer sum, as far as that is quick.
    pub fn any(&self, budget: &Budget) -> Found {
        let found = self.search(Goal::Any, f64::INFINITY, budget)?.found;
        Ok(found.map(|solution| self.polish(solution, self.items.clone(), budget)))
    }

    /// A solution with the fewest items. Among those it prefers a nearer sum, like
    /// [`any`](Self::any).
    pub fn best(&self, budget: &Budget) -> Found {
        let found = self.search(Goal::Fewest, f64::INFINITY, budget)?.found;
        Ok(found
            .map(|solution| self.polish(solution.clone(), solution.len()..=solution.len(), budget)))
    }

    /// The largest sum that is not above the target, and within the tolerance if there is one.
    pub fn approx(&self, budget: &Budget) -> Found {
        Ok(self.search(Goal::Largest, f64::INFINITY, budget)?.found)
    }

    /// The number of ways to choose positions; with [`reuse`](Self::reuse), of multisets.
    pub fn count(&self, budget: &Budget) -> Result<Natural, ChangeError> {
        count::count(&Normalised::new(self, Goal::Every, budget)?, budget)
    }

    /// Visits each different multiset as it is found: fewest items first, then ascending.
    pub fn all(
        &self,
        budget: &Budget,
        mut visit: impl FnMut(Solution) -> ControlFlow<()>,
    ) -> Result<(), ChangeError> {
        let normalised = Normalised::new(self, Goal::Every, budget)?;
        let mut outcome =
            if normalised.truncated { Err(ChangeError::TooManyItems) } else { Ok(()) };
        let mut emit = |selection: &[(usize, u64)]| {
            let flow = normalised.solution(selection).map(&mut visit);
            if flow != Ok(ControlFlow::Continue(())) {
                outcome = flow.map(drop);
                return ControlFlow::Break(());
            }
            ControlFlow::Continue(())
        };
        with_instance!(normalised, |instance, bounds| all::each_solution(
            &instance, bounds, budget, &mut emit
        ))?;
        outcome
    }

    /// [`any`](Self::any) with about so many nanoseconds for each method, and no care for nearness.
    pub(crate) fn try_any(
        &self,
        effort: f64,
        budget: &Budget,
    ) -> Result<Attempt<Solution>, ChangeError> {
        self.search(Goal::Any, effort, budget)
    }

    /// The same for [`best`](Self::best).
    pub(crate) fn try_best(
        &self,
        effort: f64,
        budget: &Budget,
    ) -> Result<Attempt<Solution>, ChangeError> {
        self.search(Goal::Fewest, effort, budget)
    }

    /// The solutions of the smallest size that the bounds allow, or of all sizes if that is as
    /// cheap. `None` if they are more than `most`, or would take more than `effort` nanoseconds.
    pub(crate) fn list(
        &self,
        most: usize,
        effort: f64,
        budget: &Budget,
    ) -> Result<Option<Listing>, ChangeError> {
        let normalised = Normalised::new(self, Goal::Every, budget)?;
        let listed = with_instance!(normalised, |instance, bounds| {
            listing::smallest(Search::new(&instance, bounds, Goal::Every, budget), most, effort)
        })?;
        let Some((selections, rest)) = listed else { return Ok(None) };
        let solutions = selections.iter().map(|selection| normalised.solution(selection));
        Ok(Some(Listing { solutions: solutions.collect::<Result<_, _>>()?, rest }))
    }

    /// The positions of a solution other than the known ascending ones, without reuse.
    ///
    /// Any other either lacks one of the known amounts, or has them all and more.
    pub(crate) fn another(
        &self,
        positions: &[usize],
        effort: f64,
        budget: &Budget,
    ) -> Result<Attempt<Vec<usize>>, ChangeError> {
        let mut is_proven = true;
        for (index, &left_out) in
            positions.iter().enumerate().chain([(positions.len(), &usize::MAX)])
        {
            let kept = &positions[..index];
            let free: Vec<usize> = (0..self.amounts.len())
                .filter(|&at| at != left_out && kept.binary_search(&at).is_err())
                .collect();
            let kept_sum: Rational = kept.iter().map(|&at| &self.amounts[at]).sum();
            let fewest = self
                .items
                .start()
                .saturating_sub(index as u64)
                .max(u64::from(index == positions.len()));
            let rest = Self {
                amounts: free.iter().map(|&at| self.amounts[at].clone()).collect(),
                target: &self.target - &kept_sum,
                items: fewest..=self.items.end() - index as u64,
                within: self.within.clone(),
                reuse: false,
            };
            let attempt = rest.search(Goal::Any, effort, budget)?;
            is_proven &= attempt.is_proven;
            if let Some(found) = attempt.found {
                let all = kept.iter().copied().chain(found.picks().map(|(at, _)| free[at]));
                return Ok(Attempt {
                    found: Some(itertools::sorted(all).collect()),
                    is_proven: true,
                });
            }
        }
        Ok(Attempt { found: None, is_proven })
    }

    fn search(
        &self,
        goal: Goal,
        effort: f64,
        budget: &Budget,
    ) -> Result<Attempt<Solution>, ChangeError> {
        let normalised = Normalised::new(self, goal, budget)?;
        let (outcome, is_proven, selection) = with_instance!(normalised, |instance, bounds| {
            let mut search = Search::new(&instance, bounds, goal, budget);
            (plan::run(&mut search, effort), search.is_over(), search.best)
        });
        let best = selection.map(|selection| normalised.solution(&selection)).transpose()?;
        // Whether no solution beyond the cap on reuse could be better.
        let reached = |best: &Solution| match goal {
            Goal::Largest => best.sum == self.target,
            Goal::Fewest => best.len() <= normalised.reuse_cap(),
            _ => true,
        };
        match outcome {
            Err(reason) => Err(ChangeError::GaveUp { reason, best: best.map(Box::new) }),
            Ok(()) if normalised.truncated && !best.as_ref().is_some_and(reached) => {
                Err(ChangeError::TooManyItems)
            }
            Ok(()) => Ok(Attempt { found: best, is_proven }),
        }
    }

    /// Looks for a sum nearer to the target by bisecting the tolerance. Failing to is no error.
    fn polish(
        &self,
        mut solution: Solution,
        items: RangeInclusive<u64>,
        budget: &Budget,
    ) -> Solution {
        let distance = |solution: &Solution| (&solution.sum - &self.target).abs();
        let (mut tolerance, mut too_near) = (Rational::default(), Rational::default());
        for _ in 0..POLISHING_STEPS {
            if distance(&solution) <= too_near {
                break;
            }
            let nearer = self.clone().items(items.clone()).within(tolerance.clone());
            match nearer.try_any(POLISHING_EFFORT, budget).map(|attempt| attempt.found) {
                Ok(Some(found)) => solution = found,
                Ok(None) => too_near = tolerance,
                Err(_) => break,
            }
            tolerance = (&too_near + distance(&solution)) >> 1u32;
        }
        solution
    }
}
