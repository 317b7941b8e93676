//! What the calculator computes with: numbers and polynomials, in named variables and over any
//! of its rings.
//!
//! [`Math`] owns the arithmetic and hides the form. Each algorithm is entered through a
//! [`Polynomial`], which matches its [`Coefficients`] to choose the method.

mod aligned;
mod calculus;
mod coefficients;
mod counting;
mod division;
mod divisors;
mod factor;
mod fold;
mod interpolate;
mod parts;
mod polynomial;
mod substitute;
mod working;

pub(crate) use aligned::Aligned;
pub(crate) use coefficients::Coefficients;
pub(crate) use counting::{binomial, factorial};
pub(crate) use factor::Factorisation;
pub(crate) use fold::Fold;
pub(crate) use interpolate::interpolate;
pub(crate) use parts::Term;
pub(crate) use polynomial::Polynomial;
pub(crate) use working::{Division, Steps, Working};

use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::poly::{Modulus, Number, PolyError, Variable};
use malachite::Integer;
use std::cmp::Ordering;

/// A number or a polynomial.
#[derive(Clone, Debug)]
pub(crate) struct Math {
    polynomial: Polynomial,
    origin: Origin,
}

/// Where a number came from, as far as that affects how it prints.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Origin {
    #[default]
    Exact,
    /// From a literal with a decimal point, so it prints in decimals where they terminate.
    Decimal,
}

impl Origin {
    /// The origin of what is computed from both.
    pub(crate) fn and(self, other: Self) -> Self {
        if self == Self::Decimal { self } else { other }
    }
}

impl<P: Into<Polynomial>> From<P> for Math {
    fn from(polynomial: P) -> Self {
        Self::new(polynomial, Origin::Exact)
    }
}

impl Math {
    pub(crate) const ZERO: Self = Self { polynomial: Polynomial::ZERO, origin: Origin::Exact };
    pub(crate) const ONE: Self = Self { polynomial: Polynomial::ONE, origin: Origin::Exact };

    pub(crate) fn new(polynomial: impl Into<Polynomial>, origin: Origin) -> Self {
        Self { polynomial: polynomial.into(), origin }
    }

    pub(crate) fn origin(&self) -> Origin {
        self.origin
    }

    /// As something that was also computed from a value of this origin.
    pub(crate) fn also_from(self, origin: Origin) -> Self {
        Self { origin: self.origin.and(origin), ..self }
    }

    /// The kind of value, with its article, for messages.
    pub(crate) fn description(&self) -> &'static str {
        match (self.as_number(), self.coefficients()) {
            (None, _) => "a polynomial",
            (Some(_), Coefficients::Residues(_)) => "a residue",
            (Some(number), Coefficients::Rationals) if number.is_integer() => "an integer",
            (Some(_), Coefficients::Rationals) => "a fraction",
        }
    }

    pub(crate) fn as_polynomial(&self) -> Option<&Polynomial> {
        Some(&self.polynomial)
    }

    pub(crate) fn into_polynomial(self) -> Result<Polynomial> {
        Ok(self.polynomial)
    }

    pub(crate) fn as_number(&self) -> Option<&Number> {
        self.polynomial.as_number()
    }

    /// A number that is no residue.
    pub(crate) fn as_rational(&self) -> Option<&Number> {
        self.as_number().filter(|number| number.modulus().is_none())
    }

    pub(crate) fn to_integer(&self) -> Option<Integer> {
        self.as_number()?.to_integer()
    }

    pub(crate) fn as_variable(&self) -> Option<&Variable> {
        self.as_polynomial()?.as_variable()
    }

    /// Those that occur, alphabetically.
    pub(crate) fn variables(&self) -> &[Variable] {
        self.polynomial.variables()
    }

    pub(crate) fn coefficients(&self) -> Coefficients {
        self.polynomial.coefficients()
    }

    pub(crate) fn is_constant(&self) -> bool {
        self.variables().is_empty()
    }

    /// The memory that dropping this would free.
    pub(crate) fn unshared_bytes(&self) -> f64 {
        self.polynomial.unshared_bytes()
    }

    pub(crate) fn modulo(&self, modulus: &Modulus, budget: &Budget) -> Result<Self> {
        Ok(self.polynomial.modulo(modulus, budget)?.into())
    }

    /// With each residue as the integer from 0 to m - 1.
    pub(crate) fn lifted(&self, budget: &Budget) -> Result<Self> {
        Ok(self.polynomial.lifted(budget)?.into())
    }

    pub(crate) fn equals(&self, other: &Self, budget: &Budget) -> Result<bool> {
        self.polynomial.equals(&other.polynomial, budget)
    }

    pub(crate) fn neg(&self, budget: &Budget) -> Result<Self> {
        Ok(Self::new(self.polynomial.neg(budget)?, self.origin))
    }

    pub(crate) fn add(&self, other: &Self, budget: &Budget) -> Result<Self> {
        Self::sum(&[self.clone(), other.clone()], budget)
    }

    pub(crate) fn sub(&self, other: &Self, budget: &Budget) -> Result<Self> {
        self.add(&other.neg(budget)?, budget)
    }

    pub(crate) fn sum(parts: &[Self], budget: &Budget) -> Result<Self> {
        let origin = parts.iter().map(Self::origin).fold(Origin::Exact, Origin::and);
        let parts: Vec<_> = parts.iter().map(|part| part.polynomial.clone()).collect();
        Ok(Self::new(Polynomial::sum(&parts, budget)?, origin))
    }

    pub(crate) fn mul(&self, other: &Self, budget: &Budget) -> Result<Self> {
        let product = self.polynomial.mul(&other.polynomial, budget)?;
        Ok(Self::new(product, self.origin.and(other.origin)))
    }

    pub(crate) fn div(&self, divisor: &Self, budget: &Budget) -> Result<Self> {
        if divisor.polynomial == Polynomial::ZERO {
            return Err(PolyError::DivisionByZero.into());
        }
        let quotient = self.polynomial.div_exact(&divisor.polynomial, budget)?;
        Ok(Self::new(quotient, self.origin.and(divisor.origin)))
    }

    pub(crate) fn pow(&self, exponent: &Integer, budget: &Budget) -> Result<Self> {
        Ok(Self::new(self.polynomial.pow(exponent, budget)?, self.origin))
    }

    pub(crate) fn term_count(&self) -> usize {
        self.polynomial.term_count()
    }

    /// The order of two plain numbers.
    pub(crate) fn compare(&self, other: &Self, budget: &Budget) -> Result<Ordering> {
        match self.as_rational().zip(other.as_rational()) {
            Some((a, b)) => Ok(a.compare(b, budget)?),
            None => Err(Error::new("only plain numbers have an order")),
        }
    }

    /// Whether a variable is raised to a power.
    pub(crate) fn is_nonlinear_in(&self, variable: &Variable) -> bool {
        self.polynomial.degree_in(variable) > 1
    }
}
