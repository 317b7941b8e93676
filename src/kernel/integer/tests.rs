use super::montgomery::{self, OddRing, Plain, with_ring};
use super::{Effort, curves, factor_natural, sieve};
use crate::base::budget::Budget;
use crate::kernel::poly::is_prime;
use fastrand::Rng;
use malachite::Natural;
use malachite::base::num::arithmetic::traits::Pow;
use malachite::base::num::basic::traits::One;

fn random(bits: u64, source: &mut Rng) -> Natural {
    let words =
        Natural::from_owned_limbs_asc((0..bits.div_ceil(64)).map(|_| source.u64(..)).collect());
    words >> (bits.next_multiple_of(64) - bits) | Natural::ONE << (bits - 1) | Natural::ONE
}

fn prime(bits: u64, source: &mut Rng) -> Natural {
    std::iter::repeat_with(|| random(bits, source))
        .find(|n| is_prime(n, &Budget::default()).unwrap())
        .unwrap()
}

#[test]
fn montgomery_arithmetic_agrees_with_plain_remainders() {
    let mut source = Rng::with_seed(1);
    for bits in [65, 128, 129, 192, 256, 300, 512, 768] {
        let [n, a, b] = [(); 3].map(|()| random(bits, &mut source));
        let plain = Plain(&n);
        let expected = plain.sub(&plain.mul(&a, &b), &plain.add(&(&a % &n), &(&b % &n)));
        with_ring!(&n, |ring| {
            let (a, b) = (ring.residue(&a), ring.residue(&b));
            assert!(
                ring.sub(&ring.mul(&a, &b), &ring.add(&a, &b)) == ring.residue(&expected),
                "{n}"
            );
        });
    }
}

#[test]
fn curves_and_the_sieve_find_planted_primes() {
    let (mut source, budget) = (Rng::with_seed(2), &Budget::default());
    for bits in [[33, 33], [20, 50], [40, 45], [52, 52]] {
        let primes = bits.map(|bits| prime(bits, &mut source));
        assert!(primes.contains(&sieve::divisor(&(&primes[0] * &primes[1]), budget).unwrap()));
    }
    let (small, large) = (prime(36, &mut source), prime(200, &mut source));
    let n = &small * &large;
    let found = with_ring!(&n, |ring| curves::Round::at(1).divisor(ring, 1, budget));
    assert_eq!(found, Ok(Some(small)));
}

#[test]
fn factors_multiply_back_and_are_prime() {
    let (mut source, budget) = (Rng::with_seed(3), &Budget::default());
    let near_powers =
        [Natural::from(2u32).pow(120) - Natural::ONE, Natural::from(6u32).pow(45) + Natural::ONE];
    let repeated = prime(30, &mut source).pow(3) * prime(40, &mut source).pow(2);
    for n in (60..100).map(|bits| random(bits, &mut source)).chain(near_powers).chain([repeated]) {
        let factors = factor_natural(&n, Effort::Unlimited, budget).unwrap();
        assert!(factors.iter().all(|(prime, _)| is_prime(prime, budget).unwrap()));
        assert_eq!(
            factors.into_iter().map(|(prime, times)| prime.pow(times)).product::<Natural>(),
            n
        );
    }
}

#[test]
fn prime_powers_are_those_with_one_factor() {
    let budget = &Budget::default();
    for base in [0, 1, 2, 6, 9, 16381, 16411, 2 * 16411, 16411 * 16417, (1u64 << 61) - 1] {
        for exponent in [1, 2, 6, 35] {
            let n = Natural::from(base).pow(exponent);
            let factors = factor_natural(&n, Effort::Unlimited, budget).unwrap();
            let only = factors.first().filter(|_| factors.len() == 1).cloned();
            assert_eq!(super::prime_power(&n, budget).unwrap(), only, "{base}^{exponent}");
        }
    }
}
