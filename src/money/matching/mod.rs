//! Which rows of a ledger add up to one target, or to each of several.
//!
//! A row is known here by its place among the amounts of a [`Pool`].

mod filter;
mod names;
mod references;
mod rounds;
mod several;
mod single;
#[cfg(test)]
mod tests;

use crate::money::change::{Problem, Solution};
pub(crate) use filter::{Condition, Link, Listed, Period};
use malachite::base::num::arithmetic::traits::{Abs, Sign};
use malachite::{Natural, Rational};
pub(crate) use references::{quoted_column, quoted_rows};
pub(crate) use rounds::{Rules, settle};
pub(crate) use several::{Assignment, Match, Patience, Standing};
pub(crate) use single::{Nearest, Single, Stopped};
use std::ops::RangeInclusive;
use std::sync::Arc;

/// The amounts to choose from, and what holds for every target.
#[derive(Clone)]
pub(crate) struct Pool {
    pub(crate) amounts: Vec<Rational>,
    /// How many rows may serve one target.
    pub(crate) items: RangeInclusive<u64>,
    /// Whether rows that all go one way match a target of either sign.
    pub(crate) either_way: bool,
}

#[derive(Clone)]
pub(crate) struct Target {
    pub(crate) amount: Rational,
    pub(crate) tolerance: Rational,
    /// How much larger still the rows may be, for a discount.
    pub(crate) excess: Rational,
    /// The rows that may serve it, ascending.
    pub(crate) rows: Arc<[usize]>,
}

/// Rows that meet a target.
#[derive(Clone, Debug)]
pub(crate) struct Choice {
    /// Ascending.
    pub(crate) rows: Vec<usize>,
    pub(crate) sum: Rational,
    /// The target, with the sign that it is met in.
    pub(crate) aim: Rational,
    /// Whether that is the other sign.
    pub(crate) is_opposite: bool,
    /// How many choices of rows have these same amounts.
    pub(crate) ways: Natural,
}

/// One way to meet a target: with its own sign, or with the other by rows that all have that.
struct Way {
    problem: Problem,
    /// The row of each of the problem's amounts.
    rows: Vec<usize>,
    aim: Rational,
    is_opposite: bool,
}

impl Target {
    fn exactly(&self) -> Self {
        Self { tolerance: Rational::default(), excess: Rational::default(), ..self.clone() }
    }

    fn is_exact(&self) -> bool {
        self.tolerance == 0 && self.excess == 0
    }
}

impl Pool {
    fn ways(&self, target: &Target, is_free: impl Fn(usize) -> bool) -> Vec<Way> {
        let rows = || target.rows.iter().copied().filter(|&row| is_free(row));
        let mut ways = vec![self.way(rows().collect(), target.amount.clone(), target)];
        if self.has_two_ways(target) {
            let opposite = -&target.amount;
            let rows = rows().filter(|&row| self.amounts[row].sign() == opposite.sign()).collect();
            ways.push(Way { is_opposite: true, ..self.way(rows, opposite, target) });
        }
        ways
    }

    fn has_two_ways(&self, target: &Target) -> bool {
        self.either_way && target.tolerance < (&target.amount).abs()
    }

    fn way(&self, rows: Vec<usize>, aim: Rational, target: &Target) -> Way {
        let half = &target.excess >> 1u32;
        let (middle, tolerance) =
            (if aim < 0 { &aim - &half } else { &aim + &half }, &target.tolerance + half);
        let exact = Problem::new(rows.iter().map(|&row| self.amounts[row].clone()), middle)
            .items(self.items.clone());
        Way {
            problem: if tolerance == 0 { exact } else { exact.within(tolerance) },
            rows,
            aim,
            is_opposite: false,
        }
    }

    /// The choice of some rows that are known to meet a target.
    fn choice(&self, mut rows: Vec<usize>, target: &Target) -> Choice {
        rows.sort_unstable();
        let sum: Rational = rows.iter().map(|&row| &self.amounts[row]).sum();
        let is_opposite = self.has_two_ways(target) && sum.sign() != target.amount.sign();
        let aim = if is_opposite { -&target.amount } else { target.amount.clone() };
        Choice { rows, sum, aim, is_opposite, ways: 1u32.into() }
    }
}

impl Way {
    fn rows_of(&self, solution: &Solution) -> Vec<usize> {
        solution.positions().map(|position| self.rows[position]).collect()
    }

    fn choice(&self, solution: &Solution) -> Choice {
        let (sum, aim) = (solution.sum().clone(), self.aim.clone());
        Choice {
            rows: self.rows_of(solution),
            sum,
            aim,
            is_opposite: self.is_opposite,
            ways: solution.ways().clone(),
        }
    }

    /// The problem, with a number of rows that is also within these bounds.
    fn sized(&self, fewest: u64, most: u64) -> Problem {
        let (_, items, _) = self.problem.options();
        self.problem.clone().items(fewest.max(*items.start())..=most.min(*items.end()))
    }
}
