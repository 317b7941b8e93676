use super::{Builtin, Call, Group};
use crate::algebra;
use crate::budget::Budget;
use crate::error::{At, Error, Result};
use crate::poly::{Aligned, Domain, Modulus, Number, PolyError, Polynomial, Terms, Variable};
use crate::value::{Style, Value};
use itertools::Itertools;
use malachite::base::num::arithmetic::traits::{Abs, ExtendedGcd};
use malachite::base::num::logic::traits::{BitAccess, BitIterable};
use malachite::{Integer, Natural};

pub(super) const GROUP: Group = Group {
    title: "algebra",
    builtins: &[
        Builtin::new(
            "gcd(f, …)",
            "The greatest common divisor of the arguments or of a list's items. For integer \
             coefficients it includes the content and leads with a positive one; otherwise it is monic.",
            &["gcd(2x^2 + 4x, 6x^2)", "gcd(x^2 - y^2, x^2 + 2xy + y^2)"],
            |call| fold(call, 0, algebra::gcd),
        ),
        Builtin::new(
            "lcm(f, …)",
            "The least common multiple, normalised like `gcd`.",
            &["lcm(4, 6, 10)"],
            |call| fold(call, 1, algebra::lcm),
        ),
        Builtin::new(
            "xgcd(f, g)",
            "[d, s, t] with s·f + t·g = d, the gcd. For polynomials d is monic.",
            &["xgcd(x^2 + 1, x - 1)", "xgcd(12, 18)"],
            xgcd,
        ),
        Builtin::new(
            "powmod(f, n, g)",
            "The remainder of f^n by g, without forming f^n. n may be negative.",
            &["powmod(x, 10^30, x^2 + x + 1)", "powmod(2, 100, 1000)"],
            |call| {
                let ((f, g), exponent) = (call.divisible_pair(0, 2)?, call.integer(1)?);
                power_modulo(call, f, &exponent, g)
            },
        ),
        Builtin::new(
            "invmod(f, g)",
            "The inverse of f modulo g.",
            &["invmod(x, from_bits(0x11b))"],
            |call| {
                let (f, g) = call.divisible_pair(0, 1)?;
                power_modulo(call, f, &(-1).into(), g)
            },
        ),
        Builtin::new(
            "content(p)",
            "The positive number that leaves coprime integer coefficients. Modulo a prime it is 1.",
            &["content(-6x + 9/2)"],
            content,
        ),
        Builtin::new(
            "monic(p)",
            "p divided by its leading coefficient.",
            &["monic(2x^2 + 3)"],
            |call| {
                let p = call.polynomial(0)?;
                monic(call, &p)
            },
        ),
        Builtin::new(
            "resultant(f, g[, v])",
            "The resultant in v, which is zero if f and g share a root.",
            &["resultant(x^2 + y^2 - 1, x - y, x)"],
            resultant,
        ),
        Builtin::new(
            "discriminant(p[, v])",
            "The discriminant in v, which is zero if p has a repeated root.",
            &["discriminant(ax^2 + bx + c, x)"],
            discriminant,
        ),
        Builtin::new(
            "interpolate(xs, ys[, v])",
            "The polynomial of least degree, in x or in v, that has the values ys at the points xs.",
            &["interpolate([0 1 2], [1 3 11])"],
            interpolate,
        ),
        Builtin::new(
            "cyclotomic(n)",
            "The n-th cyclotomic polynomial.",
            &["cyclotomic(12)"],
            |call| match call.exponent(0)? {
                0 => Err(call.error(0, "cyclotomic polynomials are numbered from 1")),
                n => in_x(call, algebra::cyclotomic(n, call.budget)?),
            },
        ),
        Builtin::new(
            "from_bits(n)",
            "The polynomial modulo 2 whose coefficients are the bits of n.",
            &["from_bits(0x11b)"],
            from_bits,
        ),
        Builtin::new(
            "bits(f)",
            "The integer whose bits are the coefficients of f modulo 2. It prints in hexadecimal.",
            &["bits(x^8 + x^4 + x^3 + x + 1)"],
            bits,
        ),
    ],
};

