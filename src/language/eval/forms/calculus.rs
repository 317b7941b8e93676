//! Derivatives and integrals in a function's own parameter.
//!
//! After `g(x) = deriv(f(x))`, `g(2)` is the slope at 2, and not the derivative of a number. So a
//! parameter with a variable's usual name stays a variable in the operand, and gets its value
//! afterwards. So does any parameter that is named as the variable. Such a parameter is called late
//! here. Which are late is settled before anything is evaluated; `docs/language.md` gives the
//! rule.

use crate::base::error::{At, Result};
use crate::language::builtins::{Builtin, Slot, as_variable, sole_variable, to_variable};
use crate::language::eval::evaluator::{Evaluator, Juxtaposed};
use crate::language::eval::scope::Scope;
use crate::language::syntax::{
    Argument, Expr, is_usual_variable, looks_like_function, looks_like_unknown,
};
use crate::language::value::Value;
use crate::math::Symbol;
use itertools::Itertools;

/// Parameters that stand as variables for now, and the values that they are to get.
type Late = Vec<(Symbol, Value)>;

/// The argument that may name the variable.
#[derive(Clone, Copy)]
struct Named<'a> {
    expr: &'a Expr,
    /// As in `deriv(p, n)`.
    may_be_order: bool,
}

impl Scope<'_> {
    /// Whether a parameter is the variable because it is named so, as r is in `deriv(r^2, r)`. One
    /// that holds a variable stands for that instead.
    fn is_named_variable(&self, word: &str, value: &Value, operand: &Expr, named: Named) -> bool {
        let is_other_polynomial =
            |name: &str| name != word && looks_like_function(name) && operand.mentions(name);
        let is_order = || {
            self.needs_number(operand, word)
                || self
                    .variables_in(operand)
                    .iter()
                    .any(|own| !value.free_variables().contains(own))
                || self.locals.iter().any(|(name, _)| is_other_polynomial(name))
        };
        named.expr.as_name().is_some_and(|name| &*name.text == word)
            && operand.mentions(word)
            && as_variable(value).is_none()
            && !(named.may_be_order && is_order())
    }

    fn late_parameters(&self, operand: &Expr, naming: Option<Named>) -> Late {
        let named = naming.map(|named| named.expr);
        let is = |expr: &Expr, word: &str| expr.as_name().is_some_and(|name| &*name.text == word);
        let candidates =
            self.locals[..self.parameters].iter().enumerate().filter(|&(at, (name, value))| {
                let is_hidden = self.locals[at + 1..].iter().any(|local| local.0 == *name);
                let is_named = |named| self.is_named_variable(name, value, operand, named);
                (is_usual_variable(name) || naming.is_some_and(is_named))
                    && value.is_math()
                    && !is_hidden
            });
        let candidates = candidates.map(|(_, parameter)| parameter).collect_vec();
        let has_other_variable = |word: &str| {
            named.is_some_and(|named| named.as_name().is_some())
                || candidates.iter().any(|(other, _)| &**other != word && operand.mentions(other))
                || self.variables_in(operand).iter().any(|v| v.name() != word && self.is_unknown(v))
        };
        // A parameter that is the whole operand stands for the polynomial to work on.
        let is_late = |word: &str| {
            named.is_some_and(|named| is(named, word))
                || operand.mentions(word)
                    && !is(operand, word)
                    && !(self.needs_number(operand, word) && has_other_variable(word))
        };
        let late = candidates.iter().filter(|(name, _)| is_late(name));
        late.map(|(name, value)| (Symbol::named(name.clone()), value.clone())).collect()
    }

    /// Whether a variable reads as an unknown, where `a` or `k` reads as a constant.
    fn is_unknown(&self, variable: &Symbol) -> bool {
        looks_like_unknown(variable.name()) || self.declared.declares(variable.name())
    }
}

