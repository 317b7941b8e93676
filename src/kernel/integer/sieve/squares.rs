//! Finds relations that multiply to a square, by Gaussian elimination on their exponents modulo 2.
//!
//! The matrix is dense, with 64 relations to a word, so k primes take up to k³/64 operations.

use super::Relation;
use crate::base::budget::{Budget, Halt};
use malachite::Natural;
use malachite::base::num::arithmetic::traits::{Gcd, ModPow};
use malachite::base::num::basic::traits::One;

pub(super) fn divisor(
    n: &Natural,
    primes: &[u32],
    relations: &[Relation],
    budget: &Budget,
) -> Result<Option<Natural>, Halt> {
    // A row for each prime, the largest first: those are sparse, and stay so for a long time.
    let words = relations.len().div_ceil(64);
    budget.check_room((8 * words * primes.len()) as f64)?;
    let mut rows = vec![vec![0u64; words]; primes.len()];
    for (at, relation) in relations.iter().enumerate() {
        relation
            .primes
            .iter()
            .for_each(|&prime| rows[primes.len() - 1 - prime as usize][at / 64] ^= 1 << (at % 64));
    }
    let mut pivots = Vec::new();
    for done in 0..rows.len() {
        budget.check()?;
        budget.report("combining relations", Some(done as f64 / rows.len() as f64));
        let (row, later) = rows[done..].split_at_mut(1);
        let Some(word) = row[0].iter().position(|&word| word != 0) else { continue };
        let bit = row[0][word].trailing_zeros() as usize;
        for other in later.iter_mut().filter(|other| other[word] >> bit & 1 == 1) {
            other[word..].iter_mut().zip(&row[0][word..]).for_each(|(a, b)| *a ^= b);
        }
        pivots.push((done, 64 * word + bit));
    }
    let mut source = fastrand::Rng::with_seed(0);
    for _ in 0..super::SURPLUS {
        budget.check()?;
        // A random choice of relations, put right at each pivot from the last.
        let mut chosen: Vec<u64> = (0..words).map(|_| source.u64(..)).collect();
        for &(row, at) in pivots.iter().rev() {
            let parity =
                rows[row].iter().zip(&chosen).fold(0, |all, (a, b)| all ^ (a & b)).count_ones() % 2;
            chosen[at / 64] ^= u64::from(parity) << (at % 64);
        }
        let (mut left, mut right, mut counts) =
            (Natural::ONE, Natural::ONE, vec![0u64; primes.len()]);
        for (_, relation) in
            relations.iter().enumerate().filter(|(at, _)| chosen[at / 64] >> (at % 64) & 1 == 1)
        {
            (left, right) = (left * &relation.root % n, right * Natural::from(relation.large) % n);
            relation.primes.iter().for_each(|&prime| counts[prime as usize] += 1);
        }
        for (&prime, count) in primes.iter().zip(counts) {
            right = right * Natural::from(prime).mod_pow(Natural::from(count / 2), n) % n;
        }
        let divisor = (left + right).gcd(n);
        if divisor != 1u32 && divisor != *n {
            return Ok(Some(divisor));
        }
    }
    Ok(None)
}
