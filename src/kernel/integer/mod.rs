//! Factoring integers.
//!
//! Trial division and Pollard's rho find small factors. Elliptic curves find those of up to 35
//! digits or so, in a time that depends on the factor. The quadratic sieve takes a time that
//! depends on the whole number, so curves are tried only for a small share of that.

mod curves;
mod montgomery;
mod rho;
mod sieve;
#[cfg(test)]
mod tests;
mod unfinished;

use crate::base::budget::{Budget, Halt};
use crate::kernel::poly::is_prime;
use crate::kernel::poly::small_primes::{TRIAL_BITS, factor_word, odd_primes};
use malachite::Natural;
use malachite::base::num::arithmetic::traits::{CheckedRoot, DivExact, Gcd, Pow};
use malachite::base::num::basic::traits::One;
use malachite::base::num::factorization::traits::{ExpressAsPower, Primes, RemovePowerAssign};
use malachite::base::num::logic::traits::SignificantBits;
use montgomery::with_ring;
use std::collections::BTreeMap;

/// Up to this size, a number is tested for being next to a power. A modest effort goes no further
/// than trial division on a larger one.
const NEAR_POWER_BITS: u64 = 1 << 15;

/// Primes, ascending, with their multiplicities.
pub(crate) type Factors = Vec<(Natural, u64)>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Effort {
    /// A few seconds' worth, the same on every machine.
    Modest,
    Unlimited,
}

/// A search that has stopped.
#[derive(Debug)]
pub(crate) struct Unfinished {
    /// `None` if the effort was used up.
    pub(crate) halt: Option<Halt>,
    pub(crate) found: Factors,
    /// The product of what was not split.
    pub(crate) rest: Natural,
}

/// 0 and 1 have no factors.
pub(crate) fn factor_natural(
    n: &Natural,
    effort: Effort,
    budget: &Budget,
) -> Result<Factors, Unfinished> {
    let mut search = Search {
        found: BTreeMap::new(),
        pending: vec![Part { n: n.clone(), times: 1, level: 0 }],
        effort,
        budget,
    };
    let outcome = search.run();
    let found = search.found.into_iter().collect();
    match outcome {
        Ok(true) => Ok(found),
        _ => Err(Unfinished {
            halt: outcome.err(),
            found,
            rest: search.pending.iter().map(|part| (&part.n).pow(part.times)).product(),
        }),
    }
}

fn trial_primes() -> impl Iterator<Item = Natural> {
    [2].into_iter().chain(odd_primes().iter().map(|prime| prime.value)).map(Natural::from)
}

struct Search<'a> {
    found: BTreeMap<Natural, u64>,
    pending: Vec<Part>,
    effort: Effort,
    budget: &'a Budget,
}

#[derive(Clone)]
struct Part {
    n: Natural,
    times: u64,
    /// Rho is level 0, and then come the rounds of curves. Earlier ones have been tried on it.
    level: usize,
}

