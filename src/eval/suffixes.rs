//! `p'`, `n!`, `l[i]` and `x²`.

use super::builtins::factorial;
use super::calls::looks_like_function;
use super::evaluator::{Evaluator, Factors};
use super::names::{Resolved, unknown_name};
use crate::error::{At, Error, Result};
use crate::poly::Variable;
use crate::source::Span;
use crate::syntax::{Argument, Expr, ExprKind, Suffix, is_variable_name};
use crate::value::{Math, Value};

impl Evaluator<'_> {
    pub(super) fn suffixed(&mut self, base: &Expr, suffixes: &[(Suffix, Span)]) -> Result<Factors> {
        if let Some(pair) =
            suffixes.windows(2).find(|pair| pair.iter().all(|s| matches!(s.0, Suffix::Factorial)))
        {
            return Err(Error::new("`!!` is ambiguous: it often means the double factorial")
                .with_hint("write `(n!)!`, or `product([k for k in 1..n if k % 2 == n % 2])`")
                .at(pair[0].1.to(pair[1].1)));
        }
        if !matches!(suffixes[0].0, Suffix::Primes(..)) {
            return self.apply_suffixes(base, suffixes);
        }
        match &base.kind {
            ExprKind::Number(_) => Err(Error::new("a prime on a number is ambiguous")
                .with_hint("use brackets, as in `(x^2)'`")),
            ExprKind::Name(name)
                if is_variable_name(&name.text)
                    && looks_like_function(&name.text)
                    && matches!(self.resolve(&name.text), Resolved::Unbound) =>
            {
                Err(unknown_name(name, true, self.scope.definitions))
            }
            _ => self.in_parameters(base, None, |this| this.apply_suffixes(base, suffixes)),
        }
    }

    fn apply_suffixes(&mut self, base: &Expr, suffixes: &[(Suffix, Span)]) -> Result<Factors> {
        let Factors { leading, mut last } = self.factors(base)?;
        let parameter = self.sole_parameter(base);
        for (suffix, span) in suffixes {
            self.budget.check()?;
            last = self.apply_suffix(last, suffix, parameter.as_ref()).at(base.span.to(*span))?;
        }
        Ok(Factors { leading, last })
    }

    fn apply_suffix(
        &mut self,
        value: Value,
        suffix: &Suffix,
        parameter: Option<&Variable>,
    ) -> Result<Value> {
        match suffix {
            Suffix::Factorial => Ok(Value::number(factorial(&value.to_integer()?, self)?)),
            Suffix::Index(_) if value.as_polynomial().is_some() => Err(value
                .mismatch("a list before `[`")
                .with_hint("square brackets make lists; use `( )` to group")),
            Suffix::Index(index) => self.index(value.to_list()?, index),
            Suffix::Superscript(exponent) => {
                Ok(Value::Math(self.raise_to(value.into_math()?, exponent)?))
            }
            Suffix::Primes(order, arguments) => {
                self.primes(value.into_math()?, *order, arguments.as_deref(), parameter)
            }
        }
    }

    fn primes(
        &mut self,
        math: Math,
        order: u64,
        arguments: Option<&[Argument]>,
        parameter: Option<&Variable>,
    ) -> Result<Value> {
        let variable = match parameter {
            Some(parameter) => parameter.clone(),
            None => sole_variable(math.polynomial.variables(), "deriv(p, x)")?,
        };
        let budget = self.budget;
        let polynomial = self.reduce(math.polynomial)?;
        let polynomial = polynomial
            .map_in(&variable, budget, |terms, at| terms.derivative(at, order, budget))?;
        let derivative = Math { polynomial, origin: math.origin.derived() };
        match arguments {
            Some(arguments) => self.substitute(derivative, &[variable], arguments),
            None => Ok(Value::Math(derivative)),
        }
    }
}

/// The variable to use when none is named: the only one, or x for a constant.
pub(super) fn sole_variable(occurring: &[Variable], example: &str) -> Result<Variable> {
    match occurring {
        [] => Ok(Variable::new("x")),
        [only] => Ok(only.clone()),
        several => {
            Err(Error::new(format!("this has several variables ({})", list_variables(several)))
                .with_hint(format!("name one, as in `{example}`")))
        }
    }
}

pub(super) fn list_variables(variables: &[Variable]) -> String {
    crate::error::abridged(itertools::join(variables, ", "))
}
