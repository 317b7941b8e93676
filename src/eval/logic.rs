//! Comparisons, `not`, `and` and `or`.

use super::evaluator::Evaluator;
use crate::error::{At, Result};
use crate::stack::deep;
use crate::syntax::{Comparison, Connective, Expr, ExprKind, ProductOperator, operands};
use crate::value::Value;

impl Evaluator<'_> {
    pub(super) fn truth(&mut self, expr: &Expr) -> Result<bool> {
        self.value(expr)?.to_boolean().at(expr.span)
    }

    /// The operands after the one that settles the answer are not evaluated.
    pub(super) fn logic(
        &mut self,
        first: &Expr,
        rest: &[(Connective, Expr)],
        test: fn(&mut Self, &Expr) -> Result<bool>,
    ) -> Result<bool> {
        let mut truth = test(self, first)?;
        for (connective, operand) in rest {
            if truth == (*connective == Connective::Or) {
                break;
            }
            truth = test(self, operand)?;
        }
        Ok(truth)
    }

    /// `a < b < c` compares each pair of neighbours.
    pub(super) fn compare(&mut self, first: &Expr, rest: &[(Comparison, Expr)]) -> Result<bool> {
        let (mut left, mut left_span) = (self.value(first)?, first.span);
        for (comparison, expr) in rest {
            let right = self.value(expr)?;
            let equal = || left.equals(&right, self.modulus.as_ref(), self.budget);
            let order = || -> Result<_> {
                Ok(self.orderable(&left).at(left_span)?.cmp(&self.orderable(&right).at(expr.span)?))
            };
            let holds = match comparison {
                Comparison::Equal => equal()?,
                Comparison::NotEqual => !equal()?,
                Comparison::Less => order()?.is_lt(),
                Comparison::LessOrEqual => order()?.is_le(),
                Comparison::Greater => order()?.is_gt(),
                Comparison::GreaterOrEqual => order()?.is_ge(),
            };
            if !holds {
                return Ok(false);
            }
            (left, left_span) = (right, expr.span);
        }
        Ok(true)
    }

    fn orderable(&self, value: &Value) -> Result<malachite::Rational> {
        let value = match value.unstyled() {
            Value::Math(math) if math.origin != crate::value::Origin::Count => {
                &Value::math(self.reduce(math.polynomial.clone())?, math.origin)
            }
            other => other,
        };
        let unordered = |_| value.mismatch("a plain number, since only those have an order");
        value.to_rational().map(|n| n.into_owned()).map_err(unordered)
    }

    /// The condition of a comprehension. Inside `E mod m`, one that uses order or `%` is about
    /// ordinary integers, and any other is about residues.
    pub(super) fn filter(&mut self, expr: &Expr) -> Result<bool> {
        let is_remainder = |operand: &Expr| match &operand.kind {
            ExprKind::Product(_, rest) => {
                rest.iter().any(|link| link.0 == ProductOperator::Remainder)
            }
            _ => false,
        };
        let is_order =
            |link: &(Comparison, Expr)| !matches!(link.0, Comparison::Equal | Comparison::NotEqual);
        deep(|| match &expr.kind {
            ExprKind::Group(inner) => self.filter(inner),
            ExprKind::Not(inner) => Ok(!self.filter(inner)?),
            ExprKind::Logic(first, rest) => self.logic(first, rest, Self::filter),
            ExprKind::Compare(first, rest)
                if rest.iter().any(is_order) || operands(first, rest).any(is_remainder) =>
            {
                self.without_modulus(|this| this.truth(expr))
            }
            _ => self.truth(expr),
        })
    }
}
