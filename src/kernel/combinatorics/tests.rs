//! Selections, against those of itertools.

use super::*;
use itertools::Itertools;

fn assert_lists(selections: Selections<usize>, expected: Vec<Vec<usize>>) {
    let budget = Budget::default();
    assert_eq!(selections.total(&budget).unwrap(), expected.len());
    for index in 0..=expected.len() {
        assert_eq!(selections.unrank(index, &budget).unwrap().as_ref(), expected.get(index));
    }
    assert_eq!(selections.collect_vec(), expected);
}

#[test]
fn counting_unranking_and_stepping_agree_with_itertools() {
    for n in 0..7 {
        for k in 0..=n + 1 {
            assert_lists(combinations(0..n, k), (0..n).combinations(k).collect());
            assert_lists(variations(0..n, k), (0..n).permutations(k).collect());
        }
        assert_lists(permutations(0..n), (0..n).permutations(n).collect());
        assert_lists(subsets(0..n), (1..=n).rev().flat_map(|k| (0..n).combinations(k)).collect());
    }
}

#[test]
fn unranking_by_bisection_agrees_with_stepping() {
    let pairs = combinations(0..900, 2);
    for (index, expected) in pairs.clone().enumerate().step_by(997) {
        assert_eq!(pairs.unrank(index, &Budget::default()).unwrap(), Some(expected));
    }
}

#[test]
fn binomials_follow_pascals_rule() {
    let choose = |n: u128, k: u128| binomial(&n.into(), &k.into(), &Budget::default()).unwrap();
    for (n, k) in [0, 1, 40, 700, 1 << 70].into_iter().cartesian_product(0..50) {
        assert_eq!(choose(n + 1, k + 1), choose(n, k) + choose(n, k + 1));
    }
}
