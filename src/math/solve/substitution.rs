//! Systems with functions. One equation is solved for one unknown, and each formula is put into the
//! others, until numbers are left. Every point is then tried in the system as it was written.

use super::line::Line;
use super::{Coordinate, Problem, Set};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::sort::try_sort;
use crate::base::stack::deep;
use crate::math::zeros::{Finder, order_of};
use crate::math::{Comparison, Math, Point, Symbol, Univariate, VariableOrder};
use itertools::Itertools;
use std::cmp::Ordering;

type Values = Vec<(Symbol, Math)>;

pub(super) fn points(problem: &Problem, budget: &Budget) -> Result<Set> {
    let required = problem.relation.required();
    let equations: Vec<_> = required
        .iter()
        .filter(|atom| atom.is_equation())
        .map(|atom| atom.difference(budget))
        .try_collect()?;
    let mut kept = Vec::new();
    for values in candidates(problem, &equations, &problem.unknowns, budget)? {
        if problem.relation.truth(&|atom| atom.truth_at(&values, budget))? == Some(true) {
            kept.push(
                problem
                    .unknowns
                    .iter()
                    .flat_map(|unknown| values.iter().find(|own| own.0 == *unknown))
                    .map(|own| own.1.clone())
                    .collect_vec(),
            );
        }
    }
    let order = |a: &Vec<Math>, b: &Vec<Math>| {
        a.iter().zip(b).try_fold(Ordering::Equal, |order, (a, b)| {
            if order.is_eq() { order_of(a, b, budget) } else { Ok(order) }
        })
    };
    let mut sorted = try_sort(kept, &order)?;
    sorted.dedup_by(|a, b| order(a, b).is_ok_and(Ordering::is_eq));
    Ok(Set::Points(
        sorted
            .into_iter()
            .map(|point| point.into_iter().map(Coordinate::Value).collect())
            .collect(),
    ))
}

fn candidates(
    problem: &Problem,
    equations: &[Math],
    unknowns: &[Symbol],
    budget: &Budget,
) -> Result<Vec<Values>> {
    if unknowns.is_empty() {
        return Ok(vec![Values::new()]);
    } else if equations
        .iter()
        .any(|own| own.is_constant() && own.sign(budget).is_ok_and(Ordering::is_ne))
    {
        return Ok(Vec::new());
    }
    let cost = |(at, variable): &(usize, &Symbol)| {
        (
            equations[*at].free_variables().len() > 1,
            !Univariate { variable, budget }.is_polynomial(&equations[*at]),
            equations[*at].parts()[0].degree_in(variable),
        )
    };
    for (at, variable) in (0..equations.len())
        .cartesian_product(unknowns)
        .filter(|own| equations[own.0].depends_on(own.1))
        .sorted_by_key(cost)
    {
        let ring = Univariate { variable, budget };
        let Some(values) = values_of(problem, ring, &equations[at])? else { continue };
        let (others, mut all) =
            (unknowns.iter().filter(|own| *own != variable).cloned().collect_vec(), Vec::new());
        for value in values {
            let rest = equations
                .iter()
                .enumerate()
                .filter(|own| own.0 != at)
                .map(|own| ring.at(own.1, &value));
            let Some(rest) = rest.collect::<Result<Option<Vec<_>>>>()? else { continue };
            for mut point in deep(|| candidates(problem, &rest, &others, budget))? {
                if let Some(own) = value.real_value(&point, budget)? {
                    point.push((variable.clone(), own));
                    all.push(point);
                }
            }
        }
        return Ok(all);
    }
    Err(Error::new(
        "this system is out of reach: substitution does not bring it to one equation in one \
         unknown",
    )
    .with_hint("it may have infinitely many solutions; name fewer unknowns to get formulas"))
}

/// `None` if there are no formulas for the unknown that hold whatever the others are.
fn values_of(problem: &Problem, ring: Univariate, equation: &Math) -> Result<Option<Vec<Math>>> {
    let range = Line::new(&problem.relation, ring)?.range;
    let mut finder = Finder::new(ring, &range);
    if equation.free_variables().len() == 1 {
        finder.add(equation)?;
        let ends = range.iter().flat_map(Point::finite).cloned();
        return (!finder.found.may_vanish)
            .then(|| Ok(finder.found.within(ring, &range)?.into_iter().chain(ends).collect()))
            .transpose();
    }
    let is_solved = finder.add_exactly(equation)?
        && finder.found.families.is_empty()
        && !finder.found.may_vanish;
    let content = ring.split_constant(&equation.parts()[0].clone().into())?.0;
    let never_zero = finder.found.nonzero.iter().chain([&content]).all(|own| {
        own.truth(Comparison::NotEqual, ring.budget).is_ok_and(|own| own == Some(true))
            || cannot_vanish(own, equation, ring)
    });
    Ok((is_solved && never_zero).then_some(finder.found.points))
}

/// Whether the equation cannot hold where a coefficient is zero, as `x y = 1` cannot.
fn cannot_vanish(coefficient: &Math, equation: &Math, ring: Univariate) -> bool {
    let rest = || {
        equation.parts()[0].rem(coefficient.parts()[0], &VariableOrder::ALPHABETICAL, ring.budget)
    };
    !coefficient.is_constant() && rest().is_ok_and(|rest| rest.is_scalar() && !rest.is_zero())
}
