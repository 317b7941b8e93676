//! Definite integrals and limits. However they are written, the built-in gets the operand, the
//! variable and the points.

use crate::base::error::{At, Error, Result};
use crate::language::builtins::{Arguments, Builtin, sole_variable};
use crate::language::eval::Evaluator;
use crate::language::eval::invocation::refuse_name;
use crate::language::syntax::{Argument, Expr, ExprKind};
use crate::language::value::Value;
use itertools::Itertools;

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
        let (arguments, side) = match arguments {
            [others @ .., Argument { name: None, value }]
                if count == 1 && matches!(value.kind, ExprKind::Text(_)) =>
            {
                (others, Some(value))
            }
            _ => (arguments, None),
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
                    self.with_local(letter, operand, |this, _| this.value(operand))?;
                (value, local.variable.clone(), Some(local))
            }
            (None, named @ ([] | [_])) => {
                let (value, variable) =
                    self.operand_and_variable(operand, named.first().copied())?;
                let sole = || sole_variable(&value.variables_within(), usage).at(operand.span);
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
        if let Some(side) = side {
            evaluated.values.push(self.value(side)?);
            evaluated.spans.push(side.span);
        }
        let result = self.invoke(builtin, evaluated)?;
        local
            .into_iter()
            .filter(|_| result.is_math() || result.is_list())
            .try_fold(result.clone(), |result, local| self.restore_name(result, local))
    }

    /// A value, or infinity.
    pub(in crate::language::eval) fn point(&mut self, expr: &Expr) -> Result<Value> {
        match self.value(expr)? {
            infinite @ Value::Infinite(_) => Ok(infinite),
            value => value.into_operand().at(expr.span),
        }
    }
}
