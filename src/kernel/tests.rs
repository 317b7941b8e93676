use super::gcd::exact_quotient;
use super::*;
use crate::base::budget::Budget;
use crate::kernel::poly::dense::{embed, monic, remainder};
use crate::kernel::poly::ring::WordResidues;
use crate::kernel::poly::testing::*;
use crate::kernel::poly::{Domain, Modulus, Number, Terms, dense};
use itertools::Itertools;
use malachite::base::num::arithmetic::traits::Pow;
use malachite::{Integer, Natural, Rational};
use proptest::prelude::*;

fn budget() -> Budget {
    Budget::default()
}

fn univariate(coefficients: impl IntoIterator<Item = impl Into<Integer>>) -> Terms {
    Terms::from_dense(coefficients.into_iter().map(Into::into).collect(), Domain::INTEGERS)
}

fn product<'a>(factors: impl IntoIterator<Item = &'a Terms>) -> Terms {
    factors.into_iter().cloned().reduce(|a, b| a.mul(&b, &budget()).unwrap()).unwrap()
}

fn primes() -> impl Strategy<Value = Modulus> {
    prop::sample::select(vec![2u128, 3, 7, 32749, (1 << 61) - 1, (1 << 89) - 1])
        .prop_map(|p| Modulus::new(p).unwrap())
}

/// Three polynomials in the same variables, over Z or one prime field.
fn triples(variables: std::ops::Range<usize>) -> impl Strategy<Value = [Terms; 3]> {
    let shape = (variables, prop::sample::select(vec![2u64, 90]), prop::option::of(primes()));
    shape.prop_flat_map(|(variables, bits, prime)| {
        let terms = integer_terms(variables, 5, if variables == 1 { 7 } else { 3 }, bits);
        prop::array::uniform(
            terms.prop_map(move |terms| terms.reduced(prime.as_ref()).unwrap().into_owned()),
        )
    })
}

fn multiplied_back((constant, factors): &(Number, Vec<(Terms, u64)>), variables: usize) -> Terms {
    let powers = factors.iter().map(|(factor, times)| factor.pow(*times, &budget()).unwrap());
    product(&powers.chain([Terms::constant(variables, constant)]).collect_vec())
}

