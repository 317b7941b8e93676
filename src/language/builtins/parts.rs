//! Built-ins for the degree, the coefficients and the variables of a polynomial.

use super::call::to_order;
use super::{Builtin, Call, Group, Slot};
use crate::base::error::{At, Result};
use crate::language::value::{Style, Value};
use crate::math::{Symbol, Univariate};
use itertools::Itertools;

pub(super) const GROUP: Group = Group {
    title: "degree and parts",
    builtins: &[
        Builtin::new(
            "degree(p[, v])",
            1..=2,
            "The degree in v, or the total degree. Every constant has degree 0, zero too; see \
             `deg`.",
            &["degree(x^2 y^3 + x)", "degree(0)"],
            |call| degree(call, 0),
        )
        .of_unknowns()
        .taking(&[Slot::Value, Slot::Variable]),
        Builtin::new(
            "deg(p[, v])",
            1..=2,
            "Like `degree`, but zero has degree -1.",
            &["deg(x^2 y^3 + x, x)", "deg(0)"],
            |call| degree(call, -1),
        )
        .of_unknowns()
        .taking(&[Slot::Value, Slot::Variable]),
        Builtin::new(
            "coeff(p, n[, v])",
            2..=3,
            "The coefficient of v^n.",
            &["coeff((x + 1)^5, 2)"],
            coeff,
        )
        .of_unknowns()
        .taking(&[Slot::Value, Slot::Count, Slot::Variable]),
        Builtin::new(
            "lcoeff(p[, v])",
            1..=2,
            "The coefficient of the highest power of v.",
            &["lcoeff(3x^2 y + x, x)"],
            lcoeff,
        )
        .of_unknowns()
        .taking(&[Slot::Value, Slot::Variable]),
        Builtin::new(
            "nterms(p)",
            1..=1,
            "The number of non-zero terms.",
            &["nterms((x + y)^9)"],
            |call| {
                let p = call.polynomial(0)?;
                Ok(call.count(p.term_count()))
            },
        )
        .of_unknowns(),
        Builtin::new(
            "vars(p)",
            1..=1,
            "The variables that occur, in order.",
            &["vars(y^2 + x)"],
            |call| {
                let variables = call.order.sorted(call.math(0)?.free_variables());
                call.list_of(variables.into_iter().map(|variable| call.context.count(variable)))
            },
        )
        .of_unknowns(),
        Builtin::new(
            "collect(p[, v])",
            1..=2,
            "Prints p by the powers of v, which may be shifted, as x - 1 is. It still computes as \
             p.",
            &["collect((x + a)(x + b), x)"],
            |call| {
                let p = call.math(0)?;
                if call.has(1)
                    && let Some(shift) =
                        call.value(1).as_math().filter(|own| own.as_variable().is_none())
                {
                    let variable = shift
                        .free_variables()
                        .iter()
                        .filter(|own| p.depends_on(own))
                        .exactly_one()
                        .map_or_else(|_| Symbol::named("x"), Symbol::clone);
                    let ring = Univariate { variable: &variable, budget: call.budget };
                    let centre = (ring.x() - shift)
                        .done()
                        .ok()
                        .filter(|own| !ring.occurs_in(own) && p.coefficients().modulus().is_none())
                        .ok_or_else(|| {
                            call.error(1, "expected a variable, or one such as x - 1")
                        })?;
                    ring.check(&p).at(call.span(0))?;
                    return Ok(call.result(p).styled(Style::Powers {
                        variable,
                        centre,
                        is_ascending: false,
                    }));
                }
                let variable = call.variable(1, p.free_variables())?;
                Ok(call.result(p).styled(Style::Collected(variable)))
            },
        )
        .of_unknowns()
        .taking(&[Slot::Value, Slot::Variable]),
    ],
};

fn degree(call: &mut Call, of_zero: i8) -> Result<Value> {
    let degree = match call.has(1).then(|| call.variable(1, &[])).transpose()? {
        Some(variable) => call.polynomial_in(0, &variable)?.parts()[0].degree_in(&variable).into(),
        None => {
            let p = call.math(0)?;
            p.free_variables()
                .iter()
                .try_for_each(|own| Univariate { variable: own, budget: call.budget }.check(&p))
                .at(call.span(0))?;
            p.parts()[0].degree_among(p.free_variables())
        }
    };
    Ok(if call.math(0)?.is_zero() { call.count(of_zero) } else { call.count(degree) })
}

fn coeff(call: &mut Call) -> Result<Value> {
    let (p, exponent) = (call.math(0)?, to_order(call.integer(1)?).at(call.span(1))?);
    let ring = Univariate { variable: &call.variable(2, p.free_variables())?, budget: call.budget };
    ring.check(&p).at(call.span(0))?;
    Ok(call.result(ring.coefficient(&p, exponent)?))
}

fn lcoeff(call: &mut Call) -> Result<Value> {
    let p = call.math(0)?;
    let ring = Univariate { variable: &call.variable(1, p.free_variables())?, budget: call.budget };
    ring.check(&p).at(call.span(0))?;
    Ok(call.result(ring.leading(&p)?))
}
