//! Factoring over Z in several variables, interpolated from factors in the first.
//!
//! Each factor is scaled to have the whole leading coefficient, which settles how that is shared
//! out. A factor whose image at the anchor is irreducible, and of the same degree, is irreducible.

use super::{bivariate, rational};
use crate::algebra::gcd::{content_in, exact_quotient, primitive_gcd};
use crate::algebra::sparse::{self, Interpolation};
use crate::budget::Budget;
use crate::poly::dense::{monic, scale};
use crate::poly::ring::{Residues, with_residues};
use crate::poly::{Number, Result, Terms};
use itertools::Itertools;

/// The bits of the first anchor's values. Later ones have more, and so are less often unlucky.
const ANCHOR_BITS: u32 = 8;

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
        let found = with_residues!(&prime, |field| interpolate(
            field,
            f,
            &anchor,
            &images,
            &mut source,
            budget
        ))?;
        let primitive = |scaled: &Terms| {
            let scaled = sparse::balanced(scaled, &prime);
            Ok(exact_quotient(&scaled, &content_in(&scaled, 0, budget)?, budget)?
                .primitive(budget)?
                .1)
        };
        let factors: Vec<Terms> = found.iter().flatten().map(primitive).collect::<Result<_>>()?;
        if let [first, rest @ ..] = &factors[..]
            && factors
                .iter()
                .zip(&images)
                .all(|(factor, image)| factor.degree(0) == image.degree(0))
            && Terms::product(first, rest, budget)? == f.primitive(budget)?.1
        {
            return Ok(factors);
        }
    }
    unreachable!("the attempts never run out")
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
    anchor: &[u64],
    images: &[Terms],
    source: &mut fastrand::Rng,
    budget: &Budget,
) -> Result<Option<Vec<Terms>>> {
    let anchor = anchor.iter().map(|&value| field.embed(&value.into())).collect();
    let interpolation = Interpolation { field, inputs: &[f], anchor, budget };
    let Some(leading) = interpolation.at_anchor(f)?.get(f.degree(0) as usize).cloned() else {
        return Ok(None);
    };
    let scaled =
        |image: &Terms| Ok(scale(field, &monic(field, &image.to_dense(field, budget)?)?, &leading));
    let first_images = images.iter().map(scaled).collect::<Result<_>>()?;
    interpolation.run(first_images, source, |inputs, known, point| {
        bivariate::lift(field, &inputs[0], known, point, budget)
    })
}
