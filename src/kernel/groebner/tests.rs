use super::remainder::descending;
use super::{Order, basis, remainder};
use crate::base::budget::Budget;
use crate::kernel::poly::{Modulus, Number, Terms};
use itertools::Itertools;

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
