//! What the calculator computes with: numbers, polynomials and their quotients, in named variables
//! and over any of its rings.
//!
//! [`Math`] owns the arithmetic and hides the form. Each algorithm is entered through a
//! [`Polynomial`], which matches its [`Coefficients`] to choose the method.

mod aligned;
mod apart;
mod calculus;
mod coefficients;
mod comparison;
mod counting;
mod division;
mod divisors;
mod factor;
mod fields;
mod fold;
mod free;
mod interpolate;
mod numbers;
mod parts;
mod periods;
mod polynomial;
mod quotient;
mod roots;
mod series;
mod small;
mod substitute;
mod symbol;
mod systems;
mod univariate;
mod variable_order;

use crate::PolyError;
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::kernel::poly::{Modulus, Number};
pub(crate) use aligned::Aligned;
pub(crate) use apart::{PartialFraction, PartialFractions};
pub(crate) use coefficients::Coefficients;
pub(crate) use comparison::Comparison;
pub(crate) use counting::{binomial, factorial};
pub(crate) use division::divide_integers;
pub(crate) use factor::Factorisation;
pub(crate) use fields::{field, generator_of, refuse_generator};
pub(crate) use fold::Fold;
pub(crate) use interpolate::interpolate;
use malachite::Integer;
pub(crate) use parts::Term;
pub(crate) use periods::recurrence;
pub(crate) use polynomial::Polynomial;
use quotient::{Quotient, in_one_ring};
pub(crate) use roots::Root;
pub(crate) use series::Point;
pub(crate) use small::{MAX_VARIABLES, Ratio, Short, Small};
use std::cmp::Ordering;
use std::sync::Arc;
pub(crate) use symbol::{Applied, Symbol};
pub(crate) use systems::{TermOrder, basis, echelon, zeros};
pub(crate) use univariate::Univariate;
pub(crate) use variable_order::{VariableOrder, list_variables};

/// A number, a polynomial or a quotient of polynomials.
#[derive(Clone, Debug)]
pub(crate) struct Math {
    form: Parts,
    origin: Origin,
}

#[derive(Clone, Debug)]
enum Parts {
    Polynomial(Polynomial),
    Quotient(Arc<Quotient>),
}

/// Where a number came from, as far as that affects how it prints.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Origin {
    #[default]
    Exact,
    /// From a literal with a decimal point, so it prints in decimals where they terminate.
    Decimal,
    /// From an angle in degrees, so it prints so inside a sine or its kin.
    Degrees,
}

impl Origin {
    /// The origin of what is computed from both.
    pub(crate) fn and(self, other: Self) -> Self {
        if self == Self::Degrees || other == Self::Exact { self } else { other }
    }
}

impl<P: Into<Polynomial>> From<P> for Math {
    fn from(polynomial: P) -> Self {
        Self::new(polynomial, Origin::Exact)
    }
}

impl Math {
    pub(crate) const ZERO: Self =
        Self { form: Parts::Polynomial(Polynomial::ZERO), origin: Origin::Exact };
    pub(crate) const ONE: Self =
        Self { form: Parts::Polynomial(Polynomial::ONE), origin: Origin::Exact };

    pub(crate) fn new(polynomial: impl Into<Polynomial>, origin: Origin) -> Self {
        Self { form: Parts::Polynomial(polynomial.into()), origin }
    }

    pub(crate) fn origin(&self) -> Origin {
        self.origin
    }

    /// As something that was also computed from a value of this origin.
    pub(crate) fn also_from(self, origin: Origin) -> Self {
        Self { origin: self.origin.and(origin), ..self }
    }

    pub(crate) fn with_origin(self, origin: Origin) -> Self {
        Self { origin, ..self }
    }

