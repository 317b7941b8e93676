//! The gcd in several variables, interpolated from gcds in the first.
//!
//! Each image is scaled so that its leading coefficient is that of a known multiple of the gcd's.
//! If a cofactor has a much lower degree than the gcd, it is interpolated instead.
//! A result that divides both operands, and has the degree of an image, is proven.

use super::{coefficients, common_factor, content_in, exact_quotient};
use crate::base::budget::Budget;
use crate::kernel::poly::dense::{self, Dense, evaluate, scale};
use crate::kernel::poly::ring::{Residues, with_residues};
use crate::kernel::poly::{Domain, Number, Result, Terms};
use crate::kernel::sparse::{self, Bivariate, Interpolation, at_second, with_large_field};
use itertools::Itertools;

/// So many points may be unlucky before the fault is taken to lie with an earlier choice.
const SPARE_POINTS: usize = 2;

#[derive(Clone, Copy)]
enum Sought {
    Gcd,
    /// That of the first or the second operand, times the gcd's leading coefficient.
    Cofactor(usize),
}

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
                image.map(|(image, sought)| (sparse::balanced(&image, &prime), sought))
            }
            Domain::Residues(modulus) => {
                let image = with_large_field!(modulus, attempt, budget, |field| interpolate(
                    field,
                    inputs,
                    &mut random,
                    budget
                )?);
                image.and_then(|(image, sought)| Some((sparse::in_field(&image, modulus)?, sought)))
            }
        };
        let Some((found, sought)) = candidate.filter(|own| !own.0.is_zero()) else { continue };
        let primitive = |p: &Terms| exact_quotient(p, &content_in(p, 0, budget)?, budget);
        let (candidate, unproven) = match sought {
            Sought::Gcd => (primitive(&found)?, vec![f, g]),
            Sought::Cofactor(of) => match inputs[of].div_exact(&primitive(&found)?, budget)? {
                Some(multiple) => (primitive(&multiple)?, vec![inputs[1 - of]]),
                None => continue,
            },
        };
        let divisions = unproven.into_iter().map(|p| p.div_exact(&candidate, budget));
        if divisions.process_results(|mut all| all.all(|quotient| quotient.is_some()))? {
            return Ok(candidate.mul(&content, budget)?.primitive(budget)?.1);
        }
    }
    unreachable!("the attempts never run out")
}

/// The scaled gcd or a cofactor, with its coefficients as plain integers, or `None` after an
/// unlucky choice.
fn interpolate<R: Residues>(
    field: &R,
    inputs: [&Terms; 3],
    source: &mut fastrand::Rng,
    budget: &Budget,
) -> Result<Option<(Terms, Sought)>> {
    let anchor = (0..inputs[0].variables()).map(|_| field.random(source)).collect();
    let interpolation = Interpolation { field, inputs: &inputs, anchor, budget };
    let [f, g, leading] = inputs.map(|input| interpolation.at_anchor(input));
    let (f, g) = (f?, g?);
    if f.len() as u64 <= inputs[0].degree(0) || g.len() as u64 <= inputs[1].degree(0) {
        return Ok(None);
    }
    let (shorter, divisor) =
        (usize::from(g.len() < f.len()), dense::gcd(field, f.clone(), g.clone(), budget)?);
    if divisor.len() == 1 {
        return Ok(Some((Terms::constant(inputs[0].variables(), &Number::ONE), Sought::Gcd)));
    }
    let is_large = 3 * (divisor.len() - 1) > 2 * inputs[shorter].degree(0) as usize;
    let sought = if is_large { Sought::Cofactor(shorter) } else { Sought::Gcd };
    let first = sought.image(field, [f, g, leading?], budget)?;
    let (length, mut points) = (first.len(), source.fork());
    let found = interpolation.run(vec![first], source, |images, _, _| {
        let image = bivariate_image(field, images, sought, length, &mut points, budget)?;
        Ok(image.map(|image| vec![image]))
    })?;
    // Only a result of the full degree is proven by dividing.
    let full = |found: &Terms| found.degree(0) + 1 == length as u64;
    Ok(found.and_then(|mut found| found.pop()).filter(full).map(|found| (found, sought)))
}

impl Sought {
    fn image<R: Residues>(
        self,
        field: &R,
        [f, g, leading]: [Dense<R>; 3],
        budget: &Budget,
    ) -> Result<Dense<R>> {
        let Self::Cofactor(of) = self else {
            let unit = leading.into_iter().next().unwrap_or_default();
            return Ok(scale(field, &dense::gcd(field, f, g, budget)?, &unit));
        };
        let own = [&f, &g][of].clone();
        if own.is_empty() {
            return Ok(own);
        }
        dense::quotient(field, &own, &dense::gcd(field, f, g, budget)?, budget)
    }
}

/// Newton's interpolation in the second variable, until a new point changes nothing.
fn bivariate_image<R: Residues>(
    field: &R,
    images: &[Bivariate<R>],
    sought: Sought,
    length: usize,
    source: &mut fastrand::Rng,
    budget: &Budget,
) -> Result<Option<Bivariate<R>>> {
    let (mut unlucky, most_rows) = match sought {
        Sought::Gcd => (0, images[0].len().min(images[1].len()) + images[2].len()),
        Sought::Cofactor(of) => (0, images[of].len()),
    };
    let (mut rows, mut vanishing) = (Bivariate::<R>::new(), vec![field.one()]);
    // With half of the field used up, a new point is too hard to come by.
    while vanishing.len() <= most_rows + 1 && field.size() > 2 * vanishing.len() {
        let point = field.random(source);
        let Ok(weight) = field.inverse(&evaluate(field, &vanishing, &point)) else { continue };
        let image = sought.image(
            field,
            [0, 1, 2].map(|input| at_second(field, &images[input], &point)),
            budget,
        )?;
        if image.len() != length {
            unlucky += 1;
            if unlucky > SPARE_POINTS { break } else { continue }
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
