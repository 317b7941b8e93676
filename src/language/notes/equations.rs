//! Statements that were probably meant to be solved.

use super::Case;
use crate::language::builtins::CallForm;
use crate::language::eval::Resolved;
use crate::language::syntax::{Expr, ExprKind, Role, StatementKind, Suffix, is_usual_variable};
use crate::language::value::{Style, Value};
use crate::math::Comparison;
use crate::math::solve::Solutions;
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
                    "`{sign}` asks whether the sides are always the same; `solve({})` finds where \
                     they {verb}",
                    written()
                )
            })
        }
        (StatementKind::Bind(name, _), _) => {
            let x = &*name.text;
            (case.is_unbound(x)
                && case.words(case.expr).contains(&x)
                && case.result?.variables_within().iter().any(|own| own.name() == x))
            .then(|| {
                format!(
                    "this bound {x}; to solve for it, type `:unset {x}` and then `solve({x} = {})`",
                    written()
                )
            })
        }
        (StatementKind::Define { name, parameters, .. }, _)
            if let (Resolved::Builtin(builtin), [x]) =
                (case.scope.resolve(&name.text), &parameters[..])
                && matches!(builtin.form, CallForm::Radical(_) | CallForm::Function)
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

fn solutions<'a>(case: &Case<'a>) -> Option<&'a Solutions> {
    let Value::Styled(styled) = case.result? else { return None };
    if let Style::Solved(solutions) = &styled.style { Some(solutions) } else { None }
}

/// `y'' - 3y' + 2y = 0`.
pub(super) fn differential(case: &Case) -> Option<String> {
    solutions(case)?;
    let mut primed = None;
    case.expr.walk(&mut |part| {
        if let ExprKind::Suffixed(base, suffixes) = &part.kind
            && let (ExprKind::Name(y), Suffix::Primes(..)) = (&base.kind, &suffixes[0].0)
            && case.is_unbound(&y.text)
        {
            primed = Some(&y.text);
        }
    });
    primed.map(|y| {
        format!("{y} is a variable, so `{y}'` is 1; Horner does not solve differential equations")
    })
}

/// `solve(x = 2 or -2)`.
pub(super) fn bare_alternative(case: &Case, expr: &Expr) -> Option<String> {
    solutions(case)?;
    let ExprKind::Logic(first, rest) = &expr.kind else { return None };
    let ExprKind::Compare(left, _) = &first.kind else { return None };
    let is_value = |part: &&Expr| {
        !matches!(
            part.ungrouped().kind,
            ExprKind::Compare(..) | ExprKind::Logic(..) | ExprKind::Not(_)
        ) && case.scope.variables_in(part).is_empty()
    };
    let value = rest.iter().map(|link| &link.1).find(is_value)?;
    let written = case.scope.quote(value.span);
    let line = case.with(value.span, &format!("{} = {written}", left.span.of(case.text)));
    Some(format!("`{written}` was taken as `{written} = 0`; write `{line}`"))
}

/// A system with no solution in the unknowns that were named, which has other letters.
pub(super) fn unnamed_unknown(case: &Case, expr: &Expr) -> Option<String> {
    let (_, [.., named]) = case.call(expr, &["solve"])? else { return None };
    let found = solutions(case).filter(|found| {
        found.is_system && found.points().is_empty() && !found.assumed.is_empty()
    })?;
    let (all, unknowns) = (found.problem.relation.variables(), &found.problem.unknowns);
    let others = all.iter().filter(|own| !unknowns.contains(own)).join(", ");
    let line = case.with(named.value.span, &format!("[{}]", all.iter().join(", ")));
    (all.len() <= found.problem.relation.atoms().len())
        .then(|| format!("{others} stayed a parameter; write `{line}` to solve for all"))
}