fn in_x(call: &Call, terms: Terms) -> Result<Value> {
    Ok(call.result(Polynomial::new(&[Variable::new("x")], terms, call.budget)?))
}

fn fold(
    call: &mut Call,
    of_none: u8,
    operation: fn(&Terms, &Terms, &Budget) -> Result<Terms, PolyError>,
) -> Result<Value> {
    let (arguments, budget) = (call.arguments, call.budget);
    let operands = call.evaluator.integer_operands(|evaluator| match arguments {
        [list] => evaluator
            .value(&list.value)?
            .to_list()?
            .to_vec(budget)?
            .into_iter()
            .map(Value::into_math)
            .collect(),
        _ => arguments.iter().map(|argument| evaluator.math(&argument.value)).collect(),
    })?;
    let mut result = Polynomial::from(Number::from(of_none));
    let integers = operands.iter().all(|math| math.polynomial.to_integer().is_some());
    let mut fractional = false;
    for math in operands {
        call.origin = call.origin.and(math.origin);
        fractional |= *math.polynomial.terms().domain().denominator() != 1u32;

        let operand =
            if integers { math.polynomial } else { call.evaluator.reduce(math.polynomial)? };
        result = operand.combine(&result, call.order, call.budget, operation)?;
    }
    if fractional { monic(call, &result) } else { Ok(call.result(result)) }
}

fn monic(call: &Call, p: &Polynomial) -> Result<Value> {
    let aligned = Aligned::new([p], call.order, call.budget)?;
    Ok(call.result(aligned.polynomial(aligned.terms[0].monic(call.budget)?, call.budget)?))
}

/// Bézout's identity for polynomials in one variable.
fn bezout(call: &Call, f: &Polynomial, g: &Polynomial) -> Result<[Polynomial; 3]> {
    let aligned = Aligned::new([f, g], call.order, call.budget)?;
    let variables = match &*aligned.variables {
        [] => vec![Variable::new("x")],
        [only] => vec![only.clone()],
        several => return Err(call.needs_one_variable(several)),
    };
    let aligned = Aligned::over(variables.into(), [f, g], call.budget)?;
    let [d, s, t] = algebra::extended_gcd(&aligned.terms[0], &aligned.terms[1], call.budget)?
        .map(|part| aligned.polynomial(part, call.budget));
    Ok([d?, s?, t?])
}

fn xgcd(call: &mut Call) -> Result<Value> {
    let (f, g) = call.divisible_pair(0, 1)?;
    let parts = match f.to_integer().zip(g.to_integer()) {
        Some((a, b)) => {
            let (d, s, t) = a.extended_gcd(b);
            [d.into(), s, t].map(|n: Integer| Number::from(n).into())
        }
        None => bezout(call, &call.evaluator.reduce(f)?, &g)?,
    };
    call.list_of(parts.map(|part| call.result(part)))
}

fn power_modulo(call: &Call, f: Polynomial, exponent: &Integer, g: Polynomial) -> Result<Value> {
    if g.is_zero() {
        return Err(PolyError::DivisionByZero.into());
    }
    let base = if *exponent < 0 { inverse(call, f, &g)? } else { f };
    Ok(call.result(call.evaluator.power_modulo(base, exponent.unsigned_abs_ref(), &g)?))
}

fn inverse(call: &Call, f: Polynomial, g: &Polynomial) -> Result<Polynomial> {
    if let (Some(a), Some(b)) = (f.to_integer(), g.to_integer()) {
        let Ok(modulus) = Modulus::new(b.abs()) else { return Ok(f) };
        return Ok(Number::from(modulus.inverse(&a)?).into());
    }
    let reduced = call.evaluator.reduce(f)?.combine(g, call.order, call.budget, Terms::rem)?;
    let [divisor, inverse, _] = bezout(call, &reduced, g)?;
    if divisor.as_number().is_none() {
        return Err(Error::new(
            "the polynomial is not invertible, because it shares a factor with the modulus",
        )
        .with_hint("`gcd(f, g)` shows the factor"));
    }
    Ok(inverse)
}

