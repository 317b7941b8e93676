//! Every method against the plain search of `reference`, and on planted solutions.

use super::exhaustive::Exhaustive;
use super::*;
use crate::base::budget::Halt;
use crate::kernel::poly::testing::seeded;
use itertools::Itertools;
use proptest::prelude::*;

/// Small problems with duplicates, zeros, negatives, fractions and huge values.
fn problems() -> impl Strategy<Value = Problem> {
    let scales = prop::sample::select(vec![0u32, 0, 0, 40, 100, 200]);
    let amounts = prop::collection::vec((-6..20i32, -2..3i32, any::<bool>()), 0..11);
    let options = (
        prop::option::of((0..5u64, 0..4u64)),
        prop::option::of(0..4i32),
        prop::bool::weighted(0.2),
        1..4i32,
    );
    (amounts, scales, -1..2i32, options).prop_map(
        |(amounts, scale, miss, (items, within, reuse, denominator))| {
            let unit = Rational::from_signeds(1, denominator);
            let amount = |&(large, small, _): &(i32, i32, bool)| match scale {
                _ if reuse => Rational::from(large.abs() + 3) * &unit,
                0 => Rational::from(large) * &unit,
                _ => ((Rational::from(large) << scale) + Rational::from(small)) * &unit,
            };
            let amounts = &amounts[..amounts.len().min(if reuse { 4 } else { 11 })];
            let target = amounts.iter().filter(|entry| entry.2).map(amount).sum::<Rational>()
                + Rational::from(miss);
            let items = items.map_or(0..=u64::MAX, |(fewest, more)| fewest..=fewest + more);
            Problem {
                amounts: amounts.iter().map(amount).collect(),
                target,
                reuse,
                items,
                within: within.map(Rational::from),
            }
        },
    )
}

fn total(items: &[Rational]) -> Rational {
    items.iter().sum()
}

/// What the reference finds within the bounds of a goal.
fn expected(problem: &Problem, goal: Goal) -> Vec<Vec<Rational>> {
    let tolerance = problem.within.clone().unwrap_or_default();
    let ceiling =
        if goal == Goal::Largest { problem.target.clone() } else { &problem.target + &tolerance };
    let mut choices = reference::choices(problem, &ceiling);
    if goal != Goal::Largest || problem.within.is_some() {
        choices.retain(|items| total(items) >= &problem.target - &tolerance);
    }
    choices
}

fn items_of(problem: &Problem, solution: &Solution) -> Vec<Rational> {
    let copies = |(position, times): (usize, u64)| {
        std::iter::repeat_n(problem.amounts[position].clone(), times as usize)
    };
    solution.picks().flat_map(copies).sorted().collect()
}

fn assert_optimal(
    problem: &Problem,
    goal: Goal,
    found: Option<Solution>,
    choices: &[Vec<Rational>],
    method: &str,
) {
    let Some(found) = found else { return assert!(choices.is_empty(), "{method} misses {goal:?}") };
    assert!(choices.contains(&items_of(problem, &found)), "{method} {goal:?}");
    match goal {
        Goal::Fewest => {
            assert_eq!(choices.iter().map(Vec::len).min(), Some(found.len() as usize), "{method}")
        }
        Goal::Largest => {
            assert_eq!(choices.iter().map(|items| total(items)).max(), Some(found.sum), "{method}")
        }
        _ => {}
    }
}

