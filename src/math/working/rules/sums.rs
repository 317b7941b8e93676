//! Rules for sums.

use super::{Goal, NONE, Place, Rewritten, one};
use crate::base::error::Result;
use crate::math::working::Pen;
use crate::math::{Formula, Math, TermSign};
use itertools::Itertools;

fn without_brackets(place: Place, formula: &Formula, wanted: TermSign) -> Rewritten {
    let Formula::Sum(terms) = formula else { return NONE };
    let keeps = |term: &Formula| term.is_sum() && terms.len() == 1 && !place.expands();
    if !terms
        .iter()
        .any(|(sign, term)| *sign == wanted && matches!(term, Formula::Sum(_)) && !keeps(term))
    {
        return NONE;
    }
    let opened = terms.iter().flat_map(|(sign, term)| {
        term.terms().into_iter().map(|(inner, own)| (inner.times(*sign), own.clone()))
    });
    Ok(vec![Formula::of_terms(opened.collect())])
}

pub(super) fn minus_bracket(place: Place, formula: &Formula) -> Rewritten {
    without_brackets(place, formula, TermSign::Minus)
}

pub(super) fn plus_bracket(place: Place, formula: &Formula) -> Rewritten {
    without_brackets(place, formula, TermSign::Plus)
}

fn of_numerals(place: Place, formula: &Formula, later_sign: Option<TermSign>) -> Rewritten {
    let terms = formula.terms();
    let fits = |(sign, _): &(TermSign, _)| later_sign.is_none_or(|wanted| *sign == wanted);
    if formula.is_sum() && terms.iter().all(|own| own.1.is_numeral()) && terms[1..].iter().all(fits)
    {
        one(place.pen.spelled(place.pen.value(formula)))
    } else {
        NONE
    }
}

pub(super) fn add(place: Place, formula: &Formula) -> Rewritten {
    of_numerals(place, formula, Some(TermSign::Plus))
}

pub(super) fn subtract(place: Place, formula: &Formula) -> Rewritten {
    of_numerals(place, formula, Some(TermSign::Minus))
}

pub(super) fn of_numbers(place: Place, formula: &Formula) -> Rewritten {
    of_numerals(place, formula, None)
}

/// The terms by what they are rational multiples of, in the order of the first of each.
fn groups(pen: Pen, formula: &Formula) -> Result<Vec<Vec<(Formula, Math)>>> {
    let mut groups = Vec::<(Math, Vec<_>)>::new();
    for ((sign, term), value) in formula.terms().into_iter().zip(pen.terms(formula)?) {
        let direction =
            if value.is_zero() { Math::ONE } else { value.split_multiple(pen.budget)?.1 };
        let own = (term.clone().signed(sign), value);
        match groups.iter_mut().find(|group| group.0.is_written_like(&direction)) {
            Some(group) => group.1.push(own),
            None => groups.push((direction, vec![own])),
        }
    }
    Ok(groups.into_iter().map(|group| group.1).collect())
}

pub(super) fn like_terms(Place { pen, .. }: Place, formula: &Formula) -> Rewritten {
    if !(formula.is_sum() || formula.is_signed() && formula.terms()[0].1.is_zero()) {
        return NONE;
    }
    let groups = groups(pen, formula)?;
    if groups.iter().all(|group| matches!(&group[..], [(_, value)] if !value.is_zero())) {
        return NONE;
    }
    let total = pen.value(formula)?;
    if !total.has_functions()
        && total.as_polynomial().is_some()
        && formula.terms().iter().all(|own| !own.1.has_bracket())
    {
        return one(pen.spelled(total));
    }
    let mut parts = Vec::new();
    for group in groups {
        let (written, values): (Vec<_>, Vec<_>) = group.into_iter().unzip();
        let sum = Math::sum(&values, pen.budget)?;
        if !sum.is_zero() {
            parts.push(if let [only] = &written[..] { only.clone() } else { pen.spelled(sum)? });
        }
    }
    Ok(vec![Formula::spliced(parts)])
}

/// The signs, numerators and denominators of terms that are to be made one fraction.
fn fractions(place: Place, formula: &Formula) -> Option<Vec<(TermSign, [Formula; 2])>> {
    let terms = formula
        .terms()
        .into_iter()
        .map(|(sign, term)| (sign, term.clone().into_fraction()))
        .collect_vec();
    let has_letter_below = terms.iter().any(|(_, [_, below])| !below.is_constant());
    let are_numbers = terms
        .iter()
        .all(|(_, pair)| pair.iter().all(|own| own.as_integer().is_some() && own.is_numeral()));
    let is_wanted = are_numbers || has_letter_below && place.goal == Goal::OneFraction;
    (formula.is_sum() && is_wanted && terms.iter().any(|(_, [_, below])| !below.is_one()))
        .then_some(terms)
}

fn over_one(pen: Pen, terms: Vec<(TermSign, [Formula; 2])>) -> Result<Formula> {
    let below = terms[0].1[1].clone();
    let above = Formula::Sum(terms.into_iter().map(|(sign, [above, _])| (sign, above)).collect());
    Ok(if above.terms().iter().all(|own| own.1.is_numeral()) {
        pen.spelled(pen.value(&above))?
    } else {
        above
    }
    .over(below))
}

pub(super) fn like_fractions(place: Place, formula: &Formula) -> Rewritten {
    match fractions(place, formula) {
        Some(terms) if terms.iter().all(|own| own.1[1].is_like(&terms[0].1[1])) => {
            one(over_one(place.pen, terms))
        }
        _ => NONE,
    }
}

pub(super) fn unlike_fractions(place: Place, formula: &Formula) -> Rewritten {
    let (pen, Some(terms)) = (place.pen, fractions(place, formula)) else { return NONE };
    let denominators: Vec<_> =
        terms.iter().map(|(_, [_, below])| pen.value(below)).try_collect()?;
    let Some(common) = pen.common_multiple(&denominators)? else { return NONE };
    let (below, mut widened) = (pen.factored(&common)?, Vec::new());
    for ((sign, [above, _]), own) in terms.into_iter().zip(denominators) {
        let (inner, above) =
            pen.gathered([above, pen.factored(&common.div(&own, pen.budget)?)?])?.into_signed();
        widened.push((sign.times(inner), [above, below.clone()]));
    }
    let apart = widened.iter().map(|(sign, pair)| (*sign, Formula::Fraction(pair.clone().into())));
    Ok(vec![Formula::Sum(apart.collect()), over_one(pen, widened)?])
}

impl Pen<'_> {
    /// The least, if all are polynomials with whole coefficients.
    pub(in crate::math::working) fn common_multiple(self, values: &[Math]) -> Result<Option<Math>> {
        let mut common = crate::math::Polynomial::ONE;
        for value in values {
            match value.as_polynomial().filter(|own| own.has_integer_coefficients()) {
                Some(own) => common = common.lcm(own, self.order, self.budget)?,
                None => return Ok(None),
            }
        }
        Ok(Some(common.into()))
    }
}
