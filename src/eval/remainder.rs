//! `%` and `rem`.

use super::evaluator::Evaluator;
use crate::error::Result;
use crate::poly::{Modulus, Number, PolyError, Polynomial, Terms};
use crate::syntax::{Expr, ExprKind, ProductOperator, is_product_of_letters};
use crate::value::Math;
use malachite::Natural;
use malachite::base::num::arithmetic::traits::{Abs, ModEuclidean};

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
        let power = if links.is_empty() { self.large_power(first) } else { None };
        let operands = self.integer_operands(|this| {
            let dividend = match &power {
                Some((base, _)) => this.math(base)?,
                None => this.deeper(|this| this.product(first, links))?,
            };
            Ok(vec![dividend, divisor(this)?])
        })?;
        let (f, g) = (operands[0].polynomial.clone(), &operands[1].polynomial);
        let polynomial = match (power, f.to_integer(), g.to_integer()) {
            _ if g.is_zero() => return Err(PolyError::DivisionByZero.into()),
            (Some((_, exponent)), ..) => self.power_modulo(f, &exponent, g)?,
            (None, Some(a), Some(b)) => Number::from(a.mod_euclidean(b)).into(),
            _ => self.reduce(f)?.combine(g, &self.session.order, self.budget, Terms::rem)?,
        };
        Ok(Math { polynomial, origin: operands[0].origin.and(operands[1].origin) })
    }

    /// The base and the exponent, if `expr` is a plain base to a large power. A mistake in it is
    /// left for the usual evaluation to report.
    fn large_power<'e>(&mut self, expr: &'e Expr) -> Option<(&'e Expr, Natural)> {
        let ExprKind::Power(pair) = &expr.kind else { return None };
        let is_one_factor = |expr: &Expr| match &expr.kind {
            ExprKind::Name(name) => !is_product_of_letters(&name.text),
            kind => matches!(kind, ExprKind::Number(_) | ExprKind::Group(_)),
        };
        let is_number_power = |expr: &Expr| matches!(&expr.kind, ExprKind::Power(inner) if inner.iter().all(is_one_factor));
        if !is_one_factor(&pair[0]) || !(is_one_factor(&pair[1]) || is_number_power(&pair[1])) {
            return None;
        }
        let exponent = Natural::try_from(self.integer(&pair[1]).ok()?).ok()?;
        (exponent >= POWERED_EXPONENT).then_some((&pair[0], exponent))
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
