//! A built-in's view of its arguments.

use super::Builtin;
use crate::budget::Budget;
use crate::error::{At, Error, Result};
use crate::eval::commands::resolve_path;
use crate::eval::evaluator::Evaluator;
use crate::eval::names::Resolved;
use crate::eval::suffixes::{list_variables, sole_variable};
use crate::poly::{Horner, MAX_EXPONENT, Number, PolyError, Polynomial, Variable, VariableOrder};
use crate::source::Span;
use crate::syntax::{Argument, ExprKind, Name, is_name, is_usual_variable};
use crate::value::{List, Origin, Value};
use malachite::base::num::conversion::traits::SaturatingFrom;
use malachite::{Integer, Natural, Rational};
use std::path::PathBuf;

/// Each accessor evaluates its argument, in the way that suits the type it asks for, so a
/// built-in reads each argument once.
pub(super) struct Call<'c, 'a> {
    builtin: &'static Builtin,
    pub(super) evaluator: &'c mut Evaluator<'a>,
    pub(super) arguments: &'c [Argument],
    pub(super) budget: &'a Budget,
    pub(super) order: &'a VariableOrder,
    /// Of the arguments read so far.
    pub(super) origin: Origin,
}

impl<'c, 'a> Call<'c, 'a> {
    pub(super) fn new(
        builtin: &'static Builtin,
        evaluator: &'c mut Evaluator<'a>,
        arguments: &'c [Argument],
    ) -> Self {
        let (budget, order) = (evaluator.budget, &evaluator.session.order);
        Self { builtin, evaluator, arguments, budget, order, origin: Origin::Exact }
    }

    pub(super) fn has(&self, index: usize) -> bool {
        index < self.arguments.len()
    }

    pub(super) fn span(&self, index: usize) -> Span {
        self.arguments[index].value.span
    }

    pub(super) fn error(&self, index: usize, message: impl Into<String>) -> Error {
        Error::new(message).at(self.span(index))
    }

    pub(super) fn value(&mut self, index: usize) -> Result<Value> {
        let value = self.evaluator.value(&self.arguments[index].value)?;
        self.origin = self.origin.and(value.origin());
        Ok(value)
    }

    /// A polynomial that an enclosing `mod` may not have reduced yet.
    pub(super) fn unreduced(&mut self, index: usize) -> Result<Polynomial> {
        Ok(self.value(index)?.into_math().at(self.span(index))?.polynomial)
    }

    pub(super) fn polynomial(&mut self, index: usize) -> Result<Polynomial> {
        let polynomial = self.unreduced(index)?;
        self.evaluator.reduce(polynomial)
    }

    /// Two arguments that, if both are integers, an enclosing `mod` leaves as they are.
    pub(super) fn divisible_pair(
        &mut self,
        first: usize,
        second: usize,
    ) -> Result<(Polynomial, Polynomial)> {
        let exprs = [first, second].map(|index| &self.arguments[index].value);
        let pair = self.evaluator.integer_operands(|evaluator| {
            exprs.iter().map(|expr| evaluator.math(expr)).collect()
        })?;
        self.origin = self.origin.and(pair[0].origin).and(pair[1].origin);
        Ok((pair[0].polynomial.clone(), pair[1].polynomial.clone()))
    }

    /// A polynomial in at most one variable, and that variable.
    pub(super) fn univariate(&mut self, index: usize) -> Result<(Horner, Variable)> {
        let polynomial = self.polynomial(index)?;
        self.to_univariate(&polynomial).at(self.span(index))
    }

    pub(super) fn to_univariate(&self, polynomial: &Polynomial) -> Result<(Horner, Variable)> {
        let horner = polynomial
            .to_horner()
            .ok_or_else(|| self.needs_one_variable(polynomial.variables()))?;
        Ok((horner, polynomial.first_variable()))
    }

    pub(super) fn needs_one_variable(&self, variables: &[Variable]) -> Error {
        let (name, variables) = (self.builtin.name(), list_variables(variables));
        Error::new(format!("`{name}` works in one variable, and this has several ({variables})"))
            .with_hint("`eval(p, y = 1)` gives a variable a value")
    }

    /// A list item as a polynomial.
    pub(super) fn item(&mut self, item: Value) -> Result<Polynomial> {
        let math = item.into_math()?;
        self.origin = self.origin.and(math.origin);
        self.evaluator.reduce(math.polynomial)
    }

    pub(super) fn rational(&mut self, index: usize) -> Result<Rational> {
        self.value(index)?.to_rational().map(|n| n.into_owned()).at(self.span(index))
    }

    pub(super) fn integer(&mut self, index: usize) -> Result<Integer> {
        self.evaluator.integer(&self.arguments[index].value)
    }

    pub(super) fn natural(&mut self, index: usize) -> Result<Natural> {
        let integer = self.integer(index)?;
        to_natural(integer).at(self.span(index))
    }

    pub(super) fn exponent(&mut self, index: usize) -> Result<u64> {
        let integer = self.integer(index)?;
        to_exponent(integer).at(self.span(index))
    }

