//! Collins's sequence of pseudo-remainders, each divided by the factor that it is known to have
//! ("Subresultants and reduced polynomial remainder sequences", 1967).
//!
//! A *pseudo-remainder* is the remainder after multiplying by a power of the divisor's leading
//! coefficient, so that no fraction arises. The divisions keep every coefficient a minor of the
//! Sylvester matrix. Degrees n and m take about n·m products of coefficients.

use super::meter::{Meter, Stop};
use crate::kernel::poly::{Number, Terms};

/// The degree of `f` is at least that of `g`.
pub(super) fn resultant(
    f: &Terms,
    g: &Terms,
    variable: usize,
    meter: &mut Meter,
) -> Result<Terms, Stop> {
    let degree = |p: &Terms| p.degree(variable);
    let (mut f, mut g, mut negated) = (f.clone(), g.clone(), false);
    let (mut leading, mut scale) = (f.one(), f.one());
    while degree(&g) > 0 {
        let drop = degree(&f) - degree(&g);
        negated ^= degree(&f) % 2 == 1 && degree(&g) % 2 == 1;
        let (rest, power) = (pseudo_remainder(f, &g, variable, meter)?, meter.pow(&scale, drop)?);
        let divisor = meter.mul(&leading, &power)?;
        (f, g) = (g, meter.exact_quotient(&rest, &divisor)?);
        leading = f.coefficient_in(variable, degree(&f));
        scale = rescale(&leading, scale, drop, meter)?;
    }
    let value = rescale(&g, scale, degree(&f), meter)?;
    Ok(if negated { value.neg() } else { value })
}

/// `base^exponent / scale^(exponent - 1)`, which is always a polynomial.
fn rescale(base: &Terms, scale: Terms, exponent: u64, meter: &mut Meter) -> Result<Terms, Stop> {
    if exponent == 0 {
        return Ok(scale);
    }
    let (above, below) = (meter.pow(base, exponent)?, meter.pow(&scale, exponent - 1)?);
    meter.exact_quotient(&above, &below)
}

/// The remainder of `f` times `g`'s leading coefficient to the power of the quotient's length.
fn pseudo_remainder(
    mut f: Terms,
    g: &Terms,
    variable: usize,
    meter: &mut Meter,
) -> Result<Terms, Stop> {
    let (degree, budget) = (g.degree(variable), meter.budget);
    let leading = g.coefficient_in(variable, degree);
    let mut steps_left = f.degree(variable) - degree + 1;
    while let Some(shift) = f.degree(variable).checked_sub(degree) {
        let monomial = Terms::monomial(f.variables(), &Number::ONE, &[(variable, shift)]);
        let top = f.coefficient_in(variable, degree + shift).mul(&monomial, budget)?;
        f = meter.mul(&f, &leading)?.sub(&meter.mul(&top, g)?, budget)?;
        steps_left -= 1;
    }
    let power = meter.pow(&leading, steps_left)?;
    meter.mul(&f, &power)
}
