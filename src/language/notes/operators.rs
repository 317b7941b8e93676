//! Operators that reach further, or do something else, than they seem to.

use super::{Case, Resolved};
use crate::language::syntax::{Expr, ExprKind, ProductOperator, Suffix, links, operands};
use itertools::Itertools;

/// `sqrt 9 + 16`.
pub(super) fn bare_root(case: &Case, expr: &Expr) -> Option<String> {
    let (name, [inside]) = case.call(expr, &["sqrt", "cbrt", "abs"])? else { return None };
    let first = match &inside.value.kind {
        _ if case
            .text
            .get(expr.span.range().start..inside.value.span.range().start)?
            .trim_end()
            != name =>
        {
            return None;
        }
        ExprKind::Sum(first, _) => first.span,
        ExprKind::Product(first, rest) if rest[0].0 != ProductOperator::Juxtaposed => first.span,
        _ => return None,
    };
    let line = case.with(expr.span.to(first), &format!("{name}({})", first.of(case.text)));
    Some(format!("`{name}` took all that follows it; write `{line}` for less"))
}

/// `f^2(3)`.
pub(super) fn power_of_function(case: &Case, expr: &Expr) -> Option<String> {
    let ExprKind::Product(first, rest) = &expr.kind else { return None };
    links(first, rest).find_map(|(power, operator, point)| {
        let f = match &power.kind {
            ExprKind::Power(pair) => &pair[0],
            ExprKind::Suffixed(base, suffixes)
                if matches!(suffixes[..], [(Suffix::Superscript(_), _)]) =>
            {
                base
            }
            _ => return None,
        };
        let applies = operator == ProductOperator::Juxtaposed
            && matches!(point.kind, ExprKind::Group(_))
            && case.is_function(f);
        applies.then(|| {
            let (name, exponent) = power.span.of(case.text).split_at(f.span.range().len());
            let line = case.with(
                power.span.to(point.span),
                &[name, point.span.of(case.text), exponent].concat(),
            );
            format!(
                "this multiplied by a power of the body of `{name}`; write `{line}` for a power \
                 of its value"
            )
        })
    })
}

/// `(f o g)(2)`.
pub(super) fn letter_for_composition(case: &Case, expr: &Expr) -> Option<String> {
    let ExprKind::Product(first, rest) = &expr.kind else { return None };
    let is_ring =
        |part: &Expr| part.as_name().is_some_and(|name| &*name.text == "o" && case.is_unbound("o"));
    let (_, ring, _) = operands(first, rest)
        .tuple_windows()
        .find(|(f, o, _)| case.is_function(f) && is_ring(o))?;
    Some(format!("`o` is a variable; write `{}` to compose", case.with(ring.span, "∘")))
}

/// `370.5 % 360`.
pub(super) fn remainder_of_fraction(case: &Case, expr: &Expr) -> Option<String> {
    let ExprKind::Product(first, rest) = &expr.kind else { return None };
    let is_fraction = |side: &Expr| {
        let mut found = false;
        side.walk(&mut |part| {
            found |= match &part.kind {
                ExprKind::Number(literal) => {
                    literal.has_point
                        && !part.span.of(case.text).trim_end_matches('0').ends_with('.')
                }
                ExprKind::Name(name)
                    if let Resolved::Value(value) = case.scope.resolve(&name.text) =>
                {
                    value.as_math().is_some_and(|n| n.is_plain_number() && n.to_integer().is_none())
                }
                ExprKind::Product(_, links) => {
                    links.iter().any(|link| link.0 == ProductOperator::Divide)
                }
                _ => false,
            }
        });
        found
    };
    let (before, _, divisor) =
        links(first, rest).find(|link| link.1 == ProductOperator::Remainder)?;
    let applies = (is_fraction(before)
        || is_fraction(divisor)
        || !std::ptr::eq(before, &**first) && rest[0].0 == ProductOperator::Divide)
        && case.result?.as_math()?.is_zero()
        && case.scope.variables_in(expr).is_empty();
    applies.then(|| {
        let call = format!(
            "fmod({}, {})",
            first.span.to(before.span).of(case.text),
            divisor.span.of(case.text)
        );
        format!(
            "fractions divide with no remainder; write `{}` for what is left of whole multiples",
            case.with(first.span.to(divisor.span), &call)
        )
    })
}

/// `4!=25`.
pub(super) fn factorial_equals(case: &Case, expr: &Expr) -> Option<String> {
    let ExprKind::Compare(left, rest) = &expr.kind else { return None };
    let applies = std::ptr::eq(expr, case.expr)
        && left.is_literal()
        && case.text[left.span.range().end..].starts_with("!=");
    let [left, right] = [left.span, rest[0].1.span].map(|span| case.scope.quote(span));
    applies.then(|| format!("`!=` means \"is not\"; write `{left}! == {right}` for the factorial"))
}

/// `3.2x10^4`.
pub(super) fn letter_for_times(case: &Case, expr: &Expr) -> Option<String> {
    let ExprKind::Product(first, rest) = &expr.kind else { return None };
    links(first, rest).find_map(|(number, operator, power)| {
        let base = match &power.kind {
            ExprKind::Power(pair) => &pair[0],
            ExprKind::Suffixed(base, _) => base,
            _ => return None,
        };
        let word = base.span.of(case.text);
        let applies = number.is_literal()
            && operator == ProductOperator::Juxtaposed
            && matches!(word, "x10" | "X10")
            && case.is_unbound(word);
        applies.then(|| {
            format!(
                "`{word}` is a variable; write `{}` for a power of ten",
                case.with(base.span, "*10")
            )
        })
    })
}

/// `1 << 2 + 3`.
pub(super) fn sum_in_shift(case: &Case, expr: &Expr) -> Option<String> {
    let ExprKind::Shift(first, rest) = &expr.kind else { return None };
    let ExprKind::Sum(places, _) = &rest.last()?.1.kind else { return None };
    let shift = first.span.to(places.span);
    Some(format!(
        "the sum was worked out first; write `{}` to shift first",
        case.with(shift, &format!("({})", shift.of(case.text)))
    ))
}
