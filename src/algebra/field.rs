//! Small operations on dense polynomials over a finite field.

use crate::budget::Budget;
use crate::poly::Result;
use crate::poly::dense::{self, Dense};
use crate::poly::ring::{Residues, Ring};
use malachite::{Integer, Natural};

pub(super) fn scale<R: Ring>(ring: &R, f: &[R::Element], factor: &R::Element) -> Dense<R> {
    dense::trimmed(f.iter().map(|c| ring.mul(c, factor)).collect())
}

/// Zero stays zero.
pub(super) fn monic<R: Residues>(ring: &R, f: &[R::Element]) -> Result<Dense<R>> {
    f.last().map_or(Ok(Vec::new()), |leading| Ok(scale(ring, f, &ring.inverse(leading)?)))
}

pub(super) fn quotient<R: Residues>(
    ring: &R,
    f: &[R::Element],
    g: &[R::Element],
    budget: &Budget,
) -> Result<Dense<R>> {
    Ok(dense::divide_residues(ring, f, g, budget)?.0)
}

pub(super) fn remainder<R: Residues>(
    ring: &R,
    f: &[R::Element],
    g: &[R::Element],
    budget: &Budget,
) -> Result<Dense<R>> {
    Ok(dense::divide_residues(ring, f, g, budget)?.1)
}

pub(super) fn derivative<R: Ring>(ring: &R, f: &[R::Element]) -> Dense<R> {
    dense::trimmed(
        f.iter()
            .enumerate()
            .skip(1)
            .map(|(exponent, c)| ring.mul(c, &ring.embed(&exponent.into())))
            .collect(),
    )
}

pub(super) fn evaluate<R: Ring>(ring: &R, f: &[R::Element], point: &R::Element) -> R::Element {
    f.iter().rev().fold(R::Element::default(), |value, c| {
        let mut value = ring.mul(&value, point);
        ring.add_assign(&mut value, c);
        value
    })
}

pub(super) fn power<R: Ring>(ring: &R, base: &R::Element, exponent: u64) -> R::Element {
    let Some(top_bit) = exponent.checked_ilog2() else { return ring.one() };
    (0..top_bit).rev().fold(base.clone(), |power, bit| {
        let square = ring.mul(&power, &power);
        if exponent >> bit & 1 == 1 { ring.mul(&square, base) } else { square }
    })
}

/// The product of any number of polynomials, in a balanced tree.
pub(super) fn product<R: Ring>(
    ring: &R,
    factors: &[Dense<R>],
    budget: &Budget,
) -> Result<Dense<R>> {
    match factors {
        [] => Ok(vec![ring.one()]),
        [only] => Ok(only.clone()),
        _ => {
            let (left, right) = factors.split_at(factors.len() / 2);
            dense::mul(ring, &product(ring, left, budget)?, &product(ring, right, budget)?, budget)
        }
    }
}

pub(super) fn embed<R: Ring>(ring: &R, f: &[Integer]) -> Dense<R> {
    dense::trimmed(f.iter().map(|c| ring.embed(c)).collect())
}

pub(super) fn lift<R: Ring>(ring: &R, f: Dense<R>) -> Vec<Integer> {
    f.into_iter().map(|c| ring.lift(c)).collect()
}

pub(super) fn random<R: Residues>(ring: &R, source: &mut fastrand::Rng) -> R::Element {
    let size = ring.size();
    let words = (0..=size.limb_count()).map(|_| source.u64(..)).collect();
    ring.embed(&(Natural::from_owned_limbs_asc(words) % size).into())
}
