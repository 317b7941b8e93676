use super::call::{to_exponent, to_variable};
use super::{Builtin, Call, Group};
use crate::error::{At, Error, Result};
use crate::eval::fold::Fold;
use crate::poly::{Aligned, Number, PolyError, Polynomial, Terms, Variable};
use crate::value::{Math, Value};
use itertools::Itertools;
use malachite::Rational;

pub(super) const GROUP: Group = Group {
    title: "other forms",
    builtins: &[
        Builtin::new(
            "coeffs(p)",
            "Every coefficient, constant first.",
            &["coeffs(2x^3 - x + 5)"],
            coeffs,
        ),
        Builtin::new(
            "sparse(p)",
            "The [coefficient, exponent] pairs, ascending.",
            &["sparse(2x^1000 - x + 5)"],
            sparse,
        ),
        Builtin::new(
            "terms(p)",
            "The [coefficient, [exponents]] pairs, in printing order.",
            &["terms(5x^2 y + 13)"],
            terms,
        ),
        Builtin::new(
            "poly(list[, variables])",
            "The polynomial that a list like those of `coeffs`, `sparse` or `terms` describes, in x \
             or in the given variable or list of them. A variable may be given as a string.",
            &["poly([5, -1, 0, 2], t)", "poly([[13, [0, 0]], [5, [2, 1]]], [x, y])"],
            poly,
        ),
    ],
};

/// A coefficient without its modulus.
fn plain(call: &Call, coefficient: Rational) -> Value {
    match call.evaluator.modulus {
        Some(_) => call.count(coefficient),
        None => call.result(Number::from(coefficient)),
    }
}

fn coeffs(call: &mut Call) -> Result<Value> {
    let (horner, _) = call.univariate(0)?;
    let length = if horner.is_zero() { 0 } else { horner.degree() + 1 };
    let mut terms = horner.terms().rev().peekable();
    let mut coefficient = |exponent| terms.next_if(|term| term.1 == exponent).unwrap_or_default().0;
    call.list_of((0..length).map(|exponent| plain(call, coefficient(exponent))))
}

fn sparse(call: &mut Call) -> Result<Value> {
    let (horner, _) = call.univariate(0)?;
    call.try_list_of(
        horner
            .terms()
            .rev()
            .map(|(c, exponent)| call.list_of([plain(call, c), call.count(exponent)])),
    )
}

fn terms(call: &mut Call) -> Result<Value> {
    let p = call.polynomial(0)?;
    let terms = &Aligned::new([&p], call.order, call.budget)?.terms[0];
    call.try_list_of((0..terms.len()).map(|term| {
        let exponents = call.list_of(terms.exponents(term).map(|exponent| call.count(exponent)))?;
        call.list_of([plain(call, terms.coefficient(term).into_value()), exponents])
    }))
}

fn poly(call: &mut Call) -> Result<Value> {
    let items = call.list(0)?.to_vec(call.budget)?;
    if !items.iter().map(|item| item.as_list().is_some()).all_equal() {
        return Err(
            call.error(0, "expected a list of coefficients or a list of pairs, not a mixture")
        );
    }
    let terms: Result<Vec<_>> =
        (0..).zip(items).map(|(position, item)| read_term(call, position, item)).collect();
    let terms = terms.at(call.span(0))?;
    let variables = match terms.first() {
        _ if call.has(1) => read_variables(call)?,
        Some((_, exponents)) if exponents.len() > 1 => {
            return Err(Error::new(
                "these exponents are for several variables, which must be named",
            )
            .with_hint("write `poly(list, [x, y])`"));
        }
        Some((_, exponents)) if exponents.is_empty() => Vec::new(),
        _ => vec![Variable::new("x")],
    };
    let build = |terms: &[(Number, Vec<u64>)]| {
        Polynomial::new(
            &variables,
            Terms::from_terms(variables.len(), terms, call.budget)?,
            call.budget,
        )
    };
    let (mut numeric, mut sum) = (Vec::new(), Fold::sum());
    let mut add =
        |polynomial| call.evaluator.fold_in(&mut sum, Math { polynomial, origin: call.origin });
    for (coefficient, exponents) in terms {
        match coefficient {
            Polynomial::Constant(number) => numeric.push((number, exponents)),
            symbolic => add(symbolic.mul(&build(&[(Number::ONE, exponents)])?, call.budget)?)?,
        }
    }
    add(build(&numeric)?)?;
    Ok(Value::Math(sum.finish(call.budget)?))
}

fn read_term(call: &mut Call, position: u64, item: Value) -> Result<(Polynomial, Vec<u64>)> {
    let Some(pair) = item.as_list() else { return Ok((call.item(item)?, vec![position])) };
    let Ok([coefficient, exponents]) =
        <[Value; 2]>::try_from(pair.take(3, call.budget)?.to_vec(call.budget)?)
    else {
        return Err(Error::new(
            "each term must be [coefficient, exponent] or [coefficient, [exponents]]",
        ));
    };
    let exponents =
        exponents.as_list().map_or(Ok(vec![exponents.clone()]), |list| list.to_vec(call.budget))?;
    let exponent = |value: &Value| {
        to_exponent(value.to_integer().map_err(|_| value.mismatch("an integer exponent"))?)
    };
    Ok((call.item(coefficient)?, exponents.iter().map(exponent).try_collect()?))
}

fn read_variables(call: &mut Call) -> Result<Vec<Variable>> {
    let value = call.value(1)?;
    let items = value.as_list().map_or(Ok(vec![value.clone()]), |list| list.to_vec(call.budget))?;
    let variables: Vec<Variable> = items.iter().map(to_variable).try_collect().at(call.span(1))?;
    match variables.iter().duplicates().next() {
        Some(repeated) => Err(PolyError::RepeatedVariable(repeated.to_string())).at(call.span(1)),
        None => Ok(variables),
    }
}