    pub(super) fn list(&mut self, index: usize) -> Result<List> {
        self.value(index)?.to_list().cloned().at(self.span(index))
    }

    /// The one list that was given, or else the arguments as a list.
    pub(super) fn operands(&mut self) -> Result<List> {
        if !self.has(1) {
            return self.list(0);
        }
        let budget = self.budget;
        List::collect((0..self.arguments.len()).map(|index| self.value(index)), budget)
    }

    /// A file's name, taken from the folder of the script that is running.
    pub(super) fn path(&mut self, index: usize) -> Result<PathBuf> {
        let name = self.value(index)?;
        self.to_path(&name).at(self.span(index))
    }

    pub(super) fn to_path(&self, name: &Value) -> Result<PathBuf> {
        if !self.evaluator.host.allows_files() {
            return Err(Error::new("files cannot be used here"));
        }
        Ok(resolve_path(name.to_text()?, self.evaluator.scope.source))
    }

    /// The variable that an argument names, or the only one that occurs if it is left out.
    pub(super) fn variable(&mut self, index: usize, occurring: &[Variable]) -> Result<Variable> {
        if !self.has(index) {
            return self.default_variable(occurring);
        }
        self.variable_or_value(index, occurring)?
            .or_else(|value| to_variable(&value).at(self.span(index)))
    }

    pub(super) fn default_variable(&self, occurring: &[Variable]) -> Result<Variable> {
        let parameter = self.evaluator.sole_parameter(&self.arguments[0].value);
        let example = || self.builtin.signature.replace(['[', ']'], "").replace(", v", ", x");
        parameter.map_or_else(|| sole_variable(occurring, &example()).at(self.span(0)), Ok)
    }

    /// The name of a variable that occurs means that variable, even if it has since been
    /// bound to something else.
    pub(super) fn variable_or_value(
        &mut self,
        index: usize,
        occurring: &[Variable],
    ) -> Result<Result<Variable, Value>> {
        let expr = &self.arguments[index].value;
        if let ExprKind::Name(name) = &expr.kind
            && let Some(variable) = occurring.iter().find(|v| v.name() == &*name.text)
        {
            return Ok(Ok(variable.clone()));
        }
        if let ExprKind::Name(name) = &expr.kind
            && is_usual_variable(&name.text)
        {
            self.refuse_bound(name)?;
        }
        let value = self.evaluator.without_modulus(|evaluator| evaluator.value(expr))?;
        Ok(to_variable(&value).map_err(|_| value))
    }

    /// After `x = 2`, `deriv(x^3, x)` would be the second derivative of 8.
    pub(super) fn refuse_bound(&self, name: &Name) -> Result<()> {
        if let Resolved::Value(value) = self.evaluator.resolve(&name.text)
            && value.to_rational().is_ok()
            && self.arguments[0].value.mentions(&name.text)
        {
            let error = Error::new(format!(
                "`{}` stands for a number here, and not for a variable",
                name.text
            ));
            return Err(error
                .with_hint(format!("`:unset {}` makes it a variable again", name.text))
                .at(name.span));
        }
        Ok(())
    }

    /// A result, which prints in decimals if an argument did.
    pub(super) fn result(&self, polynomial: impl Into<Polynomial>) -> Value {
        Value::math(polynomial, self.origin)
    }

    /// A result that is a count or an exponent.
    pub(super) fn count(&self, count: impl Into<Number>) -> Value {
        self.evaluator.count(count.into())
    }

    pub(super) fn list_of(&self, items: impl IntoIterator<Item = Value>) -> Result<Value> {
        self.try_list_of(items.into_iter().map(Ok))
    }

    pub(super) fn try_list_of(
        &self,
        items: impl IntoIterator<Item = Result<Value>>,
    ) -> Result<Value> {
        Ok(List::collect(items, self.budget)?.into())
    }
}

pub(super) fn to_natural(integer: Integer) -> Result<Natural> {
    Natural::try_from(integer).map_err(|_| Error::new("expected an integer that is not negative"))
}

/// Something to compare exponents with, so that one too large to be an exponent can saturate.
pub(super) fn to_order(integer: Integer) -> Result<u64> {
    let natural = to_natural(integer)
        .map_err(|_| Error::new("an exponent or an order cannot be negative"))?;
    Ok(u64::saturating_from(&natural))
}

pub(super) fn to_exponent(integer: Integer) -> Result<u64> {
    Ok(Some(to_order(integer)?)
        .filter(|&exponent| exponent <= MAX_EXPONENT)
        .ok_or(PolyError::ExponentLimit)?)
}

/// A variable itself, or its name as a string.
pub(super) fn to_variable(value: &Value) -> Result<Variable> {
    match value.unstyled() {
        Value::Text(name) if is_name(name) => {
            Ok(Variable::new(crate::syntax::unicode::plain_name(name)))
        }
        _ => value
            .as_polynomial()
            .and_then(Polynomial::as_variable)
            .cloned()
            .ok_or_else(|| value.mismatch("a variable")),
    }
}
