//! Built-ins for limits, series and integrals.

use super::call::{Call, as_variable, to_order};
use super::{Builtin, CallForm, Group, Method, Slot};
use crate::base::budget::Budget;
use crate::base::error::{At, Error, Result};
use crate::language::value::{Style, Value};
use crate::math::calculus::integrals::found_no;
use crate::math::calculus::{Assumed, sides_differ};
use crate::math::functions::Facts;
use crate::math::{Comparison, Formula, Math, Point, Symbol, Univariate};
use itertools::Itertools;
use std::cmp::Ordering;

const SERIES: &[Slot] = &[Slot::Value, Slot::Count, Slot::Point];

pub(super) const GROUP: Group = Group {
    title: "calculus",
    builtins: &[
        Builtin::new(
            "integrate(E[, v][, a, b])",
            1..=4,
            "An antiderivative in v, with no constant added, or the integral from a to b, which \
             can also be written `v = a..b`. Between numbers, one with no closed form has proven \
             digits.",
            &[
                "integrate(3x^2 + x)",
                "integrate(x e^x)",
                "integrate(x^2, 0, 3)",
                "integrate(1/(1 + x^2), x = 0..inf)",
                "round(integrate(x^x, x = 1..2), 6)",
            ],
            integrate,
        )
        .worked_by(Method::Integral)
        .of_unknowns()
        .taking(&[Slot::Value, Slot::Variable])
        .in_form(CallForm::Definite(2)),
        Builtin::new(
            "limit(E, v = a[, side])",
            2..=3,
            "The limit as v goes to a, which may be `inf` or `-inf`, as the limit may. The side \
             is \"left\" or \"right\".",
            &[
                "limit(sin(x)/x, x = 0)",
                "limit((3x + 1)/(2x), x = inf)",
                "limit(1/x, x = 0, \"left\")",
            ],
            limit,
        )
        .worked_by(Method::Limit)
        .of_unknowns()
        .with_names()
        .in_form(CallForm::Definite(1)),
        Builtin::new(
            "series(E, n[, v = a])",
            2..=3,
            "The terms of order below n in the series about 0, or about a, which may be `inf`. \
             Powers may be negative or fractional.",
            &["series(1/(1 - x - x^2), 6)", "series(1/x, 3, x = 1)", "series(cot(x), 2)"],
            series,
        )
        .of_unknowns()
        .with_names()
        .taking(SERIES)
        .in_form(CallForm::Calculus),
        Builtin::new(
            "taylor(E, n[, v = a])",
            2..=3,
            "The Taylor polynomial of degree n about 0, or about a. It prints in ascending powers.",
            &["taylor(ln(x), 3, x = 1)"],
            taylor,
        )
        .of_unknowns()
        .on_numbers()
        .with_names()
        .taking(SERIES)
        .in_form(CallForm::Calculus),
        Builtin::new(
            "tangent(E, v = a)",
            2..=2,
            "The tangent line, as a polynomial.",
            &["tangent(x^2, x = 3)"],
            tangent,
        )
        .of_unknowns()
        .on_numbers()
        .with_names()
        .taking(&[Slot::Value, Slot::Point])
        .in_form(CallForm::Calculus),
        Builtin::new(
            "converges(E[, k])",
            1..=2,
            "Whether the series with the terms E converges, by proof.",
            &["converges(1/(k ln(k)), k)"],
            |call| {
                let (term, index) = term_and_index(call)?;
                along(call, &index).converges(&term).map(Value::Boolean)
            },
        )
        .on_numbers()
        .taking(&[Slot::Value, Slot::Variable]),
        Builtin::new(
            "radius(E, k)",
            2..=2,
            "The radius of convergence of the power series with the terms E.",
            &["radius(x^k/(k*3^k), k)"],
            |call| {
                let (term, index) = term_and_index(call)?;
                Ok(along(call, &index).radius(&term)?.into())
            },
        )
        .on_numbers()
        .taking(&[Slot::Value, Slot::Variable]),
    ],
};

pub(super) fn along<'a, 'c: 'a>(call: &Call<'c>, variable: &'a Symbol) -> Univariate<'a> {
    Univariate { variable, budget: call.budget }
}