/// Runs one method to its end. `None` if it does not apply.
fn forced<W: weight::Weight>(method: &str, search: &mut Search<W>) -> Option<()> {
    search.offer(Vec::new());
    search.instance.narrow(&mut search.bounds);
    if search.is_over() {
        return Some(());
    }
    let mut exhaust = |method: Exhaustive| (method.cost(search) < 1e7).then(|| method.run(search));
    match method {
        "bitset" => exhaust(Exhaustive::Bitset)?,
        "halves" => exhaust(Exhaustive::Halves)?,
        "quarters" => exhaust(Exhaustive::Quarters)?,
        "branch" => branch::run(search, f64::INFINITY),
        "deepen" if search.goal != Goal::Largest => branch::deepen(search, f64::INFINITY),
        "few" if search.goal != Goal::Largest && search.bounds.most <= 24 => {
            few::run(search, f64::INFINITY)
        }
        "core" => greedy_core::run(search, 100.0).and_then(|()| branch::run(search, f64::INFINITY)),
        "residues" => residues::run(search, f64::INFINITY, plan::run)
            .and_then(|()| branch::run(search, f64::INFINITY)),
        _ => return None,
    }
    .ok()
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn every_method_agrees_with_the_reference(problem in problems()) {
        let budget = &Budget::default();
        let planned = [
            (Goal::Any, problem.any(budget)),
            (Goal::Fewest, problem.best(budget)),
            (Goal::Largest, problem.approx(budget)),
        ];
        for (goal, found) in planned {
            let choices = expected(&problem, goal);
            assert_optimal(&problem, goal, found.unwrap(), &choices, "plan");
            let normalised = Normalised::new(&problem, goal, budget).unwrap();
            for method in
                ["bitset", "halves", "quarters", "branch", "deepen", "few", "core", "residues"]
            {
                let best = with_instance!(normalised, |instance, bounds| {
                    let mut search = Search::new(&instance, bounds, goal, budget);
                    forced(method, &mut search).map(|()| search.best)
                });
                if let Some(best) = best {
                    let found = best.map(|selection| normalised.solution(&selection).unwrap());
                    assert_optimal(&problem, goal, found, &choices, method);
                }
            }
        }
    }

    #[test]
    fn another_solution_is_found_exactly_when_there_is_one(problem in problems()) {
        let (budget, problem) = (&Budget::default(), Problem { reuse: false, ..problem });
        let choices = expected(&problem, Goal::Every);
        if let Some(best) = problem.best(budget).unwrap() {
            let positions = best.positions().collect_vec();
            let other = problem.another(&positions, f64::INFINITY, budget).unwrap().found;
            prop_assert_eq!(other.is_some(), choices.len() > 1);
            if let Some(other) = other {
                prop_assert!(!best.picks().map(|pick| pick.0).eq(other.iter().copied()));
                prop_assert!(choices.contains(
                    &other.iter().map(|&at| problem.amounts[at].clone()).sorted().collect()
                ));
            }
        }
    }

    #[test]
    fn every_way_of_counting_agrees_with_the_reference(problem in problems()) {
        let (budget, choices) = (&Budget::default(), expected(&problem, Goal::Every));
        prop_assert_eq!(problem.count(budget).unwrap(), choices.len());
        let normalised = Normalised::new(&problem, Goal::Every, budget).unwrap();
        let is_small = normalised.bits() < 20;
        for method in [
            is_small.then_some(count::Method::Dense),
            is_small.then_some(count::Method::Planes),
            Some(count::Method::Sparse),
            Some(count::Method::Matches),
            Some(count::Method::Few),
        ] {
            prop_assert_eq!(
                count::count_by(method, &normalised, budget).unwrap(),
                choices.len(),
                "{:?}",
                method
            );
        }
    }

    #[test]
    fn both_ways_of_listing_agree_with_the_reference(problem in problems()) {
        let budget = &Budget::default();
        let ordered = expected(&problem, Goal::Every)
            .into_iter()
            .sorted_by_key(|items| (items.len(), items.clone()));
        let wanted = ordered
            .dedup_with_count()
            .map(|(ways, items)| (Natural::from(ways), items))
            .collect_vec();
        let describe = |solution: Solution| (solution.ways.clone(), items_of(&problem, &solution));
        let mut listed = Vec::new();
        problem
            .all(budget, |solution| {
                listed.push(describe(solution));
                ControlFlow::Continue(())
            })
            .unwrap();
        prop_assert_eq!(&listed, &wanted);

        let normalised = Normalised::new(&problem, Goal::Every, budget).unwrap();
        let gathered = with_instance!(normalised, |instance, bounds| {
            let search = Search::new(&instance, bounds, Goal::Every, budget);
            if search.is_over() {
                Vec::new()
            } else {
                all::gather(&search, usize::MAX).unwrap().unwrap()
            }
        });
        let gathered =
            gathered.iter().map(|selection| describe(normalised.solution(selection).unwrap()));
        prop_assert_eq!(gathered.collect_vec(), wanted);
    }

    #[test]
    fn listing_by_size_misses_nothing(problem in problems()) {
        let mut rest = Problem { reuse: false, ..problem };
        let wanted = expected(&rest, Goal::Every).into_iter().sorted().dedup().collect_vec();
        let listing = rest.list(usize::MAX, f64::INFINITY, &Budget::default()).unwrap().unwrap();
        let listed = listing.solutions.iter().map(|solution| items_of(&rest, solution));
        let mut listed = listed.collect_vec();
        if let Some(fewest) = listing.rest {
            rest.items = fewest..=*rest.items.end();
            listed.extend(expected(&rest, Goal::Every).into_iter().sorted().dedup());
        }
        prop_assert_eq!(listed.into_iter().sorted().collect_vec(), wanted);
    }
}

