//! Built-ins for exponentials, logarithms and angles.

use super::call::Call;
use super::{Builtin, CallForm, Group};
use crate::base::error::{At, Result};
use crate::language::value::Value;
use crate::math::Function::{self, *};
use crate::math::{Calc, Comparison, Math, Origin, calc};

pub(super) const GROUP: Group = Group {
    title: "exponentials and logarithms",
    builtins: &[
        function(
            "exp(a)",
            "Euler's number to the power a. `e^a` is the same, and `exp(1)` is always the number.",
            &["exp(ln(5))", "exp(x) exp(2x)"],
            |call| apply(call, Exp),
        ),
        function(
            "ln(a)",
            "The natural logarithm of a positive number.",
            &["ln(e^2)", "round(ln(2), 6)"],
            |call| apply(call, Ln),
        ),
        Builtin::new(
            "log(a[, b])",
            1..=2,
            "The logarithm to the base b, or to the base 10. `log_2(a)` is `log(a, 2)`.",
            &["log(8, 4)", "log_2(1/8)"],
            |call| {
                let base = if call.has(1) { call.plain(1) } else { calc(10, call.budget).done() };
                logarithm(call, calc(base, call.budget))
            },
        )
        .of_unknowns()
        .in_form(CallForm::Function),
        function("log2(a)", "The logarithm to the base 2.", &["log2(1024)"], |call| {
            logarithm(call, calc(2, call.budget))
        }),
        function("log10(a)", "The logarithm to the base 10.", &["log10(0.001)"], |call| {
            logarithm(call, calc(10, call.budget))
        }),
        function(
            "sign(a)",
            "-1, 0 or 1, as a is negative, zero or positive.",
            &["sign(3 - pi)"],
            |call| apply(call, Sign),
        ),
    ],
};

pub(super) const ANGLES: Group = Group {
    title: "angles",
    builtins: &[
        Builtin::new("pi", 0..=0, "The number π.", &["2pi/3 + pi", "round(pi, 20)"], |_| {
            Ok(Math::pi().into())
        })
        .also(&["π"])
        .of_unknowns()
        .in_form(CallForm::Constant),
        function(
            "sin(a)",
            "The sine of an angle in radians. `30°` is `pi/6`.",
            &["sin(pi/3)", "sin(acos(3/5))"],
            |call| apply(call, Sin),
        ),
        function("cos(a)", "The cosine.", &["cos(135°)"], |call| apply(call, Cos)),
        function("tan(a)", "The tangent.", &["tan(pi/12)"], |call| apply(call, Tan)),
        function("sec(a)", "1/cos(a).", &["sec(60°)"], |call| apply(call, Sec)),
        function("csc(a)", "1/sin(a).", &["csc(pi/4)"], |call| apply(call, Csc)),
        function("cot(a)", "cos(a)/sin(a).", &["cot(pi/6)"], |call| apply(call, Cot)),
        function(
            "asin(a)",
            "The angle from -π/2 to π/2 whose sine is a. `sin^-1(a)` is the same.",
            &["asin(1/2)"],
            |call| apply(call, Asin),
        )
        .also(&["arcsin"]),
        function("acos(a)", "The angle from 0 to π whose cosine is a.", &["acos(-1/2)"], |call| {
            apply(call, Acos)
        })
        .also(&["arccos"]),
        function(
            "atan(a)",
            "The angle between -π/2 and π/2 whose tangent is a.",
            &["atan(1)"],
            |call| apply(call, Atan),
        )
        .also(&["arctan"]),
        function("acot(a)", "atan(1/a), and π/2 at 0.", &["acot(sqrt(3))"], |call| {
            inverse_cotangent(call)
        })
        .also(&["arccot"]),
        function("asec(a)", "acos(1/a).", &["asec(2)"], |call| of_reciprocal(call, Acos))
            .also(&["arcsec"]),
        function("acsc(a)", "asin(1/a).", &["acsc(2)"], |call| of_reciprocal(call, Asin))
            .also(&["arccsc"]),
        Builtin::new(
            "atan2(y, x)",
            2..=2,
            "The angle of the point (x, y), above -π and up to π.",
            &["atan2(1, -1)"],
            |call| Ok(Math::angle_of(&real(call, 1)?, &real(call, 0)?, call.budget)?.into()),
        )
        .of_unknowns()
        .in_form(CallForm::Function),
        function(
            "arg(z)",
            "The angle of a complex number, above -π and up to π.",
            &["arg(1 + sqrt(-3))"],
            |call| {
                let (z, budget) = (call.plain(0)?, call.budget);
                Ok(Math::angle_of(&z.part(0, budget)?, &z.part(1, budget)?, budget)?.into())
            },
        ),
        function("degrees(a)", "An angle in degrees: a·180/π.", &["degrees(pi/3)"], |call| {
            let angle = call.plain(0)?;
            let origin =
                if angle.origin() == Origin::Exact { Origin::Exact } else { Origin::Decimal };
            Ok((calc(angle, call.budget) * 180 / Math::pi()).done()?.with_origin(origin).into())
        }),
    ],
};

