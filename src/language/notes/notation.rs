//! Signs and letters that mean something else on paper, or in another program.

use super::{Case, arithmetic_operands};
use crate::language::eval::Resolved;
use crate::language::syntax::{
    Expr, ExprKind, ProductOperator, Role, is_usual_variable, letters_of, links,
};
use crate::math::Symbol;
use itertools::{Either, Itertools};
use std::cell::LazyCell;

pub(super) fn imaginary_unit(case: &Case) -> Option<String> {
    let result = case.result?.as_math()?;
    // Beside other letters, `I` is more likely a current.
    let i = if matches!(result.free_variables(), [only] if only.name() == "I") { "I" } else { "i" };
    let applies = result.is_nonlinear_in(&Symbol::named(i))
        && case.is_unbound(i)
        && !case.order.declares(i)
        && case.expr.mentions(i);
    applies
        .then(|| format!("`{i}` is a variable here; `{i} = sqrt(-1)` makes it the imaginary unit"))
}

/// `15% price`.
pub(super) fn percentage(case: &Case, expr: &Expr) -> Option<String> {
    let ExprKind::Product(first, rest) = &expr.kind else { return None };
    let (number, _, divisor) = links(first, rest).find(|(before, operator, after)| {
        *operator == ProductOperator::Remainder
            && before.is_literal()
            && !after.is_literal()
            && case.text[before.span.range().end..].starts_with("% ")
    })?;
    let line = case.with(
        number.span.to(divisor.span),
        &format!("{}% of {}", number.span.of(case.text), divisor.span.of(case.text)),
    );
    Some(format!("`%` took a remainder; write `{line}` for a percentage"))
}

/// `200*15%+10`, which is a remainder by 10.
pub(super) fn crowded_percentage(case: &Case, expr: &Expr) -> Option<String> {
    let ExprKind::Product(first, rest) = &expr.kind else { return None };
    links(first, rest).find_map(|(before, operator, _)| {
        let end = before.span.range().end;
        let sign =
            case.text[end..].strip_prefix('%')?.chars().next().filter(|c| "+-".contains(*c))?;
        (operator == ProductOperator::Remainder && before.is_literal()).then(|| {
            let number = before.span.of(case.text);
            format!(
                "`%` took a remainder; for a percentage, leave spaces, as in `{number}% {sign} …`"
            )
        })
    })
}

pub(super) fn hexadecimal_in_a_field(case: &Case, expr: &Expr) -> Option<String> {
    let is_hexadecimal = |part: &&Expr| {
        matches!(&part.kind, ExprKind::Number(literal) if literal.digits > 1u32)
            && part.span.of(case.text).starts_with("0x")
    };
    let mut pending =
        Vec::from_iter(Some(expr).filter(|_| case.has_hexadecimal && case.is_in_field(expr)));
    let literal = std::iter::from_fn(|| {
        pending.pop().inspect(|part| pending.extend(arithmetic_operands(part).into_iter().rev()))
    })
    .find(is_hexadecimal)?;
    let literal = case.scope.quote(literal.span);
    Some(format!(
        "`{literal}` is an integer, and was reduced modulo the characteristic; with `F = GF(…)`, \
         `F({literal})` is the element"
    ))
}

pub(super) fn exclusive_or(case: &Case, expr: &Expr) -> Option<String> {
    let ExprKind::Power(pair) = &expr.kind else { return None };
    let is_bits = |side: &Expr| {
        matches!(side.kind, ExprKind::Number(_))
            && ["0x", "0X", "0b"].iter().any(|mark| side.span.of(case.text).starts_with(mark))
    };
    let is_caret = || case.text[pair[0].span.range().end..].trim_start().starts_with('^');
    (is_bits(&pair[1]) && is_caret()).then(|| {
        let [a, b] = [&pair[0], &pair[1]].map(|side| case.scope.quote(side.span));
        format!("`^` is a power; write `xor({a}, {b})` for exclusive or")
    })
}