    /// The kind of value, with its article, for messages.
    pub(crate) fn description(&self) -> &'static str {
        match self.coefficients() {
            _ if self.has_functions() && self.is_constant() => "a number such as pi",
            _ if self.has_functions() => "a formula with functions",
            _ if self.as_polynomial().is_none() => "a quotient",
            _ if !self.is_scalar() => "a polynomial",
            Coefficients::Residues(modulus) if modulus.galois().is_some() => {
                "an element of a field"
            }
            Coefficients::Residues(_) => "a residue",
            Coefficients::Algebraic(_) => "an irrational number",
            Coefficients::Rationals if self.as_number().is_some_and(Number::is_integer) => {
                "an integer"
            }
            Coefficients::Rationals => "a fraction",
        }
    }

    pub(crate) fn as_polynomial(&self) -> Option<&Polynomial> {
        match &self.form {
            Parts::Polynomial(polynomial) => Some(polynomial),
            Parts::Quotient(_) => None,
        }
    }

    /// One in names alone.
    pub(crate) fn into_polynomial(self) -> Result<Polynomial> {
        self.require_algebraic()?;
        self.into_polynomial_in_generators()
    }

    fn into_polynomial_in_generators(self) -> Result<Polynomial> {
        match self.form {
            Parts::Polynomial(polynomial) => Ok(polynomial),
            Parts::Quotient(_) => Err(Error::new("expected a polynomial, found a quotient")
                .with_hint("`numer(r)` and `denom(r)` give its parts")),
        }
    }

    /// A rational or a residue.
    pub(crate) fn as_number(&self) -> Option<&Number> {
        self.as_polynomial()?.as_number()
    }

    pub(crate) fn as_rational(&self) -> Option<&Number> {
        self.as_number().filter(|number| number.modulus().is_none())
    }

    pub(crate) fn to_integer(&self) -> Option<Integer> {
        self.as_number()?.to_integer()
    }

    pub(crate) fn as_variable(&self) -> Option<&Symbol> {
        self.as_polynomial()?.as_variable()
    }

    /// The symbols that its parts are polynomials in, ascending.
    pub(crate) fn generators(&self) -> &[Symbol] {
        match &self.form {
            Parts::Polynomial(polynomial) => polynomial.generators(),
            Parts::Quotient(quotient) => quotient.generators.all(),
        }
    }

    /// The variables that its value depends on, alphabetically.
    pub(crate) fn free_variables(&self) -> &[Symbol] {
        match &self.form {
            Parts::Polynomial(polynomial) => polynomial.free_variables(),
            Parts::Quotient(quotient) => quotient.generators.free_variables(),
        }
    }

    pub(crate) fn depends_on(&self, variable: &Symbol) -> bool {
        self.free_variables().binary_search(variable).is_ok()
    }

    /// A total order of the ways in which values are written.
    pub(crate) fn cmp_written(&self, other: &Self) -> Ordering {
        let ([a, b], [c, d]) = (self.parts(), other.parts());
        b.cmp_written(d).then_with(|| a.cmp_written(c))
    }

    /// Those of the numerator, unless they are rational and the denominator's are not.
    pub(crate) fn coefficients(&self) -> Coefficients {
        let [above, below] = self.parts();
        match above.coefficients() {
            Coefficients::Rationals => below.coefficients(),
            own => own,
        }
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.parts()[0].is_zero()
    }

    /// Whether it is a coefficient and no more.
    pub(crate) fn is_scalar(&self) -> bool {
        self.generators().is_empty()
    }

    /// Whether a variable is raised to a power, or divided by.
    pub(crate) fn is_nonlinear_in(&self, variable: &Symbol) -> bool {
        let [above, below] = self.parts();
        above.degree_in(variable) > 1 || below.degree_in(variable) > 0
    }

    pub(crate) fn term_count(&self) -> usize {
        self.as_polynomial().map_or_else(
            || self.parts().map(Polynomial::term_count).iter().sum(),
            Polynomial::term_count,
        )
    }

    /// The memory that dropping this would free.
    pub(crate) fn unshared_bytes(&self) -> f64 {
        match &self.form {
            Parts::Quotient(quotient) if Arc::strong_count(quotient) > 1 => 0.0,
            _ => self.parts().map(Polynomial::unshared_bytes).iter().sum(),
        }
    }

    pub(crate) fn modulo(&self, modulus: &Modulus, budget: &Budget) -> Result<Self> {
        match &self.form {
            _ if self.has_functions() => Err(crate::math::functions::no_residue()),
            Parts::Polynomial(polynomial) => Ok(polynomial.modulo(modulus, budget)?.into()),
            Parts::Quotient(_) => self.quotient_modulo(modulus, budget),
        }
    }

    /// With each residue as the integer from 0 to m - 1.
    pub(crate) fn lifted(&self, budget: &Budget) -> Result<Self> {
        let [above, below] = self.parts();
        Self::ratio(&above.lifted(budget)?, &below.lifted(budget)?, budget)
    }

    pub(crate) fn equals(&self, other: &Self, budget: &Budget) -> Result<bool> {
        if self.has_functions() || other.has_functions() {
            return self.sub(other, budget)?.is_zero_throughout(budget);
        } else if let Some((a, b)) = self.as_polynomial().zip(other.as_polynomial()) {
            return a.equals(b, budget);
        }
        let [this, other] = in_one_ring([self, other], budget)?;
        let ([a, b], [c, d]) = (this.parts(), other.parts());
        Ok(b.equals(d, budget)? && a.equals(c, budget)?)
    }

    pub(crate) fn neg(&self, budget: &Budget) -> Result<Self> {
        self.mul(&Number::word(-1).into(), budget)
    }

    pub(crate) fn add(&self, other: &Self, budget: &Budget) -> Result<Self> {
        Self::sum(&[self.clone(), other.clone()], budget)
    }

    pub(crate) fn sub(&self, other: &Self, budget: &Budget) -> Result<Self> {
        self.add(&other.neg(budget)?, budget)
    }

    pub(crate) fn sum(parts: &[Self], budget: &Budget) -> Result<Self> {
        Self::sum_freely(parts, budget)?.tidied(budget)
    }

    pub(crate) fn mul(&self, other: &Self, budget: &Budget) -> Result<Self> {
        let product = self.mul_freely(other, budget)?;
        if self.as_rational().or(other.as_rational()).is_some() {
            Ok(product)
        } else {
            product.tidied(budget)
        }
    }

    pub(crate) fn div(&self, divisor: &Self, budget: &Budget) -> Result<Self> {
        divisor.check_divisor(budget)?;
        self.div_freely(divisor, budget)?.tidied(budget)
    }

    pub(crate) fn pow(&self, exponent: &Integer, budget: &Budget) -> Result<Self> {
        if *exponent < 0 {
            self.check_divisor(budget)?;
        }
        self.pow_freely(exponent, budget)?.tidied(budget)
    }

    fn check_divisor(&self, budget: &Budget) -> Result<()> {
        if self.has_functions() && self.is_zero_divisor(budget)? {
            Err(PolyError::DivisionByZero.into())
        } else {
            Ok(())
        }
    }

    /// The value, if it is a small ordinary integer that came from no decimal.
    #[inline]
    pub(crate) fn as_exact_word(&self) -> Option<i64> {
        self.as_number()?.to_word().filter(|_| self.origin == Origin::Exact)
    }
}
