//! Definite integrals and limits. However they are written, the built-in gets the operand, the
//! variable and the points.

use crate::base::error::{At, Error, Result};
use crate::language::builtins::{Arguments, Builtin, sole_variable};
use crate::language::eval::calls::refuse_name;
use crate::language::eval::{Evaluator, Resolved};
use crate::language::syntax::{Argument, Expr, ExprKind, is_infinity};
use crate::language::value::Value;
use itertools::Itertools;
use std::cmp::Ordering;

impl Evaluator<'_> {
    pub(in crate::language::eval) fn definite(
        &mut self,
        builtin: &'static Builtin,
        count: usize,
        arguments: &[Argument],
    ) -> Result<Value> {
        let usage = if count == 1 { "limit(r, x = a)" } else { "integrate(r, x = a..b)" };
        let misused = || {
            Error::new(format!("these arguments do not fit `{}`", builtin.signature))
                .with_hint(format!("write `{usage}`"))
        };
        let [operand, rest @ ..] = arguments else { return Err(misused()) };
        let letter = rest.iter().exactly_one().ok().and_then(|only| only.name.as_ref());
        arguments
            .iter()
            .take(if letter.is_some() { 1 } else { usize::MAX })
            .try_for_each(refuse_name)?;
        let places = rest.iter().flat_map(|argument| match &argument.value.kind {
            ExprKind::Range(ends) if count == 2 => &ends[..],
            _ => std::slice::from_ref(&argument.value),
        });
        let (places, operand) = (places.collect_vec(), &operand.value);
        let Some(first_point) = places.len().checked_sub(count) else {
            return if count == 2 && letter.is_none() {
                self.calculus(builtin, arguments)
            } else {
                Err(misused())
            };
        };
        let (value, variable, local) = match (letter, &places[..first_point]) {
            (Some(letter), _) => {
                let (value, local) =
                    self.with_local(letter, operand, |this, _| this.operand(operand))?;
                (value, local.variable.clone(), Some(local))
            }
            (None, named @ ([] | [_])) => {
                let (value, variable) =
                    self.operand_and_variable(operand, named.first().copied())?;
                let sole = || sole_variable(value.free_variables(), usage).at(operand.span);
                let variable = variable.map_or_else(sole, Ok)?;
                (value, variable, None)
            }
            _ => return Err(misused()),
        };
        let (values, spans) = (vec![value, variable.into()], vec![operand.span; 2]);
        let mut evaluated = Arguments { values, spans, ..Arguments::default() };
        for point in &places[first_point..] {
            evaluated.values.push(self.point(point)?);
            evaluated.spans.push(point.span);
        }
        let result = self.invoke(builtin, evaluated)?;
        local.into_iter().try_fold(result, |result, local| self.restore_name(result, local))
    }

    /// A value, or infinity.
    pub(in crate::language::eval) fn point(&mut self, expr: &Expr) -> Result<Value> {
        self.infinity(expr).map_or_else(|| self.operand(expr), |sign| Ok(Value::Infinite(sign)))
    }

    /// The sign, if this is `inf` or `-inf`.
    pub(super) fn infinity(&self, expr: &Expr) -> Option<Ordering> {
        let (name, sign) = match &expr.ungrouped().kind {
            ExprKind::Negate(operand) => (operand.as_name()?, Ordering::Less),
            _ => (expr.as_name()?, Ordering::Greater),
        };
        let is_free = matches!(self.scope.resolve(&name.text), Resolved::Unbound)
            && !self.scope.is_variable(&name.text);
        (is_infinity(&name.text) && is_free).then_some(sign)
    }
}
