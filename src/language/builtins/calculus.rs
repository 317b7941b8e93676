//! Built-ins that differentiate, substitute and lift.

use super::call::{as_variable, assign, to_order};
use super::{Builtin, Call, CallForm, Group, MANY, Method, Slot};
use crate::base::error::{At, Result};
use crate::base::stack::deep;
use crate::language::value::Value;
use crate::math::Symbol;

pub(super) const GROUP: Group = Group {
    title: "core",
    builtins: &[
        Builtin::new(
            "deriv(E[, v][, n])",
            1..=4,
            "The derivative with respect to v, taken n times. `E'` is the same. `deriv(equation, \
             y, x[, n])` is that of y along a curve.",
            &[
                "deriv(2x^5 + 3x^2 - x + 5)",
                "deriv(x^2 y^3, y, 2)",
                "deriv(x sin(x))",
                "deriv(x^2 + y^2 = 1, y, x)",
            ],
            deriv,
        )
        .worked_by(Method::Derivative)
        .of_unknowns()
        .taking(&[Slot::Sides, Slot::Variable, Slot::Count, Slot::Count])
        .also(&["derivative", "diff"])
        .in_form(CallForm::Calculus),
        Builtin::new(
            "eval(p, [v =] a, …)",
            1..=MANY,
            "Puts values in the place of variables, all at once: one for each variable in order, \
             or any that are named. One may be a square matrix. `p(a)` is the same for a bound p.",
            &["eval(x^2 + 1, 3)", "eval(x - y, x = y, y = x)"],
            eval,
        )
        .of_unknowns()
        .worked_by(Method::HornerTable)
        .with_names(),
        Builtin::new(
            "lift(v)",
            1..=1,
            "Forgets the modulus of a value or of a list's items.",
            &["lift(-1 mod 7)"],
            |call| lift(call, call.value(0)).at(call.span(0)),
        ),
    ],
};

fn deriv(call: &mut Call) -> Result<Value> {
    if call.arguments.is_equation {
        return implicit(call);
    } else if call.has(3) {
        return Err(call.error(3, "only the derivative of an equation takes four arguments"));
    }
    let occurring = call.value(0).variables_within();
    let (variable, order) = if call.has(2) {
        (call.variable(1, &occurring)?, to_order(call.integer(2)?).at(call.span(2))?)
    } else if !call.has(1) || as_variable(call.value(1)).is_some() {
        (call.variable(1, &occurring)?, 1)
    } else {
        let value = call.value(1);
        let order = value.to_integer().map_err(|_| value.mismatch("a variable or an order"));
        (call.default_variable(&occurring)?, order.and_then(to_order).at(call.span(1))?)
    };
    call.entrywise(&|value| {
        Ok(call.context.bring_in(value)?.derivative(&variable, order, call.budget)?.into())
    })
}

fn implicit(call: &Call) -> Result<Value> {
    let curve = call.math(0)?;
    let [y, x] = match call.len() {
        1 => ["y", "x"].map(Symbol::named),
        2 => [Symbol::named("y"), call.variable(1, &[])?],
        _ => [call.variable(1, &[])?, call.variable(2, &[])?],
    };
    if x == y || !curve.depends_on(&y) {
        return Err(call
            .error(0, format!("this equation does not give {y} by {x}"))
            .with_hint("write `deriv(x^2 + y^2 = 1, y, x)`"));
    }
    let order = if call.has(3) { to_order(call.integer(3)?).at(call.span(3))? } else { 1 };
    Ok(curve.implicit_derivative([&y, &x], order, call.budget)?.into())
}

fn eval(call: &mut Call) -> Result<Value> {
    let (p, names) = (call.value(0), &call.arguments.names[1..]);
    let occurring = p.clone().into_term().at(call.span(0))?.variables_within();
    let variables = match call.default_variable(&occurring) {
        Ok(only) if matches!(names, [] | [None]) => vec![only],
        _ => call.order.sorted(&occurring),
    };
    call.context.substitute(p.clone(), assign(&variables, names, &call.arguments.values[1..])?)
}

fn lift(call: &Call, value: &Value) -> Result<Value> {
    match value.unstyled() {
        Value::List(list) => {
            let item = |item: &Value| match item.is_math() || item.as_list().is_some() {
                true => lift(call, item),
                false => Ok(item.clone()),
            };
            deep(|| list.map(call.budget, &item)).map(Value::List)
        }
        _ if !value.is_math() => Err(value.mismatch("a number, a polynomial or a list")),
        // A residue is lifted from its own modulus, whatever the enclosing one.
        Value::Math(math)
            if math.coefficients().modulus().is_some() && !matches!(value, Value::Reduced(_)) =>
        {
            let lifted = math.lifted(call.budget)?;
            let is_own = math.coefficients().modulus() == call.context.modulus();
            Ok(if is_own { call.context.count(lifted) } else { lifted.into() })
        }
        _ if call.context.modulus().is_none() => call.context.ordinary(value),
        _ => Ok(call.context.count(call.context.bring_in(value)?.lifted(call.budget)?)),
    }
}
