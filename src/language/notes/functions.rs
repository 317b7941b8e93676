//! Functions whose arguments or bases are easily mistaken.

use super::Case;
use crate::language::eval::Resolved;
use crate::language::syntax::{Expr, ExprKind, ProductOperator, StatementKind, links};

pub(super) const BASE_TEN: &str = "`log` has base 10; `ln` is the natural logarithm";

pub(super) fn common_logarithm(case: &Case, expr: &Expr) -> Option<String> {
    matches!(case.call(expr, &["log"])?, (_, [_])).then(|| BASE_TEN.into())
}

/// `sin(30)`: a number that is more than a whole turn, and at most one in degrees.
pub(super) fn angle_in_degrees(case: &Case, expr: &Expr) -> Option<String> {
    let (_, [angle]) = case.call(expr, &["sin", "cos", "tan", "sec", "csc", "cot"])? else {
        return None;
    };
    let written = angle.value.span.of(case.text);
    let size: f64 =
        written.trim_start_matches('-').parse().ok().filter(|_| angle.value.is_literal())?;
    (10.0..=720.0).contains(&size).then(|| {
        format!(
            "angles are in radians; write `{}` for degrees",
            case.with(angle.value.span, &format!("{written}°"))
        )
    })
}

/// `e^2x`.
pub(super) fn short_exponent(case: &Case, expr: &Expr) -> Option<String> {
    let ExprKind::Product(first, rest) = &expr.kind else { return None };
    links(first, rest).find_map(|(power, operator, after)| {
        let ExprKind::Power(pair) = &power.kind else { return None };
        let applies = operator == ProductOperator::Juxtaposed
            && power.span.range().end == after.span.range().start
            && pair[1].is_literal()
            && pair[0].span.of(case.text).trim_start_matches('-') == "e"
            && case.is_unbound("e")
            && !case.order.declares("e")
            && after.as_name().is_some();
        let exponent = pair[1].span.to(after.span);
        applies.then(|| {
            format!(
                "the exponent is only `{}`; write `{}` for more",
                pair[1].span.of(case.text),
                case.with(exponent, &format!("({})", exponent.of(case.text)))
            )
        })
    })
}

/// `deriv(e^2)`, and `deriv(sin(e), e)`.
pub(super) fn letter_e(case: &Case, expr: &Expr) -> Option<String> {
    let (name, arguments) = case.call(expr, &["deriv", "integrate"])?;
    if !case.is_unbound("e") || case.order.declares("e") || !arguments.first()?.value.mentions("e")
    {
        return None;
    }
    let result = case.result?.as_math()?;
    if let Some(named) = arguments.get(1).and_then(|own| own.value.as_name()) {
        let applies = &*named.text == "e" && (result.has_functions() || result.is_zero());
        let note = "beside a function, e is Euler's number; `:vars e` makes it a letter";
        return applies.then(|| note.into());
    }
    let variables = case.scope.variables_in(&arguments[0].value);
    (!result.has_functions() && matches!(&variables[..], [only] if only.name() == "e"))
        .then(|| format!("`{name}` took e for its variable; `exp(1)` is always Euler's number"))
}

/// A definition with an `if` that calls an earlier function of its name.
pub(super) fn earlier_meaning(case: &Case) -> Option<String> {
    let StatementKind::Define { name, .. } = case.statement else { return None };
    let is_earlier = match case.scope.resolve(&name.text) {
        Resolved::Function(function) => function.own_name.is_none(),
        Resolved::Value(_) => true,
        Resolved::Builtin(_) | Resolved::Unbound => false,
    };
    let mut has_if = false;
    case.expr.walk(&mut |part| has_if |= matches!(part.kind, ExprKind::Conditional(_)));
    let calls_it = case.expr.names().iter().any(|(used, called)| *called && used.text == name.text);
    (is_earlier && has_if && calls_it).then(|| {
        format!(
            "`{0}` in the body is the earlier one; for a recursion, type `:unset {0}` and define \
             it again",
            name.text
        )
    })
}
