//! The questions about one target.

use super::{Choice, Pool, Target, Way};
use crate::base::budget::Budget;
use crate::money::change::{Attempt, ChangeError, Problem, Solution};
use itertools::Itertools;
use malachite::Rational;
use malachite::base::num::arithmetic::traits::{Abs, Gcd};
use malachite::base::num::basic::traits::Zero;
use std::ops::ControlFlow;

/// The nanoseconds for each method in a search that is only there to help another.
const QUICK_EFFORT: f64 = 1e7;
/// Totals so many steps from a target are tried as well. If all can be made, a match is chance.
const DECOYS: [i32; 6] = [1, -2, 3, -5, 7, -11];

/// A search that did not finish.
#[derive(Debug)]
pub(crate) struct Stopped {
    pub(crate) error: ChangeError,
    pub(crate) best: Option<Box<Choice>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Nearest {
    Below,
    Above,
}

type Found = Result<Option<Choice>, Stopped>;

#[derive(Clone, Copy)]
pub(crate) struct Single<'a> {
    pub(crate) pool: &'a Pool,
    pub(crate) target: &'a Target,
}

impl Single<'_> {
    fn ways(&self) -> Vec<Way> {
        self.pool.ways(self.target, |_| true)
    }

    /// An exact sum comes before a near one, and then the target's own sign before the other.
    pub(crate) fn fewest(&self, budget: &Budget) -> Found {
        let exact = self
            .pool
            .ways(&self.target.exactly(), |_| true)
            .into_iter()
            .filter(|_| !self.target.is_exact());
        for way in exact.chain(self.ways()) {
            if let Some(choice) = way.conclude(way.problem.best(budget))? {
                return Ok(Some(choice));
            }
        }
        Ok(None)
    }

    /// Other rows that meet the target too.
    pub(crate) fn another(
        &self,
        known: &Choice,
        budget: &Budget,
    ) -> Result<Option<Vec<usize>>, ChangeError> {
        let quick = another(&self.ways(), known, QUICK_EFFORT, budget)?;
        if quick.is_proven {
            Ok(quick.found)
        } else {
            Ok(another(&self.ways(), known, f64::INFINITY, budget)?.found)
        }
    }

    /// Visits each different set of amounts, fewest first.
    pub(crate) fn every(
        &self,
        budget: &Budget,
        mut visit: impl FnMut(Choice) -> ControlFlow<()>,
    ) -> Result<(), ChangeError> {
        let mut ways = self.ways();
        if ways.len() > 1 {
            let has_any =
                |way: Way| way.problem.any(budget).map(|found| found.map(|_| way)).transpose();
            ways = ways.into_iter().filter_map(has_any).try_collect()?;
        }
        // Two ways take turns, a size at a time, for as long as both can go on.
        let shared = if ways.len() > 1 { ways[1].rows.len() as u64 + 1 } else { 0 };
        let sizes = (0..shared).map(|size| (size, size)).chain([(shared, u64::MAX)]);
        let mut flow = ControlFlow::Continue(());
        for ((fewest, most), way) in sizes.cartesian_product(&ways) {
            way.sized(fewest, most).all(budget, |solution| {
                flow = visit(way.choice(&solution));
                flow
            })?;
            if flow.is_break() {
                break;
            }
        }
        Ok(())
    }

    /// The rows whose sum is nearest on one side. For the opposite sign, below and above are
    /// swapped.
    pub(crate) fn nearest(&self, side: Nearest, budget: &Budget) -> Found {
        let exact = self.target.exactly();
        let mut found = Vec::new();
        for way in self.pool.ways(&exact, |_| true) {
            let (amounts, aim) = (way.problem.amounts(), way.problem.target());
            let problem = match (side == Nearest::Below) != way.is_opposite {
                true => way.problem.clone(),
                false => Problem::new(amounts.iter().map(|amount| -amount), -aim)
                    .items(self.pool.items.clone()),
            };
            let resum = |choice: Choice| Choice {
                sum: choice.rows.iter().map(|&row| &self.pool.amounts[row]).sum(),
                ..choice
            };
            let outcome = way.conclude(problem.approx(budget));
            let outcome = outcome.map_err(|stopped| Stopped {
                best: stopped.best.map(|best| resum(*best).into()),
                ..stopped
            });
            found.extend(outcome?.map(resum));
        }
        Ok(found.into_iter().min_by_key(|choice| (&choice.sum - &choice.aim).abs()))
    }

    /// Rows that meet the target with its sign changed.
    pub(crate) fn opposite(&self, budget: &Budget) -> Found {
        let way = self.pool.way(self.target.rows.to_vec(), -&self.target.amount, self.target);
        way.conclude(way.problem.best(budget))
    }

    /// Whether totals beside the target can all be made as well, with at most twice the rows.
    pub(crate) fn is_chance(&self, choice: &Choice, budget: &Budget) -> bool {
        let amounts = self.target.rows.iter().map(|&row| &self.pool.amounts[row]);
        let unit = amounts.fold(Rational::ZERO, |unit, amount| unit.gcd(amount));
        let step = unit + (&self.target.tolerance << 1u32) + &self.target.excess;
        DECOYS.into_iter().all(|steps| {
            let decoy = Target {
                amount: &choice.sum + &step * Rational::from(steps),
                ..self.target.clone()
            };
            self.pool.ways(&decoy, |_| true).iter().any(|way| {
                let attempt =
                    way.sized(0, 2 * choice.rows.len() as u64).try_any(QUICK_EFFORT, budget);
                attempt.is_ok_and(|attempt| attempt.found.is_some())
            })
        })
    }
}

/// Rows other than the known ones, in any of the ways.
pub(super) fn another(
    ways: &[Way],
    known: &Choice,
    effort: f64,
    budget: &Budget,
) -> Result<Attempt<Vec<usize>>, ChangeError> {
    let mut is_proven = true;
    for way in ways {
        let attempt = if way.is_opposite == known.is_opposite {
            let positions =
                known.rows.iter().filter_map(|row| way.rows.binary_search(row).ok()).collect_vec();
            way.problem.another(&positions, effort, budget)?
        } else {
            let Attempt { found, is_proven } = way.problem.try_any(effort, budget)?;
            Attempt { found: found.map(|solution| solution.positions().collect()), is_proven }
        };
        if let Some(positions) = attempt.found {
            return Ok(Attempt {
                found: Some(positions.into_iter().map(|at| way.rows[at]).collect()),
                is_proven: true,
            });
        }
        is_proven &= attempt.is_proven;
    }
    Ok(Attempt { found: None, is_proven })
}

impl Way {
    fn conclude(&self, outcome: Result<Option<Solution>, ChangeError>) -> Found {
        outcome.map(|found| found.map(|solution| self.choice(&solution))).map_err(|error| {
            let best = match &error {
                ChangeError::GaveUp { best: Some(best), .. } => Some(self.choice(best).into()),
                _ => None,
            };
            Stopped { error, best }
        })
    }
}