pub(super) const HYPERBOLIC: Group = Group {
    title: "hyperbolic functions",
    builtins: &[
        function("sinh(a)", "(e^a - e^-a)/2.", &["sinh(ln(2))"], |call| apply(call, Sinh)),
        function("cosh(a)", "(e^a + e^-a)/2.", &["cosh(x)^2 - sinh(x)^2"], |call| {
            apply(call, Cosh)
        }),
        function("tanh(a)", "sinh(a)/cosh(a).", &["tanh(ln(3))"], |call| apply(call, Tanh)),
        function("sech(a)", "1/cosh(a).", &["sech(0)"], |call| apply(call, Sech)),
        function("csch(a)", "1/sinh(a).", &["csch(ln(2))"], |call| apply(call, Csch)),
        function("coth(a)", "cosh(a)/sinh(a).", &["coth(ln(2))"], |call| apply(call, Coth)),
        function("asinh(a)", "The inverse of `sinh`.", &["deriv(asinh(x))"], |call| {
            apply(call, Asinh)
        })
        .also(&["arcsinh"]),
        function("acosh(a)", "The inverse of `cosh`, from 1 up.", &["acosh(1)"], |call| {
            apply(call, Acosh)
        })
        .also(&["arccosh"]),
        function(
            "atanh(a)",
            "The inverse of `tanh`, between -1 and 1.",
            &["deriv(atanh(x))"],
            |call| apply(call, Atanh),
        )
        .also(&["arctanh"]),
    ],
};

const fn function(
    signature: &'static str,
    summary: &'static str,
    examples: &'static [&'static str],
    run: fn(&mut Call) -> Result<Value>,
) -> Builtin {
    Builtin::new(signature, 1..=1, summary, examples, run).of_unknowns().in_form(CallForm::Function)
}

pub(super) fn apply(call: &Call, function: Function) -> Result<Value> {
    Ok(function.of(&[call.plain(0)?], call.budget).at(call.span(0))?.into())
}

fn real(call: &Call, index: usize) -> Result<Math> {
    let value = call.plain(index)?;
    if value.is_real(call.budget)? { Ok(value) } else { Err(call.error(index, "this is not real")) }
}

fn logarithm(call: &Call, base: Calc) -> Result<Value> {
    Ok(Log.of(&[call.plain(0)?, base.done()?], call.budget)?.into())
}

fn of_reciprocal(call: &Call, function: Function) -> Result<Value> {
    let a = calc(real(call, 0)?, call.budget);
    if (a.pow(2) - 1).done()?.truth(Comparison::Less, call.budget)? == Some(true) {
        return Err(call.error(0, "this function is not defined between -1 and 1"));
    }
    Ok(a.pow(-1).apply(function).done()?.into())
}

fn inverse_cotangent(call: &Call) -> Result<Value> {
    let (a, budget) = (call.plain(0)?, call.budget);
    let angle = if a.is_zero_throughout(budget)? {
        calc(Math::pi(), budget) / 2
    } else {
        calc(a, budget).pow(-1).apply(Atan)
    };
    Ok(angle.done()?.into())
}
