//! Sieves one family of polynomials `((a·x + b)² - n)/a`.
//!
//! They share a, a product of s primes. Each of its 2^(s - 1) square roots b of n differs from the
//! one before in one sign, so the places where a prime divides the values move by a known step.

use super::Relation;
use super::base::{FactorBase, residue};
use crate::base::budget::{Budget, Halt};
use crate::kernel::poly::size::log2;
use itertools::{Itertools, izip};
use malachite::base::num::arithmetic::traits::{
    DivExact, ModInverse, ModPowerOf2Inverse, Square, UnsignedAbs,
};
use malachite::{Integer, Natural};

/// Smaller primes take long to sieve and add little, so they are left out.
const LEAST_SIEVED: u32 = 40;
/// The threshold is lowered by this much to make up for them.
const ALLOWED_BITS: f64 = 9.0;
/// A large prime may be this many times the largest of the base.
const LARGE_FACTOR: u64 = 100;
/// A cell that reaches this is worth dividing.
const MARK: u8 = 0x80;

pub(super) fn sieve(
    base: &FactorBase,
    family: &[usize],
    budget: &Budget,
) -> Result<Vec<Relation>, Halt> {
    let mut polynomial = Polynomial::first(base, family);
    let largest = u64::from(base.primes[base.primes.len() - 1]);
    let large_bound = largest * LARGE_FACTOR.min(largest);
    let value_bits = (base.length as f64).log2() + log2(&base.multiple) / 2.0 - 1.5;
    let threshold = value_bits - (large_bound as f64).log2() - ALLOWED_BITS;
    // Logarithms are scaled so that the threshold fits below the mark.
    let scale = (100.0 / threshold).min(2.0);
    let weight = |at: usize| {
        if family.contains(&at) || base.roots[at] == 0 {
            0
        } else {
            (f64::from(base.primes[at]).log2() * scale).round() as u8
        }
    };
    let weights = (0..base.primes.len()).map(weight).collect_vec();
    let (mut cells, mut found) = (vec![0; base.length + 1], Vec::new());
    for index in 0..1u32 << (family.len() - 1) {
        budget.check()?;
        if index > 0 {
            polynomial.flip(index.trailing_zeros() as usize);
        }
        cells.fill(MARK - (threshold * scale) as u8);
        polynomial.add_weights(&mut cells, &weights);
        for (run, cells) in cells.as_chunks::<64>().0.iter().enumerate() {
            if cells.iter().fold(0, |all, cell| all | cell) >= MARK {
                let marked = cells.iter().positions(|&cell| cell >= MARK);
                found.extend(
                    marked
                        .filter_map(|at| polynomial.relation((64 * run + at) as u32, large_bound)),
                );
            }
        }
    }
    Ok(found)
}

struct Polynomial<'a> {
    base: &'a FactorBase,
    family: &'a [usize],
    a: Integer,
    b: Integer,
    /// The terms of b, with their present signs.
    parts: Vec<Integer>,
    /// For each term and prime, how far the starts move when the term changes its sign.
    steps: Vec<Vec<u32>>,
    /// For each prime, the first two cells whose values it divides.
    starts: [Vec<u32>; 2],
    /// For each prime p, its inverse modulo 2^32 and `u32::MAX / p`. A number is a multiple of p
    /// exactly if its wrapping product with the first is at most the second.
    tests: [Vec<u32>; 2],
}

impl<'a> Polynomial<'a> {
    fn first(base: &'a FactorBase, family: &'a [usize]) -> Self {
        let a: Natural = family.iter().map(|&at| Natural::from(base.primes[at])).product();
        let inverse = |n: &Natural, prime| {
            Some(residue(n, prime))
                .filter(|&n| n > 0)
                .and_then(|n| n.mod_inverse(prime))
                .unwrap_or(0)
        };
        let part = |&at: &usize| {
            let (prime, others) =
                (u64::from(base.primes[at]), (&a).div_exact(Natural::from(base.primes[at])));
            Natural::from(u64::from(base.roots[at]) * inverse(&others, prime) % prime) * others
        };
        let parts = family.iter().map(part).collect_vec();
        let (mut steps, mut starts) = (vec![Vec::new(); parts.len()], [Vec::new(), Vec::new()]);
        for (&prime, &root) in base.primes.iter().zip(&base.roots) {
            let (prime, root, mut b) = (u64::from(prime), u64::from(root), 0);
            let unit = inverse(&a, prime);
            for (steps, part) in steps.iter_mut().zip(&parts) {
                let share = residue(part, prime) * unit % prime;
                steps.push((2 * share % prime) as u32);
                b += prime - share;
            }
            for (starts, root) in starts.iter_mut().zip([root, prime - root]) {
                starts.push(((root * unit + b + base.length as u64 / 2) % prime) as u32);
            }
        }
        let inverses =
            base.primes.iter().map(|prime| prime.mod_power_of_2_inverse(32).unwrap_or(0)).collect();
        let tests = [inverses, base.primes.iter().map(|prime| u32::MAX / prime).collect()];
        let parts = parts.into_iter().map(Integer::from).collect_vec();
        Self { base, family, a: a.into(), b: parts.iter().sum(), parts, steps, starts, tests }
    }

