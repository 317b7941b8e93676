//! Pollard's rho (1975) in Brent's form (1980).
//!
//! The walk x → x² + 1 modulo n repeats modulo a prime factor p after about √p steps. The *hare*
//! walks, and the *tortoise* marks where it was at the last power of two. Once they agree modulo p,
//! the gcd of their difference with n shows p.

use super::montgomery::OddRing;
use crate::base::budget::{Budget, Halt};
use malachite::Natural;
use malachite::base::num::basic::traits::One;

/// Enough for factors of about 8 digits, beyond which curves are quicker.
const STEPS: u64 = 1 << 14;
/// Differences are multiplied together for this many steps between gcds.
const BATCH: u64 = 128;

pub(super) fn divisor<R: OddRing>(ring: &R, budget: &Budget) -> Result<Option<Natural>, Halt> {
    let one = ring.residue(&Natural::ONE);
    // A batch that finds every factor at once is run again in single steps.
    for batch in [BATCH, 1] {
        let (mut hare, mut tortoise, mut product) = (one.clone(), one.clone(), one.clone());
        for step in 1..=STEPS {
            hare = ring.add(&ring.mul(&hare, &hare), &one);
            product = ring.mul(&product, &ring.sub(&hare, &tortoise));
            if step.is_power_of_two() {
                tortoise = hare.clone();
            }
            if step.is_multiple_of(batch) {
                budget.check()?;
                match ring.gcd_with_modulus(&product) {
                    divisor if divisor == *ring.modulus() => break,
                    divisor if divisor != 1u32 => return Ok(Some(divisor)),
                    _ if step == STEPS => return Ok(None),
                    _ => {}
                }
            }
        }
    }
    Ok(None)
}
