use super::call::to_order;
use super::{Builtin, Call, Group};
use crate::error::{At, Result};
use crate::poly::{Polynomial, Variable};
use crate::value::{Origin, Value};

pub(super) const GROUP: Group = Group {
    title: "degree and parts",
    builtins: &[
        Builtin::new(
            "degree(p[, v])",
            "The degree in v, or the total degree. Every constant has degree 0, zero too; see `deg`.",
            &["degree(x^2 y^3 + x)", "degree(0)"],
            |call| degree(call, 0),
        ),
        Builtin::new(
            "deg(p[, v])",
            "Like `degree`, but zero has degree -1.",
            &["deg(x^2 y^3 + x, x)", "deg(0)"],
            |call| degree(call, -1),
        ),
        Builtin::new(
            "coeff(p, n[, v])",
            "The coefficient of v^n.",
            &["coeff((x + 1)^5, 2)"],
            coeff,
        ),
        Builtin::new(
            "lcoeff(p[, v])",
            "The coefficient of the highest power of v.",
            &["lcoeff(3x^2 y + x, x)"],
            lcoeff,
        ),
        Builtin::new(
            "nterms(p)",
            "The number of non-zero terms.",
            &["nterms((x + y)^9)"],
            |call| {
                let p = call.polynomial(0)?;
                Ok(call.count(p.terms().len()))
            },
        ),
        Builtin::new(
            "vars(p)",
            "The variables that occur, in order.",
            &["vars(y^2 + x)"],
            |call| {
                let variables = call.polynomial(0)?.ordered_variables(call.order);
                call.list_of(variables.into_iter().map(|variable| call.evaluator.count(variable)))
            },
        ),
        Builtin::new(
            "expand(p)",
            "The sum of terms, whatever form p printed in.",
            &["expand(horner(x^2 + 1))"],
            |call| {
                let math = call.value(0)?.into_math()?;
                Ok(Value::math(math.polynomial, Origin::derived(math.origin)))
            },
        ),
    ],
};

fn degree_in(p: &Polynomial, variable: &Variable) -> u64 {
    p.variables().binary_search(variable).map_or(0, |position| p.terms().degree(position))
}

fn degree(call: &mut Call, of_zero: i8) -> Result<Value> {
    let p = call.polynomial(0)?;
    let degree = if call.has(1) {
        degree_in(&p, &call.variable(1, p.variables())?).into()
    } else {
        p.terms().total_degree()
    };
    Ok(if p.is_zero() { call.count(of_zero) } else { call.count(degree) })
}

fn coefficient(call: &Call, p: &Polynomial, variable: &Variable, exponent: u64) -> Result<Value> {
    Ok(call.result(
        p.map_in(variable, call.budget, |terms, at| Ok(terms.coefficient_in(at, exponent)))?,
    ))
}

fn coeff(call: &mut Call) -> Result<Value> {
    let (p, exponent) = (call.polynomial(0)?, to_order(call.integer(1)?).at(call.span(1))?);
    let variable = call.variable(2, p.variables())?;
    coefficient(call, &p, &variable, exponent)
}

fn lcoeff(call: &mut Call) -> Result<Value> {
    let p = call.polynomial(0)?;
    let variable = call.variable(1, p.variables())?;
    coefficient(call, &p, &variable, degree_in(&p, &variable))
}
