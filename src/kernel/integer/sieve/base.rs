//! The factor base: the primes modulo which a multiple of n is a square.

use crate::base::budget::{Budget, Halt};
use crate::kernel::poly::size::log2;
use itertools::Itertools;
use malachite::Natural;
use malachite::base::num::arithmetic::traits::{JacobiSymbol, ModSqrt};
use malachite::base::num::factorization::traits::Primes;
use rustc_hash::FxHashSet;

/// For some sizes of n in bits: the number of primes, and the length of the sieve in KiB. They were
/// tuned from 130 to 220 bits, and are interpolated.
const SIZES: [[f64; 3]; 10] = [
    [64.0, 70.0, 8.0],
    [100.0, 180.0, 16.0],
    [130.0, 500.0, 32.0],
    [166.0, 1500.0, 32.0],
    [183.0, 2600.0, 64.0],
    [200.0, 4500.0, 64.0],
    [233.0, 12_000.0, 192.0],
    [266.0, 30_000.0, 384.0],
    [300.0, 55_000.0, 640.0],
    [340.0, 90_000.0, 900.0],
];
/// The square-free multipliers that are tried.
const MULTIPLIERS: [u64; 24] =
    [1, 2, 3, 5, 6, 7, 10, 11, 13, 14, 15, 17, 19, 21, 23, 29, 31, 33, 35, 37, 39, 41, 43, 47];
/// The primes of a leading coefficient have about this many bits, if the base reaches so far.
const FAMILY_PRIME_BITS: f64 = 11.0;

pub(super) struct FactorBase {
    /// n times a small number that makes many small primes usable.
    pub(super) multiple: Natural,
    /// The first is 1, and stands for -1. The second is 2.
    pub(super) primes: Vec<u32>,
    /// A square root of the multiple, modulo each prime.
    pub(super) roots: Vec<u32>,
    /// The number of values of each polynomial that are sieved.
    pub(super) length: usize,
}

/// n modulo a number below 2^32. This is in the sieve's inner loops, so it stays in words, where
/// malachite's `%` would take and give `Natural`s.
pub(super) fn residue(n: &Natural, prime: u64) -> u64 {
    n.limbs().rev().fold(0, |high, word| {
        (((high << 32 | word >> 32) % prime) << 32 | word & 0xffff_ffff) % prime
    })
}

impl FactorBase {
    pub(super) fn new(n: &Natural, budget: &Budget) -> Result<Self, Halt> {
        let at = SIZES.partition_point(|row| row[0] < log2(n)).clamp(1, SIZES.len() - 1);
        let share = (log2(n) - SIZES[at - 1][0]) / (SIZES[at][0] - SIZES[at - 1][0]);
        let [count, length] = [1, 2].map(|column| {
            SIZES[at - 1][column] * (SIZES[at][column] / SIZES[at - 1][column]).powf(share)
        });
        budget.check_room(count * count / 4.0)?;
        let multiple = n * Natural::from(multiplier(n));
        let (mut primes, mut roots) = (vec![1, 2], vec![0, 0]);
        for prime in u64::primes().skip(1) {
            if let Some(root) = residue(&multiple, prime).mod_sqrt(prime) {
                primes.push(prime as u32);
                roots.push(root as u32);
            }
            if primes.len() >= count as usize {
                break;
            }
        }
        Ok(Self { multiple, primes, roots, length: length as usize * 1024 })
    }

    /// The places of some primes whose product, as a leading coefficient, keeps values small.
    pub(super) fn fresh_family(
        &self,
        used: &mut FxHashSet<Vec<usize>>,
        source: &mut fastrand::Rng,
    ) -> Vec<usize> {
        let bits = |at: usize| f64::from(self.primes[at]).log2();
        let place = |wanted: f64| {
            self.primes
                .partition_point(|&prime| f64::from(prime).log2() < wanted)
                .clamp(2, self.primes.len() - 1)
        };
        let target = (log2(&self.multiple) + 1.0) / 2.0 - (self.length as f64 / 2.0).log2();
        let count =
            (target / FAMILY_PRIME_BITS.min(bits(self.primes.len() - 1) - 1.0)).ceil().max(3.0);
        // The choice widens as the families near the target are used up.
        for slack in (8..).map(|tries| f64::from(tries) / 16.0) {
            let choice = place(target / count - slack)..=place(target / count + slack);
            let mut family =
                (1..count as usize).map(|_| source.usize(choice.clone())).collect_vec();
            family.push(place(
                target - family.iter().map(|&at| bits(at)).sum::<f64>()
                    + (source.f64() - 0.5) * (slack - 0.5),
            ));
            family.sort_unstable();
            if family.iter().all_unique()
                && family.iter().all(|&at| self.roots[at] != 0)
                && used.insert(family.clone())
            {
                return family;
            }
        }
        unreachable!("there are far more families than are needed")
    }
}

/// Knuth and Schroeppel's choice: the one for which small primes take most off a value on average.
fn multiplier(n: &Natural) -> u64 {
    let residues =
        u64::primes_less_than(&1000).skip(1).map(|prime| (prime, residue(n, prime))).collect_vec();
    let gain = |&k: &u64| {
        let of_prime = |&(prime, residue): &(u64, u64)| {
            (1 + (k * residue).jacobi_symbol(prime)) as f64 * (prime as f64).log2() / prime as f64
        };
        let of_two = match k * residue(n, 8) % 8 {
            1 => 2.0,
            5 => 1.0,
            _ => 0.5,
        };
        of_two + residues.iter().map(of_prime).sum::<f64>() - (k as f64).log2() / 2.0
    };
    MULTIPLIERS.into_iter().max_by(|a, b| gain(a).total_cmp(&gain(b))).unwrap_or(1)
}
