//! Walks an expression. The files beside this one add a kind of expression each.

use super::host::Host;
use super::session::{Definitions, Session};
use crate::budget::Budget;
use crate::error::{At, Error, MAX_NESTING, Result, abridged};
use crate::poly::{Modulus, Number, VariableOrder};
use crate::source::{Source, Span};
use crate::stack::deep;
use crate::syntax::{Expr, ExprKind, Literal};
use crate::value::{List, Math, Origin, Value};
use malachite::Integer;
use std::sync::Arc;

/// Each level of nesting can take several levels of the tree, and calls add theirs up.
const MAX_DEPTH: usize = 20 * MAX_NESTING;

pub(super) struct Evaluator<'a> {
    pub(super) session: &'a Session,
    pub(super) budget: &'a Budget,
    pub(super) host: &'a mut dyn Host,
    pub(super) scope: Scope<'a>,
    /// The `m` of the enclosing `E mod m`.
    pub(super) modulus: Option<Modulus>,
    depth: usize,
}

/// What names mean: at the top, or inside a function.
pub(super) struct Scope<'a> {
    pub(super) definitions: &'a Definitions,
    pub(super) declared: &'a VariableOrder,
    /// Parameters and loop variables, innermost last.
    pub(super) locals: Vec<(Arc<str>, Value)>,
    /// How many of the locals are parameters.
    pub(super) parameters: usize,
    pub(super) source: &'a Source,
}

/// A value that may be a product written without an operator, such as `xy` or `x(x + 1)`. An
/// exponent or a suffix applies to the last factor only.
pub(super) struct Factors {
    pub(super) leading: Option<Math>,
    pub(super) last: Value,
}

impl From<Value> for Factors {
    fn from(last: Value) -> Self {
        Self { leading: None, last }
    }
}

impl<'a> Evaluator<'a> {
    pub(super) fn new(
        session: &'a Session,
        source: &'a Source,
        budget: &'a Budget,
        host: &'a mut dyn Host,
    ) -> Self {
        let scope = Scope {
            definitions: session.definitions(),
            declared: &session.order,
            locals: Vec::new(),
            parameters: 0,
            source,
        };
        Self { session, budget, host, scope, modulus: None, depth: 0 }
    }

    pub(super) fn value(&mut self, expr: &Expr) -> Result<Value> {
        let factors = self.factors(expr)?;
        self.multiply_out(factors).at(expr.span)
    }

    pub(super) fn multiply_out(&self, factors: Factors) -> Result<Value> {
        match factors.leading {
            None => Ok(factors.last),
            Some(leading) => Ok(Value::Math(self.multiply(leading, factors.last.into_math()?)?)),
        }
    }

    pub(super) fn math(&mut self, expr: &Expr) -> Result<Math> {
        self.value(expr)?.into_math().at(expr.span)
    }

    /// An exponent, index or count, which an enclosing `mod` does not reach.
    pub(super) fn integer(&mut self, expr: &Expr) -> Result<Integer> {
        self.without_modulus(|this| this.value(expr))?.to_integer().at(expr.span)
    }

    pub(super) fn factors(&mut self, expr: &Expr) -> Result<Factors> {
        self.deeper(|this| this.dispatch(expr)).at(expr.span)
    }

    /// Goes one level down.
    pub(super) fn deeper<T>(&mut self, level: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth >= MAX_DEPTH {
            return Err(Error::too_deep());
        }
        self.depth += 1;
        let outcome = deep(|| level(self));
        self.depth -= 1;
        outcome
    }

    fn dispatch(&mut self, expr: &Expr) -> Result<Factors> {
        let value = match &expr.kind {
            ExprKind::Name(name) => return self.name(name),
            ExprKind::Call(name, arguments) => return self.call(name, arguments, expr.span),
            ExprKind::Suffixed(base, suffixes) => return self.suffixed(base, suffixes),
            ExprKind::Power(pair) => return self.power(&pair[0], &pair[1]),
            ExprKind::Negate(operand) => return self.negate(operand),
            ExprKind::Number(literal) => Value::Math(self.literal(literal)?),
            ExprKind::Boolean(truth) => Value::Boolean(*truth),
            ExprKind::Text(text) => Value::Text(text.clone()),
            ExprKind::Group(inner) => self.value(inner)?,
            ExprKind::List(items) => self.list(items)?,
            ExprKind::Comprehension(item, clauses) => self.comprehension(item, clauses)?,
            ExprKind::Range(ends) => {
                List::range(self.integer(&ends[0])?, &self.integer(&ends[1])?)?.into()
            }
            ExprKind::Product(first, rest) => Value::Math(self.product(first, rest)?),
            ExprKind::Sum(first, rest) => Value::Math(self.sum(first, rest)?),
            ExprKind::Compare(first, rest) => Value::Boolean(self.compare(first, rest)?),
            ExprKind::Not(operand) => Value::Boolean(!self.truth(operand)?),
            ExprKind::Logic(first, rest) => Value::Boolean(self.logic(first, rest, Self::truth)?),
            ExprKind::Modulo(pair) => self.modulo(&pair[0], &pair[1])?,
            ExprKind::Change(change) => self.change(change)?,
        };
        Ok(value.into())
    }

    fn literal(&self, literal: &Literal) -> Result<Math> {
        let origin = if literal.has_point { Origin::Decimal } else { Origin::Exact };
        let digits = Math { polynomial: Number::from(&literal.digits).into(), origin };
        let Some(exponent) = literal.exponent.as_deref() else { return Ok(digits) };
        let ten = Math { polynomial: Number::from(10).into(), origin };
        if *exponent < 0 {
            // 0.5 is 1/2 even modulo 5, so it is cancelled before it is reduced.
            let scale = ten.polynomial.pow(exponent, self.budget)?;
            return Ok(Math { polynomial: digits.polynomial.mul(&scale, self.budget)?, origin });
        }
        self.multiply(digits, self.raise(ten, exponent)?)
    }

    /// The source text of a span, short enough for a message.
    pub(super) fn quote(&self, span: Span) -> String {
        abridged(span.of(&self.scope.source.text))
    }
}
