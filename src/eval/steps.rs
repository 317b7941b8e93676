//! `:steps`: finds the operation that an expression ends with, and its operands.

use super::evaluator::Evaluator;
use super::names::Resolved;
use crate::error::{At, Error, Result};
use crate::poly::Aligned;
use crate::stack::deep;
use crate::syntax::{Expr, ExprKind, ProductOperator};
use crate::value::{Math, Steps, Value, Working};

impl Evaluator<'_> {
    /// The working and the result. The working comes first, so that a large job is refused at once.
    pub(super) fn worked(&mut self, expr: &Expr) -> Result<(Steps, Value)> {
        let (steps, value) = (self.steps(expr)?, self.value(expr)?);
        // A function need not be the polynomial that its body is, as with `f(n) = n % 3`.
        if let Working::Horner { division, .. } = &steps.working
            && value.as_polynomial() != Some(&division.remainder.leading_coefficient().into())
        {
            return Err(unsupported().at(expr.span));
        }
        Ok((steps, value))
    }

    fn steps(&mut self, expr: &Expr) -> Result<Steps> {
        match &expr.kind {
            ExprKind::Group(inner) => deep(|| self.steps(inner)),
            ExprKind::Modulo(pair) => self.within_modulus(&pair[1], |this| this.steps(&pair[0])),
            ExprKind::Product(first, rest) => match rest.split_last() {
                Some((
                    (operator @ (ProductOperator::Divide | ProductOperator::Remainder), divisor),
                    factors,
                )) => {
                    let (f, g) = (self.product(first, factors)?, self.divisor(divisor)?);
                    // A quotient of numbers is a fraction, and not the outcome of any working.
                    if *operator == ProductOperator::Divide
                        && f.polynomial.as_number().is_some()
                        && g.polynomial.as_number().is_some()
                    {
                        return Err(unsupported().at(expr.span));
                    }
                    self.work_out(f, g, false)
                }
                _ => Err(unsupported()),
            },
            ExprKind::Call(name, arguments) => match (self.resolve(&name.text), &arguments[..]) {
                (Resolved::Builtin(builtin), [first, second]) => {
                    let (f, g) = (self.math(&first.value)?, self.math(&second.value)?);
                    match builtin.name() {
                        "divmod" | "quo" | "rem" => self.work_out(f, g, false),
                        "gcd" | "xgcd" => self.work_out(f, g, true),
                        "eval"
                            if second.name.as_ref().is_none_or(|name| {
                                f.polynomial.variables().iter().all(|v| v.name() == &*name.text)
                            }) =>
                        {
                            self.horner_table(f, &g)
                        }
                        _ => Err(unsupported()),
                    }
                }
                (Resolved::Value(_) | Resolved::Function(_), [point]) if point.name.is_none() => {
                    let f = self.name(name)?.last.into_math()?;
                    let point = self.math(&point.value)?;
                    self.horner_table(f, &point)
                }
                _ => Err(unsupported()),
            },
            _ => Err(unsupported()),
        }
        .at(expr.span)
    }

    fn work_out(&self, f: Math, g: Math, gcd: bool) -> Result<Steps> {
        let origin = f.origin.and(g.origin);
        let (f, g) = (self.settle(f.polynomial)?, self.settle(g.polynomial)?);
        let aligned = Aligned::new([&f, &g], &self.session.order, self.budget)?;
        let [f, g] = [&aligned.terms[0], &aligned.terms[1]];
        let working = match aligned.variables.len() {
            _ if !gcd => Working::division(f, g, self.budget)?,
            0 | 1 => Working::euclid(f, g, self.budget)?,
            _ => {
                return Err(Error::new(
                    "Euclid's remainders need one variable, and this has several",
                ));
            }
        };
        Ok(Steps { variables: aligned.variables.to_vec(), working, origin })
    }

    fn horner_table(&self, f: Math, point: &Math) -> Result<Steps> {
        let (origin, f) = (f.origin.and(point.origin), self.reduce(f.polynomial)?);
        let (Some(horner), Some(point)) = (f.to_horner(), point.polynomial.as_number()) else {
            return Err(Error::new(
                "Horner's table needs a polynomial in one variable, and a number to evaluate it at",
            ));
        };
        let variables = vec![f.first_variable()];
        Ok(Steps {
            variables,
            origin,
            working: Working::evaluation(horner.storage(), point, self.budget)?,
        })
    }
}

fn unsupported() -> Error {
    Error::new("`:steps` shows the working of a division, an evaluation or a gcd").with_hint(
        "try `:steps divmod(x^3 + 1, x - 2)`, `:steps eval(x^3 + 1, 2)` or `:steps gcd(x^4 - 1, \
         x^3 - 1)`",
    )
}
