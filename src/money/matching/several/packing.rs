//! Branch and bound over listed draws, with the demand that has the fewest left first.
//!
//! A *packing* gives draws to targets so that no stock is overdrawn. A draw is *live* while it fits
//! in the rows that are free. The *bar* is the score to beat, and a branch ends when its *outlook*,
//! the best score that it could reach, is not above that. The time is exponential at worst, so each
//! search has a limit on its effort.

use super::demand::{Demand, Draw, Stocks};
use crate::base::budget::{Budget, Halt};
use crate::base::stack::deep;
use itertools::Itertools;
use std::cmp::Reverse;
use std::ops::ControlFlow::{self, Break, Continue};

/// The estimated nanoseconds of looking at a draw, and at a demand.
const DRAW_COST: f64 = 4.0;
const DEMAND_COST: f64 = 30.0;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Aim {
    MoreTargets,
    /// As many targets with fewer rows, or else more targets.
    FewerRows,
    /// As many targets, with another draw for one of them.
    OtherRows,
}

/// Greater is better.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Score {
    pub(super) met: usize,
    pub(super) rows: Reverse<usize>,
}

impl Score {
    /// What a packing must be above to serve an aim, when the best so far has this score.
    pub(super) fn bar(self, aim: Aim) -> Self {
        match aim {
            Aim::MoreTargets => Self { rows: Reverse(0), ..self },
            Aim::FewerRows => self,
            Aim::OtherRows => Self { rows: Reverse(usize::MAX), ..self },
        }
    }
}

/// The demand and the draw of each target that is met.
pub(super) type Picks = Vec<(usize, Draw)>;

pub(super) struct Packing<'a> {
    demands: &'a [Demand<'a>],
    budget: &'a Budget,
    /// A bound on the targets that can be met, from the sums alone.
    most_met: usize,
    /// The rows that are not taken: of each stock, and in all.
    free: Vec<usize>,
    free_rows: usize,
    /// For each demand, how many of its targets are not met, and its live draws.
    unmet: Vec<usize>,
    live: Vec<Vec<&'a Draw>>,
    taken: Vec<(usize, &'a Draw)>,
    rows_taken: usize,
    /// Whether draws that are not listed are taken to exist.
    is_hopeful: bool,
    aim: Aim,
    bar: Score,
    effort: f64,
    best: Option<Picks>,
}

/// Why a search ended before it had seen everything.
enum Stop {
    Early,
    Halted(Halt),
}

impl<'a> Packing<'a> {
    pub(super) fn new(
        stocks: Stocks,
        demands: &'a [Demand],
        most_met: usize,
        aim: Aim,
        bar: Score,
        budget: &'a Budget,
    ) -> Self {
        let free = stocks.rows.iter().map(Vec::len).collect_vec();
        Self {
            demands,
            budget,
            most_met,
            free_rows: free.iter().sum(),
            free,
            unmet: demands.iter().map(|demand| demand.places.len()).collect(),
            live: demands.iter().map(|demand| demand.draws.iter().collect()).collect(),
            taken: Vec::new(),
            rows_taken: 0,
            is_hopeful: false,
            aim,
            bar,
            effort: 0.0,
            best: None,
        }
    }

    pub(super) fn without(mut self, demand: usize, banned: &Draw) -> Self {
        self.live[demand].retain(|draw| *draw != banned);
        self
    }

    /// The best packing above the bar that the effort finds, and whether there is proof that none
    /// is above that one, or above the bar if none is found.
    pub(super) fn solve(mut self, effort: f64) -> (Option<Picks>, Result<bool, Halt>) {
        let outcome = self.solve_in_steps(effort);
        (self.best, outcome)
    }

    fn solve_in_steps(&mut self, effort: f64) -> Result<bool, Halt> {
        // First ask that every target with a draw be met: that prunes best, and usually succeeds.
        let (bar, all) = (self.bar, self.outlook().met);
        if self.aim != Aim::OtherRows && all > bar.met + 1 {
            self.bar = Score { met: all, ..bar }.bar(Aim::OtherRows);
            self.search(effort)?;
            self.bar = if self.best.is_some() { self.bar } else { bar };
        }
        let saw_all_listed = self.search(effort)?;
        if !saw_all_listed || self.demands.iter().all(|demand| demand.least_unlisted().is_none()) {
            return Ok(saw_all_listed);
        }
        self.is_hopeful = true;
        self.search(effort)
    }

