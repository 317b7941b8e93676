//! Built-ins for quotients: their parts, partial fractions, series and limits.

use super::Method;
use super::calculus::point;
use super::call::{as_variable, to_order};
use super::{Builtin, Call, Form, Group, Slot};
use crate::base::error::{At, Error, Result};
use crate::language::value::{Style, Value};
use crate::math::{Math, Point};
use std::cmp::Ordering;

pub(super) const GROUP: Group = Group {
    title: "quotients",
    builtins: &[
        Builtin::new(
            "numer(r)",
            1..=1,
            "The numerator, with integer coefficients.",
            &["numer(1/x + 1/2)", "numer(6/8)"],
            |call| part(call, 0),
        )
        .of_unknowns(),
        Builtin::new(
            "denom(r)",
            1..=1,
            "The denominator that goes with `numer`.",
            &["denom(1/x + 1/2)"],
            |call| part(call, 1),
        )
        .of_unknowns(),
        Builtin::new(
            "apart(r[, v])",
            1..=2,
            "Prints the partial fractions, over irreducible denominators. It still computes as r.",
            &["apart((x^3 + 2)/(x^2 (x^2 + 1)))", "apart(1/(x^2 - a^2), x)"],
            |call| {
                let r = call.math(0)?;
                let parts = r.apart(&call.variable(1, r.free_variables())?, call.budget)?;
                Ok(call.result(r).styled(Style::PartialFractions(parts)))
            },
        )
        .of_unknowns()
        .worked_by(Method::FromResult)
        .taking(&[Slot::Value, Slot::Variable]),
        Builtin::new(
            "series(r, n[, v = a])",
            2..=3,
            "The terms of order below n in the series about 0, or about a, which may be `inf`.",
            &["series(1/(1 - x - x^2), 6)", "series(1/x, 3, x = 1)"],
            series,
        )
        .of_unknowns()
        .with_names()
        .taking(&[Slot::Value, Slot::Count, Slot::Point])
        .in_form(Form::Calculus),
        Builtin::new(
            "limit(r, v = a)",
            2..=2,
            "The limit as v goes to a, which may be `inf` or `-inf`. An infinite limit is an error \
             that says which way it goes.",
            &["limit((x^2 - 1)/(x - 1), x = 1)", "limit((3x + 1)/(2x), x = inf)"],
            limit,
        )
        .of_unknowns()
        .with_names()
        .in_form(Form::Definite(1)),
    ],
};

fn part(call: &Call, which: usize) -> Result<Value> {
    // A fraction has parts, and its residue has none.
    let r = if call.value(0).free_variables().is_empty() { call.plain(0)? } else { call.math(0)? };
    Ok(r.integer_parts(call.order, call.budget)?[which].clone().into())
}

fn series(call: &mut Call) -> Result<Value> {
    let (r, end) = (call.math(0)?, to_order(call.integer(1)?).at(call.span(1))?);
    let (variable, about) = match &call.arguments.names[1..] {
        [Some(_), ..] => return Err(call.error(1, "the number of orders comes before the point")),
        [_, Some(named)] => (named.clone(), point(call, 2)?),
        [_, None] if as_variable(call.value(2)).is_none() => {
            (call.default_variable(r.free_variables())?, point(call, 2)?)
        }
        _ => (call.variable(2, r.free_variables())?, Point::Finite(Math::ZERO)),
    };
    Ok(call.result(r.series(&variable, &about, end, call.budget)?))
}

fn limit(call: &mut Call) -> Result<Value> {
    let limit = call.math(0)?.limit(&call.variable(1, &[])?, &point(call, 2)?, call.budget)?;
    let way = |sign: Ordering| if sign.is_lt() { "-inf" } else { "+inf" };
    limit.map(|value| call.result(value)).map_err(|signs| {
        Error::new(match signs {
            Some([left, right]) if left == right => {
                format!("the limit is infinite: this goes to {}", way(left))
            }
            Some([left, right]) => format!(
                "there is no limit, and both sides are infinite: this goes to {} from the left and \
                 to {} from the right",
                way(left),
                way(right)
            ),
            None => "the limit is infinite, in no one real direction".into(),
        })
    })
}
