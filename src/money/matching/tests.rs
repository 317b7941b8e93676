//! Both kinds of matching against a plain search through every subset.

use super::several::assign;
use super::*;
use crate::base::budget::Budget;
use itertools::Itertools;
use std::cmp::Reverse;
use std::ops::ControlFlow;
use std::time::Duration;

/// Small amounts give equal rows, equal targets and many clashes.
fn random_case(random: &mut fastrand::Rng, count: usize, top: i32) -> (Pool, Vec<Target>) {
    let least = if random.bool() { 1 } else { -top / 2 };
    let amounts = (0..count).map(|_| Rational::from(random.i32(least..top))).collect_vec();
    let items = if random.u8(..4) == 0 { 2..=3 } else { 1..=u64::MAX };
    let is_grouped = random.bool();
    let targets = (0..random.usize(1..5)).map(|_| {
        let planted: Rational =
            random.choose_multiple(&amounts, random.clone().usize(1..4)).into_iter().sum();
        Target {
            amount: planted * Rational::from([1, 1, 1, -1][random.usize(..4)]),
            excess: 0.into(),
            tolerance: u8::from(random.u8(..5) == 0).into(),
            rows: (0..count).filter(|_| !is_grouped || random.u8(..3) > 0).collect(),
        }
    });
    let targets = targets.collect();
    (Pool { amounts, items, either_way: random.bool() }, targets)
}

/// Each as a bit for each row.
fn subsets_that_meet(pool: &Pool, target: &Target) -> Vec<u32> {
    let most = target.rows.len().min(*pool.items.end() as usize);
    let subsets = (*pool.items.start() as usize..=most)
        .flat_map(|size| target.rows.iter().copied().combinations(size));
    let meets = |rows: &Vec<usize>| {
        let sum: Rational = rows.iter().map(|&row| &pool.amounts[row]).sum();
        let is_opposite = rows.iter().all(|&row| &pool.amounts[row] * &target.amount < 0);
        (&sum - &target.amount).abs() <= target.tolerance
            || pool.has_two_ways(target)
                && is_opposite
                && (&sum + &target.amount).abs() <= target.tolerance
    };
    subsets.filter(meets).map(|rows| bits(&rows)).collect()
}

fn bits(rows: &[usize]) -> u32 {
    rows.iter().map(|row| 1 << row).sum()
}

/// Every assignment, with zero for a target that is not met.
fn assignments(subsets: &[Vec<u32>]) -> Vec<Vec<u32>> {
    subsets.iter().fold(vec![Vec::new()], |partial, own| {
        let pairs = partial.iter().cartesian_product(own.iter().chain([&0]));
        let disjoint =
            pairs.filter(|(earlier, rows)| earlier.iter().all(|other| other & **rows == 0));
        disjoint.map(|(earlier, &rows)| [&earlier[..], &[rows]].concat()).collect()
    })
}

fn assigned(pool: &Pool, targets: &[Target]) -> Assignment {
    let patience = Patience { most_met: Duration::MAX, refining: Duration::MAX };
    assign(pool, targets, patience, &Budget::default()).unwrap()
}

#[test]
fn several_targets_get_the_best_assignment_and_true_standings() {
    let mut random = fastrand::Rng::with_seed(1);
    for case in 0..600 {
        let (mut pool, targets) = match case % 6 {
            // So many rows are listed a size at a time.
            0 => random_case(&mut random, 30, 400),
            _ => random_case(&mut random, case % 10, [4, 12, 60][case % 3]),
        };
        if case % 6 == 0 {
            pool.items = 1..=3;
        }
        let subsets = targets.iter().map(|target| subsets_that_meet(&pool, target)).collect_vec();
        if subsets.iter().map(|own| own.len() + 1).product::<usize>() > 20_000 {
            continue;
        }
        let all = assignments(&subsets);
        let met = |rows: &&Vec<u32>| rows.iter().filter(|&&rows| rows != 0).count();
        let score = |rows: &Vec<u32>| (met(&rows), Reverse(rows.iter().sum::<u32>().count_ones()));
        let found = assigned(&pool, &targets);
        let rows = found
            .matches
            .iter()
            .map(|found| found.as_ref().map_or(0, |found| bits(&found.choice.rows)))
            .collect_vec();
        assert!(
            all.contains(&rows) && found.is_fewest && found.most_unproven.is_none(),
            "case {case}"
        );
        assert_eq!(Some(score(&rows)), all.iter().map(score).max(), "case {case}");
        let rivals = all.iter().max_set_by_key(met);
        for (target, found) in found.matches.iter().enumerate() {
            let is_forced = rivals.iter().all(|rival| rival[target] == rows[target]);
            let standing = if is_forced { Standing::Forced } else { Standing::Open };
            assert!(found.as_ref().is_none_or(|found| found.standing == standing), "case {case}");
        }
    }
}

