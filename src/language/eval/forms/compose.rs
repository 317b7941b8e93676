//! `f ∘ g`, of functions or of values in one variable.

use crate::base::error::{At, Result};
use crate::language::builtins::assign;
use crate::language::eval::Evaluator;
use crate::language::syntax::Expr;
use crate::language::value::Value;

impl Evaluator<'_> {
    /// The outermost part comes first. In `(f ∘ g)(2)`, the innermost is taken at the point.
    pub(in crate::language::eval) fn composition(&mut self, parts: Vec<&Expr>) -> Result<Value> {
        let outer = self.scope.point.take();
        let mut parts = parts.into_iter().rev();
        let outcome = parts.try_fold(outer.clone(), |point, part| {
            Ok(Some(vec![self.taken_at(part, point).at(part.span)?]))
        });
        self.scope.point = outer;
        outcome.map(|point| point.into_iter().flatten().next().unwrap_or(Value::Nothing))
    }

    fn taken_at(&mut self, part: &Expr, point: Option<Vec<Value>>) -> Result<Value> {
        let Some(point) = point else { return self.value(part) };
        if self.scope.bare_function_in(part).is_some() {
            self.scope.point = Some(point);
            let value = self.value(part);
            self.scope.point = None;
            return value;
        }
        let value = self.operand(part)?;
        let variables = self.context.order.sorted(value.free_variables());
        self.context.substitute(value, assign(&variables, &[], &point)?)
    }
}
