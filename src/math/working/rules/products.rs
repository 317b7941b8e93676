//! Rules for products, and for powers of sums.

use super::{NONE, Place, Rewritten, one};
use crate::base::error::Result;
use crate::kernel::poly::Number;
use crate::math::working::Pen;
use crate::math::{Formula, Function, TermSign};
use itertools::Itertools;

/// The highest power that is expanded by the binomial theorem.
const MOST_EXPONENT: u8 = 10;

pub(super) fn of_roots(_: Place, formula: &Formula) -> Rewritten {
    let radicand = |factor: &Formula| match factor {
        Formula::Call(Function::Root(2), inside) if inside[0].is_numeral() => {
            Some(inside[0].clone())
        }
        _ => None,
    };
    let radicands = formula.factors().iter().filter_map(radicand).collect_vec();
    if radicands.len() < 2 {
        return NONE;
    }
    let others = formula.factors().iter().filter(|own| radicand(own).is_none()).cloned();
    Ok(vec![Formula::product(others.chain([Formula::Product(radicands).apply(Function::Root(2))]))])
}

pub(super) fn of_powers(Place { pen, .. }: Place, formula: &Formula) -> Rewritten {
    let plain = formula
        .factors()
        .iter()
        .filter(|own| !own.has_bracket() && !own.is_numeral())
        .map(Formula::base);
    match plain.tuple_combinations().any(|(a, b)| a.is_like(b)) {
        true => one(pen.gathered(formula.factors().to_vec())),
        false => NONE,
    }
}

pub(super) fn of_numbers(Place { pen, .. }: Place, formula: &Formula) -> Rewritten {
    let Formula::Product(factors) = formula else { return NONE };
    let is_loose = |(at, own): (usize, &Formula)| {
        own.is_signed() || own.is_zero() || own.is_one() || at > 0 && own.as_rational().is_some()
    };
    let roots = factors.iter().filter(|own| {
        own.is_constant()
            && !own.is_numeral()
            && matches!(own, Formula::Value(_) | Formula::Call(Function::Root(_), _))
    });
    if factors.iter().enumerate().any(is_loose) || roots.count() > 1 {
        one(pen.gathered(factors.clone()))
    } else {
        NONE
    }
}

/// The last two brackets of a product, and what it becomes once they are one.
fn two_brackets<'f>(
    place: Place,
    formula: &'f Formula,
) -> Option<([&'f Formula; 2], impl Fn(Formula) -> Formula + use<'f>)> {
    let factors = formula.factors();
    let (first, second) =
        factors.iter().positions(Formula::is_sum).next_tuple().filter(|_| place.expands())?;
    let with = move |bracket| {
        let mut all = factors.to_vec();
        all[first] = bracket;
        all.remove(second);
        Formula::product(all)
    };
    Some(([&factors[first], &factors[second]], with))
}

fn squared(formula: &Formula) -> Formula {
    formula.clone().raised(Formula::integer(2))
}

pub(super) fn sum_and_difference(place: Place, formula: &Formula) -> Rewritten {
    let Some((brackets, with)) = two_brackets(place, formula) else { return NONE };
    let [left, right] = brackets.map(Formula::terms);
    match (&left[..], &right[..]) {
        ([(TermSign::Plus, a), (first, b)], [(TermSign::Plus, c), (second, d)])
            if first != second && a.is_like(c) && b.is_like(d) =>
        {
            Ok(vec![with(squared(a).then(TermSign::Minus, squared(b)))])
        }
        _ => NONE,
    }
}

fn each_by_each(pen: Pen, left: &Formula, right: &Formula) -> Result<Formula> {
    let product = |((first, a), (second, b)): ((TermSign, &Formula), (TermSign, &Formula))| {
        pen.gathered([a.clone().signed(first), b.clone().signed(second)])
    };
    let products: Vec<_> =
        left.terms().into_iter().cartesian_product(right.terms()).map(product).try_collect()?;
    Ok(Formula::spliced(products))
}

pub(super) fn of_brackets(place: Place, formula: &Formula) -> Rewritten {
    match two_brackets(place, formula) {
        Some(([left, right], with)) => one(each_by_each(place.pen, left, right).map(with)),
        None => NONE,
    }
}

pub(super) fn distribute(place: Place, formula: &Formula) -> Rewritten {
    let (brackets, others): (Vec<_>, Vec<_>) =
        formula.factors().iter().cloned().partition(Formula::is_sum);
    match &brackets[..] {
        [bracket]
            if place.expands()
                && !others.is_empty()
                && !others.iter().any(Formula::has_bracket) =>
        {
            one(each_by_each(place.pen, &Formula::product(others), bracket))
        }
        _ => NONE,
    }
}

fn power_of_sum<'f>(place: Place, formula: &'f Formula) -> Option<(&'f Formula, u8)> {
    let Formula::Power(pair) = formula else { return None };
    let exponent = u8::try_from(&pair[1].as_integer()?)
        .ok()
        .filter(|own| (2..=MOST_EXPONENT).contains(own))?;
    (place.expands() && pair[0].is_sum()).then_some((&pair[0], exponent))
}

/// For two terms, if `is_wanted` holds of the exponent and of the second sign.
fn by_binomials(place: Place, formula: &Formula, is_wanted: fn(u8, TermSign) -> bool) -> Rewritten {
    let Some((sum, n)) = power_of_sum(place, formula) else { return NONE };
    let [(first, a), (second, b)] = sum.terms()[..] else { return NONE };
    let mut coefficient = 1;
    let term = |k: u8| {
        let power = |base: Formula, exponent: u8| {
            (exponent > 0).then(|| base.raised(Number::from(exponent)))
        };
        let factors = [Formula::integer(coefficient)].into_iter().filter(|own| !own.is_one());
        let factors =
            factors.chain(power(a.clone().signed(first), n - k)).chain(power(b.clone(), k));
        coefficient = coefficient * i64::from(n - k) / i64::from(k + 1);
        (if k % 2 == 1 { second } else { TermSign::Plus }, Formula::Product(factors.collect()))
    };
    if !is_wanted(n, second) {
        return NONE;
    }
    let terms = Formula::Sum((0..=n).map(term).collect());
    let worked = terms.terms().into_iter().map(|(sign, term)| match term.has_bracket() {
        true => Ok(term.clone().signed(sign)),
        false => place.pen.spelled(place.pen.value(&term.clone().signed(sign))),
    });
    let worked = Formula::spliced(worked.collect::<Result<Vec<_>>>()?);
    Ok(vec![terms, worked])
}

pub(super) fn square_of_sum(place: Place, formula: &Formula) -> Rewritten {
    by_binomials(place, formula, |n, sign| n == 2 && sign == TermSign::Plus)
}

pub(super) fn square_of_difference(place: Place, formula: &Formula) -> Rewritten {
    by_binomials(place, formula, |n, _| n == 2)
}

pub(super) fn binomial(place: Place, formula: &Formula) -> Rewritten {
    by_binomials(place, formula, |_, _| true)
}

pub(super) fn repeated(place: Place, formula: &Formula) -> Rewritten {
    Ok(Vec::from_iter(
        power_of_sum(place, formula).map(|(sum, n)| Formula::Product(vec![sum.clone(); n.into()])),
    ))
}
