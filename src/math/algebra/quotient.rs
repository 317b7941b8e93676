//! Arithmetic on quotients of polynomials, which keeps them in lowest terms.
//!
//! Sums and products follow Henrici (1956): they take gcds of the operands' parts, which are small
//! and usually 1, and not of the result's.

use super::symbol::Generators;
use super::{Math, Origin, Parts, Polynomial, VariableOrder};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::kernel::poly::{Modulus, Number};
use itertools::Itertools;
use malachite::Rational;
use malachite::base::num::arithmetic::traits::{Gcd, Lcm};

const ALPHABETICAL: &VariableOrder = &VariableOrder::ALPHABETICAL;

/// The parts are coprime and in one ring. The denominator is monic, and is not constant.
#[derive(Debug)]
pub(super) struct Quotient {
    pub(super) numerator: Polynomial,
    pub(super) denominator: Polynomial,
    /// Those of both parts.
    pub(super) generators: Generators,
}

/// The gcd of two polynomials, and each of them without it.
fn cancel(a: &Polynomial, b: &Polynomial, budget: &Budget) -> Result<[Polynomial; 3]> {
    let is_unit = |p: &Polynomial| p.is_scalar() && !p.is_zero();
    let shared =
        if is_unit(a) || is_unit(b) { Polynomial::ONE } else { a.gcd(b, ALPHABETICAL, budget)? };
    if shared.is_scalar() {
        return Ok([Polynomial::ONE, a.clone(), b.clone()]);
    }
    let (a, b) = (a.div_exact(&shared, budget)?, b.div_exact(&shared, budget)?);
    Ok([shared, a, b])
}

impl Math {
    /// The numerator, and a denominator that is monic.
    pub(crate) fn parts(&self) -> [&Polynomial; 2] {
        static ONE: Polynomial = Polynomial::ONE;
        match &self.form {
            Parts::Polynomial(polynomial) => [polynomial, &ONE],
            Parts::Quotient(quotient) => [&quotient.numerator, &quotient.denominator],
        }
    }

    /// The parts as they print: in characteristic 0 with coprime integers in their coefficients,
    /// and the lower one leading with a positive integer.
    pub(crate) fn integer_parts(
        &self,
        order: &VariableOrder,
        budget: &Budget,
    ) -> Result<[Polynomial; 2]> {
        let [above, below] = self.parts();
        let unit = below.leading_coefficient(order, budget)?;
        let (above, below) = (above.div_exact(&unit, budget)?, below.div_exact(&unit, budget)?);
        if let Some(modulus) = self.coefficients().modulus() {
            return Ok([above, below.modulo(modulus, budget)?]);
        }
        let [a, b] = [&above, &below]
            .map(|part| part.terms().primitive(budget).map(|split| split.0.into_value()));
        let (a, b) = (a?, b?);
        let top = a.denominator_ref().lcm(b.denominator_ref());
        let scale =
            Number::from(Rational::from_naturals(top, a.numerator_ref().gcd(b.numerator_ref())));
        Ok([above.scale(&scale, budget)?, below.scale(&scale, budget)?])
    }

    /// For parts that are coprime and in one ring.
    pub(in crate::math) fn from_coprime(
        above: Polynomial,
        below: Polynomial,
        budget: &Budget,
    ) -> Result<Self> {
        let unit = below.leading_coefficient(ALPHABETICAL, budget)?;
        let numerator = above.div_exact(&unit, budget)?;
        if below.is_scalar() || numerator.is_zero() {
            return Ok(numerator.into());
        }
        let denominator = below.div_exact(&unit, budget)?;
        let both = numerator.generators().iter().merge(denominator.generators()).dedup();
        let generators = Generators::new(both.cloned().collect());
        let quotient = Quotient { numerator, denominator, generators };
        Ok(Self { form: Parts::Quotient(quotient.into()), origin: Origin::Exact })
    }

    /// Modulo a composite there are only the quotients that are polynomials.
    pub(crate) fn ratio(above: &Polynomial, below: &Polynomial, budget: &Budget) -> Result<Self> {
        Self::ratio_freely(above, below, budget)?.tidied(budget)
    }

    pub(super) fn ratio_freely(
        above: &Polynomial,
        below: &Polynomial,
        budget: &Budget,
    ) -> Result<Self> {
        if let Some(quotient) = above.try_div(below, budget)? {
            return Ok(quotient.into());
        }
        let [above, below] = in_one_ring([&above.clone().into(), &below.clone().into()], budget)?;
        above.coefficients().require_field(budget)?;
        let [_, above, below] = cancel(above.parts()[0], below.parts()[0], budget)?;
        Self::from_coprime(above, below, budget)
    }

    pub(super) fn quotient_modulo(&self, modulus: &Modulus, budget: &Budget) -> Result<Self> {
        if self.coefficients().modulus() == Some(modulus) {
            return Ok(Self { origin: Origin::Exact, ..self.clone() });
        }
        let [above, below] = self.integer_parts(ALPHABETICAL, budget)?;
        Self::ratio(&above.modulo(modulus, budget)?, &below.modulo(modulus, budget)?, budget)
    }

    pub(super) fn add_quotients(&self, other: &Self, budget: &Budget) -> Result<Self> {
        let [this, other] = in_one_ring([self, other], budget)?;
        let ([a, b], [c, d]) = (this.parts(), other.parts());
        let [shared, b_rest, d_rest] = cancel(b, d, budget)?;
        let sum = a.mul(&d_rest, budget)?.add(&c.mul(&b_rest, budget)?, budget)?;
        let [_, sum, shared] = cancel(&sum, &shared, budget)?;
        Self::from_coprime(sum, b_rest.mul(&d_rest, budget)?.mul(&shared, budget)?, budget)
    }

    pub(super) fn mul_quotients(&self, other: &Self, budget: &Budget) -> Result<Self> {
        let [this, other] = in_one_ring([self, other], budget)?;
        let ([a, b], [c, d]) = (this.parts(), other.parts());
        let ([_, a, d], [_, c, b]) = (cancel(a, d, budget)?, cancel(c, b, budget)?);
        Self::from_coprime(a.mul(&c, budget)?, b.mul(&d, budget)?, budget)
    }

    pub(super) fn reciprocal(&self, budget: &Budget) -> Result<Self> {
        match &self.form {
            Parts::Polynomial(polynomial) => {
                Self::ratio_freely(&Polynomial::ONE, polynomial, budget)
            }
            Parts::Quotient(parts) => {
                Self::from_coprime(parts.denominator.clone(), parts.numerator.clone(), budget)
            }
        }
    }
}

/// A plain value that meets a residue is reduced.
pub(super) fn in_one_ring([a, b]: [&Math; 2], budget: &Budget) -> Result<[Math; 2]> {
    match Modulus::common([a.coefficients().modulus(), b.coefficients().modulus()])? {
        Some(modulus) => Ok([a.modulo(modulus, budget)?, b.modulo(modulus, budget)?]),
        None => Ok([a.clone(), b.clone()]),
    }
}
