//! Logarithms modulo a prime p, by index calculus.
//!
//! Euclid's algorithm writes a product of powers of the two numbers as a fraction, with both parts
//! below √p (Blake, Fuji-Hara, Mullin and Vanstone, 1984). If those have only small primes, it is a
//! linear equation between logarithms. Once there are more equations than primes, elimination
//! leaves one with just the two numbers. The time is about 2^(b/5) steps for b bits.

use crate::base::budget::Budget;
use crate::kernel::array::Array;
use crate::kernel::linear::echelon;
use crate::kernel::poly::ring::{Residues, with_residues};
use crate::kernel::poly::small_primes::{SmallPrime, odd_primes};
use crate::kernel::poly::{Modulus, Result};
use itertools::Itertools;
use malachite::base::num::arithmetic::traits::{DivisibleBy, ModPow, Square};
use malachite::base::num::basic::traits::One;
use malachite::base::num::conversion::traits::WrappingFrom;
use malachite::base::num::logic::traits::SignificantBits;
use malachite::{Integer, Natural};

/// Beyond this the primes are too many for dense elimination.
const MOST_BITS: u64 = 100;
const KINDS_OF_STEP: usize = 16;

/// Whether it applies to a subgroup of this prime order, and is faster than a walk. If the square
/// of the order divided p - 1, all the subgroup's logarithms would be zero modulo it.
pub(super) fn suits(modulus: &Modulus, order: &Natural, budget: &Budget) -> Result<bool> {
    let (p, bits) = (modulus.value(), modulus.value().significant_bits());
    Ok(modulus.galois().is_none()
        && bits <= MOST_BITS
        && order.significant_bits() / 2 > bits / 5 + 9
        && !(p - Natural::ONE).divisible_by(order.square())
        && modulus.is_prime(budget)?)
}

/// `base^exponents[1] · power^exponents[0]` is the product of the primes, up to its sign.
struct Relation {
    /// Their places, with 2 at 0, and their exponents.
    primes: Vec<(usize, i64)>,
    exponents: [u128; 2],
}

/// Of a power of a base whose order [`suits`].
pub(super) fn logarithm(
    [power, base]: [&Natural; 2],
    p: &Natural,
    order: &Natural,
    budget: &Budget,
) -> Result<Natural> {
    let bound = (0.095 * p.significant_bits() as f64 + 4.0).exp2() as u64;
    let primes = &odd_primes()[..odd_primes().partition_point(|prime| prime.value < bound)];
    let mut source = fastrand::Rng::with_seed(0);
    let steps: [_; KINDS_OF_STEP] = std::array::from_fn(|_| {
        let exponents = [source.u64(..), source.u64(..)];
        let [a, b] = exponents.map(Natural::from);
        (exponents.map(u128::from), power.mod_pow(a, p) * base.mod_pow(b, p) % p)
    });
    let (mut here, mut exponents, mut relations) = (Natural::ONE, [0; 2], Vec::new());
    let (wide, mut wanted) = (u128::wrapping_from(p), primes.len() + 4);
    for taken in 0.. {
        budget.check_at(taken)?;
        let (more, step) = &steps[source.usize(..KINDS_OF_STEP)];
        (here, exponents) = (here * step % p, [exponents[0] + more[0], exponents[1] + more[1]]);
        let [above, below] = fraction(u128::wrapping_from(&here), wide);
        if !(is_smooth(below, primes) && is_smooth(above, primes)) {
            continue;
        }
        let inverted = factors(below, primes).into_iter().map(|(at, times)| (at, -times));
        let all = factors(above, primes).into_iter().chain(inverted).collect();
        relations.push(Relation { primes: all, exponents });
        budget.report("looking for a logarithm", Some(relations.len() as f64 / wanted as f64));
        if relations.len() == wanted {
            let field = &Modulus::new(order)?;
            match with_residues!(field, |field| solve(field, &relations, primes.len() + 1, budget))?
            {
                Some(logarithm) => return Ok(logarithm.unsigned_abs_ref().clone()),
                None => wanted += 4,
            }
        }
    }
    unreachable!("the steps never run out")
}

/// The magnitudes of a numerator and a denominator, at most √p, whose quotient is n modulo p.
fn fraction(n: u128, p: u128) -> [u64; 2] {
    let (mut this, mut next, root) = ([p, 0], [n, 1], p.isqrt());
    while next[0] > root {
        let quotient = this[0] / next[0];
        (this, next) = (next, [this[0] - quotient * next[0], this[1] + quotient * next[1]]);
    }
    next.map(|part| part as u64)
}

fn is_smooth(n: u64, primes: &[SmallPrime]) -> bool {
    let without = |n: u64, prime: &SmallPrime| {
        std::iter::successors(Some(n), |&n| prime.quotient_of(n)).last().unwrap_or(n)
    };
    primes.iter().fold(n >> n.trailing_zeros(), without) == 1
}

fn factors(n: u64, primes: &[SmallPrime]) -> Vec<(usize, i64)> {
    let times = |prime: &SmallPrime| {
        std::iter::successors(prime.quotient_of(n), |&n| prime.quotient_of(n)).count() as i64
    };
    let all = [i64::from(n.trailing_zeros())].into_iter().chain(primes.iter().map(times));
    all.enumerate().filter(|&(_, times)| times > 0).collect()
}

/// `None` if the relations are too few.
fn solve<R: Residues>(
    field: &R,
    relations: &[Relation],
    primes: usize,
    budget: &Budget,
) -> Result<Option<Integer>> {
    budget.check_room((relations.len() * primes) as f64 * field.bytes(&field.one()))?;
    let mut rows = Array::filled(relations.len(), primes + 2, R::Element::default());
    for (at, relation) in relations.iter().enumerate() {
        let row = rows.row_mut(at);
        // The rare primes come first, which keeps the rows sparse for longer.
        for &(place, times) in &relation.primes {
            field.add_assign(&mut row[primes - 1 - place], &field.embed(&times.into()));
        }
        row[primes..].clone_from_slice(&relation.exponents.map(|own| field.embed(&own.into())));
    }
    let form = echelon(field, rows, budget)?;
    let row = form.pivots.iter().find_position(|&&pivot| pivot == primes);
    Ok(row.and_then(|(at, _)| form.free.row(at).last()).map(|last| field.index(field.neg(last))))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn planted_logarithms_are_found() {
        let (mut source, budget) = (fastrand::Rng::with_seed(1), &Budget::default());
        let is_prime = crate::kernel::poly::small_primes::is_prime_word;
        for (bits, cofactor) in [(33, 2), (36, 30), (40, 2)] {
            let order =
                (1u64 << bits..).find(|&q| is_prime(q) && is_prime(cofactor * q + 1)).unwrap();
            let (p, exponent) =
                (Natural::from(cofactor * order + 1), Natural::from(source.u64(..order)));
            assert!(suits(&Modulus::new(&p).unwrap(), &order.into(), budget).unwrap() || bits < 40);
            let base = Natural::from(3u32).mod_pow(Natural::from(cofactor), &p);
            let power = (&base).mod_pow(&exponent, &p);
            assert_eq!(logarithm([&power, &base], &p, &order.into(), budget), Ok(exponent));
        }
    }
}
