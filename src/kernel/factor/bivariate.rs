//! Hensel lifting in a second variable y over a finite field, a power of y at a time.
//!
//! The factors at y = 0 are the first *rows* of power series in y, whose row k is the coefficient
//! of y^k. What their product lacks of the next row of f is shared out among them by partial
//! fractions. To lift r factors to k rows takes about r·k² products of rows.

use crate::base::budget::Budget;
use crate::kernel::poly::Result;
use crate::kernel::poly::dense::{self, Dense, extended_gcd, monic, product, quotient, remainder};
use crate::kernel::poly::ring::Residues;
use crate::kernel::sparse::Bivariate;
use itertools::Itertools;

/// The factors of `f` that are multiples of `images` at y = `point`, each scaled to have the
/// leading coefficient of `f`. `None` if there are no such factors.
pub(super) fn lift<R: Residues>(
    field: &R,
    f: &Bivariate<R>,
    images: Vec<Dense<R>>,
    point: &R::Element,
    budget: &Budget,
) -> Result<Option<Vec<Bivariate<R>>>> {
    let f = shifted(field, f.clone(), point, budget)?;
    let Some(Series { leading, factors }) = Series::new(field, &f, images, f.len(), budget)? else {
        return Ok(None);
    };
    let scale = |factor: &Bivariate<R>| {
        (0..f.len()).map(|power| product_row(field, &leading, factor, power, budget)).collect()
    };
    let scaled: Vec<Bivariate<R>> = factors.iter().map(scale).collect::<Result<_>>()?;
    // Series that are not polynomials go on to the last row, and so overshoot the degree.
    let degree = |rows: &Bivariate<R>| rows.iter().rposition(|row| !row.is_empty()).unwrap_or(0);
    if scaled.iter().map(degree).sum::<usize>()
        != degree(&f) + (scaled.len() - 1) * degree(&leading)
    {
        return Ok(None);
    }
    scaled
        .into_iter()
        .map(|factor| shifted(field, factor, &field.neg(point), budget))
        .try_collect()
        .map(Some)
}

/// A polynomial as a product of power series in y.
pub(super) struct Series<R: Residues> {
    /// With constants for rows.
    pub(super) leading: Bivariate<R>,
    /// Monic in the first variable.
    pub(super) factors: Vec<Bivariate<R>>,
}

impl<R: Residues> Series<R> {
    /// `None` unless the images are coprime, and their product is f at y = 0.
    pub(super) fn new(
        field: &R,
        f: &Bivariate<R>,
        images: Vec<Dense<R>>,
        precision: usize,
        budget: &Budget,
    ) -> Result<Option<Self>> {
        let images: Vec<_> =
            images.into_iter().map(|image| monic(field, &dense::trimmed(image))).try_collect()?;
        let whole = product(field, &images, budget)?;
        if whole.is_empty()
            || f.first().map(|row| monic(field, row)).transpose()? != Some(whole.clone())
        {
            return Ok(None);
        }
        // The leading coefficient, as a polynomial in y with constants for rows.
        let row = |power| f.get(power).cloned().unwrap_or_default();
        let leading = (0..precision)
            .map(|power| dense::trimmed(Vec::from_iter(row(power).get(whole.len() - 1).cloned())))
            .collect_vec();
        let mut inverses = Vec::new();
        for image in &images {
            let others =
                dense::mul(field, &quotient(field, &whole, image, budget)?, &leading[0], budget)?;
            let [divisor, inverse, _] = extended_gcd(field, others, image.clone(), budget)?;
            if divisor.len() > 1 {
                return Ok(None);
            }
            inverses.push(inverse);
        }
        // The factors are kept monic, as power series. `partial[i]` is the leading coefficient
        // times the first i of them.
        let mut factors: Vec<Bivariate<R>> = images.into_iter().map(|image| vec![image]).collect();
        let mut partial = vec![Vec::new(); factors.len() + 1];
        partial[0] = leading;
        for power in 0..precision {
            if power > 0 {
                multiply_row(field, &factors, &mut partial, power, budget)?;
                let error = dense::sub(field, row(power), &partial[factors.len()][power]);
                for (factor, inverse) in factors.iter_mut().zip(&inverses) {
                    factor.push(remainder(
                        field,
                        &dense::mul(field, &error, inverse, budget)?,
                        &factor[0],
                        budget,
                    )?);
                }
            }
            multiply_row(field, &factors, &mut partial, power, budget)?;
        }
        Ok(Some(Self { leading: partial.swap_remove(0), factors }))
    }
}

/// Works out one row of each partial product again.
fn multiply_row<R: Residues>(
    field: &R,
    factors: &[Bivariate<R>],
    partial: &mut [Bivariate<R>],
    power: usize,
    budget: &Budget,
) -> Result<()> {
    for (index, factor) in factors.iter().enumerate() {
        let row = product_row(field, &partial[index], factor, power, budget)?;
        partial[index + 1].truncate(power);
        partial[index + 1].push(row);
    }
    Ok(())
}

/// The coefficient of y^power in a·b.
pub(super) fn product_row<R: Residues>(
    field: &R,
    a: &Bivariate<R>,
    b: &Bivariate<R>,
    power: usize,
    budget: &Budget,
) -> Result<Dense<R>> {
    let mut pairs = a[..=power].iter().rev().zip(b);
    pairs.try_fold(Vec::new(), |sum, (a, b)| {
        Ok(dense::add(field, sum, &dense::mul(field, a, b, budget)?))
    })
}

/// With `y + offset` in the place of y.
fn shifted<R: Residues>(
    field: &R,
    mut rows: Bivariate<R>,
    offset: &R::Element,
    budget: &Budget,
) -> Result<Bivariate<R>> {
    rows.truncate(
        rows.iter()
            .rposition(|row| row.iter().any(|c| !field.is_zero(c)))
            .map_or(0, |last| last + 1),
    );
    let (width, factor) = (rows.iter().map(Vec::len).max().unwrap_or(0), field.neg(offset));
    rows.iter_mut().for_each(|row| row.resize_with(width, Default::default));
    for settled in 1..rows.len() {
        budget.check()?;
        for index in (settled..rows.len()).rev() {
            let (lower, upper) = rows.split_at_mut(index);
            field.sub_scaled(&mut lower[index - 1], &upper[0], &factor);
        }
    }
    Ok(rows.into_iter().map(dense::trimmed).collect())
}
