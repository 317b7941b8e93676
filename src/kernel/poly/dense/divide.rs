//! Division with remainder, by halving the quotient.
//!
//! The upper half of the quotient depends only on the top of the dividend. It is found first, its
//! product with the divisor is subtracted, and the lower half follows in the same way. That costs
//! about log n products of length n.
//!
//! Newton's inversion alone would not do over Z, where the inverse series has far larger
//! coefficients than the quotient. Modulo m it serves as the base case.

use super::{Dense, Reducer, high, low, mul_low, sub, trimmed};
use crate::base::budget::{Budget, Pace};
use crate::kernel::poly::Result;
use crate::kernel::poly::ring::{Residues, Ring};

/// Up to this length of quotient or divisor, long division is fastest over Z.
const LONG_DIVISION_LENGTH: usize = 32;
/// The same for residues, whose rows are cheaper.
const RESIDUE_LONG_DIVISION_LENGTH: usize = 200;

type Division<R> = (Dense<R>, Dense<R>);

/// Quotient and remainder by a non-zero `g`, or `None` if the quotient leaves the ring.
pub(crate) fn divide<R: Ring>(
    ring: &R,
    f: &[R::Element],
    g: &[R::Element],
    budget: &Budget,
) -> Result<Option<Division<R>>> {
    let divider = ring.divider(&g[g.len() - 1])?;
    let mut bytes = 0.0;
    let mut long_division = |top: &mut [R::Element]| {
        if top.len().min(g.len()) > LONG_DIVISION_LENGTH {
            return Ok(Block::TooLong);
        }
        for i in (0..top.len()).rev() {
            let Some(digit) = divider(&top[i]) else { return Ok(Block::Inexact) };
            bytes += ring.bytes(&digit);
            budget.check_size(bytes)?;
            let reach = i.min(g.len() - 1);
            ring.sub_scaled(&mut top[i - reach..i], &g[g.len() - 1 - reach..], &digit);
            top[i] = digit;
        }
        Ok(Block::Solved)
    };
    divide_by_blocks(ring, f, g, &mut long_division, budget)
}

/// Quotient and remainder by a non-zero `g` with an invertible leading coefficient.
pub(crate) fn divide_residues<R: Residues>(
    ring: &R,
    f: &[R::Element],
    g: &[R::Element],
    budget: &Budget,
) -> Result<Division<R>> {
    let quotient_length = (f.len() + 1).saturating_sub(g.len());
    if quotient_length.min(g.len()) > RESIDUE_LONG_DIVISION_LENGTH {
        // Two blocks of half the length cost less than inverting to the full length.
        let precision = quotient_length.div_ceil(2).min(g.len());
        return Reducer::with_precision(ring, g, precision, budget)?.divide(f, budget);
    }
    let inverse = ring.inverse(&g[g.len() - 1])?;
    let (mut rest, mut pace) = (f.to_vec(), Pace::new(budget));
    budget.check()?;
    for i in (0..quotient_length).rev() {
        let (row, top) = rest[i..].split_at_mut(g.len() - 1);
        top[0] = ring.mul(&top[0], &inverse);
        let words = ring.bytes(&top[0]) / 8.0;
        pace.spend((g.len() as f64 * words * words) as u64)?;
        ring.sub_scaled_lazily(row, g, &top[0]);
    }
    let quotient = rest.split_off(rest.len() - quotient_length);
    ring.settle(&mut rest);
    Ok((trimmed(quotient), trimmed(rest)))
}

/// What a base case made of the top coefficients of a dividend.
#[derive(PartialEq)]
pub(super) enum Block {
    /// It replaced them with the quotient's.
    Solved,
    TooLong,
    Inexact,
}

pub(super) fn divide_by_blocks<R: Ring>(
    ring: &R,
    f: &[R::Element],
    g: &[R::Element],
    base_case: &mut impl FnMut(&mut [R::Element]) -> Result<Block>,
    budget: &Budget,
) -> Result<Option<Division<R>>> {
    let degree = g.len() - 1;
    let mut quotient = high(f, degree).to_vec();
    if solve(ring, &mut quotient, g, base_case, budget)? == Block::Inexact {
        return Ok(None);
    }
    let product = mul_low(ring, &quotient, g, degree, budget)?;
    Ok(Some((trimmed(quotient), sub(ring, low(f, degree).to_vec(), &product))))
}

/// Replaces the top coefficients of a dividend with those of the quotient.
fn solve<R: Ring>(
    ring: &R,
    top: &mut [R::Element],
    g: &[R::Element],
    base_case: &mut impl FnMut(&mut [R::Element]) -> Result<Block>,
    budget: &Budget,
) -> Result<Block> {
    match base_case(top)? {
        Block::TooLong => {}
        outcome => return Ok(outcome),
    }
    let g = high(g, g.len().saturating_sub(top.len()));
    let (lower, upper) = top.split_at_mut(top.len() / 2);
    if solve(ring, upper, g, base_case, budget)? == Block::Inexact {
        return Ok(Block::Inexact);
    }
    let degree = g.len() - 1;
    let overlap = mul_low(ring, upper, g, degree, budget)?;
    let reach = degree.min(lower.len());
    let start = lower.len() - reach;
    for (entry, product) in lower[start..].iter_mut().zip(high(&overlap, degree - reach)) {
        ring.sub_assign(entry, product);
    }
    solve(ring, lower, g, base_case, budget)
}

/// Over a field, replaces `f` with a multiple of its remainder by a non-zero `g`, and returns the
/// factor. Allowing a multiple saves an inversion when the quotient is linear.
pub(super) fn scaled_remainder<R: Residues>(
    field: &R,
    f: &mut Dense<R>,
    g: &[R::Element],
    budget: &Budget,
) -> Result<R::Element> {
    if let ([.., f_next, f_top], [.., g_next, g_top]) = (&f[..], g)
        && f.len() == g.len() + 1
    {
        let (f_next, f_top, scale) = (f_next.clone(), f_top.clone(), field.mul(g_top, g_top));
        let factors = || {
            let mut low = field.mul(&f_next, g_top);
            field.sub_assign(&mut low, &field.mul(&f_top, g_next));
            [scale.clone(), field.mul(&f_top, g_top), low]
        };
        if field.combine_rows(f, g, factors) {
            budget.check_at(f.len())?;
            f.truncate(g.len() - 1);
            *f = trimmed(std::mem::take(f));
            return Ok(scale);
        }
    }
    *f = divide_residues(field, f, g, budget)?.1;
    Ok(field.one())
}
