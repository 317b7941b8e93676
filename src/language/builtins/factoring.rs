//! Built-ins that factor, or test for being irreducible.

use super::{Builtin, Call, Group, Method};
use crate::base::error::{At, Result};
use crate::language::value::{Style, Value};
use crate::math::Polynomial;

pub(super) const GROUP: Group = Group {
    title: "factoring",
    builtins: &[
        Builtin::new(
            "factor(p[, numbers])",
            1..=2,
            "Prints a number, a polynomial or a quotient as a product of irreducibles, over the \
             field of its coefficients and any numbers that are given. It still computes as p.",
            &[
                "factor(6x^2 - 6)",
                "factor(x^4 + 1) mod 3",
                "factor(360)",
                "factor(x^4 + 1, sqrt(2))",
            ],
            |call| {
                let (p, numbers) = (call.math(0)?, field_numbers(call)?);
                let factored = p.factor(&numbers, call.order, call.budget)?;
                Ok(call.result(p).styled(Style::Factored(factored, numbers)))
            },
        )
        .worked_by(Method::Factors)
        .of_unknowns(),
        Builtin::new(
            "factors(p[, numbers])",
            1..=2,
            "The [factor, multiplicity] pairs, without the constant.",
            &["factors(2x^3 + 2x^2)"],
            |call| {
                let factored =
                    call.math(0)?.factor(&field_numbers(call)?, call.order, call.budget)?;
                let pair = |(factor, times)| call.list_of([call.result(factor), call.count(times)]);
                call.try_list_of(factored.factors.into_iter().map(pair))
            },
        )
        .of_unknowns(),
        Builtin::new(
            "irreducible(p[, numbers])",
            1..=2,
            "Whether p is neither constant nor a product of two polynomials of lower degree.",
            &["irreducible(x^233 + x^74 + 1) mod 2"],
            |call| {
                call.polynomial(0)?
                    .is_irreducible(&field_numbers(call)?, call.budget)
                    .map(Value::Boolean)
            },
        ),
    ],
};

/// The second argument: a number, or a list of them.
fn field_numbers(call: &Call) -> Result<Vec<Polynomial>> {
    let number = |value: &Value| match call.context.ordinary(value)?.as_math() {
        Some(number) if number.is_plain_number() => number.clone().into_polynomial(),
        _ => Err(value.mismatch("a number for the field to hold, such as sqrt(2)")),
    };
    let values = if call.has(1) { call.one_or_more(1)? } else { Vec::new() };
    values.iter().map(|value| number(value).at(call.span(1))).collect()
}
