//! Factoring in several variables, interpolated from factors in the first.
//!
//! Each factor is scaled to have the whole leading coefficient, which settles how that is shared
//! out. A factor whose image is irreducible, and of the same degree, is irreducible. Over Z that is
//! the image at a point, and over a finite field the one on a line.

use super::on_a_line::images_of_factors;
use super::{bivariate, rational};
use crate::base::budget::Budget;
use crate::kernel::gcd::{content_in, exact_quotient, primitive_gcd};
use crate::kernel::poly::dense::{Dense, monic, scale};
use crate::kernel::poly::ring::{Residues, Ring, with_residues};
use crate::kernel::poly::{Modulus, Number, Result, Terms};
use crate::kernel::sparse::{self, Interpolation, with_large_field};
use itertools::Itertools;

/// The bits of the first anchor's values. Later ones have more, and so are less often unlucky.
const ANCHOR_BITS: u32 = 8;
/// How far beyond its degree a polynomial on a line is lifted at first.
const SPARE_POWERS: usize = 3;

/// `f` has no repeated factor, and none without the first variable.
pub(super) fn factor(f: &Terms, budget: &Budget) -> Result<Vec<Terms>> {
    budget.check_room(f.degree(0) as f64 * size_of::<Number>() as f64)?;
    for attempt in 0.. {
        let mut source = fastrand::Rng::with_seed(attempt.into());
        let bits = (ANCHOR_BITS + 4 * attempt).min(62);
        let anchor = (0..f.variables()).map(|_| source.u64(2..1 << bits)).collect_vec();
        let Some(images) = factor_at(f, &anchor, budget)? else { continue };
        if images.len() == 1 {
            return Ok(vec![f.clone()]);
        }
        let prime = sparse::prime_for(attempt, &[f], budget)?;
        let found = with_residues!(&prime, |field| {
            let images = images.iter().map(|image| image.to_dense(field, budget)).try_collect()?;
            interpolate(
                field,
                f,
                anchor.iter().map(|&value| field.embed(&value.into())).collect(),
                images,
                &mut source,
                budget,
            )
        })?;
        let scaled =
            found.iter().flatten().map(|scaled| sparse::balanced(scaled, &prime)).collect_vec();
        if let Some(factors) = verified(f, &scaled, budget)? {
            return Ok(factors);
        }
    }
    unreachable!("the attempts never run out")
}

/// `f` is coprime to its derivative by the first variable.
pub(super) fn factor_in_field(f: &Terms, modulus: &Modulus, budget: &Budget) -> Result<Vec<Terms>> {
    for attempt in 0.. {
        let (mut source, spare) =
            (fastrand::Rng::with_seed(attempt.into()), SPARE_POWERS << attempt.min(12));
        let found = with_large_field!(modulus, attempt, budget, |field| {
            let anchor = (0..f.variables()).map(|_| field.random(&mut source)).collect_vec();
            match images_of_factors(field, f, &anchor, spare, &mut source, budget)? {
                Some(images) if images.len() == 1 => return Ok(vec![f.clone()]),
                Some(images) => interpolate(field, f, anchor, images, &mut source, budget)?,
                None => None,
            }
        });
        let scaled: Option<Vec<_>> =
            found.iter().flatten().map(|scaled| sparse::in_field(scaled, modulus)).collect();
        if let Some(factors) = verified(f, &scaled.unwrap_or_default(), budget)? {
            return Ok(factors);
        }
    }
    unreachable!("the attempts never run out")
}

/// The factors without their scale, if they multiply to f.
fn verified(f: &Terms, scaled: &[Terms], budget: &Budget) -> Result<Option<Vec<Terms>>> {
    let primitive = |scaled: &Terms| {
        Ok(exact_quotient(scaled, &content_in(scaled, 0, budget)?, budget)?.primitive(budget)?.1)
    };
    let factors: Vec<Terms> =
        scaled.iter().filter(|scaled| !scaled.is_zero()).map(primitive).collect::<Result<_>>()?;
    let [first, rest @ ..] = &factors[..] else { return Ok(None) };
    Ok((Terms::product(first, rest, budget)? == f.primitive(budget)?.1).then_some(factors))
}

/// The factors in the first variable, unless the anchor lowers the degree or merges roots.
fn factor_at(f: &Terms, anchor: &[u64], budget: &Budget) -> Result<Option<Vec<Terms>>> {
    let points = anchor.iter().map(|&value| Number::from(value)).enumerate().skip(1).collect_vec();
    let image = f.specialise(&points, budget)?.rearranged(1, |_| 0, budget)?.primitive(budget)?.1;
    let usable = image.degree(0) == f.degree(0)
        && image.lowest_exponents() == [0]
        && primitive_gcd(&image, &image.derivative(0, 1, budget)?, budget)?.is_constant();
    usable.then(|| rational::factor(&image, budget)).transpose()
}

fn interpolate<R: Residues>(
    field: &R,
    f: &Terms,
    anchor: Vec<R::Element>,
    images: Vec<Dense<R>>,
    source: &mut fastrand::Rng,
    budget: &Budget,
) -> Result<Option<Vec<Terms>>> {
    let interpolation = Interpolation { field, inputs: &[f], anchor, budget };
    let Some(leading) = interpolation.at_anchor(f)?.get(f.degree(0) as usize).cloned() else {
        return Ok(None);
    };
    let scaled = |image: &Dense<R>| Ok(scale(field, &monic(field, image)?, &leading));
    let first_images = images.iter().map(scaled).collect::<Result<_>>()?;
    interpolation.run(first_images, source, |inputs, known, point| {
        bivariate::lift(field, &inputs[0], known, point, budget)
    })
}