impl Search<'_> {
    /// Returns whether it finished.
    fn run(&mut self) -> Result<bool, Halt> {
        let (whole, budget) = (self.pending[0].n.clone(), self.budget);
        self.divide_by_small_primes()?;
        self.split_near_power(&whole)?;
        while let Some(part) = self.pending.last().cloned() {
            let Part { n, times, level } = &part;
            let parts = if let Ok(word) = u64::try_from(n) {
                factor_word(word.max(1), |prime, more| {
                    self.record(prime.into(), times * u64::from(more))
                });
                Vec::new()
            } else if self.effort == Effort::Modest && n.significant_bits() > NEAR_POWER_BITS {
                return Ok(false);
            } else if is_prime(n, budget)? {
                self.record(n.clone(), *times);
                Vec::new()
            } else if let Some((root, power)) = perfect_power(n, budget)? {
                vec![Part { n: root, times: times * power, level: *level }]
            } else if let Some((divisor, level)) = self.proper_divisor(n, *level)? {
                let halves = [n.div_exact(&divisor), divisor];
                halves.map(|n| Part { n, times: *times, level }).into()
            } else {
                return Ok(false);
            };
            self.pending.pop();
            self.pending.extend(parts);
            // The easy parts go first, so that a search that is stopped has more to tell.
            self.pending.sort_by(|a, b| b.n.cmp(&a.n));
        }
        Ok(true)
    }

    fn record(&mut self, prime: Natural, times: u64) {
        *self.found.entry(prime).or_default() += times;
    }

    fn divide_by_small_primes(&mut self) -> Result<(), Halt> {
        for prime in trial_primes() {
            self.budget.check()?;
            if self.pending[0].n.significant_bits() <= 64 {
                break;
            } else if let times @ 1.. = self.pending[0].n.remove_power_assign(&prime) {
                self.record(prime, times);
            }
        }
        Ok(())
    }

    /// `b^e ± 1` is a product of values of cyclotomic polynomials, which gcds with `b^d - 1`
    /// separate.
    fn split_near_power(&mut self, whole: &Natural) -> Result<(), Halt> {
        if !(65..=NEAR_POWER_BITS).contains(&self.pending[0].n.significant_bits())
            || whole.significant_bits() > NEAR_POWER_BITS
        {
            return Ok(());
        }
        let below = || {
            (whole - Natural::ONE).express_as_power().map(|(base, exponent)| (base, 2 * exponent))
        };
        let Some((base, period)) = (whole + Natural::ONE).express_as_power().or_else(below) else {
            return Ok(());
        };
        for divisor in (1..period).filter(|divisor| period % divisor == 0) {
            self.budget.check()?;
            let shared = ((&base).pow(divisor) - Natural::ONE).gcd(&self.pending[0].n);
            self.pending[0].n /= &shared;
            self.pending.push(Part { n: shared, times: 1, level: 0 });
        }
        self.pending.sort_by(|a, b| b.n.cmp(&a.n));
        Ok(())
    }

    /// Of an odd composite that is no power, with the level that found it.
    fn proper_divisor(&self, n: &Natural, first: usize) -> Result<Option<(Natural, usize)>, Halt> {
        let (bits, budget) = (n.significant_bits(), self.budget);
        let can_sieve = bits
            <= if self.effort == Effort::Modest { sieve::MODEST_BITS } else { sieve::MOST_BITS };
        for level in first.. {
            let found = match level.checked_sub(1).map(curves::Round::at) {
                None => with_ring!(n, |ring| rho::divisor(ring, budget))?,
                Some(round) if can_sieve && bits < round.least_bits => {
                    return Ok(Some((sieve::divisor(n, budget)?, level)));
                }
                Some(round) if self.effort == Effort::Modest && !round.is_modest(bits) => break,
                Some(round) => with_ring!(n, |ring| round.divisor(ring, level as u64, budget))?,
            };
            if let Some(divisor) = found {
                return Ok(Some((divisor, level)));
            }
        }
        Ok(None)
    }
}

/// A root and a prime exponent, for a number that trial division has found no factor of. That
/// bounds the exponent. Malachite's `express_as_power` would try them all, and cannot be polled.
pub(crate) fn perfect_power(n: &Natural, budget: &Budget) -> Result<Option<(Natural, u64)>, Halt> {
    for power in u64::primes_less_than_or_equal_to(&(n.significant_bits() / TRIAL_BITS)) {
        budget.check()?;
        if let Some(root) = n.checked_root(power) {
            return Ok(Some((root, power)));
        }
    }
    Ok(None)
}

/// The prime and its exponent, if n is a power of a prime.
pub(crate) fn prime_power(n: &Natural, budget: &Budget) -> Result<Option<(Natural, u64)>, Halt> {
    if let Ok(word) = u64::try_from(n) {
        let (base, exponent) = word.express_as_power().unwrap_or((word, 1));
        return Ok(is_prime(&base.into(), budget)?.then(|| (base.into(), exponent)));
    }
    let (mut base, mut exponent) = (n.clone(), 1);
    for prime in trial_primes() {
        if let times @ 1.. = base.remove_power_assign(&prime) {
            return Ok((base == 1u32).then_some((prime, times)));
        }
        budget.check()?;
    }
    while let Some((root, power)) = perfect_power(&base, budget)? {
        (base, exponent) = (root, exponent * power);
    }
    Ok(is_prime(&base, budget)?.then_some((base, exponent)))
}