/// Eisenstein's criterion at 2 makes it irreducible in the first variable.
fn eisenstein(tail: &Terms, degree: u64) -> Terms {
    let term = |coefficient: i32, exponent| {
        Terms::monomial(tail.variables(), &coefficient.into(), &[(0, exponent)])
    };
    let top = tail.degree(0) + degree;
    let parts = [&term(1, top), &tail.scale(&4.into(), &budget()).unwrap(), &term(2, 0)];
    Terms::sum(tail.variables(), &parts, &budget()).unwrap()
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_planted_factor_is_found_and_the_cofactors_are_coprime([a, b, planted] in triples(1..5)) {
        let (f, g) = (product([&a, &planted]), product([&b, &planted]));
        let divisor = gcd(&f, &g, &budget()).unwrap();
        prop_assume!(!divisor.is_zero());
        prop_assert!(divisor.div_exact(&planted, &budget()).unwrap().is_some());
        let [f, g] = [f, g].map(|p| exact_quotient(&p, &divisor, &budget()).unwrap());
        // A common factor would make the resultant vanish in any variable that it has.
        for variable in
            (0..f.variables()).filter(|_| f.variables() < 4 && !f.is_zero() && !g.is_zero())
        {
            prop_assert!(!resultant(&f, &g, variable, &budget()).unwrap().is_zero());
        }
        prop_assert_eq!(gcd(&f, &g, &budget()).unwrap(), f.one());
    }

    #[test]
    fn bezouts_identity_holds([a, b, planted] in triples(1..2)) {
        let (f, g) = (product([&a, &planted]), product([&b, &planted]));
        let [d, s, t] = extended_gcd(&f, &g, &budget()).unwrap();
        prop_assert_eq!(&product([&s, &f]).add(&product([&t, &g]), &budget()).unwrap(), &d);
        prop_assert_eq!(d, gcd(&f, &g, &budget()).unwrap().monic(&budget()).unwrap());
    }

    #[test]
    fn resultants_agree_with_subresultants_and_multiply([f, g, h] in triples(1..3)) {
        prop_assume!(!f.is_zero() && !g.is_zero() && !h.is_zero());
        let of = |f: &Terms, g: &Terms| resultant(f, g, 0, &budget()).unwrap();
        // With a spare variable, it is taken by other methods.
        let widen = |p: &Terms| p.rearranged(3, |at| at, &budget()).unwrap();
        prop_assert_eq!(widen(&of(&f, &g)), of(&widen(&f), &widen(&g)));
        prop_assert_eq!(of(&product([&f, &h]), &g), product([&of(&f, &g), &of(&h, &g)]));
    }

    #[test]
    fn factors_multiply_back_and_do_not_split_again([a, b, c] in triples(1..2), times in 1..8u64) {
        let f = product([&a, &b, &c.pow(times, &budget()).unwrap()]);
        let factored = factor(&f, &budget()).unwrap();
        prop_assert_eq!(multiplied_back(&factored, 1), f.clone());
        prop_assert!(
            factored
                .1
                .iter()
                .map(|entry| term_list(&entry.0))
                .tuple_combinations()
                .all(|(a, b)| a != b)
        );
        for part in [a, b].iter().filter(|_| !f.is_zero()) {
            prop_assert!(
                factor(part, &budget())
                    .unwrap()
                    .1
                    .iter()
                    .all(|own| factored.1.iter().any(|entry| entry.0 == own.0))
            );
        }
    }

    #[test]
    fn planted_irreducibles_come_out_exactly(
        tails in
            (1..5usize).prop_flat_map(|n| prop::collection::vec(integer_terms(n, 4, 2, 40), 1..4)),
    ) {
        let planted =
            (1..).zip(&tails).map(|(degree, tail)| eisenstein(tail, degree)).collect_vec();
        let f = product(&planted).scale(&(-6).into(), &budget()).unwrap();
        let factored = factor(&f, &budget()).unwrap();
        prop_assert_eq!(multiplied_back(&factored, f.variables()), f);
        prop_assert!(factored.1.iter().all(|(factor, _)| planted.contains(factor)));
    }

    #[test]
    fn roots_match_planted_ones(
        rationals in prop::collection::btree_set(-30..30i32, 0..5),
        cube in 2..8i32,
        digits in 1..40u64,
    ) {
        let mut factors = rationals.iter().map(|&n| univariate([-n, 7])).collect_vec();
        factors.push(univariate([-cube, 0, 0, 1]).pow(2, &budget()).unwrap());
        let f = product(&factors);
        let planted = rationals.iter().map(|&n| Rational::from_signeds(n, 7)).collect_vec();
        prop_assert_eq!(
            rational_roots(&f, &budget())
                .unwrap()
                .into_iter()
                .map(|root| root.0.into_value())
                .collect_vec(),
            planted.clone()
        );
        let (exact, rounded): (Vec<_>, Vec<_>) = roots(&f, digits, &budget())
            .unwrap()
            .into_iter()
            .partition(|root| root.factor.degree(0) == 1);
        prop_assert_eq!(
            exact.into_iter().map(|root| root.sides[0].low.clone()).collect_vec(),
            planted
        );
        prop_assert!(rounded.len() == 3 && rounded.iter().all(|root| root.multiplicity == 2));
        let [real, imaginary] = rounded[0].rounded.clone();
        let half_unit = Rational::from(10).pow(real.exponent) >> 1u32;
        prop_assert!(
            imaginary.digits == 0
                && (real.value() - &half_unit).pow(3u64) < cube
                && (real.value() + half_unit).pow(3u64) > cube
        );
    }
}

proptest! {
    #![proptest_config(seeded(4))]

    #[test]
    fn the_half_gcd_agrees_with_plain_remainders(
        prime in prop::sample::select(vec![2u64, 32749]),
        [a, b, c] in prop::array::uniform(prop::collection::vec(integer(16), 1500..2800)),
    ) {
        let field = &WordResidues::new(prime).unwrap();
        let times = |f: &[u64], g: &[u64]| dense::mul(field, f, g, &budget()).unwrap();
        let (f, g) = (
            times(&embed(field, &a), &embed(field, &c)),
            times(&embed(field, &b), &embed(field, &c)),
        );
        let (mut plain, mut next) = (f.clone(), g.clone());
        while !next.is_empty() {
            (next, plain) = (remainder(field, &plain, &next, &budget()).unwrap(), next);
        }
        let [d, s, t] = dense::extended_gcd(field, f.clone(), g.clone(), &budget()).unwrap();
        prop_assert!(
            d == monic(field, &plain).unwrap()
                && d == dense::add(field, times(&s, &f), &times(&t, &g))
        );
        prop_assert!(d == dense::gcd(field, f, g, &budget()).unwrap());
    }
}

#[test]
fn the_factors_of_a_field_polynomial_are_all_the_irreducibles() {
    // Gauss's formula gives the number of each degree.
    for (prime, degree, counts) in [
        (2u64, 8, vec![(1, 2), (2, 1), (4, 3), (8, 30)]),
        (3, 5, vec![(1, 3), (5, 48)]),
        (37, 1, vec![(1, 37)]),
    ] {
        let terms = [(Number::ONE, [prime.pow(degree)]), (Number::ONE.neg(), [1])];
        let f = Terms::from_terms(1, &terms, &budget())
            .unwrap()
            .reduced(Some(&Modulus::new(prime).unwrap()))
            .unwrap()
            .into_owned();
        let degrees =
            factor(&f, &budget()).unwrap().1.into_iter().map(|(factor, _)| factor.degree(0));
        assert_eq!(
            degrees.dedup_with_count().map(|(count, degree)| (degree, count)).collect_vec(),
            counts
        );
    }
}

