use super::elimination::Eliminator;
use super::matrix::{Matrix, Sources};
use super::remainder::descending;
use super::{Monomials, Order, Sorted, Tracer, Zeros, basis, f4, graded_table, remainder, zeros};
use crate::base::budget::Budget;
use crate::kernel::poly::ring::WordResidues;
use crate::kernel::poly::{Modulus, Number, Terms};
use crate::kernel::{self, Coordinate};
use itertools::Itertools;
use std::sync::Arc;

fn monic(f: &Terms, order: Order) -> Terms {
    f.scale(&descending(f, order).next().unwrap().1.inverse().unwrap(), &Budget::default()).unwrap()
}

/// Buchberger's algorithm with no criteria, and then the reduction of each by the others.
fn buchberger(input: &[Terms], order: Order, budget: &Budget) -> Vec<Terms> {
    let leading = |f: &Terms| descending(f, order).next().unwrap().0;
    let mut all = input.iter().filter(|f| !f.is_zero()).map(|f| monic(f, order)).collect_vec();
    let mut pairs = (0..all.len()).tuple_combinations().collect_vec();
    let lcm = |f: &Terms, g: &Terms| {
        leading(f).into_iter().zip(leading(g)).map(|(a, b)| a.max(b)).collect_vec()
    };
    while let Some(at) = pairs
        .iter()
        .map(|&(a, b)| lcm(&all[a], &all[b]))
        .position_min_by(|a, b| order.compare(a, b))
    {
        let (a, b): (usize, usize) = pairs.swap_remove(at);
        let [left, right] = [a, b].map(|at| {
            let gaps = lcm(&all[a], &all[b])
                .into_iter()
                .zip(leading(&all[at]))
                .map(|(a, b)| a - b)
                .enumerate();
            Terms::monomial(all[at].variables(), &Number::ONE, &gaps.collect_vec())
                .mul(&all[at], budget)
                .unwrap()
        });
        let rest = remainder(&left.sub(&right, budget).unwrap(), &all, order, budget).unwrap();
        if !rest.is_zero() {
            pairs.extend((0..all.len()).map(|old| (old, all.len())));
            all.push(monic(&rest, order));
        }
    }
    for at in 0..all.len() {
        let zero = all[at].zero();
        let own = std::mem::replace(&mut all[at], zero);
        all[at] = remainder(&own, &all, order, budget).unwrap();
    }
    all.into_iter()
        .filter(|f| !f.is_zero())
        .sorted_by(|f, g| order.compare(&leading(g), &leading(f)))
        .collect()
}

#[test]
fn f4_and_changes_of_order_agree_with_buchberger() {
    let (mut random, budget) = (fastrand::Rng::with_seed(1), &Budget::default());
    let moduli = [None, Some(2u128), Some(32003), Some((1 << 89) - 1)]
        .map(|m| m.map(|m| Modulus::new(m).unwrap()));
    for (round, modulus) in moduli.iter().cycle().take(160).enumerate() {
        let variables = random.usize(2..4);
        let polynomial = |_| {
            let term = |_| {
                (
                    Number::word(random.i64(-3..4)),
                    (0..variables).map(|_| random.u64(..=4 - variables as u64)).collect_vec(),
                )
            };
            let terms =
                Terms::from_terms(variables, &(0..3).map(term).collect_vec(), budget).unwrap();
            terms.reduced(modulus.as_ref()).unwrap().into_owned()
        };
        let input = (0..2 + round % 3 / 2).map(polynomial).collect_vec();
        for order in [0, 2, variables].map(|graded| Order { graded }) {
            let fast =
                basis(&input, order, budget).unwrap().iter().map(|f| monic(f, order)).collect_vec();
            assert_eq!(fast, buchberger(&input, order, budget), "{order:?} {input:?}");
        }
    }
}

/// Random polynomials in which every monomial up to a degree has a chance.
fn full_system(variables: usize, degree: u64, random: &mut fastrand::Rng) -> Vec<Terms> {
    let monomials = (0..variables).map(|_| 0..=degree).multi_cartesian_product();
    let monomials = monomials.filter(|own| own.iter().sum::<u64>() <= degree).collect_vec();
    let polynomial = |_| {
        let terms = monomials.iter().map(|own| (Number::word(random.i64(-9..10)), own));
        Terms::from_terms(variables, &terms.collect_vec(), &Budget::default()).unwrap()
    };
    (0..variables).map(polynomial).collect()
}

