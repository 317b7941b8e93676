//! An equation with functions and parameters, rearranged for one unknown.

use super::{Atom, Coordinate, Set, Solutions};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::math::Function::*;
use crate::math::calculus::Assumed;
use crate::math::functions::KnownSign;
use crate::math::zeros::Finder;
use crate::math::{
    Applied, Comparison, Formula, Math, Point, Symbol, Univariate, VariableOrder, calc,
};
use itertools::Itertools;
use std::cmp::Ordering;

fn out_of_reach() -> Error {
    Error::new(
        "with parameters, only one equation and inequalities beside it are solved when there are \
         functions",
    )
    .with_hint("give the parameters values")
}

/// Fills in the set, and what it assumes.
pub(super) fn rearrange(solutions: &mut Solutions, ring: Univariate) -> Result<()> {
    let (relation, budget, range) = (&solutions.problem.relation, ring.budget, Point::LINE);
    let atoms = relation.required();
    let equation = atoms
        .iter()
        .filter(|atom| atom.is_equation())
        .exactly_one()
        .ok()
        .filter(|_| atoms.len() == relation.atoms().len())
        .ok_or_else(out_of_reach)?;
    let (mut finder, mut assumed, mut points) =
        (Finder::new(ring, &range), Assumed::default(), Vec::<Coordinate>::new());
    let difference = equation.difference(budget)?;
    finder.add(&difference)?;
    let found = finder.found;
    if found.may_vanish || !ring.occurs_in(&difference) {
        return Err(out_of_reach());
    }
    found.conditions.iter().for_each(|(value, comparison)| assumed.add(value, *comparison));
    let n = solutions.problem.spare_integer();
    let has_unchecked_families =
        !found.families.is_empty() && (atoms.len() > 1 || found.may_be_false);
    if has_unchecked_families {
        return Err(out_of_reach());
    }
    let candidates = found
        .points
        .into_iter()
        .map(Coordinate::Value)
        .chain(found.families.into_iter().map(|own| Coordinate::Family(own, n.clone())));
    for candidate in candidates {
        let value = match &candidate {
            Coordinate::Family(family, _) => family.start.clone(),
            other => other.value(budget)?.unwrap_or(Math::ZERO),
        };
        let is_known = points.iter().any(|known| {
            matches!(
            (known, &candidate),
            (Coordinate::Value(a), Coordinate::Value(b)) if a.is_written_like(b))
        });
        let mut own = assumed.clone();
        if !is_known
            && atoms.iter().try_fold(true, |all, atom| {
                Ok::<_, Error>(all && can_hold(atom, ring, &value, found.may_be_false, &mut own)?)
            })?
        {
            points.push(candidate);
            assumed = own;
        }
    }
    let content = (!points.is_empty())
        .then(|| ring.split_constant(&difference.parts()[0].clone().into()))
        .transpose()?
        .map(|own| own.0);
    for value in found.nonzero.iter().chain(&content) {
        add_nonzero(&mut assumed, value, budget)?;
    }
    let is_implied = |value: &Math| {
        assumed.0.iter().any(|known| {
            matches!(known.1, Comparison::Greater | Comparison::Less)
                && known.0.parts().iter().any(|part| {
                    part.try_div(value.parts()[0], budget).is_ok_and(|own| own.is_some())
                })
        })
    };
    let plain: Vec<_> = assumed
        .0
        .iter()
        .map(|(value, comparison)| Ok::<_, Error>((plainest(value, budget)?, *comparison)))
        .try_collect()?;
    let is_weaker = |(at, own): &(usize, &(Math, Comparison))| {
        plain.iter().enumerate().any(|(other, known)| {
            known.0.is_written_like(&own.0)
                && if known.1 == own.1 {
                    other < *at
                } else {
                    own.1.is_order()
                        && own.1.holds_for(Ordering::Equal)
                        && known.1.is_order()
                        && known.1.holds_for(Ordering::Less) == own.1.holds_for(Ordering::Less)
                }
        })
    };
    // Conditions that exclude each other belong to different solutions.
    for (at, (value, comparison)) in plain.iter().enumerate() {
        for (other, other_comparison) in &plain[..at] {
            let ratio = (!other.is_zero()).then(|| value.div(other, budget)).transpose()?;
            let Some(ratio) = ratio.and_then(|own| own.to_rational()) else { continue };
            let allows = |sign: Ordering| {
                other_comparison.holds_for(sign)
                    && comparison.holds_for(if ratio < 0 { sign.reverse() } else { sign })
            };
            if !allows(Ordering::Less) && !allows(Ordering::Greater) {
                return Err(Error::new(
                    "which solutions this has depends on the sign of a parameter",
                )
                .with_hint("give the parameters values, or solve each factor by itself"));
            }
        }
    }
    for (_, (value, comparison)) in plain.iter().enumerate().filter(|own| !is_weaker(own)) {
        match comparison {
            Comparison::NotEqual if is_implied(value) => {}
            Comparison::NotEqual => solutions.assumed.push(value.parts()[0].clone()),
            _ => solutions.conditions.push(Formula::of_condition(value, *comparison, budget)?),
        }
    }
    solutions.set = Set::Points(points.into_iter().map(|own| vec![own]).collect());
    Ok(())
}

