//! Lenstra's elliptic curve method (1987), on Montgomery's curves with Suyama's parameters.
//!
//! A point is multiplied by all small prime powers. If the order of the curve modulo a prime factor
//! has no others, the point becomes zero modulo that factor, which a gcd shows. The second stage
//! allows the order one larger prime, by comparing giant steps with baby steps.

use super::montgomery::OddRing;
use crate::base::budget::{Budget, Halt};
use crate::base::parallel::find_first;
use itertools::Itertools;
use malachite::Natural;
use malachite::base::num::arithmetic::traits::{CoprimeWith, ModInverse, Pow};
use malachite::base::num::basic::traits::One;
use malachite::base::num::factorization::traits::Primes;
use malachite::base::num::logic::traits::BitIterable;

/// The second stage reaches this many times as far as the first.
const SECOND_STAGE: u64 = 60;
/// A modest round takes up to this many products of words, about two seconds' worth.
const MODEST_WORK: f64 = 2e9;

/// Some curves with one bound.
#[derive(Clone, Copy)]
pub(super) struct Round {
    bound: u64,
    curves: usize,
    /// A shorter number is quicker to sieve.
    pub(super) least_bits: u64,
}

/// The fields of a [`Round`], for factors of about 11, 14, 17, 20, 25, 30 and 35 digits.
const ROUNDS: [(u64, usize, u64); 7] = [
    (300, 8, 110),
    (1_200, 14, 150),
    (4_000, 30, 185),
    (11_000, 100, 205),
    (50_000, 300, 240),
    (250_000, 700, 280),
    (1_000_000, 1800, 320),
];

impl Round {
    pub(super) fn at(index: usize) -> Self {
        let (bound, curves, least_bits) =
            ROUNDS.get(index).copied().unwrap_or((3_000_000, 5000, u64::MAX));
        Self { bound, curves, least_bits }
    }

    pub(super) fn is_modest(self, bits: u64) -> bool {
        60.0 * self.bound as f64 * self.curves as f64 * (bits as f64 / 64.0).powi(2) <= MODEST_WORK
    }

    pub(super) fn divisor<R: OddRing>(
        self,
        ring: &R,
        seed: u64,
        budget: &Budget,
    ) -> Result<Option<Natural>, Halt> {
        let plan = Plan::new(self.bound, budget)?;
        let attempt = |index: usize| {
            budget.report("trying elliptic curves", Some(index as f64 / self.curves as f64));
            let found = try_curve(ring, (seed << 20) + index as u64, &plan, budget);
            found
                .map(|divisor| {
                    Some(divisor).filter(|divisor| *divisor != 1u32 && divisor != ring.modulus())
                })
                .transpose()
        };
        find_first(0..self.curves, attempt).transpose()
    }
}

/// What all the curves of a round share.
struct Plan {
    /// Products of the prime powers up to the bound. A gcd follows each.
    multipliers: Vec<Natural>,
    /// The length of a giant step.
    stride: u64,
    /// The baby steps: the numbers below half of the stride that are prime to it.
    babies: Vec<u64>,
    /// For each giant step from the first, the babies that lie at a prime's distance from it.
    pairs: Vec<Vec<u16>>,
}

impl Plan {
    fn new(bound: u64, budget: &Budget) -> Result<Self, Halt> {
        let (stride, end) = (if bound < 4000 { 210 } else { 2310 }, SECOND_STAGE * bound);
        budget.check_room(end as f64 / 4.0)?;
        let powers =
            u64::primes_less_than(&bound).map(|prime| prime.pow(bound.ilog(prime))).collect_vec();
        let multipliers = powers
            .chunks(powers.len().div_ceil(4).min(500))
            .map(|run| run.iter().copied().map(Natural::from).product());
        let babies = (1..stride / 2).filter(|baby: &u64| baby.coprime_with(stride)).collect_vec();
        let mut pairs = vec![Vec::new(); (end / stride + 1) as usize];
        for (count, prime) in u64::primes_less_than(&end).skip(powers.len()).enumerate() {
            budget.check_at(count)?;
            let giant = (prime + stride / 2) / stride;
            pairs[giant as usize - 1]
                .extend(babies.binary_search(&prime.abs_diff(giant * stride)).map(|at| at as u16));
        }
        for babies in &mut pairs {
            babies.sort_unstable();
            babies.dedup();
        }
        Ok(Self { multipliers: multipliers.collect(), stride, babies, pairs })
    }
}

/// The x coordinate as a fraction.
type Point<R> = [<R as OddRing>::Residue; 2];

struct Curve<'a, R: OddRing> {
    ring: &'a R,
    /// (A + 2)/4, for the curve y² = x³ + A·x² + x.
    constant: R::Residue,
}

