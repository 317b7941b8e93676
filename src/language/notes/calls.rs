//! Calls of built-ins whose arguments mean something else here than elsewhere.

use super::Case;
use crate::language::eval::Resolved;
use crate::language::syntax::{
    Argument, Expr, ExprKind, ProductOperator, StatementKind, is_usual_variable, links,
    looks_like_function,
};
use crate::language::value::Value;
use crate::math::{Math, Symbol, generator_of};
use itertools::Itertools;

pub(super) fn limits_as_arguments(case: &Case, expr: &Expr) -> Option<String> {
    let (name, [term, index, from, to]) = case.call(expr, &["sum", "product"])? else {
        return None;
    };
    let k = &*index.value.as_name()?.text;
    let is_index = case.is_unbound(k)
        && term.value.mentions(k)
        && !from.value.mentions(k)
        && !to.value.mentions(k);
    let [term, from, to] = [term, from, to].map(|argument| case.quote(argument));
    is_index.then(|| {
        format!(
            "this is the {name} of the four arguments; write `{name}({term}, {k} = {from}..{to})` \
             to let {k} run"
        )
    })
}

pub(super) fn unnamed_substitution(case: &Case, expr: &Expr) -> Option<String> {
    let (_, [p, variable, value]) = case.call(expr, &["eval"])? else { return None };
    let variable =
        case.variable_of(variable, p).filter(|_| case.variable_of(value, p).is_none())?;
    let (p, value) = (case.quote(p), case.quote(value));
    Some(format!(
        "`{variable}` and `{value}` were the values of the two variables, in order; write \
         `eval({p}, {variable} = {value})` to set {variable}"
    ))
}

pub(super) fn variable_in_gcd(case: &Case, expr: &Expr) -> Option<String> {
    let (name, [f, _, last]) = case.call(expr, &["gcd", "lcm"])? else { return None };
    let x = case.variable_of(last, f)?;
    Some(format!(
        "`{x}` counted as a third polynomial; leave it out for the {name} of the first two"
    ))
}

pub(super) fn division_in_a_constant(case: &Case, expr: &Expr) -> Option<String> {
    let (name, dividend, divisor) = match (&expr.kind, case.call(expr, &["divmod", "quo", "rem"])) {
        (_, Some((name, [f, g]))) => (name, f.value.span, &g.value),
        (ExprKind::Product(first, rest), _) => {
            let (before, _, divisor) =
                links(first, rest).find(|link| link.1 == ProductOperator::Remainder)?;
            ("rem", first.span.to(before.span), divisor.ungrouped())
        }
        _ => return None,
    };
    let variables = case.order.sorted(&case.scope.variables_in(divisor));
    if variables.len() < 2 || case.has_field() {
        return None;
    }
    let is_constant = |v: &&Symbol| !is_usual_variable(v.name()) && !case.order.declares(v.name());
    let first =
        variables.first().filter(is_constant).filter(|v| !case.locals.contains(v.name()))?;
    let meant = variables.iter().find(|variable| is_usual_variable(variable.name()))?;
    let (f, g) = (case.scope.quote(dividend), case.scope.quote(divisor.span));
    Some(format!(
        "this divides in {first}, the first variable; write `{name}({f}, {g}, {meant})` to divide \
         in {meant}"
    ))
}

pub(super) fn bound_variable(case: &Case, expr: &Expr) -> Option<String> {
    let (name, [first, ..]) =
        case.call(expr, &["factor", "factors", "roots", "deriv", "integrate", "plot"])?
    else {
        return None;
    };
    let is_number = |word: &&str| match case.scope.resolve(word) {
        Resolved::Value(value) => value.as_math().is_some_and(Math::is_scalar),
        _ => false,
    };
    let words = case.words(&first.value);
    let x = words.iter().copied().filter(|word| is_usual_variable(word)).find(is_number)?;
    // After `x = 360`, `factor(x)` means what it says.
    let is_meant = name.starts_with("factor") && first.value.as_name().is_some();
    let is_constant = case.scope.variables_in(&first.value).is_empty()
        && !words.iter().any(|word| case.locals.contains(word));
    (is_constant && !is_meant).then(|| {
        format!(
            "`{name}` got a number, because {x} is bound; `:unset {x}` makes it a variable again"
        )
    })
}

