//! Settles targets in rounds, surest first. Each round is one search for the best assignment of the
//! rows and the targets that are left.
//!
//! Targets first take the rows that they quote, and then any that may serve them. Each time exact
//! sums come before instalments, and those before discounts and near sums. A match stays forced
//! only if no earlier round could have left its rows otherwise, and no reference speaks against it.

use super::several::assign;
use super::{Assignment, Choice, Match, Patience, Pool, Standing, Target};
use crate::base::budget::Budget;
use crate::money::change::ChangeError;
use itertools::Itertools;
use malachite::Rational;
use malachite::base::num::arithmetic::traits::Abs;
use std::sync::Arc;

/// With more rows that it does not quote, a target would be met by chance.
const MOST_UNQUOTED: u64 = 3;

type Outcome<T = ()> = Result<T, ChangeError>;

#[derive(Default)]
pub(crate) struct Rules {
    /// For each target, the rows that it quotes. It is empty if there are no references.
    pub(crate) quoted: Vec<Vec<usize>>,
    /// Whether a row may be paid by several targets.
    pub(crate) splits: bool,
    /// Whether every match of the targets' own sign comes before those of the other.
    pub(crate) own_sign_first: bool,
    /// How far rounding a discount can move an amount.
    pub(crate) rounding: Rational,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Round {
    Exact,
    Opposite,
    /// All the rows that are quoted, and others for the rest.
    QuotedAndMore,
    Split,
    WholeDiscount,
    Near,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Among {
    Quoted,
    Eligible,
}

struct Settlement<'a> {
    pool: &'a Pool,
    targets: &'a [Target],
    rules: &'a Rules,
    patience: Patience,
    budget: &'a Budget,
    result: Assignment,
    is_free: Vec<bool>,
    /// The rows that an earlier round might have taken or left, had it chosen otherwise.
    is_unsure: Vec<bool>,
    rounds_with_matches: usize,
}

pub(crate) fn settle(
    pool: &Pool,
    targets: &[Target],
    rules: &Rules,
    patience: Patience,
    budget: &Budget,
) -> Outcome<Assignment> {
    use Round::*;
    let result = Assignment {
        matches: vec![None; targets.len()],
        most_unproven: None,
        is_fewest: true,
        had_rounds: false,
        was_interrupted: false,
    };
    let (is_free, is_unsure) = (vec![true; pool.amounts.len()], vec![false; pool.amounts.len()]);
    let mut this = Settlement {
        pool,
        targets,
        rules,
        patience,
        budget,
        result,
        is_free,
        is_unsure,
        rounds_with_matches: 0,
    };
    for among in [Among::Quoted, Among::Eligible] {
        for round in [Exact, Opposite, Split, QuotedAndMore, WholeDiscount, Near] {
            let applies = match round {
                Exact => true,
                Opposite => pool.either_way && rules.own_sign_first,
                Split => rules.splits,
                QuotedAndMore => among == Among::Quoted,
                WholeDiscount => targets.iter().any(|target| target.excess != 0),
                Near => !targets.iter().all(Target::is_exact),
            };
            if applies
                && (among == Among::Eligible || !rules.quoted.is_empty())
                && !this.result.was_interrupted
            {
                this.run(round, among)?;
            }
        }
        this.doubt_unmet_references();
    }
    if rules.splits && !this.result.was_interrupted {
        this.doubt_possible_instalments()?;
    }
    Ok(Assignment { had_rounds: this.rounds_with_matches > 1, ..this.result })
}

impl Settlement<'_> {
    fn quoted(&self, target: usize) -> &[usize] {
        self.rules.quoted.get(target).map_or(&[], Vec::as_slice)
    }

    fn unmet(&self) -> Vec<usize> {
        self.result.matches.iter().positions(Option::is_none).collect()
    }

    /// The free ones of each target's rows. Equal lists stay shared.
    fn open_rows(&self, targets: &[usize], among: Among) -> Vec<Arc<[usize]>> {
        let mut shared = rustc_hash::FxHashMap::default();
        let free = |rows: &[usize]| {
            rows.iter().copied().filter(|&row| self.is_free[row]).collect::<Arc<_>>()
        };
        let rows = |&target: &usize| match (among, &self.targets[target].rows) {
            (Among::Quoted, _) => free(self.quoted(target)),
            (Among::Eligible, rows) => {
                Arc::clone(shared.entry(rows.as_ptr()).or_insert_with(|| free(rows)))
            }
        };
        targets.iter().map(rows).collect()
    }