pub(super) fn spaced_evaluation(case: &Case, expr: &Expr) -> Option<String> {
    let ExprKind::Product(first, rest) = &expr.kind else { return None };
    links(first, rest).find_map(|(before, operator, after)| {
        let (ExprKind::Name(name), ProductOperator::Juxtaposed, ExprKind::Group(inside)) =
            (&before.kind, operator, &after.kind)
        else {
            return None;
        };
        let Resolved::Value(p) = case.scope.resolve(&name.text) else { return None };
        let applies = !p.free_variables().is_empty()
            && inside.is_literal()
            && !case.locals.contains(&*name.text);
        let (p, point) = (&name.text, case.scope.quote(after.span));
        applies.then(|| {
            format!("with a space, `{p} {point}` is a product; write `{p}{point}` to evaluate")
        })
    })
}

pub(super) fn lost_exponent(case: &Case) -> Option<String> {
    let is_numbered = |word: &str| word.ends_with(|c: char| c.is_ascii_digit());
    let (name, _) = case.expr.names().into_iter().find(|(name, _)| is_numbered(&name.text))?;
    let variables = case.scope.variables_in(case.expr);
    let only =
        variables.iter().filter(|variable| is_numbered(variable.name())).exactly_one().ok()?;
    let Symbol::Name(variable) = only else { return None };
    let (letter, digits) = variable.stem_and_index();
    let applies = name.span.of(case.text) == only.name()
        && is_usual_variable(letter)
        && matches!(digits.as_bytes(), [b'2'..=b'9'])
        && case.is_unbound(only.name())
        && !case.order.declares(only.name());
    applies.then(|| {
        format!("`{only}` is a variable of its own; write `{letter}^{digits}` for a power, or `*` to multiply")
    })
}

pub(super) fn english_word(case: &Case) -> Option<String> {
    let mut words = case.expr.names().into_iter().map(|(name, _)| &*name.text);
    let word = words.find(|word| {
        matches!(*word, "of" | "to" | "is")
            && case.scope.role(word) == Role::Unknown
            && !case.locals.contains(word)
    })?;
    Some(format!(
        "`{word}` is the product {} here; if it was a word, leave it out",
        letters_of(word).join("*")
    ))
}

/// `5C2` and `5P2`.
pub(super) fn calculator_key(case: &Case, expr: &Expr) -> Option<String> {
    let ExprKind::Product(n, rest) = &expr.kind else { return None };
    let [(ProductOperator::Juxtaposed, after)] = &rest[..] else { return None };
    let word = after.as_name().filter(|name| n.is_literal() && case.is_unbound(&name.text))?;
    let (key, k) = word
        .text
        .split_at_checked(1)
        .filter(|(_, k)| !k.is_empty() && expr.span == case.expr.span)?;
    let n = case.scope.quote(n.span);
    let (line, what) = match key {
        "C" => (format!("binomial({n}, {k})"), "choices"),
        "P" => (format!("{n}!/({n} - {k})!"), "arrangements"),
        _ => return None,
    };
    Some(format!("`{}` is a variable; write `{line}` to count {what}", word.text))
}

/// `sum(1,200.50, 86.40)`: a tight comma before three digits, beside cents or a spaced comma.
pub(super) fn comma_in_an_amount(case: &Case, expr: &Expr) -> Option<String> {
    let items = match &expr.kind {
        ExprKind::List(items) => Either::Left(items.iter()),
        _ => {
            let (_, arguments) = case.call(expr, &["sum", "product", "min", "max"])?;
            Either::Right(arguments.iter().map(|argument| &argument.value))
        }
    };
    let is_mixed = LazyCell::new(|| expr.span.of(case.text).contains(", "));
    items.tuple_windows().find_map(|(first, second)| {
        let written = (first.is_literal() && second.is_literal())
            .then(|| first.span.to(second.span).of(case.text))?;
        let (thousands, rest) =
            written.split_once(',').filter(|_| !written.contains(char::is_whitespace))?;
        let (units, cents) = rest.split_once('.').unwrap_or((rest, ""));
        let applies = thousands.len() <= 3
            && !thousands.contains('.')
            && units.len() == 3
            && (cents.len() == 2 || *is_mixed);
        applies.then(|| format!("`{written}` is two numbers; write `{thousands}{rest}` for one"))
    })
}

/// The `O(x^4)` that ends a series.
pub(super) fn order_term(case: &Case, expr: &Expr) -> Option<String> {
    let ExprKind::Call(name, _) = &expr.kind else { return None };
    (&*name.text == "O" && case.is_unbound("O"))
        .then(|| "`O` is a variable; `series(r, n)` gives the terms of r below x^n".into())
}
