//! The self-initialising quadratic sieve (Contini, 1997), with one large prime.
//!
//! A relation is a number whose square, modulo n, has only small prime factors: those of the factor
//! base. With more relations than primes, some of them multiply to a square on both sides, and two
//! different square roots split n. Relations are found by sieving the values of many polynomials.
//!
//! The time is about exp(√(ln n · ln ln n)), whatever the size of the factors.

mod base;
mod polynomials;
mod squares;

use crate::base::budget::{Budget, Halt};
use crate::base::parallel::try_map;
use base::FactorBase;
use malachite::Natural;
use malachite::base::num::arithmetic::traits::DivisibleBy;
use rustc_hash::{FxHashMap, FxHashSet};

/// The longest numbers that are sieved within a modest effort, and at all.
pub(super) const MODEST_BITS: u64 = 200;
pub(super) const MOST_BITS: u64 = 335;
/// Each relation beyond the primes halves the chance of failing.
const SURPLUS: usize = 32;
/// Families of polynomials that are sieved side by side.
const FAMILIES_AT_ONCE: usize = 2;

/// The square of `root` is the product of some primes of the base, times `large` to a power.
#[derive(Clone)]
struct Relation {
    root: Natural,
    /// Places in the base, with repeats. The first stands for -1.
    primes: Vec<u32>,
    /// It occurs once in what the sieve finds, and twice once two of those are paired.
    large: u64,
}

/// Of an odd composite of more than 64 bits that is no power.
pub(super) fn divisor(n: &Natural, budget: &Budget) -> Result<Natural, Halt> {
    let base = FactorBase::new(n, budget)?;
    if let Some(prime) = base.primes[1..]
        .iter()
        .map(|&prime| Natural::from(prime))
        .find(|prime| n.divisible_by(prime))
    {
        return Ok(prime);
    }
    let (mut relations, mut single) = (Vec::new(), FxHashMap::<u64, Relation>::default());
    let (mut source, mut used, mut roots) =
        (fastrand::Rng::with_seed(0), FxHashSet::default(), FxHashSet::default());
    let mut wanted = base.primes.len() + SURPLUS;
    loop {
        budget.report("sieving", Some(relations.len() as f64 / wanted as f64));
        let families: Vec<_> =
            (0..FAMILIES_AT_ONCE).map(|_| base.fresh_family(&mut used, &mut source)).collect();
        for found in
            try_map(true, &families, |family| polynomials::sieve(&base, family, budget))?.concat()
        {
            match single.get(&found.large) {
                _ if !roots.insert(found.root.clone()) => {}
                _ if found.large == 1 => relations.push(found),
                Some(other) => relations.push(Relation {
                    root: &found.root * &other.root % n,
                    primes: [&found.primes[..], &other.primes].concat(),
                    ..found
                }),
                None => _ = single.insert(found.large, found),
            }
        }
        if relations.len() >= wanted {
            match squares::divisor(n, &base.primes, &relations, budget)? {
                Some(divisor) => return Ok(divisor),
                None => wanted = relations.len() + SURPLUS,
            }
        }
    }
}