    fn search(&mut self, pool: &Pool, targets: &[Target]) -> Outcome<Vec<Option<Match>>> {
        let found = assign(pool, targets, self.patience, self.budget)?;
        self.result.most_unproven = self.result.most_unproven.or(found.most_unproven);
        self.result.is_fewest &= found.is_fewest;
        self.result.was_interrupted |= found.was_interrupted;
        Ok(found.matches)
    }

    fn run(&mut self, round: Round, among: Among) -> Outcome {
        let unmet = self.unmet();
        let lists = self.open_rows(&unmet, among);
        let found = match round {
            Round::Split => self.instalments(&unmet, &lists)?,
            Round::QuotedAndMore => self.quoted_and_more(&unmet, &lists)?,
            _ => {
                let asked = unmet
                    .iter()
                    .zip(&lists)
                    .map(|(&own, rows)| self.asked(&self.targets[own], rows, round));
                let (asked, either_way) = (
                    asked.collect_vec(),
                    self.pool.either_way && !(self.rules.own_sign_first && round == Round::Exact),
                );
                let found = self.search(&Pool { either_way, ..self.pool.clone() }, &asked)?;
                unmet
                    .iter()
                    .zip(found)
                    .filter_map(|(&target, found)| Some((target, found?)))
                    .collect()
            }
        };
        self.record(found, &unmet, &lists);
        Ok(())
    }

    fn asked(&self, target: &Target, rows: &Arc<[usize]>, round: Round) -> Target {
        let exact = Target { rows: rows.clone(), ..target.exactly() };
        match round {
            Round::Near => Target { rows: rows.clone(), ..target.clone() },
            Round::WholeDiscount => {
                // The excess allows for rounding, and so is the far end of that.
                let more = &target.excess - &self.rules.rounding;
                let amount =
                    if target.amount < 0 { &target.amount - more } else { &target.amount + more };
                Target { amount, tolerance: self.rules.rounding.clone(), ..exact }
            }
            _ => exact,
        }
    }

    fn record(&mut self, found: Vec<(usize, Match)>, unmet: &[usize], lists: &[Arc<[usize]>]) {
        let list = |target: usize| unmet.binary_search(&target).map_or(&[][..], |at| &lists[at]);
        let open = found
            .iter()
            .filter(|(_, own)| own.standing != Standing::Forced)
            .map(|own| own.0)
            .collect_vec();
        self.rounds_with_matches += usize::from(!found.is_empty());
        let is_first = !self.is_unsure.contains(&true);
        let mut unsure = Vec::new();
        for (target, mut own) in found {
            let amount = &self.targets[target].amount;
            own.choice.aim = if own.choice.is_opposite { -amount } else { amount.clone() };
            let rivals =
                if list(target).len() > own.choice.rows.len() || self.quoted(target).is_empty() {
                    &self.targets[target].rows[..]
                } else {
                    &[]
                };
            let depends =
                !is_first && rivals.iter().chain(&own.choice.rows).any(|&row| self.is_unsure[row]);
            if own.standing == Standing::Forced && depends {
                own.standing = Standing::Undecided;
            }
            unsure.extend(own.choice.rows.iter().filter(|_| own.standing != Standing::Forced));
            own.choice.rows.iter().for_each(|&row| self.is_free[row] = false);
            self.result.matches[target] = Some(own);
        }
        let rivals = open.into_iter().map(list).unique_by(|rows| rows.as_ptr()).flatten().copied();
        rivals.chain(unsure).for_each(|row: usize| self.is_unsure[row] = true);
    }

    /// The search with the roles swapped: each row is to be met by two or more targets.
    fn instalments(
        &mut self,
        targets: &[usize],
        lists: &[Arc<[usize]>],
    ) -> Outcome<Vec<(usize, Match)>> {
        let payers = lists
            .iter()
            .enumerate()
            .flat_map(|(at, rows)| rows.iter().map(move |&row| (row, at)))
            .into_group_map();
        let is_part = |row: usize, at: usize| {
            let (part, whole) = (&self.targets[targets[at]].amount, &self.pool.amounts[row]);
            part.abs() < whole.abs() && (self.pool.either_way || (*part < 0) == (*whole < 0))
        };
        let rows = payers.keys().copied().sorted().collect_vec();
        let asked = rows.iter().map(|&row| Target {
            amount: self.pool.amounts[row].clone(),
            rows: payers[&row].iter().copied().filter(|&at| is_part(row, at)).collect(),
            tolerance: Rational::default(),
            excess: Rational::default(),
        });
        let (asked, amounts) = (
            asked.collect_vec(),
            targets.iter().map(|&own| self.targets[own].amount.clone()).collect(),
        );
        let found = self.search(
            &Pool { amounts, items: 2..=u64::MAX, either_way: self.pool.either_way },
            &asked,
        )?;
        let mut matches = Vec::new();
        for (&row, Match { choice, standing, .. }) in
            rows.iter().zip(found).filter_map(|(row, own)| Some((row, own?)))
        {
            let all = choice.rows.iter().map(|&at| targets[at]).collect_vec();
            let choice = Choice { rows: vec![row], sum: self.pool.amounts[row].clone(), ..choice };
            let partners = |own: usize| all.iter().copied().filter(|&other| other != own).collect();
            matches.extend(all.iter().map(|&own| {
                (own, Match { choice: choice.clone(), standing, partners: partners(own) })
            }));
        }
        Ok(matches)
    }