/// A value with the same sign, without positive constant factors, and without a root or a power
/// round it.
fn plainest(value: &Math, budget: &Budget) -> Result<Math> {
    if let Some(own) = value
        .as_applied()
        .filter(|own| matches!(own.function, Root(_) | Power) && !own.arguments[0].is_constant())
    {
        return plainest(&own.arguments[0], budget);
    }
    let mut plain = calc(value, budget);
    for (factor, times) in value.rough_factors(&VariableOrder::ALPHABETICAL, budget)?.factors {
        let factor = Math::from(factor);
        plain = if factor.is_constant() {
            plain / calc(factor, budget).abs().pow(times)
        } else {
            plain
        };
    }
    plain.done()
}

fn add_nonzero(assumed: &mut Assumed, value: &Math, budget: &Budget) -> Result<()> {
    for (factor, _) in value.parts()[0].rough_factors(&VariableOrder::ALPHABETICAL, budget)?.factors
    {
        let factor = Math::from(factor);
        if factor.truth(Comparison::NotEqual, budget)? != Some(true) {
            assumed.add(&factor, Comparison::NotEqual);
        }
    }
    Ok(())
}

/// Whether an atom holds at a formula for some values of the parameters, which are then assumed.
fn can_hold(
    atom: &Atom,
    ring: Univariate,
    point: &Math,
    may_be_false: bool,
    assumed: &mut Assumed,
) -> Result<bool> {
    let budget = ring.budget;
    let mut needs = atom
        .domain
        .nonzero
        .iter()
        .map(|own| (Math::from(own.clone()), Comparison::NotEqual))
        .collect_vec();
    for own in atom.domain.functions.iter().filter_map(Math::as_applied) {
        needs.extend(own.function.conditions(&own.arguments, budget)?);
    }
    needs.extend(
        (!atom.is_equation())
            .then(|| atom.difference(budget).map(|own| (own, atom.comparison)))
            .transpose()?,
    );
    for (value, comparison) in needs {
        let Some(value) = ring.at(&value, point)? else { return Ok(false) };
        match assumed
            .facts()
            .where_defined(point)
            .sign_of(&value, budget)?
            .and_then(|sign| sign.truth(comparison))
        {
            Some(holds) if !holds => return Ok(false),
            Some(_) => {}
            None if value.is_zero() && !comparison.holds_for(Ordering::Equal) => return Ok(false),
            None if value.is_constant() => {}
            None if comparison == Comparison::NotEqual => add_nonzero(assumed, &value, budget)?,
            None => assumed.add(&value, comparison),
        }
    }
    if !atom.is_equation() || !may_be_false {
        return Ok(true);
    }
    let difference = atom.difference(budget)?;
    if let [root] = &ring.functions_in(&difference)[..]
        && let Some(Applied { function: Root(index), .. }) = root.as_applied()
        && difference.parts()[0].degree_in(root) == 1
    {
        // Raising `root = other` to its power adds only the places where `other` is negative.
        let [rest, multiple] =
            [0, 1].map(|power| difference.parts()[0].coefficient(root, power, budget));
        let other = Atom {
            sides: [(-ring.of(&rest?) / &multiple?).done()?, Math::ZERO],
            comparison: Comparison::GreaterOrEqual,
            domain: Default::default(),
        };
        return Ok(index % 2 == 1 || can_hold(&other, ring, point, false, assumed)?);
    }
    let Some(residue) = ring.at(&difference, point)? else { return Ok(false) };
    let facts = assumed.facts().where_defined(&residue);
    if residue.vanishes_given(&facts, budget)? == Some(true) {
        return Ok(true);
    }
    let bars = residue
        .all_functions()
        .iter()
        .filter_map(Symbol::as_applied)
        .filter(|own| own.function == Abs)
        .map(|own| own.arguments[0].clone())
        .collect_vec();
    for signs in bars.iter().take(4).map(|_| [false, true]).multi_cartesian_product() {
        let case = bars.iter().zip(&signs).fold(facts.clone(), |facts, (inside, &is_negative)| {
            facts.with(inside.clone(), KnownSign { is_negative, is_strict: false })
        });
        if residue.under(&case, budget)?.vanishes_given(&case, budget)? == Some(true) {
            bars.iter().zip(signs).for_each(|(inside, is_negative)| {
                assumed.add(
                    inside,
                    if is_negative { Comparison::LessOrEqual } else { Comparison::GreaterOrEqual },
                )
            });
            return Ok(true);
        }
    }
    match facts.has_strict_sign(&residue, budget)? {
        true => Ok(false),
        false => Err(Error::new(format!(
            "whether {point} is a solution depends on the parameters in a way that was not found"
        ))
        .with_hint("give them values")),
    }
}
