//! Factorials and binomials of what is no plain integer, and modulo m.

use super::{Fold, Math};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::kernel::combinatorics;
use crate::kernel::poly::{Modulus, Number};
use malachite::base::num::arithmetic::traits::{DivAssignMod, Parity};
use malachite::base::num::basic::traits::One;
use malachite::base::num::conversion::traits::SaturatingFrom;
use malachite::{Integer, Natural};

/// With a modulus, the exact value is never formed.
pub(crate) fn factorial(n: &Integer, modulus: Option<&Modulus>, budget: &Budget) -> Result<Number> {
    match modulus {
        _ if *n < 0 => Err(Error::new("a negative number has no factorial")),
        Some(modulus) if *n >= *modulus.value() => Ok(modulus.integer(0)),
        Some(modulus) => falling_residue(n, u64::saturating_from(n), modulus, budget),
        None => Ok(combinatorics::factorial(u64::saturating_from(n), budget)?.into()),
    }
}

/// With a prime modulus, the exact value is never formed.
pub(crate) fn binomial(
    n: &Integer,
    k: &Natural,
    modulus: Option<&Modulus>,
    budget: &Budget,
) -> Result<Number> {
    // C(-n, k) = (-1)^k C(n + k - 1, k).
    let (negated, top) = (*n < 0 && k.odd(), n.unsigned_abs_ref());
    let top = if *n < 0 { top + k - Natural::ONE } else { top.clone() };
    let magnitude = match modulus {
        Some(prime) if prime.is_known_prime(budget)? => lucas(top, k.clone(), prime, budget)?,
        _ => combinatorics::binomial(&top, k, budget)?.into(),
    };
    Ok(if negated { magnitude.neg() } else { magnitude })
}

/// `n (n - 1) … (n - k + 1)` modulo m.
fn falling_residue(n: &Integer, k: u64, modulus: &Modulus, budget: &Budget) -> Result<Number> {
    let mut product = Integer::ONE;
    for step in 0..k {
        budget.check_at(step as usize)?;
        product = modulus.reduce(&(product * (n - Integer::from(step))));
        if product == 0 {
            break;
        }
    }
    Ok(modulus.integer(product))
}

/// Lucas's theorem: modulo a prime, a binomial is the product of those of the digits in that base.
fn lucas(mut n: Natural, mut k: Natural, prime: &Modulus, budget: &Budget) -> Result<Number> {
    let mut product = prime.integer(1);
    while k > 0u32 {
        let (top, bottom) = (n.div_assign_mod(prime.value()), k.div_assign_mod(prime.value()));
        if bottom > top {
            return Ok(prime.integer(0));
        }
        let count = u64::saturating_from(&(&top - &bottom).min(bottom));
        let falling = |from: Integer| falling_residue(&from, count, prime, budget);
        product = product.mul(&falling(top.into())?.div(&falling(count.into())?)?)?;
    }
    Ok(product)
}

impl Math {
    /// `self (self - 1) … (self - k + 1) / k!`.
    pub(crate) fn binomial(&self, k: u64, budget: &Budget) -> Result<Self> {
        let divisor = Number::from(combinatorics::factorial(k, budget)?);
        let mut product = Fold::product();
        for step in 0..k {
            product.push(self.sub(&Number::from(step).into(), budget)?, budget)?;
        }
        product.finish(budget)?.div(&divisor.into(), budget)
    }
}