#[test]
fn targets_of_too_many_rows_to_list_are_met_all_the_same() {
    let mut random = fastrand::Rng::with_seed(2);
    let amounts = (0..120).map(|_| Rational::from(random.u32(500..1000))).collect_vec();
    let target = |part: &[Rational]| Target {
        amount: part.iter().sum(),
        excess: 0.into(),
        tolerance: 0.into(),
        rows: (0..120).collect(),
    };
    let targets = amounts.chunks(40).map(target).collect_vec();
    let patience = Patience { most_met: Duration::MAX, refining: Duration::ZERO };
    let pool = Pool { amounts, items: 1..=u64::MAX, either_way: false };
    let found = assign(&pool, &targets[..2], patience, &Budget::default()).unwrap();
    let choices = found.matches.iter().flatten().map(|found| &found.choice).collect_vec();
    assert!(choices.len() == 2 && choices.iter().flat_map(|choice| &choice.rows).all_unique());
    assert!(choices.iter().zip(&targets).all(|(choice, target)| choice.sum == target.amount));
    assert!(
        !found.is_fewest
            && found.matches.iter().flatten().all(|found| found.standing == Standing::Undecided)
    );
}

#[test]
fn one_target_gets_the_fewest_rows_and_all_the_others() {
    let (mut random, budget) = (fastrand::Rng::with_seed(3), &Budget::default());
    for case in 0..400 {
        let (pool, targets) = random_case(&mut random, case % 9, 12);
        let (single, subsets) =
            (Single { pool: &pool, target: &targets[0] }, subsets_that_meet(&pool, &targets[0]));
        let fewest = single.fewest(budget).unwrap();
        let sum = |rows: u32| {
            (0..9)
                .filter(|row| rows >> row & 1 == 1)
                .map(|row| &pool.amounts[row])
                .sum::<Rational>()
        };
        let amount = &targets[0].amount;
        let rank = |rows: u32| {
            let is_near = (sum(rows) - amount).abs() <= targets[0].tolerance;
            let is_exact = sum(rows) == *amount || !is_near && sum(rows) == -amount;
            (!is_exact, !is_near, rows.count_ones())
        };
        if targets[0].tolerance < amount.abs() {
            assert_eq!(
                fewest.as_ref().map(|choice| rank(bits(&choice.rows))),
                subsets.iter().copied().map(rank).min(),
                "case {case}"
            );
        }
        if let Some(fewest) = fewest {
            let other = single.another(&fewest, budget).unwrap().map(|rows| bits(&rows));
            assert_eq!(other.is_some(), subsets.len() > 1, "case {case}");
            assert!(
                other.is_none_or(|other| subsets.contains(&other) && other != bits(&fewest.rows))
            );
        }
        let mut every = Vec::new();
        let visit = |choice| {
            every.push(choice);
            ControlFlow::Continue(())
        };
        single.every(budget, visit).unwrap();
        assert!(every.is_sorted_by_key(|choice| choice.rows.len()), "case {case}");
        assert_eq!(
            every.iter().map(|choice| &choice.ways).sum::<Natural>(),
            subsets.len(),
            "case {case}"
        );
    }
}

/// Exact matches are a best assignment by themselves, and the rest one of what those leave.
#[test]
fn each_round_is_the_best_that_the_ones_before_leave() {
    let (mut random, patience) = (
        fastrand::Rng::with_seed(4),
        Patience { most_met: Duration::MAX, refining: Duration::MAX },
    );
    for case in 0..300 {
        let (mut pool, mut targets) = random_case(&mut random, case % 8, 15);
        pool.either_way = false;
        targets.iter_mut().for_each(|target| target.excess = random.u8(..3).into());
        let rules = Rules { splits: case % 2 == 0, ..Rules::default() };
        let found = settle(&pool, &targets, &rules, patience, &Budget::default()).unwrap().matches;
        let exact =
            targets.iter().map(|target| subsets_that_meet(&pool, &target.exactly())).collect_vec();
        let best = assignments(&exact)
            .into_iter()
            .max_set_by_key(|rows| rows.iter().filter(|&&own| own != 0).count());
        let (mut used, mut exact_count) = (0, 0);
        for (at, Match { choice, standing, partners }) in
            found.iter().enumerate().filter_map(|(at, own)| Some((at, own.as_ref()?)))
        {
            let (target, rows) = (&targets[at], bits(&choice.rows));
            let paid: Rational =
                partners.iter().chain([&at]).map(|&own| &targets[own].amount).sum();
            let over = if paid < 0 { &paid - &choice.sum } else { &choice.sum - &paid };
            assert!(
                over >= -&target.tolerance && over <= &target.tolerance + &target.excess,
                "case {case}"
            );
            assert!(
                choice.rows.iter().all(|row| target.rows.contains(row))
                    && (used & rows == 0 || !partners.is_empty()),
                "case {case}"
            );
            used |= rows;
            if over == 0 && partners.is_empty() {
                exact_count += 1;
                assert!(
                    *standing != Standing::Forced || best.iter().all(|rival| rival[at] == rows),
                    "case {case}"
                );
            }
        }
        assert_eq!(exact_count, best[0].iter().filter(|&&own| own != 0).count(), "case {case}");
        for (target, _) in targets.iter().zip(&found).filter(|(_, own)| own.is_none()) {
            assert!(
                subsets_that_meet(&pool, target).iter().all(|rows| rows & used != 0),
                "case {case}"
            );
        }
    }
}
