//! Common divisors and resultants, by the method that suits the coefficients.

use super::{Aligned, Coefficients, Polynomial, Symbol, VariableOrder, list_variables};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::kernel;
use crate::kernel::big::WORKSPACE;
use crate::kernel::poly::Number;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::{Abs, ExtendedGcd};

impl Polynomial {
    /// With integer coefficients it includes the content, and leads with a positive one. Otherwise
    /// it is monic.
    pub(crate) fn gcd(&self, other: &Self, order: &VariableOrder, budget: &Budget) -> Result<Self> {
        let aligned = Aligned::new([self, other], order, budget)?;
        let (f, g) = aligned.pair();
        let divisor = match aligned.ready(4, budget)? {
            Coefficients::Algebraic(tower) => tower.field(budget).gcd(f, g)?,
            Coefficients::Rationals | Coefficients::Residues(_) => kernel::gcd(f, g, budget)?,
        };
        aligned.polynomial(divisor, budget)
    }

    /// Normalised like [`gcd`](Self::gcd).
    pub(crate) fn lcm(&self, other: &Self, order: &VariableOrder, budget: &Budget) -> Result<Self> {
        let aligned = Aligned::new([self, other], order, budget)?;
        let (f, g) = aligned.pair();
        let multiple = match aligned.ready(4, budget)? {
            Coefficients::Algebraic(tower) => tower.field(budget).lcm(f, g)?,
            Coefficients::Rationals | Coefficients::Residues(_) => kernel::lcm(f, g, budget)?,
        };
        aligned.polynomial(multiple, budget)
    }

    pub(crate) fn has_integer_coefficients(&self) -> bool {
        self.coefficients() == Coefficients::Rationals
            && *self.terms().domain().denominator() == 1u32
    }

    /// The gcd d, and s and t with `s·self + t·other = d`: of two integers, or in one variable.
    pub(crate) fn bezout(&self, other: &Self, budget: &Budget) -> Result<[Self; 3]> {
        if let Some((a, b)) = self.as_number().zip(other.as_number()) {
            budget.check_room(WORKSPACE * (a.bits() + b.bits()) as f64 / 8.0)?;
        }
        if let Some((a, b)) = self.to_integer().zip(other.to_integer()) {
            let (d, s, t) = a.extended_gcd(b);
            return Ok([d.into(), s, t].map(|n: Integer| Number::from(n).into()));
        }
        let first = if self.is_scalar() { other } else { self }.first_variable();
        let aligned = Aligned::led_by(&first, [self, other], budget)?;
        if aligned.variables.len() > 1 {
            let several = list_variables(&aligned.variables);
            return Err(Error::new(format!(
                "Bézout's identity needs one variable, and this has several ({several})"
            )));
        }
        let (f, g) = aligned.pair();
        let parts = match aligned.ready(4, budget)? {
            Coefficients::Algebraic(tower) => tower.field(budget).bezout(f, g)?,
            Coefficients::Rationals | Coefficients::Residues(_) => {
                kernel::extended_gcd(f, g, budget)?
            }
        };
        let [d, s, t] = parts.map(|part| aligned.polynomial(part, budget));
        Ok([d?, s?, t?])
    }

    /// The positive number that leaves coprime integer coefficients, or over a finite field 1.
    pub(crate) fn content(&self, budget: &Budget) -> Result<Number> {
        match self.coefficients() {
            Coefficients::Rationals => {
                Ok(self.terms().primitive(budget)?.0.into_value().abs().into())
            }
            Coefficients::Algebraic(_) => {
                Err(Error::new("only a polynomial with rational coefficients has a content"))
            }
            Coefficients::Residues(modulus) => {
                modulus.require_prime(budget)?;
                Ok(modulus.integer(u8::from(!self.is_zero())))
            }
        }
    }

    pub(crate) fn resultant(
        &self,
        other: &Self,
        variable: &Symbol,
        budget: &Budget,
    ) -> Result<Self> {
        let aligned = Aligned::led_by(variable, [self, other], budget)?;
        let (f, g) = aligned.pair();
        let value = match aligned.ready(4, budget)? {
            // It is a polynomial in the coefficients, so generators can be reduced afterwards.
            Coefficients::Rationals | Coefficients::Residues(_) | Coefficients::Algebraic(_) => {
                kernel::resultant(f, g, 0, budget)?
            }
        };
        aligned.reduced(value, budget)
    }

    /// For a variable that occurs.
    pub(crate) fn discriminant(&self, variable: &Symbol, budget: &Budget) -> Result<Self> {
        let aligned = Aligned::led_by(variable, [self], budget)?;
        let value = match aligned.ready(4, budget)? {
            Coefficients::Rationals | Coefficients::Residues(_) | Coefficients::Algebraic(_) => {
                kernel::discriminant(&aligned.terms[0], 0, budget)?
            }
        };
        aligned.reduced(value, budget)
    }
}
