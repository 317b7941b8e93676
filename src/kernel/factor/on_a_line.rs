//! Which factors in one variable belong together, over a finite field.
//!
//! There an irreducible polynomial usually splits once its other variables get values. But it stays
//! irreducible if they run along a random line (Bertini), with a parameter y. So the factors at y =
//! 0 are lifted to series. For a true factor g, `f·g'/g` is a polynomial of no higher degree in y
//! than f, and it adds up over the series in g. Linear algebra then finds the groups (Lecerf,
//! 2006).

use super::bivariate::{Series, product_row};
use super::finite_field::{factor, is_squarefree};
use crate::base::budget::Budget;
use crate::base::stack::deep;
use crate::kernel::array::Array;
use crate::kernel::linear::echelon;
use crate::kernel::poly::dense::{self, Dense};
use crate::kernel::poly::ring::Residues;
use crate::kernel::poly::{Result, Terms};
use crate::kernel::sparse::Bivariate;
use itertools::Itertools;
use std::ops::Range;

/// The images at the anchor of the factors of f, or of some factors of those after an unlucky
/// choice. `spare` powers of y beyond the degree are compared.
pub(super) fn images_of_factors<R: Residues>(
    field: &R,
    f: &Terms,
    anchor: &[R::Element],
    spare: usize,
    source: &mut fastrand::Rng,
    budget: &Budget,
) -> Result<Option<Vec<Dense<R>>>> {
    let rows = on_line(field, f, anchor, source, budget)?;
    if rows.first().is_none_or(|image| image.len() as u64 <= f.degree(0))
        || !is_squarefree(field, &rows[0], budget)?
    {
        return Ok(None);
    }
    let images = factor(field, &dense::monic(field, &rows[0])?, budget)?;
    if images.len() == 1 {
        return Ok(Some(images));
    }
    let precision = rows.len() + spare;
    budget.check_room(
        4.0 * (images.len() * precision * rows[0].len()) as f64 * field.bytes(&field.one()),
    )?;
    let Some(Series { leading, factors }) =
        Series::new(field, &rows, images.clone(), precision, budget)?
    else {
        return Ok(None);
    };
    let times =
        |a: &Bivariate<R>, b: &Bivariate<R>, powers: Range<usize>| -> Result<Bivariate<R>> {
            powers.map(|power| product_row(field, a, b, power, budget)).collect()
        };
    // The product rule gives each series' share, from the products of those before and after it.
    let mut before = vec![leading];
    for factor in &factors[..factors.len() - 1] {
        before.push(times(&before[before.len() - 1], factor, 0..precision)?);
    }
    let (mut after, mut equations) = (
        vec![vec![field.one()]],
        vec![vec![R::Element::default(); factors.len()]; spare * rows[0].len()],
    );
    for (at, factor) in factors.iter().enumerate().rev() {
        let slope = factor.iter().map(|row| dense::derivative(field, row)).collect();
        let share =
            times(&before[at], &times(&slope, &after, 0..precision)?, rows.len()..precision)?;
        for (equations, row) in equations.chunks_mut(rows[0].len()).zip(share) {
            equations.iter_mut().zip(row).for_each(|(equation, c)| equation[at] = c);
        }
        after = times(factor, &after, 0..precision)?;
    }
    // If the solutions are the sums of groups, each equation says that one series goes with
    // another.
    let form =
        echelon(field, Array::new(equations.len(), factors.len(), equations.concat()), budget)?;
    let free = form.free_columns();
    let mut leaders = (0..factors.len()).collect_vec();
    for (&pivot, equation) in form.pivots.iter().zip(form.free.rows()) {
        let Ok(leader) = equation.iter().positions(|c| !field.is_zero(c)).exactly_one() else {
            return Ok(None);
        };
        leaders[pivot] = free[leader];
    }
    let groups =
        leaders.into_iter().zip(images).into_group_map().into_iter().sorted_by_key(|group| group.0);
    groups.map(|(_, group)| dense::product(field, &group, budget)).try_collect().map(Some)
}

/// With each variable but the first at its anchor plus a random multiple of y.
fn on_line<R: Residues>(
    field: &R,
    f: &Terms,
    anchor: &[R::Element],
    source: &mut fastrand::Rng,
    budget: &Budget,
) -> Result<Bivariate<R>> {
    let (degree, mut powers) = (f.total_degree() as f64 + 1.0, Vec::new());
    budget.check_room(f.variables() as f64 * degree * degree * field.bytes(&field.one()))?;
    for (start, highest) in anchor.iter().zip(f.degrees()) {
        let (line, mut own) =
            (dense::trimmed(vec![start.clone(), field.random(source)]), vec![vec![field.one()]]);
        for last in 0..highest as usize {
            own.push(dense::mul(field, &own[last], &line, budget)?);
        }
        powers.push(own);
    }
    let mut rows = Bivariate::<R>::new();
    for (exponent, terms) in runs(f, 0..f.len(), 0) {
        let coefficient = sum_on_line(field, f, terms, 1, &powers, budget)?;
        rows.resize(
            rows.len().max(coefficient.len()),
            vec![R::Element::default(); f.degree(0) as usize + 1],
        );
        rows.iter_mut().zip(coefficient).for_each(|(row, c)| row[exponent] = c);
    }
    Ok(rows.into_iter().map(dense::trimmed).collect())
}

/// Some terms that agree before this variable, cut where its exponent changes.
fn runs(
    f: &Terms,
    mut terms: Range<usize>,
    variable: usize,
) -> impl Iterator<Item = (usize, Range<usize>)> {
    std::iter::from_fn(move || {
        let (start, exponent) =
            terms.clone().next().map(|start| (start, f.exponent(start, variable)))?;
        terms.start =
            terms.clone().find(|&term| f.exponent(term, variable) != exponent).unwrap_or(terms.end);
        Some((exponent as usize, start..terms.start))
    })
}

/// Of some terms that agree before this variable, without those earlier ones.
fn sum_on_line<R: Residues>(
    field: &R,
    f: &Terms,
    terms: Range<usize>,
    variable: usize,
    powers: &[Vec<Dense<R>>],
    budget: &Budget,
) -> Result<Dense<R>> {
    if variable == f.variables() {
        return Ok(vec![field.element(&f.numerator_at(terms.start))]);
    }
    runs(f, terms, variable).try_fold(Vec::new(), |sum, (exponent, terms)| {
        let rest = deep(|| sum_on_line(field, f, terms, variable + 1, powers, budget))?;
        Ok(dense::add(field, dense::mul(field, &rest, &powers[variable][exponent], budget)?, &sum))
    })
}
