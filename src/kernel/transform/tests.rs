//! Products by transforms, against malachite's.

use super::integers::Plan;
use super::primes::Prime;
use super::*;
use crate::kernel::poly::ring::{Ring, WordResidues};
use malachite::base::num::logic::traits::SignificantBits;
use malachite::base::polynomial::Polynomial;
use malachite::integer_polynomial::IntegerPolynomial;
use malachite::{Integer, Natural};

fn plain_product(a: &[Integer], b: &[Integer]) -> Vec<Integer> {
    let [f, g] = [a, b].map(|f| IntegerPolynomial::from_coefficients_asc(f.to_vec()));
    let mut product = (f * g).into_coefficients_asc();
    product.resize(a.len() + b.len() - 1, Integer::default());
    product
}

fn widened(words: &[i64]) -> Vec<Integer> {
    words.iter().map(|&word| word.into()).collect()
}

fn source(items: &[i64]) -> impl Source {
    Words { items, value: |word: i64| word }
}

fn check_words(a: &[i64], b: &[i64], level: Level) {
    let (length, budget) = (a.len() + b.len() - 1, &Budget::default());
    let bits = 126.0 + (a.len().min(b.len()) as f64).log2();
    let transform = Transform { level, ..Transform::new(length, bits).unwrap() };
    let digits = transform.product(&source(a), Some(&source(b)), 0..length, budget).unwrap();
    assert!(
        digits.integers().eq(plain_product(&widened(a), &widened(b))),
        "{} by {}",
        a.len(),
        b.len()
    );
}

#[test]
fn the_primes_are_as_large_as_the_bounds_assume() {
    assert!((Prime::at(MAX_PRIMES - 1).value as f64).log2() > PRIME_BITS);
}

#[test]
fn every_truncation_agrees_with_the_plain_product() {
    let mut random = fastrand::Rng::with_seed(1);
    for length in
        (1..=16).map(|leaves| leaves * LEAF).chain([1, 65, 2048, 4096, 4097, 9000, 70_000])
    {
        let short = random.usize(1..=length.div_ceil(2));
        let [a, b]: [Vec<i64>; 2] =
            [short, length + 1 - short].map(|n| (0..n).map(|_| random.i64(..)).collect());
        check_words(&a, &b, Level::new());
    }
}

#[test]
fn the_portable_path_agrees_even_on_the_largest_words() {
    for level in [Level::baseline(), Level::new()] {
        check_words(&[i64::MIN; 2100], &[i64::MAX; 2100], level);
        check_words(&[i64::MIN; 3], &[i64::MIN; 700], level);
    }
}

#[test]
fn a_long_sum_of_products_wraps_round() {
    let (mut random, budget) = (fastrand::Rng::with_seed(2), &Budget::default());
    let words: Vec<i64> = (0..128).map(|_| random.i64(..)).collect();
    let transform = Transform::new(128, 137.0).unwrap();
    let spectrum = transform.spectrum(&source(&words), budget).unwrap();
    let digits = transform.sum_of_products(&[[&spectrum; 2]; 9], 5..127, budget).unwrap();
    let square = plain_product(&widened(&words), &widened(&words));
    assert!(
        digits
            .integers()
            .eq((5..127).map(|at| (&square[at] + &square[at + 128]) * Integer::from(9)))
    );
}

#[test]
fn coefficients_come_out_whole_and_in_pieces() {
    let mut random = fastrand::Rng::with_seed(3);
    let shapes = [
        (40, 1, 30, 1),
        (50, 3, 90, 9),
        (64, 14, 64, 14),
        (9, 17, 30, 16),
        (1, 300, 1, 201),
        (3, 1, 20, 40),
        (70, 1, 2500, 2),
        (1, 900, 1, 20_000),
    ];
    for (shape, extreme) in itertools::iproduct!(shapes, [false, true]) {
        let mut factor = |length: usize, limbs: usize| -> Vec<Integer> {
            let integer = |_| match extreme {
                true => -Integer::from(Natural::from_owned_limbs_asc(vec![u64::MAX; limbs])),
                false => {
                    let limbs =
                        (0..random.usize(limbs - 1..=limbs)).map(|_| random.u64(..)).collect();
                    Integer::from_sign_and_abs(random.bool(), Natural::from_owned_limbs_asc(limbs))
                }
            };
            (0..length).map(integer).collect()
        };
        let (a, b) = (factor(shape.0, shape.1), factor(shape.2, shape.3));
        for (a, b) in [(&a, &b), (&a, &a)] {
            let bits =
                [a, b].map(|f| f.iter().map(SignificantBits::significant_bits).max().unwrap());
            let plan = Plan::new([a.len(), b.len()], bits);
            assert!(
                plan.multiply(a, b, usize::MAX, &Budget::default()).unwrap() == plain_product(a, b)
            );
        }
    }
}

#[test]
fn a_modulus_with_roots_of_unity_serves_as_the_prime() {
    let mut random = fastrand::Rng::with_seed(5);
    // The second allows 4,096 points and no more, and the last is not prime.
    for (modulus, length, is_own) in [
        (998_244_353, 9000, true),
        (1_073_754_113, 4096, true),
        (1_073_754_113, 4097, false),
        (65_537 * 786_433, 500, false),
    ] {
        let (ring, bound) =
            (WordResidues::new(modulus).unwrap(), Bound { bits: 90.0, modulus: Some(modulus) });
        assert_eq!(Transform::new(length, bound).unwrap().primes.count() == 1, is_own);
        let [a, b]: [Vec<i64>; 2] = [length / 2, length - length / 2 + 1]
            .map(|n| (0..n).map(|_| random.i64(0..modulus as i64)).collect());
        let [f, g] = [&a, &b].map(|own| own.iter().map(|&c| c as u64).collect::<Vec<_>>());
        let plain = plain_product(&widened(&a), &widened(&b));
        let product = ring.convolve(&f, &g, length, &Budget::default()).unwrap();
        assert!(plain.iter().map(|c| ring.embed(c)).eq(product));
    }
}
