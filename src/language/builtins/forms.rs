//! Built-ins that turn polynomials into lists, and lists into polynomials.

use super::call::{to_exponent, to_variable};
use super::{Builtin, Call, Group};
use crate::base::error::{At, Error, Result};
use crate::kernel::poly::{Domain, PolyError, Terms};
use crate::language::value::{ListBuilder, Value};
use crate::math::{Math, Polynomial, Symbol, Term};
use itertools::Itertools;

pub(super) const GROUP: Group = Group {
    title: "other forms",
    builtins: &[
        Builtin::new(
            "coeffs(p)",
            1..=1,
            "Every coefficient, constant first.",
            &["coeffs(2x^3 - x + 5)"],
            coeffs,
        )
        .of_unknowns(),
        Builtin::new(
            "sparse(p)",
            1..=1,
            "The [coefficient, exponent] pairs, ascending.",
            &["sparse(2x^1000 - x + 5)"],
            sparse,
        )
        .of_unknowns(),
        Builtin::new(
            "terms(p)",
            1..=1,
            "The [coefficient, [exponents]] pairs, in printing order.",
            &["terms(5x^2 y + 13)"],
            terms,
        )
        .of_unknowns(),
        Builtin::new(
            "poly(list[, variables])",
            1..=2,
            "The polynomial that a list like those of `coeffs`, `sparse` or `terms` describes, in \
             x or in the given variable or list of them. A variable may be given as a string.",
            &["poly([5, -1, 0, 2], t)", "poly([[13, [0, 0]], [5, [2, 1]]], [x, y])"],
            poly,
        )
        .of_unknowns(),
    ],
};

/// A coefficient without its modulus, unless it is an element of a field.
fn plain(call: &Call, coefficient: Polynomial) -> Result<Value> {
    if coefficient.coefficients().modulus().is_some_and(|modulus| modulus.galois().is_some()) {
        return Ok(coefficient.into());
    }
    let lifted = call.result(coefficient.lifted(call.budget)?);
    Ok(call.context.count(lifted))
}

/// The list of what `item` makes of each term, in printing order.
fn listed(
    call: &Call,
    p: &Polynomial,
    item: impl Fn(Term) -> Result<Value>,
) -> Result<ListBuilder> {
    let mut list = ListBuilder::with_capacity(p.term_count(), call.budget)?;
    p.each_term(call.order, call.budget, |term| list.push(item(term)?, call.budget))?;
    Ok(list)
}

fn coeffs(call: &mut Call) -> Result<Value> {
    let (p, budget) = (call.univariate(0)?, call.budget);
    let length = if p.is_zero() { 0 } else { p.total_degree() as usize + 1 };
    let (mut list, zero) = (
        ListBuilder::with_capacity(length, budget)?,
        plain(call, p.mul(&Polynomial::ZERO, budget)?)?,
    );
    let pad = |list: &mut ListBuilder, upto: usize| {
        (list.len()..upto).try_for_each(|_| list.push(zero.clone(), budget))
    };
    p.each_term(call.order, budget, |(coefficient, exponents)| {
        pad(&mut list, length - 1 - exponents.iter().sum::<u64>() as usize)?;
        list.push(plain(call, coefficient)?, budget)
    })?;
    pad(&mut list, length)?;
    Ok(list.reversed().finish()?.into())
}

fn sparse(call: &mut Call) -> Result<Value> {
    let pair = |(coefficient, exponents): Term| {
        call.list_of([plain(call, coefficient)?, call.count(exponents.iter().sum::<u64>())])
    };
    Ok(listed(call, &call.univariate(0)?, pair)?.reversed().finish()?.into())
}

fn terms(call: &mut Call) -> Result<Value> {
    let pair = |(coefficient, exponents): Term| {
        let exponents = call.list_of(exponents.into_iter().map(|exponent| call.count(exponent)))?;
        call.list_of([plain(call, coefficient)?, exponents])
    };
    Ok(listed(call, &call.polynomial(0)?, pair)?.finish()?.into())
}

fn poly(call: &mut Call) -> Result<Value> {
    let items = call.list(0)?.items(call.budget)?;
    if !items.iter().map(|item| item.as_list().is_some()).all_equal() {
        return Err(Error::wrong_kind("a list of coefficients or a list of pairs", "a mixture")
            .at(call.span(0)));
    }
    let mut terms =
        (0..).zip(&*items).map(|(at, item)| read_term(call, at, item).at(call.span(0))).peekable();
    let variables = match terms.peek() {
        _ if call.has(1) => read_variables(call)?,
        Some(Ok((_, exponents))) if exponents.len() > 1 => {
            return Err(Error::new(
                "these exponents are for several variables, which must be named",
            )
            .with_hint("write `poly(list, [x, y])`"));
        }
        Some(Ok((_, exponents))) if exponents.is_empty() => Vec::new(),
        _ => vec![Symbol::named("x")],
    };
    // Many plain integers need no term each.
    let word = |item: &Value| item.as_math()?.as_exact_word().filter(|&word| word != i64::MIN);
    if variables.len() == 1
        && let Some(words) = items.iter().map(word).collect()
    {
        let whole =
            Polynomial::new(&variables, Terms::from_words(words, Domain::INTEGERS), call.budget)?;
        return Ok(call.result(call.bring_in(&Math::from(whole).into())?.into_polynomial()?));
    }
    let sum =
        terms.process_results(|terms| Polynomial::from_terms(&variables, terms, call.budget))??;
    Ok(call.result(sum))
}

fn read_term(call: &Call, position: u64, item: &Value) -> Result<Term> {
    let coefficient = |value: &Value| call.bring_in(value).and_then(Math::into_polynomial);
    let Some(pair) = item.as_list() else { return Ok((coefficient(item)?, vec![position])) };
    let [value, exponents] = &pair.take(3, call.budget)?.to_vec(call.budget)?[..] else {
        return Err(Error::new(
            "each term must be [coefficient, exponent] or [coefficient, [exponents]]",
        ));
    };
    let exponents = exponents.one_or_more(call.budget)?;
    let exponent = |value: &Value| {
        let value = call.context.ordinary(value)?;
        to_exponent(value.to_integer().map_err(|_| value.mismatch("an integer exponent"))?)
    };
    Ok((coefficient(value)?, exponents.iter().map(exponent).try_collect()?))
}

fn read_variables(call: &Call) -> Result<Vec<Symbol>> {
    let variables: Vec<Symbol> =
        call.one_or_more(1)?.iter().map(to_variable).try_collect().at(call.span(1))?;
    match variables.iter().duplicates().next() {
        Some(repeated) => Err(PolyError::RepeatedVariable(repeated.to_string())).at(call.span(1)),
        None => Ok(variables),
    }
}