/// A value that the methods for real functions can take.
pub(super) fn real(value: &Math, budget: &Budget) -> Result<Math> {
    if value.coefficients().modulus().is_some() || !value.is_real(budget)? {
        Err(Error::new("this works only on real numbers, with no residue or imaginary part"))
    } else {
        Ok(value.clone())
    }
}

fn term_and_index(call: &Call) -> Result<(Math, Symbol)> {
    let term = real(&call.plain(0)?, call.budget)?;
    Ok((term.clone(), call.variable(1, term.free_variables())?))
}

fn point(call: &Call, index: usize) -> Result<Point> {
    match call.value(index) {
        Value::Infinite(sign) => Ok(Point::Infinite(*sign)),
        _ => call.math(index).map(Point::Finite),
    }
}

pub(super) fn note_assumed(call: &mut Call, assumed: &Assumed) {
    let budget = call.budget;
    let condition = |(value, comparison): &(Math, Comparison)| {
        Formula::of_condition(value, *comparison, budget).unwrap_or(Formula::NOTHING)
    };
    if !assumed.0.is_empty() {
        call.site.effects.note(&format!(
            "note: this holds if {}",
            assumed.0.iter().map(condition).join(" and ")
        ));
    }
}

fn integrate(call: &mut Call) -> Result<Value> {
    let variable = call.variable(1, &call.value(0).variables_within())?;
    let ends =
        call.has(2).then(|| Ok::<_, Error>([point(call, 2)?, point(call, 3)?])).transpose()?;
    let (assumed, is_proven) =
        (std::cell::RefCell::new(Assumed::default()), std::cell::Cell::new(true));
    let result = call.entrywise(&|value| {
        let (value, own) = integral(
            call,
            &call.bring_in(value)?,
            &variable,
            ends.as_ref(),
            &mut assumed.borrow_mut(),
        )?;
        is_proven.set(is_proven.get() && own);
        Ok(call.result(value))
    })?;
    note_assumed(call, &assumed.into_inner());
    if !is_proven.get() {
        let what = if result.has_math(&Math::has_functions)
            || call.value(0).has_math(&Math::has_functions)
        {
            "neither the integrand nor its antiderivative has a pole or a jump"
        } else {
            "no pole lies"
        };
        call.site.effects.note(&format!("note: this holds where {what} between the ends"));
    }
    Ok(result)
}

fn integral(
    call: &Call,
    f: &Math,
    variable: &Symbol,
    ends: Option<&[Point; 2]>,
    assumed: &mut Assumed,
) -> Result<(Math, bool)> {
    let (ring, budget) = (along(call, variable), call.budget);
    let is_algebraic = |value: &Math| !value.has_functions() || ring.is_polynomial(f);
    let is_plain = ring.is_rational(f)
        && (ends.is_none()
            || is_algebraic(f)
                && ends.into_iter().flatten().flat_map(Point::finite).all(is_algebraic));
    if is_plain
        && (f.coefficients().modulus().is_some()
            || !f.is_real(budget)?
            || f.rational_integral(variable, budget)?.is_some())
    {
        return ends.map_or_else(
            || Ok((f.integral(variable, budget)?, true)),
            |ends| f.integral_between(variable, ends, budget),
        );
    }
    let number = |value: &Math| {
        if variable.name() == "e" || call.order.declares("e") {
            Ok(value.clone())
        } else {
            value.with_euler(budget)
        }
    };
    let f = real(&number(f)?, budget)?;
    match ends {
        Some(ends) => {
            let [low, high] = ends.each_ref().map(|end| {
                end.finite().map_or(Ok(end.clone()), |own| number(own).map(Point::Finite))
            });
            ring.definite(&f, &[low?, high?], assumed)
        }
        None => {
            let none = || {
                found_no("antiderivative in closed form")
                    .with_hint("between two numbers, the integral has proven digits")
            };
            Ok((ring.antiderivative(&f, &Facts::NONE, assumed)?.ok_or_else(none)?.value, true))
        }
    }
}