fn planted(seed: u64, count: usize, bits: u32, every: usize) -> Problem {
    let mut random = fastrand::Rng::with_seed(seed);
    let amounts = (0..count).map(|_| random.u64(1..1 << bits)).collect_vec();
    Problem::new(amounts.clone(), amounts.iter().step_by(every).sum::<u64>())
}

#[test]
fn many_slices_find_what_one_list_does() {
    let budget = &Budget::default();
    for (seed, goal) in [(1, Goal::Fewest), (2, Goal::Largest)] {
        let mut problem = planted(seed, 38, 30 + 12 * (seed as u32 - 1), 3);
        problem.target += Rational::from(seed - 1);
        let (instance, bounds) = Normalised::new(&problem, goal, budget).unwrap().instance::<i64>();
        let merit = |method: Exhaustive| {
            let mut search = Search::new(&instance, bounds.clone(), goal, budget);
            branch::run(&mut search, 1e6).and_then(|()| method.run(&mut search)).unwrap();
            let (sum, items) = instance.measure(&search.best.unwrap());
            if goal == Goal::Fewest { items as i64 } else { sum }
        };
        assert_eq!(merit(Exhaustive::Quarters), merit(Exhaustive::Halves));
    }
}

#[test]
fn a_core_solves_what_no_exhaustive_method_could() {
    let problem = planted(3, 1000, 32, 2);
    let budget = &Budget::default();
    let (instance, bounds) =
        Normalised::new(&problem, Goal::Any, budget).unwrap().instance::<i64>();
    let mut search = Search::new(&instance, bounds, Goal::Any, budget);
    instance.narrow(&mut search.bounds);
    greedy_core::run(&mut search, 2e6).unwrap();
    assert_eq!(problem.target, instance.measure(&search.best.unwrap()).0);
}

#[test]
fn remainders_settle_round_amounts_with_a_few_odd_ones() {
    let mut problem = planted(5, 300, 30, 2);
    problem
        .amounts
        .iter_mut()
        .chain([&mut problem.target])
        .for_each(|amount| *amount *= Rational::from(100));
    problem.amounts.extend([1999, 4999, 2550].map(Rational::from));
    problem.target += Rational::from(37);
    assert_eq!(problem.any(&Budget::default()), Ok(None));
    assert_eq!(
        problem.approx(&Budget::default()).unwrap().unwrap().sum + Rational::from(37),
        problem.target
    );
}

#[test]
fn congruences_settle_a_few_large_coins() {
    let problem = Problem::new([1_000_000_007u64, 1_000_000_009], 10u64.pow(18) + 12345).reuse();
    assert_eq!(
        problem.best(&Budget::default()).unwrap().map(|solution| solution.sum),
        Some(problem.target)
    );
}

