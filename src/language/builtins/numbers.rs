//! Built-ins for radicals, rounding, complex parts and minimal polynomials.

use super::{Builtin, Call, CallForm, Group, OnWords, Slot};
use crate::base::error::{At, Result};
use crate::language::value::Value;
use crate::math::Function;
use crate::math::matrices::Matrix;
use malachite::Rational;
use std::cmp::Ordering;

const NUMBER: &[Slot] = &[Slot::Number];

pub(super) const GROUP: Group = Group {
    title: "numbers",
    builtins: &[
        Builtin::new(
            "sqrt(a)",
            1..=1,
            "The principal square root. `√a` and `a^(1/2)` are the same.",
            &["sqrt(72)", "sqrt(4 + 2sqrt(3))", "sqrt(-4)", "sqrt(x^2)"],
            |call| root(call, 2),
        )
        .of_unknowns()
        .taking(NUMBER)
        .in_form(CallForm::Radical(Some(2))),
        Builtin::new(
            "cbrt(a)",
            1..=1,
            "The cube root, which is real for a real number. `∛a` and `a^(1/3)` are the same.",
            &["cbrt(-54)"],
            |call| root(call, 3),
        )
        .of_unknowns()
        .taking(NUMBER)
        .in_form(CallForm::Radical(Some(3))),
        Builtin::new(
            "abs(a)",
            1..=1,
            "The absolute value. `|a|` is the same.",
            &["abs(-2/3)", "abs(1 + sqrt(-1))"],
            |call| Ok(call.plain(0)?.abs(call.budget).at(call.span(0))?.into()),
        )
        .of_unknowns()
        .taking(NUMBER)
        .in_form(CallForm::Radical(None))
        .compiled(OnWords::Number(|all| if let [n] = all { n.checked_abs() } else { None })),
        Builtin::new(
            "round(a[, places])",
            1..=2,
            "The nearest integer, or the nearest number with so many decimal places. Halves go \
             away from zero.",
            &["round(5/2)", "round(sqrt(2), 20)"],
            |call| {
                let places = if call.has(1) { call.integer(1)? } else { 0.into() };
                call.entrywise(&|value| {
                    Ok(call.outside(value)?.round(&places, call.budget)?.into())
                })
            },
        )
        .on_numbers()
        .taking(&[Slot::Number, Slot::Count]),
        Builtin::new(
            "floor(a)",
            1..=1,
            "The greatest integer that is not above a.",
            &["floor(-7/2)"],
            |call| super::functions::apply(call, Function::Floor),
        )
        .of_unknowns()
        .in_form(CallForm::Function)
        .taking(NUMBER),
        Builtin::new(
            "ceil(a)",
            1..=1,
            "The least integer that is not below a.",
            &["ceil(sqrt(10))"],
            |call| super::functions::apply(call, Function::Ceil),
        )
        .of_unknowns()
        .in_form(CallForm::Function)
        .taking(NUMBER),
        Builtin::new(
            "fmod(a, b)",
            2..=2,
            "What is left of a real number when whole multiples of b are taken away. It has the \
             sign of b.",
            &["fmod(370.5, 360)"],
            |call| {
                let (a, b, budget) = (call.ordered(0)?, call.ordered(1)?, call.budget);
                let times = a.div(&b, budget)?.integer_beside(Ordering::Less, budget)?;
                Ok(a.sub(&times.mul(&b, budget)?, budget)?.into())
            },
        )
        .on_numbers()
        .taking(&[Slot::Number, Slot::Number]),
        Builtin::new(
            "real(z)",
            1..=1,
            "The real part. Variables count as real.",
            &["real((1 + sqrt(-3))^2)"],
            |call| Ok(call.plain(0)?.part(0, call.budget)?.into()),
        )
        .taking(NUMBER),
        Builtin::new(
            "imag(z)",
            1..=1,
            "The imaginary part. Variables count as real.",
            &["imag((x + y sqrt(-1))^2)"],
            |call| Ok(call.plain(0)?.part(1, call.budget)?.into()),
        )
        .taking(NUMBER),
        Builtin::new(
            "conj(z)",
            1..=1,
            "The complex conjugate. Variables count as real.",
            &["conj(1 + sqrt(-2))"],
            |call| Ok(call.plain(0)?.conjugate(call.budget)?.into()),
        )
        .taking(NUMBER),
        Builtin::new(
            "minpoly(a[, v])",
            1..=2,
            "The polynomial of least degree, in x or in v, with the root a: over Q with coprime \
             integer coefficients, or over the prime field. That of a matrix is monic.",
            &["minpoly(sqrt(2) + sqrt(3))", "minpoly(a^3 mod GF(16))", "minpoly([2 0; 0 2])"],
            |call| {
                if call.value(0).is_list() {
                    return super::matrices::polynomial_of(call, Matrix::minimal);
                }
                let variable = call.variable_or_x(1)?;
                Ok(call
                    .math(0)?
                    .minimal_polynomial(&variable, call.budget)
                    .at(call.span(0))?
                    .into())
            },
        )
        .taking(&[Slot::Number, Slot::Variable]),
    ],
};

fn root(call: &Call, index: u8) -> Result<Value> {
    let exponent = Rational::from_unsigneds(1, index).into();
    call.context.power(call.value(0).clone(), exponent).at(call.span(0))
}
