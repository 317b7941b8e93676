//! Products of huge integers that can be stopped, and that keep within the memory limit.
//!
//! One product by malachite cannot be polled, and takes many times its result's size while it
//! runs. One that is too long or too large is cut into three of half the size, by Karatsuba's rule.

use crate::base::budget::{Budget, Halt};
use crate::kernel::transform::integers::Plan;
use malachite::base::num::arithmetic::traits::{DivRem, ModPowerOf2, SqrtRem, Square, UnsignedAbs};
use malachite::base::num::basic::traits::One;
use malachite::base::num::logic::traits::SignificantBits;
use malachite::{Integer, Natural};
use std::slice::from_ref;

/// Malachite's products, quotients, gcds and conversions were measured to peak at 6 to 16 times the
/// size of the largest number in them.
pub(crate) const WORKSPACE: f64 = 16.0;
/// A product of this many bits takes about a second.
pub(crate) const UNPOLLED_BITS: f64 = (1u64 << 29) as f64;
/// A product of this many bits needs no thought for time or memory.
const SMALL_BITS: u64 = 1 << 16;
/// From this length of the shorter factor, the transform measures faster than malachite.
const TRANSFORM_LIMBS: u64 = 300;

/// To square, pass one reference twice.
pub(crate) fn mul(a: &Natural, b: &Natural, budget: &Budget) -> Result<Natural, Halt> {
    let bits = a.significant_bits() + b.significant_bits();
    let (bytes, squaring) = (bits as f64 / 8.0, std::ptr::eq(a, b));
    if bits > SMALL_BITS {
        budget.check_room(bytes)?;
        let is_word = a.limb_count().min(b.limb_count()) <= 1;
        if !is_word && (bits as f64 > UNPOLLED_BITS || !budget.fits(WORKSPACE * bytes)) {
            // Two finished halves and two operands are held while the third half is cut again.
            budget.check_room(4.0 * bytes)?;
            return if a >= b { by_halves(a, b, budget) } else { by_halves(b, a, budget) };
        }
        if a.limb_count().min(b.limb_count()) >= TRANSFORM_LIMBS {
            let plan = Plan::new([1, 1], [a.significant_bits(), b.significant_bits()]);
            if budget.fits(plan.bytes()) {
                let product = plan.multiply(from_ref(a), from_ref(b), 1, budget)?.pop();
                return Ok(product.unwrap_or_default().unsigned_abs());
            }
        }
    }
    Ok(if squaring { a.square() } else { a * b })
}

pub(crate) fn mul_signed(a: &Integer, b: &Integer, budget: &Budget) -> Result<Integer, Halt> {
    let magnitude = mul(a.unsigned_abs_ref(), b.unsigned_abs_ref(), budget)?;
    Ok(Integer::from_sign_and_abs((*a < 0) == (*b < 0), magnitude))
}

/// `a` is the longer.
fn by_halves(a: &Natural, b: &Natural, budget: &Budget) -> Result<Natural, Halt> {
    let half = 64 * a.limb_count().div_ceil(2);
    if b.significant_bits() <= half {
        let high = mul(&(a >> half), b, budget)? << half;
        return Ok(high + mul(&a.mod_power_of_2(half), b, budget)?);
    }
    let product_of = |part: &dyn Fn(&Natural) -> Natural| {
        let own = part(a);
        if std::ptr::eq(a, b) { mul(&own, &own, budget) } else { mul(&own, &part(b), budget) }
    };
    let mut middle = product_of(&|n| (n >> half) + n.mod_power_of_2(half))?;
    let (high, low) = (product_of(&|n| n >> half)?, product_of(&|n| n.mod_power_of_2(half))?);
    middle -= &high;
    middle -= &low;
    Ok((((high << half) + middle) << half) + low)
}

/// The product of `factor(i)` over a range, in a balanced tree.
pub(crate) fn product(
    range: std::ops::Range<u64>,
    factor: &impl Fn(u64) -> Natural,
    budget: &Budget,
) -> Result<Natural, Halt> {
    if range.end - range.start <= 8 {
        return range.map(factor).try_fold(Natural::ONE, |all, next| mul(&all, &next, budget));
    }
    let middle = range.start.midpoint(range.end);
    let lower = product(range.start..middle, factor, budget)?;
    mul(&lower, &product(middle..range.end, factor, budget)?, budget)
}

