//! Built-ins for the roots of a polynomial in one variable.

use super::{Builtin, Call, Group, Slot};
use crate::base::error::{At, Result};
use crate::language::value::{List, Report, Roots, Style, Value};
use crate::math::Math;
use crate::math::number_fields::DEFAULT_DIGITS;
use malachite::base::num::conversion::traits::SaturatingFrom;
use std::sync::Arc;

pub(super) const GROUP: Group = Group {
    title: "roots",
    builtins: &[
        Builtin::new(
            "roots(p[, digits])",
            1..=2,
            "Reports every root, the real ones first. Rational and quadratic roots are exact; the \
             others are correctly rounded, to 10 significant digits by default. It computes as \
             the list of the different roots, all exact.",
            &[
                "roots((2x - 1)^2 (x^2 - 2))",
                "roots(x^3 - x - 1, 5)",
                "roots(x^2 + 1 mod 5)",
                "roots(x^2 - 2)[2]",
            ],
            roots,
        )
        .of_unknowns()
        .taking(&[Slot::Value, Slot::Count]),
        Builtin::new(
            "root(p, k)",
            2..=2,
            "The k-th root of p in the order of `roots`, as an exact number.",
            &["root(x^5 - x - 1, 1)^5"],
            root,
        )
        .of_unknowns()
        .taking(&[Slot::Value, Slot::Count]),
        Builtin::new(
            "rational_roots(p)",
            1..=1,
            "The different rational roots as a list, ascending. Modulo a prime they are residues.",
            &["rational_roots(2x^3 - x^2 - 2x + 1)"],
            |call| {
                let roots = not_zero(call)?.parts()[0].rational_roots(call.budget)?;
                call.list_of(roots.into_iter().map(|root| call.result(root)))
            },
        )
        .of_unknowns(),
    ],
};

/// A polynomial or a quotient in at most one variable.
fn function(call: &Call) -> Result<Math> {
    let f = call.math(0)?;
    f.require_algebraic()
        .map_err(|error| error.with_hint("`solve(E = 0)` finds the zeros of any formula"))
        .at(call.span(0))?;
    match f.free_variables() {
        [] | [_] => Ok(f),
        several => Err(call.needs_one_variable(several).at(call.span(0))),
    }
}

fn not_zero(call: &Call) -> Result<Math> {
    let f = Some(function(call)?).filter(|f| !f.is_zero());
    f.ok_or_else(|| call.error(0, "every number is a root of the zero polynomial"))
}

fn roots(call: &mut Call) -> Result<Value> {
    let of = function(call)?;
    let digits = if call.has(1) { u64::saturating_from(&call.integer(1)?) } else { DEFAULT_DIGITS };
    if digits == 0 {
        return Err(call.error(1, "the number of digits must be at least 1"));
    }
    let roots = if of.is_zero() { Vec::new() } else { of.parts()[0].roots(digits, call.budget)? };
    let report = Arc::new(Roots { of, digits, roots });
    let value: Value = if report.of.is_zero() {
        Report::Endless.into()
    } else {
        List::of_roots(report.clone())?.into()
    };
    Ok(value.styled(Style::Roots(report)))
}

fn root(call: &mut Call) -> Result<Value> {
    if call.math(0)?.is_scalar() {
        let hint =
            format!("for a root of a number, write `({})^(1/{})`", call.quote(0), call.quote(1));
        return Err(call.value(0).mismatch("a polynomial").with_hint(hint).at(call.span(0)));
    }
    let roots = function(call)?.parts()[0].roots(DEFAULT_DIGITS, call.budget)?;
    let place = usize::saturating_from(&call.integer(1)?).checked_sub(1);
    match place.and_then(|place| roots.get(place)) {
        Some(root) => Ok(call.result(root.value(call.budget)?)),
        None => Err(call
            .error(1, format!("roots count from 1, and this has {} different ones", roots.len()))),
    }
}
