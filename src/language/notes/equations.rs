//! Statements that were probably meant to be solved.

use super::Case;
use crate::language::builtins::Form;
use crate::language::eval::Resolved;
use crate::language::syntax::{ExprKind, Role, StatementKind, is_usual_variable};
use crate::language::value::Value;
use crate::math::Comparison;
use itertools::Itertools;

pub(super) fn equation(case: &Case) -> Option<String> {
    let written = || case.scope.quote(case.expr.span);
    let whole = case.expr.ungrouped();
    let inside = if let ExprKind::Modulo(pair) = &whole.kind { pair[0].ungrouped() } else { whole };
    match (case.statement, &inside.kind) {
        (StatementKind::Show(_), ExprKind::Compare(_, links)) => {
            let (sign, verb) = match (&links[..], case.result?) {
                ([(Comparison::Equal, _)], Value::Boolean(false)) => ("==", "are equal"),
                ([(Comparison::NotEqual, _)], Value::Boolean(true)) => ("!=", "differ"),
                _ => return None,
            };
            case.words(case.expr).iter().any(|word| case.is_unbound(word)).then(|| {
                format!(
                    "`{sign}` asks whether the sides are the same polynomial; `solve({})` finds \
                     where they {verb}",
                    written()
                )
            })
        }
        (StatementKind::Bind(name, _), _) => {
            let x = &*name.text;
            (case.is_unbound(x) && case.words(case.expr).contains(&x)).then(|| {
                format!(
                    "this bound {x}; to solve for it, type `:unset {x}` and then `solve({x} = {})`",
                    written()
                )
            })
        }
        (StatementKind::Define { name, parameters, .. }, _)
            if let (Resolved::Builtin(builtin), [x]) =
                (case.scope.resolve(&name.text), &parameters[..])
                && matches!(builtin.form, Form::Radical(_))
                && is_usual_variable(&x.text) =>
        {
            let (name, x) = (&name.text, &x.text);
            Some(format!(
                "this redefined `{name}`; to solve for {x}, type `:unset {name}` and then \
                 `solve({name}({x}) = {})`",
                written()
            ))
        }
        (StatementKind::Define { name, parameters, .. }, ExprKind::Number(_)) => {
            let was_defined = matches!(case.scope.role(&name.text), Role::Function | Role::Value);
            let head = format!("{}({})", name.text, parameters.iter().map(|p| &p.text).join(", "));
            was_defined.then(|| {
                format!(
                    "this replaced `{}` with a constant; `solve({head} = {})` solves an equation",
                    name.text,
                    written()
                )
            })
        }
        _ => None,
    }
}