    fn flip(&mut self, term: usize) {
        self.b -= &self.parts[term] << 1u32;
        self.parts[term] = -&self.parts[term];
        let [first, second] = &mut self.starts;
        for (first, second, step, &prime) in
            izip!(first, second, &mut self.steps[term], &self.base.primes)
        {
            let moved = |start: u32| {
                if (start + *step) as i32 >= prime as i32 {
                    start + *step - prime
                } else {
                    start + *step
                }
            };
            (*first, *second, *step) = (moved(*first), moved(*second), prime - *step);
        }
    }

    /// The last cell takes what falls beyond the sieve, which spares unpredictable branches.
    fn add_weights(&self, cells: &mut [u8], weights: &[u8]) {
        let (primes, last) = (&self.base.primes, cells.len() - 1);
        let first = primes.partition_point(|&prime| prime < LEAST_SIEVED);
        let mut rounds = last / primes[first] as usize + 1;
        for (&prime, &weight, &a, &b) in izip!(
            &primes[first..],
            &weights[first..],
            &self.starts[0][first..],
            &self.starts[1][first..]
        ) {
            let (prime, mut a, mut b) = (prime as usize, a as usize, b as usize);
            while rounds * prime > last {
                rounds -= 1;
            }
            for _ in 0..rounds {
                cells[a] = cells[a].wrapping_add(weight);
                cells[b] = cells[b].wrapping_add(weight);
                (a, b) = (a + prime, b + prime);
            }
            [a.min(last), b.min(last)]
                .into_iter()
                .for_each(|at| cells[at] = cells[at].wrapping_add(weight));
        }
    }

    /// If the value at a cell has at most one prime beyond the base, and that is below the bound.
    fn relation(&self, cell: u32, large_bound: u64) -> Option<Relation> {
        const RUN: usize = 32;
        let FactorBase { multiple, primes, length, .. } = self.base;
        let root = &self.a * Integer::from(i64::from(cell) - *length as i64 / 2) + &self.b;
        let value = ((&root).square() - Integer::from(multiple)).div_exact(&self.a);
        let (mut found, twos) = (Vec::from_iter((value < 0).then_some(0)), value.trailing_zeros()?);
        found.extend(
            self.family.iter().map(|&at| at as u32).chain(std::iter::repeat_n(1, twos as usize)),
        );
        let mut rest = value.unsigned_abs() >> twos;
        let mut divide = |at: usize| {
            while residue(&rest, primes[at].into()) == 0 {
                rest /= Natural::from(primes[at]);
                found.push(at as u32);
            }
        };
        self.family.iter().for_each(|&at| divide(at));
        for start in (2..primes.len()).step_by(RUN) {
            let run = start..primes.len().min(start + RUN);
            let columns =
                [primes, &self.starts[0], &self.starts[1], &self.tests[0], &self.tests[1]]
                    .map(|column| &column[run.clone()]);
            let hits = || {
                izip!(columns[0], columns[1], columns[2], columns[3], columns[4]).map(
                    |(prime, a, b, inverse, most)| {
                        ((cell + prime - a).wrapping_mul(*inverse) <= *most)
                            | ((cell + prime - b).wrapping_mul(*inverse) <= *most)
                    },
                )
            };
            if hits().fold(false, |any, hit| any | hit) {
                hits().positions(|hit| hit).for_each(|at| divide(start + at));
            }
        }
        let large = u64::try_from(&rest).ok().filter(|&large| large <= large_bound)?;
        Some(Relation { root: root.unsigned_abs(), primes: found, large })
    }
}
