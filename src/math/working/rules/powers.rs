//! Rules for powers, roots and the values of functions.

use super::{NONE, Place, Rewritten, one};
use crate::kernel::poly::Number;
use crate::math::Function::{Exp, Root};
use crate::math::{Formula, TermSign};
use malachite::Rational;
use malachite::base::num::arithmetic::traits::Pow;

/// The base, and the exponent if that is a number.
fn power(formula: &Formula) -> Option<(&Formula, Rational)> {
    if let Formula::Power(pair) = formula { Some((&pair[0], pair[1].as_rational()?)) } else { None }
}

fn is_whole(number: &Rational) -> bool {
    *number.denominator_ref() == 1u32
}

pub(super) fn of_root(Place { pen, .. }: Place, formula: &Formula) -> Rewritten {
    match power(formula) {
        Some((Formula::Call(Root(index), inside), exponent)) if exponent == *index => {
            Ok(vec![inside[0].clone()])
        }
        Some((base @ (Formula::Call(Root(_), _) | Formula::Value(_)), exponent))
            if is_whole(&exponent)
                && base.is_constant()
                && !base.is_numeral()
                && !base.base().is_sum() =>
        {
            one(pen.spelled(pen.value(formula)))
        }
        _ => NONE,
    }
}

pub(super) fn of_number(Place { pen, .. }: Place, formula: &Formula) -> Rewritten {
    match power(formula) {
        Some((base, exponent)) if exponent == 1 => Ok(vec![base.clone()]),
        Some((base, exponent))
            if exponent == 0
                || base.as_rational().is_some() && is_whole(&exponent) && exponent > 0 =>
        {
            one(pen.spelled(pen.value(formula)))
        }
        _ => NONE,
    }
}

pub(super) fn negative(Place { pen, .. }: Place, formula: &Formula) -> Rewritten {
    let Some((base, exponent)) = power(formula).filter(|own| own.1 < 0) else { return NONE };
    let exponent = pen.number(&-exponent);
    Ok(vec![match base {
        Formula::Fraction(pair) => pair[1].clone().over(pair[0].clone()).raised(exponent),
        _ => Formula::integer(1).over(base.clone().raised(exponent)),
    }])
}

pub(super) fn fractional(_: Place, formula: &Formula) -> Rewritten {
    match power(formula).filter(|(base, _)| base.as_rational().is_some()) {
        Some((base, exponent))
            if let Ok(index @ (2 | 3)) = u64::try_from(exponent.denominator_ref()) =>
        {
            Ok(vec![
                base.clone().apply(Root(index)).raised(Number::from(exponent.into_numerator())),
            ])
        }
        _ => NONE,
    }
}

pub(super) fn of_product(Place { pen, .. }: Place, formula: &Formula) -> Rewritten {
    let Formula::Power(pair) = formula else { return NONE };
    let raised = |base: &Formula| base.clone().raised(pair[1].clone());
    match &pair[0] {
        base if base.is_constant() && !pair[1].is_constant() => NONE,
        base if matches!(base, Formula::Product(_) | Formula::Sum(_))
            && !base.has_bracket()
            && !base.any(&|own| matches!(own, Formula::Power(_)))
            && pair[1].as_integer().is_some() =>
        {
            one(pen.spelled(pen.value(formula)))
        }
        Formula::Product(factors) => {
            Ok(vec![Formula::Product(factors.iter().map(raised).collect())])
        }
        Formula::Fraction(parts) => Ok(vec![raised(&parts[0]).over(raised(&parts[1]))]),
        Formula::Sum(terms)
            if let ([(TermSign::Minus, size)], Some(n)) = (&terms[..], pair[1].as_integer()) =>
        {
            Ok(vec![if n.trailing_zeros() == Some(0) {
                raised(size).negated()
            } else {
                raised(size)
            }])
        }
        _ => NONE,
    }
}

pub(super) fn of_power(Place { pen, .. }: Place, formula: &Formula) -> Rewritten {
    match formula {
        Formula::Power(pair) if let Formula::Power(inner) = &pair[0] => {
            let exponent = pen.spelled(pen.of(pen.value(&inner[1])) * pen.value(&pair[1]))?;
            Ok(vec![inner[0].clone().raised(exponent)])
        }
        _ => NONE,
    }
}

pub(super) fn exact_root(Place { pen, .. }: Place, formula: &Formula) -> Rewritten {
    let is_root = |base: &Formula| base.is_constant() && !matches!(base, Formula::Call(Exp, _));
    match formula {
        Formula::Call(Root(_), inside) if !inside[0].is_sum() => {}
        _ if power(formula)
            .is_some_and(|(base, exponent)| is_root(base) && !is_whole(&exponent)) => {}
        _ => return NONE,
    }
    let value = pen.value(formula)?;
    let spelled = pen.spelled(&value)?;
    let is_number = formula.base().as_rational().is_some_and(|own| own > 0)
        && matches!(formula, Formula::Call(..));
    let is_plainer = value.as_rational().is_some()
        || !is_number
            && !spelled.any(&|own| own.is_like(formula))
            && (value.is_scalar() || !spelled.base().is_like(formula.base()));
    if is_plainer { Ok(vec![spelled]) } else { NONE }
}

pub(super) fn partial_root(Place { pen, .. }: Place, formula: &Formula) -> Rewritten {
    let Formula::Call(Root(index), inside) = formula else { return NONE };
    let Some(radicand) = inside[0].as_integer().filter(|own| *own > 1).map(Rational::from) else {
        return NONE;
    };
    let outside = pen.value(formula)?.split_multiple(pen.budget)?.0;
    let perfect = (&outside).pow(*index);
    let rest = pen.number(&(radicand / &perfect));
    let apart = pen.number(&perfect).times(rest.clone()).apply(Root(*index));
    if outside > 1 {
        Ok(vec![apart, pen.number(&outside).times(rest.apply(Root(*index)))])
    } else {
        NONE
    }
}

pub(super) fn root_of_fraction(_: Place, formula: &Formula) -> Rewritten {
    match formula {
        Formula::Call(root @ Root(_), inside)
            if let Formula::Fraction(pair) = &inside[0]
                && inside[0].is_constant() =>
        {
            Ok(vec![pair[0].clone().apply(*root).over(pair[1].clone().apply(*root))])
        }
        _ => NONE,
    }
}

/// Where a function leaves no trace in its value, as in `sin(pi/6)` and `e^ln(x)`.
pub(super) fn known_value(Place { pen, .. }: Place, formula: &Formula) -> Rewritten {
    let is_same_function = |own: &Formula| match (own, formula) {
        (Formula::Call(a, _), Formula::Call(b, _)) => a == b,
        (Formula::Power(a), Formula::Power(b)) => a[0].is_like(&b[0]),
        (_, Formula::Power(b)) => own.is_like(&b[0]),
        _ => false,
    };
    match formula {
        Formula::Call(function, inside) if !matches!(function, Root(_)) && !inside.is_empty() => {}
        Formula::Power(pair) if pair[1].any(&|own| matches!(own, Formula::Call(..))) => {}
        _ => return NONE,
    }
    let spelled = pen.spelled(pen.value(formula))?;
    if spelled.any(&is_same_function) { NONE } else { Ok(vec![spelled]) }
}
