//! Resultants and discriminants.

use super::gcd::exact_quotient;
use super::multimodular::{reconstruct, sylvester_bits};
use crate::budget::Budget;
use crate::poly::dense::{Dense, embed, remainder};
use crate::poly::ring::{Integers, Residues, Ring, with_residues};
use crate::poly::{Domain, Number, Result, Terms};

/// The determinant of the Sylvester matrix in one variable. It is 0 if either operand is.
pub(crate) fn resultant(f: &Terms, g: &Terms, variable: usize, budget: &Budget) -> Result<Terms> {
    let (f, g) = f.unify(g)?;
    if f.is_zero() || g.is_zero() {
        return Ok(f.zero());
    }
    let value: Number = match f.domain() {
        // The resultant is a polynomial in the coefficients, so it can be reduced afterwards.
        Domain::Residues(modulus) if !modulus.is_prime(budget)? => {
            return Ok(resultant(&f.numerator(), &g.numerator(), variable, budget)?
                .reduced(Some(modulus))?
                .into_owned());
        }
        _ if f.variables() > 1 => {
            return by_subresultants(f.into_owned(), g.into_owned(), variable, budget);
        }
        Domain::Residues(modulus) => with_residues!(modulus, |field| {
            let value = resultant_in_field(
                field,
                f.to_dense(field, budget)?,
                g.to_dense(field, budget)?,
                budget,
            )?;
            modulus.number(field.index(value))
        }),
        Domain::Fractions(_) => {
            let (a, b) = (f.to_dense(&Integers, budget)?, g.to_dense(&Integers, budget)?);
            let mut value = reconstruct(1, sylvester_bits(&a, &b), budget, |field| {
                let (a_image, b_image) = (embed(field, &a), embed(field, &b));
                let keeps_degrees = a_image.len() == a.len() && b_image.len() == b.len();
                keeps_degrees
                    .then(|| Ok(vec![resultant_in_field(field, a_image, b_image, budget)?]))
                    .transpose()
            })?;
            let scale = |p: &Terms, other: &Terms| {
                Number::from(p.domain().denominator()).pow(&other.degree(0).into(), budget)
            };
            Number::from(value.remove(0)).div(&scale(&f, &g)?.mul(&scale(&g, &f)?)?)?
        }
    };
    Ok(Terms::constant(1, &value))
}

/// For a polynomial in which the variable occurs.
pub(crate) fn discriminant(f: &Terms, variable: usize, budget: &Budget) -> Result<Terms> {
    let (degree, derivative) = (f.degree(variable), f.derivative(variable, 1, budget)?);
    if let Domain::Residues(modulus) = f.domain()
        && !f.domain().is_field(budget)?
    {
        return Ok(discriminant(&f.numerator(), variable, budget)?
            .reduced(Some(modulus))?
            .into_owned());
    }
    // Modulo p the derivative's degree can drop further, and the resultant must make up for that.
    let leading = f.coefficient_in(variable, degree);
    let missing = leading.pow(degree - 1 - derivative.degree(variable), budget)?;
    let value = exact_quotient(
        &resultant(f, &derivative, variable, budget)?.mul(&missing, budget)?,
        &leading,
        budget,
    )?;
    Ok(if degree % 4 >= 2 { value.neg() } else { value })
}

/// Neither operand is zero.
pub(super) fn resultant_in_field<R: Residues>(
    field: &R,
    mut f: Dense<R>,
    mut g: Dense<R>,
    budget: &Budget,
) -> Result<R::Element> {
    let mut value = field.one();
    while g.len() > 1 {
        let rest = remainder(field, &f, &g, budget)?;
        if rest.is_empty() {
            return Ok(R::Element::default());
        }
        value = field.mul(&value, &field.pow(&g[g.len() - 1], (f.len() - rest.len()) as u64));
        if f.len().is_multiple_of(2) && g.len().is_multiple_of(2) {
            value = field.neg(&value);
        }
        (f, g) = (g, rest);
    }
    Ok(field.mul(&value, &field.pow(&g[0], f.len() as u64 - 1)))
}

/// Collins's sequence of pseudo-remainders, each divided by the factor that it is known to have.
pub(super) fn by_subresultants(
    mut f: Terms,
    mut g: Terms,
    variable: usize,
    budget: &Budget,
) -> Result<Terms> {
    let degree = |p: &Terms| p.degree(variable);
    let both_odd = |f: &Terms, g: &Terms| degree(f) % 2 == 1 && degree(g) % 2 == 1;
    let mut negated = false;
    if degree(&f) < degree(&g) {
        negated = both_odd(&f, &g);
        (f, g) = (g, f);
    }
    let one = f.one();
    let (mut leading, mut scale) = (one.clone(), one);
    // `base^exponent / scale^(exponent - 1)`, which is always a polynomial.
    let rescale = |base: &Terms, scale: Terms, exponent: u64| match exponent {
        0 => Ok(scale),
        _ => {
            exact_quotient(&base.pow(exponent, budget)?, &scale.pow(exponent - 1, budget)?, budget)
        }
    };
    while degree(&g) > 0 {
        let drop = degree(&f) - degree(&g);
        negated ^= both_odd(&f, &g);
        let rest = pseudo_remainder(f, &g, variable, budget)?;
        (f, g) =
            (g, exact_quotient(&rest, &leading.mul(&scale.pow(drop, budget)?, budget)?, budget)?);
        leading = f.coefficient_in(variable, degree(&f));
        scale = rescale(&leading, scale, drop)?;
    }
    let value = rescale(&g, scale, degree(&f))?;
    Ok(if negated { value.neg() } else { value })
}

/// The remainder of `f` times `g`'s leading coefficient to the power of the quotient's length.
fn pseudo_remainder(mut f: Terms, g: &Terms, variable: usize, budget: &Budget) -> Result<Terms> {
    let degree = g.degree(variable);
    let leading = g.coefficient_in(variable, degree);
    let mut steps_left = f.degree(variable) - degree + 1;
    while let Some(shift) = f.degree(variable).checked_sub(degree) {
        let monomial = Terms::monomial(f.variables(), &Number::ONE, &[(variable, shift)]);
        let top = f.coefficient_in(variable, degree + shift).mul(&monomial, budget)?;
        f = f.mul(&leading, budget)?.sub(&top.mul(g, budget)?, budget)?;
        steps_left -= 1;
    }
    f.mul(&leading.pow(steps_left, budget)?, budget)
}
