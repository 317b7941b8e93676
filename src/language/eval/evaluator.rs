//! Walks an expression.

use super::as_written::AsWritten;
use super::forms::Index;
use super::recursion::Remembered;
use super::scope::{Resolved, Scope};
use super::session::Session;
use crate::base::budget::Budget;
use crate::base::error::{At, Error, MAX_NESTING, Result, abridged};
use crate::base::source::Source;
use crate::base::stack::{check_levels, deep};
use crate::kernel::poly::{Modulus, Number};
use crate::language::builtins::{Effects, Preferences};
use crate::language::syntax::{Expr, ExprKind, Literal, Role, letters_of, operands};
use crate::language::value::{Context, List, Value};
use crate::math::{Math, Origin};
use malachite::base::num::basic::traits::One;
use malachite::{Integer, Natural};

/// Each level of nesting can take several levels of the tree, and calls add theirs up.
const MAX_DEPTH: usize = 20 * MAX_NESTING;

pub(crate) struct Evaluator<'a> {
    pub(super) scope: Scope<'a>,
    pub(super) context: Context<'a>,
    pub(super) preferences: Preferences,
    pub(super) effects: &'a mut dyn Effects,
    /// Whether this is part of a condition, with no `mod` in between.
    pub(super) in_condition: bool,
    /// Set in the sides of an equation.
    pub(super) as_written: Option<Box<AsWritten>>,
    /// The letters that sums, integrals and limits have made local, innermost last.
    pub(super) indices: Vec<Index>,
    /// Whether this is part of the argument of `sin`, `ln` or their kin.
    pub(super) in_function: bool,
    pub(super) depth: usize,
    pub(super) remembered: Remembered,
}

/// A value that may be a product written without an operator, such as `xy` or `x(x + 1)`. An
/// exponent or a suffix applies to the last factor only.
pub(super) struct Juxtaposed {
    pub(super) leading: Option<Value>,
    pub(super) last: Value,
}

impl From<Value> for Juxtaposed {
    fn from(last: Value) -> Self {
        Self { leading: None, last }
    }
}

impl<'a> Evaluator<'a> {
    pub(crate) fn new(
        session: &'a Session,
        source: &'a Source,
        budget: &'a Budget,
        effects: &'a mut dyn Effects,
    ) -> Self {
        let (scope, context) = (Scope::new(session, source), Context::new(budget, &session.order));
        Self {
            scope,
            context,
            preferences: session.preferences,
            effects,
            in_condition: false,
            as_written: None,
            indices: Vec::new(),
            in_function: false,
            depth: 0,
            remembered: Remembered::default(),
        }
    }

    pub(crate) fn value(&mut self, expr: &Expr) -> Result<Value> {
        let factors = self.factors(expr)?;
        self.multiply_out(factors).and_then(|value| self.with_euler_met(value)).at(expr.span)
    }

    pub(super) fn multiply_out(&self, factors: Juxtaposed) -> Result<Value> {
        match factors.leading {
            None => Ok(factors.last),
            Some(leading) => self.context.product(&[leading, factors.last]),
        }
    }

    /// A value that arithmetic can take.
    pub(super) fn operand(&mut self, expr: &Expr) -> Result<Value> {
        self.value(expr)?.into_operand().at(expr.span)
    }

    /// The same, or a vector or a matrix.
    pub(super) fn term(&mut self, expr: &Expr) -> Result<Value> {
        self.value(expr)?.into_term().at(expr.span)
    }

    /// An exponent, an index or a count, which an enclosing `mod` does not reach.
    pub(super) fn ordinary(&mut self, expr: &Expr) -> Result<Value> {
        let value = self.within(self.context.outside(), |this| this.value(expr))?;
        self.context.ordinary(&self.at_indices(value)?).at(expr.span)
    }

    pub(super) fn integer(&mut self, expr: &Expr) -> Result<Integer> {
        self.ordinary(expr)?.to_integer().at(expr.span)
    }

    pub(super) fn within<T>(
        &mut self,
        context: Context<'a>,
        work: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let outer = std::mem::replace(&mut self.context, context);
        let outcome = work(self);
        self.context = outer;
        outcome
    }

    pub(super) fn factors(&mut self, expr: &Expr) -> Result<Juxtaposed> {
        if self.depth >= MAX_DEPTH {
            return Err(Error::too_deep().at(expr.span));
        }
        check_levels().at(expr.span)?;
        self.depth += 1;
        let outcome = deep(|| self.dispatch(expr));
        self.depth -= 1;
        if let (Some(written), Ok(factors)) = (&mut self.as_written, &outcome) {
            factors.last.as_math().into_iter().for_each(|math| written.note_value(math));
        }
        outcome.at(expr.span)
    }

