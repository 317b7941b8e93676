//! Targets that compete for rows, and the best way found to meet them.
//!
//! A *pick* is a target that is met, with its draw. The group packs the draws that are listed, and
//! lists longer ones while that does not settle its aim. When no more can be listed, it runs a
//! subset-sum search for one target at a time.

use super::demand::{Demand, Draw, Stocks};
use super::packing::{Aim, Packing, Picks, Score};
use super::{Match, Standing};
use crate::base::budget::Budget;
use crate::money::change::ChangeError;
use crate::money::matching::Way;
use crate::money::matching::single::another;
use itertools::Itertools;
use malachite::Rational;
use malachite::base::num::arithmetic::traits::Abs;
use rustc_hash::FxHashSet;
use std::cmp::Reverse;

/// A subset-sum search tries many methods, each with this part of a share.
const SEARCH_PART: f64 = 1.0 / 16.0;

type Outcome<T = ()> = Result<T, ChangeError>;

pub(super) struct Group<'a> {
    stocks: Stocks<'a>,
    demands: Vec<Demand<'a>>,
    most_met: usize,
    best: Picks,
    /// For each of the picks, once they are final.
    standings: Vec<Standing>,
}

impl<'a> Group<'a> {
    pub(super) fn new(stocks: Stocks<'a>, demands: Vec<Demand<'a>>) -> Self {
        // The sizes of the targets that are met cannot add up to more than those of the rows.
        let rows = stocks.rows.iter().flatten();
        let mut supply: Rational = rows.map(|&row| (&stocks.pool.amounts[row]).abs()).sum();
        let need = |demand: &Demand| {
            ((&demand.target.amount).abs() - &demand.target.tolerance).max(0.into())
        };
        let needs = demands
            .iter()
            .flat_map(|demand| std::iter::repeat_n(need(demand), demand.places.len()));
        let affordable = needs.sorted().take_while(|need| {
            supply -= need;
            supply >= 0
        });
        Self {
            stocks,
            most_met: affordable.count(),
            demands,
            best: Vec::new(),
            standings: Vec::new(),
        }
    }

    /// Spends about `share` on each demand and each step. Says whether the aim is settled.
    pub(super) fn work_on(&mut self, aim: Aim, share: f64, budget: &Budget) -> Outcome<bool> {
        let step = |this: &mut Self| match aim {
            Aim::OtherRows => this.find_standings(share, budget),
            _ => this.improve(aim, share, budget),
        };
        while !step(self)? {
            let mut has_grown = false;
            for demand in &mut self.demands {
                has_grown |= demand.list_more(self.stocks, share, budget)?;
            }
            if !has_grown {
                match aim {
                    Aim::OtherRows => self.search_for_others(SEARCH_PART * share, budget)?,
                    _ => self.search_for_better(SEARCH_PART * share, budget)?,
                }
                return step(self);
            }
        }
        Ok(true)
    }

    fn score(&self) -> Score {
        Score {
            met: self.best.len(),
            rows: Reverse(self.best.iter().map(|pick| pick.1.size).sum()),
        }
    }

    fn packing<'b>(&'b self, aim: Aim, budget: &'b Budget) -> Packing<'b> {
        Packing::new(self.stocks, &self.demands, self.most_met, aim, self.score().bar(aim), budget)
    }

    fn improve(&mut self, aim: Aim, share: f64, budget: &Budget) -> Outcome<bool> {
        let (found, is_proven) = self.packing(aim, budget).solve(share * self.demands.len() as f64);
        self.best = found.unwrap_or_else(|| std::mem::take(&mut self.best));
        Ok(is_proven?)
    }

    /// A pick is forced if no packing without it meets as many targets.
    fn find_standings(&mut self, share: f64, budget: &Budget) -> Outcome<bool> {
        if self.standings.is_empty() {
            let can_swap = |(demand, draw): &(usize, Draw)| {
                self.demands[*demand].places.len() > 1
                    || draw
                        .parts
                        .iter()
                        .any(|&(stock, count)| count < self.stocks.rows[stock].len())
            };
            let standing = |pick| if can_swap(pick) { Standing::Open } else { Standing::Undecided };
            self.standings = self.best.iter().map(standing).collect();
        }
        for index in 0..self.best.len() {
            if self.standings[index] != Standing::Undecided {
                continue;
            }
            let (demand, draw) = &self.best[index];
            let (other, is_proven) =
                self.packing(Aim::OtherRows, budget).without(*demand, draw).solve(share);
            if let Some(other) = other {
                let changed = self
                    .best
                    .iter()
                    .zip(&mut self.standings)
                    .filter(|(pick, _)| !other.contains(pick));
                changed.for_each(|(_, standing)| *standing = Standing::Open);
            } else if is_proven? {
                self.standings[index] = Standing::Forced;
            }
        }
        Ok(!self.standings.contains(&Standing::Undecided))
    }