#[test]
fn blocks_of_rows_agree_with_single_ones() {
    let (random, budget) = (&mut fastrand::Rng::with_seed(2), &Budget::default());
    for prime in [2, 32003, 1_073_741_827, (1 << 46) - 21, (1 << 48) + 21] {
        let (field, input) = (&WordResidues::new(prime).unwrap(), full_system(4, 3, random));
        let table = &mut graded_table(&input[0]);
        let mut all = Sorted::all(&input, table, budget).unwrap();
        all.iter_mut().for_each(|f| f.coefficients[0] = 1.into());
        let polynomials = &f4(field, &Sorted::images(&all, field).unwrap(), table, budget).unwrap();
        let minimal = &polynomials.iter().map(Sorted::leading).zip(0..).collect_vec();
        for count in [3, 16, 17, 40] {
            let mut multiple = |_| {
                let factor = table.intern((0..4).map(|_| random.u64(..2)), budget).unwrap();
                (factor, random.usize(..polynomials.len()))
            };
            let others = &(0..count).map(&mut multiple).collect_vec();
            let sources = Sources { polynomials, minimal, halves: &[], others };
            let matrix = &Matrix::new(sources, table, budget).unwrap();
            let eliminator = Eliminator { field, matrix, polynomials, budget };
            assert_eq!(eliminator.remainders(1), eliminator.remainders_singly(1), "{prime}");
            assert!(matrix.columns.get().is_some());
        }
    }
}

#[test]
fn a_trace_gives_what_a_whole_run_does() {
    let (random, budget) = (&mut fastrand::Rng::with_seed(3), &Budget::default());
    let input = full_system(3, 3, random);
    let table = &mut graded_table(&input[0]);
    let sorted = Sorted::all(&input, table, budget).unwrap();
    let mut tracer = Tracer::new(sorted.clone());
    // Terms vanish by chance modulo the small ones, whose traces must not mislead the next.
    for prime in [(1 << 46) - 21, 1_073_741_827, 101, 32003, 103, (1 << 61) - 1, 32003] {
        let field = &WordResidues::new(prime).unwrap();
        let whole = f4(field, &Sorted::images(&sorted, field).unwrap(), table, budget).unwrap();
        assert_eq!(tracer.image(field, table, budget).unwrap(), Some(whole), "{prime}");
    }
}

#[test]
fn coordinates_from_discs_are_the_roots_of_the_eliminants() {
    let (random, budget) = (&mut fastrand::Rng::with_seed(4), &Budget::default());
    for (variables, degree) in [(2, 3), (2, 4), (4, 2)] {
        let input = full_system(variables, degree, random);
        let Zeros::Finite(parts) = zeros(&input, budget).unwrap() else { panic!("{input:?}") };
        let axes =
            kernel::axes(&parts.into_iter().map(Arc::new).collect_vec(), 10, budget).unwrap();
        let eliminant = basis(&input, Order::LEX, budget).unwrap().pop().unwrap();
        let roots = kernel::roots(&eliminant.rearranged(1, |_| 0, budget).unwrap(), 10, budget);
        let rounded = axes[variables - 1].values.iter().map(|value| match value {
            Coordinate::Root(root) => root.rounded.clone(),
            Coordinate::Deferred { rounded, .. } => rounded.clone(),
        });
        itertools::assert_equal(rounded, roots.unwrap().into_iter().map(|root| root.rounded));
    }
}

#[test]
fn monomials_with_one_hash_are_told_apart() {
    let (table, budget) = (&mut Monomials::new(16, Order::LEX), &Budget::default());
    let [x, y] = [0, 1].map(|at| table.variable(at, budget).unwrap());
    // Each exponent has four bits, so x^16 packs as y does.
    let power = (1..16).fold(x, |power, _| table.product(power, x, budget).unwrap());
    assert_eq!((table.degree(power), table.product(Monomials::ONE, y, budget)), (16, Ok(y)));
}