    fn dispatch(&mut self, expr: &Expr) -> Result<Juxtaposed> {
        let budget = self.context.budget;
        let value = match &expr.kind {
            ExprKind::Name(name) => return self.name(name),
            ExprKind::Call(name, arguments) => return self.call(name, arguments, expr.span),
            ExprKind::Suffixed(base, suffixes) => return self.suffixed(base, suffixes),
            ExprKind::Power(pair) => return self.power(&pair[0], &pair[1]),
            ExprKind::Negate(operand) => return self.negate(operand),
            ExprKind::Number(literal) => self.literal(literal)?,
            ExprKind::Boolean(truth) => Value::Boolean(*truth),
            ExprKind::Text(text) => Value::Text(text.clone()),
            ExprKind::Group(inner) => self.value(inner)?,
            ExprKind::List(items) => {
                List::collect(items.iter().map(|item| self.value(item)), budget)?.into()
            }
            ExprKind::Matrix(rows) => {
                let rows = List::collect(rows.iter().map(|row| self.value(row)), budget)?;
                self.context.width_of(rows.stored())?;
                rows.into_matrix().into()
            }
            ExprKind::Comprehension(item, clauses) => self.comprehension(item, clauses)?,
            ExprKind::Range(ends) => {
                List::range(self.integer(&ends[0])?, &self.integer(&ends[1])?)?.into()
            }
            ExprKind::Product(first, rest) => self.product(first, rest)?,
            ExprKind::Sum(first, rest) => self.sum(first, rest)?,
            ExprKind::Shift(first, rest) => self.shifted(first, rest)?,
            ExprKind::Compare(..) | ExprKind::Not(_) | ExprKind::Logic(..) => {
                Value::Boolean(self.test(expr)?.known()?)
            }
            ExprKind::Modulo(pair) => self.modulo(&pair[0], &pair[1], |this, inside| {
                let value = this.value(inside)?;
                this.context.finish(&value)
            })?,
            ExprKind::Compose(first, rest) => self.composition(operands(first, rest).collect())?,
            ExprKind::Conditional(parts) => self.conditional(parts)?,
            ExprKind::Change(change) => self.change(change)?,
        };
        Ok(value.into())
    }

    fn literal(&self, literal: &Literal) -> Result<Value> {
        let origin = if literal.has_point { Origin::Decimal } else { Origin::Exact };
        let digits = Math::new(Number::from(&literal.digits), origin).into();
        let Some(exponent) = literal.exponent.as_deref() else { return Ok(digits) };
        // 0.5 is 1/2 even modulo 5, so it is cancelled before it is reduced.
        let context = if *exponent < 0 { &self.context.outside() } else { &self.context };
        context.product(&[digits, context.power(Value::number(10), exponent.into())?])
    }

    /// Does some work on E in the context of `E mod m`.
    pub(super) fn modulo<T>(
        &mut self,
        inside: &Expr,
        modulus: &Expr,
        work: impl FnOnce(&mut Self, &Expr) -> Result<T>,
    ) -> Result<T> {
        if matches!(modulus.kind, ExprKind::Compare(..) | ExprKind::Logic(..)) {
            return Err(Error::new(
                "everything after `mod` is the modulus, and this is no integer",
            )
            .with_hint("put `mod` last, as in `a == b mod 7`")
            .at(modulus.span));
        }
        let modulus = self.modulus(modulus).at(modulus.span)?;
        let in_condition = std::mem::take(&mut self.in_condition);
        let outcome = self.within(self.context.modulo(modulus), |this| work(this, inside));
        self.in_condition = in_condition;
        outcome
    }

    fn modulus(&mut self, expr: &Expr) -> Result<Modulus> {
        let value = match &expr.ungrouped().kind {
            // With a variable as its first letter, a product could be no modulus.
            ExprKind::Call(name, arguments)
                if let (Resolved::Builtin(builtin), [first, ..]) =
                    (self.scope.resolve(&name.text), &letters_of(&name.text)[..])
                    && self.scope.role(first) == Role::Variable =>
            {
                self.within(self.context.outside(), |this| this.call_builtin(builtin, arguments))?
            }
            _ => self.ordinary(expr)?,
        };
        if let Value::Field(field) = value {
            return Ok(field);
        }
        let mismatch = |_| {
            value
                .mismatch("an integer of at least 2 or a field as the modulus")
                .with_hint("`f % g` is the remainder by a polynomial")
        };
        Ok(Modulus::new(value.to_integer().map_err(mismatch)?)?)
    }

    pub(super) fn index(&mut self, list: &List, index: &Expr) -> Result<Value> {
        let (position, budget) = (self.integer(index)?, self.context.budget);
        if position >= 1
            && let Some(item) = list.get(&(position.unsigned_abs_ref() - Natural::ONE), budget)?
        {
            return Ok(item);
        }
        let (position, len) = (abridged(position), abridged(list.len(budget)?));
        Err(Error::new(format!("the index {position} is out of range for a list of length {len}"))
            .with_hint("lists count from 1, and `l[len(l)]` is the last item")
            .at(index.span))
    }
}
