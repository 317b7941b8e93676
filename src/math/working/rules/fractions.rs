//! Rules for one fraction, and for products of them.

use super::{Goal, NONE, Place, Rewritten, one};
use crate::base::error::Result;
use crate::math::working::Pen;
use crate::math::{Formula, Function, TermSign};
use itertools::Itertools;
use malachite::base::num::arithmetic::traits::Abs;

fn sides(formula: &Formula) -> Option<&[Formula; 2]> {
    if let Formula::Fraction(pair) = formula { Some(pair) } else { None }
}

pub(super) fn by_reciprocal(_: Place, formula: &Formula) -> Rewritten {
    let Some([above, below]) = sides(formula) else { return NONE };
    let (sign, size) = below.clone().into_signed();
    if sides(above).or(sides(&size)).is_none() {
        return NONE;
    }
    let [top, bottom] = size.into_fraction();
    Ok(vec![above.clone().times(bottom.over(top).signed(sign))])
}

pub(super) fn signed_below(_: Place, formula: &Formula) -> Rewritten {
    match sides(formula) {
        Some([above, below])
            if below.is_signed()
                && formula.parts().iter().any(|own| own.as_rational().is_none()) =>
        {
            Ok(vec![above.clone().over(below.clone().into_signed().1).negated()])
        }
        _ => NONE,
    }
}

pub(super) fn divide(Place { pen, .. }: Place, formula: &Formula) -> Rewritten {
    let Some(pair @ [above, below]) = sides(formula) else { return NONE };
    if below.is_one() || above.is_zero() {
        return Ok(vec![above.clone()]);
    }
    let Some((top, bottom)) = above.as_rational().zip(below.as_rational()) else { return NONE };
    let quotient = pen.number(&(top / bottom));
    let is_plain = pair.iter().all(|own| own.is_numeral() && own.as_integer().is_some());
    if !is_plain || quotient.is_numeral() { Ok(vec![quotient]) } else { NONE }
}

/// Whether its sides share a number or a factor.
fn can_cancel(pen: Pen, formula: &Formula) -> Result<bool> {
    let Some(pair) = sides(formula) else { return Ok(false) };
    let (above, below) = (pen.value(&pair[0])?, pen.value(&pair[1])?);
    if above.is_zero() || above.as_polynomial().and(below.as_polynomial()).is_none() {
        return Ok(false);
    }
    let (top, bottom) =
        (above.split_multiple(pen.budget)?.0, below.split_multiple(pen.budget)?.0.abs());
    let shares_number = *(top / &bottom).denominator_ref() < bottom;
    Ok(shares_number
        || pen.value(formula)?.parts()[1].total_degree() < below.parts()[0].total_degree())
}

pub(super) fn factor(Place { pen, .. }: Place, formula: &Formula) -> Rewritten {
    let Some(pair) = sides(formula).filter(|_| formula.has_bracket()) else { return NONE };
    let split = |factor: &Formula| {
        let base = if let Formula::Power(power) = factor { &power[0] } else { factor };
        let (multiple, rest) = if base.is_sum() {
            pen.value(base)?.split_multiple(pen.budget)?
        } else {
            return Ok(factor.clone());
        };
        let parts = match rest.is_scalar() {
            true => pen.beside(
                &crate::kernel::poly::Number::from(multiple).into(),
                [vec![pen.spelled(rest)?], Vec::new()],
            )?,
            false => pen.factored(&pen.value(base)?)?,
        };
        let is_split = !parts.clone().into_signed().1.is_sum();
        Ok::<_, crate::base::error::Error>(if is_split {
            factor.clone().replaced(base, &parts)
        } else {
            factor.clone()
        })
    };
    if !can_cancel(pen, formula)? {
        return NONE;
    }
    let [above, below] = pair
        .each_ref()
        .map(|side| side.factors().iter().map(split).try_collect().map(Formula::Product));
    let apart = above?.over(below?).flattened();
    if apart.is_like(formula) { NONE } else { Ok(vec![apart, pen.factored(&pen.value(formula)?)?]) }
}

pub(super) fn of_powers(Place { pen, .. }: Place, formula: &Formula) -> Rewritten {
    let Some([above, below]) = sides(formula).filter(|_| !formula.has_bracket()) else {
        return NONE;
    };
    let is_shared = |(a, b): (&Formula, &Formula)| {
        !a.is_like(b) && !a.is_numeral() && !b.is_numeral() && a.base().is_like(b.base())
    };
    if above.factors().iter().cartesian_product(below.factors()).any(is_shared) {
        one(pen.spelled(pen.value(formula)))
    } else {
        NONE
    }
}

pub(super) fn cancel(Place { pen, .. }: Place, formula: &Formula) -> Rewritten {
    let Some([above, below]) = sides(formula) else { return NONE };
    let has_twin =
        above.factors().iter().any(|own| below.factors().iter().any(|other| own.is_like(other)));
    if has_twin || can_cancel(pen, formula)? {
        one(pen.factored(&pen.value(formula)?))
    } else {
        NONE
    }
}

pub(super) fn rationalise(place: Place, formula: &Formula) -> Rewritten {
    let (pen, Some([above, below])) = (place.pen, sides(formula)) else { return NONE };
    let is_root = |own: &Formula| {
        own.is_constant()
            && !own.is_numeral()
            && matches!(own, Formula::Value(_) | Formula::Call(Function::Root(2), _))
    };
    let multiplier = match below.terms()[..] {
        _ if place.goal == Goal::Tidy => return NONE,
        [(first, a), (second, b)] if below.is_constant() && below.any(&is_root) => {
            Formula::Sum(vec![(first, a.clone()), (second.times(TermSign::Minus), b.clone())])
        }
        _ if let Some(root) = below.factors().iter().find(|own| is_root(own)) => root.clone(),
        _ => return NONE,
    };
    let (top, bottom) = (above.clone().times(multiplier.clone()), below.clone().times(multiplier));
    if pen.value(&bottom)?.is_irrational() && !below.is_sum() {
        return NONE;
    }
    let worked = pen.spelled(pen.value(&top))?.over(pen.spelled(pen.value(&bottom))?);
    Ok(vec![top.over(bottom), worked])
}

pub(super) fn multiply(_: Place, formula: &Formula) -> Rewritten {
    let Formula::Product(factors) = formula else { return NONE };
    let is_coefficient = factors[0].as_rational().is_some()
        && factors[1..].iter().all(|own| own.as_rational().is_none() && sides(own).is_none());
    let parts = factors.iter().cloned().map(Formula::into_signed).collect_vec();
    if is_coefficient || parts.iter().all(|own| sides(&own.1).is_none()) {
        return NONE;
    }
    let sign = parts.iter().fold(TermSign::Plus, |all, own| all.times(own.0));
    let (above, below): (Vec<_>, Vec<_>) =
        parts.into_iter().map(|own| own.1.into_fraction().into()).unzip();
    Ok(vec![Formula::product(above).over(Formula::product(below)).signed(sign)])
}
