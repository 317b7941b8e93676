//! Built-ins for division with a remainder.

use super::{Builtin, Call, CallForm, Group, Method, Slot, Unknowns};
use crate::base::error::Result;
use crate::language::value::Value;
use crate::math::{Math, Univariate};

const SLOTS: &[Slot] = &[Slot::Value, Slot::Value, Slot::Variable];

pub(super) const GROUP: Group = Group {
    title: "division",
    builtins: &[
        Builtin::new(
            "divmod(f, g[, v])",
            2..=3,
            "[q, r] with f = q·g + r. Two integers divide as integers, with 0 ≤ r < abs(g). With \
             several variables, division is in v, or else by leading terms in printing order.",
            &["divmod(x^3 + 1, x - 2)", "divmod(-7, 2)", "divmod(x^2 + 1, x - a, x)"],
            |call| call.list_of(divide(call)?),
        )
        .meeting(Unknowns::InDividend)
        .worked_by(Method::LongDivision)
        .taking(SLOTS),
        Builtin::new(
            "quo(f, g[, v])",
            2..=3,
            "The quotient of `divmod`.",
            &["quo(x^2, 3x + 1)"],
            |call| divide(call).map(|[quotient, _]| quotient),
        )
        .meeting(Unknowns::InDividend)
        .worked_by(Method::LongDivision)
        .taking(SLOTS),
        Builtin::new(
            "rem(f, g[, v])",
            2..=3,
            "The remainder of `divmod`, quick even for a huge degree. `f % g` is the same. If g \
             is a list, f is reduced by its items, and v may name the order as for `groebner`.",
            &["rem(x^1000000000000 + x, x^2 + 1)", "rem(x^3, [x - y, 2y^2 - 1])"],
            rem,
        )
        .meeting(Unknowns::InDividend)
        .worked_by(Method::LongDivision)
        .taking(SLOTS)
        .in_form(CallForm::Remainder),
    ],
};

fn divide(call: &Call) -> Result<[Value; 2]> {
    let parts = if call.has(2) {
        in_variable(call, |ring, f, g| ring.div_rem(f, g))?
    } else {
        let [f, g] = call.divisible_pair(0, 1)?;
        f.div_rem(&g, call.order, call.budget)?.map(Math::from)
    };
    Ok(parts.map(|part| call.divided(part)))
}

fn rem(call: &mut Call) -> Result<Value> {
    if call.value(1).as_list().is_some() {
        return super::solving::rem_by_list(call);
    } else if !call.has(2) {
        return call.context.remainder(call.value(0).clone(), None, call.value(1).clone());
    }
    Ok(call.result(in_variable(call, |ring, f, g| ring.rem(f, g))?))
}

fn in_variable<T>(call: &Call, operation: fn(Univariate, &Math, &Math) -> Result<T>) -> Result<T> {
    let variable = &call.variable(2, &[])?;
    let (f, g) = (call.polynomial_in(0, variable)?, call.polynomial_in(1, variable)?);
    operation(Univariate { variable, budget: call.budget }, &f, &g)
}
