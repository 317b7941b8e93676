//! `:steps`: finds the operation that an expression ends with, and its operands.

use crate::builtins::as_variable;
use crate::error::{At, Error, Result};
use crate::eval::{Evaluator, Resolved};
use crate::math::{Math, Steps, Working};
use crate::poly::VariableOrder;
use crate::stack::deep;
use crate::syntax::{Expr, ExprKind, ProductOperator};
use crate::value::Value;

impl Evaluator<'_> {
    /// The working and the result. The working comes first, so that a large job is refused at once.
    pub(crate) fn worked(&mut self, expr: &Expr) -> Result<(Steps, Value)> {
        let (steps, value) = (self.steps(expr).at(expr.span)?, self.value(expr)?);
        // A function need not be the polynomial that its body is, as with `f(n) = n % 3`.
        if let Working::Horner { division, .. } = &steps.working
            && value.as_math().and_then(Math::as_number)
                != Some(&division.remainder.leading_coefficient())
        {
            return Err(unsupported().at(expr.span));
        }
        Ok((steps, value))
    }

    fn steps(&mut self, expr: &Expr) -> Result<Steps> {
        let (order, budget) = (self.context.order, self.context.budget);
        match &expr.ungrouped().kind {
            ExprKind::Modulo(pair) => {
                self.modulo(&pair[0], &pair[1], |this, inside| deep(|| this.steps(inside)))
            }
            ExprKind::Product(first, rest) => match rest.split_last() {
                Some((
                    (operator @ (ProductOperator::Divide | ProductOperator::Remainder), divisor),
                    factors,
                )) => {
                    let pair = [self.product(first, factors)?, self.divisor(divisor)?];
                    // A quotient of numbers is a fraction, and not the outcome of any working.
                    if *operator == ProductOperator::Divide
                        && pair.iter().all(|n| n.variables().is_empty())
                    {
                        return Err(unsupported());
                    }
                    let pair = self.context.integers_or_residues(&pair)?;
                    Steps::division(&pair[0], &pair[1], order, budget)
                }
                _ => Err(unsupported()),
            },
            ExprKind::Call(name, arguments) => {
                match (self.scope.resolve(&name.text), &arguments[..]) {
                    (Resolved::Builtin(builtin), [_, _] | [_, _, _]) => {
                        builtin.check_count(arguments.len())?;
                        let evaluated = self.arguments(builtin, arguments)?;
                        let pair = || self.context.integers_or_residues(&evaluated.values[..2]);
                        match (builtin.name(), &evaluated.values[..]) {
                            ("divmod" | "quo" | "rem", [_, _, rest @ ..]) => {
                                let first = rest.iter().filter_map(as_variable).collect();
                                let order = if rest.is_empty() {
                                    order
                                } else {
                                    &VariableOrder::new(first)
                                };
                                pair().and_then(|pair| {
                                    Steps::division(&pair[0], &pair[1], order, budget)
                                })
                            }
                            ("gcd" | "xgcd", [_, _]) => pair()
                                .and_then(|pair| Steps::gcd(&pair[0], &pair[1], order, budget)),
                            ("eval", [f, point])
                                if evaluated.names[1]
                                    .iter()
                                    .all(|name| f.variables().iter().all(|v| v == name)) =>
                            {
                                self.horner_table(f, point)
                            }
                            _ => Err(unsupported()),
                        }
                    }
                    (Resolved::Value(_) | Resolved::Function(_), [point])
                        if point.name.is_none() =>
                    {
                        let (f, point) = (self.name(name)?.last, self.operand(&point.value)?);
                        self.horner_table(&f, &point)
                    }
                    _ => Err(unsupported()),
                }
            }
            _ => Err(unsupported()),
        }
    }

    fn horner_table(&self, f: &Value, point: &Value) -> Result<Steps> {
        Steps::evaluation(
            &self.context.bring_in(f)?,
            &self.context.bring_in(point)?,
            self.context.budget,
        )
    }
}

fn unsupported() -> Error {
    Error::new("`:steps` shows the working of a division, an evaluation or a gcd").with_hint(
        "try `:steps divmod(x^3 + 1, x - 2)`, `:steps eval(x^3 + 1, 2)` or `:steps gcd(x^4 - 1, \
         x^3 - 1)`",
    )
}
