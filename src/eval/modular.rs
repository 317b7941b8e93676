//! `E mod m`.
//!
//! Inside E, polynomials are reduced at once, but a number stays exact for as long as it is
//! small. That gives the same residue, and lets `f(10)` use its 10 as an exponent.

use super::evaluator::Evaluator;
use crate::error::{At, Error, ErrorKind, Result};
use crate::poly::{Modulus, Number, Polynomial};
use crate::syntax::{Expr, ExprKind};
use crate::value::{Math, Origin, Value};

/// The size up to which a number inside `E mod m` stays exact.
pub(super) const EXACT_BITS: u64 = 4096;

impl Evaluator<'_> {
    pub(super) fn modulo(&mut self, expr: &Expr, modulus: &Expr) -> Result<Value> {
        self.within_modulus(modulus, |this| {
            this.value(expr).and_then(|value| this.reduce_value(value))
        })
    }

    pub(super) fn within_modulus<T>(
        &mut self,
        modulus: &Expr,
        work: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        if matches!(modulus.kind, ExprKind::Compare(..) | ExprKind::Logic(..)) {
            return Err(Error::new(
                "everything after `mod` is the modulus, and this is no integer",
            )
            .with_hint("put `mod` last, as in `a == b mod 7`")
            .at(modulus.span));
        }
        let number = self.without_modulus(|this| this.value(modulus))?;
        let number = number.to_integer().map_err(|_| {
            number
                .mismatch("an integer of at least 2 as the modulus")
                .with_hint("`f % g` is the remainder by a polynomial")
        });
        let modulus = number.and_then(|m| Ok(Modulus::new(m)?)).at(modulus.span)?;
        self.with_modulus(Some(modulus), work)
    }

    /// Reduces everything in a value but its counts by the enclosing modulus, if there is one.
    pub(super) fn reduce_value(&self, value: Value) -> Result<Value> {
        let Some(modulus) = &self.modulus else { return Ok(value) };
        let reduce = |math: &Math| {
            let polynomial = match math.origin {
                Origin::Count => math.polynomial.clone(),
                _ if math.polynomial.modulus() == Some(modulus) => return Ok(None),
                _ => math.polynomial.reduced(Some(modulus), self.budget)?,
            };
            Ok(Some(Math { polynomial, origin: Origin::Exact }))
        };
        match &value {
            Value::Styled(styled)
                if matches!(styled.value, Value::Math(Math { origin: Origin::Count, .. })) =>
            {
                Ok(value.map_math(self.budget, &reduce)?.styled(styled.style.clone()))
            }
            _ => value.map_math(self.budget, &reduce),
        }
    }

    pub(super) fn without_modulus<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        self.with_modulus(None, work)
    }

    fn with_modulus<T>(
        &mut self,
        modulus: Option<Modulus>,
        work: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let outer = std::mem::replace(&mut self.modulus, modulus);
        let outcome = work(self);
        self.modulus = outer;
        outcome
    }

    /// Reduces by the enclosing modulus, if there is one.
    pub(super) fn reduce(&self, polynomial: Polynomial) -> Result<Polynomial> {
        match &self.modulus {
            None => Ok(polynomial),
            Some(modulus) => Ok(polynomial.reduced(Some(modulus), self.budget)?),
        }
    }

    /// Reduces anything but a small exact number.
    pub(super) fn settle(&self, polynomial: Polynomial) -> Result<Polynomial> {
        let small = |number: &Number| {
            number.modulus().is_none()
                && number.bits() <= EXACT_BITS
                && *number.denominator() == 1u32
        };
        if self.modulus.is_none() || polynomial.as_number().is_some_and(small) {
            return Ok(polynomial);
        }
        self.reduce(polynomial)
    }

    /// The operands of `%`, `gcd` and their kin, which treat integers as integers even inside
    /// `E mod m`. If all are numbers and some were reduced on the way, they are worked out again
    /// exactly, so that the meaning does not depend on their size.
    pub(super) fn integer_operands(
        &mut self,
        evaluate: impl Fn(&mut Self) -> Result<Vec<Math>>,
    ) -> Result<Vec<Math>> {
        let operands = evaluate(self)?;
        let all = |operands: &[Math], test: fn(&Polynomial) -> bool| {
            operands.iter().all(|math| test(&math.polynomial))
        };
        let is_integer = |p: &Polynomial| p.to_integer().is_some();
        if self.modulus.is_none()
            || all(&operands, is_integer)
            || !all(&operands, |p| p.as_number().is_some())
        {
            return Ok(operands);
        }
        match self.without_modulus(evaluate) {
            Ok(exact) if all(&exact, is_integer) => Ok(exact),
            Err(error) if error.kind() != ErrorKind::Input => Err(error),
            // A parameter or loop variable that was reduced before it got here cannot be restored.
            Ok(exact) if exact.iter().any(|math| self.is_local_residue(&math.polynomial)) => {
                Err(Error::new(
                    "this is ambiguous: an operand may be a residue, or an integer that `mod` has \
                     reduced",
                )
                .with_hint("work it out outside the `mod`, or `lift` the residue"))
            }
            _ => Ok(operands),
        }
    }

    fn is_local_residue(&self, operand: &Polynomial) -> bool {
        let is_residue = |p: &Polynomial| p.as_number().is_some() && p.modulus().is_some();
        is_residue(operand)
            && self.scope.locals.iter().filter_map(|local| local.1.as_polynomial()).any(is_residue)
    }

    /// A number that an enclosing `mod` is to leave alone.
    pub(super) fn count(&self, count: impl Into<Polynomial>) -> Value {
        Value::math(count, if self.modulus.is_some() { Origin::Count } else { Origin::Exact })
    }
}
