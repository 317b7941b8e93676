//! Both kinds of matching against a plain search through every subset.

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
        assert_eq!(
            fewest.as_ref().map(|choice| choice.rows.len() as u32),
            subsets.first().map(|rows| rows.count_ones())
        );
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
