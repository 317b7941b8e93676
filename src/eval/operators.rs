//! Sums, products, quotients and powers.

use super::evaluator::{Evaluator, Factors};
use super::fold::Fold;
use super::modular::EXACT_BITS;
use super::names::Resolved;
use crate::error::{At, Error, Result};
use crate::poly::{Number, PolyError, Polynomial};
use crate::source::Span;
use crate::syntax::{Expr, ExprKind, ProductOperator, Sign, Suffix};
use crate::value::{Math, Value};
use malachite::Integer;

use malachite::base::num::conversion::traits::SaturatingFrom;

impl Evaluator<'_> {
    pub(super) fn fold_in(&self, fold: &mut Fold, operand: Math) -> Result<()> {
        fold.push(operand, self.budget, |polynomial| self.settle(polynomial))
    }

    pub(super) fn sum(&mut self, first: &Expr, rest: &[(Sign, Expr)]) -> Result<Math> {
        let mut sum = Fold::sum();
        for (sign, expr) in
            std::iter::once((Sign::Plus, first)).chain(rest.iter().map(|(s, e)| (*s, e)))
        {
            let mut term = self.math(expr)?;
            if sign == Sign::Minus {
                term.polynomial = term.polynomial.neg();
            }
            self.fold_in(&mut sum, term)?;
        }
        sum.finish(self.budget)
    }

    pub(super) fn negate(&mut self, operand: &Expr) -> Result<Factors> {
        let Factors { leading, last } = self.factors(operand)?;
        let Math { polynomial, origin } = last.into_math().at(operand.span)?;
        Ok(Factors { leading, last: Value::math(polynomial.neg(), origin.derived()) })
    }

    pub(super) fn multiply(&self, a: Math, b: Math) -> Result<Math> {
        let product = self.settle(a.polynomial)?.mul(&self.settle(b.polynomial)?, self.budget)?;
        Ok(Math { polynomial: product, origin: a.origin.and(b.origin) })
    }

    pub(super) fn product(
        &mut self,
        first: &Expr,
        rest: &[(ProductOperator, Expr)],
    ) -> Result<Math> {
        self.refuse_ambiguous_juxtaposition(first, rest)?;
        // Everything before the last `%` is its dividend, which may have to be worked out twice.
        let split = rest.iter().rposition(|link| link.0 == ProductOperator::Remainder);
        let (start, rest) = match split.map(|split| rest.split_at(split)) {
            Some((before, [(_, divisor), after @ ..])) => {
                (self.remainder(first, before, divisor).at(first.span.to(divisor.span))?, after)
            }
            _ => (self.math(first)?, rest),
        };
        let mut product = Fold::product();
        self.fold_in(&mut product, start)?;
        for (operator, expr) in rest {
            let factor = if *operator == ProductOperator::Divide {
                let dividend =
                    std::mem::replace(&mut product, Fold::product()).finish(self.budget)?;
                let divisor = self.divisor(expr)?;
                let polynomial = self
                    .divide(dividend.polynomial, divisor.polynomial)
                    .at(first.span.to(expr.span))?;
                Math { polynomial, origin: dividend.origin.and(divisor.origin) }
            } else {
                self.math(expr)?
            };
            self.fold_in(&mut product, factor)?;
        }
        product.finish(self.budget)
    }

    pub(super) fn divisor(&mut self, expr: &Expr) -> Result<Math> {
        let Factors { leading: None, last } = self.factors(expr)? else {
            let divisor = self.quote(expr.span);
            return Err(Error::new(format!(
                "dividing by `{divisor}` is ambiguous, because it is a product"
            ))
            .with_hint(format!(
                "write `({divisor})` to divide by all of it, or `*` after the divisor"
            ))
            .at(expr.span));
        };
        last.into_math().at(expr.span)
    }

    fn divide(&self, dividend: Polynomial, divisor: Polynomial) -> Result<Polynomial> {
        if divisor == Number::ZERO.into() {
            return Err(PolyError::DivisionByZero.into());
        }
        let divisor = self.settle(divisor)?;
        if let (Some(modulus), Some(integer)) = (&self.modulus, divisor.to_integer()) {
            modulus.inverse(&integer)?;
        }
        Ok(self.settle(dividend)?.div_exact(&divisor, self.budget)?)
    }

    /// `6x^2/2x` has two readings, and `f (3)` looks like a call.
    fn refuse_ambiguous_juxtaposition(
        &self,
        first: &Expr,
        rest: &[(ProductOperator, Expr)],
    ) -> Result<()> {
        use ProductOperator::{Divide, Juxtaposed, Remainder};
        let operand = |index: usize| index.checked_sub(1).map_or(first, |index| &rest[index].1);
        let operator = |index: usize| index.checked_sub(1).map(|index| rest[index].0);
        for index in (1..=rest.len()).filter(|&index| operator(index) == Some(Juxtaposed)) {
            let (before, after) = (operand(index - 1), operand(index));
            if let ExprKind::Name(name) = &before.kind
                && self.quote(after.span).starts_with('(')
                && matches!(self.resolve(&name.text), Resolved::Function(_))
            {
                return Err(Error::new(format!(
                    "a space between the function `{}` and `(` is ambiguous",
                    name.text
                ))
                .with_hint("remove the space to call it, or write `*` to multiply by its body")
                .at(before.span.to(after.span)));
            }
            let gives_a_value = match &before.kind {
                ExprKind::Call(name, _) => matches!(self.resolve(&name.text), Resolved::Builtin(_)),
                ExprKind::Suffixed(_, suffixes) => {
                    matches!(suffixes.last(), Some((Suffix::Index(_), _)))
                }
                _ => false,
            };
            if gives_a_value && matches!(&after.kind, ExprKind::Group(inner) if is_literal(inner)) {
                let (value, point) = (self.quote(before.span), self.quote(after.span));
                return Err(Error::new("a bracketed number here is ambiguous")
                    .with_hint(format!(
                        "write `{value}*{point}` to multiply, or `eval({value}, {point})` to \
                         evaluate"
                    ))
                    .at(after.span));
            }
            let Some(division @ (Divide | Remainder)) = operator(index - 1) else { continue };
            let is_fraction = division == Divide
                && is_literal(before)
                && is_literal(operand(index - 2))
                && !matches!(operator(index - 2), Some(Divide | Remainder));
            if !is_fraction {
                let run = rest[index..].iter().take_while(|link| link.0 == Juxtaposed).count();
                let spans = [
                    first.span.to(operand(index - 2).span),
                    before.span,
                    after.span.to(operand(index + run).span),
                ];
                return Err(self.two_readings(division, spans));
            }
        }
        Ok(())
    }

    fn two_readings(&self, operator: ProductOperator, spans: [Span; 3]) -> Error {
        let [dividend, divisor, after] = spans.map(|span| self.quote(span));
        let symbol = if operator == ProductOperator::Divide { '/' } else { '%' };
        Error::new("a product without `*` after a divisor is ambiguous")
            .with_hint(format!(
                "write `({dividend}{symbol}{divisor})*{after}` or \
                 `{dividend}{symbol}({divisor}*{after})`"
            ))
            .at(spans[1].to(spans[2]))
    }

    pub(super) fn power(&mut self, base: &Expr, exponent: &Expr) -> Result<Factors> {
        let Factors { leading, last } = self.factors(base)?;
        let base = last.into_math().at(base.span)?;
        Ok(Factors { leading, last: Value::Math(self.raise_to(base, exponent)?) })
    }

    pub(super) fn raise_to(&mut self, base: Math, exponent: &Expr) -> Result<Math> {
        let exponent = self.exponent(exponent)?;
        self.raise(base, &exponent)
    }

    pub(super) fn exponent(&mut self, exponent: &Expr) -> Result<Integer> {
        let Factors { leading: None, last } =
            self.without_modulus(|this| this.factors(exponent))?
        else {
            let text = self.quote(exponent.span);
            return Err(Error::new(format!(
                "the exponent `{text}` is ambiguous, because it is a product"
            ))
            .with_hint(format!(
                "write `^({text})` if all of it is the exponent, or `*` after the exponent"
            ))
            .at(exponent.span));
        };
        let Ok(integer) = last.to_integer() else {
            let error = last.mismatch("an integer exponent").at(exponent.span);
            return Err(match last.as_polynomial() {
                Some(p) if p.modulus().is_none() => {
                    error.with_hint("any other power is not a polynomial")
                }
                _ => error,
            });
        };
        Ok(integer)
    }

    pub(super) fn raise(&self, base: Math, exponent: &Integer) -> Result<Math> {
        let stays_small = |number: &Number| {
            *exponent >= 0
                && number.growth() * u64::saturating_from(exponent) as f64 <= EXACT_BITS as f64
        };
        let exact = self.modulus.is_none() || base.polynomial.as_number().is_some_and(stays_small);
        let polynomial = if exact { base.polynomial } else { self.reduce(base.polynomial)? };
        Ok(Math {
            polynomial: polynomial.pow(exponent, self.budget)?,
            origin: base.origin.derived(),
        })
    }
}

fn is_literal(mut expr: &Expr) -> bool {
    while let ExprKind::Negate(operand) = &expr.kind {
        expr = operand;
    }
    matches!(expr.kind, ExprKind::Number(_))
}
