//! Built-ins for gcds, modular powers, resultants and interpolation.

use super::{Builtin, Call, Group, MANY, Method, OnWords, Slot, Unknowns};
use crate::base::budget::Budget;
use crate::base::error::{At, Error, Result};
use crate::kernel;
use crate::kernel::poly::Terms;
use crate::language::value::Value;
use crate::math::{self, Polynomial, Symbol, VariableOrder};
use itertools::Itertools;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::Gcd;

pub(super) const GROUP: Group = Group {
    title: "algebra",
    builtins: &[
        Builtin::new(
            "gcd(f, …)",
            1..=MANY,
            "The greatest common divisor of the arguments or of a list's items. For integer \
             coefficients it includes the content and leads with a positive one; otherwise it is \
             monic.",
            &["gcd(2x^2 + 4x, 6x^2)", "gcd(x^2 - y^2, x^2 + 2xy + y^2)"],
            |call| fold(call, Polynomial::ZERO, Polynomial::gcd),
        )
        .meeting(Unknowns::AtZeros)
        .worked_by(Method::Euclid)
        .compiled(OnWords::Number(|all| {
            all.iter().map(|n| n.unsigned_abs()).reduce(Gcd::gcd)?.try_into().ok()
        })),
        Builtin::new(
            "lcm(f, …)",
            1..=MANY,
            "The least common multiple, normalised like `gcd`.",
            &["lcm(4, 6, 10)"],
            |call| fold(call, Polynomial::ONE, Polynomial::lcm),
        )
        .meeting(Unknowns::AtZeros),
        Builtin::new(
            "xgcd(f, g)",
            2..=2,
            "[d, s, t] with s·f + t·g = d, the gcd. For polynomials d is monic.",
            &["xgcd(x^2 + 1, x - 1)", "xgcd(12, 18)"],
            xgcd,
        )
        .worked_by(Method::Euclid),
        Builtin::new(
            "powmod(f, n, g)",
            3..=3,
            "The remainder of f^n by g, without forming f^n. n may be negative.",
            &["powmod(x, 10^30, x^2 + x + 1)", "powmod(2, 100, 1000)"],
            |call| power_modulo(call, call.divisible_pair(0, 2)?, &call.integer(1)?),
        )
        .taking(&[Slot::Value, Slot::Count]),
        Builtin::new(
            "invmod(f, g)",
            2..=2,
            "The inverse of f modulo g.",
            &["invmod(x, from_bits(0x11b))"],
            |call| power_modulo(call, call.divisible_pair(0, 1)?, &(-1).into()),
        ),
        Builtin::new(
            "content(p)",
            1..=1,
            "The positive number that leaves coprime integer coefficients. Modulo a prime it is 1.",
            &["content(-6x + 9/2)"],
            |call| Ok(call.result(call.polynomial(0)?.content(call.budget)?)),
        ),
        Builtin::new(
            "monic(p)",
            1..=1,
            "p divided by its leading coefficient.",
            &["monic(2x^2 + 3)"],
            |call| Ok(call.result(call.polynomial(0)?.monic(call.order, call.budget)?)),
        )
        .of_unknowns(),
        Builtin::new(
            "resultant(f, g[, v])",
            2..=3,
            "The resultant in v, which is zero if f and g share a root.",
            &["resultant(x^2 + y^2 - 1, x - y, x)"],
            resultant,
        )
        .of_unknowns()
        .taking(&[Slot::Value, Slot::Value, Slot::Variable]),
        Builtin::new(
            "discriminant(p[, v])",
            1..=2,
            "The discriminant in v, which is zero if p has a repeated root.",
            &["discriminant(ax^2 + bx + c, x)"],
            discriminant,
        )
        .of_unknowns()
        .taking(&[Slot::Value, Slot::Variable]),
        Builtin::new(
            "interpolate(xs, ys[, v])",
            2..=3,
            "The polynomial of least degree, in x or in v, that has the values ys at the points \
             xs.",
            &["interpolate([0 1 2], [1 3 11])"],
            interpolate,
        )
        .of_unknowns()
        .taking(&[Slot::Value, Slot::Value, Slot::Variable]),
        Builtin::new(
            "cyclotomic(n)",
            1..=1,
            "The n-th cyclotomic polynomial.",
            &["cyclotomic(12)"],
            |call| match call.exponent(0)? {
                0 => Err(call.error(0, "cyclotomic polynomials are numbered from 1")),
                n => in_x(call, kernel::cyclotomic(n, call.budget)?),
            },
        )
        .taking(&[Slot::Count]),
    ],
};