/// From this many bits on, Newton's method on our products beats malachite's division and root.
const NEWTON_BITS: u64 = if cfg!(test) { 300 } else { 60_000 };
const GUARD_BITS: u64 = 32;

/// `2^(n + bits) / b` for b of n bits, within 4.
///
/// A start with relative error e is left with e² by one step, and the truncations add under 3.
fn reciprocal(b: &Natural, bits: u64, budget: &Budget) -> Result<Natural, Halt> {
    let length = b.significant_bits().min(bits + GUARD_BITS);
    let b = b >> (b.significant_bits() - length);
    if bits <= NEWTON_BITS / 2 {
        return Ok((Natural::from(1u32) << (length + bits)) / b);
    }
    let half = bits / 2 + GUARD_BITS;
    let start = reciprocal(&b, half, budget)?;
    let shortfall = (Integer::from(1) << (length + half)) - Integer::from(mul(&b, &start, budget)?);
    let dropped = (length + half).saturating_sub(bits + GUARD_BITS);
    let start = Integer::from(start);
    let step = mul_signed(&start, &(shortfall >> dropped), budget)?
        >> (length + 2 * half - bits - dropped);
    Ok(((start << (bits - half)) + step).unsigned_abs())
}

/// An integer within 2 of the quotient, and whether it is known to be exact.
pub(crate) fn near_quotient(
    a: &Integer,
    b: &Integer,
    budget: &Budget,
) -> Result<(Integer, bool), Halt> {
    let length = b.significant_bits();
    let bits = a.significant_bits().saturating_sub(length) + GUARD_BITS;
    if length.min(bits) < NEWTON_BITS {
        let (quotient, remainder) = a.div_rem(b);
        return Ok((quotient, remainder == 0));
    }
    let (dropped, inverse) =
        (length - 2 * GUARD_BITS, reciprocal(b.unsigned_abs_ref(), bits, budget)?);
    let quotient =
        mul(&(a.unsigned_abs_ref() >> dropped), &inverse, budget)? >> (length + bits - dropped);
    Ok((Integer::from_sign_and_abs((*a < 0) == (*b < 0), quotient), false))
}

/// A natural number within 3 of the square root, and whether it is known to be exact.
pub(crate) fn near_square_root(n: &Natural, budget: &Budget) -> Result<(Natural, bool), Halt> {
    if n.significant_bits() < 4 * NEWTON_BITS {
        let (root, remainder) = n.sqrt_rem();
        return Ok((root, remainder == 0u32));
    }
    // One step of Heron's method, from a root with over half of the bits.
    let shift = n.significant_bits() / 4 - GUARD_BITS;
    let start = near_square_root(&(n >> (2 * shift)), budget)?.0;
    let rest = Integer::from(n >> (shift + 1))
        - Integer::from(mul(&start, &start, budget)? << (shift - 1));
    let start = Integer::from(start);
    let step = near_quotient(&rest, &start, budget)?.0;
    Ok((((start << shift) + step).unsigned_abs(), false))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn products_that_are_cut_up_agree_with_whole_ones() {
        let mut source = fastrand::Rng::with_seed(1);
        let mut random =
            |words| Natural::from_owned_limbs_asc((0..words).map(|_| source.u64(..)).collect());
        let tight = &Budget::default().with_max_memory(220_000);
        for (long, short) in [(3000, 3000), (3001, 1501), (4000, 2), (2999, 1500), (900, 800)] {
            let (a, b) = (random(long), random(short));
            assert!(mul(&a, &b, tight) == Ok(&a * &b) && mul(&b, &b, tight) == Ok(&b * &b));
        }
        for (long, short) in [(299, 299), (300, 300), (9000, 301)] {
            let (a, b) = (random(long), random(short));
            assert!(mul(&a, &b, &Budget::default()) == Ok(&a * &b));
        }
        let huge = random(20_000);
        assert!(matches!(mul(&huge, &huge, tight), Err(Halt::Memory { .. })));
    }
}
