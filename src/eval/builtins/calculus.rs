use super::call::to_order;
use super::{Builtin, Call, Group};
use crate::error::{At, Result};
use crate::value::{Math, Value};

pub(super) const GROUP: Group = Group {
    title: "core",
    builtins: &[
        Builtin::new(
            "deriv(p[, v][, n])",
            "The derivative with respect to v, taken n times. `p'` is the same.",
            &["deriv(2x^5 + 3x^2 - x + 5)", "deriv(x^2 y^3, y, 2)"],
            deriv,
        )
        .also(&["derivative", "diff"]),
        Builtin::new(
            "integrate(p[, v])",
            "The integral with respect to v, with no constant added.",
            &["integrate(3x^2 + x)"],
            integrate,
        ),
        Builtin::new(
            "eval(p, [v =] a, …)",
            "Puts numbers or polynomials in the place of variables, all at once: one for each \
             variable in order, or any that are named. `p(a)` is the same for a bound p.",
            &["eval(x^2 + 1, 3)", "eval(x - y, x = y, y = x)"],
            eval,
        ),
        Builtin::new(
            "lift(v)",
            "Forgets the modulus of a value or of a list's items.",
            &["lift(-1 mod 7)"],
            lift,
        ),
    ],
};

fn deriv(call: &mut Call) -> Result<Value> {
    let p = call.polynomial(0)?;
    let (variable, order) = if call.has(2) {
        (call.variable(1, p.variables())?, to_order(call.integer(2)?).at(call.span(2))?)
    } else if !call.has(1) {
        (call.default_variable(p.variables())?, 1)
    } else {
        match call.variable_or_value(1, p.variables())? {
            Ok(variable) => (variable, 1),
            Err(value) => {
                let order =
                    value.to_integer().map_err(|_| value.mismatch("a variable or an order"));
                (call.default_variable(p.variables())?, order.and_then(to_order).at(call.span(1))?)
            }
        }
    };
    Ok(call.result(
        p.map_in(&variable, call.budget, |terms, at| terms.derivative(at, order, call.budget))?,
    ))
}

fn integrate(call: &mut Call) -> Result<Value> {
    let p = call.polynomial(0)?;
    let variable = call.variable(1, p.variables())?;
    Ok(call.result(p.map_in(&variable, call.budget, |terms, at| terms.integral(at, call.budget))?))
}

fn eval(call: &mut Call) -> Result<Value> {
    let p = call.unreduced(0)?;
    let values = &call.arguments[1..];
    values.iter().flat_map(|value| &value.name).try_for_each(|name| call.refuse_bound(name))?;
    let variables = match call.default_variable(p.variables()) {
        Ok(only) if values.len() <= 1 && values.iter().all(|value| value.name.is_none()) => {
            vec![only]
        }
        _ => p.ordered_variables(call.order),
    };
    call.evaluator.substitute(Math { polynomial: p, origin: call.origin }, &variables, values)
}

fn lift(call: &mut Call) -> Result<Value> {
    let value = call.value(0)?;
    if value.as_polynomial().is_none() && value.as_list().is_none() {
        return Err(value.mismatch("a number, a polynomial or a list").at(call.span(0)));
    }
    value.map_math(call.budget, &|math| {
        let reduced = call.evaluator.reduce(math.polynomial.clone())?;
        if reduced.modulus().is_none() {
            return Ok(None);
        }
        let lifted = reduced.map(call.budget, |terms| Ok(terms.numerator()))?;
        call.evaluator.count(lifted).into_math().map(Some)
    })
}
