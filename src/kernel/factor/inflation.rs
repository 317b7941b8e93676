//! A quick proof that an irreducible g(x) stays irreducible as g(x^p), for a prime p.
//!
//! By Capelli's theorem it does, unless a root of g is a p-th power in its own field. Then x is a
//! p-th power modulo each factor of g modulo each good prime, and so is the norm of x.

use super::finite_field::{by_degree, next_good_prime};
use crate::base::budget::Budget;
use crate::kernel::poly::Result;
use crate::kernel::poly::dense::{Reducer, variable};
use crate::kernel::poly::ring::Residues;
use malachite::base::num::arithmetic::traits::{CheckedRoot, Gcd, Pow};
use malachite::base::num::factorization::traits::IsPrime;
use malachite::{Integer, Natural};

/// Each factor of an image passes by chance once in p times, so few need be seen.
const FACTORS_TESTED: usize = 12;
const PRIMES_TESTED: usize = 4;

/// False proves nothing. `g` is primitive.
pub(super) fn stays_irreducible(g: &[Integer], p: u64, budget: &Budget) -> Result<bool> {
    let norm = if g.len().is_multiple_of(2) { -&g[0] } else { g[0].clone() };
    let is_power = |n: &Integer| (p > 2 || *n > 0) && n.checked_root(p).is_some();
    let shared = Integer::from(norm.unsigned_abs_ref().gcd(g[g.len() - 1].unsigned_abs_ref()));
    if !is_power(&(norm / &shared)) || !is_power(&(&g[g.len() - 1] / shared)) {
        return Ok(true);
    }
    // Modulo these primes, only one unit in p is a p-th power.
    let (mut primes, mut factors) = ((1..).map(|k| k * p + 1).filter(u64::is_prime), 0);
    for _ in 0..PRIMES_TESTED {
        let (field, image) = next_good_prime(g, &mut primes, budget)?;
        for (class, degree) in by_degree(&field, &image, budget)? {
            let exponent = field.size().pow(degree as u64) / Natural::from(p);
            if Reducer::new(&field, &class, budget)?.pow(&variable(&field), &exponent, budget)?
                != [1]
            {
                return Ok(true);
            }
            factors += (class.len() - 1) / degree;
        }
        if factors >= FACTORS_TESTED {
            break;
        }
    }
    Ok(false)
}
