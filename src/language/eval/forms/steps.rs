//! `:steps`: finds the operation that an expression ends with, and its operands.

use super::solve::is_relation;
use crate::base::error::{At, Error, Result};
use crate::base::stack::deep;
use crate::language::builtins::Method;
use crate::language::builtins::as_variable;
use crate::language::eval::{Evaluator, Resolved};
use crate::language::syntax::{Expr, ExprKind, ProductOperator};
use crate::language::value::{Report, Style, Value};
use crate::math::Formula;
use crate::math::Math;
use crate::math::VariableOrder;
use crate::math::working::Block;
use crate::math::working::Working;

impl Evaluator<'_> {
    /// The working and the result. The working comes first, so that a large job is refused at once.
    pub(crate) fn worked(&mut self, expr: &Expr) -> Result<(Report, Value)> {
        if self.is_explained(expr) {
            let value = self.statement(expr)?;
            return Ok((Report::Working(self.explanation(&value).at(expr.span)?), value));
        }
        let (working, value) = (self.steps(expr).at(expr.span)?, self.value(expr)?);
        // A function need not be the polynomial that its body is, as with `f(n) = n % 3`.
        if let [Block::Horner { rows: [.., sums], .. }, ..] = &working.blocks[..]
            && let Some(Formula::Value(last)) = sums.last()
            && value.as_math().and_then(Math::as_number) != last.as_number()
        {
            return Err(unsupported().at(expr.span));
        }
        Ok((Report::Working(working), value))
    }

    /// Whether it is a relation, or a call whose result holds all that its working needs.
    fn is_explained(&self, expr: &Expr) -> bool {
        match &expr.ungrouped().kind {
            ExprKind::Modulo(pair) if deep(|| self.is_explained(&pair[0])) => true,
            ExprKind::Call(name, _) => match self.scope.resolve(&name.text) {
                Resolved::Builtin(builtin) => builtin.method == Some(Method::FromResult),
                _ => false,
            },
            _ => is_relation(expr),
        }
    }

    fn explanation(&self, value: &Value) -> Result<Working> {
        let (order, budget) = (self.context.order, self.context.budget);
        let Value::Styled(styled) = value else { return Err(unsupported()) };
        match &styled.style {
            Style::Solved(solutions) => solutions.problem.explain(order, budget),
            Style::PartialFractions(parts) => {
                Working::of_partial_fractions(value.to_math()?, parts, order, budget)
            }
            _ => Err(unsupported()),
        }
    }

    fn steps(&mut self, expr: &Expr) -> Result<Working> {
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
                        && pair.iter().all(|n| n.free_variables().is_empty())
                    {
                        return Err(unsupported());
                    }
                    let pair = self.context.integers_or_residues(&pair)?;
                    Working::division(&pair[0], &pair[1], order, budget)
                }
                _ => Err(unsupported()),
            },
            ExprKind::Call(name, arguments) => {
                match (self.scope.resolve(&name.text), &arguments[..]) {
                    (Resolved::Builtin(builtin), [_, _] | [_, _, _]) => {
                        builtin.check_count(arguments.len())?;
                        let evaluated = self.arguments(builtin, arguments)?;
                        let pair = || self.context.integers_or_residues(&evaluated.values[..2]);
                        match (builtin.method, &evaluated.values[..]) {
                            (Some(Method::LongDivision), [_, _, rest @ ..]) => {
                                let first = rest.iter().filter_map(as_variable).collect();
                                let order = if rest.is_empty() {
                                    order
                                } else {
                                    &VariableOrder::new(first)
                                };
                                pair().and_then(|pair| {
                                    Working::division(&pair[0], &pair[1], order, budget)
                                })
                            }
                            (Some(Method::Euclid), [_, _]) => pair()
                                .and_then(|pair| Working::gcd(&pair[0], &pair[1], order, budget)),
                            (Some(Method::HornerTable), [f, point])
                                if evaluated.names[1]
                                    .iter()
                                    .all(|name| f.free_variables().iter().all(|v| v == name)) =>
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

    fn horner_table(&self, f: &Value, point: &Value) -> Result<Working> {
        Working::evaluation(
            &self.context.bring_in(f)?,
            &self.context.bring_in(point)?,
            self.context.budget,
        )
    }
}

fn unsupported() -> Error {
    Error::new(
        "`:steps` shows the working of an equation, an inequality, `apart`, a division, an \
         evaluation or a gcd",
    )
    .with_hint(
        "try `:steps x^2 = 6x + 13`, `:steps divmod(x^3 + 1, x - 2)` or `:steps eval(x^3 + 1, 2)`",
    )
}