fn content(call: &mut Call) -> Result<Value> {
    let p = call.polynomial(0)?;
    Ok(call.result(match p.modulus() {
        None => Number::from(p.terms().primitive(call.budget)?.0.into_value().abs()),
        Some(modulus) => {
            modulus.require_prime(call.budget)?;
            modulus.integer(u8::from(!p.is_zero()))
        }
    }))
}

fn resultant(call: &mut Call) -> Result<Value> {
    let (f, g) = (call.polynomial(0)?, call.polynomial(1)?);
    let variables = f.variables().iter().merge(g.variables()).dedup().cloned().collect_vec();
    let variable = call.variable(2, &variables)?;
    let marker = Polynomial::from(variable.clone());
    let aligned = Aligned::new([&f, &g, &marker], call.order, call.budget)?;
    let position = aligned.variables.iter().position(|other| *other == variable).unwrap_or(0);
    let value = algebra::resultant(&aligned.terms[0], &aligned.terms[1], position, call.budget)?;
    Ok(call.result(aligned.polynomial(value, call.budget)?))
}

fn discriminant(call: &mut Call) -> Result<Value> {
    let p = call.polynomial(0)?;
    let variable = call.variable(1, p.variables())?;
    if !p.variables().contains(&variable) {
        return Err(
            call.error(0, format!("this is constant in {variable}, and so has no discriminant"))
        );
    }
    Ok(call.result(p.map_in(&variable, call.budget, |terms, at| {
        algebra::discriminant(terms, at, call.budget)
    })?))
}

fn interpolate(call: &mut Call) -> Result<Value> {
    let mut read = |index| -> Result<Vec<Polynomial>> {
        let items = call.list(index)?.to_vec(call.budget)?;
        items.into_iter().map(|item| call.item(item)).collect::<Result<_>>().at(call.span(index))
    };
    let (xs, ys) = (read(0)?, read(1)?);
    if xs.len() != ys.len() {
        return Err(Error::new(format!(
            "the lists differ in length: {} points and {} values",
            xs.len(),
            ys.len()
        )));
    }
    let variable = if call.has(2) { call.variable(2, &[])? } else { Variable::new("x") };
    if ys.iter().any(|y| y.variables().contains(&variable)) {
        return Err(call.error(1, format!("the values must not hold the variable {variable}")));
    }
    let modulus = Modulus::common(xs.iter().chain(&ys).map(Polynomial::modulus))?.cloned();
    let node = |x: &Polynomial| {
        Ok(x.as_number()
            .ok_or_else(|| call.error(0, "the points must be numbers"))?
            .reduced(modulus.as_ref())?)
    };
    let nodes: Vec<Number> = xs.iter().map(node).collect::<Result<_>>()?;
    if let Some(repeated) = nodes.iter().map(Number::value).duplicates().next() {
        return Err(call.error(
            0,
            format!(
                "the points must be distinct, and {} is repeated",
                crate::error::abridged(repeated)
            ),
        ));
    }
    Ok(call.result(algebra::interpolate(
        &variable,
        &nodes.into_iter().zip(ys).collect_vec(),
        call.budget,
    )?))
}

fn from_bits(call: &mut Call) -> Result<Value> {
    let n = call.natural(0)?;
    call.budget.check_room(2.0 * n.bits().len() as f64 * size_of::<Integer>() as f64)?;
    let coefficients = n.bits().map(|bit| u8::from(bit).into()).collect();
    in_x(call, Terms::from_dense(coefficients, Domain::Residues(Modulus::new(2)?)))
}

fn bits(call: &mut Call) -> Result<Value> {
    let f = call.polynomial(0)?.reduced(Some(&Modulus::new(2)?), call.budget).at(call.span(0))?;
    let (horner, _) = call.to_univariate(&f)?;
    call.budget.check_room(horner.degree() as f64 / 2.0)?;
    let mut n = Natural::default();
    horner.terms().for_each(|(_, exponent)| n.set_bit(exponent));
    Ok(call.count(n).styled(Style::Hexadecimal))
}
