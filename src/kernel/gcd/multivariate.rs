//! The gcd in several variables, interpolated from gcds in the first.
//!
//! Each image is scaled so that its leading coefficient is that of a known multiple of the gcd's.
//! A result that divides both operands, and has the degree of an image, is proven.

use super::{coefficients, common_factor, content_in, exact_quotient};
use crate::base::budget::Budget;
use crate::kernel::poly::dense::{self, Dense, evaluate, scale};
use crate::kernel::poly::ring::{Residues, with_residues};
use crate::kernel::poly::{Domain, Number, Result, Terms};
use crate::kernel::sparse::{self, Bivariate, Interpolation, at_second, with_large_field};

/// Both are primitive, and every variable occurs in both.
pub(super) fn gcd(f: &Terms, g: &Terms, budget: &Budget) -> Result<Terms> {
    let leading = |p: &Terms| p.coefficient_in(0, p.degree(0));
    let common_leading = super::gcd(&leading(f), &leading(g), budget)?;
    let content = common_factor(
        common_leading.clone(),
        [coefficients(f, 0, budget)?, coefficients(g, 0, budget)?].concat(),
        budget,
    )?;
    let inputs = [f, g, &common_leading];
    for attempt in 0.. {
        let mut random = fastrand::Rng::with_seed(attempt.into());
        let candidate = match f.domain() {
            Domain::Fractions(_) => {
                let prime = sparse::prime_for(attempt, &inputs, budget)?;
                let image = with_residues!(&prime, |field| interpolate(
                    field,
                    inputs,
                    &mut random,
                    budget
                ))?;
                image.map(|image| sparse::balanced(&image, &prime))
            }
            Domain::Residues(modulus) => {
                let image = with_large_field!(modulus, attempt, budget, |field| interpolate(
                    field,
                    inputs,
                    &mut random,
                    budget
                )?);
                image.and_then(|image| sparse::in_field(&image, modulus))
            }
        };
        let Some(candidate) = candidate.filter(|candidate| !candidate.is_zero()) else { continue };
        let candidate = exact_quotient(&candidate, &content_in(&candidate, 0, budget)?, budget)?;
        if f.div_exact(&candidate, budget)?.is_some() && g.div_exact(&candidate, budget)?.is_some()
        {
            return Ok(candidate.mul(&content, budget)?.primitive(budget)?.1);
        }
    }
    unreachable!("the attempts never run out")
}

/// The scaled gcd with its coefficients as plain integers, or `None` after an unlucky choice.
fn interpolate<R: Residues>(
    field: &R,
    inputs: [&Terms; 3],
    source: &mut fastrand::Rng,
    budget: &Budget,
) -> Result<Option<Terms>> {
    let anchor = (0..inputs[0].variables()).map(|_| field.random(source)).collect();
    let interpolation = Interpolation { field, inputs: &inputs, anchor, budget };
    let [f, g, leading] = inputs.map(|input| interpolation.at_anchor(input));
    let (f, g) = (f?, g?);
    if f.len() as u64 <= inputs[0].degree(0) || g.len() as u64 <= inputs[1].degree(0) {
        return Ok(None);
    }
    let first = scaled_gcd(field, [f, g, leading?], budget)?;
    let length = first.len();
    if length <= 1 {
        return Ok((length == 1).then(|| Terms::constant(inputs[0].variables(), &Number::ONE)));
    }
    let mut points = source.fork();
    let found = interpolation.run(vec![first], source, |images, _, _| {
        Ok(bivariate_gcd(field, images, length, &mut points, budget)?.map(|image| vec![image]))
    })?;
    // Only a result of the full degree is proven by dividing.
    let full = |found: &Terms| found.degree(0) + 1 == length as u64;
    Ok(found.and_then(|mut found| found.pop()).filter(full))
}

fn scaled_gcd<R: Residues>(
    field: &R,
    [f, g, leading]: [Dense<R>; 3],
    budget: &Budget,
) -> Result<Dense<R>> {
    Ok(scale(
        field,
        &dense::gcd(field, f, g, budget)?,
        &leading.into_iter().next().unwrap_or_default(),
    ))
}

/// Newton's interpolation in the second variable, until a new point changes nothing.
fn bivariate_gcd<R: Residues>(
    field: &R,
    images: &[Bivariate<R>],
    length: usize,
    source: &mut fastrand::Rng,
    budget: &Budget,
) -> Result<Option<Bivariate<R>>> {
    let most_rows = images[0].len().min(images[1].len()) + images[2].len();
    let (mut rows, mut vanishing) = (Bivariate::<R>::new(), vec![field.one()]);
    // With half of the field used up, a new point is too hard to come by.
    while vanishing.len() <= most_rows + 1 && field.size() > 2 * vanishing.len() {
        let point = field.random(source);
        let Ok(weight) = field.inverse(&evaluate(field, &vanishing, &point)) else { continue };
        let image = scaled_gcd(
            field,
            [0, 1, 2].map(|input| at_second(field, &images[input], &point)),
            budget,
        )?;
        if image.len() != length {
            break;
        }
        let error = dense::sub(field, at_second(field, &rows, &point), &image);
        if error.is_empty() {
            return Ok(Some(rows));
        }
        rows.resize(vanishing.len(), vec![R::Element::default(); length]);
        for (row, factor) in rows.iter_mut().zip(&vanishing) {
            field.sub_scaled(row, &error, &field.mul(factor, &weight));
        }
        vanishing = dense::mul(field, &vanishing, &[field.neg(&point), field.one()], budget)?;
    }
    Ok(None)
}
