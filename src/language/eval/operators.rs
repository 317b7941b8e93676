//! Sums, products, powers and suffixes.

use super::evaluator::{Evaluator, Juxtaposed};
use crate::base::error::{At, Error, Result};
use crate::base::source::Span;
use crate::kernel::poly::Number;
use crate::language::builtins::Unknowns;
use crate::language::syntax::{Direction, Expr, ExprKind, ProductOperator, Sign, Suffix};
use crate::language::value::Value;
use crate::math::{Math, Origin, calc};
use malachite::{Integer, Rational};

/// A power with an exponent from this up is never formed just to take its remainder.
const POWERED_EXPONENT: u32 = 1000;

impl Evaluator<'_> {
    pub(super) fn sum(&mut self, first: &Expr, rest: &[(Sign, Expr)]) -> Result<Value> {
        let mut terms = Vec::with_capacity(rest.len() + 1);
        terms.push(self.term(first)?);
        let mut are_percentages = first.is_percentage();
        for (sign, expr) in rest {
            let mut term = self.term(expr)?;
            if expr.is_percentage() && !are_percentages {
                terms = vec![self.context.sum(&terms)?];
                term = self.context.product(&[terms[0].clone(), term])?;
            }
            are_percentages &= expr.is_percentage();
            terms.push(if *sign == Sign::Minus { self.context.negate(term)? } else { term });
        }
        self.context.sum(&terms)
    }

    pub(super) fn negate(&mut self, operand: &Expr) -> Result<Juxtaposed> {
        let Juxtaposed { leading, last } = self.factors(operand)?;
        if let Value::Infinite(sign) = last {
            return Ok(Value::Infinite(sign.reverse()).into());
        }
        Ok(Juxtaposed { leading, last: self.context.negate(last.into_term().at(operand.span)?)? })
    }

    pub(super) fn product(
        &mut self,
        first: &Expr,
        rest: &[(ProductOperator, Expr)],
    ) -> Result<Value> {
        self.scope.refuse_ambiguous_product(first, rest)?;
        let (start, rest) = match rest {
            [(ProductOperator::Remainder, divisor), after @ ..] => {
                let ((base, exponent), by) = (self.dividend(first)?, self.divisor(divisor)?);
                let start = self.remainder_of(base, exponent, by);
                (start.at(first.span.to(divisor.span))?, after)
            }
            _ => (self.term(first)?, rest),
        };
        let mut factors = vec![start];
        for (operator, expr) in rest {
            if matches!(operator, ProductOperator::Times | ProductOperator::Juxtaposed) {
                factors.push(self.term(expr)?);
                continue;
            }
            let (dividend, divisor) = (self.context.product(&factors)?, self.divisor(expr)?);
            let outcome = match operator {
                ProductOperator::Divide => {
                    self.note_divisor(&divisor);
                    self.context.divide(dividend, divisor)
                }
                _ => self.remainder_of(dividend, None, divisor),
            };
            factors = vec![outcome.at(first.span.to(expr.span))?];
        }
        self.context.product(&factors)
    }

    pub(super) fn divisor(&mut self, expr: &Expr) -> Result<Value> {
        let Juxtaposed { leading: None, last } = self.factors(expr)? else {
            return Err(self.scope.ambiguous_divisor(expr.span));
        };
        last.into_term().at(expr.span)
    }

    /// What a remainder is taken of: a value, or the base and the exponent of a large power.
    pub(super) fn dividend(&mut self, expr: &Expr) -> Result<(Value, Option<Integer>)> {
        match &expr.ungrouped().kind {
            ExprKind::Power(pair) => self.unless_large(&pair[0], &pair[1]).at(expr.span),
            _ => Ok((self.operand(expr)?, None)),
        }
    }

    pub(super) fn remainder_of(
        &mut self,
        base: Value,
        exponent: Option<Integer>,
        divisor: Value,
    ) -> Result<Value> {
        let pair = [self.at_indices(base)?, self.at_indices(divisor)?];
        self.note_call("%", Unknowns::InDividend, &pair);
        let [base, divisor] = pair;
        self.context.remainder(base, exponent, divisor)
    }

    /// A power, or if it is large its base and its exponent.
    fn unless_large(&mut self, base: &Expr, exponent: &Expr) -> Result<(Value, Option<Integer>)> {
        let Juxtaposed { leading, last } = self.factors(base)?;
        let (base, exponent) = (last.into_operand().at(base.span)?, self.exponent(exponent)?);
        if leading.is_none() && exponent.to_integer().is_some_and(|n| n >= POWERED_EXPONENT) {
            return Ok((base, exponent.to_integer()));
        }
        let last = self.raise(base, exponent)?;
        Ok((self.multiply_out(Juxtaposed { leading, last })?, None))
    }

    pub(super) fn power(&mut self, base: &Expr, exponent: &Expr) -> Result<Juxtaposed> {
        self.scope.refuse_ambiguous_radical(base, true)?;
        let Juxtaposed { leading, last } = self.factors(base)?;
        let (base, exponent) = (last.into_term().at(base.span)?, self.exponent(exponent)?);
        Ok(Juxtaposed { leading, last: self.raise(base, exponent)? })
    }

    fn exponent(&mut self, exponent: &Expr) -> Result<Math> {
        let factors = self.within(self.context.outside(), |this| this.factors(exponent))?;
        let Juxtaposed { leading: None, last } = factors else {
            return Err(self.scope.ambiguous_exponent(exponent.span));
        };
        let value = self.context.ordinary(&self.at_indices(last)?).at(exponent.span)?;
        match value.as_math().filter(|math| math.coefficients().modulus().is_none()) {
            Some(math) => Ok(math.clone()),
            None => {
                Err(value.mismatch("a plain number or a formula as the exponent").at(exponent.span))
            }
        }
    }

    pub(super) fn shifted(&mut self, first: &Expr, rest: &[(Direction, Expr)]) -> Result<Value> {
        rest.iter().try_fold(self.value(first)?, |value, (direction, places)| {
            let count = Some(self.integer(places)?)
                .filter(|count| *count >= 0)
                .ok_or_else(|| Error::new("a shift cannot be negative").at(places.span))?;
            self.context
                .shift(&value, if *direction == Direction::Left { count } else { -count })
                .at(first.span)
        })
    }

    /// `p'`, `n!`, `l[i]`, `x²` and `(f + g)(2)`.
    pub(super) fn suffixed(
        &mut self,
        base: &Expr,
        suffixes: &[(Suffix, Span)],
    ) -> Result<Juxtaposed> {
        self.scope.refuse_ambiguous_suffixes(base, suffixes)?;
        let (start, rest) = match suffixes {
            [(Suffix::Primes(order, arguments), span), rest @ ..] => {
                (self.primed(base, *order, arguments.as_deref()).at(base.span.to(*span))?, rest)
            }
            [(Suffix::Apply(arguments), span), rest @ ..] => {
                (self.at_point(base, arguments).at(base.span.to(*span))?.into(), rest)
            }
            [(Suffix::Inverse(arguments), span), rest @ ..] => {
                (self.inverse_at(base, arguments).at(base.span.to(*span))?.into(), rest)
            }
            _ => (self.factors(base)?, suffixes),
        };
        let Juxtaposed { leading, mut last } = start;
        for (suffix, span) in rest {
            self.context.budget.check()?;
            last = self.apply_suffix(last, suffix).at(base.span.to(*span))?;
        }
        Ok(Juxtaposed { leading, last })
    }

    fn apply_suffix(&mut self, value: Value, suffix: &Suffix) -> Result<Value> {
        match suffix {
            Suffix::Factorial => self.context.factorial(&self.at_indices(value)?),
            Suffix::Index(_) if value.is_math() => {
                Err(value.mismatch("a list before `[`").with_hint(
                    "square brackets make lists; use `( )` to group, and `*` before a vector",
                ))
            }
            Suffix::Index(places) => places
                .iter()
                .try_fold(value, |outer, place| self.index(outer.to_list().at(place.span)?, place)),
            Suffix::Superscript(exponent) => {
                let (base, exponent) = (value.into_term()?, self.exponent(exponent)?);
                self.raise(base, exponent)
            }
            Suffix::Primes(order, arguments) => {
                self.primes(value, None, *order, arguments.as_deref())
            }
            Suffix::Percent => {
                let hundredth =
                    Math::new(Number::from(Rational::from_unsigneds(1u32, 100)), Origin::Decimal);
                self.context.product(&[value, hundredth.into()])
            }
            Suffix::Degrees => {
                let angle = calc(self.context.outside().bring_in(&value), self.context.budget)
                    * Math::pi()
                    / 180;
                Ok(angle.done()?.with_origin(Origin::Degrees).into())
            }
            Suffix::Inverse(_) | Suffix::Apply(_) => {
                Err(Error::new("only a bracket that names functions can be called"))
            }
        }
    }
}