impl<R: OddRing> Curve<'_, R> {
    fn double(&self, [x, z]: &Point<R>) -> Point<R> {
        let ring = self.ring;
        let [sum, difference] = [ring.add(x, z), ring.sub(x, z)].map(|n| ring.mul(&n, &n));
        let cross = ring.sub(&sum, &difference);
        [
            ring.mul(&sum, &difference),
            ring.mul(&cross, &ring.add(&difference, &ring.mul(&cross, &self.constant))),
        ]
    }

    /// `gap` is the difference of the two.
    fn add(&self, p: &Point<R>, q: &Point<R>, gap: &Point<R>) -> Point<R> {
        let ring = self.ring;
        let u = ring.mul(&ring.sub(&p[0], &p[1]), &ring.add(&q[0], &q[1]));
        let v = ring.mul(&ring.add(&p[0], &p[1]), &ring.sub(&q[0], &q[1]));
        let (sum, difference) = (ring.add(&u, &v), ring.sub(&u, &v));
        [
            ring.mul(&gap[1], &ring.mul(&sum, &sum)),
            ring.mul(&gap[0], &ring.mul(&difference, &difference)),
        ]
    }

    /// Montgomery's ladder, for a positive multiple.
    fn times(
        &self,
        point: &Point<R>,
        multiple: impl BitIterable,
        budget: &Budget,
    ) -> Result<Point<R>, Halt> {
        let mut pair = [point.clone(), self.double(point)];
        for (step, bit) in multiple.bits().rev().skip(1).map(usize::from).enumerate() {
            if step % 16 == 0 {
                budget.check()?;
            }
            pair[1 - bit] = self.add(&pair[0], &pair[1], point);
            pair[bit] = self.double(&pair[bit]);
        }
        Ok(pair[0].clone())
    }
}

/// A divisor of the modulus, which may be 1 or all of it.
fn try_curve<R: OddRing>(
    ring: &R,
    sigma: u64,
    plan: &Plan,
    budget: &Budget,
) -> Result<Natural, Halt> {
    let (u, v) = (Natural::from(sigma).pow(2) - Natural::from(5u32), Natural::from(4 * sigma));
    let (cube, n) = ((&u).pow(3), ring.modulus());
    let below = ((&cube * &v) << 4u32) % n;
    let Some(inverse) =
        Some(&below).filter(|&below| *below != 0u32).and_then(|below| below.mod_inverse(n))
    else {
        return Ok(ring.gcd_with_modulus(&ring.residue(&below)));
    };
    // The constant is (v - u)³·(3u + v)/(16·u³·v), and u is the larger.
    let negated = (&u - &v).pow(3) * (Natural::from(3u32) * &u + &v) * inverse % n;
    let curve = Curve { ring, constant: ring.residue(&(n - negated)) };
    let mut point = [ring.residue(&cube), ring.residue(&v.pow(3))];
    for multiplier in &plan.multipliers {
        point = curve.times(&point, multiplier, budget)?;
        match ring.gcd_with_modulus(&point[1]) {
            divisor if divisor != 1u32 => return Ok(divisor),
            _ => {}
        }
    }
    second_stage(&curve, &point, plan, budget)
}

/// Two multiples of a point have the same x if their sum or their difference is zero.
fn second_stage<R: OddRing>(
    curve: &Curve<R>,
    point: &Point<R>,
    plan: &Plan,
    budget: &Budget,
) -> Result<Natural, Halt> {
    let (ring, twice) = (curve.ring, curve.double(point));
    let (mut odd, mut babies) = ([point.clone(), point.clone()], Vec::new());
    for multiple in (1..plan.stride / 2).step_by(2) {
        budget.check()?;
        babies.extend(
            plan.babies
                .binary_search(&multiple)
                .map(|_| (odd[1].clone(), ring.mul(&odd[1][0], &odd[1][1]))),
        );
        odd = [odd[1].clone(), curve.add(&odd[1], &twice, &odd[0])];
    }
    let stride = curve.times(point, plan.stride, budget)?;
    let (mut giants, mut product) =
        ([stride.clone(), curve.double(&stride)], ring.residue(&Natural::ONE));
    for pairs in &plan.pairs {
        budget.check()?;
        let ([x, z], own) = (&giants[0], ring.mul(&giants[0][0], &giants[0][1]));
        for ([baby_x, baby_z], baby_own) in pairs.iter().map(|&at| &babies[usize::from(at)]) {
            // This is x·baby_z - baby_x·z, with one product.
            let cross = ring.mul(&ring.sub(x, baby_x), &ring.add(z, baby_z));
            product = ring.mul(&product, &ring.add(&ring.sub(&cross, &own), baby_own));
        }
        giants = [giants[1].clone(), curve.add(&giants[1], &stride, &giants[0])];
    }
    Ok(ring.gcd_with_modulus(&product))
}
