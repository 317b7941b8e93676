//! `:steps`: finds the operation that an expression ends with, and its operands.

use super::solve::is_relation;
use crate::base::error::{At, ErrorKind, Result};
use crate::base::stack::deep;
use crate::language::builtins::{Method, as_variable};
use crate::language::eval::{Evaluator, Resolved};
use crate::language::syntax::{Expr, ExprKind, ProductOperator};
use crate::language::value::{Report, Style, Value};
use crate::math::working::{Block, Working};
use crate::math::{Formula, Math, VariableOrder};

impl Evaluator<'_> {
    /// The working and the result. A table comes first, so that a large job is refused at once.
    pub(crate) fn worked(&mut self, expr: &Expr) -> Result<(Report, Value)> {
        let table = if is_relation(expr) { None } else { self.steps(expr).at(expr.span)? };
        let value = self.statement(expr)?;
        // A function need not be the polynomial that its body is, as with `f(n) = n % 3`.
        let fits = |working: &Working| match &working.blocks[..] {
            [Block::Horner { rows: [.., sums], .. }, ..]
                if let Some(Formula::Value(last)) = sums.last() =>
            {
                value.as_math().and_then(Math::as_number) == last.as_number()
            }
            _ => true,
        };
        // The result stands, so whatever else stops the working means only that there is none.
        let working = match table.filter(fits).map_or_else(|| self.explanation(expr, &value), Ok) {
            Err(error) if error.kind() == ErrorKind::Input => {
                Working::remark("no school method applies here, so this is the result alone")
            }
            outcome => outcome.at(expr.span)?,
        };
        Ok((Report::Working(working), value))
    }

    fn explanation(&mut self, expr: &Expr, value: &Value) -> Result<Working> {
        let pen = self.pen(value.origin());
        match value {
            Value::Styled(styled) if let Style::PartialFractions(parts) = &styled.style => {
                Working::of_partial_fractions(value.to_math()?, parts, pen.order, pen.budget)
            }
            Value::Styled(styled)
                if let Style::Solved(solutions) = &styled.style
                    && solutions.problem.relation.modulus().is_some() =>
            {
                solutions.problem.explain(pen)
            }
            _ => match &expr.ungrouped().kind {
                ExprKind::Modulo(pair) => self
                    .modulo(&pair[0], &pair[1], |this, inside| this.task(inside, value))?
                    .working(pen),
                _ => self.task(expr, value)?.working(pen),
            },
        }
    }

    /// Whether a quotient is one that is done by long division, and not by cancelling.
    fn is_long_division(&self, pair: &[Value; 2]) -> Result<bool> {
        let [Some(f), Some(g)] = pair
            .each_ref()
            .map(|own| own.as_math().filter(|math| !math.has_functions())?.as_polynomial())
        else {
            return Ok(false);
        };
        if self.context.modulus().or(f.coefficients().modulus()).is_some() {
            return Ok(!f.is_scalar() || !g.is_scalar());
        }
        let below = Math::ratio(f, g, self.context.budget)?.parts()[1].total_degree();
        Ok(g.term_count() > 1
            && !g.is_scalar()
            && f.total_degree() >= g.total_degree()
            && (below == g.total_degree() || below == 0 && f.total_degree() > 2))
    }

    /// A division, an evaluation or a gcd, which are laid out as tables.
    fn steps(&mut self, expr: &Expr) -> Result<Option<Working>> {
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
                    if *operator == ProductOperator::Divide && !self.is_long_division(&pair)? {
                        return Ok(None);
                    }
                    let pair = self.context.integers_or_residues(&pair)?;
                    Working::division(&pair[0], &pair[1], order, budget).map(Some)
                }
                _ => Ok(None),
            },
            ExprKind::Call(name, arguments) => {
                match (self.scope.resolve(&name.text), &arguments[..]) {
                    (Resolved::Builtin(builtin), [_, _] | [_, _, _])
                        if matches!(
                            builtin.method,
                            Some(Method::LongDivision | Method::Euclid | Method::HornerTable)
                        ) =>
                    {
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
                                    Working::division(&pair[0], &pair[1], order, budget).map(Some)
                                })
                            }
                            (Some(Method::Euclid), [_, _]) => pair().and_then(|pair| {
                                Working::gcd(&pair[0], &pair[1], order, budget).map(Some)
                            }),
                            (Some(Method::HornerTable), [f, point])
                                if evaluated.names[1]
                                    .iter()
                                    .all(|name| f.free_variables().iter().all(|v| v == name)) =>
                            {
                                self.horner_table(f, point)
                            }
                            _ => Ok(None),
                        }
                    }
                    (Resolved::Function(function), _) if !function.takes_variables() => Ok(None),
                    (Resolved::Value(_) | Resolved::Function(_), [point])
                        if point.name.is_none() =>
                    {
                        let (f, point) = (self.name(name)?.last, self.value(&point.value)?);
                        self.horner_table(&f, &point)
                    }
                    _ => Ok(None),
                }
            }
            _ => Ok(None),
        }
    }

    /// For a polynomial in one variable, at a plain number.
    fn horner_table(&self, f: &Value, point: &Value) -> Result<Option<Working>> {
        let is_polynomial = |own: &Math| {
            own.as_polynomial().is_some() && !own.has_functions() && own.free_variables().len() == 1
        };
        if !f.as_math().is_some_and(is_polynomial)
            || point.as_math().is_none_or(|own| own.as_number().is_none())
        {
            return Ok(None);
        }
        Working::evaluation(
            &self.context.bring_in(f)?,
            &self.context.bring_in(point)?,
            self.context.budget,
        )
        .map(Some)
    }
}