pub(super) fn bits_of_a_number(case: &Case, expr: &Expr) -> Option<String> {
    let (_, [n]) = case.call(expr, &["bits"])? else { return None };
    let is_large = matches!(&n.value.kind, ExprKind::Number(literal) if literal.digits > 1u32);
    let n = is_large.then(|| case.quote(n))?;
    Some(format!("{n} was reduced modulo 2; `bits(from_bits({n}))` prints it in hexadecimal"))
}

/// `G(s) = deriv(s^2)`, where s gets its value before the work and not after it.
pub(super) fn early_parameter(case: &Case, expr: &Expr) -> Option<String> {
    let StatementKind::Define { parameters, .. } = case.statement else { return None };
    let (name, arguments) = case.call(expr, &["deriv", "integrate", "series"])?;
    let is_parameter = |word: &str| parameters.iter().any(|own| &*own.text == word);
    let words = case.words(&arguments.first()?.value).into_iter().unique().collect_vec();
    let named = arguments.get(1).and_then(|second| second.value.as_name()).map(|own| &*own.text);
    let is_variable = |word: &str| case.is_unbound(word) || is_usual_variable(word);
    match (name, named, arguments.len()) {
        ("deriv", Some(r), 2) if is_parameter(r) && words.contains(&r) => {
            let is_other = |word: &&str| {
                *word != r
                    && (case.is_unbound(word) || is_parameter(word) && looks_like_function(word))
            };
            let is_meant = is_usual_variable(r) || matches!(r, "j" | "k" | "m" | "n");
            (!is_meant && words.iter().any(is_other)).then(|| {
                format!(
                    "a number for {r} is the order of this derivative; write `d/d{r}` for the \
                     slope in {r}"
                )
            })
        }
        ("deriv" | "integrate", _, 1) | ("series", _, 2)
            if !words.iter().any(|w| is_variable(w)) =>
        {
            let s = words.iter().filter(|word| is_parameter(word)).exactly_one().ok()?;
            (!looks_like_function(s) && arguments[0].value.as_name().is_none()).then(|| {
                format!(
                    "{s} gets its value before `{name}` works; call it `t` to make it the variable"
                )
            })
        }
        _ => None,
    }
}

/// `sum(k^2, 1, 10)`.
pub(super) fn unnamed_index(case: &Case, expr: &Expr) -> Option<String> {
    let (name, [term, from, to]) = case.call(expr, &["sum", "product"])? else { return None };
    let k = case.scope.variables_in(&term.value).into_iter().exactly_one().ok()?;
    let is_end = |end: &Argument| end.name.is_none() && !end.value.mentions(k.name());
    let applies =
        from.value.is_literal() && is_end(from) && is_end(to) && case.is_unbound(k.name());
    let [term, from, to] = [term, from, to].map(|argument| case.quote(argument));
    applies.then(|| {
        format!(
            "this is the {name} of the three arguments; write `{name}({term}, {k} = \
             {from}..{to})` to let {k} run"
        )
    })
}

/// `factor(x^15 - 1) mod GF(2^4, x^4 + x + 1)`.
pub(super) fn generator_as_variable(case: &Case, expr: &Expr) -> Option<String> {
    let (name, [first, ..]) = case.call(expr, &["factor", "factors", "roots", "irreducible"])?
    else {
        return None;
    };
    let ExprKind::Modulo(pair) = &case.expr.ungrouped().kind else { return None };
    let generator = match &pair[1].ungrouped().kind {
        ExprKind::Name(field)
            if let Resolved::Value(Value::Field(field)) = case.scope.resolve(&field.text) =>
        {
            generator_of(&field)?
        }
        _ => {
            let (_, [_, f]) = case.call(pair[1].ungrouped(), &["GF"])? else { return None };
            case.scope.variables_in(&f.value).pop()?
        }
    };
    let other = if generator.name() == "y" { "x" } else { "y" };
    let applies = is_usual_variable(generator.name())
        && case.scope.variables_in(&first.value) == [generator.clone()];
    applies.then(|| {
        let line = case.with(
            first.value.span,
            &first.value.span.of(case.text).replace(generator.name(), other),
        );
        format!(
            "`{name}` got an element, because {generator} is the generator of this field; write \
             `{line}` for a polynomial"
        )
    })
}