/// The polynomial whose roots are the sums ±√p: irreducible, yet split modulo every prime.
fn swinnerton_dyer(primes: &[i32]) -> Terms {
    let (x, y) =
        (Terms::monomial(2, &Number::ONE, &[(0, 1)]), Terms::monomial(2, &Number::ONE, &[(1, 1)]));
    let adjoin = |f: Terms, &prime: &i32| {
        let square = product([&y, &y]).sub(&Terms::constant(2, &prime.into()), &budget()).unwrap();
        resultant(
            &f.compose(0, &x.add(&y, &budget()).unwrap(), &budget()).unwrap(),
            &square,
            1,
            &budget(),
        )
        .unwrap()
    };
    primes.iter().fold(x.clone(), adjoin).rearranged(1, |_| 0, &budget()).unwrap()
}

#[test]
fn many_modular_factors_are_recombined() {
    let shifted =
        swinnerton_dyer(&[2, 3, 5, 7, 11, 13]).compose(0, &univariate([1, 1]), &budget()).unwrap();
    let planted = [swinnerton_dyer(&[2, 3, 5, 7]), swinnerton_dyer(&[3, 5, 7, 11, 13]), shifted];
    assert_eq!(factor(&product(&planted), &budget()).unwrap().1, planted.map(|factor| (factor, 1)));
}

#[test]
fn cyclotomic_polynomials_are_the_factors_of_a_binomial() {
    for n in 1..40u64 {
        let parts = (1..=n)
            .filter(|&d| n.is_multiple_of(d))
            .map(|d| cyclotomic(d, &budget()).unwrap())
            .collect_vec();
        let binomial = product(&parts);
        assert_eq!(term_list(&binomial), [(Number::ONE, vec![n]), (Number::ONE.neg(), vec![0])]);
        // The extra factor hides the binomial, so that the general method must find the same.
        let general = factor(&product([&binomial, &univariate([2, 1])]), &budget()).unwrap().1;
        assert!(
            general.len() == parts.len() + 1
                && parts.iter().all(|part| general.contains(&(part.clone(), 1)))
        );
    }
}

#[test]
fn planted_primes_come_out_of_an_integer() {
    let primes: [(u128, u64); 5] =
        [(2, 70), (16411, 1), (1_000_003, 2), (4_294_967_311, 1), ((1 << 89) - 1, 3)];
    let n: Natural = primes.iter().map(|&(prime, times)| Natural::from(prime).pow(times)).product();
    assert_eq!(
        factor_natural(&n, super::Effort::Unlimited, &budget()).unwrap(),
        primes.map(|(prime, times)| (Natural::from(prime), times))
    );
}

#[test]
fn inflated_polynomials_have_the_factors_that_their_shifts_have() {
    let shifted = |f: &Terms| f.compose(0, &univariate([1, 1]), &budget()).unwrap();
    let bases = [
        vec![4, 1],
        vec![-8, 27],
        vec![1, -3, 1],
        vec![1, -18, 1],
        vec![-1, 3, 0, 1],
        vec![1, 1, 1, 1, 1],
        vec![9, -10, 1],
    ];
    for (base, step) in itertools::iproduct!(bases, [2, 3, 4, 6]) {
        let f = univariate(base).map_exponents(|_, e| u128::from(e) * step).unwrap();
        let (direct, plain) =
            (factor(&f, &budget()).unwrap().1, factor(&shifted(&f), &budget()).unwrap().1);
        assert_eq!(direct.len(), plain.len());
        assert!(direct.iter().all(|(own, times)| plain.contains(&(shifted(own), *times))));
    }
}

#[test]
fn hard_roots_lie_where_the_sign_changes() {
    let sum = |a: &Terms, b: Terms| a.add(&b, &budget()).unwrap();
    let power_of_x = |n| univariate([0, 1]).pow(n, &budget()).unwrap();
    let wilkinson = product(&(1..=30).map(|k| univariate([-k, 1])).collect_vec());
    let close_pair =
        univariate([-1, 1000]).pow(2, &budget()).unwrap().scale(&(-2).into(), &budget()).unwrap();
    let beyond_floats =
        univariate([Integer::from(1), -Integer::from(10).pow(400), 0.into(), 1.into()]);
    let cases = [
        (sum(&wilkinson, univariate([1])), 30),
        (sum(&close_pair, power_of_x(20)), 4),
        (beyond_floats, 3),
        (sum(&power_of_x(64), univariate([-3])), 2),
    ];
    for (f, real) in cases {
        let found = roots(&f, 30, &budget()).unwrap();
        let sign = |at: &Rational| *f.evaluate(&at.clone().into(), &budget()).unwrap().value() > 0;
        let reals = found
            .iter()
            .filter(|root| root.sides[1].is_zero())
            .map(|root| &root.sides[0])
            .collect_vec();
        assert_eq!((found.len() as u64, reals.len()), (f.degree(0), real));
        assert!(reals.iter().all(|side| sign(&side.low) != sign(&side.high)));
    }
}
