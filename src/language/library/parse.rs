//! Polynomials from text, in the calculator's language.

use crate::base::error::{Error, Result};
use crate::kernel::poly::{Horner, Multivariate, Variable};
use crate::language::calculator::evaluate;
use crate::math::{Coefficients, Polynomial, list_variables};
use std::str::FromStr;

fn polynomial(text: &str) -> Result<Polynomial> {
    let polynomial = evaluate(text)?.to_math()?.clone().into_polynomial()?;
    match polynomial.coefficients() {
        Coefficients::Rationals => Ok(polynomial),
        Coefficients::Residues(modulus) if modulus.galois().is_none() => Ok(polynomial),
        Coefficients::Residues(_) | Coefficients::Algebraic(_) => {
            Err(Error::new("the coefficients must be rationals, or integers modulo m"))
        }
    }
}

/// Reads one expression in at most one variable, whose name is not kept. It is worked out as by
/// [`Calculator::run`](crate::Calculator::run), with no time limit, but cannot touch files.
///
/// ```
/// let p: horner::Horner = "(t + 1)² mod 2".parse()?;
/// assert_eq!(p.to_string(), "x^2 + 1 mod 2");
/// assert!("x y".parse::<horner::Horner>().is_err());
/// # Ok::<(), horner::Error>(())
/// ```
impl FromStr for Horner {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let polynomial = polynomial(text)?;
        polynomial.to_horner().ok_or_else(|| {
            Error::new(format!(
                "expected one variable, found {}",
                list_variables(polynomial.free_variables())
            ))
        })
    }
}

/// Reads one expression, as [`Horner`] does. The variables are those that are left in its value, in
/// alphabetical order.
///
/// ```
/// let p: horner::Multivariate = "(y + x)(x - y) + 0z".parse()?;
/// assert!(p.variables().eq(["x", "y"]));
/// assert_eq!(p.to_string(), "x^2 - y^2");
/// # Ok::<(), horner::Error>(())
/// ```
impl FromStr for Multivariate {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let polynomial = polynomial(text)?;
        let names = polynomial.generators().iter().map(|symbol| Variable::new(symbol.name()));
        Ok(Self::new(&names.collect::<Vec<_>>(), polynomial.terms().into_owned()))
    }
}
