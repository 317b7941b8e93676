//! Derivatives and integrals in a function's own parameter.

use super::evaluator::{Evaluator, Factors};
use crate::error::{ErrorKind, Result};
use crate::poly::Variable;
use crate::syntax::{Expr, ExprKind, is_usual_variable};
use crate::value::{Math, Origin, Value};

impl Evaluator<'_> {
    /// After `g(x) = deriv(f(x))`, `g(2)` is the slope at 2 and not the derivative of a number. So
    /// a parameter with a variable's usual name stays a variable during `calculus`, and gets its
    /// value afterwards. As the whole operand, it stands for a polynomial instead.
    pub(super) fn in_parameters(
        &mut self,
        operand: &Expr,
        variable: Option<&Expr>,
        calculus: impl Fn(&mut Self) -> Result<Factors>,
    ) -> Result<Factors> {
        let is_alone = |expr: &Expr, name: &str| matches!(&expr.kind, ExprKind::Name(own) if &*own.text == name);
        let (mut late, mut origin) = (Vec::new(), Origin::Exact);
        for (position, (name, value)) in
            self.scope.locals.iter().enumerate().take(self.scope.parameters)
        {
            let is_hidden =
                || self.scope.locals[position + 1..].iter().any(|local| local.0 == *name);
            let is_used = || {
                variable.is_some_and(|v| is_alone(v, name))
                    || !is_alone(operand, name) && operand.mentions(name)
            };
            if let Some(polynomial) = value
                .as_polynomial()
                .filter(|_| is_usual_variable(name) && !is_hidden() && is_used())
            {
                late.push((Variable::new(name.clone()), polynomial.clone()));
                origin = origin.and(value.origin());
            }
        }
        if late.is_empty() {
            return calculus(self);
        }
        let outer = self.scope.locals.len();
        let as_variable = |(variable, _): &(Variable, _)| {
            (variable.name().into(), Value::math(variable.clone(), Origin::Exact))
        };
        self.scope.locals.extend(late.iter().map(as_variable));
        let symbolic = calculus(self).and_then(|factors| self.multiply_out(factors)?.into_math());
        self.scope.locals.truncate(outer);
        match symbolic {
            Ok(Math { polynomial, origin: own }) => {
                Ok(Value::math(polynomial.substitute(&late, self.budget)?, own.and(origin)).into())
            }
            // It cannot be a variable there, as in `deriv(x^t)`.
            Err(error) if error.kind() == ErrorKind::Input => calculus(self),
            Err(error) => Err(error),
        }
    }
}