impl Evaluator<'_> {
    /// A call of `deriv`, `series` or `integrate`, whose result still has the variable.
    pub(in crate::language::eval) fn calculus(
        &mut self,
        builtin: &'static Builtin,
        arguments: &[Argument],
    ) -> Result<Value> {
        let named = builtin.variable_slot().and_then(|at| {
            let may_be_order = builtin.slot(at + 1) == Slot::Count && arguments.len() == at + 1;
            Some(Named { expr: &arguments.get(at)?.value, may_be_order })
        });
        let outcome = self.with_late_parameters(&arguments[0].value, named, |this, late| {
            let mut evaluated = this.arguments(builtin, arguments)?;
            if !builtin.names_variable(&evaluated) {
                this.settle_variable(&mut evaluated.values[0], &mut evaluated.implied, late)?;
            }
            Ok(this.invoke(builtin, evaluated)?.into())
        });
        Ok(outcome?.last)
    }

    /// The operand of a definite integral or a limit, and its variable, which gets no value.
    pub(super) fn operand_and_variable(
        &mut self,
        operand: &Expr,
        named: Option<&Expr>,
    ) -> Result<(Value, Option<Symbol>)> {
        let mut variable = self.scope.sole_parameter(operand);
        let naming = named.map(|expr| Named { expr, may_be_order: false });
        let outcome = self.with_late_parameters(operand, naming, |this, late| {
            let mut value = this.term(operand)?;
            match named {
                Some(named) => {
                    let argument =
                        this.variable_argument(named, operand, std::slice::from_ref(&value))?;
                    variable = Some(to_variable(&argument).at(named.span)?);
                }
                None => this.settle_variable(&mut value, &mut variable, late)?,
            }
            late.retain(|(own, _)| Some(own) != variable.as_ref());
            Ok(value.into())
        });
        Ok((outcome?.last, variable))
    }

    /// `p'`, or `p'(a)`.
    pub(in crate::language::eval) fn primed(
        &mut self,
        base: &Expr,
        order: u64,
        arguments: Option<&[Argument]>,
    ) -> Result<Juxtaposed> {
        self.with_late_parameters(base, None, |this, late| {
            let Juxtaposed { leading, mut last } = this.factors(base)?;
            let mut variable = this.scope.sole_parameter(base);
            this.settle_variable(&mut last, &mut variable, late)?;
            Ok(Juxtaposed { leading, last: this.primes(last, variable, order, arguments)? })
        })
    }

    pub(in crate::language::eval) fn primes(
        &mut self,
        value: Value,
        variable: Option<Symbol>,
        order: u64,
        arguments: Option<&[Argument]>,
    ) -> Result<Value> {
        let value = value.into_operand()?;
        let variable =
            variable.map_or_else(|| sole_variable(value.free_variables(), "deriv(p, x)"), Ok)?;
        let derivative = self.context.derivative(value, variable.clone(), order)?;
        match arguments {
            Some(arguments) => self.evaluate_at(derivative, &[variable], arguments),
            None => Ok(derivative),
        }
    }

    /// Does some work with the late parameters as variables, and then gives values to those that
    /// the work has left in its list.
    fn with_late_parameters(
        &mut self,
        operand: &Expr,
        named: Option<Named>,
        work: impl FnOnce(&mut Self, &mut Late) -> Result<Juxtaposed>,
    ) -> Result<Juxtaposed> {
        let (mut late, outer) =
            (self.scope.late_parameters(operand, named), self.scope.locals.len());
        let unbound =
            |(variable, _): &(Symbol, _)| (variable.name().into(), variable.clone().into());
        self.scope.locals.extend(late.iter().map(unbound));
        // In `(f')(2)` the point is the value of the function's own parameter.
        let point = self.scope.point.clone();
        if let Some(values) = point.clone()
            && let Some(function) = self.scope.bare_function_in(operand)
            && function.parameters.len() == values.len()
        {
            let variables = function.parameters.iter().cloned().map(Symbol::named);
            self.scope.point = Some(variables.clone().map(Value::from).collect());
            late.retain(|(own, _)| !variables.clone().contains(own));
            late.extend(variables.zip(values));
        }
        let had_late = !late.is_empty();
        let outcome = self.by_value(|this| work(this, &mut late));
        self.scope.locals.truncate(outer);
        self.scope.point = point;
        if !had_late {
            return outcome;
        }
        Ok(self.context.substitute(self.multiply_out(outcome?)?, late)?.into())
    }

    /// Chooses the variable when none is named. An unknown of the operand's own comes before the
    /// late parameters, which then get their values at once. Among those, one whose value is no
    /// number comes first.
    fn settle_variable(
        &self,
        operand: &mut Value,
        variable: &mut Option<Symbol>,
        late: &mut Late,
    ) -> Result<()> {
        let is_late = |variable: &Symbol| late.iter().any(|(own, _)| own == variable);
        if late.is_empty() || variable.is_some() {
            return Ok(());
        } else if operand
            .free_variables()
            .iter()
            .any(|own| !is_late(own) && self.scope.is_unknown(own))
        {
            *operand = self.context.substitute(operand.clone(), std::mem::take(late))?;
            return Ok(());
        }
        let occurring =
            late.iter().filter(|(own, _)| operand.free_variables().contains(own)).collect_vec();
        let symbolic = occurring.iter().filter(|(_, value)| !value.free_variables().is_empty());
        *variable = match occurring[..] {
            [] => Some(&late[0]),
            [only] => Some(only),
            _ => symbolic.copied().exactly_one().ok(),
        }
        .map(|(own, _)| own.clone());
        Ok(())
    }
}