    fn quoted_and_more(
        &mut self,
        unmet: &[usize],
        quoted: &[Arc<[usize]>],
    ) -> Outcome<Vec<(usize, Match)>> {
        let quotes = quoted.iter().flat_map(|rows| rows.iter().copied()).counts();
        let is_alone = |rows: &[usize]| !rows.is_empty() && rows.iter().all(|row| quotes[row] == 1);
        let (chosen, own): (Vec<usize>, Vec<_>) =
            unmet.iter().zip(quoted).filter(|(_, rows)| is_alone(rows)).unzip();
        let rest = |(&target, own, rows): (&usize, &&Arc<[usize]>, Arc<[usize]>)| {
            let (target, sum) = (
                &self.targets[target],
                own.iter().map(|&row| &self.pool.amounts[row]).sum::<Rational>(),
            );
            let is_opposite = self.pool.either_way && (sum < 0) != (target.amount < 0);
            let amount = if is_opposite { -&target.amount } else { target.amount.clone() } - sum;
            Target {
                amount,
                rows: rows.iter().copied().filter(|row| !quotes.contains_key(row)).collect(),
                ..target.exactly()
            }
        };
        let asked = itertools::izip!(&chosen, &own, self.open_rows(&chosen, Among::Eligible))
            .map(rest)
            .collect_vec();
        let found = self.search(
            &Pool { either_way: false, items: 1..=MOST_UNQUOTED, ..self.pool.clone() },
            &asked,
        )?;
        let whole = |((target, own), found): ((usize, &Arc<[usize]>), Option<Match>)| {
            let found = found?;
            let choice =
                self.pool.choice([&found.choice.rows[..], own].concat(), &self.targets[target]);
            // Targets that quote nothing have had no turn at the other rows.
            let standing = if found.standing == Standing::Forced {
                Standing::Undecided
            } else {
                found.standing
            };
            self.pool
                .items
                .contains(&(choice.rows.len() as u64))
                .then_some((target, Match { choice, standing, ..found }))
        };
        Ok(chosen.into_iter().zip(own).zip(found).filter_map(whole).collect())
    }

    /// A target that quotes rows and is not met by them may be a part payment of those.
    fn doubt_unmet_references(&mut self) {
        for (target, quoted) in self.rules.quoted.iter().enumerate() {
            match &mut self.result.matches[target] {
                None => quoted.iter().for_each(|&row| self.is_unsure[row] = true),
                Some(own)
                    if own.standing == Standing::Forced
                        && !quoted.is_empty()
                        && !own.choice.rows.iter().any(|row| quoted.contains(row)) =>
                {
                    own.standing = Standing::Undecided
                }
                Some(_) => {}
            }
        }
    }

    /// A target that equals one row may by chance be an instalment of another, which is left over.
    fn doubt_possible_instalments(&mut self) -> Outcome {
        let is_candidate = |&target: &usize| {
            self.result.matches[target].is_none() || self.quoted(target).is_empty()
        };
        let (targets, proofs) = (
            (0..self.targets.len()).filter(is_candidate).collect_vec(),
            (self.result.most_unproven, self.result.is_fewest),
        );
        let lists = self.open_rows(&targets, Among::Eligible);
        for (target, rival) in self.instalments(&targets, &lists)? {
            let would_meet_more =
                rival.partners.iter().any(|&other| self.result.matches[other].is_none());
            if let Some(own) = self.result.matches[target].as_mut().filter(|_| would_meet_more) {
                own.standing = Standing::Open;
            }
        }
        (self.result.most_unproven, self.result.is_fewest) = proofs;
        Ok(())
    }
}
