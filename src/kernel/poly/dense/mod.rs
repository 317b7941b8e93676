//! Polynomials in one variable as vectors of coefficients, constant first, over any [`Ring`].
//!
//! Results have no zeros at the top, so zero is the empty vector.

mod basics;
mod divide;
mod euclid;
mod irreducible;
mod reducer;
mod spectra;
#[cfg(test)]
mod tests;
mod tree;

use super::Result;
use super::ring::Ring;
use crate::base::budget::Budget;
pub(crate) use basics::*;
pub(crate) use divide::{divide, divide_residues};
pub(crate) use euclid::{extended_gcd, gcd, resultant};
pub(crate) use irreducible::is_irreducible;
pub(crate) use reducer::{Reducer, invert_series};
pub(crate) use tree::Tree;

pub(crate) type Dense<R> = Vec<<R as Ring>::Element>;

pub(crate) fn trimmed<E: Default + PartialEq>(mut f: Vec<E>) -> Vec<E> {
    let zero = E::default();
    f.truncate(f.iter().rposition(|c| *c != zero).map_or(0, |top| top + 1));
    f
}

pub(crate) fn add<R: Ring>(ring: &R, f: Dense<R>, g: &[R::Element]) -> Dense<R> {
    zip_with(f, g, |a, b| ring.add_assign(a, b))
}

pub(crate) fn sub<R: Ring>(ring: &R, f: Dense<R>, g: &[R::Element]) -> Dense<R> {
    zip_with(f, g, |a, b| ring.sub_assign(a, b))
}

fn zip_with<E: Default + PartialEq>(mut f: Vec<E>, g: &[E], update: impl Fn(&mut E, &E)) -> Vec<E> {
    f.resize_with(f.len().max(g.len()), E::default);
    f.iter_mut().zip(g).for_each(|(a, b)| update(a, b));
    trimmed(f)
}

pub(crate) fn mul<R: Ring>(
    ring: &R,
    f: &[R::Element],
    g: &[R::Element],
    budget: &Budget,
) -> Result<Dense<R>> {
    mul_low(ring, f, g, usize::MAX, budget)
}

/// The product modulo x^length.
pub(crate) fn mul_low<R: Ring>(
    ring: &R,
    f: &[R::Element],
    g: &[R::Element],
    length: usize,
    budget: &Budget,
) -> Result<Dense<R>> {
    let (f, g) = (low(f, length), low(g, length));
    if f.is_empty() || g.is_empty() {
        return Ok(Vec::new());
    }
    Ok(trimmed(ring.convolve(f, g, length, budget)?))
}

/// The lowest `count` coefficients, or all if there are fewer.
pub(crate) fn low<E>(f: &[E], count: usize) -> &[E] {
    &f[..count.min(f.len())]
}

/// The coefficients from x^start up: the quotient by x^start.
pub(crate) fn high<E>(f: &[E], start: usize) -> &[E] {
    &f[start.min(f.len())..]
}
