//! Built-ins that write a value in another form.

use super::{Builtin, CallForm, Group, MANY, Method};
use crate::language::value::{Style, Value};

pub(super) const GROUP: Group = Group {
    title: "rewriting",
    builtins: &[
        Builtin::new(
            "simplify(E[, x > 0, …])",
            1..=MANY,
            "The shortest form that it finds, under the conditions. Polynomials and quotients are \
             simplified already.",
            &["simplify((1 - cos(2x))/sin(2x))", "simplify(sqrt(x^2), x > 0)"],
            |call| match call.value(0).has_math(&|math| math.has_functions()) {
                false => Ok(call.value(0).clone()),
                true => call.entrywise(&|value| {
                    Ok(call.outside(value)?.simplified(&call.arguments.facts, call.budget)?.into())
                }),
            },
        )
        .worked_by(Method::Rewriting)
        .of_unknowns()
        .in_form(CallForm::Assuming),
        Builtin::new(
            "expand(E[, x > 0, …])",
            1..=MANY,
            "The sum of terms, whatever form E printed in. It takes apart sums of angles and \
             multiple angles, and logarithms where that is lawful.",
            &["expand(horner(x^2 + 1))", "expand(sin(x + y))", "expand(ln(x^2 y), x > 0)"],
            |call| {
                call.entrywise(&|value| {
                    let value = call
                        .context
                        .bring_in(value)?
                        .expanded(&call.arguments.facts, call.budget)?;
                    Ok(if value.has_functions() {
                        Value::from(value).styled(Style::Expanded)
                    } else {
                        value.into()
                    })
                })
            },
        )
        .worked_by(Method::Rewriting)
        .of_unknowns()
        .in_form(CallForm::Assuming),
        Builtin::new(
            "combine(E[, x > 0, …])",
            1..=MANY,
            "The reverse of `expand`: powers and products of sines become sums, and logarithms \
             become one.",
            &["combine(sin(x)^2)", "combine(2ln(x) - ln(y))"],
            |call| {
                call.entrywise(&|value| {
                    Ok(call
                        .outside(value)?
                        .under(&call.arguments.facts, call.budget)?
                        .combined(call.budget)?
                        .into())
                })
            },
        )
        .worked_by(Method::Rewriting)
        .of_unknowns()
        .in_form(CallForm::Assuming),
    ],
};
