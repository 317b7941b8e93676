//! Powers by squaring and multiplying, for whatever has a product.

use malachite::base::num::logic::traits::BitIterable;
use std::convert::Infallible;

/// `None` for the exponent 0. To square, `multiply` gets one reference twice.
pub(crate) fn try_power<T: Clone, E>(
    base: &T,
    exponent: impl BitIterable,
    mut multiply: impl FnMut(&T, &T) -> Result<T, E>,
) -> Result<Option<T>, E> {
    let mut bits = exponent.bits().rev();
    let Some(mut power) = bits.next().map(|_| base.clone()) else { return Ok(None) };
    for bit in bits {
        power = multiply(&power, &power)?;
        if bit {
            power = multiply(&power, base)?;
        }
    }
    Ok(Some(power))
}

/// [`try_power`] for a product that cannot fail.
pub(crate) fn power<T: Clone>(
    base: &T,
    exponent: impl BitIterable,
    multiply: impl Fn(&T, &T) -> T,
) -> Option<T> {
    let Ok(power) = try_power(base, exponent, |a, b| Ok::<_, Infallible>(multiply(a, b)));
    power
}
