//! The polynomial of least degree through given points, by Lagrange's formula in a tree.

use crate::budget::Budget;
use crate::poly::{Number, Polynomial, Result, Variable};
use itertools::Itertools;

/// The points must have different abscissas. The values may hold other variables.
pub(crate) fn interpolate(
    variable: &Variable,
    points: &[(Number, Polynomial)],
    budget: &Budget,
) -> Result<Polynomial> {
    let x = Polynomial::from(variable.clone());
    let fraction = |(index, (node, value)): (usize, &(Number, Polynomial))| -> Result<_> {
        budget.check()?;
        let mut others = points.iter().enumerate().filter(|&(other, _)| other != index);
        let weight = others
            .try_fold(Number::ONE, |product, (_, other)| product.mul(&node.add(&other.0.neg())?))?;
        Ok((
            value.div_exact(&weight.into(), budget)?,
            Polynomial::sum(&[x.clone(), node.neg().into()], budget)?,
        ))
    };
    let fractions: Vec<_> = points.iter().enumerate().map(fraction).try_collect()?;
    Ok(add_fractions(&fractions, budget)?.0)
}

/// The numerator and denominator of a sum of fractions, with nothing cancelled.
fn add_fractions(
    fractions: &[(Polynomial, Polynomial)],
    budget: &Budget,
) -> Result<(Polynomial, Polynomial)> {
    match fractions {
        [] => Ok((Number::ZERO.into(), Number::ONE.into())),
        [only] => Ok(only.clone()),
        _ => {
            let (left, right) = fractions.split_at(fractions.len() / 2);
            let ((a, b), (c, d)) = (add_fractions(left, budget)?, add_fractions(right, budget)?);
            Ok((
                Polynomial::sum(&[a.mul(&d, budget)?, c.mul(&b, budget)?], budget)?,
                b.mul(&d, budget)?,
            ))
        }
    }
}