fn limit(call: &mut Call) -> Result<Value> {
    let (f, variable, point) = (call.math(0)?, call.variable(1, &[])?, point(call, 2)?);
    let side = match call.has(3).then(|| call.value(3).to_text().map(|side| &**side)) {
        None => None,
        Some(Ok("left" | "-")) => Some(Ordering::Less),
        Some(Ok("right" | "+")) => Some(Ordering::Greater),
        Some(_) => return Err(call.error(3, r#"the side must be "left" or "right""#)),
    };
    if f.has_functions() || point.finite().is_some_and(Math::has_functions) {
        point.finite().map(|at| real(at, call.budget)).transpose()?;
        return Ok(match along(call, &variable).limit(&real(&f, call.budget)?, &point, side)? {
            Point::Finite(value) => call.result(value),
            infinite => infinite.into(),
        });
    }
    match (f.limit(&variable, &point, call.budget)?, side) {
        (Ok(value), _) => Ok(call.result(value)),
        (Err(Some(signs)), Some(side)) => Ok(Value::Infinite(signs[usize::from(side.is_gt())])),
        (Err(Some([left, right])), None) if left == right => Ok(Value::Infinite(left)),
        (Err(Some(signs)), None) => Err(sides_differ(signs.map(Point::Infinite).each_ref())),
        (Err(None), _) => Err(Error::new("the limit is infinite, in no one real direction")
            .with_hint("if that depends on other letters, give them values")),
    }
}

/// The variable and the point that an argument gives, as `x = a`, `a` or `x`.
fn place(call: &Call, index: usize, f: &Math) -> Result<(Symbol, Point)> {
    match call.arguments.names.get(index) {
        _ if call.arguments.names[..index].iter().any(Option::is_some) => {
            Err(call.error(1, "the number of orders comes before the point"))
        }
        Some(Some(named)) => Ok((named.clone(), point(call, index)?)),
        Some(None) if as_variable(call.value(index)).is_none() => {
            Ok((call.default_variable(f.free_variables())?, point(call, index)?))
        }
        _ => Ok((call.variable(index, f.free_variables())?, Point::Finite(Math::ZERO))),
    }
}

fn series(call: &mut Call) -> Result<Value> {
    let (f, end) = (call.math(0)?, to_order(call.integer(1)?).at(call.span(1))?);
    let (variable, about) = place(call, 2, &f)?;
    let ring = along(call, &variable);
    if ring.is_rational(&f) {
        return Ok(call.result(f.series(&variable, &about, end, call.budget)?));
    }
    let sum = ring.total(&ring.terms_near(&real(&f, call.budget)?, &about, end)?, &about)?;
    Ok(match about {
        Point::Finite(centre) if !centre.is_zero() && ring.is_polynomial(&sum) => {
            call.result(sum).styled(Style::Powers { variable, centre, is_ascending: false })
        }
        _ if sum.has_functions() || sum.as_polynomial().is_none() => {
            call.result(sum).styled(Style::Expanded)
        }
        _ => call.result(sum),
    })
}

fn polynomial_near(call: &Call, index: usize, degree: u64) -> Result<(Math, Symbol, Math)> {
    let f = real(&call.plain(0)?, call.budget)?;
    let (variable, Point::Finite(centre)) = place(call, index, &f)? else {
        return Err(call.error(index, "the point must be finite"));
    };
    Ok((
        along(call, &variable)
            .taylor(&f, &real(&centre, call.budget)?, degree)?
            .also_from(f.origin().and(centre.origin())),
        variable,
        centre,
    ))
}

fn taylor(call: &mut Call) -> Result<Value> {
    let (polynomial, variable, centre) = polynomial_near(call, 2, call.exponent(1)?)?;
    Ok(Value::from(polynomial).styled(Style::Powers { variable, centre, is_ascending: true }))
}

fn tangent(call: &mut Call) -> Result<Value> {
    let (line, variable, centre) = polynomial_near(call, 1, 1)?;
    along(call, &variable)
        .at(&call.plain(0)?, &centre)?
        .ok_or_else(|| call.error(1, "the function is not defined there"))?;
    Ok(if line.has_functions() {
        Value::from(line).styled(Style::Collected(variable))
    } else {
        line.into()
    })
}