#[test]
fn counting_allows_for_amounts_that_no_solution_has_room_for() {
    let problem = Problem::new([10u64.pow(17); 100].into_iter().chain([1]), 10u64.pow(17) + 1);
    assert_eq!(problem.count(&Budget::default()).unwrap(), 100u32);
}

#[test]
fn the_cap_on_reuse_never_passes_for_a_proof() {
    assert_eq!(
        Problem::new([3, 2], 1u64 << 42).reuse().best(&Budget::default()),
        Err(ChangeError::TooManyItems)
    );
}

#[test]
fn the_series_counts_like_the_table() {
    let budget = &Budget::default();
    let problem = Problem::new([1, 5, 10, 25], 50_001).reuse().within(2);
    let normalised = Normalised::new(&problem, Goal::Every, budget).unwrap();
    assert_eq!(
        problem.count(budget).unwrap(),
        count::count_by(Some(count::Method::Dense), &normalised, budget).unwrap()
    );
}

#[test]
fn a_search_that_is_stopped_says_so() {
    let budget = Budget::default().with_timeout(std::time::Duration::from_millis(20));
    let outcome = planted(4, 100, 57, 2).approx(&budget);
    assert!(
        matches!(outcome, Err(ChangeError::GaveUp { reason: Halt::Timeout, .. })),
        "{outcome:?}"
    );
}

/// What one method finds by itself. A solution is checked against the problem as it is made.
fn found_by(
    problem: &Problem,
    method: impl Fn(&mut Search<malachite::Integer>) -> Result<(), Halt>,
) -> Option<Rational> {
    let budget = &Budget::default();
    let normalised = Normalised::new(problem, Goal::Any, budget).unwrap();
    let (instance, bounds) = normalised.instance();
    let mut search = Search::new(&instance, bounds, Goal::Any, budget);
    instance.narrow(&mut search.bounds);
    method(&mut search).unwrap();
    search.best.map(|selection| normalised.solution(&selection).unwrap().sum)
}

/// Every third amount is negative, and the target is the sum of every so many.
fn planted_with_signs(seed: u64, count: usize, bits: u64, every: usize) -> Problem {
    let mut random = fastrand::Rng::with_seed(seed);
    let amount = |index: usize| {
        let limbs = (0..bits.div_ceil(64)).map(|_| random.u64(..)).collect_vec();
        let size =
            Rational::from(Natural::from_limbs_asc(&limbs) >> (bits.next_multiple_of(64) - bits));
        if index.is_multiple_of(3) { -size } else { size }
    };
    let amounts = (0..count).map(amount).collect_vec();
    Problem::new(amounts.clone(), amounts.iter().step_by(every).sum::<Rational>())
}

#[test]
fn the_methods_that_only_find_do_find_what_is_planted() {
    for seed in 0..4 {
        let few = planted_with_signs(seed, 28, 50, 4).items(7..=7);
        assert_eq!(found_by(&few, |search| splitting::run(search, 1e9)), Some(few.target));
        let sparse = planted_with_signs(seed, 30, 90, 2);
        assert_eq!(found_by(&sparse, |search| low_density::run(search, 1e8)), Some(sparse.target));
        let many = planted_with_signs(seed, 400, 30, [2, 4][seed as usize % 2]);
        assert_eq!(found_by(&many, |search| differencing::run(search, 1e5)), Some(many.target));
    }
}

#[test]
fn counts_of_several_digits_agree_with_the_table() {
    let budget = &Budget::default();
    let problem = planted_with_signs(1, 260, 5, 3).within(2);
    let normalised = Normalised::new(&problem, Goal::Every, budget).unwrap();
    let by = |method| count::count_by(Some(method), &normalised, budget).unwrap();
    assert_eq!(by(count::Method::Planes), by(count::Method::Dense));
}