    /// Whether it saw everything.
    fn search(&mut self, effort: f64) -> Result<bool, Halt> {
        self.effort = effort;
        match self.descend() {
            Continue(()) => Ok(true),
            Break(Stop::Early) => Ok(false),
            Break(Stop::Halted(halt)) => Err(halt),
        }
    }

    /// The best score that could follow, if the smallest draws of the targets left never clashed.
    fn outlook(&self) -> Score {
        let least = |index: usize| {
            let unlisted = self.demands[index].least_unlisted().filter(|_| self.is_hopeful);
            self.live[index].first().map(|draw| draw.size).into_iter().chain(unlisted).min()
        };
        let sizes = self
            .unmet
            .iter()
            .enumerate()
            .filter_map(|(index, &unmet)| Some((least(index)?, unmet)));
        let (mut met, mut rows) = (self.taken.len(), 0);
        for (size, unmet) in sizes.sorted_unstable() {
            let more = unmet.min((self.free_rows - rows) / size.max(1)).min(self.most_met - met);
            (met, rows) = (met + more, rows + more * size);
        }
        Score { met, rows: Reverse(self.rows_taken + rows) }
    }

    fn descend(&mut self) -> ControlFlow<Stop> {
        self.effort -= DEMAND_COST * (self.demands.len() + 2) as f64;
        if let Err(halt) = self.budget.check() {
            return Break(Stop::Halted(halt));
        } else if self.outlook() <= self.bar {
            return Continue(());
        } else if self.effort < 0.0 {
            return Break(Stop::Early);
        }
        let open = (0..self.live.len())
            .filter(|&index| self.unmet[index] > 0 && !self.live[index].is_empty());
        let Some(demand) = open.min_by_key(|&index| self.live[index].len()) else {
            return self.conclude();
        };
        let draws = std::mem::take(&mut self.live[demand]);
        // Equal targets take their draws in the order of the list, so no packing is seen twice.
        let flow = (0..draws.len()).try_for_each(|first| self.take(demand, &draws[first..]));
        // Last, the demand takes no more listed draws.
        let flow = flow.break_value().map_or_else(|| deep(|| self.descend()), Break);
        self.live[demand] = draws;
        flow
    }

    /// At a packing that is above the bar, or that would be with draws that are only hoped for.
    fn conclude(&mut self) -> ControlFlow<Stop> {
        if self.is_hopeful {
            return Break(Stop::Early);
        }
        self.best = Some(self.taken.iter().map(|&(demand, draw)| (demand, draw.clone())).collect());
        self.bar = self.outlook().bar(self.aim);
        if self.aim == Aim::OtherRows { Break(Stop::Early) } else { Continue(()) }
    }

    /// Goes on with the first of a demand's draws taken.
    fn take(&mut self, demand: usize, draws: &[&'a Draw]) -> ControlFlow<Stop> {
        let draw = draws[0];
        draw.parts.iter().for_each(|&(stock, count)| self.free[stock] -= count);
        (self.free_rows, self.rows_taken) =
            (self.free_rows - draw.size, self.rows_taken + draw.size);
        self.unmet[demand] -= 1;
        self.taken.push((demand, draw));
        self.live[demand].extend(if self.unmet[demand] > 0 { draws } else { &[] });
        // Sizes alone often rule it out, and cost far less than sifting the lists.
        let is_worthwhile = self.outlook() > self.bar;
        let replaced = if is_worthwhile { self.sift(draw.signature) } else { Vec::new() };
        self.effort -= DEMAND_COST * self.demands.len() as f64;
        let flow = if is_worthwhile { deep(|| self.descend()) } else { Continue(()) };
        replaced.into_iter().for_each(|(index, draws)| self.live[index] = draws);
        self.live[demand].clear();
        self.taken.pop();
        self.unmet[demand] += 1;
        (self.free_rows, self.rows_taken) =
            (self.free_rows + draw.size, self.rows_taken - draw.size);
        draw.parts.iter().for_each(|&(stock, count)| self.free[stock] += count);
        flow
    }

    /// Drops the draws that no longer fit, and returns the lists as they were.
    fn sift(&mut self, signature: u64) -> Vec<(usize, Vec<&'a Draw>)> {
        let fits = |draw: &&Draw| {
            draw.signature & signature == 0
                || draw.parts.iter().all(|&(stock, count)| count <= self.free[stock])
        };
        let mut replaced = Vec::new();
        for (index, live) in self.live.iter_mut().enumerate() {
            self.effort -= DRAW_COST * live.len() as f64;
            if !live.iter().all(fits) {
                let kept = live.iter().copied().filter(fits).collect();
                replaced.push((index, std::mem::replace(live, kept)));
            }
        }
        replaced
    }
}
