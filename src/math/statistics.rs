//! Means, variances and least squares, exactly.

use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::math::{Math, Symbol, calc};
use itertools::Itertools;

/// There is at least one value.
pub(crate) fn mean(values: &[Math], budget: &Budget) -> Result<Math> {
    (calc(Math::sum(values, budget), budget) / values.len() as i64).done()
}

/// The sum of the squares of the distances from the mean.
pub(crate) fn spread(values: &[Math], budget: &Budget) -> Result<Math> {
    let squares = calc(dot(values, values, budget), budget);
    (squares - calc(mean(values, budget), budget).pow(2) * values.len() as i64).done()
}

pub(crate) fn dot(a: &[Math], b: &[Math], budget: &Budget) -> Result<Math> {
    let products: Vec<_> = a
        .iter()
        .zip(b)
        .map(|(a, b)| budget.check().map_err(Error::from).and_then(|()| a.mul(b, budget)))
        .try_collect()?;
    Math::sum(&products, budget)
}

/// A polynomial, and its values at the points.
type Sampled = (Math, Vec<Math>);

/// The least-squares polynomial, as a sum of polynomials that are orthogonal over the points. Each
/// comes from the two before it (Forsythe, 1957), so no system is solved.
pub(crate) fn fit(
    xs: &[Math],
    ys: &[Math],
    degree: u64,
    variable: &Symbol,
    budget: &Budget,
) -> Result<Math> {
    let mut this: Sampled = (Math::ONE, vec![Math::ONE; xs.len()]);
    let (mut before, mut norm_before): (Sampled, _) =
        ((Math::ZERO, vec![Math::ZERO; xs.len()]), Math::ONE);
    let mut sum = calc(0, budget);
    for _ in 0..=degree {
        let norm = dot(&this.1, &this.1, budget)?;
        if norm.is_zero_throughout(budget)? {
            return Err(Error::new(format!(
                "a fit of degree {degree} needs more than {degree} different values of x"
            )));
        }
        sum = sum + calc(dot(&this.1, ys, budget), budget) / &norm * &this.0;
        let moved: Vec<_> =
            xs.iter().zip(&this.1).map(|(x, value)| x.mul(value, budget)).try_collect()?;
        let (shift, weight) =
            (dot(&moved, &this.1, budget)?.div(&norm, budget)?, norm.div(&norm_before, budget)?);
        let next = |x: &Math, this: &Math, before: &Math| {
            ((calc(x, budget) - &shift) * this - calc(before, budget) * &weight).done()
        };
        let values =
            (0..xs.len()).map(|at| next(&xs[at], &this.1[at], &before.1[at])).try_collect()?;
        let polynomial = next(&variable.clone().into(), &this.0, &before.0)?;
        (before, norm_before) = (std::mem::replace(&mut this, (polynomial, values)), norm);
    }
    sum.done()
}