    /// Where draws are too long to list, each target in turn takes the fewest rows that are free.
    fn search_for_better(&mut self, effort: f64, budget: &Budget) -> Outcome {
        for index in 0..self.demands.len() {
            if self.demands[index].least_unlisted().is_none() {
                continue;
            }
            self.demands[index].skip_sizes(self.stocks, effort, budget)?;
            let own = self.best.iter().positions(|pick| pick.0 == index).map(Some).collect_vec();
            for pick in own.into_iter().pad_using(self.demands[index].places.len(), |_| None) {
                let most = pick.map_or(u64::MAX, |pick| self.best[pick].1.size as u64 - 1);
                let mut found = Vec::new();
                for way in self.ways_beside_others(index, pick).0 {
                    let attempt = way.sized(0, most).try_best(effort, budget)?;
                    found.extend(
                        attempt.found.map(|solution| self.stocks.draw(&way.rows_of(&solution))),
                    );
                }
                match (found.into_iter().min_by_key(|draw| draw.size), pick) {
                    (Some(draw), Some(pick)) => self.best[pick].1 = draw,
                    (Some(draw), None) => self.best.push((index, draw)),
                    (None, Some(_)) => {}
                    (None, None) => break,
                }
            }
        }
        Ok(())
    }

    /// Where draws are too long to list, looks for other rows for each pick among the free ones, or
    /// for proof that there are none anywhere.
    fn search_for_others(&mut self, effort: f64, budget: &Budget) -> Outcome {
        for pick in 0..self.best.len() {
            let (index, pool) = (self.best[pick].0, self.stocks.pool);
            let target = self.demands[index].target;
            if self.standings[pick] != Standing::Undecided
                || self.demands[index].least_unlisted().is_none()
            {
                continue;
            }
            let (ways, own) = self.ways_beside_others(index, Some(pick));
            let own = pool.choice(own, target);
            if another(&ways, &own, effort, budget)?.found.is_some() {
                self.standings[pick] = Standing::Open;
                continue;
            }
            let anywhere = another(&pool.ways(target, |_| true), &own, effort, budget)?;
            if anywhere.is_proven && anywhere.found.is_none() {
                self.demands[index].set_only_draw(self.best[pick].1.clone());
            }
        }
        Ok(())
    }

    /// The ways to meet a demand with free rows and those of this pick. Also returns the latter.
    fn ways_beside_others(&self, demand: usize, pick: Option<usize>) -> (Vec<Way>, Vec<usize>) {
        let mut rows = self.rows();
        let own = pick.map(|pick| rows.swap_remove(pick)).unwrap_or_default();
        let used: FxHashSet<usize> = rows.into_iter().flatten().collect();
        (self.stocks.pool.ways(self.demands[demand].target, |row| !used.contains(&row)), own)
    }

    /// The rows of each pick. Of equal rows, the earlier ones go to the earlier picks.
    fn rows(&self) -> Vec<Vec<usize>> {
        let mut unused = self.stocks.rows.iter().map(|rows| rows.iter().copied()).collect_vec();
        let mut take =
            |&(stock, count): &(usize, usize)| unused[stock].by_ref().take(count).collect_vec();
        self.best.iter().map(|(_, draw)| draw.parts.iter().flat_map(&mut take).collect()).collect()
    }

    /// The matches, each with the place of its target.
    pub(super) fn matches(&self) -> impl Iterator<Item = (usize, Match)> {
        let mut places =
            self.demands.iter().map(|demand| demand.places.iter().copied()).collect_vec();
        let standings =
            self.standings.iter().copied().chain(std::iter::repeat(Standing::Undecided));
        self.best.iter().zip(self.rows()).zip(standings).filter_map(
            move |((&(demand, _), rows), standing)| {
                let choice = self.stocks.pool.choice(rows, self.demands[demand].target);
                Some((places[demand].next()?, Match { choice, standing, partners: Vec::new() }))
            },
        )
    }
}
