//! The operators, on values in a context.

use super::reduced::Operation;
use super::{Context, Value};
use crate::base::error::{Error, Result};
use crate::kernel::poly::{Number, PolyError};
use crate::math::{self, Fold, Function, Math, Symbol};
use malachite::Integer;
use malachite::base::num::conversion::traits::SaturatingFrom;

/// Inside `E mod m`, a number of up to this many bits is cheaper to keep than its recipe. Nothing
/// but the time depends on it.
const CHEAP_BITS: f64 = 4096.0;

impl Context<'_> {
    pub(crate) fn sum(&self, terms: &[Value]) -> Result<Value> {
        if terms.iter().any(Value::is_list) {
            return self.sum_of_lists(terms);
        }
        self.arithmetic(terms, |bits| bits, |terms, context| context.add_up(terms))
    }

    /// The sum of values that are no lists, with no recipe for its ordinary value.
    pub(crate) fn add_up(&self, terms: &[Value]) -> Result<Value> {
        fn plain(term: &Value) -> Option<&Number> {
            if let Value::Math(math) = term { math.as_rational() } else { None }
        }
        let modulus = self.modulus().filter(|_| terms.iter().filter_map(plain).count() > 2);
        let Some(sum) = modulus.and_then(|m| m.sum_of(terms.iter().filter_map(plain))) else {
            return self.fold(Fold::sum(), terms);
        };
        let others = terms.iter().filter(|term| plain(term).is_none()).cloned();
        self.fold(Fold::sum(), &Vec::from_iter(others.chain([sum.into()])))
    }

    pub(crate) fn product(&self, factors: &[Value]) -> Result<Value> {
        if let [only] = factors {
            return only.clone().into_term();
        } else if factors.iter().any(Value::is_list) {
            return self.product_with_lists(factors);
        }
        self.arithmetic(factors, |bits| bits, |all, context| context.fold(Fold::product(), all))
    }

    pub(crate) fn fold(&self, mut fold: Fold, operands: &[Value]) -> Result<Value> {
        for operand in operands {
            fold.push(self.bring_in(operand)?, self.budget)?;
        }
        fold.finish(self.budget).map(Value::Math)
    }

    pub(crate) fn negate(&self, operand: Value) -> Result<Value> {
        if operand.is_list() {
            return self.product(&[Value::number(-1), operand]);
        }
        self.arithmetic(
            &[operand],
            |bits| bits,
            |operand, context| context.bring_in(&operand[0])?.neg(context.budget).map(Value::Math),
        )
    }

    pub(crate) fn divide(&self, dividend: Value, divisor: Value) -> Result<Value> {
        if divisor.is_list() {
            return Err(Error::new(format!("cannot divide by {}", divisor.description()))
                .with_hint(
                    "`A^-1` is the inverse of a matrix, and `linsolve(A, b)` solves a system",
                ));
        } else if dividend.is_list() {
            return self.product(&[dividend, self.divide(Value::number(1), divisor)?]);
        }
        let has_inverse = match divisor.as_math().and_then(Math::as_rational) {
            Some(number) if number.is_zero() => return Err(PolyError::DivisionByZero.into()),
            Some(number) => self.modulus().is_none_or(|m| m.is_unit(&number.numerator())),
            None => false,
        };
        let bits = |bits| if has_inverse { bits } else { f64::INFINITY };
        self.arithmetic(&[dividend, divisor], bits, |pair, context| {
            let (dividend, divisor) = (context.bring_in(&pair[0])?, context.bring_in(&pair[1])?);
            dividend.div(&divisor, context.budget).map(Value::Math)
        })
    }

    /// To a power that is no rational, or is that of a function.
    pub(crate) fn any_power(&self, base: &Value, exponent: &Math) -> Result<Value> {
        let base = self.outside().bring_in(base)?;
        Ok(Function::Power.of(&[base, exponent.clone()], self.budget)?.into())
    }

    pub(crate) fn shift(&self, value: &Value, left_by: Integer) -> Result<Value> {
        let n = self.ordinary(value)?.to_integer()?;
        let places = i64::saturating_from(&left_by);
        self.budget.check_room(if n == 0 { 0.0 } else { places as f64 / 8.0 })?;
        Ok(self.divided(Number::from(if n == 0 { n } else { n << places.max(-i64::MAX) }).into()))
    }

    /// The exponent is rational.
    pub(crate) fn power(&self, base: Value, exponent: Number) -> Result<Value> {
        if !exponent.is_integer() {
            // A residue has no one root, so this is a root of the ordinary number.
            let radicand = self.outside().bring_in(&base)?;
            return radicand.pow_rational(&exponent, self.budget).map(Value::Math);
        }
        let exponent = exponent.numerator();
        let times =
            if exponent < 0 { f64::INFINITY } else { u64::saturating_from(&exponent) as f64 };
        self.arithmetic(
            &[base],
            |bits| bits * times,
            move |base, context| {
                context.bring_in(&base[0])?.pow(&exponent, context.budget).map(Value::Math)
            },
        )
    }

    /// `f % g`, where f is `base`, or its power if there is an exponent.
    pub(crate) fn remainder(
        &self,
        base: Value,
        exponent: Option<Integer>,
        divisor: Value,
    ) -> Result<Value> {
        self.apply(&[base, divisor], move |pair, context| {
            let Context { order, budget, .. } = context;
            let pair = context.integers_or_residues(pair)?;
            let (f, g) = (pair[0].clone().into_polynomial()?, pair[1].clone().into_polynomial()?);
            let remainder = match &exponent {
                Some(exponent) => f.pow_mod(exponent, &g, order, budget)?,
                None => f.rem(&g, order, budget)?,
            };
            Ok(context.divided(Math::new(remainder, pair[0].origin().and(pair[1].origin()))))
        })
    }

    pub(crate) fn factorial(&self, n: &Value) -> Result<Value> {
        self.apply(std::slice::from_ref(n), |n, context| {
            let n = context.ordinary(&n[0])?;
            if !n.free_variables().is_empty() {
                return Ok(Function::Factorial.of(&[n.to_math()?.clone()], context.budget)?.into());
            }
            Ok(math::factorial(&n.to_integer()?, context.modulus(), context.budget)?.into())
        })
    }

    pub(crate) fn derivative(&self, value: Value, variable: Symbol, order: u64) -> Result<Value> {
        self.apply(&[value], move |value, context| {
            context
                .bring_in(&value[0])?
                .derivative(&variable, order, context.budget)
                .map(Value::Math)
        })
    }

    /// Puts values in the place of variables, all at once.
    pub(crate) fn substitute(&self, value: Value, points: Vec<(Symbol, Value)>) -> Result<Value> {
        if value.is_list() || points.iter().any(|point| point.1.is_list()) {
            return self.substitute_with_lists(value, points);
        }
        let (variables, mut operands): (Vec<_>, Vec<_>) = points.into_iter().unzip();
        operands.insert(0, value);
        self.apply(&operands, move |operands, context| {
            let point =
                |(variable, value): (&Symbol, _)| Ok((variable.clone(), context.bring_in(value)?));
            let points: Vec<_> =
                variables.iter().zip(&operands[1..]).map(point).collect::<Result<_>>()?;
            context.bring_in(&operands[0])?.substitute(&points, context.budget).map(Value::Math)
        })
    }

    /// An ordinary number that has an order.
    pub(crate) fn ordered(&self, value: &Value) -> Result<Math> {
        let value = self.ordinary(value)?;
        match value.as_math().filter(|math| math.is_constant()) {
            Some(number) if number.is_real(self.budget)? => Ok(number.clone()),
            Some(_) => Err(Error::new("a number that is not real has no order")
                .with_hint("`abs(z)`, `real(z)` and `imag(z)` can be compared")),
            None => Err(value.mismatch("a plain number, since only those have an order")),
        }
    }

    /// `result_bits` bounds the size of the exact result, given that of all the operands.
    #[inline]
    fn arithmetic(
        &self,
        operands: &[Value],
        result_bits: impl FnOnce(f64) -> f64,
        operator: impl Operation,
    ) -> Result<Value> {
        if self.modulus().is_none() {
            return operator(operands, self);
        } else if operands
            .iter()
            .filter_map(Value::as_math)
            .any(|math| math.is_irrational() || math.has_functions())
        {
            // These have no residues, but their product or their sum may have one.
            return operator(operands, &self.outside());
        }
        let bits = |value: &Value| Some(value.as_math()?.as_rational()?.bits() as f64);
        match operands.iter().map(bits).sum::<Option<f64>>().map(result_bits) {
            Some(..=CHEAP_BITS) => {
                Ok(self.remember(operator(operands, &self.outside())?, operands, || operator))
            }
            _ => self.apply(operands, operator),
        }
    }
}
