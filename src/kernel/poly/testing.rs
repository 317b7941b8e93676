//! Random polynomials and plain reference arithmetic, for tests.

use super::{Modulus, Number, Terms};
use crate::base::budget::Budget;
use malachite::base::num::arithmetic::traits::ModPowerOf2;
use malachite::{Integer, Natural, Rational};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// Repeatable runs of so many cases.
pub(crate) fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Default::default()
    }
}

/// A signed integer of at most `bits` bits.
pub(crate) fn integer(bits: u64) -> impl Strategy<Value = Integer> + Clone {
    let words = prop::collection::vec(any::<u64>(), bits.div_ceil(64) as usize);
    (any::<bool>(), words).prop_map(move |(sign, words)| {
        Integer::from_sign_and_abs(sign, Natural::from_owned_limbs_asc(words).mod_power_of_2(bits))
    })
}

/// No modulus, or one that is prime or composite, and a word or larger.
pub(crate) fn any_modulus() -> impl Strategy<Value = Option<Modulus>> {
    let moduli =
        vec![2u128, 7, 9, 12, 32749, (1 << 61) - 1, (1 << 64) - 59, (1 << 89) - 1, 1 << 70];
    prop::option::weighted(0.5, prop::sample::select(moduli).prop_map(|m| Modulus::new(m).unwrap()))
}

/// Up to `length` terms over Z, with exponents up to `degree` and coefficients of `bits` bits.
pub(crate) fn integer_terms(
    variables: usize,
    length: usize,
    degree: u64,
    bits: u64,
) -> BoxedStrategy<Terms> {
    let term = (integer(bits).prop_map(Number::from), prop::collection::vec(0..=degree, variables));
    prop::collection::vec(term, 0..=length)
        .prop_map(move |terms| Terms::from_terms(variables, &terms, &Budget::default()).unwrap())
        .boxed()
}

/// `N` polynomials of one random shape, all over Z, over Q or modulo one m.
pub(crate) fn operands<const N: usize>(length: usize) -> impl Strategy<Value = [Terms; N]> {
    let shapes = vec![(1, 8), (1, 60), (1, 1 << 40), (2, 5), (3, 3), (3, 1 << 30), (70, 1)];
    let bits = prop::sample::select(vec![2u64, 30, 63, 130]);
    (prop::sample::select(shapes), bits, any_modulus()).prop_flat_map(
        move |((variables, degree), bits, modulus)| {
            let one =
                (integer_terms(variables, length, degree, bits), prop_oneof![Just(1u32), 1..20u32]);
            prop::array::uniform(one.prop_map(move |(terms, denominator)| match &modulus {
                Some(modulus) => terms.reduced(Some(modulus)).unwrap().into_owned(),
                None => {
                    let fraction = Rational::from_unsigneds(1, denominator);
                    terms.scale(&fraction.into(), &Budget::default()).unwrap()
                }
            }))
        },
    )
}

pub(crate) fn term_list(terms: &Terms) -> Vec<(Number, Vec<u64>)> {
    (0..terms.len())
        .map(|term| (terms.coefficient(term), terms.exponents(term).collect()))
        .collect()
}

/// The sum of some terms, in the domain of `like` even if there are none.
pub(crate) fn from_list(like: &Terms, list: &[(Number, Vec<u64>)]) -> Terms {
    let sum = Terms::from_terms(like.variables(), list, &Budget::default()).unwrap();
    sum.reduced(like.modulus()).unwrap().into_owned()
}

/// Every term times every term.
pub(crate) fn schoolbook_product(a: &Terms, b: &Terms) -> Terms {
    let products: Vec<_> = itertools::iproduct!(term_list(a), term_list(b))
        .map(|((c, e), (d, f))| (c.mul(&d).unwrap(), e.iter().zip(f).map(|(e, f)| e + f).collect()))
        .collect();
    from_list(a, &products)
}
