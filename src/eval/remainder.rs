//! `%` and `rem`.

use super::evaluator::{Evaluator, Factors};
use crate::error::{At, Result};
use crate::poly::{Modulus, Number, PolyError, Polynomial, Terms};
use crate::syntax::{Expr, ExprKind, ProductOperator};
use crate::value::{Math, Value};
use malachite::Natural;
use malachite::base::num::arithmetic::traits::{Abs, ModEuclidean};
use std::cell::Cell;

/// A power with an exponent from this up is never formed just to take its remainder.
const POWERED_EXPONENT: u32 = 1000;

impl Evaluator<'_> {
    /// The remainder of a product, given as its first factor and the links after it.
    pub(super) fn remainder(
        &mut self,
        first: &Expr,
        links: &[(ProductOperator, Expr)],
        divisor: &Expr,
    ) -> Result<Math> {
        self.remainder_by(first, links, |this| this.divisor(divisor))
    }

    pub(super) fn remainder_by(
        &mut self,
        first: &Expr,
        links: &[(ProductOperator, Expr)],
        divisor: impl Fn(&mut Self) -> Result<Math>,
    ) -> Result<Math> {
        let exponent = Cell::new(None);
        let operands = self.integer_operands(|this| {
            let (dividend, power) = match &first.kind {
                ExprKind::Power(pair) if links.is_empty() => {
                    this.unless_large(&pair[0], &pair[1]).at(first.span)?
                }
                _ => (this.deeper(|this| this.product(first, links))?, None),
            };
            exponent.set(power);
            Ok(vec![dividend, divisor(this)?])
        })?;
        let (f, g) = (operands[0].polynomial.clone(), &operands[1].polynomial);
        let polynomial = match (exponent.take(), f.to_integer(), g.to_integer()) {
            _ if g.is_zero() => return Err(PolyError::DivisionByZero.into()),
            (Some(exponent), ..) => self.power_modulo(f, &exponent, g)?,
            (None, Some(a), Some(b)) => Number::from(a.mod_euclidean(b)).into(),
            _ => self.reduce(f)?.combine(g, &self.session.order, self.budget, Terms::rem)?,
        };
        Ok(Math { polynomial, origin: operands[0].origin.and(operands[1].origin) })
    }

    /// A power, or if it is large its base and its exponent.
    fn unless_large(&mut self, base: &Expr, exponent: &Expr) -> Result<(Math, Option<Natural>)> {
        let Factors { leading, last } = self.factors(base)?;
        let (base, exponent) = (last.into_math().at(base.span)?, self.exponent(exponent)?);
        if leading.is_none() && exponent >= POWERED_EXPONENT {
            return Ok((base, Natural::try_from(exponent).ok()));
        }
        let last = Value::Math(self.raise(base, &exponent)?);
        Ok((self.multiply_out(Factors { leading, last })?.into_math()?, None))
    }

    /// The remainder of `base^exponent` by a divisor that is not zero.
    pub(super) fn power_modulo(
        &self,
        base: Polynomial,
        exponent: &Natural,
        divisor: &Polynomial,
    ) -> Result<Polynomial> {
        if let (Some(base), Some(divisor)) = (base.to_integer(), divisor.to_integer()) {
            let Ok(modulus) = Modulus::new(divisor.abs()) else { return Ok(Number::ZERO.into()) };
            return Ok(Number::from(modulus.power(&base, exponent, self.budget)?).into());
        }
        let power = |f: &Terms, g: &Terms, budget: &_| f.pow_mod(exponent, g, budget);
        Ok(self.reduce(base)?.combine(divisor, &self.session.order, self.budget, power)?)
    }
}
