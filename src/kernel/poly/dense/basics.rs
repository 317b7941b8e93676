//! Small operations on dense polynomials.

use super::{Dense, divide_residues, mul, trimmed};
use crate::base::budget::Budget;
use crate::kernel::poly::Result;
use crate::kernel::poly::ring::{Residues, Ring};
use malachite::Integer;

/// The polynomial x.
pub(crate) fn variable<R: Ring>(ring: &R) -> Dense<R> {
    vec![R::Element::default(), ring.one()]
}

pub(crate) fn scale<R: Ring>(ring: &R, f: &[R::Element], factor: &R::Element) -> Dense<R> {
    trimmed(f.iter().map(|c| ring.mul(c, factor)).collect())
}

/// Zero stays zero.
pub(crate) fn monic<R: Residues>(ring: &R, f: &[R::Element]) -> Result<Dense<R>> {
    f.last().map_or(Ok(Vec::new()), |leading| Ok(scale(ring, f, &ring.inverse(leading)?)))
}

pub(crate) fn quotient<R: Residues>(
    ring: &R,
    f: &[R::Element],
    g: &[R::Element],
    budget: &Budget,
) -> Result<Dense<R>> {
    Ok(divide_residues(ring, f, g, budget)?.0)
}

pub(crate) fn remainder<R: Residues>(
    ring: &R,
    f: &[R::Element],
    g: &[R::Element],
    budget: &Budget,
) -> Result<Dense<R>> {
    Ok(divide_residues(ring, f, g, budget)?.1)
}

pub(crate) fn derivative<R: Ring>(ring: &R, f: &[R::Element]) -> Dense<R> {
    trimmed(
        f.iter()
            .enumerate()
            .skip(1)
            .map(|(exponent, c)| ring.mul(c, &ring.embed(&exponent.into())))
            .collect(),
    )
}

pub(crate) fn evaluate<R: Ring>(ring: &R, f: &[R::Element], point: &R::Element) -> R::Element {
    f.iter().rev().fold(R::Element::default(), |value, c| {
        let mut value = ring.mul(&value, point);
        ring.add_assign(&mut value, c);
        value
    })
}

/// The product of any number of polynomials, in a balanced tree.
pub(crate) fn product<R: Ring>(
    ring: &R,
    factors: &[Dense<R>],
    budget: &Budget,
) -> Result<Dense<R>> {
    match factors {
        [] => Ok(vec![ring.one()]),
        [only] => Ok(only.clone()),
        _ => {
            let (left, right) = factors.split_at(factors.len() / 2);
            mul(ring, &product(ring, left, budget)?, &product(ring, right, budget)?, budget)
        }
    }
}

pub(crate) fn embed<R: Ring>(ring: &R, f: &[Integer]) -> Dense<R> {
    trimmed(f.iter().map(|c| ring.embed(c)).collect())
}

pub(crate) fn indexes<R: Ring>(ring: &R, f: Dense<R>) -> Vec<Integer> {
    f.into_iter().map(|c| ring.index(c)).collect()
}
