//! The laws of arithmetic on `Terms`, and each fast method against a plain one.

use super::long_division::{Leftover, long_division};
use super::multiply::Method;
use super::*;
use crate::kernel::poly::testing::*;
use proptest::prelude::*;
use proptest::test_runner::TestCaseResult;

fn budget() -> Budget {
    Budget::default()
}

fn plain_power(base: &Terms, exponent: u64) -> Terms {
    let one = base.one();
    (0..exponent).fold(one, |power, _| schoolbook_product(&power, base))
}

fn has_low_degrees(terms: &Terms) -> bool {
    terms.total_degree() <= 60 && terms.variables() < 10
}

fn assert_canonical(terms: &Terms) -> TestCaseResult {
    let list = term_list(terms);
    prop_assert!(list.is_sorted_by(|a, b| a.1 > b.1));
    prop_assert!(list.iter().all(|(coefficient, _)| !coefficient.is_zero()));
    prop_assert_eq!(&from_list(terms, &list), terms);
    Ok(())
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn ring_laws_hold([a, b, c] in operands(8)) {
        let (add, mul) = (
            |a: &Terms, b: &Terms| a.add(b, &budget()).unwrap(),
            |a: &Terms, b: &Terms| a.mul(b, &budget()).unwrap(),
        );
        prop_assert_eq!(add(&a, &b), add(&b, &a));
        prop_assert_eq!(add(&add(&a, &b), &c), add(&a, &add(&b, &c)));
        prop_assert_eq!(mul(&a, &b), mul(&b, &a));
        prop_assert_eq!(mul(&mul(&a, &b), &c), mul(&a, &mul(&b, &c)));
        prop_assert_eq!(mul(&a, &add(&b, &c)), add(&mul(&a, &b), &mul(&a, &c)));
        prop_assert_eq!(&add(&add(&a, &b), &b.neg()), &a);
        assert_canonical(&add(&a, &b))?;
        assert_canonical(&mul(&a, &b))?;
    }

    #[test]
    fn every_method_multiplies_like_the_schoolbook([a, b] in operands(30)) {
        let expected = schoolbook_product(&a, &b);
        let dense = has_low_degrees(&a) && has_low_degrees(&b);
        for method in
            [None, Some(Method::Heap), Some(Method::Blocks), dense.then_some(Method::Kronecker)]
        {
            prop_assert_eq!(&a.mul_by(method, &b, &budget()).unwrap(), &expected, "{:?}", method);
        }
    }

    #[test]
    fn powers_are_repeated_products([a] in operands(4), exponent in 0..12u64) {
        prop_assert_eq!(a.pow(exponent, &budget()).unwrap(), plain_power(&a, exponent));
    }

    #[test]
    fn division_recombines_and_leaves_a_reduced_remainder([f, g] in operands(9)) {
        prop_assume!(has_low_degrees(&f));
        let (q, r) = match f.div_rem(&g, &budget()) {
            Ok(division) => division,
            Err(_) => {
                prop_assert!(g.leading_coefficient().inverse().is_err());
                return Ok(());
            }
        };
        prop_assert_eq!(&schoolbook_product(&q, &g).add(&r, &budget()).unwrap(), &f);
        let divisible =
            |term| r.exponents(term).zip(g.exponents(0)).all(|(own, leading)| own >= leading);
        prop_assert!(!(0..r.len()).any(divisible));
        assert_canonical(&q)?;
        prop_assert_eq!(f.div_exact(&g, &budget()).unwrap(), r.is_zero().then_some(q));
        let primitive = g.primitive(&budget()).unwrap().1;
        prop_assert_eq!(
            &long_division(&f, &primitive, Leftover::Kept, &budget()).unwrap().unwrap().1,
            &r
        );
        prop_assert_eq!(f.rem_by_powering(&g, 0, &budget()).unwrap(), r);
    }

    #[test]
    fn division_by_blocks_agrees_with_the_heap(
        [q, g, extra] in (
            prop::sample::select(vec![3u64, 28, 56, 62, 70]),
            prop::sample::select(vec![(2, 6), (2, 70), (3, 3), (5, 3)]),
        )
            .prop_flat_map(|(bits, (variables, degree))| {
                prop::array::uniform(integer_terms(variables, 25, degree, bits))
            }),
        prime in prop::option::of(prop::sample::select(vec![7u128, (1 << 61) - 1, (1 << 89) - 1])),
        is_spoilt: bool,
    ) {
        let modulus = prime.map(|prime| Modulus::new(prime).unwrap());
        let g = g.reduced(modulus.as_ref()).unwrap().primitive(&budget()).unwrap().1;
        let mut f = q.mul(&g, &budget()).unwrap();
        if is_spoilt {
            f = f.add(&extra.coefficient_in(0, 1), &budget()).unwrap();
        }
        if let Some(blocks) = block_division::BlockDivision::new(&f, &g) {
            let plain = long_division(&f, &g, Leftover::Refused, &budget()).unwrap();
            let expected = plain.map(|(quotient, _)| quotient);
            prop_assert_eq!(blocks.quotient(&budget()).unwrap(), expected);
        }
    }

    #[test]
    fn long_products_agree_on_both_sides_of_a_word(
        bits in prop::sample::select(vec![20u64, 28, 29, 59, 60, 63, 64]),
        seed: u64,
    ) {
        let mut random = fastrand::Rng::with_seed(seed);
        let [a, b] = [40, 90].map(|length| {
            let top = Integer::from(u64::MAX >> (64 - bits));
            let coefficients = (0..length).map(|_| &top * Integer::from(random.i8(-1..=1)));
            Terms::from_dense(coefficients.collect(), Domain::INTEGERS)
        });
        for method in [Method::Kronecker, Method::Blocks] {
            let product = |method| a.mul_by(Some(method), &b, &budget());
            prop_assert_eq!(product(method), product(Method::Heap));
        }
    }

    #[test]
    fn exact_division_undoes_a_product([a, b] in operands(12)) {
        prop_assume!(b.leading_coefficient().inverse().is_ok());
        prop_assert_eq!(schoolbook_product(&a, &b).div_exact(&b, &budget()).unwrap(), Some(a));
    }

    #[test]
    fn derivatives_follow_the_product_rule_and_undo_integrals([a, b] in operands(8)) {
        let last = a.variables() - 1;
        let derive = |p: &Terms| p.derivative(last, 1, &budget()).unwrap();
        let rule = schoolbook_product(&derive(&a), &b)
            .add(&schoolbook_product(&a, &derive(&b)), &budget());
        prop_assert_eq!(derive(&schoolbook_product(&a, &b)), rule.unwrap());
        prop_assert_eq!(a.derivative(last, 3, &budget()).unwrap(), derive(&derive(&derive(&a))));
        match a.integral(last, &budget()) {
            Ok(integral) => prop_assert_eq!(derive(&integral), a),
            Err(_) => prop_assert!(a.modulus().is_some()),
        }
    }

    #[test]
    fn substitution_is_a_sum_of_powers([f, value] in operands(4)) {
        prop_assume!(f.total_degree() <= 10);
        let plain = |value: &Terms| {
            f.coefficients_in(0, &budget()).unwrap().iter().fold(
                f.zero(),
                |sum, (exponent, c)| {
                    sum.add(&schoolbook_product(c, &plain_power(value, *exponent)), &budget())
                        .unwrap()
                },
            )
        };
        prop_assert_eq!(f.compose(0, &value, &budget()).unwrap(), plain(&value));
        let point = value.leading_coefficient();
        let expected = plain(&Terms::constant(f.variables(), &point));
        prop_assert_eq!(&f.specialise(&[(0, point.clone())], &budget()).unwrap(), &expected);
        if f.variables() == 1 {
            prop_assert_eq!(f.evaluate(&point, &budget()).unwrap(), expected.leading_coefficient());
        }
    }
}