pub(super) fn in_x(call: &Call, terms: Terms) -> Result<Value> {
    Ok(call.result(Polynomial::new(&[Symbol::named("x")], terms, call.budget)?))
}

fn fold(
    call: &Call,
    of_none: Polynomial,
    operation: fn(&Polynomial, &Polynomial, &VariableOrder, &Budget) -> Result<Polynomial>,
) -> Result<Value> {
    let operands = call.divisible(&call.operands()?.items(call.budget)?)?;
    let combine = |all: Polynomial, next| operation(next, &all, call.order, call.budget);
    let result = operands.iter().try_fold(of_none, combine)?;
    let is_whole = operands.iter().all(Polynomial::has_integer_coefficients);
    Ok(call.divided(if is_whole { result } else { result.monic(call.order, call.budget)? }))
}

fn xgcd(call: &mut Call) -> Result<Value> {
    let [f, g] = call.divisible_pair(0, 1)?;
    call.list_of(f.bezout(&g, call.budget)?.map(|part| call.divided(part)))
}

fn power_modulo(call: &Call, [f, g]: [Polynomial; 2], exponent: &Integer) -> Result<Value> {
    Ok(call.divided(f.pow_mod(exponent, &g, call.order, call.budget)?))
}

fn resultant(call: &mut Call) -> Result<Value> {
    let (f, g) = (call.polynomial(0)?, call.polynomial(1)?);
    let common = f.coefficients().join(g.coefficients(), call.budget)?;
    let generator = common.modulus().and_then(math::generator_of);
    let occurring = f.free_variables().iter().merge(g.free_variables()).dedup();
    let variables =
        occurring.filter(|&variable| Some(variable) != generator.as_ref()).cloned().collect_vec();
    Ok(call.result(f.resultant(&g, &call.variable(2, &variables)?, call.budget)?))
}

fn discriminant(call: &mut Call) -> Result<Value> {
    let p = call.polynomial(0)?;
    let variable = call.variable(1, p.free_variables())?;
    if !p.free_variables().contains(&variable) {
        return Err(
            call.error(0, format!("this is constant in {variable}, and so has no discriminant"))
        );
    }
    Ok(call.result(p.discriminant(&variable, call.budget)?))
}

fn interpolate(call: &mut Call) -> Result<Value> {
    let read = |index| {
        let items = call.items(index)?.into_iter().map(|item| call.bring_in(&item));
        items.collect::<Result<Vec<_>>>().at(call.span(index))
    };
    let (xs, ys) = (read(0)?, read(1)?);
    let variable = call.variable_or_x(2)?;
    if xs.len() != ys.len() {
        let (points, values) = (xs.len(), ys.len());
        return Err(Error::new(format!(
            "the lists differ in length: {points} points and {values} values"
        )));
    } else if ys.iter().any(|y| y.free_variables().contains(&variable)) {
        return Err(call.error(1, format!("the values must not hold the variable {variable}")));
    } else if !xs.iter().all(|x| x.is_scalar()) {
        return Err(call.error(0, "the points must be numbers"));
    }
    let nodes: Vec<_> = xs.into_iter().map(|x| x.into_polynomial()).try_collect()?;
    Ok(call.result(math::interpolate(&variable, &nodes, &ys, call.budget).at(call.span(0))?))
}
