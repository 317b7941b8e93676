//! Sorts rows into stocks, and targets into demands and groups.
//!
//! Each target has a *list* of the rows that may serve it. Lists that share a row are joined into
//! one group, by union-find. Rows with the same amount and in the same lists are one stock.

use super::demand::{Demand, Stocks};
use super::group::Group;
use crate::base::budget::{Budget, Halt};
use crate::money::matching::{Pool, Target};
use itertools::Itertools;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

pub(super) struct Partition {
    /// For each target, which of the different lists of rows it has.
    lists: Vec<usize>,
    /// For each list, a list that it is joined to by a shared row, or itself.
    parents: Vec<usize>,
    /// For each row, its stock within its group.
    stock_of: Vec<usize>,
    /// The stocks of each group, which is known by its first list.
    stocks: FxHashMap<usize, Vec<Vec<usize>>>,
}

impl Partition {
    pub(super) fn new(pool: &Pool, targets: &[Target], budget: &Budget) -> Result<Self, Halt> {
        let count = pool.amounts.len();
        let mut this = Self {
            lists: Vec::new(),
            parents: Vec::new(),
            stock_of: vec![0; count],
            stocks: FxHashMap::default(),
        };
        // Rows of one kind are in the same lists.
        let (mut kinds, mut first_lists, mut next_kind) =
            (vec![0; count], vec![None; count], 0usize);
        let mut known = FxHashMap::default();
        for target in targets {
            budget.check()?;
            let list = *known.entry(&target.rows).or_insert(this.parents.len());
            this.lists.push(list);
            if list < this.parents.len() {
                continue;
            }
            this.parents.push(list);
            let mut split = FxHashMap::default();
            for &row in target.rows.iter() {
                next_kind += 1;
                kinds[row] = *split.entry(kinds[row]).or_insert(next_kind);
                this.join(list, *first_lists[row].get_or_insert(list));
            }
        }
        let mut places = FxHashMap::default();
        for (row, list) in first_lists.into_iter().enumerate() {
            let Some(group) = list.map(|list| this.root(list)) else { continue };
            let stocks = this.stocks.entry(group).or_default();
            this.stock_of[row] =
                *places.entry((kinds[row], &pool.amounts[row])).or_insert(stocks.len());
            stocks.resize(stocks.len().max(this.stock_of[row] + 1), Vec::new());
            stocks[this.stock_of[row]].push(row);
        }
        Ok(this)
    }

    fn root(&self, mut list: usize) -> usize {
        while self.parents[list] != list {
            list = self.parents[list];
        }
        list
    }

    fn join(&mut self, a: usize, b: usize) {
        let roots = [self.root(a), self.root(b)];
        let first = roots[0].min(roots[1]);
        [a, b, roots[0], roots[1]].into_iter().for_each(|list| self.parents[list] = first);
    }

    pub(super) fn groups<'a>(&'a self, pool: &'a Pool, targets: &'a [Target]) -> Vec<Group<'a>> {
        let mut demands = BTreeMap::<_, Vec<usize>>::new();
        for (index, (target, &list)) in targets.iter().zip(&self.lists).enumerate() {
            demands
                .entry((self.root(list), list, &target.amount, &target.tolerance, &target.excess))
                .or_default()
                .push(index);
        }
        let by_group = demands.into_iter().chunk_by(|(key, _)| key.0);
        let groups = by_group.into_iter().map(|(group, demands)| {
            let rows = self.stocks.get(&group).map_or(&[][..], Vec::as_slice);
            let demands = demands.map(|(_, equal)| Demand::new(pool, &targets[equal[0]], equal));
            Group::new(Stocks { pool, rows, of_row: &self.stock_of }, demands.collect())
        });
        groups.collect()
    }
}