proptest! {
    #![proptest_config(seeded(3))]

    #[test]
    fn parallel_blocks_agree_with_the_heap(
        a in integer_terms(4, 2500, 12, 40),
        b in integer_terms(4, 1000, 12, 40),
    ) {
        let product = |method| a.mul_by(Some(method), &b, &budget()).unwrap();
        prop_assert!(product(Method::Blocks) == product(Method::Heap));
    }

    #[test]
    fn a_long_composition_has_the_right_values(
        f in integer_terms(1, 3000, 600, 20),
        inner in integer_terms(1, 9, 2, 3),
    ) {
        let at = |p: &Terms, point: &Number| p.evaluate(point, &budget()).unwrap();
        let composed = f.compose(0, &inner, &budget()).unwrap();
        prop_assert_eq!(at(&composed, &3.into()), at(&f, &at(&inner, &3.into())));
    }
}

#[test]
fn a_quotient_may_have_far_larger_coefficients_than_its_dividend() {
    let [x, y] = [0, 1].map(|variable| Terms::monomial(2, &Number::ONE, &[(variable, 1)]));
    let power = |base: Terms| base.sub(&x.one(), &budget()).unwrap().pow(24, &budget()).unwrap();
    let xy = x.mul(&y, &budget()).unwrap();
    let wide = x.add(&y, &budget()).unwrap().pow(3, &budget()).unwrap();
    let f = power(xy.pow(8, &budget()).unwrap()).mul(&wide, &budget()).unwrap();
    let g = power(xy);
    let quotient = f.div_exact(&g, &budget()).unwrap().unwrap();
    assert!(quotient.max_bits() > 64 && quotient.mul(&g, &budget()).unwrap() == f);
}

#[test]
fn a_row_of_long_products_can_be_stopped() {
    let stopped = budget();
    stopped.cancel();
    let factors = vec![Integer::from(1) << 20_000u32; 2];
    let (run, mut sums) = ((&[0, 1][..], &factors[..]), vec![Integer::from(0); 3]);
    let pace = &mut crate::base::budget::Pace::new(&stopped);
    assert!(super::accumulator::add_products(&mut sums, run, run, pace).is_err());
    assert!(sums.iter().all(|sum| *sum == 0));
}
