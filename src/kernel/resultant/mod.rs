//! Resultants and discriminants.
//!
//! In one variable, Euclid's remainders give the resultant modulo a prime, and over Z as many
//! primes are combined as Hadamard's bound asks for. Other variables are *parameters*, for which
//! there are three methods.

mod axis;
mod interpolation;
mod meter;
mod minors;
mod subresultants;
#[cfg(test)]
mod tests;

use super::gcd::exact_quotient;
use super::multimodular::sylvester_minors;
use crate::base::budget::Budget;
use crate::kernel::poly::ring::{Integers, Ring, with_residues};
use crate::kernel::poly::{Domain, Number, Result, Terms, dense};
use interpolation::Samples;
use malachite::base::num::arithmetic::traits::Gcd;
use meter::{Meter, Stop};

/// The determinant of the Sylvester matrix in one variable. It is 0 if either operand is.
pub(crate) fn resultant(f: &Terms, g: &Terms, variable: usize, budget: &Budget) -> Result<Terms> {
    let (f, g) = f.unify(g)?;
    if f.is_zero() || g.is_zero() {
        return Ok(f.zero());
    }
    // Each root of a polynomial in x^k gives k roots in x.
    let step = f.step_of(variable, 0).gcd(g.step_of(variable, 0));
    if step > 1 {
        let deflate =
            |p: &Terms| p.map_exponents(|v, e| (if v == variable { e / step } else { e }).into());
        return resultant(&deflate(&f)?, &deflate(&g)?, variable, budget)?.pow(step, budget);
    }
    let value: Number = match f.domain() {
        // The resultant is a polynomial in the coefficients, so it can be reduced afterwards.
        Domain::Residues(modulus) if !modulus.is_prime(budget)? => {
            return Ok(resultant(&f.numerator(), &g.numerator(), variable, budget)?
                .reduced(Some(modulus))?
                .into_owned());
        }
        _ if f.variables() > 1 => return with_parameters(&f, &g, variable, budget),
        Domain::Residues(modulus) => with_residues!(modulus, |field| {
            let value = dense::resultant(
                field,
                f.to_dense(field, budget)?,
                g.to_dense(field, budget)?,
                budget,
            )?;
            modulus.number(field.index(value))
        }),
        Domain::Fractions(_) => {
            let (a, b) = (f.to_dense(&Integers, budget)?, g.to_dense(&Integers, budget)?);
            let mut value = sylvester_minors([&a, &b], 1, budget, |field, a, b| {
                Ok(Some(vec![dense::resultant(field, a, b, budget)?]))
            })?;
            Number::from(value.remove(0)).div(&denominator(&f, &g, 0, budget)?)?
        }
    };
    Ok(Terms::constant(1, &value))
}

/// What the resultant of the numerators is to be divided by.
fn denominator(f: &Terms, g: &Terms, variable: usize, budget: &Budget) -> Result<Number> {
    let power = |p: &Terms, other: &Terms| {
        Number::from(p.domain().denominator()).pow(&other.degree(variable).into(), budget)
    };
    power(f, g)?.mul(&power(g, f)?)
}

/// Interpolation has a cost that is known beforehand. The other methods are far cheaper on sparse
/// input and far dearer on dense, so one of them goes first, with a share of that cost to spend.
fn with_parameters(f: &Terms, g: &Terms, variable: usize, budget: &Budget) -> Result<Terms> {
    let (n, m) = (f.degree(variable), g.degree(variable));
    if n < m {
        let swapped = with_parameters(g, f, variable, budget)?;
        return Ok(if n % 2 == 1 && m % 2 == 1 { swapped.neg() } else { swapped });
    }
    let grid = Samples::new(f, g, variable, budget);
    let mut meter = Meter::new(grid.cost() / 4.0, grid.points(), budget);
    let direct =
        if m > 1 && n <= minors::MAX_DEGREE { minors::resultant } else { subresultants::resultant };
    match direct(f, g, variable, &mut meter) {
        Ok(value) => Ok(value),
        Err(Stop::TooCostly) => grid.resultant(),
        Err(Stop::Failed(error)) => Err(error),
    }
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
